"""Signed graphs from files."""

from .labels import read_labels
from .reader import is_delimiter, read_signed_graph

__all__ = ["is_delimiter", "read_labels", "read_signed_graph"]
