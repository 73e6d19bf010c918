"""Excel's .xlsx workbooks, through openpyxl."""

import io
from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from typing import Any

from ..._support.extras import require
from ..options_and_limits import Source, parsing
from ..tables.rows import TextTable, table_of
from ..text.decoding import zip_members


def read_workbook(source: Source, data: bytes) -> TextTable:
    zip_members(source, data)
    openpyxl = require("openpyxl", "Reading a workbook", "files")
    source = replace(source, place="row")

    def opened(data_only: bool) -> Any:
        book = openpyxl.load_workbook(io.BytesIO(data), True, data_only=data_only, keep_links=False)
        return closing(book)

    with parsing(source, "openpyxl"), opened(data_only=True) as book:
        sheets = [
            sheet
            for sheet in book.worksheets
            if sheet.title == source.part
            or (sheet.sheet_state == "visible" and _has_columns(source, sheet))
        ] or book.worksheets
        sheet = sheets[source.choose("sheet", [sheet.title for sheet in sheets])]
        rows = list(_rows(source, sheet))
        if any(None in row for row in rows):
            with opened(data_only=False) as formulas:
                _refuse_uncomputed(source, sheet, formulas[sheet.title])
    return table_of(source, rows)


def _rows(source: Source, sheet: Any, values_only: bool = True) -> Iterator[tuple[Any, ...]]:
    sheet.reset_dimensions()  # Some programs write a wrong size, which would cut the sheet short.
    cells = 0
    for number, row in enumerate(sheet.iter_rows(values_only=values_only), 1):
        cells += len(row)
        source.limit(cells, "cells", number)
        source.limit(number, "lines")
        source.report(0.7 * cells / (cells + 1_000_000))  # So the end cannot be known.
        yield row


def _has_columns(source: Source, sheet: Any) -> bool:
    """Tell a table from an empty sheet, or from one of remarks."""
    return any(len(row) - row.count(None) > 1 for row in _rows(source, sheet))


def _refuse_uncomputed(source: Source, values: Any, formulas: Any) -> None:
    """A workbook that a script wrote has formulas but not their results, which read as gaps."""
    for pair in zip(_rows(source, values, False), _rows(source, formulas, False), strict=True):
        for result, cell in zip(*pair, strict=True):
            # A formula whose result is empty text has the type "str".
            if cell.data_type == "f" and result.value is None and result.data_type != "str":
                cause = f"the formula in {cell.coordinate} has no saved result"
                raise source.error(cell.row, f"{cause}. Open the workbook and save it again.")
