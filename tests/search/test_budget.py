"""What the budget promises: linear work, scaled by effort, and less of it as runs agree."""

from itertools import product

import networkx as nx
import numpy as np
import pytest

import networkx_damm as nxd
from networkx_damm.search.budget import Budget, Outcome, Shape
from networkx_damm.search.contest import Contest

from ..support import two_camps

SHAPES = [
    Shape(nodes, nodes * degree, dense=degree > 64)
    for nodes, degree in product([4, 30, 500, 20_000, 1_000_000], [0, 3, 20, 400])
    if degree < nodes
]
SMALL, LARGE = Shape(30, 150), Shape(100_000, 1_000_000)
SAME, NEAR, FAR = Outcome(0, ties=True), Outcome(0.05), Outcome(0.9)


def after(shape, outcomes, effort=1):
    budget = Budget(shape, effort)
    for outcome in outcomes:
        budget.note(outcome)
    return budget


def runs_to_stop(shape, effort=1):
    return next(runs for runs in range(1000) if after(shape, [SAME] * runs, effort).total == 0)


@pytest.mark.parametrize("shape", SHAPES)
def test_ten_copies_of_a_graph_get_at_most_ten_times_its_work(shape):
    copies = shape._replace(nodes=10 * shape.nodes, entries=10 * shape.entries)
    assert 0 < Budget(copies, 1).total <= 10.000001 * Budget(shape, 1).total


@pytest.mark.parametrize("shape", SHAPES)
def test_work_is_proportional_to_a_high_effort_and_at_most_that_to_a_low_one(shape):
    usual = Budget(shape, 1).total
    assert Budget(shape, 10).total == pytest.approx(10 * usual)
    assert 0 < Budget(shape, 0.03).total <= 0.030001 * usual


@pytest.mark.parametrize("shape", SHAPES)
def test_the_default_effort_pays_for_a_cooling_and_no_cooling_takes_all_that_is_left(shape):
    budget = Budget(shape, 1)
    assert budget.shortest_cooling < budget.next_cooling < budget.left == budget.total
    budget.spent = int(0.99 * budget.total)
    assert 0 < budget.next_cooling < budget.left == budget.total - budget.spent


@pytest.mark.parametrize("shape", [SMALL, LARGE])
def test_runs_that_end_far_apart_keep_the_whole_budget(shape):
    assert after(shape, [FAR] * 50).total == Budget(shape, 1).total


@pytest.mark.parametrize("shape", [SMALL, LARGE])
def test_a_near_run_shrinks_the_budget_and_a_far_winner_restores_it(shape):
    winner = Outcome(0.9, wins=True, improves=True)
    assert after(shape, [NEAR] * 2).total < after(shape, [NEAR]).total < Budget(shape, 1).total
    assert after(shape, [NEAR, NEAR, winner]).total == Budget(shape, 1).total


def test_runs_that_are_only_near_leave_a_small_graph_a_tenth_of_its_work():
    assert after(SMALL, [NEAR] * 100).total > 0.1 * Budget(SMALL, 1).total


def test_five_runs_that_equal_the_best_score_end_the_search_wherever_they_end():
    elsewhere = Outcome(0.9, ties=True)
    assert after(SMALL, [SAME, FAR, elsewhere, SAME, NEAR, SAME]).left > 0
    assert after(SMALL, [SAME, FAR, elsewhere, SAME, NEAR, SAME, elsewhere]).left <= 0


def test_a_better_partition_must_be_confirmed_afresh():
    better = Outcome(0.05, improves=True)
    assert after(SMALL, [SAME] * 4 + [better] + [SAME] * 4).left > 0


def test_more_effort_and_constraints_ask_for_more_agreement_and_less_effort_for_no_less():
    assert runs_to_stop(SMALL, 0.03) == runs_to_stop(SMALL) == runs_to_stop(SMALL, 10) / 10
    assert runs_to_stop(SMALL._replace(keeps_count=True)) > runs_to_stop(SMALL)
    assert runs_to_stop(SMALL._replace(limited=True)) > runs_to_stop(SMALL)


@pytest.fixture
def contests(monkeypatch):
    """List a search's contest once for each independent run."""
    seen, restart = [], Contest.restart
    monkeypatch.setattr(Contest, "restart", lambda *args: seen.append(args[0]) or restart(*args))
    return seen


@pytest.mark.parametrize("G", [two_camps(), nx.ring_of_cliques(4, 5), nx.cycle_graph(6)])
def test_a_search_of_an_easy_graph_ends_after_a_few_runs(G, contests):
    nxd.damm_communities(G, seed=0)
    assert 5 <= len(contests) <= 10


@pytest.mark.compiled
def test_a_search_of_noise_spends_its_budget_and_little_more(contests):
    weights = np.triu(np.random.default_rng(0).normal(size=(200, 200)), 1)
    nxd.damm_communities(weights + weights.T, resolution=0, seed=0)
    allowed = Budget(Shape(200, 200 * 200), 1).total
    assert 0.8 * allowed < contests[0].job.work < 1.3 * allowed
