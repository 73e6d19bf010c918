import csv
import io
import json
from pathlib import Path

import networkx as nx
import pytest

FORMULAS = ["=1+1", "+1", "-2", "@SUM(A1)", " =x", "\tx", "＝1", "'=1+1"]
AWKWARD = ["007", "NA", "a,b", 'say "hi"', "a;=b", "#tag", "%", "O'Neil", "Zoë 李", "<&>", "a\nb"]
NAMES = FORMULAS + AWKWARD


@pytest.fixture
def names(run):
    """Write a star of enemies around "hub", whose leaves are friends of "friend"."""
    G = nx.Graph()
    G.add_weighted_edges_from((name, "friend", 1) for name in NAMES)
    G.add_weighted_edges_from((name, "hub", -2.5) for name in NAMES)
    nx.write_graphml_xml(G, "names.graphml")
    return G


def test_formulas_stay_text_in_csv_and_other_names_are_exact(run, names):
    out = run("find", "names.graphml").out
    cells = [row["node"] for row in csv.DictReader(io.StringIO(out))]
    assert sorted(cells) == sorted([*("'" + name for name in FORMULAS), *AWKWARD, "friend", "hub"])
    assert '\n"a;=b",' in out  # Where ";" separates cells, =b would otherwise begin one.


def test_names_are_exact_in_json(run, names):
    assert run("find", "names.graphml", "-o", "out.json")[:2] == (0, "")
    communities = json.loads(Path("out.json").read_bytes())["communities"]
    assert communities == [[node for node in names if node != "hub"], ["hub"]]


def test_graphml_has_the_names_signed_weights_and_communities(run, names):
    run("find", "names.graphml", "-o", "out.graphml")
    G = nx.read_graphml("out.graphml")
    assert nx.utils.edges_equal(G.edges(data=True), names.edges(data=True))
    assert dict(G.nodes(data="community")) == {node: int(node == "hub") for node in names}
    run("find", "ties.csv", "--directed", "-o", "out.graphml")
    assert dict(nx.read_graphml("out.graphml")["Cy"]) == {"Di": {"weight": -2}}


def test_our_csv_serves_as_known(run, names):
    run("find", "names.graphml", "-o", "out.csv")
    status, out, err = run("compare", "names.graphml", "--known", "out.csv", "--seed", "1")
    assert status == 0
    assert err.endswith(f"{len(names)} with a known label; seed 1\n")
    header, *rows = (line.split() for line in out.splitlines())
    assert float(next(row for row in rows if row[0] == "damm")[header.index("overlap")]) == 1


def test_a_name_that_xml_cannot_hold_is_refused(run, no_search):
    Path("bell.csv").write_text("source,target,weight\na\x07b,c,-1\n")
    message = run("find", "bell.csv", "-o", "out.graphml").error()
    assert r"'a\x07b'" in message
    assert ".json" in message
