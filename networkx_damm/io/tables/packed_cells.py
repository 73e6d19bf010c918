"""Short cells held eight bytes to an integer.

The largest lists are of short ids and small weights, and making a string of each cell would take
most of the time. These sequences serve any code that expects strings, only more slowly; the
steps that touch every cell ask `distinct` instead.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, count
from typing import Any

import numpy as np

from ..._support.types import Ints

_WIDEST = 8  # A wider table is a matrix, which is read row by row.
_CELL = 8  # Bytes.
_BATCH = 1000  # Cells that are made into strings at once.
_GLANCE = 200  # Characters, in which most files with longer cells show one.
# For each length, the bits that a cell of that length fills.
_MASKS = np.array([256**length - 1 for length in range(_CELL + 1)], "<u8")


class PackedColumn(Sequence[str]):
    """A column of packed cells, which become strings as they are asked for."""

    def __init__(self, cells: np.ndarray) -> None:
        self.cells = cells  # Of dtype S8, and none blank.

    def __len__(self) -> int:
        return len(self.cells)

    def __getitem__(self, which: Any) -> Any:
        return self.cells[which].astype(str).tolist()

    def __iter__(self) -> Iterator[str]:
        return chain.from_iterable(self[i : i + _BATCH] for i in range(0, len(self), _BATCH))


class PackedRows(Sequence[tuple[str, ...]]):
    """A table's first rows as they are, and then the rest packed."""

    def __init__(self, first: list[tuple[str, ...]], rest: np.ndarray) -> None:
        self.first, self.rest = first, rest

    def __len__(self) -> int:
        return len(self.first) + len(self.rest)

    def __getitem__(self, which: Any) -> Any:
        at, split = range(len(self))[which], len(self.first)
        if isinstance(at, int):
            if at < split:
                return self.first[at]
            return tuple(self.rest[at - split].astype(str).tolist())
        keeps_all_packed = at.start <= split and at.stop == len(self) and at.step == 1
        if keeps_all_packed:
            return PackedRows(self.first[at.start :], self.rest)
        return [self[i] for i in at]

    def __iter__(self) -> Iterator[tuple[str, ...]]:
        return chain(self.first, zip(*map(PackedColumn, self.rest.T), strict=True))

    def columns(self, width: int) -> list[Sequence[str]] | None:
        """Return the columns, if all rows have this width and the first can be packed too."""
        if {*map(len, self.first), self.rest.shape[1]} != {width}:
            return None
        if not all(cell.isascii() and 0 < len(cell) <= _CELL for cell in chain(*self.first)):
            return None
        first = np.array(self.first, "S8").reshape(-1, width)
        return [
            PackedColumn(np.concatenate(pair)) for pair in zip(first.T, self.rest.T, strict=True)
        ]


def pack(lines: str, delimiter: str) -> np.ndarray | None:
    """Return the cells of unquoted lines, if all are short and bare and the rows are even."""
    width = lines.count(delimiter, 0, lines.find("\n")) + 1
    if not (lines.isascii() and delimiter.isascii() and 1 < width <= _WIDEST):
        return None
    if max(map(len, lines[:_GLANCE].replace("\n", delimiter).split(delimiter))) > _CELL:
        return None
    buffer = lines.encode() + b"\n" + bytes(_CELL)  # The last cell is read whole too.
    text = np.frombuffer(buffer, np.uint8)[:-_CELL]
    stops = np.flatnonzero((text == ord(delimiter)) | (text <= ord(" ")))
    starts = np.append(0, stops[:-1] + 1)
    lengths = stops - starts
    if len(stops) % width or lengths.min() < 1 or lengths.max() > _CELL:
        return None
    separators_of_row = list((delimiter * (width - 1) + "\n").encode())
    if (text[stops].reshape(-1, width) != separators_of_row).any():
        return None
    # Read eight bytes from each cell's start, and clear those that lie beyond its end.
    from_each_byte = np.ndarray(len(text), "<u8", buffer, strides=(1,))
    return (from_each_byte[starts] & _MASKS[lengths]).astype("<u8").view("S8").reshape(-1, width)


def distinct(*columns: Sequence[str]) -> tuple[list[str], Ints]:
    """Return the texts in order of first mention, row by row, and each cell's place among them."""
    packed = [column.cells for column in columns if isinstance(column, PackedColumn)]
    if len(packed) < len(columns):
        places: dict[str, int] = defaultdict(count().__next__)  # A new text takes the next place.
        cells = chain.from_iterable(zip(*columns, strict=True))
        codes = np.fromiter(map(places.__getitem__, cells), np.int64)
        return list(places), codes
    keys, codes = np.unique(np.column_stack(packed).ravel().view("<u8"), return_inverse=True)
    firsts = np.full(len(keys), len(codes))
    np.minimum.at(firsts, codes, np.arange(len(codes)))
    order = np.argsort(firsts)
    return PackedColumn(keys[order].view("S8"))[:], np.argsort(order)[codes]
