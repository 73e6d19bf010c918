from collections import namedtuple

import networkx as nx
import numpy as np
import pytest

import networkx_damm as nxd
from networkx_damm.drawing import draw_profile
from tests.drawing.reading import legend, overlapping, render
from tests.stored.test_pickles import stored

Row = namedtuple("Row", "resolution n_communities score overlap communities evidence")


def rows(resolutions, counts=None, evidence=None):
    counts = counts or range(1, len(resolutions) + 1)
    columns = zip(resolutions, counts, evidence or [None] * len(resolutions), strict=True)
    return [Row(resolution, count, 0.0, None, [], nats) for resolution, count, nats in columns]


def curves(ax):
    lines = (line for each in ax.figure.axes for line in each.lines)
    return {line.get_label(): line.get_xydata().T.tolist() for line in lines}


def test_counts_and_evidence_are_drawn_and_the_middle_of_the_peak_is_chosen(ax):
    steps, counts, nats = [0, 0.5, 1, 2, 4], [1, 2, 3, 5, 40], [0, 80, 80, 80, -20]
    assert draw_profile(rows([(step, 1) for step in steps], counts, nats), ax=ax) is ax
    assert curves(ax)["communities"] == [steps, counts]
    assert curves(ax)["evidence (nats)"] == [steps, nats]
    assert [list(line.get_xdata()) for line in ax.lines if line.get_ls() == "--"] == [[1, 1]]
    assert ax.get_title() == "chosen: resolution (1, 1), 3 communities"
    assert ax.get_xlabel() == "resolution γ⁺ (γ⁻ = 1)"


def test_the_choice_is_that_of_find_resolution(ax):
    G = nx.ring_of_cliques(8, 5)
    draw_profile(nxd.resolution_profile(G, resolutions="auto", seed=1), ax=ax)
    (mark,) = (line for line in ax.lines if line.get_ls() == "--")
    assert mark.get_xdata()[0] == np.ravel(nxd.find_resolution(G, seed=1))[0]
    assert ax.get_title().endswith("8 communities")


def test_with_no_evidence_the_default_is_marked(ax):
    draw_profile(rows([0.5, 1, 2], evidence=[0, -5, -900]), ax=ax)
    assert ax.get_title() == "chosen: resolution 1\n2 communities, no evidence of groups"


def test_with_no_evidence_and_no_default_among_the_rows_none_is_marked(ax):
    draw_profile(rows([0, 0.1, 0.2], evidence=[0, -5, -900]), ax=ax)
    assert ax.get_title() == "no evidence of groups"
    assert not [line for line in ax.lines if line.get_ls() == "--"]


@pytest.mark.parametrize("depth", [-1, -40, -1e3, -1e7])
def test_a_low_peak_stands_out_above_any_depth(depth, ax):
    draw_profile(rows([0.5, 1, 2, 4], evidence=[0, 10, 5, depth]), ax=ax)
    render(ax)
    right = ax.figure.axes[1]
    low, zero, peak = right.transData.transform([(1, depth), (1, 0), (1, 10)])[:, 1]
    assert ax.bbox.y0 < low < zero < peak < ax.bbox.y1
    assert peak - zero > 0.18 * ax.bbox.height


@pytest.mark.filterwarnings("ignore:a resolution above 1")
def test_a_profile_without_evidence_shows_the_overlap_and_no_choice(ax):
    profile = nxd.resolution_profile(nx.barbell_graph(4, 0), resolutions=[0.1, 0.5, 1, 5], seed=1)
    draw_profile(profile, ax=ax)
    assert curves(ax)["communities"] == [[0.1, 0.5, 1, 5], [1, 2, 2, 8]]
    assert curves(ax)["overlap with the row before"][1][1:] == [0.5, 1, 0.25]
    assert (ax.get_title(), legend(ax)) == ("", ["communities", "overlap with the row before"])


@pytest.mark.parametrize(
    ("resolutions", "places", "title"),
    [
        ([0], [0], "resolution"),
        ([4, 0, 1], [0, 1, 4], "resolution"),
        ([0, 1e-7, 1e-6, 1e-3], [0, 1e-7, 1e-6, 1e-3], "resolution"),
        ([(0.5, 1), 1, (2, 1)], [0.5, 1, 2], "resolution γ⁺ (γ⁻ = 1)"),
        ([(1, 0), (1, 3)], [0, 3], "resolution γ⁻ (γ⁺ = 1)"),
        ([(1, 0), (2, 3)], [1, 2], "resolution γ⁺ (γ⁻ = 0 to 3)"),
        ([1, (1, 2), (2, 1)], [0, 1, 2], "resolution (γ⁺, γ⁻)"),
    ],
)
def test_every_row_has_its_own_place_in_view(resolutions, places, title, page):
    ax = draw_profile(iter(rows(resolutions)), ax=page(3))
    render(ax)
    assert (curves(ax)["communities"][0], ax.get_xlabel()) == (places, title)
    assert all(ax.bbox.contains(*at) for at in ax.transData.transform(ax.lines[0].get_xydata()))
    assert not overlapping(ax.get_xticklabels())


def test_one_row_will_do(ax):
    draw_profile(rows([2], [7], [3.5])[0], ax=ax)
    assert ax.get_title() == "chosen: resolution 2, 7 communities"


@pytest.mark.parametrize(
    ("profile", "message"),
    [
        (None, "table that resolution_profile returns.*not None"),
        ([], "it is empty"),
        (nx.path_graph(2), "holds 0, which lacks the field resolution"),
        ([{0, 1}], "lacks the field"),
        (rows(["auto"]), r"profile\[0\].resolution must be a finite number"),
        (rows([1, (1, 2, 3)]), r"profile\[1\].resolution"),
        (rows([1], ["many"]), r"profile\[0\].n_communities"),
        (rows([1], evidence=[np.inf]), r"profile\[0\].evidence must be a finite number"),
    ],
)
def test_anything_else_is_refused(profile, message):
    with pytest.raises((TypeError, ValueError), match=message):
        draw_profile(profile)


@pytest.mark.parametrize("version", [1, 2])
def test_a_profile_that_an_earlier_release_pickled_is_drawn(version, ax):
    assert curves(draw_profile(stored(version)[3], ax=ax))["communities"] == [[1], [2]]
