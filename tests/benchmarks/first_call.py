"""Time what a user gets: a search's first call in a new process that has just built the graph."""

import json
import sys
from pathlib import Path
from statistics import mean

import networkx_damm as nxd
from networkx_damm._support import builds
from tests.support import read_edges, run_python

from .harness import Result, with_cost
from .methods import AT_ZERO, METHODS, installed


def first_calls(name, path, seeds):
    """Average a method's results over seeds, each in a process of its own."""
    code = "from tests.benchmarks.first_call import call; call({!r}, {!r}, {})"
    interpret = {builds.INTERPRET: str(int(name == "interpreted"))}
    runs = [run_python(code.format(name, str(path), seed), **interpret) for seed in range(seeds)]
    return Result(*map(mean, zip(*map(json.loads, runs), strict=True)))


def call(name, path, seed):
    if builds.compiled() == (name == "interpreted"):
        sys.exit("The kernels are not compiled. Install the package with a C compiler.")
    method = installed({name: (METHODS | AT_ZERO)[name]})[name]
    G = read_edges(Path(path))
    found, *cost = with_cost(method.run, method.prepare(G), seed)
    print(json.dumps([nxd.damm(G, found, resolution=method.resolution), *cost]))
