"""Scores of partitions, and how alike two are."""

from .overlap import communal_overlap, jaccard_by_node
from .scores import damm, signed_modularity

__all__ = ["communal_overlap", "damm", "jaccard_by_node", "signed_modularity"]
