import random
from itertools import permutations

import pytest

from networkx_damm.io import Source
from networkx_damm.io.periods.order import order_periods


def ordered(periods):
    source = Source("ties")
    return order_periods(source, list(periods)), source.held


@pytest.mark.parametrize(
    "text",
    [
        *("-2|0.25|0.5|10", "0,25|0,5|1", "1.25|1.5|1.75", "1e-05|0.001|0.1", "9|10", "10|20|90"),
        *("0.10|0.25|0.5", "00|25|50|75", "01|02|10", "2023.0|2023.25|2023.5|2023.75"),
        *("2023.9|2023.10|2023.11", "2023.9|2023.12|2024.1", "2023.09|2023.10", "1.9|1.10|2.1"),
        *("2023.9|2023.40|2024.2", "1.2.9|1.2.10|1.10.0", "20231231|20240101", "202312|202401"),
        *("98|99|00|01", "99|00", "90|95|00|05", "98-99|99-00|00-01", "1998/99|1999/00|2000/01"),
        *("FY99|FY00|FY10", "'95|'10|'15", "1990s|2000s", "1990-1994|1995-1999", "1-5|6-10|11-15"),
        *("week1|week2|week10", "wave 2|Wave 10", "wave-1|wave-2|wave-10", "t-2|t-1|t0|t+1"),
        *("day -7|day 0|day 14", "T1|T1.5|T2", "dose 0.25|dose 0.5", "S1E9|S1E10|S2E1"),
        *(
            "(-5.0, 0.25]|(0.25, 0.5]|(0.5, 10.0]",
            "1st|2nd|3rd|10th",
            "99th Congress|100th Congress",
        ),
        *("Jan|Feb|Mar|Apr", "Jan|Feb", "JULY|August|Sept.", "Mon|Tues|Wednesday|Thu"),
        *("Nov 2023|January 2024|Feb 2024", "2023-Dec|2024-Jan|2024-Apr", "Nov-23|Jan-24|Nov-24"),
        *("Dec-99|Jan-00|Feb-00", "2023M9|2023M10|2024M1", "11/2023|1/2024", "112023|012024"),
        *("2023-12|2024-1|2024-10", "2023-12-31|2024-01-02|2024-02-01", "31122023|15012024"),
        *("2 Nov 2023|15 Jan 2024|1 Feb 2024", "Nov 2, 2023|January 15th, 2024|Feb 1, 2024"),
        *("02NOV2023|15JAN2024|01FEB2024", "02-Nov-23|15-Jan-24|01-Feb-24", "5 Jan|20 Jan|1 Feb"),
        *("Fri, 5 Jan 2024|Mon, 8 Jan 2024|Thu, 1 Feb 2024", "Jan 5|Jan 20|Feb 1"),
        *("12/15/2023|1/15/2024", "1/15/2024|2/1/2024", "15/1/2024|1/2/2024", "1/1/2024|2/1/2024"),
        *("02.01.2024|01.02.2024", "12/31/99|1/1/00", "15/01/24|01/02/24", "1/20|2/5|3/1"),
        *("2023-12-31|1/15/2024|1 Feb 2024", "2024-01-01|2024-01-01 09:30:00|2024-01-02"),
        *("2024-01-01T23:00:00Z|2024-01-02T01:00:00Z", "12:15 AM|9:30 AM|12:00 PM|1:00 PM"),
        *("1/15/2024 9:00 AM|1/15/2024 1:00 PM|1/16/2024 8:00 AM", "9am|1pm", "9:30|10:00"),
        *("2023-12-25/2023-12-31|2024-01-01/2024-01-07", "Oct-Dec 2023|Jan-Mar 2024|Apr-Jun 2024"),
        *(
            "Q1|Q2|Q4",
            "Q3 2023|Q4 2023|Q1 2024",
            "2023Q4|2024Q1",
            "4Q23|1Q24|2Q24",
            "4Q2023|1Q2024",
        ),
        *("Q4'99|Q1'00", "Q4-23|Q1-24", "Q4 FY23|Q1 FY24", "99Q4|00Q1", "H2 2023|H1 2024"),
        *("2023-W52|2024-W01", "week 52 2023|week 1 2024", "Fall 2023|Spring 2024|Fall 2024"),
        *("phase I|phase IV|phase V|phase IX", "A|B|C", "1a|1b|2a", "first|second|third|fourth"),
        *("v1.9|v1.10|v2.0", "v0.9|v0.10", "E9.5|E10.25|E10.5"),
        "2024-10-27 02:30:00+02:00|2024-10-27 02:00:00+01:00",
        *("-.5|.25|.5|1", "t0_pre|t3_post|t12_late", "w1d10|w2d1", "1h 30min|2h"),
        *("2024-03-10 00:00 EST|2024-03-10 01:00 EST|2024-03-10 03:00 EDT", "Jan|JUN"),
        *("1_pre|2_during|3_after", "2019 before|2021 after", "1 week|2 weeks|10 weeks"),
        *("12 h|2 days|6 months|1 year", "day 3|week 2|month 1", "week 1 day 7|week 2 day 1"),
    ],
)
def test_what_has_one_order_is_sorted_from_any_order(text):
    periods = text.split("|")
    assert ordered(periods) == (periods, [])
    for shuffled in permutations(periods):
        assert ordered(shuffled)[0] == periods


@pytest.mark.parametrize(
    "text", ["1999|2001|2010", "0|9|10|115", "2023-12-31|2024-01-01T09:00|2024-01-01 10:00:00"]
)
def test_years_counts_and_full_dates_are_sorted_in_silence(text):
    periods = text.split("|")
    assert ordered(periods[::-1]) == (periods, [])


@pytest.mark.parametrize(
    "text",
    [
        *("t-3|t-2|t-1", "22:00|23:00|00:00", "19-11-01|19-12-01|20-01-01", "123009|123109|010110"),
        *("2300|100|200", "week10|week2", "Feb|Jan", "2024-02|2024-01"),
    ],
)
def test_any_other_change_of_the_files_order_is_told_and_can_be_undone(text):
    periods = text.split("|")
    order, (warning,) = ordered(periods)
    assert f"{order[0]!r}, {order[1]!r}" in warning
    assert "layer_order" in warning
    assert order_periods(Source("ties", layer_order=periods), periods) == periods


@pytest.mark.parametrize(
    "text",
    [
        *("pre|post", "post|pre", "low|mid|high", "baseline|week 4|week 12", "L|M|H"),
        *("100 BC|50 BC", "v1.2|v1.11", "3 days before|2 days before"),
        *("2020|2021|all", "pre 1|pre 2|post 1", "2020 pre|2020 post", "500 mg|1 g"),
        *("2/1/2024|1/2/2024", "23/01/05|23/12/01", "Jan 23|Feb 23|Jan 24", "12/23|01/24|01/23"),
        *("5 Mai 2023|1 Okt 2023", "2 Mai|1 Okt 2023", "Winter 2024|Spring 2024", "500|1,000"),
        *("Nov|Dec|Jan|Feb", "Dec|Jan", "Sun|Mon|Tue", "20 Dec|5 Jan", "51|52|1|2", "11|12|1"),
        *("Jul|Aug|Sep|Oct|Nov|Dec|Jan|Feb|Mar|Apr|May|Jun", "90|05|10", "2023.5|2023.26"),
    ],
)
def test_anything_else_keeps_the_files_order_and_says_so(text):
    periods = text.split("|")
    order, (warning,) = ordered(periods)
    assert order == periods
    assert f"the file's was kept: {periods[0]!r}, {periods[1]!r}" in warning
    assert "layer_order" in warning


def test_a_whole_year_of_months_in_the_order_of_the_alphabet():
    months = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]
    assert ordered(sorted(months))[0] == months


@pytest.mark.parametrize("twins", [("1", "01"), ("Jan 2024", "January 2024"), ("pre", "Pre")])
def test_two_spellings_of_one_period_are_pointed_out(twins):
    order, (warning,) = ordered(twins)
    assert order == list(twins)
    assert "{!r} and {!r} were kept as two layers".format(*twins) in warning


def test_odd_names_lose_no_period():
    rng = random.Random(0)
    pieces = [*"0129-./,:' qhwtae²½٣", "12", "00", "99", "2023", "jan", "may", "pm", "9" * 5000]
    for _ in range(2000):
        shape = rng.choices(pieces, k=rng.randint(1, 5))
        names = {"".join(rng.choice([p, p, rng.choice(pieces)]) for p in shape) for _ in range(3)}
        assert sorted(ordered(sorted(names))[0]) == sorted(names)


def test_a_listed_order_may_differ_in_case():
    assert order_periods(Source("ties", layer_order=["pre", "Post"]), ["Post", "Pre"]) == [
        "Pre",
        "Post",
    ]


@pytest.mark.parametrize(
    ("wanted", "words"),
    [
        ("a,b,x", "has 'x', which the file does not"),
        ("a,b,a,c", "repeats 'a'"),
        ("a,c", "lacks 'b'"),
    ],
)
def test_a_listed_order_must_name_each_period_once(wanted, words):
    with pytest.raises(ValueError, match=f"layer_order {words}.*'a', 'b', 'c'"):
        order_periods(Source("ties", layer_order=wanted.split(",")), ["a", "b", "c"])
