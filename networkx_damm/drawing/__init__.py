"""Pictures of a partition. They need matplotlib."""

from .communities import draw_communities
from .layers import draw_layers
from .matrix import draw_matrix

__all__ = ["draw_communities", "draw_layers", "draw_matrix"]
