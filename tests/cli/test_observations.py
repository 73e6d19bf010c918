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
    for diagonal in 0, 1:
        np.savetxt("matrix.txt", np.corrcoef(series.T) - (1 - diagonal) * np.eye(4))
        err = run("find", "matrix.txt", "--observations").err
        assert err.count("the table is symmetric") == 1
        assert "leave out --observations" in err


def test_a_constant_variable_is_named(run):
    Path("flat.csv").write_text("a,b,c\n1,5,2\n4,5,1\n2,5,7")
    assert "'b'" in run("find", "flat.csv", "--observations").error()


def test_skip_undefined_leaves_a_constant_variable_alone(run):
    Path("flat.csv").write_text("a,b,c,d\n1,5,2,9\n4,5,6,1\n2,5,3,7")
    assert "pass --skip-undefined to" in run("find", "flat.csv", "--observations").error()
    _, out, err = run("find", "flat.csv", "--observations", "--skip-undefined", "--json")
    assert sorted(json.loads(out)["communities"]) == [["a", "c"], ["b"], ["d"]]
    assert "no edge (3 of 6). For example, variable 'b' is constant" in err


def save(values, headings="a,b,c,d"):
    np.savetxt("series.csv", values, delimiter=",", header=headings, comments="")


def test_transpose_takes_the_rows_for_variables(run, series):
    rows = (f"{name},{','.join(map(str, row))}" for name, row in zip("abcd", series.T, strict=True))
    Path("series.csv").write_text("\n".join(["gene" + "".join(f",s{i}" for i in range(40)), *rows]))
    assert weights(run, "--transpose") == pytest.approx(np.corrcoef(series.T))
    assert "--transpose" in run("find", "series.csv", "--observations").err


def test_returns_are_differences_of_logarithms_and_none_spans_a_gap(run, series):
    prices = 100 * np.exp(np.vstack([np.zeros(4), series / 100]).cumsum(axis=0))
    save(prices)
    assert weights(run, "--returns") == pytest.approx(np.corrcoef(series.T))
    prices[5, 0] = np.nan
    save(prices)
    shared = np.delete(series, [4, 5], axis=0)
    assert weights(run, "--returns")[0] == pytest.approx(np.corrcoef(shared.T)[0])


@pytest.mark.parametrize("command", ["find", "compare"])
def test_prices_get_a_warning_that_names_the_flag(run, command):
    save(100 * np.exp(np.random.default_rng(0).normal(0, 0.01, (200, 4)).cumsum(axis=0)))
    assert "logarithms, pass --returns.\n" in run(command, "series.csv", "--observations").err
    status, _, err = run(command, "series.csv", "--observations", "--returns")
    assert status == 0
    assert err.startswith("200 observations of 4 variables, which give 199 returns each\n")


@pytest.mark.parametrize(("price", "fix"), [(0, "write NA"), (-2.5, "leave out --returns")])
def test_returns_need_positive_values(run, series, price, fix):
    prices = np.exp(series)
    prices[6, 2] = price
    save(prices)
    message = run("find", "series.csv", "--observations", "--returns").error()
    assert f"variable 'c' is {price} in observation 7 (1 such value in all)" in message
    assert fix in message


@pytest.mark.parametrize(
    ("rows", "flags", "words"),
    [
        ("1,5,2 4,5,1 2,5,7", "", "Drop all such (1 here)."),
        ("1,5,2 4,6,1", "", "the table has"),
        ("1,5,2 4,6,1 3,2,2", "--returns", "--returns needs 4 observations"),
        ("1,,2 4,,1 3,2,2 ,1,7 ,8,3", "", "needs at least 3. Drop one."),
        ("1,2,3 4,8,12 3,6,9", "--remove-common", "--remove-common leaves nothing"),
        ("1,5,2 4,6,1 3,2,2", "--window 4", "--window 4 is wider than the 3 observations"),
        (
            "1,2,2 4,6,1 3,2,5 7,5,2 2,5,9 8,5,3",
            "--window 3",
            "in the window of rows 4-6, variable 'b' is constant",
        ),
    ],
)
def test_errors_are_in_the_commands_terms(run, rows, flags, words):
    Path("series.csv").write_text("\n".join(["a,b,c", *rows.split()]))
    assert words in run("find", "series.csv", "--observations", *flags.split()).error()


@pytest.mark.parametrize(
    ("limit", "value", "words"),
    [
        ("table.MAX_VARIABLES", 3, "leave out --transpose, or"),
        ("windows.MAX_CELLS", 32, "Use a --step of 16 or more"),
        ("windows.MAX_CELLS", 15, "Leave out --window"),
    ],
)
def test_limits_name_flags(run, series, monkeypatch, limit, value, words):
    monkeypatch.setattr(f"networkx_damm.correlations.{limit}", value)
    assert words in run("find", "series.csv", "--observations", "--window", "10").error()


def test_each_window_is_a_layer_named_by_its_rows(run, series):
    flags = ("--observations", "--window", "15", "--step", "12", "-o", "out.graphml")
    assert "no whole window holds the last 1 row\n" in run("find", "series.csv", *flags).err
    edges = nx.read_graphml("out.graphml")["a"]["c"].values()
    assert {edge["layer"]: edge["weight"] for edge in edges} == {
        f"rows {first}-{last}": pytest.approx(np.corrcoef(series[first - 1 : last].T)[0, 2])
        for first, last in [(1, 15), (13, 27), (25, 39)]
    }


def test_a_window_of_returns_is_named_by_the_rows_of_its_prices(run, series):
    save(np.exp(series))
    out = run("find", "series.csv", "--observations", "--returns", "--window", "13", "--json").out
    assert json.loads(out)["layers"] == ["rows 1-14", "rows 14-27", "rows 27-40"]


@pytest.mark.parametrize("transpose", [False, True])
def test_windows_are_named_by_the_tables_dates(run, series, transpose):
    dates = np.arange("2024-01-01", "2024-02-10", dtype="datetime64[D]").astype(str)
    cells = np.vstack([["", *"abcd"], np.column_stack([dates, series[:, :4].astype(str)])])
    np.savetxt("dated.csv", cells.T if transpose else cells, "%s", ",")
    flags = ["--observations", "--window", "20", "--json", *["--transpose"] * transpose]
    layers = json.loads(run("find", "dated.csv", *flags).out)["layers"]
    assert layers == ["2024-01-01..2024-01-20", "2024-01-21..2024-02-09"]


def test_correlations_are_drawn_as_a_heat_map(run, series):
    pytest.importorskip("matplotlib")
    assert run("find", "series.csv", "--observations", "--plot", "out.svg").status == 0
    assert "<!-- correlation -->" in Path("out.svg").read_text()


def test_returns_and_windows_follow_the_dates(run, series):
    dates = np.arange("2024-01-01", "2024-02-10", dtype="datetime64[D]").astype(str)
    rows = np.column_stack([dates, np.exp(series).astype(str)])
    shuffled = np.random.default_rng(0).permutation(rows)
    np.savetxt("series.csv", shuffled, "%s", ",", header="day,a,b,c,d", comments="")
    assert weights(run, "--returns") == pytest.approx(np.corrcoef(np.diff(series, axis=0).T))
    _, out, err = run("find", "series.csv", "--observations", "--window", "20", "--json")
    assert json.loads(out)["layers"] == ["2024-01-01..2024-01-20", "2024-01-21..2024-02-09"]
    assert "put in the order of their dates" in err


@pytest.mark.parametrize(
    ("codes", "first", "second"),
    [("99,.a", "99.0", ".A"), ("-9,-8", "-9", "-8"), ("inf", "inf", "")],
)
def test_missing_names_the_cells_that_have_no_value(run, series, codes, first, second):
    cells = series.astype(str)
    cells[0, 0], cells[1:30, 0] = first, second
    np.savetxt("series.csv", cells, "%s", ",", header="a,b,c,d", comments="")
    found = weights(run, "--missing", codes)
    assert found[0] == pytest.approx(np.corrcoef(series[30:].T)[0])
    assert found[1:, 1:] == pytest.approx(np.corrcoef(series.T)[1:, 1:])


def test_missing_applies_to_arrays_codes_and_weights_but_not_to_names(run):
    def edges(*flags):
        assert run("find", "-o", "out.graphml", *flags).status == 0
        return list(nx.read_graphml("out.graphml").edges(data="weight"))

    opposed = [("0", "1", pytest.approx(-1))]
    np.save("gaps.npy", np.array([[1, 6], [2, 4], [-99.99, 9], [4, 0]], "float32"))
    assert edges("gaps.npy", "--observations", "--missing", "-99.99") == opposed
    Path("votes.csv").write_text("0,1\n1,6\n6,1\n9,1\n1,6")
    flags = "--observations --header --signs 1=1,6=-1 --missing 9"
    assert edges("votes.csv", *flags.split()) == opposed
    Path("ties.csv").write_text("source,target,weight\n99,b,-2\nb,c,99")
    assert edges("ties.csv", "--missing", "99") == [("99", "b", -2)]


@pytest.mark.parametrize("count", [1, 30])
def test_a_code_among_numbers_is_told_the_flag_that_reads_it(run, series, count):
    cells = series.astype(str)
    cells[2 : 2 + count, 1] = ".a"
    np.savetxt("series.csv", cells, "%s", ",", header="a,b,c,d", comments="")
    err = run("find", "series.csv", "--observations").err
    assert "or pass --missing" in err
    assert "--signs" not in err


def test_samples_sorted_by_condition_are_not_told_to_take_returns_regardless(run):
    conditions = np.repeat([0, 5, 10], 10)[:, None]
    save(conditions + np.random.default_rng(0).normal(size=(30, 4)))
    assert "If the rows are only sorted" in run("find", "series.csv", "--observations").err
