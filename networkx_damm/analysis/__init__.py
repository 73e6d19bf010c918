"""Understanding a result, and how far to trust it."""

from .comparison import compare, run_comparison
from .description import describe
from .labelling import membership
from .roles import describe_nodes
from .table import Table
from .trust import (
    Significance,
    consensus_communities,
    find_resolution,
    node_stability,
    resolution_profile,
    sample_partitions,
    significance,
)

__all__ = [
    "Significance",
    "Table",
    "compare",
    "consensus_communities",
    "describe",
    "describe_nodes",
    "find_resolution",
    "membership",
    "node_stability",
    "resolution_profile",
    "run_comparison",
    "sample_partitions",
    "significance",
]
