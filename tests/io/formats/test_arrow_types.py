"""A frame gives the same through Parquet, Feather and an Arrow table as in pandas or as CSV."""

import datetime as dt
import io
from decimal import Decimal
from uuid import UUID

import networkx as nx
import numpy as np
import pytest

import networkx_damm as nxd
from networkx_damm._support.warnings import quietly
from networkx_damm.io import Source, read_layers

from ...support import run_python
from ..graphs import ties

pa = pytest.importorskip("pyarrow")
pd = pytest.importorskip("pandas")
parquet = pytest.importorskip("pyarrow.parquet")
hypothesis = pytest.importorskip("hypothesis")
st = hypothesis.strategies


def periods(frequency):
    def make(numbers):
        return pd.PeriodIndex([pd.Period(ordinal=n, freq=frequency) for n in numbers])

    return make


def times(unit, zone=None):
    """Never midnight, at which we leave out the clock even if other rows need one."""
    return lambda n: pd.to_datetime(2 * n + 1, unit=unit).tz_localize(zone)


FREQUENCIES = ["Y", "Y-JUN", "Q", "Q-MAR", "M", "W", "W-WED", "W-SAT", "B", "D", "2h", "15min"]
# Each makes distinct values of distinct whole numbers.
TYPES = {
    "int8": lambda n: n.astype("int8"),
    "uint64": lambda n: (n + 200).astype("uint64") + 2**63,
    "Int64": lambda n: pd.array(n + 2**60, "Int64"),
    "float64": lambda n: n / 10 + 0.05,
    "float32": lambda n: (n / 10 + 0.05).astype("float32"),
    "Float32": lambda n: pd.array(n / 10 + 0.05, "Float32"),
    "float32 categories": lambda n: pd.Categorical((n + 0.25).astype("float32")),
    "decimal": lambda n: [Decimal(f"{i}.50") for i in n],
    "text": lambda n: [f"né {i}" for i in n],
    "string": lambda n: pd.array([f"x,{i}" for i in n], "string"),
    "categories": lambda n: pd.Categorical([f"c{i}" for i in n]).add_categories("unused"),
    "binary": lambda n: [bytes([255, i % 256, 0]) for i in n],
    "date": lambda n: [dt.date(2024, 1, 1) + dt.timedelta(int(i)) for i in n],
    "days": lambda n: pd.to_datetime(n, unit="D"),
    "time": lambda n: [dt.time(12, (i + 100) // 60, (i + 100) % 60) for i in n],
    "seconds": times("s"),
    "nanoseconds": times("ns"),
    "zoned": times("h", "Asia/Tokyo"),
    "whole days": lambda n: pd.to_timedelta(n, "D"),
    "durations": lambda n: pd.to_timedelta(2 * n + 1, "h"),
    "intervals": lambda n: pd.IntervalIndex.from_arrays(n, n + 1, closed="left"),
    "cut": lambda n: pd.cut(n, np.arange(-101, 101) + 0.5),
    **{f"periods of {each}": periods(each) for each in [*FREQUENCIES, "s", "ms", "us", "ns"]},
}
if int(pd.__version__.partition(".")[0]) >= 3:  # Arrow cannot convert these from older ones.
    TYPES["period categories"] = lambda n: pd.Categorical(periods("M")(n))
# pandas discourages periods of business days, and the ways in which an old pyarrow calls it.
pytestmark = pytest.mark.filterwarnings("ignore::FutureWarning", "ignore::DeprecationWarning")
NOT_IN_PARQUET = ("cut", "period categories")  # pyarrow cannot write them.
PROPERTY = hypothesis.settings(
    max_examples=3,
    deadline=None,
    database=None,
    derandomize=True,
    suppress_health_check=list(hypothesis.HealthCheck),
)
NUMBERS = st.lists(st.integers(-99, 99), min_size=4, max_size=4, unique=True).map(np.array)


def saved(frame, format):
    file, table = io.BytesIO(), pa.table(frame)
    if format == "parquet":
        parquet.write_table(table, file, row_group_size=2)
    else:
        with pa.ipc.new_file(file, table.schema) as writer:
            writer.write_table(table, max_chunksize=2)
    return file.getvalue()


@pytest.mark.parametrize("kind", TYPES)
@PROPERTY
@hypothesis.given(numbers=NUMBERS)
def test_nodes_and_layers_have_the_names_that_they_have_in_csv(save, kind, numbers):
    def layers(content):
        with quietly():
            found = read_layers(Source(str(save(content)), layer_field="when"))
        return [(name, ties(edges.graph())) for name, edges in found.items()]

    values = pd.Series(TYPES[kind](numbers))
    columns = {"source": [0, 1, 2, 0], "target": [1, 2, 3, 3], "when": [0, 0, 1, 1]}
    frame = pd.DataFrame({name: values[rows].array for name, rows in columns.items()})
    frame["weight"] = np.array([0.1, -0.7, 2, -1], "float32")
    expected = layers(frame.to_csv(index=False))
    assert [len(edges) for _, edges in expected] == [2, 2]
    for format in ["feather"] if kind in NOT_IN_PARQUET else ["feather", "parquet"]:
        assert layers(saved(frame, format)) == expected


@pytest.mark.parametrize("kind", TYPES)
@PROPERTY
@hypothesis.given(numbers=NUMBERS)
def test_a_tables_index_names_the_nodes_as_in_pandas(kind, numbers):
    frame = pd.DataFrame(np.ones((4, 4)), pd.Index(TYPES[kind](numbers)))
    expected, found = (list(nxd.from_correlation(each)) for each in (frame, pa.table(frame)))
    if isinstance(expected[0], pd.Period | pd.Interval):
        expected = list(map(str, expected))
    assert found == expected


@pytest.mark.parametrize(
    "labels",
    [None, [7, 3, 50, 4], [0.5, 1.5, 2.25, 3.5], list("dacb"), pd.date_range("2024", periods=4)],
    ids=["default", "integers", "floats", "text", "dates"],
)
@PROPERTY
@hypothesis.given(order=st.permutations(range(4)))
def test_a_matrix_has_its_columns_matched_to_its_rows(read, labels, order):
    cells = np.array([[0, 3, -1, -2], [3, 0, -4, -5], [-1, -4, 0, 6], [-2, -5, 6, 0]]) / 8
    frame = pd.DataFrame(cells, labels, labels).iloc[:, order]
    assert ties(nxd.from_correlation(pa.table(frame))) == ties(nxd.from_correlation(frame))
    assert nxd.correlate(pa.table(frame)).labels == list(frame.columns)
    names = frame.index.astype(str)
    expected = ties(nx.relabel_nodes(nx.from_numpy_array(cells), dict(enumerate(names))))
    for format in "parquet", "feather":
        assert ties(read(saved(frame, format))) == expected


def test_a_default_index_places_labels_unless_the_nodes_are_others():
    table = pa.table(pd.DataFrame({"camp": [0, 0, 1]}))
    assert nxd.membership(nx.path_graph([2, 0, 1]), table) == {0: 0, 1: 0, 2: 1}
    assert nxd.membership(nx.path_graph("cab"), table) == {"c": 0, "a": 0, "b": 1}


def test_a_column_of_labels_takes_the_place_of_a_default_index(read):
    frame = pd.DataFrame({"name": ["b", "a"], "a": [-0.5, 0], "b": [0, -0.5]})
    for G in nxd.from_correlation(pa.table(frame)), read(saved(frame, "parquet")):
        assert list(G.edges(data="weight")) == [("b", "a", -0.5)]


@pytest.mark.parametrize("format", ["parquet", "feather"])
def test_uuids_and_binary_ids_stay_apart(read, format):
    def names(ids, kind, **notes):
        fields = [pa.field(name, kind, metadata=notes) for name in ("source", "target")]
        return list(read(saved(pa.table([ids[:-1], ids[1:]], schema=pa.schema(fields)), format)))

    uuids = [UUID(int=number) for number in (200, 201, 10, 13)]
    marked = {"ARROW:extension:name": "arrow.uuid", "ARROW:extension:metadata": ""}
    assert names([each.bytes for each in uuids], pa.binary(16), **marked) == list(map(str, uuids))
    ids = [b"\xc8\0", b"\xc9\0", b"\0a", b"a ", b"\0\0"]
    assert names([*ids, b"a\0", b"bc"], pa.binary(2)) == [*map(repr, ids), "a", "bc"]
    assert names([b"a", b"a\0", b"\n"], pa.binary()) == ["a", r"b'a\x00'", r"b'\n'"]


def test_pandas_types_are_read_where_pandas_is_missing(save):
    frame = pd.DataFrame({"source": pd.cut([1, 3], [0, 2, 4]), "target": times("ns")(np.arange(2))})
    frame["when"] = pd.period_range("2024-01-01 09:00", periods=2, freq="h")
    script = f"""
import sys
class NoPandas:
    def find_spec(name, *_):
        if name == "pandas":
            raise ModuleNotFoundError(name)
sys.meta_path.insert(0, NoPandas)
from networkx_damm.io import Source, read_layers
source = Source({str(save(saved(frame, "feather")))!r}, layer_field=3)
for name, edges in read_layers(source).items():
    print(name, *edges.nodes, sep="|")
"""
    assert run_python(script).splitlines() == [
        "2024-01-01 09:00|(0, 2]|1970-01-01 00:00:00.000000001",
        "2024-01-01 10:00|(2, 4]|1970-01-01 00:00:00.000000003",
    ]
