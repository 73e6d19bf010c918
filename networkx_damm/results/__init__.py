"""Describing a partition, and comparing searches."""

from .community_table import describe
from .comparison import chosen_scores, compare, run_comparison
from .flexibility import describe_layers
from .node_labels import membership
from .node_table import describe_nodes
from .table import Table

__all__ = [
    "Table",
    "chosen_scores",
    "compare",
    "describe",
    "describe_layers",
    "describe_nodes",
    "membership",
    "run_comparison",
]
