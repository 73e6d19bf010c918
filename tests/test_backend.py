import inspect
import os
import random
import subprocess
import sys
import sysconfig

import networkx as nx
import numpy as np
import pytest
from networkx.algorithms.community import louvain_communities, modularity

import networkx_damm as nxd
from tests.support import random_graph, random_partition, reference_score, signed

pytestmark = pytest.mark.skipif(
    "damm" not in nx.config.backends, reason="the entry point needs the package to be installed"
)
leiden = getattr(nx.community, "leiden_communities", None)
needs_leiden = pytest.mark.skipif(leiden is None, reason="needs NetworkX 3.5")


def triangle(kind=nx.Graph):
    return signed([(0, 1, 1), (1, 2, 2), (0, 2, -5)], kind)


@pytest.mark.parametrize("seed", [int, random.Random, np.random.RandomState, np.random.default_rng])
def test_louvain_gives_what_the_direct_call_gives(seed):
    G = random_graph(1, n=30)
    options = {"resolution": (1.5, 1.5), "measure": "gomez", "effort": 0.01, "n_communities": 9}
    found = louvain_communities(G, seed=seed(3), threshold=1, backend="damm", **options)
    assert found == nxd.damm_communities(G, seed=seed(3), **options)


@needs_leiden
@pytest.mark.parametrize(
    "options", [{}, {"resolution": 0.5, "measure": "gomez", "n_communities": 9}, {"weight": None}]
)
def test_leiden_gives_what_the_direct_call_gives_with_every_networkx(options):
    G = nxd.planted_signed_graph([10] * 3, 3, 3, false_positives=2, seed=1)
    options = {"seed": 3, "effort": 0.01, **options}
    assert leiden(G, backend="damm", **options) == nxd.damm_communities(G, **options)


@needs_leiden
def test_leiden_maximises_the_metric_that_is_named():
    # At 1.5 a pair, only the edge of weight 2 pays. A modularity joins both pairs.
    G = signed([(0, 1, 2), (2, 3, 1)])
    options = {"resolution": 1.5, "theta": 0.5, "backend": "damm"}
    assert leiden(G, metric="cpm", **options) == [{0, 1}, {2}, {3}]
    assert leiden(G, metric="modularity", **options) == [{0, 1}, {2, 3}]
    assert leiden(G, metric="modularity", measure="gomez", **options) == [{0, 1}, {2, 3}]
    assert leiden(G, measure="cpm", backend="damm") == [{0, 1}, {2}, {3}]


@needs_leiden
@pytest.mark.parametrize("G", [nx.karate_club_graph(), nxd.nfl_2005_graph()])
def test_a_plain_leiden_call_is_the_recommended_search_and_gives_no_warning(G, monkeypatch):
    monkeypatch.setattr("networkx_damm.backend.warn", pytest.fail)
    options = {"seed": 1, "effort": 0.01}
    assert leiden(G, backend="damm", **options) == nxd.damm_communities(G, **options)


@needs_leiden
def test_the_newest_defaults_get_damm_and_a_warning_if_cpm_could_be_meant():
    # Without the GIL, every literal 1.0 is one object, which cannot be told from the default.
    one = 1 if sysconfig.get_config_var("Py_GIL_DISABLED") else 1.0
    defaults = {"metric": "cpm", "resolution": one, "backend": "damm"}
    assert leiden(signed([(0, 1, 1), (2, 3, 1)]), **defaults) == [{0, 1}, {2, 3}]
    with pytest.warns(UserWarning, match="maximised DAMM.* measure='cpm'") as caught:
        assert leiden(signed([(0, 1, 2), (2, 3, 1)]), **defaults) == [{0, 1}, {2, 3}]
    assert [warning.filename for warning in caught] == [__file__]


@needs_leiden
@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"max_level": 2}, "max_level does not apply"),
        ({"metric": "barber_modularity"}, "metric must be one of 'modularity', 'cpm'"),
    ],
)
def test_leiden_refuses_what_it_cannot_honour(options, message):
    G = triangle()
    with pytest.raises(ValueError, match=message):
        leiden(G, backend="damm", **options)
    with pytest.raises(NotImplementedError):
        list(nx.community.leiden_partitions(G, backend="damm"))
    assert leiden(G, metric="modularity", backend="damm") == [{1, 2}, {0}]


@pytest.mark.parametrize("seed", range(5))
def test_modularity_is_signed(seed):
    G = random_graph(seed)
    communities = random_partition(G, seed)
    score = modularity(G, communities, "weight", (2, 0.5), backend="damm", measure="rubinov")
    assert score == pytest.approx(reference_score(G, communities, "rubinov", (2, 0.5)))


@pytest.mark.parametrize("view", [lambda G: G, lambda G: G.subgraph(G), nx.freeze])
def test_edits_between_calls_are_seen_without_a_warning(view):
    G = triangle()
    shown = view(G)
    assert louvain_communities(shown, seed=1, backend="damm") == [{1, 2}, {0}]
    G[0][1]["weight"] = 3
    assert louvain_communities(shown, seed=1, backend="damm") == [{0, 1}, {2}]
    for weight in (4, 7):
        G[0][1]["weight"] = weight
        score = modularity(shown, [{0, 1}, {2}], backend="damm")
        assert score == pytest.approx(reference_score(G, [{0, 1}, {2}]))


def test_refusals_give_their_reason_and_leave_the_graph_usable():
    G = triangle(nx.MultiGraph)
    with pytest.raises(ValueError, match="max_level does not apply"):
        louvain_communities(G, max_level=2, backend="damm")
    with pytest.raises(TypeError, match="efort"):
        louvain_communities(G, efort=2, backend="damm")
    with pytest.raises(nx.community.quality.NotAPartition):
        modularity(G, [{0}], backend="damm")
    with pytest.raises(NotImplementedError):
        nx.community.greedy_modularity_communities(G, backend="damm")
    assert louvain_communities(G=G, backend="damm") == [{1, 2}, {0}]


def test_runs_and_loads_only_when_named():
    script = """
import sys, networkx as nx
assert "networkx_damm" not in sys.modules
G = nx.Graph([(0, 1, {"weight": 2}), (1, 2, {"weight": -1})])
score = lambda **options: nx.community.modularity(G, [{0, 1}, {2}], **options)
unsigned = score(backend="networkx")
assert score() == unsigned != score(backend="damm")
assert score() == unsigned
"""
    environment = {**os.environ, "NETWORKX_BACKEND_PRIORITY": "damm"}
    subprocess.run([sys.executable, "-c", script], env=environment, check=True)


@needs_leiden
def test_priority_chooses_us_only_where_networkx_has_no_answer_of_its_own(monkeypatch):
    monkeypatch.setattr(nx.config.backend_priority, "algos", ["damm"])
    monkeypatch.setattr("networkx_damm.backend.damm_communities", lambda *a, **k: "ours")
    G = nx.karate_club_graph()
    assert louvain_communities(G, seed=1) == louvain_communities(G, seed=1, backend="networkx")
    for _ in range(2):
        assert (leiden(G, seed=1) == "ours") is ("networkx" not in leiden.backends)


@pytest.mark.parametrize("search", [louvain_communities, pytest.param(leiden, marks=needs_leiden)])
def test_a_search_passes_on_the_automatic_resolution(search):
    # At resolution 1, modularity joins neighbours in a ring of so many cliques.
    G = nx.ring_of_cliques(30, 4)
    found = search(G, resolution="auto", seed=1, effort=0.1, backend="damm")
    assert sorted(map(sorted, found)) == np.arange(120).reshape(30, 4).tolist()
    assert len(search(G, seed=1, effort=0.1, backend="damm")) < 30


@needs_leiden
@pytest.mark.parametrize("options", [{}, {"measure": "cpm"}])
def test_the_automatic_resolution_means_the_same_with_every_networkx(options, monkeypatch):
    monkeypatch.setattr("networkx_damm.backend.damm_communities", lambda *a, **k: (a[2], k))
    resolution, passed = leiden(triangle(), resolution="auto", backend="damm", **options)
    assert (resolution, passed["measure"]) == ("auto", options.get("measure", "damm"))


@needs_leiden
@pytest.mark.parametrize("pair", [(1.5, 1), [1.5, 1], np.array([1.5, 1])])
def test_leiden_takes_a_pair_for_damm_with_every_networkx(pair):
    # CPM at 1.5 would leave 2 and 3 apart.
    G = signed([(0, 1, 2), (2, 3, 1)])
    assert leiden(G, resolution=pair, backend="damm") == [{0, 1}, {2, 3}]
    with pytest.raises(ValueError, match="one number"):
        leiden(G, resolution=pair, measure="cpm", backend="damm")


@needs_leiden
def test_leiden_follows_the_default_metric_of_networkx_at_another_number():
    has_metric = "metric" in inspect.signature(leiden).parameters
    found = leiden(signed([(0, 1, 2), (2, 3, 1)]), resolution=1.5, backend="damm")
    assert found == ([{0, 1}, {2}, {3}] if has_metric else [{0, 1}, {2, 3}])


def test_modularity_refuses_the_automatic_resolution():
    with pytest.raises((TypeError, ValueError), match="find_resolution"):
        modularity(triangle(), [{0, 1, 2}], resolution="auto", backend="damm")


def test_the_unsigned_measure_is_passed_on():
    G = signed([(0, 1, -5), (1, 2, 1), (2, 3, -5)])
    found = louvain_communities(G, seed=1, backend="damm", measure="unsigned")
    assert found == [{0, 1}, {2, 3}]
    assert modularity(G, found, backend="damm", measure="unsigned") == pytest.approx(10 / 11 - 0.5)
