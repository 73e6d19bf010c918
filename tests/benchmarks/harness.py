"""What the benchmarks share: a process for each measurement, and Markdown tables. Linux only."""

import gc
import multiprocessing
import time
from pathlib import Path
from statistics import mean
from typing import NamedTuple

import networkx_damm as nxd


class Result(NamedTuple):
    score: float
    seconds: float
    megabytes: float


def megabytes(field):
    """Read VmRSS (now) or VmHWM (the peak) of this process."""
    return int(Path("/proc/self/status").read_text().split(f"{field}:")[1].split()[0]) / 1000


def with_cost(function, *args):
    """Return a call's result, its seconds of CPU time, and its peak of extra memory in MB."""
    gc.collect()
    Path("/proc/self/clear_refs").write_text("5")  # Resets the peak.
    before, start = megabytes("VmRSS"), time.process_time()
    result = function(*args)
    return result, time.process_time() - start, megabytes("VmHWM") - before


def measure(method, G, score=nxd.damm, seeds=5):
    """Average `method(G, seed)` over seeds."""
    runs = []
    for seed in range(seeds):
        communities, *cost = with_cost(method, G, seed)
        runs.append((score(G, communities), *cost))
    scores, seconds, memory = zip(*runs, strict=True)
    # Later runs reuse memory that the first has freed, and would seem to need none.
    return Result(mean(scores), mean(seconds), memory[0])


def isolated(function, timeout=None):
    """Return `function()` from a forked process, or None if it runs out of time."""
    receiver, sender = multiprocessing.Pipe(duplex=False)
    process = multiprocessing.get_context("fork").Process(target=lambda: sender.send(function()))
    process.start()
    sender.close()
    try:
        return receiver.recv() if receiver.poll(timeout) else None
    finally:
        process.kill()
        process.join()


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def header(*names):
    print()
    row(*names)
    row("---", *["--:"] * (len(names) - 1))


def figure(value):
    """Format a time or a ratio with two digits that matter, or all before the point."""
    return f"{value:.0f}" if value >= 9.95 else f"{value:.2g}"
