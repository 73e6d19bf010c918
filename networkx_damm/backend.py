"""The NetworkX backend ``damm``: ``backend="damm"`` makes two NetworkX functions sign-aware.

NetworkX loads this module through an entry point, when a call first names the backend, and
finds each function here by its name.
"""

from typing import Any

import networkx as nx

from ._support.types import Communities, Partition, Resolution, Seed, Weight
from .measures import signed_modularity
from .search import damm_communities


def louvain_communities(
    G: nx.Graph,
    weight: Weight = "weight",
    resolution: Resolution = 1,
    threshold: float | None = None,
    max_level: int | None = None,
    seed: Seed = None,
    **options: Any,
) -> Communities:
    """Call :func:`damm_communities`, which has its own rule for stopping and no `threshold`."""
    _forget(G)
    if max_level is not None:
        # NetworkX would replace the message of a NotImplementedError.
        raise ValueError(
            "max_level does not apply to backend='damm', whose search has no fixed levels. "
            "Use resolution or n_communities to get smaller communities."
        )
    return damm_communities(G, weight, resolution, seed=seed, **options)


def modularity(
    G: nx.Graph,
    communities: Partition,
    weight: Weight = "weight",
    resolution: Resolution = 1,
    **options: Any,
) -> float:
    """Call :func:`signed_modularity`."""
    _forget(G)
    return signed_modularity(G, communities, weight, resolution, **options)


def can_run(name: str, args: object, kwargs: object) -> bool:
    """Accept every call: NetworkX hides a reason given here, so the functions refuse instead."""
    return True


def should_run(name: str, args: object, kwargs: object) -> bool:
    """Keep ``backend_priority`` from choosing us, since our answers differ from NetworkX's."""
    return False


def convert_from_nx(G: nx.Graph, **options: object) -> nx.Graph:
    """Use the graph itself, so that edits between calls are seen."""
    return G


def convert_to_nx(result: Any, **options: object) -> Any:
    """Return a result as it is."""
    return result


def _forget(G: nx.Graph) -> None:
    """Drop NetworkX's record of the conversion, which makes it warn on every later call."""
    cache = getattr(G, "__networkx_cache__", None) or {}
    cache.get("backends", {}).pop("damm", None)
