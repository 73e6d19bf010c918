import networkx as nx
import pytest

from networkx_damm.drawing import draw_communities
from tests.drawing.reading import collections, legend


def areas(G, ax):
    draw_communities(G, [G], ax=ax, pos={i: (i % 30, i // 30) for i in G})
    (marks,) = collections(ax, "PathCollection")
    places = marks.get_offsets() @ [1, 30]
    return dict(zip(places.tolist(), marks.get_sizes(), strict=True))


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_a_hub_is_larger_whatever_the_sign_or_direction_of_its_edges(kind, page):
    G = kind()
    G.add_weighted_edges_from((leaf, 700, -1) for leaf in range(400))
    G.add_weighted_edges_from((701, leaf, 1) for leaf in range(400, 600))
    ax = page()
    area = areas(G, ax)
    assert area[700] > area[701] > 2 * area[0] == 2 * area[599]
    assert list(area)[:2] == [700, 701]  # Drawn first, they hide no leaf.
    assert legend(ax)[-1] == "large nodes: hubs, up to 400 edges"


def test_without_hubs_all_nodes_are_alike(ax):
    assert len(set(areas(nx.path_graph(100), ax).values())) == 1
    assert legend(ax) == ["positive", "community 0 (100)"]
