"""Scores of partitions, and how alike two are."""

from .balance import frustrated_edges, frustrated_share, frustration
from .overlap import communal_overlap, jaccard_by_node
from .scores import damm, signed_modularity

__all__ = [
    "communal_overlap",
    "damm",
    "frustrated_edges",
    "frustrated_share",
    "frustration",
    "jaccard_by_node",
    "signed_modularity",
]
