import csv

import networkx as nx
import numpy as np
import pytest

import networkx_damm as nxd
from networkx_damm.generators.nfl import schedule


def test_has_the_papers_counts():
    weights = [w for *_, w in nxd.nfl_2005_graph().edges.data("weight")]
    assert (sum(w > 0 for w in weights), sum(w < 0 for w in weights)) == (176, 320)


def test_weights_are_pearson_correlations_of_opponents():
    expected = np.corrcoef(nx.to_numpy_array(schedule())) - np.eye(32)
    assert nx.to_numpy_array(nxd.nfl_2005_graph()) == pytest.approx(expected)


def test_rule_gives_the_games_played(data):
    with open(data / "nfl2005_games.csv", encoding="utf-8") as file:
        played = {frozenset((game["home"], game["away"])) for game in csv.DictReader(file)}
    assert set(map(frozenset, schedule().edges)) == played
