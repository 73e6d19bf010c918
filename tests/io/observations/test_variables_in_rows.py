import io

import numpy as np
import pytest

from ..grids import ABCD, BY_VARIABLE, COUNTS, DATES, saved

IDS = ["7157", "672", "1956", "4609"]
HEADINGS = ",".join(f"liver {letter}" for letter in "klmnopqr")


@pytest.mark.parametrize(
    ("header", "index", "labels"),
    [
        (f"gene,{HEADINGS}", ABCD, ABCD),
        (f",{HEADINGS}", IDS, IDS),
        (HEADINGS, ABCD, ABCD),
        (f"#OTU ID,{HEADINGS}", IDS, IDS),
        (f"Entrez,{HEADINGS}", IDS, IDS),
        (f",gene,{HEADINGS}", ["0,a", "1,b", "2,c", "3,d"], ABCD),
        (f"Name,Description,{HEADINGS}", [f"{name},na" for name in ABCD], ABCD),
        ("", ABCD, ABCD),
        ("", None, [0, 1, 2, 3]),
        (HEADINGS, None, [0, 1, 2, 3]),
    ],
)
def test_one_variable_a_row(observe, header, index, labels):
    assert observe(saved(header, index, BY_VARIABLE), transpose=True) == (labels, COUNTS)


@pytest.mark.parametrize(
    ("header", "index", "labels", "warning"),
    [
        (
            "Geneid,Chr,Length",
            [f"{x},chr1,80{i}" for i, x in enumerate(ABCD)],
            ABCD,
            "'Chr', 'Length'",
        ),
        ("Nr", IDS, IDS, "column 'Nr' were taken as the rows' names"),
        ("Date", DATES[:4], DATES[:4], "leave out transpose=True"),
    ],
)
def test_doubts_about_one_variable_a_row(observe, header, index, labels, warning):
    with pytest.warns(UserWarning, match=warning):
        assert observe(saved(f"{header},{HEADINGS}", index, BY_VARIABLE), True) == (labels, COUNTS)


def test_a_row_of_gaps_is_no_variable(observe):
    text = saved(f"gene,{HEADINGS}", "abcde", [*BY_VARIABLE, ["NA"] * 8])
    with pytest.warns(UserWarning, match="line 6: .* left out: 'e'"):
        assert observe(text, transpose=True) == (ABCD, COUNTS)


def test_a_column_of_totals_is_no_observation(observe):
    text = saved(f"gene,{HEADINGS},Total", ABCD, [[*row, sum(row)] for row in BY_VARIABLE])
    with pytest.raises(ValueError, match="the column 'Total' sums up"):
        observe(text, transpose=True)


def test_an_array_with_names_for_its_rows(observe):
    file = io.BytesIO()
    np.savez(file, counts=BY_VARIABLE, genes=ABCD)
    assert observe(file.getvalue(), transpose=True) == (ABCD, COUNTS)
    with pytest.warns(UserWarning, match="transpose=True"):
        assert observe(file.getvalue()) == (list(range(8)), BY_VARIABLE)


@pytest.mark.parametrize(
    ("header", "index"),
    [
        (f"Gene Symbol,{HEADINGS}", ABCD),
        (f",{HEADINGS}", [f"ENSG0000{i}" for i in range(4)]),
        (",".join(["", *DATES]), ABCD),
        (f"sample_id,{HEADINGS}", [f"ENSG0000{i}" for i in range(4)]),
        ("", ABCD),
        ("", None),
    ],
)
def test_variables_in_rows_are_pointed_out(observe, header, index):
    with pytest.warns(UserWarning, match="pass transpose=True"):
        assert observe(saved(header, index, BY_VARIABLE))[1] == BY_VARIABLE


@pytest.mark.parametrize(
    ("header", "index"),
    [(f"subject,{HEADINGS}", ABCD), (f"Ticker,{HEADINGS}", DATES[:4]), (HEADINGS, None)],
)
def test_many_named_variables_are_no_sign_of_rows(observe, header, index):
    assert observe(saved(header, index, BY_VARIABLE)) == (HEADINGS.split(","), BY_VARIABLE)


def test_times_of_day_and_participants_are_not_taken_for_variables(observe):
    times = [f"{i // 60:02}:{i % 60:02}" for i in range(1000)]
    assert observe(saved(",a,b,c,d", times, COUNTS * 125))[0] == ABCD
    people = [f"P{i}" for i in range(8)]
    assert observe(saved("participant,day1,day2,day3,day4", people))[1] == COUNTS
