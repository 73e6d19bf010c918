"""From observations to correlations, and from those to a graph."""

from .correlation import Correlation
from .observations import correlate
from .related import related_nodes
from .to_graph import from_correlation
from .windows import correlate_windows

__all__ = ["Correlation", "correlate", "correlate_windows", "from_correlation", "related_nodes"]
