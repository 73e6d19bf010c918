"""Plumbing that knows nothing of networks: arguments, seeds, workers, progress and extras."""
