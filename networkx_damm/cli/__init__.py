"""The ``networkx-damm`` command."""

from .program import main

__all__ = ["main"]
