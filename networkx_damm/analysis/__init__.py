"""Understanding a result, and how far to trust it."""

from .comparison import compare, run_comparison
from .consensus import consensus_communities
from .description import describe
from .ensembles import node_stability, sample_partitions
from .p_values import Significance, significance
from .profile import resolution_profile

__all__ = [
    "Significance",
    "compare",
    "consensus_communities",
    "describe",
    "node_stability",
    "resolution_profile",
    "run_comparison",
    "sample_partitions",
    "significance",
]
