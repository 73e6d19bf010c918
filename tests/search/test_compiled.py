"""The compiled kernels give the interpreter's results, and are as safe and as polite."""

import json
import pickle
import signal
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import networkx_damm as nxd
from networkx_damm._inputs.networks import read_network
from networkx_damm.search.request import Request

from ..support import run_python
from . import workout

ROOT = str(Path(__file__).parents[2])


def noise(size, density=1.0):
    rng = np.random.default_rng(size)
    weights = np.triu(rng.normal(size=(size, size)) * (rng.random((size, size)) < density), 1)
    return weights + weights.T


@pytest.mark.compiled
@pytest.mark.parametrize(
    ("make", "numbers", "options"),
    [
        ("partition", range(112), {}),
        # Only a full effort reaches the restarts.
        ("partition", range(112, 224, 9), {"largest": 12, "effort": 1}),
        ("null_network", range(48), {}),
    ],
)
def test_the_interpreter_gives_the_same_results(make, numbers, options):
    code = f"""
        import json, sys
        sys.path.append({ROOT!r})
        from networkx_damm._support.builds import compiled
        from tests.search import workout
        assert not compiled()
        print(json.dumps(workout.results(workout.{make}, {numbers}, **{options})))
    """
    interpreted = json.loads(run_python(code, NETWORKX_DAMM_INTERPRET="1"))
    compiled = workout.results(getattr(workout, make), numbers, **options)
    for number, ours, theirs in zip(numbers, compiled, interpreted, strict=True):
        assert ours == theirs, (number, workout.case(number))


@pytest.mark.compiled
def test_extreme_weights_and_resolutions_give_an_allowed_partition_or_a_refusal():
    numbers = [number for number in range(2000) if workout.case(number)[3] == "extreme"]
    found = workout.results(workout.partition, numbers)
    assert sum(isinstance(one, str) for one in found) < len(found) / 2


def read_only(array):
    return np.frombuffer(array.tobytes(), array.dtype)


def unaligned(array):
    return np.frombuffer(bytearray(b"." + array.tobytes()), array.dtype, offset=1)


@pytest.mark.parametrize("density", [0.2, 1])
@pytest.mark.parametrize(
    "spoil",
    [
        read_only,
        unaligned,
        lambda array: array.astype(array.dtype.newbyteorder()),
        lambda array: array.repeat(2)[::2],
        lambda array: pickle.loads(pickle.dumps(array)),
    ],
)
def test_arrays_that_come_from_another_process_give_the_same_partition(spoil, density):
    network = read_network(noise(20, density), "weight")
    names = ("starts", "neighbours", "weights")
    arrays = {name: spoil(getattr(network.matrix, name)) for name in names}
    spoilt = replace(network, matrix=replace(network.matrix, **arrays))
    request = Request.checked("damm", 1, 0.01, None)
    expected, found = (request.run(one, np.random.default_rng(1)) for one in (network, spoilt))
    np.testing.assert_array_equal(found, expected)


@pytest.mark.compiled
@pytest.mark.parametrize("density", [0.3, 1])
def test_threads_that_search_one_graph_at_once_do_not_disturb_each_other(density):
    G = nx.from_numpy_array(noise(300, density))

    def search(seed):
        return nxd.damm_communities(G, seed=seed, effort=0.1)

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(search, range(4))) == list(map(search, range(4)))


def responds(record, call, within):
    """Tell whether every gap between the CPU times of `record` is `within` a share of them all.

    It has three tries. A busy machine stalls one try, but a deaf loop stalls them all.
    """
    tries = (record(call) for _ in range(3))
    return any(np.diff(moments).max() < within * (moments[-1] - moments[0]) for moments in tries)


def moments_of_signals(call):
    """Return the CPU times at which a signal's handler could run during `call`."""
    moments = [time.process_time()]
    before = signal.signal(signal.SIGPROF, lambda *_: moments.append(time.process_time()))
    signal.setitimer(signal.ITIMER_PROF, 0.001, 0.001)
    try:
        call()
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, before)
    return [*moments, time.process_time()]


needs_timers = pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs POSIX timers")


@needs_timers
@pytest.mark.compiled
@pytest.mark.parametrize(("density", "effort"), [(0.1, 20), (1, 1)])
def test_ctrl_c_is_heard_throughout_a_long_cooling(density, effort):
    search = partial(nxd.damm_communities, noise(700, density), seed=1, effort=effort)
    assert responds(moments_of_signals, search, within=0.15)


@needs_timers
def test_ctrl_c_is_heard_throughout_the_reading_of_a_graph():
    G = nx.empty_graph(2000)
    # Rows that share one dict make two million edges at no cost.
    row = dict.fromkeys(G, {"weight": -1})  # noqa: RUF024
    G._adj.update(dict.fromkeys(G, row))
    assert responds(moments_of_signals, partial(read_network, G, "weight"), within=0.3)


def moments_of_this_thread(call):
    """Return the CPU times at which this thread could run while another made `call`."""
    searcher = threading.Thread(target=call)
    moments, before = [time.process_time()], sys.getswitchinterval()
    # Now this thread runs only when the other lets go of the GIL by itself.
    sys.setswitchinterval(1000)
    try:
        searcher.start()
        while searcher.is_alive():
            time.sleep(0.001)
            moments.append(time.process_time())
    finally:
        sys.setswitchinterval(before)
    return [*moments, time.process_time()]


@pytest.mark.compiled
def test_other_threads_run_during_a_search():
    search = partial(nxd.damm_communities, noise(700), seed=1)
    assert responds(moments_of_this_thread, search, within=0.15)
