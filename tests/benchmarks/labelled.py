"""The real networks with published groups, and how well a result agrees with those."""

import os
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from sklearn.metrics import adjusted_rand_score

import networkx_damm as nxd
from tests.support import labels_in


class Labelled(NamedTuple):
    """A `Correlation` or a matrix, and one or two groupings in which an empty label is unknown."""

    G: Any
    groupings: list

    @property
    def matrix(self):
        """The weights as other libraries need them: symmetric, and with no diagonal."""
        cells = np.asarray(self.G, dtype=float)
        return (cells + cells.T) / 2 * (1 - np.eye(len(cells)))

    def labels(self, communities):
        return labels_in(range(self.G.shape[0]), communities)

    def agreement(self, labels):
        """Return the adjusted Rand index with the nearer grouping."""
        found = np.asarray(labels)
        return max(adjusted_rand_score(one[one != ""], found[one != ""]) for one in self.groupings)


def paths():
    return sorted(Path(os.environ["DAMM_DATA"], "labelled").glob("*.npz"))


def read(path, keyed=True):
    """Read a network. A questionnaire's reversed items are turned round if `keyed`."""
    with np.load(path) as file:
        groupings = [file[name] for name in sorted(file, key=len) if name.endswith("labels")]
        if "matrix" in file:
            return Labelled(file["matrix"].astype(float), groupings)
        table = file["observations"] * (file["keys"] if keyed and "keys" in file else 1)
        return Labelled(nxd.correlate(table, skip_undefined=True), groupings)
