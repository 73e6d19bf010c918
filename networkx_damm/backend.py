"""The NetworkX backend ``damm``: ``backend="damm"`` makes NetworkX's community functions signed.

NetworkX loads this module through an entry point, when a call first names the backend, and
finds each function here by its name.
"""

import inspect
from collections.abc import Mapping
from typing import Any

import networkx as nx
import numpy as np

from . import damm_communities, signed_modularity
from ._inputs.graphs import simple_graph
from ._model.formulas import is_auto
from ._support import arguments
from ._support.types import Communities, Partition, Resolution, Seed, Weight
from ._support.warnings import warn

MEASURE_OF_METRIC = {"modularity": "damm", "cpm": "cpm"}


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


def leiden_communities(
    G: nx.Graph,
    weight: Weight = "weight",
    resolution: Resolution = 1,
    max_level: int | None = None,
    seed: Seed = None,
    metric: str = "modularity",
    theta: float | None = None,
    **options: Any,
) -> Communities:
    """Call :func:`damm_communities`, which sets its own randomness and has no `theta`.

    From NetworkX 3.7, a call that names neither arrives with ``metric="cpm", resolution=1``. That
    joins no nodes of most signed graphs, so it gets DAMM, as it does with earlier versions. Only
    a caller who wrote that resolution is warned. A pair, which CPM cannot take, and ``"auto"`` get
    DAMM there too, so that they mean the same with every version; ``measure="cpm"`` asks for CPM.
    """
    _forget(G)
    measure = MEASURE_OF_METRIC[arguments.choice("metric", metric, MEASURE_OF_METRIC)]
    bare = metric == "cpm" and np.array_equal(resolution, 1) and "measure" not in options
    is_pair = isinstance(resolution, tuple | list) or getattr(resolution, "ndim", 0) == 1
    only_ours = (is_pair or is_auto(resolution)) and "metric" in _leiden_parameters()
    options.setdefault("measure", "damm" if bare or only_ours else measure)
    communities = louvain_communities(G, weight, resolution, None, max_level, seed, **options)
    if bare and not _is_default(resolution) and _joins_at_one(G, weight):
        warn(
            "backend='damm' cannot tell metric='cpm' at resolution=1 from NetworkX's defaults, "
            "and maximised DAMM. Pass metric='modularity' for that, or measure='cpm' for CPM."
        )
    return communities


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
    """Let ``backend_priority`` prefer any other implementation, since our answers differ.

    NetworkX still turns to us if there is none, as for its `leiden_communities` in 3.5 and 3.6.
    That replaces no answer, but only a `NotImplementedError`.
    """
    return False


def convert_from_nx(G: nx.Graph, **options: object) -> nx.Graph:
    """Use the graph itself, so that edits between calls are seen."""
    return G


def convert_to_nx(result: Any, **options: object) -> Any:
    """Return a result as it is."""
    return result


def _leiden_parameters() -> Mapping[str, inspect.Parameter]:
    return inspect.signature(nx.community.leiden_communities).parameters


def _is_default(resolution: Resolution) -> bool:
    """Tell whether NetworkX filled in the metric and this very object, not an equal number."""
    parameters = _leiden_parameters()
    return "metric" in parameters and resolution is parameters["resolution"].default


def _joins_at_one(G: nx.Graph, weight: Weight) -> bool:
    return any(w > 1 for *_, w in simple_graph(G, weight).edges(data=weight, default=1))


def _forget(G: nx.Graph) -> None:
    """Drop NetworkX's record of the conversion, which makes it warn on every later call."""
    cache = getattr(G, "__networkx_cache__", None) or {}
    cache.get("backends", {}).pop("damm", None)
