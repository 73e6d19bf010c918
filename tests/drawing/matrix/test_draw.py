from itertools import pairwise

import networkx as nx
import numpy as np
import pytest

import networkx_damm as nxd
from networkx_damm.drawing import draw_matrix
from tests.drawing.reading import collections, legend, overlapping, render
from tests.support import random_graph, random_partition, signed


@pytest.mark.parametrize("seed", range(6))
def test_cells_are_the_weights_in_blocks_by_community(seed, ax):
    G = random_graph(seed, n=9, directed=seed % 2)
    communities = random_partition(G, seed)
    draw_matrix(G, communities, ax=ax)
    order = [int(label.get_text()) for label in ax.get_yticklabels()]
    blocks = np.split(order, np.cumsum([len(community) for community in communities])[:-1])
    assert [set(block) for block in blocks] == communities
    assert np.array_equal(ax.images[0].get_array(), nx.to_numpy_array(G, order))


def test_zero_is_white_even_when_all_weights_are_positive(ax):
    (image,) = draw_matrix(signed([(0, 1, 3), (1, 2, 5)]), [{0, 1, 2}], ax=ax).images
    assert image.get_clim() == (-5, 5)
    assert image.to_rgba(0.0) == pytest.approx((1, 1, 1, 1))


def test_an_outlier_is_cut_and_the_colour_bar_shows_it(ax):
    G = nx.complete_graph(20)
    G[0][1]["weight"] = -1000
    (image,) = draw_matrix(G, [G], ax=ax).images
    assert (image.get_clim(), image.colorbar.extend) == ((-1, 1), "min")


def test_a_large_graph_is_averaged_and_its_blocks_are_numbered(ax):
    G = nx.empty_graph(2000)
    G.add_edge(0, 1999, weight=-8)
    (image,) = draw_matrix(G, [range(1500), [], range(1500, 2000)], ax=ax).images
    cells = image.get_array()
    assert cells.shape == (1000, 1000)
    assert (cells[:750, 750:].min(), cells.sum()) == (-2, -4)
    assert image.colorbar.ax.get_ylabel() == "mean weight"
    assert [label.get_text() for label in ax.get_xticklabels()] == ["0", "2"]


def test_vmax_puts_two_figures_on_one_scale(ax):
    images = [
        draw_matrix(signed([(0, 1, 0.2), (1, 2, top)]), [{0, 1, 2}], ax=panel, vmax=0.5).images[0]
        for panel, top in zip(ax.figure.subplots(2), [0.3, 0.9], strict=True)
    ]
    assert [image.get_clim() for image in images] == [(-0.5, 0.5)] * 2
    assert [image.colorbar.extend for image in images] == ["neither", "max"]


@pytest.mark.parametrize("vmax", [0, -1, float("nan"), float("inf"), "1"])
def test_a_bad_vmax_is_refused(vmax):
    with pytest.raises((TypeError, ValueError), match="vmax must be a finite number above 0"):
        draw_matrix(nx.path_graph(2), [{0, 1}], vmax=vmax)


def test_weights_that_differ_only_in_sign_get_a_key_in_place_of_a_bar(ax):
    (image,) = draw_matrix(signed([(0, 1, 1), (1, 2, -1)]), [{0, 1}, {2}], ax=ax).images
    assert image.colorbar is None
    assert legend(ax) == ["positive (+1)", "negative (−1)"]
    marks = [mark.get_markerfacecolor() for mark in ax.get_legend().legend_handles]
    assert np.array_equal(marks, image.to_rgba(np.array([1.0, -1.0])))


def test_the_names_of_adjacent_rows_make_way_for_each_other(ax):
    G = nx.empty_graph(500)
    draw_matrix(G, [G], ax=ax, labels=[0, 1, 2, 250, 499])
    render(ax)
    names = ax.get_yticklabels()
    assert [name.get_text() for name in names] == ["0", "1", "2", "250", "499"]
    assert not any(
        a.get_window_extent().overlaps(b.get_window_extent()) for a, b in pairwise(names)
    )
    assert [line[-1, 1] for line in ax.collections[-1].get_segments()] == [0, 1, 2, 250, 499]


@pytest.mark.parametrize("inches", [7, 3.5])
@pytest.mark.parametrize(
    "sizes", [[200, 150, 3, 2, 1], [1, 1, 300, 2, 1, 1, 90, 1], [300, *[1] * 14]]
)
def test_every_community_is_named_however_small(sizes, inches, page):
    G = nx.empty_graph(sum(sizes))
    names = [f"sector {i}" for i in range(len(sizes))]
    ax = draw_matrix(G, np.repeat(range(len(sizes)), sizes), ax=page(inches), names=names)
    render(ax)
    for labels in (ax.get_yticklabels(), ax.get_xticklabels()):
        assert [label.get_text() for label in labels] == names
        assert not overlapping(labels)


def test_a_name_that_made_way_has_a_line_to_its_block(page):
    ax = draw_matrix(nx.empty_graph(304), [0] * 301 + [1] * 2 + [2], ax=page(), names=list("abc"))
    down, across = collections(ax, "LineCollection")
    assert [line[-1, 1] for line in down.get_segments()] == [150, 301.5, 303]
    assert [line[-1, 0] for line in across.get_segments()] == [150, 301.5, 303]
    assert [line[0, 1] for line in down.get_segments()] == list(ax.get_yticks())


def test_names_beyond_the_lines_of_a_panel_are_counted(page):
    ax = draw_matrix(nx.empty_graph(90), range(90), ax=page(3), names=[f"s{i}" for i in range(90)])
    assert ax.get_ylabel() == f"no room to name the smallest {90 - len(ax.get_yticks())}"


def test_the_bar_names_what_it_shows(page):
    series = np.random.default_rng(1).normal(size=(30, 5))
    rated = nx.Graph([(0, 1, {"$ or $": 3}), (1, 2, {"$ or $": -1})])
    for G, weight, title in [
        (nxd.correlate(series), "weight", "correlation"),
        (nxd.correlate(series, remove_common=True), "weight", "residual correlation"),
        (nxd.from_correlation(np.corrcoef(series.T)), "weight", "correlation"),
        (nxd.from_correlation(np.cov(100 * series.T)), "weight", "weight"),
        (rated, "$ or $", "$ or $"),
    ]:
        ax = draw_matrix(G, [range(3 if G is rated else 5)], weight, ax=page())
        label = ax.images[0].colorbar.ax.yaxis.label
        assert (label.get_text(), label.get_parse_math()) == (title, False)


def rows_of(ax):
    return [int(label.get_text()) for label in ax.get_yticklabels()]


def test_the_two_sides_of_a_community_are_ordered_apart(ax):
    loadings = np.array([0.5, -0.9, 0.8, -0.4, 0.7, 0.6])
    draw_matrix(np.outer(loadings, loadings), [set(range(6))], ax=ax)
    assert rows_of(ax) == [2, 4, 5, 0, 1, 3]


def test_a_member_that_hardly_belongs_is_no_side(ax):
    # Node 4 leans against the rest, and is ranked by what it adds to DAMM, above the hub 0.
    loadings = np.array([0.9, 0.8, 0.7, 0.6, -0.02, 1, 1, 1])
    matrix = np.outer(loadings, loadings)
    matrix[5:, 1:5] = matrix[1:5, 5:] = 0
    matrix[0, 5:] = matrix[5:, 0] = 9
    draw_matrix(matrix, [set(range(5)), {5, 6, 7}], ax=ax)
    assert rows_of(ax)[:5] == [1, 2, 3, 4, 0]


def test_levels_are_blocks_within_blocks(ax):
    levels = [[{0, 2, 4, 5}, {1, 3}], [{1, 3}, {2, 5}, {0, 4}]]
    draw_matrix(nx.complete_graph(6), levels, ax=ax)
    assert rows_of(ax) == [2, 5, 0, 4, 1, 3]
    (outlines,) = ax.collections
    spans = [tuple(path.vertices[[0, 2], 0] + 0.5) for path in outlines.get_paths()]
    widths = dict(zip(spans, outlines.get_linewidths(), strict=True))
    assert set(widths) == {(0, 4), (4, 6), (0, 2), (2, 4), (0, 6)}
    assert widths[0, 4] == widths[4, 6] > widths[0, 2] == widths[2, 4]


def test_partitions_that_do_not_nest_are_refused(ax):
    with pytest.raises(ValueError, match=r"communities\[1\] joins nodes"):
        draw_matrix(nx.path_graph(3), [[{0}, {1, 2}], [{0, 1}, {2}]], ax=ax)


def test_lists_of_frozen_sets_that_are_nodes_are_one_partition(ax):
    a, b, c = (frozenset([name]) for name in "abc")
    draw_matrix(nx.Graph([(a, b), (b, c)]), [[a, b], [c]], ax=ax)
    assert len(ax.collections[0].get_paths()) == 3
