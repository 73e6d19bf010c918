"""Time reading, and the whole of `find`, against nx.read_weighted_edgelist on the same edges.

Run as: python -m tests.benchmarks.reading FILE, or with --limits for files that claim much.

We get the edges as CSV with a header. NetworkX gets them between spaces, its easiest form, and its
time leaves out starting Python, which that of `find` includes.
"""

import argparse
import gzip
import os
import resource
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import networkx as nx

from networkx_damm.io import read_signed_graph

from .harness import figure, header, row, with_cost

CAP = 2 * 10**9  # Bytes of address space.
# The peak that wait4 reports would include this process's own, from before the fork.
FIND = """
import sys
from networkx_damm.cli import main
status = main(sys.argv[1:])
print(open("/proc/self/status").read().split("VmHWM:")[1].split()[0], status)
"""


def find(path, *flags, capped=False):
    """Run the command, and return its seconds of CPU time, its peak in MB and its exit status."""
    before = os.times()
    done = subprocess.run(
        [sys.executable, "-c", FIND, "find", path, "--seed", "1", "-o", f"{path}.csv", *flags],
        capture_output=True,
        check=True,
        preexec_fn=partial(resource.setrlimit, resource.RLIMIT_AS, (CAP, CAP)) if capped else None,
    )
    peak, status = map(int, done.stdout.split())
    return sum(os.times()[2:4]) - sum(before[2:4]), peak / 1000, status


def against_networkx(file, folder, repeats):
    ours, theirs = Path(folder, "edges.csv"), Path(folder, "edges.txt")
    G = read_signed_graph(file)
    # Names may hold spaces or commas, which would split them.
    safe = {node: "_".join(str(node).translate({35: "_", 44: "_"}).split()) for node in G}
    text = "".join(f"{safe[u]} {safe[v]} {w:.15g}\n" for u, v, w in G.edges(data="weight"))
    theirs.write_text(text, encoding="utf-8")
    ours.write_text("source,target,weight\n" + text.replace(" ", ","), encoding="utf-8")
    print(G)
    kind, directed = type(G), G.is_directed()
    del G, safe, text
    methods = {
        "nx.read_weighted_edgelist": lambda: with_cost(
            partial(nx.read_weighted_edgelist, create_using=kind), theirs
        )[1],
        "read_signed_graph": lambda: with_cost(partial(read_signed_graph, directed=directed), ours)[
            1
        ],
        "find, start to end": lambda: find(ours, *["--directed"] * directed)[0],
    }
    runs = [[method() for method in methods.values()] for _ in range(repeats)]
    best = list(map(min, zip(*runs, strict=True)))
    header(f"Best of {repeats}", "CPU seconds", "Ratio")
    for name, seconds in zip(methods, best, strict=True):
        row(name, f"{seconds:.2f}", f"{seconds / best[0]:.2f}")


def claims(folder):
    files = {
        "26 million edges listed, gzipped": gzip.compress(
            b"*Vertices 2\n*Edgeslist\n" + (b"1" + b" 2" * 10_000 + b"\n") * 2600
        ),
        "250,000 nodes, one edge": b"*Vertices 250000\n*Edges\n1 2 -1\n",
        "1,000,000 nodes, one edge": b"*Vertices 1000000\n*Edges\n1 2 -1\n",
    }
    header("find on a Pajek file, within 2 GB", "Bytes", "CPU seconds", "Peak MB", "Outcome")
    for name, data in files.items():
        Path(folder, "claim.net").write_bytes(data)
        seconds, peak, status = find(Path(folder, "claim.net"), capped=True)
        row(name, f"{len(data):,}", figure(seconds), figure(peak), "refused" if status else "done")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("file", nargs="?", help="an edge list")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--limits", action="store_true")
    arguments = parser.parse_args()
    if not (arguments.file or arguments.limits):
        parser.error("name a file, or pass --limits")
    with tempfile.TemporaryDirectory() as folder:
        if arguments.file:
            against_networkx(arguments.file, folder, arguments.repeats)
        if arguments.limits:
            claims(folder)


if __name__ == "__main__":
    main()
