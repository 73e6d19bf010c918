"""The paper's graphs, and the two halves of a signed graph."""

from .nfl import nfl_2005_graph
from .parts import negative_part, positive_part
from .planted import planted_signed_graph

__all__ = ["negative_part", "nfl_2005_graph", "planted_signed_graph", "positive_part"]
