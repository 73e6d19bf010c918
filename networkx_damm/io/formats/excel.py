"""Excel's .xlsx workbooks, through openpyxl."""

import io
from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from typing import Any

from ..._support.extras import require
from ..options_and_limits import PARSED, Source, parsing
from ..tables.rows import TextTable, table_of
from ..text.decoding import zip_members

_TYPICAL_CELLS = 1_000_000  # With no size to trust, progress is shown as half done at so many.


def read_workbook(source: Source, data: bytes) -> TextTable:
    """Read the sheet that `part` chooses, or else the only visible one that holds a table."""
    zip_members(source, data)  # It checks the unpacked size.
    openpyxl = require("openpyxl", "Reading a workbook", "files")
    source = replace(source, place="row")

    def opened(data_only: bool) -> Any:
        book = openpyxl.load_workbook(
            io.BytesIO(data), read_only=True, data_only=data_only, keep_links=False
        )
        return closing(book)

    with parsing(source, "openpyxl"), opened(data_only=True) as book:
        sheets = [sheet for sheet in book.worksheets if _is_candidate(source, sheet)]
        sheets = sheets or book.worksheets
        sheet = sheets[source.choose("sheet", [sheet.title for sheet in sheets])]
        rows = list(_rows(source, sheet))
        if any(None in row for row in rows):
            with opened(data_only=False) as formulas:
                _refuse_uncomputed(source, sheet, formulas[sheet.title])
    return table_of(source, rows)


def _rows(source: Source, sheet: Any, values_only: bool = True) -> Iterator[tuple[Any, ...]]:
    """Yield a sheet's rows of values, or else of openpyxl's cells, within the limits."""
    sheet.reset_dimensions()  # Some programs write a wrong size, which would cut the sheet short.
    cells = 0
    for number, row in enumerate(sheet.iter_rows(values_only=values_only), 1):
        cells += len(row)
        source.limit(cells, "cells", number)
        source.limit(number, "lines")
        source.report(PARSED * cells / (cells + _TYPICAL_CELLS))
        yield row


def _is_candidate(source: Source, sheet: Any) -> bool:
    """Tell a sheet that the caller named, or a visible one that holds more than remarks."""
    if sheet.title == source.part:
        return True
    if sheet.sheet_state != "visible":
        return False
    return any(len(row) - row.count(None) > 1 for row in _rows(source, sheet))


def _refuse_uncomputed(source: Source, values: Any, formulas: Any) -> None:
    """Raise if a formula has no saved result, as when a script wrote it. It would read as a gap."""
    rows_of_results = _rows(source, values, values_only=False)
    rows_of_formulas = _rows(source, formulas, values_only=False)
    for results, cells in zip(rows_of_results, rows_of_formulas, strict=True):
        for result, cell in zip(results, cells, strict=True):
            # A formula whose result is empty text has the type "str".
            if cell.data_type == "f" and result.value is None and result.data_type != "str":
                cause = f"the formula in {cell.coordinate} has no saved result"
                raise source.error(cell.row, f"{cause}. Open the workbook and save it again.")
