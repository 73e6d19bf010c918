"""Files of arrays: NumPy's .npy and .npz, MATLAB's .mat, and Matrix Market's .mtx.

NumPy and SciPy parse them, once their sizes have been checked. Nothing is ever unpickled.
"""

import io
import math
import re
import struct
import zipfile
import zlib
from collections.abc import Iterator
from typing import IO, Any

import numpy as np
from numpy.lib import format as npy

from ..._support.extras import require
from ..matrices.arrays import Array
from ..options_and_limits import Source, parsing, show
from ..tables.rows import TextTable
from ..text.decoding import CHUNK, zip_members
from .array_variables import as_content, chosen_variable

_PICKLED = (
    "Python objects, which are never unpickled, since that could run any code. "
    "Save numbers as dtype=float, and names as dtype=str."
)

_HEADER = 128  # Bytes at the start of a .mat file.
_COMPRESSED = 15  # The type of a deflated variable.
_TAG = 8  # Bytes before each of MATLAB's variables: its type and its length.
_PIECE = CHUNK // 1000  # Deflate shrinks data a thousand times at most.

# The lines of a Matrix Market file.
_BANNER = re.compile(
    r"(?i)\s*%%?MatrixMarket\s+matrix\s+(coordinate|array)[ \t]+(\w+)[ \t]+(\S+).*"
)
_FRACTION = r"\s*(\S+\s+)?\d*\.\d"
_NUMBER = r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|[+-]?(?:nan|inf)"


def read_npy(source: Source, data: bytes) -> Array | TextTable:
    with parsing(source, "NumPy"):
        array = _read_array(source, io.BytesIO(data))
    if array is None:
        raise source.error(None, f"the array holds {_PICKLED}")
    return as_content(source, array)


def read_npz(source: Source, data: bytes) -> Array | TextTable:
    """Read one of SciPy's sparse matrices, or choose among an archive's arrays."""
    members = zip_members(source, data)
    found = {}
    with parsing(source, "NumPy"), zipfile.ZipFile(io.BytesIO(data)) as archive:
        for member in members:
            with archive.open(member) as file:
                found[member.removesuffix(".npy")] = _read_array(source, file)
    arrays = {name: array for name, array in found.items() if array is not None}
    if {"format", "shape", "data"} <= arrays.keys():
        source.refuse(("part", "name_field"), "a sparse matrix")
        sparse = require("scipy.sparse", "Reading a sparse .npz", "files")
        with parsing(source, "SciPy"):
            source.limit(int(arrays["shape"].max()), "nodes")
            source.limit(arrays["data"].size, "edges")
            return as_content(source, sparse.load_npz(io.BytesIO(data)))
    for name in sorted(found.keys() - arrays.keys()):
        if not arrays or name in (source.part, source.name_field):
            raise source.error(None, f"{name!r} holds {_PICKLED}")
        source.warn(None, f"{name!r} was passed over: it holds {_PICKLED}")
    return chosen_variable(source, arrays)


def _read_array(source: Source, file: IO[bytes]) -> np.ndarray | None:
    """Return an array, or None if it holds Python objects."""
    # NumPy would set aside whatever memory the header claims, so that is checked first.
    if npy.read_magic(file) == (1, 0):
        shape, _, dtype = npy.read_array_header_1_0(file)
    else:
        shape, _, dtype = npy.read_array_header_2_0(file)
    source.limit(math.prod(shape), "cells")
    source.limit(math.prod(shape) * dtype.itemsize, "bytes")
    file.seek(0)
    return None if dtype.hasobject else npy.read_array(file, allow_pickle=False)


def read_mat(source: Source, data: bytes) -> Array | TextTable:
    """Choose among the variables of a MATLAB file, up to version 7."""
    if data.startswith(b"MATLAB 7.3"):
        raise source.error(None, "version 7.3 cannot be read. In MATLAB, save it with '-v7'.")
    scipy_io = require("scipy.io", "Reading a .mat file", "files")
    with parsing(source, "SciPy"):
        _limit_unpacked_size(source, data)
        for _, shape, kind in scipy_io.whosmat(io.BytesIO(data)):
            if kind in ("sparse", "logical"):  # A sparse matrix of flags goes by the second name.
                source.limit(max(shape), "nodes")
            else:
                source.limit(int(np.prod(shape, dtype=float)), "cells")
        saved = scipy_io.loadmat(io.BytesIO(data))
        variables = {
            path: array
            for name, value in saved.items()
            if not name.startswith("__")
            for path, array in _flattened(source, name, value)
        }
    return chosen_variable(source, variables)


def _limit_unpacked_size(source: Source, data: bytes) -> None:
    """Measure the deflated variables of a .mat file, a piece at a time."""
    if not data.startswith(b"MATLAB"):  # Version 4 has no compression.
        return
    order = "<" if data[_HEADER - 2 : _HEADER] == b"IM" else ">"
    start, total = _HEADER, 0
    while start + _TAG <= len(data):
        kind, length = struct.unpack_from(f"{order}II", data, start)
        start += _TAG
        if kind == _COMPRESSED:
            packed, inflater = memoryview(data)[start : start + length], zlib.decompressobj()
            for at in range(0, len(packed), _PIECE):
                total += len(inflater.decompress(packed[at : at + _PIECE]))
                source.limit(total, "bytes")
        start += length


def _flattened(source: Source, name: str, value: Any) -> Iterator[tuple[str, Any]]:
    """Yield the arrays in a variable. A struct's go by names such as Problem.A."""
    source.limit(name.count("."), "levels of nesting")
    if not hasattr(value, "dtype"):
        return
    if value.dtype.names:
        if value.size == 1:  # An array of several structs is passed over.
            for field in value.dtype.names:
                yield from _flattened(source, f"{name}.{field}", value.flat[0][field])
    elif value.dtype != object:
        yield name, value
    elif all(isinstance(cell, np.ndarray) and cell.size <= 1 for cell in value.flat):
        cells = [cell.item() if cell.size else None for cell in value.flat]
        yield name, np.array(cells, object).reshape(value.shape)
    else:
        for number, cell in enumerate(value.ravel("F"), 1):
            yield from _flattened(source, f"{name}.{number}", cell)


def read_matrix_market(source: Source, text: str) -> Array | TextTable:
    banner = _BANNER.match(text)
    if banner is None or banner[2].lower() == "complex":
        expected = "'%%MatrixMarket matrix coordinate real general'"
        raise source.error(1, f"scipy.io.mmread needs a first line like {expected}. Mend it.")
    scipy_io = require("scipy.io", "Reading a .mtx file", "files")
    layout, kind, symmetry = map(str.lower, banner.groups())
    kind = kind if kind == "pattern" else "real"  # As an "integer", 0.5 would be read as 0.
    body = re.sub(r"\+(?<=\s\+)(?=[\d.i])", "", text[banner.end() :])  # SciPy refuses +1.
    data = f"%%MatrixMarket matrix {layout} {kind} {symmetry}{body}\n".encode()
    with parsing(source, "SciPy"):
        height, width, entries, *_ = scipy_io.mminfo(io.BytesIO(data))
        source.limit(max(height, width), "nodes")
        source.limit(height * width if layout == "array" else entries, "edges")
        if symmetry != "general" and height != width:
            raise source.error(1, f"a {symmetry} matrix must be square. Mend its size.")
        if layout == "array":  # SciPy would write a surplus value past the end of its array.
            _check_count(source, text, _stored_values(height, width, symmetry))
        _check_entries(
            source,
            text,
            indices=0 if layout == "array" else 2,
            values=0 if kind == "pattern" else 1,
        )
        return as_content(source, scipy_io.mmread(io.BytesIO(data)))


def _stored_values(height: int, width: int, symmetry: str) -> int:
    """Count the values that a dense Matrix Market array lists: all, or those of one triangle."""
    if symmetry == "general":
        return height * width
    below_diagonal = height * (height - 1) // 2
    return below_diagonal if symmetry.startswith("skew") else below_diagonal + height


def _check_count(source: Source, text: str, expected: int) -> None:
    """Raise unless so many lines follow the one that gives the sizes."""
    found = sum(1 for _ in re.finditer(r"\n[ \t]*[^\s%]", text.lstrip())) - 1
    if found != expected:
        cause = f"the array needs {expected:,} values, but has {found:,}"
        raise source.error(None, f"{cause}. It may be cut short.")


def _check_entries(source: Source, text: str, indices: int, values: int) -> None:
    """Raise unless each line of entries has so many `indices` and `values`, and nothing else."""
    # SciPy stops at whatever follows a number, so it would take 0,5 for 0, and row 1.5 for 1.
    sizes = re.search(r"(?m)^[ \t]*\+?\d.*", text)
    entry = r"[ \t]+".join([r"\+?\d+"] * indices + [f"(?:{_NUMBER})"] * values)
    odd = re.compile(rf"(?i)\n(?![ \t]*(?:{entry})?[ \t]*(?:\n|\Z))(.*)")
    if sizes and (found := odd.search(text, sizes.end())):
        cause = f"expected {indices + values} plain numbers but found {show(found[1])}."
        if indices and re.match(_FRACTION, found[1]):
            cause += " Rows and columns must be whole numbers."
        cause += " Mend the line."
        raise source.error(text.count("\n", 0, found.end()) + 1, cause)
