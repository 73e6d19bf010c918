"""Other libraries' tables and series, seen through the public functions."""

import datetime as dt
import re
import subprocess
import sys
from decimal import Decimal

import networkx as nx
import numpy as np
import pytest

import networkx_damm as nxd

need = pytest.importorskip
NODES = list("dacb")
# Friends d and a are the enemies of friends c and b.
CELLS = np.array([[0, 3, -1, -2], [3, 0, -4, -5], [-1, -4, 0, 6], [-2, -5, 6, 0.0]])
EDGES = {"ad": 3, "cd": -1, "bd": -2, "ac": -4, "ab": -5, "bc": 6}
CAMPS = [{"d", "a"}, {"c", "b"}]
G = nx.relabel_nodes(nx.from_numpy_array(CELLS), dict(enumerate(NODES)))
DAYS = [dt.date(2024, 1, day) for day in (1, 2, 3, 4)]


def chunked(values):
    pa = need("pyarrow")
    whole = pa.array(values)
    return pa.chunked_array([whole[:1], whole[1:]])


FRAMES = {
    "pandas": lambda columns: need("pandas").DataFrame(columns),
    "polars": lambda columns: need("polars").DataFrame(columns),
    "lazy": lambda columns: need("polars").LazyFrame(columns),
    "table": lambda columns: need("pyarrow").table({k: chunked(v) for k, v in columns.items()}),
    "batch": lambda columns: need("pyarrow").RecordBatch.from_pydict(columns),
    "reader": lambda columns: need("pyarrow").table(columns).to_reader(),
    "dataset": lambda columns: need("xarray").Dataset({k: ("t", v) for k, v in columns.items()}),
}
SERIES = {
    "polars": lambda values: need("polars").Series(values),
    "categorical": lambda values: need("polars").Series(values, dtype=need("polars").Categorical),
    "arrow": lambda values: need("pyarrow").array(values),
    "chunked": chunked,
    "dictionary": lambda values: chunked(values).dictionary_encode(),
    "arrow's scalars": lambda values: list(chunked(values)),
    "xarray": lambda values: need("xarray").DataArray(values),
    "xarray's scalars": lambda values: list(need("xarray").DataArray(values)),
    "variable": lambda values: need("xarray").DataArray(values).variable,
    "variable's scalars": lambda values: list(need("xarray").DataArray(values).variable),
    "xarray column": lambda values: need("xarray").DataArray(np.array([values]).T),
    "matrix": lambda values: np.array([values]).view(np.matrix),
    "column of objects": lambda values: np.array([values], dtype=object).T,
    **{f"{k} frame": lambda values, f=f: f({"x": values}) for k, f in FRAMES.items()},
}


@pytest.fixture(params=FRAMES)
def frame(request):
    return FRAMES[request.param]


@pytest.fixture(params=SERIES)
def series(request):
    return SERIES[request.param]


def edges(matrix, labels=None):
    graph = nxd.from_correlation(matrix, labels)
    return {"".join(sorted(pair)): w for *pair, w in graph.edges(data="weight")}


def test_headings_name_the_nodes_of_a_matrix(frame):
    columns = dict(zip(NODES, CELLS.tolist(), strict=True))
    assert edges(frame(columns)) == EDGES
    assert nxd.damm_communities(frame(columns), seed=1) == CAMPS
    assert nxd.layered_communities([frame(columns), G], seed=1) == [CAMPS, CAMPS]


@pytest.mark.parametrize("kind", ["polars", "lazy", "table"])
def test_a_column_of_labels_stands_in_for_an_index(kind):
    columns = dict(sorted(zip(NODES, CELLS.tolist(), strict=True)))
    assert edges(FRAMES[kind]({"": NODES, **columns})) == EDGES
    assert edges(FRAMES[kind]({**columns, "name": NODES})) == EDGES
    with pytest.raises(ValueError, match="row 'x' and a column 'b'"):
        edges(FRAMES[kind]({"": list("dacx"), **columns}))
    numbered = FRAMES[kind]({"id": [7, 5], "5": [-2, 0], "7": [0, -2]})
    assert list(nxd.from_correlation(numbered).edges(data="weight")) == [(7, 5, -2)]


@pytest.mark.parametrize("name", [None, "id"])
def test_the_index_that_pandas_stored_in_arrow_is_no_variable(name):
    pd, pa = need("pandas"), need("pyarrow")
    matrix = pd.DataFrame(CELLS, pd.Index(NODES, name=name), NODES)[sorted(NODES)]
    assert edges(pa.table(matrix)) == EDGES
    table = pa.table(matrix.set_axis(pd.Index([9, 2, 5, 3], name=name)))
    assert nxd.correlate(table).labels == sorted(NODES)


def test_a_data_arrays_axes_are_matched_by_label():
    matrix = need("xarray").DataArray(CELLS, [("index", NODES), ("columns", NODES)])
    shuffled = matrix.sortby("columns")
    for same in shuffled, shuffled.to_dataset(name="r"), *map(matrix.drop_vars, matrix.dims):
        assert edges(same) == EDGES
        assert nxd.damm_communities(same, seed=1) == CAMPS
    assert nxd.damm_communities(matrix.drop_vars(matrix.dims), seed=1) == [{0, 1}, {2, 3}]
    assert nxd.layered_communities(shuffled.expand_dims(year=2), seed=1) == [CAMPS, CAMPS]
    with pytest.raises(TypeError, match=r"Dataset .* It has \['r', 'p'\]"):
        nxd.damm_communities(need("xarray").Dataset({"r": matrix, "p": matrix}))


def test_names_that_are_no_index_label_a_data_array_too():
    names = {"name": ("i", NODES), "partner": ("j", NODES), "camp": ("i", list("xxyy"))}
    matrix = need("xarray").DataArray(CELLS, names, ("i", "j")).sortby("partner")
    assert edges(matrix) == EDGES
    assert nxd.membership(G, matrix.camp.sortby("name")) == {"d": 0, "a": 0, "c": 1, "b": 1}


def test_the_advice_for_a_data_array_with_its_layers_last_works():
    layers = need("xarray").DataArray(CELLS, [("i", NODES), ("j", NODES)]).expand_dims({"t": 2}, 2)
    with pytest.raises(ValueError, match=r"layers\.transpose\(layers\.dims\[-1\], \.\.\.\)"):
        nxd.layered_communities(layers)
    assert nxd.layered_communities(layers.transpose(layers.dims[-1], ...), seed=1) == [CAMPS] * 2


def test_one_numbered_axis_names_the_nodes_and_moves_nothing():
    matrix = need("xarray").DataArray(CELLS, {"j": [2, 0, 1, 3]}, ("i", "j"))
    assert nxd.damm_communities(matrix, seed=1) == [{2, 0}, {1, 3}]


def test_nulls_are_missing_in_every_type_of_number(frame):
    columns = {
        "whole": [1, None, 3, 4, 9],
        "real": [0.5, 2.5, None, 1.5, 7.0],
        "decimal": [Decimal("1.5"), Decimal("0.5"), Decimal("4.5"), None, Decimal("2.5")],
        "flag": [True, False, True, False, None],
    }
    columns = {name: values + values[:2] for name, values in columns.items()}
    C = nxd.correlate(frame(columns))
    assert C.labels == list(columns)
    np.testing.assert_array_equal(C.observations.T, np.array(list(columns.values()), dtype=float))


@pytest.mark.parametrize(
    "days",
    [
        DAYS,
        [dt.datetime(2024, 1, day) for day in (1, 2, 3, 4)],
        [dt.datetime(2024, 1, day, tzinfo=dt.timezone.utc) for day in (1, 2, 3, 4)],
        [dt.timedelta(day) for day in (1, 2, 3, 4)],
        [dt.time(hour) for hour in (1, 2, 3, 4)],
        list("wxyz"),
    ],
)
def test_a_column_of_times_or_names_is_no_variable(frame, days):
    with pytest.raises(ValueError, match=r"row 0 of variable 'day'.* Drop a column of names or"):
        nxd.correlate(frame({"a": [1, 2, 4, 3], "day": days, "b": [2.0, 1, 5, 0]}))


def test_a_data_array_of_observations():
    table = need("xarray").DataArray(CELLS[:, :3], [("time", DAYS), ("stock", list("xyz"))])
    for same in table, table.to_dataset("stock"):
        C = nxd.correlate(same)
        assert C.labels == list("xyz")
        np.testing.assert_allclose(C, np.corrcoef(CELLS[:, :3].T))
    with pytest.warns(UserWarning, match="the times are correlated"):
        assert nxd.correlate(table.T).labels == DAYS


def test_a_series_names_the_nodes(series):
    assert edges(CELLS, series(NODES)) == EDGES
    labels = nxd.correlate(CELLS, series(NODES)).labels
    assert labels == NODES
    assert set(map(type, labels)) == {str}


def test_a_series_labels_the_nodes_in_order(series):
    found = nxd.membership(CELLS, series(["x", "x", "y", "x"]))
    assert found == {0: 0, 1: 0, 2: 1, 3: 0}
    like = series(["x", None, "y", "y"])
    assert nxd.membership(CELLS, [0, 0, 1, 1], like=like) == dict(enumerate("xxyy"))
    with pytest.raises(ValueError, match="node 1 of the graph is missing"):
        nxd.damm(CELLS, series(["x", None, "y", "y"]))


def test_labels_with_an_index_go_by_it():
    by_node = need("pandas").Series([0, 1, 1, 0], list("abcd"), name="camp").rename_axis("node")
    need("xarray")
    column = by_node.to_frame()
    stored = need("pyarrow").table(column)
    for given in column, by_node.to_xarray(), column.to_xarray(), stored:
        assert nxd.membership(G, given) == {"d": 0, "a": 0, "c": 1, "b": 1}
    counted_down = need("pyarrow").table(
        column.assign(camp=[0, 1, 1, 1]).set_axis(need("pandas").RangeIndex(3, -1, -1))
    )
    assert nxd.membership(CELLS, counted_down) == {3: 0, 2: 1, 1: 1, 0: 1}


@pytest.mark.parametrize("kind", ["polars", "arrow", "chunked", "xarray"])
def test_communities_may_be_series(kind):
    camps = [SERIES[kind](list(camp)) for camp in ("da", "cb")]
    for given in camps, dict(enumerate(camps)):
        assert nxd.membership(G, given) == {"d": 0, "a": 0, "c": 1, "b": 1}
    assert edges([SERIES[kind](row) for row in CELLS.tolist()], NODES) == EDGES


def test_a_wider_frame_is_no_partition(frame):
    with pytest.raises(TypeError, match=r"one column .* but has 2 columns"):
        nxd.damm(G, frame({"node": NODES, "camp": [0, 0, 1, 1]}))


def test_a_frame_of_edges_is_told_so(frame):
    with pytest.raises(TypeError, match="seems to list edges"):
        nxd.damm_communities(frame({"gene": list("abc"), "with": list("bca"), "r": [1, -1, 1]}))


@pytest.mark.parametrize("unit", ["D", "s", "ns"])
def test_dates_as_labels_stay_dates(unit):
    days = np.array(DAYS, f"datetime64[{unit}]")
    for labels in nxd.correlate(CELLS, days).labels, list(nxd.from_correlation(CELLS, days)):
        assert [str(day)[:10] for day in labels] == list(map(str, DAYS))
    found = nxd.describe(CELLS, days[[0, 0, 1, 1]])
    assert [str(row.community)[:10] for row in found] == ["2024-01-01", "2024-01-02"]


def test_dates_on_a_data_arrays_axes_stay_dates():
    days = np.array(DAYS, "datetime64[ns]")
    matrix = need("xarray").DataArray(CELLS, [("i", days), ("j", days)])
    for graph in nxd.from_correlation(matrix), nxd.from_correlation(CELLS, matrix.i):
        assert [day.date() for day in graph] == DAYS


def test_a_list_of_masked_rows_keeps_its_mask():
    table = np.ma.masked_equal([[1, 2], [2, 4], [-99, 0], [4, 8]], -99)
    assert np.asarray(nxd.correlate(list(table)))[0, 1] == pytest.approx(1)
    with pytest.raises(ValueError, match="nan at row 0, column 1"):
        nxd.from_correlation(list(np.ma.masked_equal(CELLS, 3)))


def test_no_library_of_frames_is_imported():
    script = """
import sys, networkx_damm as nxd
nxd.damm(nxd.correlate([[1, 6], [2, 4], [3, 5]], "ab"), [0, 1])
assert not {"pandas", "polars", "pyarrow", "xarray"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.parametrize("kind", ["polars", "table"])
@pytest.mark.parametrize(
    ("function", "columns"),
    [
        (nxd.correlate, {"a": [1, 2, 4], "b": [5, 5, 5]}),
        (nxd.correlate, {"a": [1, 2, 4], "b": [5, None, 6]}),
        (nxd.correlate, {"a": [1, 2, 4], "b": ["yes", "no", "no"]}),
        (nxd.correlate, {"a": [1, 2, 4], "b": DAYS[:3]}),
        (nxd.damm_communities, {"a": [1, None], "b": [None, 1]}),
        (nxd.damm_communities, {"a": [1, 2, 4], "b": [5, 3, 6]}),
        (nxd.damm_communities, {"": ["a", "x"], "a": [1, 2], "b": [2, 1]}),
    ],
)
def test_other_frames_get_no_advice_for_pandas(kind, function, columns):
    with pytest.raises(ValueError, match=r"\.$") as error:
        function(FRAMES[kind](columns))
    assert not re.search(r"frame\.\w|index|to_numpy", str(error.value))


def test_a_data_array_holds_a_layer_in_each_column_as_a_frame_does():
    frame = need("pandas").DataFrame({1: [0, 0, 1], 2: [0, 1, 1]}, list("abc"))
    for same in frame, need("xarray").DataArray(frame):
        with pytest.warns(UserWarning, match="2 columns are taken as the layers"):
            rows = nxd.describe_layers(same)
        assert [row[:3] for row in rows] == [("a", 2, 0), ("b", 2, 1), ("c", 2, 0)]
