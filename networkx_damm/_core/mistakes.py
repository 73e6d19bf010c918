"""Warnings about input that is valid, but unlikely to be what was meant."""

import networkx as nx

from .._support.types import Floats, Weight
from .._support.warnings import warn
from .signs import sign_of


def warn_of_likely_mistakes(G: nx.Graph, weight: Weight, weights: Floats) -> None:
    """Warn if `G`, whose edges have these `weights`, seems to keep its signs elsewhere."""
    if len(weights) == 0 or weights.min() < 0:
        return
    if weight not in ("weight", None) and not any(weight in d for *_, d in G.edges(data=True)):
        names = list(next(iter(G.edges(data=True)))[2])
        warn(
            f"no edge has the attribute weight={weight!r}, so every edge counts as +1. "
            f"The first edge has the attributes {names}."
        )
        return
    if weight == "sign":
        return
    for u, v, data in G.edges(data=True):
        # A negative weight can be left only in a parallel edge that others outweigh.
        if "sign" in data and sign_of(data["sign"]) == -1 and data.get(weight, 1) > 0:
            warn(
                f"no weight is negative, but edge {(u, v)!r} has sign={data['sign']!r}, which is "
                "ignored. Multiply each weight by its sign or, if signs are numbers, "
                "pass weight='sign'."
            )
            return
