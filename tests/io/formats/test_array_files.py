"""NumPy's, MATLAB's and Matrix Market's files."""

import io
import struct
import zipfile

import numpy as np
import pytest

from networkx_damm.io.options_and_limits import LIMITS
from tests.io.graphs import AB_BC, ties

MATRIX = np.array([[1, 1.5, 0], [1.5, 1, -2], [0, -2, 1]])
NUMBERED = {(0, 1): 1.5, (1, 2): -2}

scipy_io = pytest.importorskip("scipy.io")
sparse = pytest.importorskip("scipy.sparse")
NAMES = np.array(list("abc"), object)

pytest.importorskip("scipy")
BANNER = "%%MatrixMarket matrix coordinate real general\n"


def saved(write, *arrays, **named):
    buffer = io.BytesIO()
    write(buffer, *arrays, **named)
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("array", "expected"),
    [
        (MATRIX.astype(">f4"), NUMBERED),
        (MATRIX[None], NUMBERED),
        (np.where(np.eye(3), np.inf, np.triu(MATRIX)), NUMBERED),
        (np.array([[7, 8, 1.5], [8, 9, -2]]), {("7", "8"): 1.5, ("8", "9"): -2}),
        (np.array([["a", "b", "1.5"], ["b", "c", "-2"]]), AB_BC),
        (np.rec.fromrecords([(1.5, b"a", "b"), (-2, b"b", "c")], names="w,from,to"), AB_BC),
    ],
)
def test_npy(read, array, expected):
    assert ties(read(saved(np.save, array))) == expected


@pytest.mark.parametrize(
    ("array", "words"),
    [
        (np.ones((2, 3, 3)), r"shape \(2, 3, 3\)"),
        (np.ones(3), r"shape \(3,\)"),
        (np.ones((9, 6)), "9 rows and 6 columns.*biadjacency"),
        (MATRIX * 1j, "complex"),
        (np.where(MATRIX == 0, np.nan, MATRIX), r"row 1: row 0, column 2 has no number"),
    ],
)
def test_arrays_that_are_no_network(read, array, words):
    with pytest.raises(ValueError, match=words):
        read(saved(np.save, array))


class Trap:
    def __reduce__(self):
        return pytest.fail, ("the file was unpickled",)


def test_nothing_is_unpickled(read, refused):
    objects = np.array([[Trap()]])
    refused(saved(np.save, objects), None, "never unpickled")
    refused(saved(np.savez, x=objects), None, "never unpickled")
    with pytest.warns(UserWarning, match="'names' was passed over"):
        assert ties(read(saved(np.savez, r=MATRIX, names=objects))) == NUMBERED


def test_npz_parts_and_names(read, refused):
    data = saved(np.savez_compressed, r=MATRIX, p=abs(MATRIX), n=30, roi=list("abc"), id=[7, 8, 9])
    refused(data, None, "holds 'r', 'p'.")
    assert ties(read(data, part="r")) == AB_BC
    assert list(read(data, part=1, name_field="id")) == ["7", "8", "9"]
    refused(data, None, "lists of 3 names: 'roi'", part="r", name_field="x")


def test_biadjacency_with_codes(read):
    G = read(saved(np.save, [[1, 6, 9]]), format="biadjacency", signs={1: 1, 6: -1, 9: 0})
    assert ties(G) == {("row 0", "column 0"): 1, ("row 0", "column 1"): -1}


def test_sizes_are_checked_before_unpacking(refused, monkeypatch):
    header = {"descr": "<f8", "fortran_order": False, "shape": (10**6, 10**6)}
    claim = saved(np.lib.format.write_array_header_1_0, header)
    refused(claim, None, "cells, the most")
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr("x.npy", claim)
    refused(buffer.getvalue(), None, "cells, the most")
    refused(saved(np.save, MATRIX)[:-9], None, "cut short")
    monkeypatch.setitem(LIMITS, "bytes", 10_000)
    refused(saved(np.savez_compressed, np.zeros((99, 99))), None, "10,000 bytes")


def test_sparse_npz(read, refused):
    sparse = pytest.importorskip("scipy.sparse")
    assert ties(read(saved(sparse.save_npz, sparse.csc_matrix(MATRIX)))) == NUMBERED
    wide = saved(sparse.save_npz, sparse.csr_matrix([[0, -1.0]]))
    refused(wide, None, "biadjacency")
    assert ties(read(wide, format="biadjacency")) == {("row 0", "column 1"): -1}
    refused(saved(sparse.save_npz, sparse.coo_matrix((10**9, 10**9))), None, "nodes")
    parts = {"data": [1.0], "indices": [7], "indptr": [0, 1, 1], "shape": [2, 2]}
    refused(saved(np.savez, format="csr", **parts), None, "SciPy cannot read")


@pytest.mark.parametrize(
    "arrays",
    [
        {"edges": [[0, 1], [1, 2], [2, 3], [3, 0]], "signs": [1, -1, 1, -1]},
        {"edges": [list(pair) for pair in ("01", "12", "23", "30")], "signs": [1, -1, 1, -1]},
        {"src": [0, 1, 2, 3], "dst": [1, 2, 3, 0], "weight": [1, -1, 1, -1]},
        {"ties": [[0, 1, 1], [1, 2, -1], [2, 3, 1], [3, 0, -1]], "weight": [1, 1, 1, 1]},
        {"edge_index": [[0, 1, 2, 3], [1, 2, 3, 0]], "edge_weight": [1, -1, 1, -1]},
        {"ties": [[0, 1, 1], [1, 2, 1], [2, 3, 1], [3, 0, 1]], "sign": [[1], [-1], [1], [-1]]},
    ],
)
def test_vectors_beside_a_list_of_edges_are_its_columns(read, arrays):
    expected = {("0", "1"): 1, ("1", "2"): -1, ("2", "3"): 1, ("0", "3"): -1}
    assert ties(read(saved(np.savez, **arrays))) == expected


def test_nan_is_no_name_in_an_array(read):
    with pytest.raises(ValueError, match="row 2: a name is missing"):
        read(saved(np.save, [[0, 1, 1], [np.nan, 2, -1]]))


def test_edges_as_columns_are_to_be_transposed(refused):
    refused(saved(np.save, [[0, 1, 2, 3, 4], [1, 2, 3, 4, 0]]), None, "transpose it")


@pytest.mark.parametrize(
    ("variables", "expected"),
    [
        ({"W": MATRIX, "n": 3, "ci": [1, 1, 2]}, NUMBERED),
        ({"Z": np.where(np.eye(3), np.nan, MATRIX), "names": NAMES, "names2": NAMES}, AB_BC),
        ({"Z": MATRIX, "names": list("abc"), "system": list("xxy")}, AB_BC),
        ({"Problem": {"A": sparse.csc_matrix(MATRIX), "title": "some ties"}}, NUMBERED),
        ({"edges": np.array([["a", "b", 1.5], ["b", "c", -2]], object)}, AB_BC),
    ],
)
@pytest.mark.parametrize("packed", [False, True])
def test_variables(read, variables, expected, packed):
    assert ties(read(saved(scipy_io.savemat, variables, do_compression=packed))) == expected


def test_parts(read, refused):
    data = saved(scipy_io.savemat, {"fc": {"r": MATRIX, "p": abs(MATRIX)}})
    refused(data, None, "'fc.r', 'fc.p'")
    assert ties(read(data, part="fc.r")) == NUMBERED


def test_broken_and_oversized(refused, monkeypatch):
    refused(b"MATLAB 7.3 MAT-file", None, "'-v7'")
    refused(saved(scipy_io.savemat, {"W": MATRIX})[:-9], None, "cut short")
    monkeypatch.setitem(LIMITS, "bytes", 10_000)
    hidden = {"s": {"W": np.zeros((99, 99))}}
    refused(saved(scipy_io.savemat, hidden, do_compression=True), None, "10,000 bytes")


@pytest.mark.parametrize(("order", "kind"), [("<", 0), (">", 1000)])
def test_version_4_is_detected(read, order, kind):
    data = struct.pack(f"{order}5i2s4d", kind, 2, 2, 0, 2, b"W\0", 0, -1.5, -1.5, 0)
    assert list(read(data).edges(data="weight")) == [(0, 1, -1.5)]


@pytest.mark.parametrize(
    "text",
    [
        "%%MatrixMarket matrix coordinate real symmetric\n% c\n3 3 2\n2 1 1.5\n3 2 -2\n",
        "%MatrixMarket matrix coordinate integer general\n3 3 3\n1 2 1.5\n2 3 -2\n1 1 0",
        "%%MatrixMarket matrix array real symmetric\n3 3\n1\n1.5\n0\n1\n-2\n1\n",
    ],
)
def test_forms(read, text):
    assert ties(read(text)) == NUMBERED


def test_broken(refused):
    refused(BANNER + "2 2 1\n1 2 0,5", 3, "'1 2 0,5'")
    refused(BANNER + "2 2 2\n1 2 5", None, "cut short")
    refused("%%MatrixMarket matrix array real symmetric\n1 1\n1\n2", None, "needs 1 values")
    refused("%%MatrixMarket matrix array real symmetric\n2 1\n1\n2", 1, "must be square")
    refused(BANNER + "2 3 1\n1 2 5", None, "biadjacency")
    refused(BANNER + "2 2 99999999999\n1 2 5", None, "edges, the most")


def test_a_plus_sign(read):
    G = read("%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 +1\n+3 2 +.25e+1\n")
    assert list(G.edges(data="weight")) == [(0, 1, 1), (1, 2, 2.5)]


@pytest.mark.parametrize("entry", ["2 1.5 1", "2.5 1 1", "2 1.0 1"])
def test_a_fractional_index_is_refused(refused, entry):
    text = f"%%MatrixMarket matrix coordinate real general\n3 3 2\n3 2 -1\n{entry}\n"
    refused(text, 4, "whole numbers")
