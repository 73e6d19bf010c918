"""What every search promises. A new search joins by adding a line to SEARCHES."""

import copy
import importlib.util
import json
import math
import random
import sys
import threading
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import networkx_damm as nxd
from networkx_damm._support.seeds import random_stream

from .awkward import AWKWARD
from .support import CAMPS, TRIANGLES, labels_in, reference_score, run_python, signed, two_camps

SEARCHES = {
    "eo_communities": {"seed": 1},
    "damm_communities": {"seed": 1},
    "optimal_communities": {},
}
SEEDED = [name for name, options in SEARCHES.items() if "seed" in options]


@pytest.fixture(params=SEARCHES)
def search(request):
    if request.param == "optimal_communities":
        pytest.importorskip("scipy")
    function = getattr(nxd, request.param)
    return lambda *args, **options: function(*args, **{**SEARCHES[request.param], **options})


@pytest.fixture(params=SEEDED)
def seeded(request):
    return getattr(nxd, request.param)


def noisy_graph():
    return nxd.planted_signed_graph([10] * 4, 1, 1, false_positives=1, false_negatives=1, seed=1)


def assert_is_result(G, communities):
    assert type(communities) is list
    assert all(type(community) is set and community for community in communities)
    assert nx.community.is_partition(G, communities)
    position = {node: i for i, node in enumerate(G)}
    keys = [(-len(c), min(map(position.get, c))) for c in communities]
    assert keys == sorted(keys)


@pytest.mark.parametrize("name", AWKWARD)
def test_returns_an_ordered_partition_and_leaves_the_graph_alone(search, name):
    G = AWKWARD[name]
    before = copy.deepcopy(G)
    communities = search(G)
    assert_is_result(G, communities)
    assert reference_score(G, communities) >= -1e-12
    assert nx.utils.graphs_equal(G, before)


def test_stated_cases(search, data):
    for case in json.loads((data / "cases.json").read_text()):
        G = signed(case["edges"], getattr(nx, case["graph"]), case["isolated"])
        for partition in case["best_partitions"]:
            assert nxd.damm(G, partition) == pytest.approx(case["best_damm"], abs=1e-11)
        assert_is_result(G, search(G))


def test_empty_graph(search):
    assert search(nx.Graph()) == []
    assert search(nx.MultiDiGraph()) == []


def test_ties_in_size_follow_the_order_of_nodes(search):
    G = nx.empty_graph([5, 0, 1, 2, 3, 4])
    G.add_edges_from(two_camps().edges(data=True))
    assert search(G) == CAMPS[::-1]


def test_weightless_nodes_stay_alone(search):
    G = two_camps(nx.MultiGraph)
    G.add_weighted_edges_from([(0, "zero", 0), (1, "cancelled", 2), ("cancelled", 1, -2)])
    G.add_weighted_edges_from((2, "rounded", weight) for weight in (0.1, 0.2, -0.3))
    G.add_node("isolated")
    assert search(G) == [*CAMPS, {"zero"}, {"cancelled"}, {"rounded"}, {"isolated"}]


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_every_kind_of_graph_view_and_frozen_graph(search, kind):
    G = two_camps(kind)
    larger = G.copy()
    larger.add_edge(0, 9, weight=math.nan)
    views = [nx.freeze(G.copy()), nx.restricted_view(larger, [9], []), G.copy(as_view=True)]
    views += [G.to_undirected(as_view=True), G.to_directed(as_view=True)]
    for graph in [G, *views]:
        assert search(graph) == CAMPS


def test_a_subclass_whose_edges_share_one_dict_and_whose_nodes_are_odd(search):
    class Thin(nx.Graph):
        def edge_attr_dict_factory(self, shared={"weight": 2}):  # noqa: B006
            return shared

    nodes = [math.nan, float("nan"), (), (1, 2), frozenset(), 1]
    G = Thin()
    G.add_edges_from((nodes[u], nodes[v]) for u, v in nx.barbell_graph(3, 0).edges)
    assert search(G) == [set(nodes[:3]), set(nodes[3:])]


def test_undirected_view_of_arcs_that_disagree_uses_the_weights_that_it_lists(search):
    G = two_camps(nx.DiGraph)
    G.add_edge(3, 2, weight=50)
    assert search(G.to_undirected(as_view=True)) == CAMPS


@pytest.mark.parametrize("number", [Fraction, Decimal, np.int8, np.float16, np.longdouble])
@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph])
def test_any_real_number_is_a_weight(search, number, kind):
    edges = [(u, v, number(100 * w)) for u, v, w in [*TRIANGLES, (2, 3, -1)]]
    assert search(signed(edges + edges, kind)) == CAMPS


@pytest.mark.parametrize("factor", [1e-200, 1e200, 1e-320, 2e307])
def test_scale_of_weights_does_not_matter(search, factor):
    assert (
        search(signed((u, v, w * factor) for u, v, w in two_camps().edges.data("weight"))) == CAMPS
    )


def test_a_tiny_share_of_the_weight_still_counts(seeded):
    G = signed([(0, 1, 1), (2, 3, 1e-11), (3, 4, -1e-11)])
    label = labels_in(G, seeded(G, resolution=0, seed=1))
    assert label[2] == label[3] != label[4]


def test_a_node_that_only_receives_arcs_has_weight(search):
    assert search(signed([(0, 1, 1), (2, 3, 1)], nx.DiGraph)) == [{0, 1}, {2, 3}]


def test_missing_weight_is_one_and_none_makes_all_one(search):
    G = nx.Graph([edge[:2] for edge in TRIANGLES])
    G.add_edge(2, 3, weight=100)
    assert search(G, None) == CAMPS
    assert search(G) != CAMPS


def test_weight_names_the_attribute(search):
    G = nx.Graph()
    G.add_weighted_edges_from(two_camps().edges.data("weight"), "trust")
    G.add_edge(2, 3, weight=100)
    assert search(G, "trust") == CAMPS


def test_resolution_is_used(search):
    assert len(search(two_camps(), "weight", (100, 0))) == 6


@pytest.mark.parametrize(
    "bad",
    [math.nan, -math.inf, None, "1.5", np.str_("2"), 1j, [1], 10**400, np.timedelta64("NaT", "s")],
)
@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiDiGraph])
def test_bad_weight_names_the_edge_and_the_value(search, bad, kind):
    G = two_camps(kind)
    G.add_edge("Ana", "Bo", weight=bad)
    with pytest.raises(ValueError, match=r"edge \('Ana', 'Bo'\) has weight") as caught:
        search(G)
    assert repr(bad)[:8] in str(caught.value)


@pytest.mark.parametrize("sign", [-1, "-", "Negative", "-1"])
def test_warns_of_signs_kept_apart(search, sign):
    G = signed(TRIANGLES)
    G.add_edge(2, 3, weight=7, sign=sign)
    with pytest.warns(UserWarning, match=r"edge \(2, 3\) has sign=") as caught:
        search(G)
    assert [warning.filename for warning in caught] == [__file__]


def test_warns_of_a_weight_that_no_edge_has(search):
    with pytest.warns(UserWarning, match="no edge has the attribute weight='wieght'"):
        search(two_camps(), "wieght")


def test_a_list_of_rows_points_to_from_correlation(search):
    with pytest.raises(TypeError, match=r"G must be .* from_correlation"):
        search(np.eye(3).tolist())


@pytest.mark.parametrize("value", [-1, math.nan, math.inf, "1", None, (1, 2, 3), (1, -1), {1, 2}])
def test_bad_resolution_is_named(search, value):
    with pytest.raises((ValueError, TypeError), match="resolution"):
        search(two_camps(), resolution=value)


@pytest.mark.parametrize("value", [len, ["weight"]])
def test_bad_weight_argument_is_named(search, value):
    with pytest.raises(TypeError, match="weight must be"):
        search(two_camps(), value)


@pytest.mark.parametrize("value", [1.5, "1", [1]])
def test_bad_seed_is_named(seeded, value):
    with pytest.raises(ValueError, match="seed must be"):
        seeded(two_camps(), seed=value)


@pytest.mark.parametrize("make", [int, random.Random, np.random.RandomState, np.random.default_rng])
def test_a_seed_repeats_the_result(seeded, make):
    G = noisy_graph()
    assert seeded(G, seed=make(5)) == seeded(G, seed=make(5))


def test_a_stream_comes_from_two_calls_of_random():
    # Python keeps the sequence of random() across versions, and of no other method.
    source = random.Random(7)
    expected = np.random.default_rng([int(source.random() * 2**53), int(source.random() * 2**53)])
    assert random_stream(7).random() == expected.random()


def test_seeds_differ_and_numpy_integers_are_integers(seeded):
    G = nx.cycle_graph(30)
    results = [seeded(G, seed=seed) for seed in range(4)]
    assert results == [seeded(G, seed=np.uint8(seed)) for seed in range(4)]
    assert any(result != results[0] for result in results)


def test_result_does_not_depend_on_string_hashing():
    code = f"""
        import networkx as nx, networkx_damm as nxd
        G = nx.relabel_nodes(nx.cycle_graph(30), str)
        for name in {SEEDED}:
            print([sorted(c) for c in getattr(nxd, name)(G, seed=1)])
    """
    assert run_python(code, PYTHONHASHSEED="1") == run_python(code, PYTHONHASHSEED="2")


@pytest.mark.parametrize("bars", [True, False])
def test_progress_goes_to_standard_error_and_changes_nothing(seeded, bars, capsys, monkeypatch):
    if not bars:
        monkeypatch.setitem(sys.modules, "tqdm", None)
    elif not importlib.util.find_spec("tqdm"):
        pytest.skip("needs tqdm")
    quiet, threads = seeded(noisy_graph(), seed=1), set(threading.enumerate())
    assert capsys.readouterr() == ("", "")
    assert seeded(noisy_graph(), seed=1, progress=True) == quiet
    out, err = capsys.readouterr()
    assert out == ""
    assert "100%" in err
    assert ("|" in err) == bars
    assert set(threading.enumerate()) <= threads
