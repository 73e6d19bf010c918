"""Signed graphs from files.

A file passes from `text` (bytes to lines), through `formats` or `tables`, to `records`, which
makes a graph of what either found.
"""

from .formats.detection import FORMATS
from .labels import read_labels
from .layers import read_layers
from .reader import is_delimiter, read_edge_arrays, read_signed_graph, read_variables
from .source import Source

__all__ = [
    "FORMATS",
    "Source",
    "is_delimiter",
    "read_edge_arrays",
    "read_labels",
    "read_layers",
    "read_signed_graph",
    "read_variables",
]
