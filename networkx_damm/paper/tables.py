"""An experiment's numbers as text: every point as CSV, and a comparison with the paper."""

import numpy as np

from .run import SEARCHES, Results


def points_csv(results: Results) -> str:
    """Return a row for each point of each curve, with each search's mean and standard error."""
    experiment = results.experiment
    columns = [name + suffix for name in SEARCHES for suffix in ("", "_se")]
    rows = [[*experiment.panels[0][0], "curve", "networks", *columns]]
    numbers = np.stack([results.means, results.errors], axis=-1)
    for panel, step, curve in np.ndindex(numbers.shape[1:-1]):
        point = (*experiment.panels[panel][step].values(), experiment.curves[curve])
        cells = ["" if np.isnan(x) else f"{x:.6f}" for x in numbers[:, panel, step, curve].flat]
        rows.append([*map(str, point), str(experiment.networks), *cells])
    return "".join(",".join(row) + "\n" for row in rows)


def comparison_markdown(results: Results) -> str:
    """Return the paper's values beside each search's, as a Markdown table in ASCII."""
    experiment = results.experiment
    rows = [["Quantity", "Paper", *(f"`{name}`" for name in SEARCHES)]]
    for same in zip(*(experiment.findings(experiment, m) for m in results.means), strict=True):
        rows.append([same[0].name, same[0].published, *(f"{f.measured:.3f}" for f in same)])
    first, *others = (max(map(len, column)) for column in zip(*rows, strict=True))
    rows.insert(1, ["-" * first, *("-" * (width - 1) + ":" for width in others)])
    padded = ([name.ljust(first), *map(str.rjust, cells, others)] for name, *cells in rows)
    return "".join(f"| {' | '.join(row)} |\n" for row in padded)
