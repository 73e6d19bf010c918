"""The paper's figures, with a column for each search."""

from typing import TYPE_CHECKING

import numpy as np

from .._support.extras import require
from .._support.types import Floats
from .experiments import Experiment
from .run import SEARCHES, Results

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

# The paper's line styles, in Okabe and Ito's colours, which suit colour-blind readers.
_STYLES = (("solid", "o", "#000000"), ("dashed", "s", "#0072B2"), ("dotted", "^", "#D55E00"))


def draw_figure(results: Results) -> "Figure":
    """Return the curves of mean overlap, with bands of one standard error."""
    experiment = results.experiment
    rows = len(experiment.panels)
    figure = require("matplotlib.figure", "Drawing the figures").Figure(
        figsize=(9, 2.3 + 2.1 * rows), layout="constrained"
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
