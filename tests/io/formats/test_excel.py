import datetime
import sys

import pytest

from networkx_damm.io import Source, read_labels, read_variables
from networkx_damm.io.options_and_limits import LIMITS

from ..graphs import AB_BC, ties
from .test_array_files import saved

openpyxl = pytest.importorskip("openpyxl")
EDGES = [["From", "To", "Weight"], ["a", "b", 1.5], ["b", "c", -2]]


def workbook(**sheets):
    book = openpyxl.Workbook()  # Its first sheet stays empty.
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    return saved(book.save)


@pytest.mark.parametrize(
    "rows",
    [
        EDGES,
        [["Table S1. Ties"], [], *([None, *row] for row in EDGES), [], ["# a remark"]],
        [["a ", "b", "1,5"], [], ["b", "c", -2.0]],
        [[*row, note] for row, note in zip(EDGES, [None, None, "ask\nBo"], strict=True)],
        [["Correlations"], [None, *"abc"], ["a", 1], ["b", 1.5, 1], ["c", 0, -2, 1]],
    ],
)
def test_forms_of_one_sheet(read, rows):
    assert ties(read(workbook(ties=rows))) == AB_BC


def test_sheets(read, refused):
    data = workbook(notes=[["Read me"]], nodes=[["id", "age"], ["a", 31]], ties=EDGES)
    refused(data, None, "holds 'nodes', 'ties'.")
    assert ties(read(data, part="Ties")) == ties(read(data, part=2)) == AB_BC


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        ("=1+1", "row 4: the formula in C4 has no saved result"),
        (datetime.date(2024, 5, 1), "row 4: '2024-05-01' is not a number"),
    ],
)
def test_a_bad_cell_is_blamed_by_its_row(read, cell, words):
    with pytest.raises(ValueError, match=words):
        read(workbook(ties=[*EDGES, ["c", "d", cell]]))


def test_a_name_that_became_a_date_is_pointed_out(read):
    with pytest.warns(UserWarning, match="row 4: '2024-09-02' is a date"):
        read(workbook(ties=[*EDGES, ["c", datetime.date(2024, 9, 2), 1]]))


def test_observations_and_labels(save):
    rows = [["When", "A", "B"], *([datetime.date(2024, 1, i), i * i, -i] for i in (1, 2))]
    _, columns, values = read_variables(Source(str(save(workbook(prices=rows)))))
    assert (columns, values.tolist()) == (["A", "B"], [[1, -1], [4, -2]])
    assert read_labels(save(workbook(sides=[["a", 1], [7, 2]])), "a7") == {"a": "1", "7": "2"}


def test_limits_and_the_extra(read, refused, monkeypatch):
    data = workbook(ties=EDGES * 500)
    refused(data[:-99], None, "cut short")
    with monkeypatch.context() as patch:
        patch.setitem(sys.modules, "openpyxl", None)
        with pytest.raises(ImportError, match=r"networkx-damm\[files\]"):
            read(data)
    monkeypatch.setitem(LIMITS, "bytes", 2 * len(data))
    refused(data, None, "bytes, the most")
