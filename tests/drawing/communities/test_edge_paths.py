import networkx as nx
import numpy as np
import pytest

from networkx_damm.drawing import draw_communities
from tests.drawing.reading import collections, discs, page_paths, render


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
@pytest.mark.parametrize("sizes", [[30] * 4, [5] * 16, [12] * 20])
def test_the_only_edges_that_touch_a_disc_are_its_own(sizes, kind, page):
    # Every other community has no edge at all.
    labels = np.repeat(range(len(sizes)), sizes)
    G = nx.empty_graph(len(labels), kind)
    pairs = np.random.default_rng(1).choice((labels % 2 == 0).nonzero()[0], (120, 2))
    G.add_edges_from((u, v) for u, v in pairs.tolist() if labels[u] != labels[v])
    ax = draw_communities(G, labels, ax=page(), seed=1, labels=False)
    render(ax)
    centres, radii = discs(ax)
    parts = np.array(list(page_paths(ax)))
    assert (np.abs(parts[..., None] - centres[1::2]) > radii[1::2] + 1).all()
    # Each edge still reaches both of its nodes, and keeps its arrow.
    seats = np.concatenate([marks.get_offsets() for marks in collections(ax, "PathCollection")])
    seats = ax.transData.transform(seats) @ [1, 1j]
    assert (np.abs(parts[:, [0, -1], None] - seats) < 1e-6).sum() == 2 * len(G.edges)
    arrows = sum(len(heads.get_paths()) for heads in collections(ax, "PolyCollection"))
    assert arrows == len(G.edges) * G.is_directed()
