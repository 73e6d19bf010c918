"""Counters and totals among the observations."""

import numpy as np
import pytest

from tests.io.grids import ABCD, BY_VARIABLE, COUNTS, saved, with_column

SUMS = [69, 62, 105, 83]
SITES = [f"s{i}" for i in range(8)]


@pytest.mark.parametrize("position", [0, 2, 4])
@pytest.mark.parametrize("first", [0, 1, 1990])
def test_a_counter_is_left_out_wherever_it_stands(observe, position, first):
    with pytest.warns(UserWarning, match="left out: 'wave'"):
        assert observe(with_column(position, range(first, first + 8))) == (ABCD, COUNTS)


@pytest.mark.parametrize(
    "column",
    [[1, 2, 4, 5, 6, 9, 10, 11], [1, 2, 3, 4] * 2, [5, 2, 8, 1, 3, 7, 4, 6], range(8, 0, -1)],
)
def test_what_may_be_a_counter_is_kept_aloud(observe, column):
    with pytest.warns(UserWarning, match="'wave' .* taken as a variable"):
        assert observe(with_column(4, column))[0] == [*ABCD, "wave"]


def test_one_of_thousands_of_short_variables_may_rise_by_chance(observe):
    rows = [*BY_VARIABLE * 250, [1, 2, 4, 5, 6, 9, 10, 11]]
    labels, _ = observe(saved("", [f"g{i}" for i in range(1001)], rows), transpose=True)
    assert len(labels) == 1001


@pytest.mark.parametrize("corner", ["rank,gene", "gene,rank"])
def test_a_counter_of_variables_is_no_observation(observe, corner):
    index = [corner.replace("rank", str(i)).replace("gene", x) for i, x in enumerate(ABCD, 1)]
    text = saved(",".join([corner, *(f"S{i}" for i in range(8))]), index, BY_VARIABLE)
    with pytest.warns(UserWarning, match="left out: 'rank'"):
        assert observe(text, transpose=True) == (ABCD, COUNTS)


def test_counters_with_a_gap_or_as_many_as_the_variables(observe):
    pairs = [row[:2] for row in COUNTS * 2]
    rows = [[*pair, i, "" if i == 5 else i] for i, pair in enumerate(pairs)]
    with pytest.warns(UserWarning, match="left out: 'n', 'm'"):
        assert observe(saved("a,b,n,m", rows=rows)) == (["a", "b"], pairs)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (saved("n,site,a,b,c,d", [f"{i},s" for i in range(8)]) + "\n,Total,69,62,105,83", "Total"),
        (saved("site,a,b,c,d", SITES) + "\nMean,8.6,7.8,13.1,10.4\nSD,6,7,9,8", "Mean"),
    ],
)
def test_a_row_of_totals_is_refused_wherever_its_word_stands(observe, text, words):
    with pytest.raises(ValueError, match=f"line 10: the row '{words}' sums up"):
        observe(text)


def test_a_sum_under_another_name_is_pointed_out(observe):
    with pytest.warns(UserWarning, match="line 10: this row is the sum"):
        observe(saved("site,a,b,c,d", [*SITES, "All"], [*COUNTS, SUMS]))
    with pytest.warns(UserWarning, match="column 'score' is the sum"):
        observe(saved("a,b,c,d,score", rows=[[*row, sum(row)] for row in COUNTS]))


def test_average_as_an_answer_is_no_total(observe):
    answers = ["good", "poor"] * 3 + ["average", "good"]
    assert observe(saved("rating,a,b,c,d", answers)) == (ABCD, COUNTS)


def test_long_centred_series_have_no_total(observe):
    values = np.random.default_rng(0).normal(size=(5000, 4))
    rows = (values - values.mean(axis=0)).tolist()
    assert observe(saved("a,b,c,d", rows=rows)) == (ABCD, rows)
