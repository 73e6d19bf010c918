import csv
import os
from dataclasses import replace
from pathlib import Path

import pytest

from networkx_damm.cli import paper
from networkx_damm.paper import EXPERIMENTS


@pytest.fixture
def no_experiments(monkeypatch):
    monkeypatch.setattr(paper, "run_experiment", lambda *_: pytest.fail("an experiment began"))


def test_without_matplotlib_it_says_so_first_and_writes_the_numbers(run, hide):
    hide("matplotlib")
    status, out, err = run("paper", "3", "--quick", "--out", "new/results")
    assert status == 0
    assert "pip install matplotlib" in err.splitlines()[0]
    assert "100%" in err
    assert os.listdir("new/results") == ["paper3.csv"]
    with open("new/results/paper3.csv") as file:
        rows = list(csv.DictReader(file))
    # The last point has no edge: each team is alone, against communities of eight.
    assert (len(rows), rows[-1]["eo_communities"], rows[-1]["eo_communities_se"]) == (
        9,
        "0.125000",
        "",
    )
    assert "| Mean gap, both signs over positive only |  0.20 |" in out


def test_by_default_all_experiments_run_with_the_seed_and_workers(run, monkeypatch):
    pytest.importorskip("matplotlib")
    calls, real = [], paper.run_experiment

    def record(experiment, seed, workers, report):
        calls.append((experiment.networks, seed, workers))
        return real(experiment, seed)

    edgeless = [[{"p_positive": p / 1e9, "p_negative": 0} for p in range(3)]]
    tiny = replace(EXPERIMENTS[3], panels=edgeless, networks=2)
    monkeypatch.setattr(paper, "EXPERIMENTS", {3: tiny})
    monkeypatch.setattr(paper, "run_experiment", record)
    assert run("paper", "--out", ".", "--seed", "7", "--workers", "-1").status == 0
    assert calls == [(2, 7, -1)]
    assert Path("paper3.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("flags", "status", "message"),
    [
        ("4", 2, "no experiment '4'"),
        ("--workers 0", 2, "--workers must be"),
        ("--out ties.csv", 1, "is not a folder"),
        ("--out taken", 1, "paper2.csv is a folder"),
    ],
)
def test_faults_are_found_before_any_experiment(run, no_experiments, flags, status, message):
    os.makedirs("taken/paper2.csv")
    assert message in run("paper", *flags.split()).error(status)
