import random
import tracemalloc

import networkx as nx
import numpy as np
import pytest

import networkx_damm as nxd
from networkx_damm.trust.consensus.agreement import Contingency
from tests.support import (
    all_labellings,
    labels_in,
    random_graph,
    random_partition,
    read_edges,
    sets_of,
    signed,
)

MOST_WORK = "networkx_damm.trust.consensus.median.MOST_WORK"
MOST_STARTS = "networkx_damm.trust.consensus.median.MOST_STARTS"


def agreement(G, partitions, rows):
    """Return the mean Jaccard index, over nodes and partitions, of each row of labels."""
    own, total = rows[:, :, None] == rows[:, None, :], 0
    for labels in (labels_in(G, partition) for partition in partitions):
        other = labels[:, None] == labels
        total += ((own & other).sum(axis=2) / (own | other).sum(axis=2)).mean(axis=1)
    return total / len(partitions)


def closeness(communities, partitions):
    return np.mean([nxd.communal_overlap(communities, other) for other in partitions])


def blurred(truth, noise, count, seed):
    rng = np.random.default_rng(seed)
    for _ in range(count):
        wrong = rng.integers(truth.max() + 3, size=len(truth))
        yield sets_of(range(len(truth)), np.where(rng.random(len(truth)) < noise, wrong, truth))


@pytest.mark.parametrize("seed", range(20))
def test_small_cases_match_brute_force(seed):
    G = nx.empty_graph(4 + seed % 5)
    partitions = [random_partition(G, 100 * seed + index) for index in range(2 + seed % 6)]
    best = agreement(G, partitions, all_labellings(len(G))).max()
    consensus = nxd.consensus_communities(G, partitions, seed=seed)
    assert closeness(consensus, partitions) == pytest.approx(best)


@pytest.mark.parametrize(("noise", "blocks"), [(0.4, 3), (0.6, 20), (1, 5)])
def test_no_input_is_closer_to_the_inputs(noise, blocks, monkeypatch):
    monkeypatch.setattr(MOST_WORK, 0)  # as on a large graph
    partitions = list(blurred(np.arange(300) ** 2 * blocks // 300**2, noise, 6, seed=1))
    consensus = nxd.consensus_communities(nx.empty_graph(300), partitions, seed=1)
    assert closeness(consensus, partitions) >= max(closeness(one, partitions) for one in partitions)


def test_a_truth_is_recovered_from_runs_that_each_lose_half_of_it(monkeypatch):
    monkeypatch.setattr(MOST_WORK, 0)
    G, truth = nx.empty_graph(2000), np.arange(2000) % 10
    consensus = nxd.consensus_communities(G, blurred(truth, 0.5, 10, seed=1), seed=1)
    assert nxd.communal_overlap(sets_of(G, truth), consensus) > 0.8


@pytest.mark.parametrize("chunk", [1, 7, 1000])
def test_each_move_offered_is_the_best_of_its_node(chunk, monkeypatch):
    monkeypatch.setattr("networkx_damm.trust.consensus.agreement.CHUNK", chunk)
    G, labels = nx.empty_graph(24), np.arange(24) // 12
    partitions = list(blurred(np.arange(24) % 2, 0.4, 5, seed=2))
    tally = Contingency.of(np.array([labels_in(G, one) for one in partitions]), np.ones(24))
    nodes, targets = tally.best_moves(tally.contract(labels), labels)
    rows = np.array([np.where(np.arange(24) == node, to, labels) for node in G for to in range(3)])
    gains = agreement(G, partitions, rows).reshape(24, 3) - agreement(G, partitions, labels[None])
    assert set(nodes) == set(np.flatnonzero(gains.max(axis=1) > 1e-12)) != set()
    assert gains[nodes, targets] == pytest.approx(np.sort(gains.max(axis=1))[::-1][: len(nodes)])


@pytest.mark.parametrize(("most", "others"), [(29, 1), (6, 5)])
@pytest.mark.parametrize("size", [1, 6, 300])
def test_the_partition_that_most_give_wins(most, others, size):
    G = nx.empty_graph(300)
    triples, outlier = (sets_of(G, np.arange(300) // each) for each in (3, size))
    assert nxd.consensus_communities(G, [outlier] * others + [triples] * most, seed=1) == triples


def test_nodes_that_are_always_alone_change_nothing():
    G, lonely = nx.empty_graph(40), [f"lonely {i}" for i in range(500)]
    partitions = list(blurred(np.arange(40) // 5, 0.7, 7, seed=1))
    H, alone = nx.empty_graph([*lonely[:9], *G, *lonely[9:]]), [{node} for node in lonely]
    wider = nxd.consensus_communities(H, [alone + one for one in partitions], seed=1)
    expected = nxd.consensus_communities(G, partitions, seed=1)
    assert [community for community in wider if community not in alone] == expected


def hostile_hubs():
    """Two enemies take turns in a clique, so each is there more often than in any other."""
    cliques = [set(range(first, first + 5)) for first in (0, 5, 10)]
    G = signed((u, v, 1) for clique in cliques for u in clique for v in clique if u < v)
    G.add_weighted_edges_from([("a", 0, 1), ("b", 1, 1), ("a", "b", -20)])
    places = [{"a": 0, "b": 1}, {"a": 0, "b": 2}, {"a": 1, "b": 0}, {"a": 2, "b": 0}]
    return G, [
        [clique | {hub for hub in at if at[hub] == i} for i, clique in enumerate(cliques)]
        for at in places
    ]


def test_agreement_does_not_unite_enemies_that_every_run_keeps_apart():
    G, runs = hostile_hubs()
    assert {"a", "b"} < nxd.consensus_communities(nx.empty_graph(G), runs, seed=1)[0]
    consensus = nxd.consensus_communities(G, runs, seed=1)
    assert nxd.damm(G, consensus) >= 0.99 * min(nxd.damm(G, run) for run in runs)
    assert closeness(consensus, runs) >= max(closeness(run, runs) for run in runs) - 1e-12


@pytest.mark.parametrize("data", [{"weight": "strong"}, {"sign": -1}])
def test_weights_that_give_no_score_are_passed_over_in_silence(data):
    G, runs = hostile_hubs()
    H = nx.empty_graph(G)
    H.add_edge(0, 1, **data)
    assert {"a", "b"} < nxd.consensus_communities(H, runs, seed=1)[0]


@pytest.mark.parametrize("name", ["egfr", "toll_like"])
@pytest.mark.compiled
def test_on_real_networks_it_is_like_the_runs_and_scores_like_them(data, name):
    G = read_edges(data / "networks" / f"{name}.csv.gz")
    runs = nxd.sample_partitions(G, runs=12, effort=0.1, seed=1)
    consensus = nxd.consensus_communities(G, runs, seed=1)
    assert closeness(consensus, runs) > max(closeness(run, runs) for run in runs)
    assert nxd.damm(G, consensus) >= 0.98 * min(nxd.damm(G, run) for run in runs)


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


@pytest.mark.compiled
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
    monkeypatch.setattr(MOST_WORK, 0)  # tracing is slow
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


def test_a_matrix_gives_the_nodes_and_each_row_of_labels_is_a_partition():
    rows = np.array([[0, 0, 1], [5, 5, 2], [0, 1, 1]])
    assert nxd.consensus_communities(np.eye(3), rows) == [{0, 1}, {2}]


def test_a_data_frame_of_partitions_is_refused_and_not_read_by_its_headings():
    frame = pytest.importorskip("pandas").DataFrame({"ab": [0, 0], "cd": [0, 1]})
    with pytest.raises(TypeError, match="not DataFrame"):
        nxd.consensus_communities(nx.path_graph(2), frame)


@pytest.mark.parametrize(
    "options", [{"weight": "trust"}, {"resolution": (0, 9)}, {"measure": "unsigned"}]
)
def test_the_floor_is_that_of_the_score_given(options, monkeypatch):
    monkeypatch.setattr(MOST_STARTS, 8)  # fewer are quicker, and meet the same floor
    lowered = 0
    for seed in range(30):
        G = random_graph(seed, n=8, directed=False)
        nx.set_edge_attributes(G, {(u, v): -w for u, v, w in G.edges(data="weight")}, "trust")
        partitions = [random_partition(G, 5 * seed + run) for run in range(5)]
        scores = [nxd.signed_modularity(G, one, **options) for one in partitions]
        partitions = [partitions[index] for index in np.argsort(scores)[2:]]
        least = sorted(scores)[2] - 0.01 * abs(sorted(scores)[2]) - 1e-9
        found = nxd.consensus_communities(G, partitions, seed=1, **options)
        assert nxd.signed_modularity(G, found, **options) >= least
        plain = nxd.consensus_communities(G, partitions, seed=1)
        lowered += nxd.signed_modularity(G, plain, **options) < least
    assert lowered


def test_the_score_is_checked_even_if_all_partitions_agree():
    G = nx.barbell_graph(3, 0)
    nx.set_edge_attributes(G, "high", "trust")
    halves = [{0, 1, 2}, {3, 4, 5}]
    assert nxd.consensus_communities(G, [halves], resolution="auto") == halves
    with pytest.raises(ValueError, match="measure must be"):
        nxd.consensus_communities(G, [halves], measure="other")
    with pytest.raises(ValueError, match="'high'"):
        nxd.consensus_communities(G, [halves], weight="trust")
