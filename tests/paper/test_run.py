from dataclasses import replace

import numpy as np
import pytest

from networkx_damm.paper import EXPERIMENTS, run_experiment


def test_overlaps_are_indexed_by_search_panel_setting_curve_and_network():
    settings = [{"p_positive": 1, "p_negative": 0}, {"p_positive": 0, "p_negative": 0}]
    results = run_experiment(replace(EXPERIMENTS[3], panels=[settings], networks=2), seed=0)
    assert results.overlaps.shape == (2, 1, 2, 3, 2)
    # With no edges every team is alone, and the closest alignments have communities of eight.
    assert results.overlaps[:, 0, 1] == pytest.approx(1 / 8)
    assert results.overlaps[:, 0, 0, 2] == pytest.approx(1 / 8)
    # The paper: all positive edges and no negative one give a known alignment.
    assert results.overlaps[1, 0, 0, :2] == pytest.approx(1)


def test_results_depend_on_the_seed_and_not_on_workers_or_the_length_of_the_run():
    noisy = replace(EXPERIMENTS[3], panels=[[{"p_positive": 0.1, "p_negative": 0.1}]], networks=2)
    overlaps = run_experiment(noisy, seed=5).overlaps
    assert not np.array_equal(overlaps[..., 0], overlaps[..., 1])
    assert np.array_equal(overlaps, run_experiment(noisy, seed=5, workers=2).overlaps)
    single = replace(noisy, networks=1)
    assert np.array_equal(overlaps[..., :1], run_experiment(single, seed=5).overlaps)
    assert not np.array_equal(overlaps[..., :1], run_experiment(single, seed=6).overlaps)
