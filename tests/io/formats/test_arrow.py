import datetime
import io
import math

import pytest

from networkx_damm._support.warnings import quietly
from networkx_damm.io import Source, read_labels, read_layers
from networkx_damm.io.options_and_limits import LIMITS

from ..graphs import ties
from ..grids import BY_VARIABLE, COUNTS

pa = pytest.importorskip("pyarrow")
feather = pytest.importorskip("pyarrow.feather")
parquet = pytest.importorskip("pyarrow.parquet")

EDGES = {"source": ["a", "b", "c"], "target": ["b", "c", "007"], "weight": [1, -1, 0.5]}
EXPECTED = {("a", "b"): 1, ("b", "c"): -1, ("007", "c"): 0.5}


@pytest.fixture(params=["parquet", "lz4", "zstd", "uncompressed"])
def packed(request):
    def packed(table):
        file = io.BytesIO()
        if request.param == "parquet":
            parquet.write_table(pa.table(table), file)
        else:
            feather.write_feather(pa.table(table), file, compression=request.param)
        return file.getvalue()

    return packed


def undirected(G):
    return {tuple(sorted(pair)): weight for pair, weight in ties(G).items()}


def test_an_edge_list(read, packed):
    coded = EDGES | {"source": pa.array(EDGES["source"]).dictionary_encode()}
    assert undirected(read(packed(coded))) == EXPECTED


def test_observations_with_dates_and_gaps(observe, packed):
    days = [datetime.datetime(2024, 1, day) for day in range(1, 9)]
    table = {
        "when": pa.array(days, pa.timestamp("ns")),
        **dict(zip("abcd", BY_VARIABLE, strict=True)),
    }
    assert observe(packed(table)) == (list("abcd"), COUNTS)
    _, values = observe(packed({"a": [1, None, 2], "b": [math.nan, 0.1, 3]}))
    assert str(values) == "[[1.0, nan], [nan, 0.1], [2.0, 3.0]]"


def test_labels(save, packed):
    path = save(packed({"party": ["x", None, "y"], "who": [1, 2, 3]}))
    assert read_labels(path, [1, 2, 3]) == {"1": "x", "3": "y"}


def test_the_index_of_pandas_labels_the_rows(read, observe, packed):
    pd = pytest.importorskip("pandas")
    matrix = pd.DataFrame([[-0.2, 0.1, 1], [1, 0.5, -0.2], [0.5, 1, 0.1]], list("cab"), list("abc"))
    assert undirected(read(packed(matrix))) == {("a", "b"): 0.5, ("a", "c"): -0.2, ("b", "c"): 0.1}
    genes = pd.DataFrame(BY_VARIABLE, list("abcd"))
    assert observe(packed(genes), transpose=True) == (list("abcd"), COUNTS)
    assert undirected(read(packed(pd.DataFrame(EDGES).iloc[[2, 0, 1]]))) == EXPECTED


@pytest.mark.parametrize("method", ["write_parquet", "write_ipc"])
def test_files_from_polars(read, method):
    pl, file = pytest.importorskip("polars"), io.BytesIO()
    frame = pl.DataFrame(EDGES, strict=False).with_columns(pl.col("source").cast(pl.Categorical))
    getattr(frame, method)(file, compression="zstd")
    assert undirected(read(file.getvalue())) == EXPECTED


def test_nested_columns_are_left_out_aloud(read, packed):
    with pytest.warns(UserWarning, match="left out: 'papers'"):
        assert undirected(read(packed(EDGES | {"papers": [[1, 2], [], [3]]}))) == EXPECTED


def test_rows_count_from_the_first_record(read, packed):
    with pytest.raises(ValueError, match="row 2: a name is missing"):
        read(packed(EDGES | {"target": ["b", None, "d"]}))


@pytest.mark.parametrize(("unit", "most"), [("lines", 9_999), ("cells", 29_999), ("bytes", 50_000)])
def test_limits_are_checked_before_unpacking(refused, packed, monkeypatch, unit, most):
    names = [f"{i:040}" for i in range(10_000)]
    data = packed({"source": ["a"] * 10_000, "target": ["b"] * 10_000, "note": names})
    monkeypatch.setitem(LIMITS, unit, max(most, len(data)) if unit == "bytes" else most)
    if unit == "bytes" and len(data) > 400_000:
        monkeypatch.setitem(LIMITS, unit, most)  # Not compressed, so the file itself is too long.
    monkeypatch.setattr(pa.ipc, "open_file", None)
    monkeypatch.setattr(parquet.ParquetFile, "read", None)
    refused(data, None, f" {unit}, the most that can be read")


def test_a_text_that_is_stored_once_counts_in_every_row(refused, packed, monkeypatch):
    long = pa.DictionaryArray.from_arrays([0] * 1000, ["x" * 1000])
    monkeypatch.setitem(LIMITS, "bytes", 100_000)
    refused(packed({"source": long, "target": ["b"] * 1000}), None, "100,000 bytes")


def test_a_file_cut_short(refused, packed):
    refused(packed(EDGES)[:-20], None, "damaged or cut short")


def test_a_gene_called_par1_is_no_mark_of_parquet(read):
    assert list(read("PAR1,PAR2,1\nPAR2,F2,-1")) == ["PAR1", "PAR2", "F2"]


def test_texts_in_a_delta_encoding(read):
    file, encodings = io.BytesIO(), {"source": "DELTA_BYTE_ARRAY"}
    parquet.write_table(pa.table(EDGES), file, use_dictionary=False, column_encoding=encodings)
    assert undirected(read(file.getvalue())) == EXPECTED


def test_no_damaged_byte_gives_another_kind_of_error(read, packed):
    data, refusals = packed(EDGES), 0
    for at in range(8, len(data), 7):
        try:
            with quietly():
                read(data[:at] + b"\0" + data[at + 1 :])
        except ValueError:
            refusals += 1
    assert refusals


def test_the_first_version_of_feather_is_named(refused):
    refused(b"FEA1" + bytes(20) + b"FEA1", None, "the first version of Feather")


def test_pandas_levels_and_index_are_as_in_its_csv(observe, packed):
    pd = pytest.importorskip("pandas")
    rows = pd.MultiIndex.from_product([["x", "y"], range(4)], names=["person", "trial"])
    columns = pd.MultiIndex.from_product([["Close"], ["a", "b, c", "it's", "d"]])
    frame = pd.DataFrame(COUNTS, rows, columns)
    assert observe(packed(frame)) == (["a", "b, c", "it's", "d"], COUNTS)
    frame.columns = pd.MultiIndex.from_product([["Close", "Open"], ["A", "B"]])
    assert observe(packed(frame))[0] == ["Close A", "Close B", "Open A", "Open B"]


@pytest.mark.parametrize(("first", "name"), [(0, None), (0, "node"), (1, None)])
def test_an_index_that_pandas_only_describes(save, packed, first, name):
    pd = pytest.importorskip("pandas")
    frame = pd.DataFrame({"club": ["x", "y"]}, pd.RangeIndex(first, first + 2, name=name))
    assert read_labels(save(packed(frame)), range(3)) == {f"{first}": "x", f"{first + 1}": "y"}


@pytest.mark.parametrize(
    "periods", ["1969|1970", "2023Q4|2024Q1", "2023-12|2024-01", "2024-01-31|2024-02-01"]
)
def test_pandas_periods_keep_their_names(save, packed, periods):
    pd = pytest.importorskip("pandas")
    names = periods.split("|")
    frame = pd.DataFrame(EDGES)[:2].assign(when=list(map(pd.Period, names)))
    assert list(read_layers(Source(str(save(packed(frame))), layer_field="when"))) == names


@pytest.mark.parametrize("cell", [None, b"x" * 1000])
def test_binary_cells_of_fixed_size_are_measured_before_unpacking(refused, monkeypatch, cell):
    file, table = io.BytesIO(), pa.table({"a": pa.array([cell] * 1000, pa.binary(1000))})
    parquet.write_table(table, file)
    monkeypatch.setitem(LIMITS, "bytes", 100_000)
    for method in ("read", "iter_batches"):
        monkeypatch.setattr(parquet.ParquetFile, method, None)
    refused(file.getvalue(), None, "100,000 bytes")


def test_categories_become_text_once_and_only_if_they_are_used(read, monkeypatch):
    names = [f"node {i}" for i in range(1000)]
    ends = [pa.DictionaryArray.from_arrays([i, i + 1] * 50, names) for i in (0, 1)]
    file, made = io.BytesIO(), []
    feather.write_feather(pa.table(ends, ["source", "target"]), file, chunksize=10)
    monkeypatch.setattr(
        "networkx_damm.io.formats.arrow.as_text", lambda value, _: made.append(value) or value
    )
    assert ties(read(file.getvalue())) == {("node 0", "node 1"): 50, ("node 1", "node 2"): 50}
    assert made == ["source", "target", "node 0", "node 1", "node 1", "node 2"]


@pytest.mark.skipif(not hasattr(pa, "json_"), reason="needs pyarrow 19")
def test_text_of_an_extension_type_is_measured_while_it_is_unpacked(refused, monkeypatch):
    file = io.BytesIO()
    parquet.write_table(pa.table({"a": pa.array(["1" * 100] * 5000, pa.json_())}), file)
    monkeypatch.setitem(LIMITS, "bytes", 100_000)
    monkeypatch.setattr(parquet.ParquetFile, "read", None)
    refused(file.getvalue(), None, "100,000 bytes")


def test_saying_that_there_are_no_headings_is_answered(read, packed):
    with pytest.warns(UserWarning, match="header=False was not used"):
        assert undirected(read(packed(EDGES), header=False)) == EXPECTED
