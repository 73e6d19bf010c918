"""Communities in signed networks, for NetworkX.

The names listed in ``__all__`` are the public API. Every submodule is private.
"""

from . import _stored as _stored
from ._core.correlation import Correlation
from ._support.floats import guard_exports as _guard_exports
from .analysis import (
    Significance,
    Table,
    compare,
    consensus_communities,
    describe,
    describe_nodes,
    find_resolution,
    membership,
    node_stability,
    resolution_profile,
    sample_partitions,
    significance,
)
from .drawing import draw_communities, draw_layers, draw_matrix
from .eo import eo_bisection, eo_communities, eo_partitions
from .exact import NotProven, optimal_communities
from .generators import (
    correlate,
    from_correlation,
    negative_part,
    nfl_2005_graph,
    planted_signed_graph,
    positive_part,
)
from .io import read_signed_graph
from .layers import layered_communities, layered_modularity
from .measures import communal_overlap, damm, frustrated_edges, frustration, signed_modularity
from .search import damm_communities

__version__ = "1.0.0"

__all__ = [
    "Correlation",
    "NotProven",
    "Significance",
    "Table",
    "communal_overlap",
    "compare",
    "consensus_communities",
    "correlate",
    "damm",
    "damm_communities",
    "describe",
    "describe_nodes",
    "draw_communities",
    "draw_layers",
    "draw_matrix",
    "eo_bisection",
    "eo_communities",
    "eo_partitions",
    "find_resolution",
    "from_correlation",
    "frustrated_edges",
    "frustration",
    "layered_communities",
    "layered_modularity",
    "membership",
    "negative_part",
    "nfl_2005_graph",
    "node_stability",
    "optimal_communities",
    "planted_signed_graph",
    "positive_part",
    "read_signed_graph",
    "resolution_profile",
    "sample_partitions",
    "signed_modularity",
    "significance",
]

_guard_exports(globals())
