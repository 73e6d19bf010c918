import csv
import io
import json
from pathlib import Path

import networkx as nx
import pytest

import networkx_damm as nxd

# Cy leaves Ana and Bo for Di, and Ed comes late.
YEARS = {
    "10": [("Ana", "Bo", 5), ("Cy", "Di", 5), ("Di", "Ed", 5), ("Ana", "Cy", -5), ("Bo", "Di", -5)],
    "9": [("Ana", "Bo", 5), ("Bo", "Cy", 5), ("Ana", "Cy", 5), ("Ana", "Di", -5), ("Cy", "Di", -5)],
}


@pytest.fixture
def find(run):
    rows = (f"{year},{u},{v},{w}\n" for year, edges in YEARS.items() for u, v, w in edges)
    Path("years.csv").write_text("year,source,target,weight\n" + "".join(rows))
    return lambda *flags: run("find", "years.csv", "--layer-field", "year", *flags)


def test_csv_has_a_row_for_each_node_in_each_layer(find):
    status, out, err = find()
    rows = list(csv.DictReader(io.StringIO(out)))
    assert (status, list(rows[0])) == (0, ["node", "community", "layer"])
    assert [row["layer"] for row in rows] == ["9"] * 4 + ["10"] * 5
    side = {(row["node"], row["layer"]): row["community"] for row in rows}
    assert side["Cy", "9"] == side["Ana", "9"] == side["Ana", "10"]
    assert side["Cy", "10"] == side["Di", "10"] == side["Di", "9"] != side["Ana", "9"]
    assert err.startswith("2 layers from 9 to 10: 5 nodes, 10 edges (4 negative)\n2 communities")


def test_json_has_the_layers_the_coupling_and_the_score(find):
    found = json.loads(find("--json", "--coupling", "1000", "--measure", "gomez").out)
    assert (found["layers"], found["coupling"]) == (["9", "10"], 1000)
    first, second = found["communities"]
    assert all(set(before) <= set(after) for before, after in zip(first, second, strict=True))
    layers = [nx.Graph((u, v, {"weight": w}) for u, v, w in YEARS[year]) for year in ("9", "10")]
    score = nxd.layered_modularity(layers, found["communities"], coupling=1000, measure="gomez")
    assert found["score"] == pytest.approx(score)


def test_graphml_has_each_layers_edges_and_communities(find):
    assert find("-o", "out.graphml").status == 0
    G = nx.read_graphml("out.graphml")
    assert sorted(data["layer"] for data in G["Ana"]["Bo"].values()) == ["10", "9"]
    assert (G.number_of_edges(), list(G.nodes["Ed"])) == (10, ["community 10"])
    assert G.nodes["Cy"]["community 9"] != G.nodes["Cy"]["community 10"]


def test_the_plot_names_the_layers(find):
    pytest.importorskip("matplotlib")
    Path("years.csv").write_text(Path("years.csv").read_text().replace("\n10,", "\n1066,"))
    assert find("--plot", "out.svg").status == 0
    assert "1066" in Path("out.svg").read_text(encoding="utf-8")


def test_a_layers_name_stays_text(run):
    Path("odd.csv").write_text("from,to,weight,wave\na,b,-1,=1+1")
    assert run("find", "odd.csv", "--layer-field", "4").out.endswith(",'=1+1\n")


def test_without_the_flag_the_sum_over_years_is_spoken(run, find):
    assert "use find --layer-field" in run("find", "years.csv").err
