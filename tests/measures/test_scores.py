import pickle

import networkx as nx
import pytest
from networkx.algorithms.community.quality import NotAPartition

import networkx_damm as nxd

from ..awkward import AWKWARD
from ..support import (
    CAMPS,
    MEASURES,
    NO_PAIR,
    TRIANGLES,
    random_graph,
    random_partition,
    reference_score,
    signed,
    two_camps,
)


@pytest.mark.parametrize(
    ("measure", "expected"),
    [
        ("damm", (12 - 72 / 26) / 26 + 98 / 26 / 26),
        ("gomez", (12 - 72 / 12) / 26 + 98 / 14 / 26),
        ("rubinov", (12 - 72 / 12) / 12 + 98 / 14 / 26),
        ("cpm", (12 - 12) / 26),
    ],
)
def test_two_camps_by_hand(measure, expected):
    assert nxd.signed_modularity(two_camps(), CAMPS, measure=measure) == pytest.approx(expected)


@pytest.mark.parametrize("measure", MEASURES)
def test_equals_the_formula_pair_by_pair(measure):
    graphs = [*AWKWARD.values(), *(random_graph(seed, 2 + seed % 20) for seed in range(60))]
    for seed, G in enumerate(graphs):
        communities = random_partition(G, seed)
        for resolution in [1, 0, 0.3] if measure in NO_PAIR else [1, 0, 2.5, (0.4, 1.7)]:
            score = nxd.signed_modularity(G, communities, "weight", resolution, measure=measure)
            expected = reference_score(G, communities, measure, resolution)
            assert score == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize("multi", [False, True])
def test_equals_networkx_modularity_without_negative_edges(multi):
    for seed in range(60):
        G = random_graph(seed, 12)
        kind = (nx.MultiDiGraph if G.is_directed() else nx.MultiGraph) if multi else type(G)
        edges = [(u, v, abs(w)) for u, v, w in G.edges.data("weight")]
        G = signed(edges + edges[::3], kind)
        communities = random_partition(G, seed)
        for weight in ["weight", None]:
            expected = nx.community.modularity(G, communities, weight, 0.7)
            assert nxd.damm(G, communities, weight, 0.7) == pytest.approx(expected, abs=1e-12)


def test_one_community_scores_zero():
    for seed in range(20):
        G = random_graph(seed)
        assert nxd.damm(G, [G]) == pytest.approx(0, abs=1e-12)


@pytest.mark.parametrize("measure", MEASURES[:3])
@pytest.mark.parametrize("factor", [1e-200, 1e200])
def test_scale_changes_no_score(measure, factor):
    G = random_graph(3, 10)
    scaled = signed(((u, v, w * factor) for u, v, w in G.edges.data("weight")), type(G), G)
    communities = random_partition(G, 1)
    score = nxd.signed_modularity(scaled, communities, measure=measure)
    assert score == pytest.approx(reference_score(G, communities, measure))


def test_cpm_of_single_nodes_is_zero_however_small_the_weights():
    G = signed([(0, 1, 1e-200), (1, 2, -1e-200)])
    assert nxd.signed_modularity(G, [{0}, {1}, {2}], measure="cpm") == 0
    with pytest.raises(ValueError, match=r"resolution=1e\+200 is too large"):
        nxd.signed_modularity(G, [G], resolution=1e200, measure="cpm")


@pytest.mark.parametrize("measure", MEASURES)
def test_no_weight_scores_zero(measure):
    assert nxd.signed_modularity(nx.Graph(), [], measure=measure) == 0
    assert nxd.signed_modularity(nx.empty_graph(3), [{0, 1}, {2}], measure=measure) == 0


def test_partition_may_be_any_iterable_of_iterables():
    communities = (iter(c) for c in [[], [0, 1, 2], (), range(3, 6)])
    assert nxd.damm(two_camps(), communities) == pytest.approx(0.5)


@pytest.mark.parametrize(
    ("communities", "message"),
    [
        ([{0, 1, 2}, {3, 4}], "node 5 of the graph is missing"),
        ([{0, 1, 2}, {2, 3, 4, 5}], "node 2 appears more than once"),
        ([{0, 1, 2}, {3, 4, "5"}], "node '5' is in communities but not in the graph"),
    ],
)
def test_bad_partition_names_one_node_and_pickles(communities, message):
    with pytest.raises(NotAPartition, match=message) as caught:
        nxd.damm(two_camps(), communities)
    copied = pickle.loads(pickle.dumps(caught.value))
    assert isinstance(copied, ValueError)
    assert str(copied) == str(caught.value)


@pytest.mark.parametrize(
    "communities", [None, "ab", ["red", "blue"], [0, 0, 1], set(range(6)), [CAMPS]]
)
def test_what_is_no_partition_at_all_is_named(communities):
    with pytest.raises(TypeError, match="communities must be an iterable of communities"):
        nxd.damm(two_camps(), communities)


def test_bad_measure_lists_the_good_ones():
    with pytest.raises(ValueError, match="measure must be one of 'damm', 'gomez'"):
        nxd.signed_modularity(two_camps(), CAMPS, measure="Gomez")
    with pytest.raises(ValueError, match="resolution must be one number"):
        nxd.signed_modularity(two_camps(), CAMPS, resolution=(1, 1), measure="cpm")


def test_signs_that_agree_with_the_weights_raise_no_warning():
    G = two_camps()
    G[2][3]["sign"] = -1
    assert nxd.damm(G, CAMPS) == pytest.approx(0.5)


def test_rubinov_scales_the_positive_weight_however_small_or_says_that_it_cannot():
    def score(scale):
        G = signed([*((u, v, 1 / scale) for u, v, _ in TRIANGLES), (2, 3, -scale)])
        return nxd.signed_modularity(G, CAMPS, measure="rubinov")

    assert score(1e100) == pytest.approx(1 / 2 + 1 / 2)
    for scale in (1e155, 1e300):
        with pytest.raises(ValueError, match="divides by the positive weight"):
            score(scale)


def test_edges_listed_from_one_end_only_are_refused():
    G = two_camps()
    del G._adj[3][2], G._adj[0][1]
    with pytest.raises(ValueError, match="from one end only"):
        nxd.damm(G, CAMPS)


@pytest.mark.parametrize(
    "edges",
    [[(0, 1)], [(0, 0), (1, 1)], [(0, 0), (1, 2)], [(0, 1), (2, 3)], [(0, 2), (0, 3), (1, 2)]],
    ids=str,
)
@pytest.mark.parametrize("dicts", ["one for all edges", "one for each end"])
def test_edges_need_not_have_one_dict_each(edges, dicts):
    G, shared, halves = nx.empty_graph(4), {}, [{0, 2}, {1, 3}]
    G.add_edges_from(edges)
    expected = nx.community.modularity(G, halves)
    for row in G._adj.values():
        row.update({node: shared if dicts == "one for all edges" else {} for node in row})
    assert nxd.damm(G, halves) == pytest.approx(expected)


def test_a_negative_edge_that_parallel_ones_outweigh_raises_no_warning():
    G = nx.MultiGraph([(0, 1, {"weight": 3, "sign": 1}), (0, 1, {"weight": -1, "sign": -1})])
    assert nxd.damm(G, [{0}, {1}]) == pytest.approx(-0.5)
