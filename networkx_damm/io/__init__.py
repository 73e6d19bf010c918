"""Signed graphs from matrices and files."""

from .correlation import from_correlation
from .labels import read_labels
from .reader import is_delimiter, read_signed_graph

__all__ = ["from_correlation", "is_delimiter", "read_labels", "read_signed_graph"]
