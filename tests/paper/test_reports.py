"""Tables and figures, from made-up overlaps whose summaries are worked out by hand."""

import csv
import io
from dataclasses import replace

import numpy as np
import pytest

from networkx_damm.paper import EXPERIMENTS, comparison_markdown, draw_figure, points_csv
from networkx_damm.paper.run import Results


def results(number, first_search):
    """Two networks a point, 0.01 either side of the mean; the second search is always right."""
    means = np.array([first_search, np.ones_like(first_search)])
    experiment = replace(EXPERIMENTS[number].quick(), networks=2)
    return Results(experiment, np.stack([means - 0.01, means + 0.01], axis=-1))


def cells(markdown):
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in markdown.splitlines()]


BY_SIGN = [[[0.7, 0.1, 0.6], [0.9, 0.8, 0.3], [0.8, 0.9, 0.0]]]
FALSE_EDGES = [[[0.9, 0.8], [0.7, 0.5], [0.5, 0.2]], [[1, 1]] * 3, [[0.2, 0.4]] * 3]


def test_first_experiment_beside_the_paper():
    header, rule, *rows = cells(comparison_markdown(results(1, BY_SIGN)))
    assert header == ["Quantity", "Paper", "`eo_communities`", "`damm_communities`"]
    assert all(set(cell) <= set("-:") for cell in rule)
    assert [row[1:] for row in rows] == [
        ["0.084", "0.200", "0.000"],
        ["0.50", "0.500", "0.000"],
        ["> 0.95", "0.700", "1.000"],
        ["> 0.95", "0.800", "1.000"],
        ["> 0.95", "0.600", "1.000"],
        ["< 0.5", "0.300", "1.000"],
    ]


def test_the_first_experiments_ranges_include_their_ends():
    z_in = np.arange(17) / 20
    means = np.stack([z_in, z_in, 1 - z_in], axis=-1)[None]
    found = {one.name: one.measured for one in EXPERIMENTS[1].findings(EXPERIMENTS[1], means)}
    assert found["Positive only, lowest at z_in >= 4"] == pytest.approx(0.2)
    assert found["Negative only, highest at z_out <= 10"] == pytest.approx(0.7)


def test_second_experiment_beside_the_papers_whole_table():
    names, paper, ours, _ = zip(
        *cells(comparison_markdown(results(2, FALSE_EDGES)))[2:], strict=True
    )
    assert names[7] == "z_in 7, z_out 16: their mean, M"
    published = [0.70, 0.64, 0.058, 0.67, 0.88, 0.77, 0.113, 0.82, 0.83, 0.76, 0.069, 0.79]
    assert list(map(float, paper)) == published
    assert list(map(float, ours)) == [0.7, 0.5, 0.2, 0.6, 1, 1, 0, 1, 0.2, 0.4, -0.2, 0.3]


def test_third_experiment_beside_the_paper():
    assert [row[1:3] for row in cells(comparison_markdown(results(3, BY_SIGN)))[2:]] == [
        ["0.20", "0.200"],
        ["0.34", "0.500"],
        ["> 0", "0.100"],
        ["1", "0.900"],
        ["< 1", "0.600"],
    ]


def test_csv_has_every_point_with_its_standard_error():
    rows = list(csv.DictReader(io.StringIO(points_csv(results(2, FALSE_EDGES)))))
    assert len(rows) == 3 * 3 * 2
    assert rows[3] == {
        "z_in": "5",
        "z_out": "16",
        "false_edges": "4",
        "curve": "false negatives",
        "networks": "2",
        "eo_communities": "0.500000",
        "eo_communities_se": "0.010000",
        "damm_communities": "1.000000",
        "damm_communities_se": "0.010000",
    }


def test_figure_draws_each_search_in_its_column_in_the_papers_line_styles():
    pytest.importorskip("matplotlib")
    left, right = draw_figure(results(1, BY_SIGN)).axes
    assert [left.get_title(), right.get_title()] == ["eo_communities", "damm_communities"]
    assert [(line.get_label(), line.get_linestyle()) for line in left.lines] == [
        ("both signs", "-"),
        ("positive only", "--"),
        ("negative only", ":"),
    ]
    assert left.lines[2].get_xydata() == pytest.approx(np.array([[0, 0.6], [8, 0.3], [16, 0]]))
    assert right.lines[2].get_ydata() == pytest.approx(1)
