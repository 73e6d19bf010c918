"""Imports point down the layers of docs/architecture.md, and never go round in a circle."""

import ast
from collections import defaultdict
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import networkx_damm

ROOT = Path(networkx_damm.__file__).parent
LAYERS = [
    "__main__",
    "cli backend paper",
    "__init__",
    "_stored",
    "drawing",
    "results trust resolutions",
    "eo exact layers",
    "search",
    "measures correlations generators io",
    "_inputs",
    "_model",
    "_support _build",
]
DEPTH = {name: depth for depth, names in enumerate(LAYERS) for name in names.split()}


def imports():
    """Yield each module with each name that it imports from the package, as tuples of names."""
    for path in ROOT.rglob("*.py"):
        module = path.relative_to(ROOT).with_suffix("").parts
        package = ".".join((ROOT.name, *module[:-1]))
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                origin = ""
                if isinstance(node, ast.ImportFrom):
                    origin = resolve_name("." * node.level + (node.module or ""), package) + "."
                for alias in node.names:
                    top, *imported = (origin + alias.name).split(".")
                    if top == ROOT.name:
                        yield module, tuple(imported) or ("__init__",)


def test_imports_point_down():
    pairs = {(module, name[0] if name[0] in DEPTH else "__init__") for module, name in imports()}
    assert (("search", "request"), "_model") in pairs
    assert [(module, part) for module, part in pairs if DEPTH[part] < DEPTH[module[0]]] == []


def test_no_folder_holds_a_cycle_among_its_modules_and_subfolders():
    needs = defaultdict(set)
    for module, name in imports():
        for depth in range(1, min(len(module), len(name)) + 1):
            if module[:depth] != name[:depth]:
                needs[module[:depth]].add(name[:depth])
                break
    assert ("io", "tables") in needs["io", "csv"]
    TopologicalSorter(needs).prepare()  # Its error lists the cycle.
