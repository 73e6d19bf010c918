"""How far to trust a partition: ensembles, null models and resolutions."""

from .consensus import consensus_communities
from .count import find_resolution
from .ensembles import node_stability, sample_partitions
from .p_values import Significance, significance
from .profile import resolution_profile

__all__ = [
    "Significance",
    "consensus_communities",
    "find_resolution",
    "node_stability",
    "resolution_profile",
    "sample_partitions",
    "significance",
]
