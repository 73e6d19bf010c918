"""Reversed items in real questionnaires, and unrelated variables in made-up tables.

Run as: DAMM_DATA=DATA python -m tests.benchmarks.variables
It needs scikit-learn.
"""

import warnings
from functools import partial

import numpy as np
from sklearn.metrics import adjusted_rand_score

import networkx_damm as nxd
from tests.tables import NOISE

from . import labelled
from .harness import figure, header, row, with_cost
from .planted import unequal_groups

SEEDS = range(5)
# Rows, variables in modules, modules, and unrelated variables.
TABLES = [(20, 650, 5, 350), (50, 500, 8, 500), (100, 300, 6, 700), (200, 200, 8, 800)]


def questionnaires():
    header("Questionnaire", "Items", '"damm"', '"unsigned"', "Signs that agree with the keys")
    indices = []
    for path in labelled.paths():
        keys = np.load(path).get("keys")
        if keys is not None:
            raw = labelled.read(path, keyed=False)
            indices.append([mean_index(raw, measure) for measure in ("damm", "unsigned")])
            agreeing = f"{signs_that_agree(raw, keys)} of {len(keys)}"
            row(path.stem, len(keys), *(f"{index:.2f}" for index in indices[-1]), agreeing)
    row("Mean", "", *(f"{index:.2f}" for index in np.mean(indices, axis=0)), "")


def mean_index(network, measure):
    search = partial(nxd.damm_communities, network.G, resolution="auto", measure=measure)
    return np.mean([network.agreement(network.labels(search(seed=seed))) for seed in SEEDS])


def signs_that_agree(network, keys):
    """Count the items that load as they are keyed. A whole scale may point either way."""
    scales = network.groupings[0]
    agrees = np.sign(list(nxd.node_loadings(network.G, scales).values())) == keys
    return sum(max(agrees[scales == s].sum(), (~agrees[scales == s]).sum()) for s in set(scales))


def modules_in_noise(rng, rows, members, modules, unrelated):
    """Return a table and its labels. A member's correlation with its module is from 0.5 to 0.9."""
    labels = unequal_groups(rng, members, modules)
    loadings = rng.uniform(0.5, 0.9, members) * rng.choice([-1, 1], members)
    table = rng.normal(size=(rows, members + unrelated))
    table[:, :members] *= np.sqrt(1 - loadings**2)
    table[:, :members] += rng.normal(size=(rows, modules))[:, labels] * loadings
    return table, np.r_[labels, [-1] * unrelated]


def kept_and_found(shape, seed):
    table, truth = modules_in_noise(np.random.default_rng(seed), *shape)
    C = nxd.correlate(table)
    kept = nxd.related_nodes(C, seed=seed)
    members = (truth[list(kept)] >= 0).sum()
    indices = []
    for G in (C, C.subgraph(kept)):
        found = nxd.damm_communities(G, resolution="auto", measure="unsigned", seed=seed)
        label = nxd.membership(G, found)
        indices.append(adjusted_rand_score(truth, [label.get(node, -1) for node in C.labels]))
    return members / shape[1], 1 - members / len(kept), *indices


def unrelated_variables():
    header(
        "Rows", "Unrelated", "Members kept", "Noise among those kept", "Index, all", "Index, kept"
    )
    for shape in TABLES:
        kept, noise, before, after = np.mean([kept_and_found(shape, s) for s in SEEDS], axis=0)
        row(shape[0], shape[3], f"{kept:.0%}", f"{noise:.1%}", f"{before:.2f}", f"{after:.2f}")
    header("Noise, 500 variables", "Kept, mean of 20 tables", "Kept, most")
    for name, make in NOISE.items():
        tables = (nxd.correlate(make(np.random.default_rng(seed), 500)) for seed in range(20))
        shares = [len(nxd.related_nodes(C, seed=1)) / 500 for C in tables]
        row(name, f"{np.mean(shares):.1%}", f"{max(shares):.1%}")


def cost():
    header(
        "Rows of 10,000 variables", "correlate, seconds", "related_nodes / correlate", "Extra MB"
    )
    for rows in (20, 200, 1000):
        table = np.random.default_rng(0).normal(size=(rows, 10_000))
        C, correlating, _ = with_cost(nxd.correlate, table)
        _, seconds, megabytes = with_cost(nxd.related_nodes, C)
        row(f"{rows:,}", figure(correlating), figure(seconds / correlating), figure(megabytes))


if __name__ == "__main__":
    warnings.simplefilter("ignore", UserWarning)
    questionnaires()
    unrelated_variables()
    cost()
