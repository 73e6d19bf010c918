"""The paper's search: extremal optimization, written directly over adjacency dicts."""

from .communities import eo_bisection, eo_communities, eo_partitions

__all__ = ["eo_bisection", "eo_communities", "eo_partitions"]
