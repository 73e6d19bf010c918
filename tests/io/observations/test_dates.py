import datetime as dt

import pytest

from networkx_damm.io import Source, read_variables

from ..grids import COUNTS, DATES, saved

DAYS = [dt.date(2023, 11, 28) + dt.timedelta(35 * i) for i in range(8)]
NEWEST_FIRST, SHUFFLED = [7, 6, 5, 4, 3, 2, 1, 0], [3, 0, 7, 5, 1, 6, 2, 4]


@pytest.fixture
def in_time(save):
    def in_time(text, transpose=False):
        rows, _, values = read_variables(Source(str(save(text))), transpose, in_time=True)
        return list(rows), values.tolist()

    return in_time


def table(dates, order=range(8)):
    return saved("date,a,b,c,d", [dates[i] for i in order], [COUNTS[i] for i in order])


@pytest.mark.parametrize("order", [NEWEST_FIRST, SHUFFLED])
@pytest.mark.parametrize(
    "form", ["%Y-%m-%d", "%m/%d/%Y", "%d.%m.%y", "%d %b %Y", "%d%b%Y", "%Y%m%d", "%Y-%m-%d 16:00"]
)
def test_rows_are_put_in_the_order_of_their_dates_aloud(in_time, form, order):
    dates = [day.strftime(form) for day in DAYS]
    assert in_time(table(dates))[1] == COUNTS
    with pytest.warns(UserWarning, match=f"order of their dates, from '{dates[0]}' to"):
        assert in_time(table(dates, order))[1] == COUNTS


def test_the_dates_may_be_the_last_column_or_the_headings(in_time):
    rows = [[*COUNTS[i], DATES[i]] for i in SHUFFLED]
    with pytest.warns(UserWarning, match="order of their dates"):
        assert in_time(saved("a,b,c,d,date", rows=rows))[1] == COUNTS
    *values, dates = zip(*rows, strict=True)
    with pytest.warns(UserWarning, match="order of their dates"):
        assert in_time(saved(",".join(["", *dates]), "abcd", values), True) == (DATES, COUNTS)


def test_rows_stay_where_their_order_does_not_matter(observe):
    assert observe(table(DATES, SHUFFLED))[1] == [COUNTS[i] for i in SHUFFLED]


def test_a_file_that_is_in_order_by_a_rare_reading_is_left_alone(in_time):
    dates = [f"19-{month:02}-01" for month in range(6, 13)] + ["20-01-01"]
    assert in_time(table(dates)) == (dates, COUNTS)


@pytest.mark.parametrize("order", [range(8), NEWEST_FIRST, [2, 0, 1, 7, 3, 6, 5, 4]])
def test_a_repeated_date_is_named(in_time, order):
    with pytest.warns(UserWarning, match="same date|order of their") as caught:
        assert in_time(table([*DATES[:3], *DATES[2:7]], order))[1] == COUNTS
    assert "the same date: '2024-01-03'." in str(caught[0].message)


def test_dates_that_could_be_in_two_orders_are_left_aloud(in_time):
    dates = [f"{first}/{second}/2024" for first in (1, 2) for second in (1, 2, 3, 4)]
    with pytest.warns(UserWarning, match="do not settle the order"):
        assert in_time(table(dates, SHUFFLED))[1] == [COUNTS[i] for i in SHUFFLED]


def test_a_row_with_no_date_is_refused_only_if_others_must_move(in_time):
    dates = [*DATES[:4], "unknown", *DATES[5:]]
    assert in_time(table(dates))[1] == COUNTS
    with pytest.raises(ValueError, match="'unknown' is no date"):
        in_time(table(dates, SHUFFLED))


def test_numbers_that_could_be_times_are_pointed_out_unless_they_rise(in_time):
    days = [str(45290 + 3 * i) for i in range(8)]
    assert in_time(table(days))[1] == COUNTS
    with pytest.warns(UserWarning, match="numbered '45311', .* If those numbers are times"):
        assert in_time(table(days, NEWEST_FIRST))[1] == COUNTS[::-1]
