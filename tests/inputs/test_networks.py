"""A matrix as `G`."""

import inspect
import tracemalloc
import warnings

import networkx as nx
import numpy as np
import pytest

import networkx_damm as nxd
from networkx_damm._inputs.matrices import Cells, Square
from networkx_damm._inputs.networks import holds_correlations, read_network

from ..support import CAMPS, two_camps

TAKE_G = [
    name
    for name in nxd.__all__
    if inspect.isfunction(function := getattr(nxd, name))
    and "G" in inspect.signature(function).parameters
]
CAMP_MATRIX = nx.to_numpy_array(two_camps())


def random_case(seed):
    """Return a matrix, in a form that depends on the seed, and its graph, built edge by edge."""
    rng = np.random.default_rng(seed)
    size, form = int(rng.integers(5, 11)), seed % 6
    nodes = [f"n{i}" for i in rng.permutation(size)] if form in (1, 5) else list(range(size))
    cells = rng.normal(0.2, size=(size, size)).astype("f4" if form == 3 else "f8")
    cells *= rng.random((size, size)) < rng.choice([0.4, 1])
    directed = form != 5 and seed // 6 % 2 == 1
    if not directed:
        cells = np.triu(cells) + np.triu(cells, 1).T
    if form == 1:
        matrix = pytest.importorskip("pandas").DataFrame(cells, nodes, nodes)[sorted(nodes)]
    elif form in (2, 4):
        sparse = pytest.importorskip("scipy.sparse")
        matrix = sparse.csc_matrix(cells) if form == 2 else sparse.coo_array(cells)
    elif form == 5:
        matrix = nxd.correlate(rng.normal(size=(12, size)), nodes)
        cells = np.asarray(matrix)
    else:
        matrix = np.asfortranarray(cells) if form == 3 else cells
        matrix.flags.writeable = False
    G = nx.empty_graph(nodes, nx.DiGraph if directed else nx.Graph)
    G.graph["from_correlation"] = form == 5
    for i, j in rng.permutation(np.argwhere(cells)):
        if i != j:
            G.add_edge(nodes[i], nodes[j], weight=float(cells[i, j]))
    return matrix, G


def outcome(name, G, size, seed):
    """Call a function with whatever it needs, and return its result in a form that compares."""
    function = getattr(nxd, name)
    wanted = inspect.signature(function).parameters
    labels = np.random.default_rng(seed).integers(3, size=(3, size))
    options = {"communities": labels[0], "partitions": labels, "seed": seed, "runs": 3}
    options |= {"null": "rewire", "resolutions": [0.5, 1], "effort": 0.01}
    options |= {"n_communities": 3} if name == "find_resolution" else {}
    if "ax" in wanted:
        options["ax"] = pytest.importorskip("matplotlib.figure").Figure((3, 3), 40).subplots()
    if name == "optimal_communities":
        pytest.importorskip("scipy")
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*no evidence of groups")
        result = function(G, **{key: value for key, value in options.items() if key in wanted})
    if "ax" in wanted:
        canvas = pytest.importorskip("matplotlib.backends.backend_agg").FigureCanvasAgg
        return canvas(result.figure).print_to_buffer()
    if isinstance(result, nx.Graph):
        return list(result), nx.to_dict_of_dicts(result)
    if name == "node_loadings":  # Those of a Correlation have a scale of their own.
        values = np.array(list(result.values()))
        largest = np.array([np.abs(values[labels[0] == own]).max() for own in labels[0]])
        return list(result), (values / largest).round(8).tolist()
    if name == "compare":
        return [row._replace(seconds=0) for row in result]
    return list(result) if inspect.isgenerator(result) else result


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("name", TAKE_G)
def test_a_matrix_and_its_graph_give_the_same_result(name, seed):
    matrix, G = random_case(seed)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*(correlat|hardly)")
        assert outcome(name, matrix, len(G), seed) == outcome(name, G, len(G), seed)


@pytest.mark.parametrize("name", TAKE_G)
def test_numpy_set_to_raise_changes_no_result(name):
    G = two_camps()
    G.add_weighted_edges_from([(0, 4, 1e-300), (1, 6, -1e-200), (6, 7, 1e-160)])
    expected = outcome(name, G, 8, 1)
    with np.errstate(all="raise"):
        assert outcome(name, G, 8, 1) == expected


def test_the_diagonal_is_ignored_and_the_array_left_alone():
    matrix = CAMP_MATRIX + np.diag([np.nan, np.inf, 1, 2, 3, 4])
    before = matrix.copy()
    assert nxd.damm(matrix, CAMPS) == pytest.approx(1 / 2)
    np.testing.assert_array_equal(matrix, before)


def test_rounding_leaves_a_matrix_undirected_and_more_makes_it_directed():
    cells = np.corrcoef(np.random.default_rng(0).normal(size=(450, 9)), dtype="f4").astype(float)
    cells[np.tril_indices(450)] += 1e-7
    upper = np.triu(cells, 1)
    network = read_network(cells, "weight")
    assert not network.directed
    np.testing.assert_array_equal(network.matrix.to_dense() * network.unit, upper + upper.T)
    cells[440, 200] += 0.01
    network = read_network(cells, "weight")
    assert network.directed
    np.fill_diagonal(cells, 0)
    np.testing.assert_array_equal(network.matrix.to_dense() * network.unit, cells)


def test_weight_means_what_it_does_for_the_graph():
    unweighted = nx.community.modularity(two_camps(), CAMPS, weight=None)
    assert nxd.damm(CAMP_MATRIX, CAMPS, None) == pytest.approx(unweighted)
    with pytest.warns(UserWarning, match=r"no edge has the attribute weight='r'"):
        assert nxd.damm(CAMP_MATRIX, CAMPS, "r") == pytest.approx(unweighted)


def test_a_resolution_in_the_place_of_weight_is_named():
    with pytest.raises(TypeError, match=r"pass resolution=1\.2"):
        nxd.damm_communities(CAMP_MATRIX, 1.2)
    with pytest.warns(UserWarning, match=r"pass resolution=1\.2"):
        nxd.damm(two_camps(), CAMPS, 1.2)
    for G in two_camps(), CAMP_MATRIX:
        with pytest.warns(UserWarning, match="pass resolution='auto'"):
            nxd.damm_communities(G, "auto", seed=1)


def test_a_table_of_two_kinds_of_node_is_told_of_biadjacency():
    votes = pytest.importorskip("pandas").DataFrame(np.eye(3), list("abc"), list("xyz"))
    for table in votes, votes.iloc[:2]:
        with pytest.raises(ValueError, match=r"two kinds of node.*biadjacency"):
            nxd.damm_communities(table)


@pytest.mark.parametrize("size", [0, 1, 3])
def test_a_matrix_with_no_weight(size):
    assert nxd.damm_communities(np.eye(size)) == [{i} for i in range(size)]
    assert len(nxd.describe(np.eye(size), range(size))) == size
    assert len(nxd.describe_nodes(np.eye(size), range(size))) == size


def test_own_methods_get_a_graph():
    (row,) = nxd.compare(CAMP_MATRIX, methods={"whole": nx.connected_components})
    assert row.communities == [set(range(6))]


@pytest.mark.compiled
@pytest.mark.parametrize("name", ["damm", "describe", "describe_nodes", "frustration"])
def test_a_dense_matrix_is_copied_once(name):
    C = nxd.correlate(np.random.default_rng(0).normal(size=(10, 1500)))
    tracemalloc.start()
    try:
        getattr(nxd, name)(C, np.arange(1500) % 4)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 1.4 * 8 * 1500**2


@pytest.mark.parametrize(
    ("G", "error", "message"),
    [
        (np.ones((5, 2)), ValueError, "G must be square, but has 5 rows and 2 columns.*correlate"),
        (np.ones(4), ValueError, r"shape \(4,\)"),
        (np.array([[0, np.nan], [1, 0]]), ValueError, "G has nan at row 0, column 1"),
        (np.array([[0, 1], ["x", 0]], object), ValueError, "'x' at row 1, column 0"),
        (np.ones((2, 2), "m8[ns]"), ValueError, "finite real numbers"),
        ([(0, 1, 1), (1, 2, -1), (0, 2, 1)], TypeError, "add_weighted_edges_from"),
        ("ties.csv", TypeError, "read_signed_graph"),
    ],
)
def test_what_is_no_matrix_of_weights_is_named(G, error, message):
    with pytest.raises(error, match=message):
        nxd.damm_communities(G)


@pytest.mark.parametrize("rows", [2, 3, 5])
def test_an_edge_list_points_to_from_pandas_edgelist(rows):
    pd = pytest.importorskip("pandas")
    numbered = pd.DataFrame({"Source": range(rows), "Target": 7, "Weight": -1})
    named = pd.DataFrame({"gene": ["a"] * rows, "partner": "b", "r": 0.5})
    for frame in numbered, named:
        with pytest.raises(TypeError, match=r"nx\.from_pandas_edgelist"):
            nxd.damm_communities(frame)
    pair = pd.DataFrame([[0, 1], [1, 0]], ["u", "v"], ["u", "v"])
    assert nxd.damm_communities(pair) == [{"u", "v"}]


def test_an_igraph_graph_points_to_to_networkx():
    igraph = pytest.importorskip("igraph")
    with pytest.raises(TypeError, match=r"not igraph\.Graph.*to_networkx"):
        nxd.damm_communities(igraph.Graph.Ring(4))


def test_correlations_are_told_from_other_weights(tmp_path):
    C = nxd.correlate(np.random.default_rng(0).normal(size=(20, 6)))
    G, matrix = nxd.from_correlation(C, list("abcdef")), np.asarray(C)
    nx.write_gml(G, tmp_path / "G.gml")
    nx.write_graphml(G, tmp_path / "G.graphml")
    stored = nx.read_gml(tmp_path / "G.gml"), nx.read_graphml(tmp_path / "G.graphml")
    for given in C, G, G.copy(), G.subgraph("abc"), *stored, matrix, matrix - np.eye(6):
        assert holds_correlations(given, read_network(given, "weight"))
    signs = np.sign(matrix) - np.eye(6)
    for given in nxd.nfl_2005_graph(), CAMP_MATRIX / 3, signs, np.triu(matrix):
        assert not holds_correlations(given, read_network(given, "weight"))


@pytest.mark.parametrize("kind", ["csr_array", "csc_array"])
@pytest.mark.parametrize("index", [3, 10**9, -1])
def test_a_sparse_matrix_with_an_index_out_of_range_is_refused(kind, index):
    build = getattr(pytest.importorskip("scipy.sparse"), kind)
    with pytest.raises(ValueError, match="malformed sparse matrix"):
        nxd.damm_communities(build((np.ones(3), [1, 2, index], [0, 1, 2, 3]), shape=(3, 3)))


@pytest.mark.parametrize("name", TAKE_G)
def test_a_matrix_is_checked_and_read_once_a_call(name, monkeypatch):
    seen = []

    def counted(kind, check):
        return lambda *args: seen.append(kind) or check(*args)

    for kind in Square, Cells:
        monkeypatch.setattr(kind, "checked", counted(kind, kind.checked))
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*hardly")
        outcome(name, CAMP_MATRIX, 6, 1)
    assert seen in ([Square, Cells], [Square])
