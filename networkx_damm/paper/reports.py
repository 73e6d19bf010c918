"""An experiment's results for people: as CSV, as a table beside the paper's, and as a figure."""

from typing import TYPE_CHECKING

import numpy as np

from .._support.extras import require
from .._support.types import Floats
from ..results.table import Column, aligned_rows
from .experiments import Experiment
from .run import SEARCHES, Results

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

# The paper's line styles, in Okabe and Ito's colours, which suit colour-blind readers.
_STYLES = (("solid", "o", "#000000"), ("dashed", "s", "#0072B2"), ("dotted", "^", "#D55E00"))
_WIDTH, _MARGINS, _PANEL_HEIGHT = 9, 2.3, 2.1  # inches


def points_csv(results: Results) -> str:
    """Return a row for each point of each curve, with each search's mean and standard error."""
    experiment = results.experiment
    heading = [*experiment.panels[0][0], "curve", "networks"]
    for name in SEARCHES:
        heading += [name, f"{name}_se"]
    rows = [heading]
    means, errors = results.means, results.errors
    for panel, step, curve in np.ndindex(means.shape[1:]):
        row = [str(value) for value in experiment.panels[panel][step].values()]
        row += [experiment.curves[curve], str(experiment.networks)]
        for search in range(len(SEARCHES)):
            point = search, panel, step, curve
            row += [_cell(means[point]), _cell(errors[point])]
        rows.append(row)
    return "".join(",".join(row) + "\n" for row in rows)


def _cell(value: float) -> str:
    return "" if np.isnan(value) else f"{value:.6f}"


def comparison_markdown(results: Results) -> str:
    """Return the paper's values beside each search's, as a Markdown table in ASCII."""
    experiment = results.experiment
    by_search = [experiment.findings(experiment, means) for means in results.means]
    columns = [
        Column("Quantity", [finding.name for finding in by_search[0]], numeric=False),
        Column("Paper", [finding.published for finding in by_search[0]], numeric=True),
    ]
    for name, findings in zip(SEARCHES, by_search, strict=True):
        cells = [f"{finding.measured:.3f}" for finding in findings]
        columns.append(Column(f"`{name}`", cells, numeric=True))
    heading, *body = aligned_rows(columns)
    rule = [column.markdown_rule() for column in columns]
    return "".join(f"| {' | '.join(row)} |\n" for row in (heading, rule, *body))


def draw_figure(results: Results) -> "Figure":
    """Return the curves of mean overlap, with bands of one standard error."""
    experiment = results.experiment
    rows = len(experiment.panels)
    figure = require("matplotlib.figure", "Drawing the figures").Figure(
        figsize=(_WIDTH, _MARGINS + _PANEL_HEIGHT * rows), layout="constrained"
    )
    grid = figure.subplots(rows, len(SEARCHES), sharex=True, sharey=True, squeeze=False)
    for (panel, search), ax in np.ndenumerate(grid):
        _draw_curves(ax, experiment, results.means[search, panel], results.errors[search, panel])
    for name, top, bottom in zip(SEARCHES, grid[0], grid[-1], strict=True):
        top.set_title(name, family="monospace", fontsize="medium", fontweight="bold")
        bottom.set_xlabel(experiment.axis_label)
    for settings, ax in zip(experiment.panels, grid[:, 0], strict=True):
        held = [f"{name} = {x}" for name, x in settings[0].items() if x == settings[-1][name]]
        ax.set_ylabel(f"{', '.join(held)}\nmean overlap Ω".lstrip())
    figure.suptitle(f"{experiment.title} (networks per point: {experiment.networks})")
    figure.legend(handles=grid[0, 0].lines, loc="outside lower center", ncols=3, frameon=False)
    return figure


def _draw_curves(ax: "Axes", experiment: Experiment, means: Floats, errors: Floats) -> None:
    """Draw one search's curves in one panel. The arrays have a column for each curve."""
    steps = experiment.steps
    for i, curve in enumerate(experiment.curves):
        line, marker, colour = _STYLES[i]
        mean, error = means[:, i], errors[:, i]
        ax.plot(steps, mean, linestyle=line, marker=marker, markersize=4, color=colour, label=curve)
        ax.fill_between(steps, mean - error, mean + error, color=colour, alpha=0.15, linewidth=0)
    ax.set_ylim(0, 1.04)
    ax.grid(alpha=0.25)
    if experiment.opposite_label:

        def opposite(values: object) -> Floats:
            return steps[-1] - np.asarray(values, dtype=np.float64)

        ax.secondary_xaxis("top", functions=(opposite, opposite)).set_xlabel(
            experiment.opposite_label
        )
