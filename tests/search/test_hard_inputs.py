"""Kinds of input that stop a plain Leiden search short."""

import csv
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import networkx_damm as nxd
from networkx_damm.search.job import Job

from ..support import faint_groups, random_graph, read_edges, reference_score, signed


@pytest.mark.parametrize("seed", range(5))
def test_whole_groups_with_no_edge_between_them_join(seed):
    G = signed(
        (6 * piece + u, 6 * piece + v, 1 if (u < 4) == (v < 4) else -1)
        for piece in range(30)
        for u, v in combinations(range(6), 2)
    )
    fours = [set(range(6 * piece, 6 * piece + 4)) for piece in range(30)]
    pairs_together = reference_score(G, [*fours, set(G).difference(*fours)])
    assert pairs_together == pytest.approx(0.5304, abs=5e-5)
    assert reference_score(G, nxd.damm_communities(G, seed=seed)) >= pairs_together - 1e-12


@pytest.mark.compiled
@pytest.mark.parametrize("seed", range(3))
def test_faint_large_groups_are_found_without_a_hint(seed):
    G, truth = faint_groups(6000, seed)
    from_truth = nxd.damm(G, nxd.damm_communities(G, initial=truth, seed=seed))
    assert nxd.damm(G, nxd.damm_communities(G, seed=seed)) >= 0.995 * from_truth


def in_one_piece(G, communities):
    friends = nxd.positive_part(G).to_undirected()
    return all(nx.is_connected(friends.subgraph(community)) for community in communities)


@pytest.mark.parametrize("options", [{"resolution": (1, 0)}, {"resolution": 0, "measure": "cpm"}])
@pytest.mark.parametrize("effort", [1e-9, 0.05])
def test_communities_are_connected_where_nothing_attracts(options, effort):
    for seed in range(8):
        G, rng = random_graph(seed, 60), np.random.default_rng(seed)
        G.remove_edges_from([edge for edge in G.edges if rng.random() < 0.93])
        # With no penalty for size, no move takes this start apart.
        found = nxd.damm_communities(G, seed=seed, effort=effort, initial=[set(G)], **options)
        assert in_one_piece(G, found)


@pytest.mark.compiled
def test_yeast_communities_are_connected_where_nothing_attracts(data):
    G = read_edges(data / "networks" / "yeast.csv.gz")
    for seed in range(10):
        assert in_one_piece(G, nxd.damm_communities(G, resolution=(1, 0), seed=seed))


@pytest.mark.compiled
def test_reaches_published_optima_and_comes_near_the_records(data):
    with open(data / "cplib_published.csv", encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if int(row["nodes"]) <= 300]
    shares = {"yes": [], "no": []}
    for row in rows:
        G = read_edges(data / "cplib" / f"{row['name']}.csv.gz")
        found = nxd.damm_communities(G, resolution=0, seed=0)
        inside = sum(G.subgraph(community).size("weight") for community in found)
        shares[row["proven"]].append(inside / float(row["value"]))
    assert np.mean(np.array(shares["yes"]) == 1) >= 0.88
    assert np.mean(shares["no"]) >= 0.99


@pytest.mark.compiled
def test_work_follows_the_difficulty(monkeypatch):
    jobs, polish = [], Job.polish
    monkeypatch.setattr(Job, "polish", lambda job, labels: jobs.append(job) or polish(job, labels))
    rng, work = np.random.default_rng(0), []
    for signal in (0, 1):
        table = rng.normal(size=(400, 300)) + signal * rng.normal(size=(400, 3)).repeat(100, axis=1)
        found = nxd.damm_communities(nxd.correlate(table), seed=0)
        work.append(jobs[-1].work)
    assert sorted(map(sorted, found)) == np.arange(300).reshape(3, 100).tolist()
    assert work[0] > 20 * work[1]
