import random
import tracemalloc

import networkx as nx
import numpy as np
import pytest

import networkx_damm as nxd
from tests.support import all_labellings, labels_in, random_partition, sets_of


def attraction(G, partitions):
    """Return, pair by pair, how much more often than chance two nodes are together."""
    different = ~np.eye(len(G), dtype=bool)
    together = [(labels := labels_in(G, one))[:, None] == labels for one in partitions]
    return np.mean([same - same[different].mean() for same in together], axis=0) * different


def blurred(truth, noise, count, seed):
    rng = np.random.default_rng(seed)
    for _ in range(count):
        wrong = rng.integers(truth.max() + 3, size=len(truth))
        yield sets_of(range(len(truth)), np.where(rng.random(len(truth)) < noise, wrong, truth))


@pytest.mark.parametrize("seed", range(20))
def test_small_cases_match_brute_force(seed):
    G = nx.empty_graph(4 + seed % 5)
    partitions = [random_partition(G, 100 * seed + index) for index in range(2 + seed % 6)]
    gains, rows = attraction(G, partitions), all_labellings(len(G))
    best = ((rows[:, :, None] == rows[:, None, :]) * gains).sum(axis=(1, 2)).max()
    labels = labels_in(G, nxd.consensus_communities(G, partitions, seed=seed))
    assert gains[labels[:, None] == labels].sum() == pytest.approx(best)


@pytest.mark.parametrize(("noise", "blocks"), [(0.4, 3), (0.6, 20), (1, 5)])
def test_no_move_merger_or_input_is_better(noise, blocks, monkeypatch):
    monkeypatch.setattr(
        "networkx_damm.analysis.trust.consensus.MOST_WORK", 0
    )  # as on a large graph
    G = nx.empty_graph(300)
    partitions = list(blurred(np.arange(300) ** 2 * blocks // 300**2, noise, 6, seed=1))
    gains = attraction(G, partitions)
    labels = labels_in(G, nxd.consensus_communities(G, partitions, seed=1))
    members = np.eye(labels.max() + 2)[labels]  # the last community is an empty one
    worths = gains @ members
    assert (worths.max(axis=1) <= worths[np.arange(300), labels] + 1e-9).all()
    between = members.T @ worths
    assert np.triu(between, 1).max() <= 1e-9
    for other in (labels_in(G, partition) for partition in partitions):
        assert between.trace() >= gains[other[:, None] == other].sum()


@pytest.mark.parametrize(
    "partition",
    [[], [{0}], [{0, 1, 2}], [{0}, {1}, {2}], [{0, 2, "x"}, {1, (3, 4)}, {5}]],
    ids=["no node", "one node", "together", "alone", "disconnected"],
)
@pytest.mark.parametrize("copies", [1, 3])
def test_equal_partitions_are_their_own_consensus(partition, copies):
    G = nx.empty_graph(node for community in partition for node in community)
    given = ([[], *map(iter, reversed(partition))] for _ in range(copies))
    assert nxd.consensus_communities(G, given, seed=1) == partition


def test_a_seed_fixes_the_result_whatever_the_order_of_communities():
    G = nx.empty_graph(12)
    partitions = [random_partition(G, seed) for seed in range(3)]
    shuffled = [random.Random(1).sample(one, len(one)) for one in partitions]
    assert nxd.consensus_communities(G, partitions, seed=4) == nxd.consensus_communities(
        G, shuffled, seed=4
    )


def test_the_consensus_is_closer_to_the_planted_truth_than_the_average_run():
    margins = []
    for seed in range(3):
        G = nxd.planted_signed_graph(
            [30] * 4, z_in=5, z_out=5, false_positives=4, false_negatives=1, seed=seed
        )
        truth, runs = G.graph["partition"], nxd.sample_partitions(G, runs=12, effort=0.02, seed=1)
        overlaps = [nxd.communal_overlap(truth, run) for run in runs]
        assert len(set(overlaps)) > 3
        consensus = nxd.consensus_communities(G, runs, seed=1)
        margins.append(nxd.communal_overlap(truth, consensus) - np.mean(overlaps))
    assert min(margins) > 0


def test_holds_no_matrix_of_nodes(monkeypatch):
    monkeypatch.setattr("networkx_damm.analysis.trust.consensus.MOST_WORK", 0)  # tracing is slow
    n = 10_000
    G, truth = nx.empty_graph(n), np.arange(n) % 4
    partitions = list(blurred(truth, 0.1, 9, seed=1))
    tracemalloc.start()
    try:
        consensus = nxd.consensus_communities(G, partitions, seed=1)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < n * n / 8  # not even one bit a pair
    assert nxd.communal_overlap(sets_of(G, truth), consensus) > 0.99


@pytest.mark.parametrize(
    ("partitions", "error", "message"),
    [
        ([], ValueError, "partitions is empty"),
        (None, TypeError, "partitions must be an iterable of partitions"),
        ({"run": [{0, 1, 2}]}, TypeError, "not dict"),
        ([{0, 1}, {2}], TypeError, r"partitions\[0\] must be an iterable of communities"),
        ([[{0, 1, 2}], [{0, 1}]], ValueError, r"node 2 of the graph is missing from partitions\[1"),
        ([[{0, 1, 2, 9}]], ValueError, r"node 9 is in partitions\[0\] but not in the graph"),
    ],
)
def test_bad_partitions_are_named(partitions, error, message):
    with pytest.raises(error, match=message):
        nxd.consensus_communities(nx.path_graph(3), partitions)


def test_a_matrix_is_refused():
    with pytest.raises(TypeError, match="from_correlation"):
        nxd.consensus_communities(np.eye(2), [[{0, 1}]])
