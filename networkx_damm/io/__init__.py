"""Signed graphs from matrices and files."""

from .correlation import from_correlation
from .reader import read_signed_graph

__all__ = ["from_correlation", "read_signed_graph"]
