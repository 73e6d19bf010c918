"""The forms of a partition, seen through the public functions."""

from itertools import groupby

import networkx as nx
import numpy as np
import pytest
from networkx.algorithms.community.quality import NotAPartition

import networkx_damm as nxd

from ..support import CAMPS, two_camps

NAMED = nx.relabel_nodes(two_camps(), dict(enumerate("fedcba")))
SIDES = {"f": 0, "e": 0, "d": 0, "c": 1, "b": 1, "a": 1}
FORMS = {
    "dict": dict(sorted(SIDES.items())),
    "list": [0, 0, 0, 1, 1, 1],
    "from one": np.array([1.0, 1, 1, 2, 2, 2]),
    "a column": np.array([[1], [1], [1], [2], [2], [2]]),
    "far apart": (-1, -1, -1, 10**30, 10**30, 10**30),
    "booleans": np.arange(6) > 2,
    "words": np.array(["left"] * 3 + ["right"] * 3),
    "letters that are nodes": list("aaabbb"),
    "mixed labels": [1, 1, 1, "1", "1", "1"],
    "tuples as labels": [("L", 1)] * 3 + [("R", 1)] * 3,
    "node to tuple": {node: ("f", side) for node, side in SIDES.items()},
    "node to its community": {node: frozenset(c) for c in ("fed", "cba") for node in c},
    "label to sets": {"x": set("fed"), "y": set("cba")},
    "node to tuple of nodes": {"f": tuple("fed"), "a": tuple("cba"), "b": ()},
    "label to arrays": {5: np.array(list("fed")), 2: np.array(list("cba"))},
    "text as communities": ["fed", "cba"],
    "text padded to the number of nodes": ["fed", "", "", "", "", "cba"],
    "rows of an array": np.array([list("fed"), list("cba")]),
}


def read(G, partition):
    return sorted(map(sorted, nx.utils.groups(nxd.membership(G, partition)).values()))


@pytest.mark.parametrize("form", FORMS)
def test_every_form_means_the_same_everywhere(form):
    given, sets = FORMS[form], [set("fed"), set("cba")]
    assert read(NAMED, given) == [list("abc"), list("def")]
    assert nxd.damm(NAMED, given) == pytest.approx(1 / 2)
    assert nxd.frustration(NAMED, given) == 0
    assert [row.size for row in nxd.describe(NAMED, given)] == [3, 3]
    assert nxd.consensus_communities(NAMED, [given, sets], seed=1) == sets
    (row,) = nxd.compare(NAMED, methods={"given": lambda G: given}, known=given)
    assert (row.communities, row.overlap) == (sets, 1)
    held = nxd.damm_communities(NAMED, resolution=(99, 0), initial=given, fixed=NAMED, seed=1)
    assert held == sets


def test_a_series_goes_by_its_index():
    pd = pytest.importorskip("pandas")
    series = pd.Series(SIDES).sort_index()
    by_label = series.index.to_series().groupby(series).apply(list)
    in_order = pd.Categorical(SIDES.values())
    for given in series, series.astype("category"), series.astype("Int64"), by_label, in_order:
        assert nxd.membership(NAMED, given) == SIDES
    with pytest.raises(ValueError, match=r"node 0 is in communities .* dict\(zip\(G, labels"):
        nxd.damm(NAMED, series.reset_index(drop=True))
    with pytest.raises(ValueError, match="node 'a' appears more than once"):
        nxd.damm(NAMED, pd.concat([series, series[:1]]))


def test_a_node_attribute_is_a_partition():
    G = nx.karate_club_graph()
    clubs = nx.utils.groups(dict(G.nodes(data="club"))).values()
    assert nxd.damm(G, G.nodes(data="club")) == pytest.approx(nx.community.modularity(G, clubs))


def test_communities_that_are_spent_in_turn():
    assert nxd.damm(two_camps(), (c for _, c in groupby(range(6), lambda i: i // 3))) == (
        pytest.approx(1 / 2)
    )


@pytest.mark.parametrize(
    ("nodes", "partition", "expected"),
    [
        ("abc", ["ab", "c", ""], ["ab", "c"]),
        ("abc", ["a", "a", "b"], ["ab", "c"]),
        ("abc", ["a", "b", "x"], ["a", "b", "c"]),
        ("abc", ["ab", "c", "c"], ["a", "bc"]),
        ("abc", [("a", "b"), ("c",), ()], ["ab", "c"]),
        ("ab", {"a": "ab", "b": "ab"}, ["ab"]),
        ("ab", {"a": ("a", "b"), "b": ("b", "a")}, ["a", "b"]),
    ],
)
def test_what_could_be_read_two_ways(nodes, partition, expected):
    assert read(nx.path_graph(nodes), partition) == list(map(list, expected))


def test_nodes_that_are_tuples_as_labels():
    G = nx.grid_2d_graph(2, 2)
    rows = [[(0, 0), (0, 1)], [(1, 0), (1, 1)]]
    centres = {node: (node[0], 0) for node in G}
    assert read(G, centres) == read(G, dict(enumerate(map(tuple, rows)))) == rows


def test_numbered_frozensets_that_cover_some_nodes_are_communities():
    known = dict(enumerate([frozenset({0, 1, 2}), frozenset({3, 4})]))
    assert nxd.compare(two_camps(), methods={"camps": lambda G: CAMPS}, known=known)[0].overlap == 1


@pytest.mark.parametrize("gap", [None, np.nan])
def test_a_missing_label_leaves_its_node_out(gap):
    labels = [0, 0, gap, 0, 1, 1]
    with pytest.raises(NotAPartition, match="node 2 of the graph is missing"):
        nxd.damm(two_camps(), labels)
    found = nxd.damm_communities(two_camps(), initial=labels, fixed=[0, 1, 3, 4, 5], seed=1)
    assert {0, 1, 3} in found


@pytest.mark.parametrize(
    ("partition", "error", "message"),
    [
        ([0, 0, 1], ValueError, "3 labels for 6 nodes"),
        (np.zeros(7), ValueError, "7 labels for 6 nodes"),
        (np.eye(6), ValueError, "appears more than once"),
        (two_camps(), TypeError, "whose label"),
        (np.array(3), TypeError, "must be an iterable"),
        (dict.fromkeys(range(6), 0).values(), TypeError, "whose label"),
        ([0, 0, 0, 1, 1, [1]], TypeError, r"node 5 the label \[1\]"),
        ([(i, (i + 1) % 6) for i in range(6)], ValueError, "node 1 appears more than once"),
        ({"x": (0, 1, 2), "y": (2, 3, 4, 5)}, ValueError, "node 2 appears more than once"),
        (dict.fromkeys("012345", 0), ValueError, "node '0' is in communities but not in"),
    ],
)
def test_bad_labels_are_named(partition, error, message):
    with pytest.raises(error, match=message):
        nxd.damm(two_camps(), partition)


def test_without_a_graph_a_list_labels_the_nodes_from_zero():
    for other in [{3}, {2}, {1, 0}], [7, 7, 8, 9], {3: "c", 2: "b", 1: "a", 0: "a"}:
        assert nxd.communal_overlap(list("xxyy"), other) == 0.75
        assert nxd.communal_overlap(other, np.array([5, 5, 2, 2])) == 0.75
        assert nxd.node_stability(other, [[0, 0, 1, 1]]) == {0: 1, 1: 1, 2: 0.5, 3: 0.5}
    with pytest.raises(ValueError, match=r"dict\(zip\(G, labels"):
        nxd.communal_overlap([{"a"}, {"b"}], [0, 1])


def test_tables_use_the_labels():
    rows = nxd.describe(two_camps(), ["red"] * 3 + ["blue"] * 3)
    assert [(row.community, row.opponent) for row in rows] == [("blue", "red"), ("red", "blue")]
    rows = nxd.describe_nodes(two_camps(), np.array([1, 1, 1, 1, 4, 4]))
    assert (rows[3].community, rows[3].runner_up) == (1, 4)


def test_a_whole_result_is_told_of_its_communities():
    result = nxd.Significance(0.5, [0.1], 0.5, 1.0, [set(range(5))])
    with pytest.raises(TypeError, match=r"whole Significance\. Pass its \.communities"):
        nxd.describe(nx.path_graph(5), result)


@pytest.mark.parametrize("other", [[{"a"}], [{"a", "b", "c"}]])
def test_two_partitions_of_different_nodes_are_told_so(other):
    with pytest.raises(ValueError, match="must cover the same nodes"):
        nxd.communal_overlap([{"a", "b"}], other)


@pytest.mark.parametrize(
    "known", [["x", "", " ", "y"], {0: "x", 1: "", 2: "", 3: "y"}, {"": [1, 2], "x": [0], "y": [3]}]
)
def test_a_blank_known_label_is_no_label(known):
    G, communities = nx.path_graph(4), [{0, 1, 2}, {3}]
    rows = nxd.describe(G, communities, known=known)
    assert [(row.known, row.purity) for row in rows] == [("x", 1), ("y", 1)]
    assert nxd.membership(G, communities, like=known) == dict(enumerate("xxxy"))


def test_levels_are_told_to_be_passed_one_at_a_time():
    G, halves = nx.path_graph(4), [{0, 1}, {2, 3}]
    with pytest.raises(TypeError, match=r"list of partitions, pass one: communities\[0\]"):
        nxd.describe(G, [[set(G)], halves])
