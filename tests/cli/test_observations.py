import json
from pathlib import Path

import networkx as nx
import numpy as np
import pytest


@pytest.fixture
def series(run):
    """Write a, b against c, d, all carried along by a strong market."""
    rng = np.random.default_rng(0)
    market, side = rng.normal(size=(2, 40, 1))
    values = 3 * market + side * [1, 1, -1, -1] + 0.1 * rng.normal(size=(40, 4))
    rows = (f"day {i}," + ",".join(map(str, row)) for i, row in enumerate(values.tolist()))
    Path("series.csv").write_text("Date,a,b,c,d\n" + "\n".join(rows))
    return values


def weights(run, *flags):
    assert run("find", "series.csv", "--observations", "-o", "out.graphml", *flags).status == 0
    return nx.to_numpy_array(nx.read_graphml("out.graphml"), "abcd") + np.eye(4)


def test_pearson_and_spearman(run, series):
    assert weights(run) == pytest.approx(np.corrcoef(series.T))
    ranks = series.argsort(axis=0).argsort(axis=0)
    assert weights(run, "--spearman") == pytest.approx(np.corrcoef(ranks.T))


@pytest.mark.parametrize("method", ["damm", "eo"])
def test_the_sides_show_once_the_market_is_removed(run, series, method):
    flags = ("--observations", "--remove-common", "--json", "--method", method)
    _, out, err = run("find", "series.csv", *flags)
    assert json.loads(out)["communities"] == [["a", "b"], ["c", "d"]]
    assert err.startswith("40 observations of 4 variables\n4 nodes, 6 edges (4 negative)\n")


def test_an_array_of_observations_has_numbered_variables(run, series):
    np.save("series.npy", series)
    out = run("find", "series.npy", "--observations", "--remove-common").out
    assert out == "node,community\n0,0\n1,0\n2,1\n3,1\n"


def test_the_flag_is_named_when_it_is_missing_or_needless(run, series):
    assert "use find --observations" in run("find", "series.csv").error()
    np.savetxt("matrix.txt", np.corrcoef(series.T))
    assert "leave out --observations" in run("find", "matrix.txt", "--observations").err


def test_a_constant_variable_is_named(run):
    Path("flat.csv").write_text("a,b,c\n1,5,2\n4,5,1\n2,5,7")
    assert "'b'" in run("find", "flat.csv", "--observations").error()
