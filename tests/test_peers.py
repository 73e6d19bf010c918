"""Our scores against those of other libraries, on the same partitions."""

import networkx as nx
import numpy as np
import pytest

import networkx_damm as nxd
from tests.support import labels_in, random_graph, random_partition, sets_of

RESOLUTIONS = [0, 0.4, 1, 2.5]
BOTH_KINDS = pytest.mark.parametrize("directed", [False, True], ids=["undirected", "directed"])


def graphs(directed, loops=False):
    """Yield seeded graphs that have both signs."""
    for seed in range(12):
        G = random_graph(seed, n=12, directed=directed, loops=loops)
        G.add_weighted_edges_from([(0, 1, 1), (1, 2, -1)])
        yield seed, G


def to_igraph(G):
    igraph = pytest.importorskip("igraph")
    weights = [abs(w) for *_, w in G.edges(data="weight")]
    return igraph.Graph(len(G), list(G.edges), directed=G.is_directed()), weights


def total_weight(G):
    magnitude = sum(abs(w) for *_, w in G.edges(data="weight"))
    return magnitude if G.is_directed() else 2 * magnitude


@pytest.mark.parametrize("resolution", RESOLUTIONS)
@pytest.mark.parametrize(
    ("measure", "objective"), [("gomez", "negative_sym"), ("rubinov", "negative_asym")]
)
def test_equals_the_score_of_bctpy_louvain(measure, objective, resolution):
    bct = pytest.importorskip("bct")
    # On a directed matrix bctpy 0.6 often fails, or scores another partition than it returns.
    for seed, G in graphs(directed=False):
        labels, expected = bct.community_louvain(
            nx.to_numpy_array(G), gamma=resolution, B=objective, seed=seed
        )
        score = nxd.signed_modularity(G, sets_of(G, labels), resolution=resolution, measure=measure)
        assert score == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize(("measure", "qtype"), [("gomez", "gja"), ("rubinov", "sta")])
def test_equals_bctpy_on_any_partition(measure, qtype):
    bct = pytest.importorskip("bct")
    for seed, G in graphs(directed=False, loops=True):
        communities = random_partition(G, seed)
        matrix = nx.to_numpy_array(G)
        # NetworkX counts an undirected self-loop at both its ends.
        matrix += np.diag(matrix.diagonal())
        _, expected = bct.modularity_und_sign(matrix, labels_in(G, communities), qtype)
        score = nxd.signed_modularity(G, communities, measure=measure)
        assert score == pytest.approx(expected, abs=1e-9)


@BOTH_KINDS
@pytest.mark.parametrize("resolution", RESOLUTIONS)
def test_cpm_is_the_quality_of_leidenalg_divided_by_the_total_weight(resolution, directed):
    leidenalg = pytest.importorskip("leidenalg")
    for seed, G in graphs(directed):
        communities = random_partition(G, seed)
        quality = leidenalg.CPMVertexPartition(
            to_igraph(G)[0],
            labels_in(G, communities).tolist(),
            weights=[w for *_, w in G.edges(data="weight")],
            resolution_parameter=resolution,
        ).quality()
        score = nxd.signed_modularity(G, communities, resolution=resolution, measure="cpm")
        assert score == pytest.approx(quality / total_weight(G), abs=1e-9)


@BOTH_KINDS
@pytest.mark.parametrize("resolutions", [(1, 1), (0, 0), (0.4, 2.5)])
@pytest.mark.parametrize("measure", ["damm", "gomez", "rubinov"])
def test_equals_the_difference_of_two_leidenalg_layers(measure, resolutions, directed):
    leidenalg = pytest.importorskip("leidenalg")
    for seed, G in graphs(directed):
        communities, total, qualities = random_partition(G, seed), total_weight(G), []
        parts = nxd.positive_part(G), nxd.negative_part(G)
        for part, resolution in zip(parts, resolutions, strict=True):
            graph, magnitudes = to_igraph(part)
            share = total_weight(part) / total if measure == "damm" else 1
            layer = leidenalg.RBConfigurationVertexPartition(
                graph,
                labels_in(G, communities).tolist(),
                weights=magnitudes,
                resolution_parameter=resolution * share,
            )
            qualities.append(layer.quality())
        score = nxd.signed_modularity(G, communities, resolution=resolutions, measure=measure)
        divisor = total_weight(parts[0]) if measure == "rubinov" else total
        assert score == pytest.approx(qualities[0] / divisor - qualities[1] / total, abs=1e-9)
