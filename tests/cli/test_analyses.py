import csv
import io
import json
import re
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import networkx_damm as nxd

from ..tables import grouped, nested

FIND = ("find", "table.csv", "--observations", "--seed", "1")
QUICK = {"seed": 1, "effort": 0.1}


@pytest.fixture
def find(run):
    def find(table, *flags):
        """Return the table's correlations, and the outcome of the command."""
        names = [f"v{column}" for column in range(table.shape[1])]
        np.savetxt("table.csv", table, delimiter=",", header=",".join(names), comments="")
        outcome = run(*FIND, "--effort", "0.1", *flags)
        assert outcome.status == 0, outcome.err
        return nxd.correlate(table, names), outcome

    return find


def columns(text):
    return {heading: cells for heading, *cells in zip(*csv.reader(io.StringIO(text)), strict=True)}


def scales():
    """Return two scales with reversed items, and three variables with no correlation at all."""
    rng = np.random.default_rng(1)
    items = grouped(rng, 2, 5, 0.7, 100) * np.tile([1, 1, 1, -1, -1], 2)
    basis, _ = np.linalg.qr(np.c_[np.ones(100), items, rng.normal(size=(100, 3))])
    return np.c_[items, basis[:, -3:]]


def test_the_unsigned_measure_writes_loadings(find):
    C, outcome = find(scales()[:, :10], "--measure", "unsigned")
    found = columns(outcome.out)
    assert list(found) == ["node", "community", "loading"]
    assert found["community"] == list("0000011111")
    expected = nxd.node_loadings(C, found["community"])
    assert list(map(float, found["loading"])) == pytest.approx(list(expected.values()))


def test_layers_get_loadings_too(find):
    found = columns(find(scales()[:, :10], "--measure", "unsigned", "--window", "50")[1].out)
    assert list(found) == ["node", "community", "layer", "loading"]
    assert np.sign(list(map(float, found["loading"]))).tolist() == [1, 1, 1, -1, -1] * 4


def test_unrelated_variables_are_blank_in_every_format(find):
    flags = ("--measure", "unsigned", "--drop-unrelated", "--resample", "2")
    _, outcome = find(scales(), *flags)
    found = columns(outcome.out)
    assert found["community"] == [*"0000011111", "", "", ""]
    assert found["loading"][10:] == found["stability"][10:] == [""] * 3
    assert "left out 3 unrelated variables" in outcome.err
    result = json.loads(find(scales(), *flags, "--json")[1].out)
    assert result["unrelated"] == ["v10", "v11", "v12"]
    assert result["stability"] == {f"v{column}": 1 for column in range(10)}
    find(scales(), *flags, "-o", "out.graphml")
    nodes = nx.read_graphml("out.graphml").nodes
    assert (set(nodes["v9"]), nodes["v10"]) == ({"community", "loading", "stability"}, {})


@pytest.mark.parametrize("first", [0, 10])
def test_known_labels_and_a_picture_go_with_dropped_variables(find, first):
    pytest.importorskip("matplotlib")
    Path("known.csv").write_text("node,label\nv0,calm\nv1,calm\nv2,tense\n")
    flags = ("--drop-unrelated", "--known", "known.csv", "--plot", "out.png")
    _, outcome = find(scales()[:, first:], *flags)
    assert ("every community is blank" if first else "calm") in outcome.err
    assert Path("out.png").read_bytes().startswith(b"\x89PNG")


def test_nested_writes_the_librarys_levels(find):
    table = nested(np.random.default_rng(1), 2, 3, 5, 300)
    C, outcome = find(table, "--nested")
    levels, found = nxd.nested_communities(C, **QUICK), columns(outcome.out)
    assert list(found) == ["node", "level_1", "level_2"]
    for heading, level in zip(("level_1", "level_2"), levels, strict=True):
        assert list(map(int, found[heading])) == list(nxd.membership(C, level).values())
    assert "communities at each level: 2, 6" in outcome.err
    result = json.loads(find(table, "--nested", "--json")[1].out)
    assert [list(map(set, level)) for level in result["levels"]] == levels


def test_resample_writes_the_librarys_stability_and_counts_the_communities(find):
    C, outcome = find(
        np.random.default_rng(1).normal(size=(30, 12)), "--resample", "6", "--workers", "2"
    )
    samples = nxd.sample_partitions(C, resample=True, runs=6, **QUICK)
    expected = nxd.node_stability(nxd.damm_communities(C, **QUICK), samples)
    found = columns(outcome.out)
    assert dict(zip(found["node"], map(float, found["stability"]), strict=True)) == expected
    counts = re.findall(r"(\d+) gave (\d+)", outcome.err)
    assert sorted(int(k) for times, k in counts for _ in range(int(times))) == sorted(
        map(len, samples)
    )
    assert "warning" not in outcome.err


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--drop-unrelated", "--drop-unrelated needs --observations"),
        ("--nested --resolution 1", "Leave out --resolution"),
        ("--nested --communities 2", "--nested cannot use --communities"),
        ("--nested --method eo", "--method eo cannot use --nested"),
        ("--resample 0", "--resample must be a whole number"),
        ("--resample 5 --layer-field year", "--resample cannot use --layer-field"),
    ],
)
def test_flags_that_cannot_go_together(run, no_search, flags, message):
    assert message in run("find", "ties.csv", *flags.split()).error(2)
