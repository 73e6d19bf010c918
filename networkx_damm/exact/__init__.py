"""The exact search."""

from .communities import NotProven, optimal_communities

__all__ = ["NotProven", "optimal_communities"]
