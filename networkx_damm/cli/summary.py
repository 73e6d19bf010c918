"""A graph and a partition, each in one line."""

import networkx as nx

from .._support.types import Communities

_SIZES_SHOWN = 10


def describe_graph(G: nx.Graph) -> str:
    negative = sum(weight < 0 for *_, weight in G.edges(data="weight"))
    edges = _counted(len(G.edges), "directed edge" if G.is_directed() else "edge")
    return f"{_counted(len(G), 'node')}, {edges} ({negative:,} negative)"


def describe_partition(communities: Communities, measure: str, score: float) -> str:
    sizes = [str(len(community)) for community in communities[:_SIZES_SHOWN]]
    sizes += ["..."] * (len(communities) > _SIZES_SHOWN)
    found = _counted(len(communities), "community", "communities")
    return f"{found} of size {', '.join(sizes) or 0}; {measure.upper()} {score:.6f}"


def _counted(count: int, noun: str, plural: str | None = None) -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"
