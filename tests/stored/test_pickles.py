"""What releases pickled opens whole.

The files hold what a release returned, or raised, for `two_camps()`. Version 1 is commit 3e44589,
version 2 is commit e0bf5d7, and version 3 is commit e3d9c21.
"""

import pickle
from pathlib import Path

import numpy as np
import pytest

import networkx_damm as nxd

from ..support import CAMPS, run_python

PATHS = {
    "_table": "Table",
    "_partition": "PartitionError",
    "analysis.comparison": "Comparison",
    "analysis.description": "Description",
    "analysis.p_values": "Significance",
    "analysis.profile": "ProfileRow",
    "exact.communities": "NotProven",
    "_core.correlation": "Correlation",
    "_core.grouping": "LengthError",
    "analysis.roles": "Role",
    "analysis.table": "Table",
    "analysis.trust.p_values": "Significance",
    "analysis.trust.profile": "ProfileRow",
    "_inputs.partition_forms": "PartitionError",
    "correlations.correlation": "Correlation",
    "resolutions.profile": "ProfileRow",
    "results.community_table": "KnownDescription",
    "results.comparison.scores": "Comparison",
    "results.flexibility": "Flexibility",
    "results.node_table": "Role",
    "results.table": "Table",
    "trust.p_values": "Significance",
}


def stored(version):
    return pickle.loads((Path(__file__).parent / f"version{version}.pickle").read_bytes())


@pytest.mark.parametrize(("module", "name"), PATHS.items())
def test_classes_stay_where_stored_pickles_look_for_them(module, name):
    assert pickle.loads(f"cnetworkx_damm.{module}\n{name}\n.".encode()).__name__ == name


@pytest.mark.parametrize("module", ["_core.correlation", "analysis.trust.profile"])
def test_a_pickle_can_be_the_first_to_import_the_package(module):
    message = f"cnetworkx_damm.{module}\n{PATHS[module]}\n.".encode()
    assert run_python(f"import pickle; print(pickle.loads({message}).__name__)") == PATHS[module]


@pytest.mark.parametrize(("version", "p_value"), [(1, 0.25), (2, 0.5), (3, 0.5)])
def test_results_load_whole(version, p_value):
    compared, described, tested, profile, stopped, error = stored(version)[:6]
    assert {type(table) for table in (compared, described, profile)} == {nxd.Table}
    assert compared[0]._replace(seconds=0) == ("camps", 2, 0.5, 0.5, 0, 1, 0, CAMPS)
    assert list(described) == [
        (0, 3, 3, 0, 0, 7, 0.25, (0, 1, 2), 1),
        (1, 3, 3, 0, 0, 7, 0.25, (3, 4, 5), 0),
    ]
    assert (described[1].opponent, profile[0].communities) == (0, CAMPS)
    assert repr(profile).split()[:4] == ["resolution", "n_communities", "score", "overlap"]
    assert list(profile) == [(1, 2, 0.5, None, CAMPS)]
    assert type(tested) is nxd.Significance
    assert (tested.score, tested.p_value, tested.communities) == (0.5, p_value, CAMPS)
    assert len(tested.null_scores) == 3
    assert version > 1 or tested.null_scores == pytest.approx([9 / 26] * 3)
    assert type(stopped) is nxd.NotProven
    assert (stopped.communities, stopped.score, stopped.bound) == (CAMPS, 0.5, 0.75)
    assert isinstance(error, ValueError)
    assert str(error).startswith("node 1 of the graph is missing")


@pytest.mark.parametrize("version", [2, 3])
def test_node_tables_and_correlations_load_whole(version):
    nodes, correlation, error = stored(version)[6:9]
    assert type(nodes) is nxd.Table
    assert [row[:4] for row in nodes] == [(i, i // 3, 2, 7 * (i in (2, 3))) for i in range(6)]
    assert nodes[0].margin == pytest.approx(4 / 26 - 16 / 676)
    assert (correlation.labels, correlation.method) == (["oil", "air"], "spearman")
    assert correlation.observations.tolist() == [[1, 6], [2, 4], [3, 5]]
    assert np.asarray(correlation) == pytest.approx(np.array([[1, -0.5], [-0.5, 1]]))
    assert nxd.damm_communities(correlation, seed=1) == [{"oil"}, {"air"}]
    assert isinstance(error, TypeError)
    assert "2 labels for 6 nodes" in str(error)


def test_tables_with_known_labels_load_whole():
    # The nodes' labels were a, a, b, b, b, b.
    table = stored(3)[9]
    assert type(table) is nxd.Table
    assert list(table) == [
        (0, 3, 3, 0, 0, 7, 0.25, (0, 1, 2), 1, "a", 2 / 3, 1),
        (1, 3, 3, 0, 0, 7, 0.25, (3, 4, 5), 0, "b", 1, 3 / 4),
    ]
    assert (table[0].known, table[1].purity, table[1].coverage) == ("a", 1, 3 / 4)


def test_profiles_with_evidence_load_whole():
    profile = stored(3)[10]
    assert (type(profile), len(profile)) == (nxd.Table, 13)
    usual, finest = profile[2], profile[-1]
    assert usual[:5] == ((1, 1), 2, 0.5, 1, CAMPS)
    assert usual.evidence == pytest.approx(7.4066, abs=1e-4)  # As that release printed it.
    assert (finest.resolution, finest.n_communities, finest.evidence) == ((8, 1), 6, 0)
    assert "evidence" in repr(profile)


def test_tables_of_flexibility_load_whole():
    # Node 2 changed camps between the second layer and the third.
    table = stored(3)[11]
    assert type(table) is nxd.Table
    assert list(table) == [(node, 3, 0.5 if node == 2 else 0, 0) for node in range(6)]
    assert (table[2].layers, table[2].flexibility, table[2].spread) == (3, 0.5, 0)


def test_a_pickled_function_is_the_public_one():
    assert stored(3)[12] is nxd.damm_communities
