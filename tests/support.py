"""Independent references for the tests: the formulas pair by pair, brute force, random graphs."""

import csv
import gzip
import os
import random
import signal
import subprocess
import sys
import textwrap
from contextlib import contextmanager
from functools import cache
from itertools import product

import networkx as nx
import numpy as np

from networkx_damm._inputs.networks import read_network
from networkx_damm._model.formulas import Measure

SIGNED_MEASURES = ["damm", "gomez", "rubinov", "cpm"]
MEASURES = [*SIGNED_MEASURES, "unsigned"]
# These take one number as their resolution, and never a pair.
NO_PAIR = ["cpm", "unsigned"]


def pair_matrix(G, measure="damm", resolution=1):
    """Return B, whose sum over ordered pairs inside communities is the score."""
    position = {node: i for i, node in enumerate(G)}
    A = np.zeros((len(G), len(G)))
    for u, v, w in G.edges(data="weight", default=1):
        A[position[u], position[v]] += float(w)
        if not G.is_directed():
            A[position[v], position[u]] += float(w)
    total = np.abs(A).sum()
    B = np.zeros_like(A)
    if total == 0:
        return B
    if measure == "cpm":
        return (A - resolution * (1 - np.eye(len(G)))) / total
    if measure == "unsigned":
        A, measure = np.abs(A), "damm"
    A, total = A / total, 1
    gammas = resolution if isinstance(resolution, tuple) else (resolution, resolution)
    for sign, gamma in zip((1, -1), gammas, strict=True):
        part = np.maximum(sign * A, 0)
        own_total = part.sum()
        if own_total:
            null_total = total if measure == "damm" else own_total
            scale = own_total if (measure, sign) == ("rubinov", 1) else total
            expected = np.outer(part.sum(axis=1), part.sum(axis=0)) / null_total
            B += sign * (part - gamma * expected) / scale
    return B


def objective_of(G, measure="damm", resolution=1):
    """Return the package's own form of a measure, to be checked against the references."""
    return Measure.checked(measure, resolution).objective(read_network(G, "weight"))


def best_single_move(G, communities, measure="damm", resolution=1):
    """Return the most that any node gains by moving to another community or a new one."""
    B = pair_matrix(G, measure, resolution)
    gains = (B + B.T) * (1 - np.eye(len(G)))
    labels = labels_in(G, communities)
    worth = gains @ (labels[:, None] == np.arange(len(communities) + 1))
    return (worth.max(axis=1) - worth[np.arange(len(G)), labels]).max()


def labels_in(G, communities):
    label = {node: i for i, community in enumerate(communities) for node in community}
    return np.array([label[node] for node in G])


def sets_of(G, labels):
    return list(nx.utils.groups(dict(zip(G, labels, strict=True))).values())


def reference_score(G, communities, measure="damm", resolution=1):
    labels = labels_in(G, communities)
    return pair_matrix(G, measure, resolution)[labels[:, None] == labels].sum()


@cache
def all_labellings(n):
    """Return every partition of n nodes, one row each."""
    rows = [[]]
    for _ in range(n):
        rows = [[*row, label] for row in rows for label in range(max(row, default=-1) + 2)]
    return np.array(rows)


def brute_force(G, measure="damm", resolution=1, allowed=None):
    """Return the best score among the rows of labels that `allowed` marks."""
    rows = all_labellings(len(G))
    if allowed is not None:
        rows = rows[allowed(rows)]
    together = rows[:, :, None] == rows[:, None, :]
    return (together * pair_matrix(G, measure, resolution)).sum(axis=(1, 2)).max()


def random_graph(seed, n=None, directed=None, loops=True):
    """Return a small signed graph whose density, balance of signs and weights vary by seed."""
    rng = random.Random(seed)
    n = rng.randint(2, 8) if n is None else n
    directed = rng.random() < 0.5 if directed is None else directed
    density, hostility, whole = rng.uniform(0.25, 1), rng.uniform(0.1, 0.9), rng.random() < 0.5
    G = nx.empty_graph(n, nx.DiGraph if directed else nx.Graph)
    for u, v in product(range(n), repeat=2):
        chance = 0.1 * loops if u == v else density * (directed or u < v)
        if rng.random() < chance:
            magnitude = rng.randint(1, 3) if whole else rng.uniform(0.05, 2)
            G.add_edge(u, v, weight=-magnitude if rng.random() < hostility else magnitude)
    return G


def faint_groups(size, seed, count=6, wrong=0.2):
    """Return a graph of `count` interleaved groups, with mean degree 10, and the groups.

    Half the edges are drawn inside a group and the rest anywhere, and some have the `wrong` sign.
    """
    rng, groups = np.random.default_rng(seed), np.arange(size) % count
    u, v = rng.integers(size, size=(2, 5 * size))
    v = np.where(rng.random(len(u)) < 0.5, v - v % count + groups[u], v)
    signs = np.where((groups[u] == groups[v]) == (rng.random(len(u)) < 1 - wrong), 1, -1)
    G = nx.empty_graph(size)
    G.add_weighted_edges_from(np.c_[u, v, signs][u != v].tolist())
    return G, sets_of(G, groups)


def random_partition(G, seed):
    rng = random.Random(seed)
    count = rng.randint(1, len(G))
    return sets_of(G, [rng.randrange(count) for _ in G])


def signed(edges, kind=nx.Graph, isolated=()):
    G = kind()
    G.add_weighted_edges_from(edges)
    G.add_nodes_from(isolated)
    return G


def read_edges(path, kind=nx.Graph):
    """Read a source,target,weight CSV, gzipped or not, with the standard library alone."""
    with (gzip.open if path.suffix == ".gz" else open)(path, "rt", encoding="utf-8") as file:
        rows = csv.reader(file)
        next(rows)
        return signed(((u, v, float(w)) for u, v, w in rows), kind)


def best_known(folder):
    with open(folder / "best_known.csv", encoding="utf-8") as file:
        return {row["name"]: row for row in csv.DictReader(file)}


TRIANGLES = [(0, 1, 1), (1, 2, 1), (0, 2, 1), (3, 4, 1), (4, 5, 1), (3, 5, 1)]
CAMPS = [{0, 1, 2}, {3, 4, 5}]


def two_camps(kind=nx.Graph):
    """Two triangles and one hostile edge. By hand: T = 26, and DAMM = 12/26 + (98 - 72)/676."""
    return signed([*TRIANGLES, (2, 3, -7)], kind)


def run_python(code, **environment):
    """Run code in a new interpreter, and return what it prints."""
    done = subprocess.run(
        [sys.executable, "-W", "error", "-c", textwrap.dedent(code)],
        env={**os.environ, **environment},
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


@contextmanager
def usual_ctrl_c():
    """Make SIGINT raise KeyboardInterrupt, even in a background job, which starts with it off."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)
