"""Describing a partition, and comparing searches."""

from .community_network import community_graph
from .community_table import describe
from .comparison import chosen_scores, compare, run_comparison
from .flexibility import describe_layers
from .loadings import community_series, node_loadings
from .node_labels import membership
from .node_table import describe_nodes
from .table import Table

__all__ = [
    "Table",
    "chosen_scores",
    "community_graph",
    "community_series",
    "compare",
    "describe",
    "describe_layers",
    "describe_nodes",
    "membership",
    "node_loadings",
    "run_comparison",
]
