import networkx as nx
import pytest

import networkx_damm as nxd

from ..support import random_partition


def test_by_hand():
    # Jaccard indices by node: 2/3, 2/3, 1/4, 1/2.
    overlap = nxd.communal_overlap([[1, 2, 3], [4]], [[1, 2], [], [3, 4]])
    assert overlap == pytest.approx((2 / 3 + 2 / 3 + 1 / 4 + 1 / 2) / 4)


def test_equals_the_definition_node_by_node():
    G = nx.empty_graph(20)
    for seed in range(20):
        known, detected = random_partition(G, seed), random_partition(G, seed + 100)
        total = sum(len(a & b) ** 2 / len(a | b) for a in known for b in detected)
        assert nxd.communal_overlap(known, detected) == pytest.approx(total / 20)


def test_equal_partitions_overlap_fully():
    assert nxd.communal_overlap([{1, 2}, {3}], [[3], [2, 1]]) == 1
    assert nxd.communal_overlap([], []) == 1


def test_partitions_must_cover_the_same_nodes():
    with pytest.raises(ValueError, match="node 3 of known is missing from detected"):
        nxd.communal_overlap([{1, 2}, {3}], [{1, 2}])
    with pytest.raises(ValueError, match="node 3 is in detected but not in known"):
        nxd.communal_overlap([{1, 2}], [{1, 2}, {3}])
