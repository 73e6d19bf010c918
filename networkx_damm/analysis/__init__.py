"""Understanding a result, and how far to trust it."""
