"""Communities in signed networks, for NetworkX.

The names listed in ``__all__`` are the public API. Every submodule is private.
"""

from . import _stored as _stored
from ._support.float_errors import guard_exports as _guard_exports
from .correlations import Correlation, correlate, correlate_windows, from_correlation, related_nodes
from .drawing import draw_communities, draw_layers, draw_matrix, draw_profile
from .eo import eo_bisection, eo_communities, eo_partitions
from .exact import NotProven, optimal_communities
from .generators import negative_part, nfl_2005_graph, planted_signed_graph, positive_part
from .io import read_signed_graph
from .layers import layered_communities, layered_modularity, sample_layered_partitions
from .measures import communal_overlap, damm, frustrated_edges, frustration, signed_modularity
from .resolutions import find_resolution, nested_communities, resolution_profile
from .results import (
    Table,
    community_graph,
    community_series,
    compare,
    describe,
    describe_layers,
    describe_nodes,
    membership,
    node_loadings,
)
from .search import damm_communities
from .trust import (
    Significance,
    consensus_communities,
    node_stability,
    sample_partitions,
    significance,
)

__version__ = "1.1.0"

__all__ = [
    "Correlation",
    "NotProven",
    "Significance",
    "Table",
    "communal_overlap",
    "community_graph",
    "community_series",
    "compare",
    "consensus_communities",
    "correlate",
    "correlate_windows",
    "damm",
    "damm_communities",
    "describe",
    "describe_layers",
    "describe_nodes",
    "draw_communities",
    "draw_layers",
    "draw_matrix",
    "draw_profile",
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
    "nested_communities",
    "nfl_2005_graph",
    "node_loadings",
    "node_stability",
    "optimal_communities",
    "planted_signed_graph",
    "positive_part",
    "read_signed_graph",
    "related_nodes",
    "resolution_profile",
    "sample_layered_partitions",
    "sample_partitions",
    "signed_modularity",
    "significance",
]

# Wraps each public function, so that it works under np.seterr(all="raise").
_guard_exports(globals())
