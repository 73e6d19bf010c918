import csv
import gzip
import math

import networkx as nx
import numpy as np
import pytest

import networkx_damm as nxd
from networkx_damm.resolutions.find import _Scan
from tests.support import NO_PAIR, SIGNED_MEASURES, random_graph, signed

QUICK = {"effort": 0.02, "seed": 1}


def hierarchy(unit=1):
    """Two hostile camps, each of two cliques of four."""
    return signed(
        (u, v, unit * (8 if u // 4 == v // 4 else 2 if u // 8 == v // 8 else -3))
        for u, v in nx.complete_graph(16).edges
    )


@pytest.mark.parametrize("measure", SIGNED_MEASURES)
@pytest.mark.parametrize("size", [8, 4])
def test_each_level_of_a_hierarchy_is_found(measure, size):
    G, options = hierarchy(), {"measure": measure, **QUICK}
    resolution = nxd.find_resolution(G, 16 // size, **options)
    assert type(resolution) is float if measure in NO_PAIR else resolution[1:] == (1,)
    level = [set(range(first, first + size)) for first in range(0, 16, size)]
    assert nxd.damm_communities(G, resolution=resolution, **options) == level


@pytest.mark.parametrize("unit", [1, 1e-200, 1e200])
@pytest.mark.parametrize("wanted", [4, 5, 9])
def test_the_answer_is_in_the_middle_of_the_nearest_range(unit, wanted):
    # The cliques are best from a resolution of 2 to one of 8, where they fall wholly apart.
    resolution = nxd.find_resolution(hierarchy(unit), wanted, measure="cpm", **QUICK)
    assert resolution / unit == pytest.approx(4, rel=0.1)


@pytest.mark.parametrize(("wanted", "low", "high"), [(1, 0.5, 1.5), (16, 12, 24)])
def test_a_range_with_one_end_gives_an_answer_near_that_end(wanted, low, high):
    assert low < nxd.find_resolution(hierarchy(), wanted, measure="cpm", **QUICK) < high


@pytest.mark.parametrize("wanted", [5, 8, 12])
def test_the_same_seed_finds_that_count_again_though_searches_are_weak(wanted):
    G, options = random_graph(3, n=40), {"effort": 0.001, "seed": 2}
    resolution = nxd.find_resolution(G, wanted, **options)
    assert abs(len(nxd.damm_communities(G, resolution=resolution, **options)) - wanted) <= 1


@pytest.mark.parametrize("wanted", [1, 2, 7, 50, 100])
def test_a_scan_needs_few_searches_even_if_the_count_wavers(wanted):
    def count_at(resolution):
        return int(np.clip(5 * resolution**0.7 + math.sin(1000 * resolution), 1, 100))

    scan = _Scan(count_at, wanted, most=100, usual=1)
    assert count_at(scan.middle()) == wanted
    assert len(scan.counts) < 25


@pytest.mark.parametrize(("measure", "expected"), [("damm", (1, 1)), ("cpm", 1)])
def test_a_graph_with_no_weight_gets_the_default(measure, expected):
    assert nxd.find_resolution(nx.empty_graph(3), 2, measure=measure) == expected


@pytest.mark.parametrize(
    ("wanted", "error", "message"),
    [
        (0, ValueError, "n_communities must be a whole number"),
        ("weight", TypeError, "n_communities must be a whole number"),
        (4, ValueError, "more than the graph's 3 nodes"),
    ],
)
def test_a_count_that_cannot_be_is_refused(wanted, error, message):
    with pytest.raises(error, match=message):
        nxd.find_resolution(nx.path_graph(3), wanted)


@pytest.mark.compiled
def test_ten_communities_of_stocks_are_like_their_sectors(data):
    with gzip.open(data / "series" / "sp500_prices.csv.gz", "rt") as file:
        tickers, *prices = csv.reader(file)
    with open(data / "labels" / "sp500_prices.csv") as file:
        sectors = dict(list(csv.reader(file))[1:])
    returns = np.diff(np.log(np.array(prices, dtype=float)), axis=0)
    C = nxd.correlate(returns, tickers, remove_common=True)
    found = nxd.damm_communities(C, resolution=nxd.find_resolution(C, 10, seed=1), seed=1)
    assert 9 <= len(found) <= 11
    assert nxd.communal_overlap(sectors, found) >= 0.44
