"""Pictures of a partition. They need matplotlib."""

from .communities import draw_communities
from .matrix import draw_matrix

__all__ = ["draw_communities", "draw_matrix"]
