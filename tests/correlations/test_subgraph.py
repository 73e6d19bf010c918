import pickle

import numpy as np
import pytest

import networkx_damm as nxd

from ..tables import grouped

RNG = np.random.default_rng(1)
TABLE = grouped(RNG, 2, 3, 0.6, 40) + RNG.normal(size=(40, 1))


@pytest.mark.parametrize("remove_common", [False, True])
@pytest.mark.parametrize("method", ["pearson", "spearman"])
def test_keeps_the_order_the_observations_and_the_correlations(method, remove_common):
    C = nxd.correlate(TABLE, list("abcdef"), method=method, remove_common=remove_common)
    expected = np.asarray(C)[np.ix_([0, 1, 4], [0, 1, 4])]
    direct, in_steps = C.subgraph(iter("ebae")), C.subgraph(set("abef")).subgraph(list("eab"))
    for part in (direct, in_steps, pickle.loads(pickle.dumps(in_steps))):
        assert (part.labels, part.method, part.remove_common) == (
            list("abe"),
            method,
            remove_common,
        )
        np.testing.assert_array_equal(part.observations, TABLE[:, [0, 1, 4]])
        np.testing.assert_allclose(part, expected)
        assert not np.asarray(part).flags.writeable


def test_a_test_of_a_part_does_not_remove_the_common_signal_again():
    part = nxd.correlate(TABLE, remove_common=True).subgraph([0, 1, 2, 3])
    result = nxd.significance(part, runs=2, seed=1, effort=0.1)
    assert result.score == pytest.approx(nxd.damm(np.asarray(part), result.communities))
    # Removed again from three members of one group, it would set them against each other.
    options = {"resolution": 0, "resample": True, "runs": 2, "seed": 1, "effort": 0.1}
    assert nxd.sample_partitions(part.subgraph([0, 1, 2]), **options) == [[{0, 1, 2}]] * 2


@pytest.mark.parametrize("remove_common", [False, True])
@pytest.mark.parametrize("method", ["pearson", "spearman"])
def test_no_variables_give_no_communities(method, remove_common):
    part = nxd.correlate(TABLE, method=method, remove_common=remove_common).subgraph(set())
    assert np.asarray(pickle.loads(pickle.dumps(part))).shape == (0, 0)
    assert nxd.damm_communities(part, resolution="auto") == []
    assert nxd.sample_partitions(part, resample=True, runs=1) == [[]]
    assert nxd.community_series(part, []).shape == (40, 0)


@pytest.mark.parametrize("node", ["z", 6, True, [0]])
def test_names_a_node_that_it_does_not_have(node):
    with pytest.raises(ValueError, match="not one of the variables") as caught:
        nxd.correlate(TABLE).subgraph([0, node])
    assert repr(node) in str(caught.value)


def test_one_name_is_not_taken_for_its_letters():
    with pytest.raises(TypeError, match="iterable of variables, not 'ab'"):
        nxd.correlate(TABLE, list("abcdef")).subgraph("ab")
