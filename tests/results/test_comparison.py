import pickle

import networkx as nx
import numpy as np
import pytest

import networkx_damm as nxd
from networkx_damm._inputs.networks import Input
from networkx_damm.results.comparison import louvain
from networkx_damm.results.comparison import searches as methods
from networkx_damm.results.comparison.scores import chosen_scores, compare, run_comparison
from tests.support import (
    CAMPS,
    random_graph,
    random_partition,
    reference_score,
    run_python,
    signed,
    two_camps,
)
from tests.tables import grouped

ALL = ["damm", "eo", "louvain", "greedy"]
# The best signed partition cuts the weakest friendship; Louvain sees only a path of friends.
TRIANGLE = signed([(0, 1, 1), (1, 2, 2), (0, 2, -5)])


def scored(G, communities, **options):
    (row,) = compare(G, methods={"given": lambda G: communities}, **options)
    return row


def test_default_rows_by_hand():
    table = compare(TRIANGLE, seed=1)
    assert [row.method for row in table] == ALL
    assert [row.communities for row in table] == [[{1, 2}, {0}]] * 2 + [[{0, 1, 2}]] * 2
    assert [row.n_communities for row in table] == [2, 2, 1, 1]
    assert [row.frustration for row in table] == [1 / 8, 1 / 8, 5 / 8, 5 / 8]
    assert [row.overlap for row in table] == [None] * 4
    assert pickle.loads(pickle.dumps(table)) == table


@pytest.mark.parametrize("seed", range(20))
def test_scores_follow_their_definitions(seed):
    G = random_graph(seed, n=8)
    communities = random_partition(G, seed)
    row = scored(G, communities, resolution=(1.5, 0.5))
    friends = nx.create_empty_copy(G)
    friends.add_edges_from(edge for edge in G.edges(data=True) if edge[2]["weight"] > 0)
    modularity = friends.size() and nx.community.modularity(friends, communities, resolution=1.5)
    wrong = sum(
        abs(w)
        for u, v, w in G.edges(data="weight")
        if any({u, v} <= community for community in communities) == (w < 0)
    )
    assert row.damm == pytest.approx(reference_score(G, communities, resolution=(1.5, 0.5)))
    assert row.modularity == pytest.approx(modularity)
    assert row.frustration == pytest.approx(wrong / sum(abs(w) for *_, w in G.edges(data="weight")))


@pytest.mark.parametrize("directed", [False, True])
def test_rows_are_what_the_direct_calls_give(directed):
    G = random_graph(3, n=25, directed=directed)
    friends = nxd.positive_part(G)
    direct = [
        nxd.damm_communities(G, resolution=(2, 0.5), seed=4),
        nxd.eo_communities(G, resolution=(2, 0.5), seed=4),
        nx.community.louvain_communities(friends, resolution=2, seed=4),
        nx.community.greedy_modularity_communities(friends, "weight", resolution=2),
    ]
    for row, found in zip(compare(G, resolution=(2, 0.5), seed=np.int64(4)), direct, strict=True):
        assert set(map(frozenset, row.communities)) == set(map(frozenset, found))


@pytest.mark.parametrize(("plus", "minus"), [(1e200, 1e200), (1e-200, 1e-200), (1e-200, 1)])
def test_unsigned_searches_survive_any_scale(plus, minus):
    G = signed([("a", 1, plus), ((2,), 3.5, plus), (1, 3.5, -minus)], nx.MultiGraph, ["alone"])
    for row in compare(G, seed=1)[2:]:
        assert row.communities == [{"a", 1}, {(2,), 3.5}, {"alone"}]
        assert row.modularity == pytest.approx(0.5)


@pytest.mark.parametrize("edges", [[], [(0, 1, -1)], [(0, 1, 0)], [(0, 0, 1), (0, 1, -1)]])
@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_unsigned_searches_leave_nodes_without_friends_alone(edges, kind):
    G = signed(edges, kind)
    for row in compare(G, seed=1)[2:]:
        assert (row.communities, row.modularity, row.frustration) == ([{n} for n in G], 0, 0)


def test_ends_where_networkx_louvain_cycles():
    # The first graph cycles up to NetworkX 3.6, and the second in 3.7. A process can time out.
    code = """
        import networkx as nx, networkx_damm as nxd
        G = nx.empty_graph(6, nx.DiGraph)
        G.add_edges_from([(0, 3), (2, 5), (3, 1), (4, 2), (5, 4)])
        assert nxd.compare(G, resolution=0.5, seed=1)[2].communities == [{0, 1, 3}, {2, 4, 5}]
        G = nx.empty_graph(8)
        edges = [(0, 1), (0, 2), (0, 7), (1, 6), (2, 6), (4, 6), (4, 7), (5, 7), (6, 7)]
        G.add_edges_from(edges, weight=0.1)
        print(nx.community.is_partition(G, nxd.compare(G, resolution=0.5, seed=1)[2].communities))
    """
    assert run_python(code) == "True"


def test_a_louvain_that_is_slow_and_does_not_cycle_gets_more_time(monkeypatch):
    monkeypatch.setattr(louvain, "_MOST_LOOKUPS", 1)
    assert compare(two_camps(), seed=1)[2].communities == CAMPS


def test_slow_methods_are_left_out_by_size_with_a_warning(monkeypatch):
    monkeypatch.setitem(methods.LIMITS, "eo", (2, 9))
    monkeypatch.setitem(methods.LIMITS, "louvain", (3, 2))
    monkeypatch.setitem(methods.LIMITS, "greedy", (9, 1))
    with pytest.warns(UserWarning, match=r"left out .* eo \(3 nodes.* greedy \(2 edges"):
        assert [row.method for row in compare(TRIANGLE, seed=1)] == ["damm", "louvain"]


def test_progress_names_each_search(capsys):
    G = Input(TRIANGLE)
    scores = chosen_scores(G.network("weight"), 1, seed=1)
    run_comparison(G, "weight", scores, seed=1, progress=True)
    shown = capsys.readouterr().err
    assert [name for name in ALL if name in shown] == ALL


def test_a_method_cannot_change_the_graph_for_the_caller_or_the_next_method():
    G = signed([(0, 1, 1), (2, 3, 1), (1, 3, -1), (0, 3, 2)])
    before = nx.to_dict_of_dicts(G.copy())

    def vandal(H):
        H[0][1]["weight"] = 9
        H.remove_node(3)
        return [range(4)]

    def witness(H):
        assert nx.to_dict_of_dicts(H) == before
        assert list(H[3]) == [2, 1, 0]
        return ([node] for node in H)

    table = compare(G, methods={"vandal": vandal, "witness": witness})
    assert [row.n_communities for row in table] == [1, 4]
    assert nx.to_dict_of_dicts(G) == before


@pytest.mark.parametrize("result", [[{0, 1}], [{0, 1}, {1, 2}], [{0, 1, 2, 3}], None, {0: 1}])
def test_a_bad_result_names_its_method(result):
    with pytest.raises((ValueError, TypeError), match="method 'given'"):
        scored(TRIANGLE, result)


@pytest.mark.parametrize("bad", [["louvain"], {"mine": [{0, 1, 2}]}])
def test_bad_methods(bad):
    with pytest.raises(TypeError, match="methods must be a mapping"):
        compare(TRIANGLE, methods=bad)


@pytest.mark.parametrize(
    "known", [[{0, 1}], {0: "x", 1: "x"}, {0: 0, 1: 0, 2: None}, {0: 0, 1: 0, 2: float("nan")}]
)
def test_overlap_is_scored_on_the_covered_nodes(known):
    assert scored(TRIANGLE, [{0, 1, 2}], known=known).overlap == 1
    assert scored(TRIANGLE, [{0}, {1, 2}], known=known).overlap == 0.5


def test_known_may_be_a_pandas_series():
    pd = pytest.importorskip("pandas")
    known = pd.Series(["x", "x", pd.NA], dtype="string")
    assert scored(TRIANGLE, [{0}, {1, 2}], known=known).overlap == 0.5


def test_a_whole_data_frame_as_known_asks_for_one_column():
    pd = pytest.importorskip("pandas")
    with pytest.raises(TypeError, match="one column"):
        compare(TRIANGLE, known=pd.DataFrame({"node": [0, 1, 2], "side": list("xxy")}))


def test_strangers_in_known_warn():
    with pytest.warns(UserWarning, match="not in the graph, such as 'Zed'"):
        assert scored(TRIANGLE, [{0, 1}, {2}], known=[{0, 1, "Zed"}]).overlap == 1


@pytest.mark.parametrize(
    ("known", "message"),
    [
        ({"0": "x"}, "It has '0', and the graph has 0"),
        ([], "covers no node"),
        ([{0}, {0}], "more than once in known"),
        ({"x": {0, 1}, 2: "y"}, "not hashable"),
    ],
)
def test_bad_known(known, message):
    with pytest.raises((ValueError, TypeError), match=message):
        compare(TRIANGLE, known=known)


def test_auto_chooses_the_resolution_of_the_unsigned_searches_on_the_positive_edges():
    C = nxd.correlate(grouped(np.random.default_rng(1), 10, 3, 0.5, 60), remove_common=True)
    friends = nxd.positive_part(C)
    (own, _), signed_choice = (nxd.find_resolution(G, seed=1) for G in (friends, C))
    assert own != signed_choice[0]
    rows = {row.method: row for row in nxd.compare(C, resolution="auto", seed=1)}
    greedy = nx.community.greedy_modularity_communities(friends, "weight", own)
    assert sorted(rows["greedy"].communities, key=min) == sorted(greedy, key=min)
    for row in rows.values():
        assert row.damm == pytest.approx(
            reference_score(nxd.from_correlation(C), row.communities, "damm", signed_choice)
        )
        assert row.modularity == pytest.approx(
            nx.community.modularity(friends, row.communities, resolution=own)
        )
