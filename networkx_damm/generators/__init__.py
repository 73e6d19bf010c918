"""Networks from observations and matrices, the paper's graphs, and a signed graph's halves."""

from .correlation import from_correlation
from .nfl import DIVISIONS, MET_ACROSS_CONFERENCES, MET_WITHIN_CONFERENCE, nfl_2005_graph
from .observations import correlate
from .parts import negative_part, positive_part
from .planted import planted_signed_graph

__all__ = [
    "DIVISIONS",
    "MET_ACROSS_CONFERENCES",
    "MET_WITHIN_CONFERENCE",
    "correlate",
    "from_correlation",
    "negative_part",
    "nfl_2005_graph",
    "planted_signed_graph",
    "positive_part",
]
