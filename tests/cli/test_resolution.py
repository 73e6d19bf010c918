import json
import re
from pathlib import Path

import networkx as nx
import pytest

import networkx_damm as nxd

CLIQUES = [list(map(str, range(first, first + 4))) for first in range(0, 80, 4)]


@pytest.fixture
def ring(run):
    """Write, for two years, so long a ring of cliques that a resolution of 1 pairs them."""
    edges = [f"{u},{v},1" for u, v in nx.ring_of_cliques(20, 4).edges] + ["2,42,-1"]
    Path("ring.csv").write_text("\n".join(["from,to,weight", *edges]))
    rows = (f"{edge},{year}" for year in (1, 2) for edge in edges)
    Path("years.csv").write_text("\n".join(["from,to,weight,year", *rows]))


def told(err):
    return re.search(r"(?m)^auto chose --resolution (\S+)$", err)[1]


@pytest.mark.parametrize(
    "flags",
    ["ring.csv", "ring.csv --measure cpm", "ring.csv --method eo", "years.csv --layer-field year"],
)
def test_passing_back_what_auto_chose_repeats_the_result(run, ring, flags):
    command = ("find", *flags.split(), "--json", "--seed", "1", "--resolution")
    _, out, err = run(*command, "auto")
    found = json.loads(out)
    numbers = [float(number) for number in told(err).split(":")]
    assert found["resolution"] == (numbers[0] if "cpm" in flags else numbers)
    assert run(*command, told(err)).out == out
    last = found["communities"][-1] if "layers" in found else found["communities"]
    assert "eo" in flags or sorted(map(sorted, last)) == sorted(map(sorted, CLIQUES))


def test_auto_is_the_librarys(run, ring):
    out = run("find", "ring.csv", "--json", "--seed", "2", "--resolution", "auto").out
    chosen = nxd.find_resolution(nxd.read_signed_graph("ring.csv"), seed=2)
    assert json.loads(out)["resolution"] == list(chosen)
    assert len(json.loads(run("find", "ring.csv", "--json").out)["communities"]) < 20


def test_an_exact_search_needs_no_seed_to_repeat(run):
    pytest.importorskip("scipy")
    command = ("find", "ties.csv", "--method", "exact", "--json", "--resolution")
    _, out, err = run(*command, "auto")
    assert run(*command, told(err)).out == run(*command, "auto").out == out


def test_compare_tells_its_choice_and_searches_there(run, ring):
    _, out, err = run("compare", "ring.csv", "--resolution", "auto", "--seed", "1")
    assert told(err) == told(run("find", "ring.csv", "--resolution", "auto", "--seed", "1").err)
    assert out.splitlines()[1].split()[:2] == ["damm", "20"]
    own, _ = nxd.find_resolution(nxd.positive_part(nxd.read_signed_graph("ring.csv")), seed=1)
    assert f"for louvain and greedy it chose {own:g}, on the positive edges" in err


def test_advice_on_the_resolution_can_be_typed(run):
    Path("foes.csv").write_text("a,b,1\nb,c,-1\n")
    err = run("find", "foes.csv", "--resolution", "3").err
    assert "--resolution 3:1" in err
    assert "--resolution 3:3" in err
