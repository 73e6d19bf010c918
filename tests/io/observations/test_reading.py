import numpy as np
import pytest

from networkx_damm.io import Source, read_variables

from ..grids import ABCD, COUNTS, saved

VALUES = [[1.5, -2], [0.5, 4], [2.5, 3], [7, 1.25], [-1, 0]]


def table(header, index=lambda i: [], delimiter=","):
    rows = [delimiter.join(map(str, [*index(i), *row])) for i, row in enumerate(VALUES)]
    return "\n".join([header, *rows])


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        (table("A,B"), ["A", "B"]),
        (table("Returns, daily, 2024, in %\n\nA,B"), ["A", "B"]),
        (table(""), [0, 1]),
        (table("0,1"), ["0", "1"]),
        (table(",A,B", lambda i: [i]), ["A", "B"]),
        (table("Unnamed: 0,A,B", lambda i: [i]), ["A", "B"]),
        (table('"A" "B"', lambda i: [f'"{i + 1}"'], " "), ["A", "B"]),
        (
            table("Date;A;B", lambda i: [f"0{i + 1}.02.2024"], ";")
            .replace(".5", ",5")
            .replace(".25", ",25"),
            ["A", "B"],
        ),
        (table("Year,Month,A,B", lambda i: [2020 + i // 3, i % 3 + 1]), ["A", "B"]),
        (table("Time (s),A,B", lambda i: [0.72 * i]), ["A", "B"]),
        (table("site,A,B", lambda i: ["vwxyz"[i]]), ["A", "B"]),
        (table("", lambda i: [f"2024-01-0{i + 1}"]), [0, 1]),
    ],
)
def test_dates_and_indices_are_not_variables(save, text, labels):
    _, columns, values = read_variables(Source(str(save(text))))
    assert (list(columns), values.tolist()) == (labels, VALUES)


@pytest.mark.parametrize("index", [lambda i: [10 * i], lambda i: [20240129 + i + 70 * (i > 2)]])
def test_an_index_with_an_odd_heading_is_left_out_aloud(save, index):
    with pytest.warns(UserWarning, match="were left out: 'k'"):
        assert read_variables(Source(str(save(table("k,A,B", index))))).values.tolist() == VALUES


def test_an_empty_column_is_left_out_aloud(save):
    with pytest.warns(UserWarning, match="were left out: 'B'"):
        assert read_variables(Source(str(save("A,B,C\n1,,2\n5,NA,4")))).columns == ["A", "C"]


def test_gaps_in_observations_stay_gaps(save):
    values = read_variables(Source(str(save("A,B,C\n1,NA,2\n,3,4")))).values
    assert np.array_equal(values, [[1, np.nan, 2], [np.nan, 3, 4]], equal_nan=True)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (table("A,B") + "\n1,2x", "line 7: '2x' is not a number"),
        (table("A,B") + "\n1,2,3", "line 7: expected 2 cells"),
        (table("A,A"), "'A' is repeated"),
        (table("day,A,B", lambda i: [f"d{i}"]) + "\nTotal,1,2", "line 7: the row 'Total'"),
        ("source,target,weight\n1,2,3\n2,3,4", "a list of edges"),
        ("day,A\nMon,1\nTue,2", "two or more columns"),
        ("0,1,2\n1,5,2\n4,4,1", "header=True or header=False"),
        ("*Vertices 2", "this is a graph"),
    ],
)
def test_broken_observations(save, text, words):
    with pytest.raises(ValueError, match=words):
        read_variables(Source(str(save(text))))


def numbered(heading, last=False):
    """Two variables, and a column that rises in uneven steps."""
    rows = [(heading, "x", "y"), *((43831 + i * i, i % 3, i % 2) for i in range(8))]
    return "\n".join(",".join(map(str, row[1:] + row[:1] if last else row)) for row in rows)


@pytest.mark.parametrize("heading", ["TradeDate", "respondent_id", "Case ID"])
@pytest.mark.parametrize("last", [False, True])
def test_dates_and_ids_under_longer_headings(save, heading, last):
    assert read_variables(Source(str(save(numbered(heading, last))))).columns == ["x", "y"]


@pytest.mark.parametrize(
    ("text", "warning", "columns"),
    [
        (numbered("Datum"), "'Datum' rises in every row", ["Datum", "x", "y"]),
        ("x,y,SubjectID\n1,2,17\n3,1,12\n2,5,40", "left out: 'SubjectID'", ["x", "y"]),
        ("x,y\n1.5,2\n3,-99.99\n-2,5", "line 3: -99.99 was taken as a value", ["x", "y"]),
    ],
)
def test_doubtful_observations(save, text, warning, columns):
    with pytest.warns(UserWarning, match=warning):
        assert read_variables(Source(str(save(text)))).columns == columns


def test_spaces_after_the_commas_between_whole_numbers(observe):
    assert observe(saved("a,b,c,d", delimiter=", ")) == (ABCD, COUNTS)


def test_a_spreadsheets_error_does_not_begin_a_comment(observe):
    assert str(observe("a,b\n1,2\n#N/A,3\n4,5")[1]) == "[[1.0, 2.0], [nan, 3.0], [4.0, 5.0]]"
