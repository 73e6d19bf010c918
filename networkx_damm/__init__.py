"""Communities in signed networks, for NetworkX.

The names listed in ``__all__`` are the public API. Every submodule is private.
"""

from .eo import eo_bisection, eo_communities, eo_partitions
from .generators import negative_part, nfl_2005_graph, planted_signed_graph, positive_part
from .measures import damm, signed_modularity
from .overlap import communal_overlap
from .search import damm_communities

__version__ = "1.0.0"

__all__ = [
    "communal_overlap",
    "damm",
    "damm_communities",
    "eo_bisection",
    "eo_communities",
    "eo_partitions",
    "negative_part",
    "nfl_2005_graph",
    "planted_signed_graph",
    "positive_part",
    "signed_modularity",
]
