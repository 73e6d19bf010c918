"""Rows of results that print well in a terminal and in a notebook."""

import html
import unicodedata
from collections.abc import Sequence
from numbers import Real
from typing import Any, NamedTuple

# These have no unit, so 1e-16 is what rounding left of zero, and not a small weight.
_SCORES = ("damm", "modularity", "margin")
# A notebook stores all that it shows, and a row for each node of a large graph takes megabytes.
_MOST_SHOWN = 100
_SCORE_DIGITS = 12
# A column whose largest value lies outside this range is written with exponents.
_TINY, _HUGE = 1e-4, 1e9


class Table(tuple[Any, ...]):
    """An immutable sequence of named tuples, all of one kind.

    It prints aligned, shows as HTML in a notebook, and goes into ``pandas.DataFrame(table)``.
    Printing rounds the numbers and leaves out the field ``communities``. A slice is a table.
    A notebook shows only the first 100 rows, and ``print`` all of them.

    Parameters
    ----------
    rows : iterable of named tuples

    Examples
    --------
    >>> from collections import namedtuple
    >>> import networkx_damm as nxd
    >>> Row = namedtuple("Row", "method score communities")
    >>> table = nxd.Table([Row("together", 0.0, [{1, 2}]), Row("apart", 0.5, [{1}, {2}])])
    >>> table
    method     score
    together  0.0000
    apart     0.5000
    >>> table[1].communities
    [{1}, {2}]
    """

    __slots__ = ()

    def __new__(cls, rows: Any = ()) -> "Table":
        table = super().__new__(cls, rows)
        kinds = {getattr(row, "_fields", None) for row in table}
        if None in kinds or len(kinds) > 1:
            raise TypeError("rows must be named tuples that all have the same fields.")
        return table

    def __getitem__(self, index: Any) -> Any:
        found = super().__getitem__(index)
        return Table(found) if isinstance(index, slice) else found

    def __repr__(self) -> str:
        lines = ["  ".join(cells).rstrip() for cells in aligned_rows(_columns(self))]
        return "\n".join(lines) or "(no rows)"

    def _repr_html_(self) -> str:
        html_cells = [column.html_cells() for column in _columns(self[:_MOST_SHOWN])]
        if not html_cells:
            return repr(self)
        head, *body = (f"<tr>{''.join(cells)}</tr>" for cells in zip(*html_cells, strict=True))
        # Without these classes, notebooks typeset whatever lies between two dollar signs.
        return (
            '<table class="tex2jax_ignore mathjax_ignore">'
            f"<thead>{head}</thead><tbody>{''.join(body)}</tbody></table>{self._rest()}"
        )

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(f"{self[:_MOST_SHOWN]!r}{self._rest()}")

    def _rest(self) -> str:
        """Return a note on the rows that a notebook leaves out, if any."""
        if len(self) <= _MOST_SHOWN:
            return ""
        return f"\nThe first {_MOST_SHOWN} of {len(self):,} rows; print shows all."


class Column(NamedTuple):
    """A column as text. A `numeric` one is aligned to the right."""

    heading: str
    cells: list[str]
    numeric: bool

    def width(self) -> int:
        """Return the width of the widest cell, or of the heading."""
        return max(map(_width, [self.heading, *self.cells]))

    def padded(self) -> list[str]:
        """Return the heading and the cells, all of one width."""
        width = self.width()
        padded = []
        for text in (self.heading, *self.cells):
            gap = " " * (width - _width(text))
            padded.append(gap + text if self.numeric else text + gap)
        return padded

    def markdown_rule(self) -> str:
        """Return the line under the heading, which tells Markdown the alignment."""
        return "-" * (self.width() - 1) + (":" if self.numeric else "-")

    def html_cells(self) -> list[str]:
        """Return the heading and the cells as HTML."""
        side = "right" if self.numeric else "left"
        style = f'style="text-align: {side}"'
        cells = [f"<td {style}>{html.escape(cell)}</td>" for cell in self.cells]
        return [f"<th {style}>{html.escape(self.heading)}</th>", *cells]


def aligned_rows(columns: list[Column]) -> list[tuple[str, ...]]:
    """Return the row of headings and each row of cells, padded so that the columns line up."""
    return list(zip(*(column.padded() for column in columns), strict=True))


def _columns(rows: Sequence[Any]) -> list[Column]:
    """Return the columns that are printed."""
    if not rows:
        return []
    fields = [field for field in rows[0]._fields if field != "communities"]
    return [_column(field, [getattr(row, field) for row in rows]) for field in fields]


def _column(field: str, values: list[Any]) -> Column:
    """Write one field's values, with all its floats in one format."""
    magnitudes = [abs(value) for value in values if isinstance(value, float)]
    if field in _SCORES:
        magnitudes = [round(magnitude, _SCORE_DIGITS) for magnitude in magnitudes]
    style = _float_style(magnitudes)
    numeric = all(value is None or isinstance(value, Real) for value in values)
    return Column(field, [_text(value, style) for value in values], numeric)


def _float_style(magnitudes: list[float]) -> str:
    """Choose one format for a column, so that its decimal points line up."""
    largest = max(magnitudes, default=0)
    if largest >= _HUGE or 0 < largest < _TINY:
        return ".3e"
    if largest > 1 and all(value.is_integer() for value in magnitudes):
        return ".0f"
    return ".2f" if largest >= 10 else ".4f"


def _text(value: object, style: str) -> str:
    """Write one cell. A float gets the format `style`, and the items of a list are joined."""
    if value is None:
        return "-"
    if isinstance(value, float):
        text = format(value, style)
        return text.lstrip("-") if float(text) == 0 else text
    items = value if isinstance(value, tuple | list) else [value]
    parts = [printable(str(item)) for item in items]
    separator = "; " if any("," in part for part in parts) else ", "
    return separator.join(parts)


def _width(text: str) -> int:
    """Count terminal cells: two for an East Asian character, none for a combining accent."""
    width = 0
    for char in text:
        if not unicodedata.combining(char):
            width += 2 if unicodedata.east_asian_width(char) in ("W", "F") else 1
    return width


def printable(text: str) -> str:
    """Spell out line breaks and escape codes, which would garble a table or a picture."""
    return "".join(char if char.isprintable() else repr(char)[1:-1] for char in text)
