"""The public surface. Programs depend on it: add to it, but never change or remove."""

import inspect
import re
import sys

import pytest

import networkx_damm as nxd
from networkx_damm._support.extras import require
from networkx_damm.cli import main

from .support import run_python

FIRST = "G, weight='weight', resolution=1"
SCORED = "G, communities, weight='weight'"
EO = "seed=None, alpha=3, tau=None"
RUNS = "measure='damm', effort=1, seed=None, workers=1, progress=False"
VERSION_1 = {
    "communal_overlap": "known, detected",
    "compare": f"{FIRST}, *, methods=None, known=None, seed=None",
    "consensus_communities": "G, partitions, *, seed=None",
    "damm": f"{SCORED}, resolution=1",
    "damm_communities": f"{FIRST}, *, seed=None, measure='damm', effort=1, n_communities=None, "
    "initial=None, fixed=(), progress=False",
    "describe": SCORED,
    "draw_communities": f"{SCORED}, *, ax=None, pos=None, seed=None",
    "draw_matrix": f"{SCORED}, *, ax=None",
    "eo_bisection": f"{FIRST}, *, nodes=None, {EO}",
    "eo_communities": f"{FIRST}, *, {EO}, progress=False",
    "eo_partitions": f"{FIRST}, *, {EO}",
    "from_correlation": "matrix, labels=None, *, threshold=0",
    "negative_part": "G, weight='weight'",
    "nfl_2005_graph": "",
    "node_stability": "communities, partitions",
    "optimal_communities": f"{FIRST}, *, measure='damm', time_limit=60",
    "planted_signed_graph": "sizes=(16, 16, 16, 16), z_in=8, z_out=8, *, false_positives=0, "
    "false_negatives=0, seed=None",
    "positive_part": "G, weight='weight'",
    "read_signed_graph": "path, *, format=None, directed=None, delimiter=None, decimal=None, "
    "header=None, encoding=None, source_field=None, target_field=None, weight_field=None, "
    "sign_field=None",
    "resolution_profile": f"G, weight='weight', resolutions=None, *, {RUNS}",
    "sample_partitions": f"{FIRST}, *, runs=50, n_communities=None, {RUNS}",
    "signed_modularity": f"{SCORED}, resolution=1, *, measure='damm'",
    "significance": f"{FIRST}, *, runs=99, null='rewire', n_communities=None, {RUNS}",
}
LOOKS = "names=None, colors=None, known=None, labels=None"
VERSION_2 = VERSION_1 | {
    "correlate": "observations, labels=None, *, method='pearson', remove_common=False",
    "damm_communities": f"{FIRST}, *, seed=None, measure='damm', effort=1, n_communities=None, "
    "min_size=None, max_size=None, initial=None, fixed=(), progress=False",
    "describe_nodes": SCORED,
    "draw_communities": f"{VERSION_1['draw_communities']}, {LOOKS}",
    "draw_matrix": f"{VERSION_1['draw_matrix']}, {LOOKS}, vmax=None",
    "find_resolution": "G, n_communities, weight='weight', *, measure='damm', effort=1, seed=None",
    "resolution_profile": "G, weight='weight', resolutions=None, *, negative_resolution=None, "
    + RUNS,
    "significance": f"{FIRST}, *, runs=99, null=None, n_communities=None, {RUNS}",
    "layered_communities": (
        "layers, weight='weight', resolution=1, *, coupling=1, ordered=True, measure='damm', "
        "effort=1, seed=None, progress=False"
    ),
    "layered_modularity": (
        "layers, partitions, weight='weight', resolution=1, *, coupling=1, ordered=True, "
        "measure='damm'"
    ),
    "draw_layers": "partitions, *, ax=None, names=None, colors=None, layer_names=None",
    "frustrated_edges": SCORED,
    "frustration": SCORED,
    "read_signed_graph": f"{VERSION_1['read_signed_graph']}, signs=None, part=None, "
    "name_field=None",
    "membership": "G, communities, *, like=None",
}
VERSION_3 = VERSION_2 | {
    "correlate_windows": "observations, labels=None, *, width, step=None, method='pearson', "
    "remove_common=False",
    "damm_communities": f"{VERSION_2['damm_communities']}, runs=1, workers=1",
    "describe": f"{SCORED}, *, known=None",
    "describe_layers": "partitions, *, ordered=True",
    "draw_layers": f"{VERSION_2['draw_layers']}, known=None, labels=None",
    "draw_profile": "profile, *, ax=None",
    "find_resolution": "G, n_communities=None, weight='weight', *, measure='damm', effort=1, "
    "seed=None, progress=False",
    "sample_layered_partitions": "layers, weight='weight', resolution=1, *, runs=50, "
    f"coupling=1, ordered=True, {RUNS}",
}
SCORE = "resolution=1, measure='damm'"
SIZES = "min_size=None, max_size=None"
SIGNATURES = VERSION_3 | {
    "correlate": f"{VERSION_3['correlate']}, skip_undefined=False",
    "correlate_windows": f"{VERSION_3['correlate_windows']}, skip_undefined=False",
    "describe": f"{VERSION_3['describe']}, {SCORE}",
    "describe_nodes": f"{SCORED}, *, {SCORE}",
    "node_loadings": SCORED,
    "community_series": "C, communities",
    "related_nodes": "C, *, fdr=0.05, seed=None",
    "nested_communities": "G, weight='weight', *, measure='damm', effort=1, seed=None, "
    "progress=False",
    "community_graph": SCORED,
    "consensus_communities": f"{VERSION_3['consensus_communities']}, weight='weight', {SCORE}",
    "sample_partitions": f"{VERSION_3['sample_partitions']}, resample=False, {SIZES}",
    "significance": f"{VERSION_3['significance']}, {SIZES}",
    "layered_communities": f"{VERSION_3['layered_communities']}, runs=1, workers=1",
}
CLASSES = ["Correlation", "NotProven", "Significance", "Table"]
READING = (
    "--format --directed --no-directed --delimiter --decimal --header --no-header --encoding "
    "--source-field --target-field --weight-field --sign-field --signs --missing --part "
    "--name-field"
)
FLAGS = {
    "": "--version",
    "demo": "",
    "find": "--method --measure --resolution --communities --effort --seed --json --plot -o "
    "--observations --spearman --remove-common --min-size --max-size --layer-field --coupling "
    "--runs --workers --known --transpose --returns --layers --layer-order --window --step "
    "--skip-undefined --drop-unrelated --nested --resample " + READING,
    "compare": f"--known --resolution --seed {READING} --observations --transpose --returns "
    "--spearman --remove-common --skip-undefined",
    "paper": "--out --quick --seed --workers",
}


def test_public_names():
    assert sorted(nxd.__all__) == sorted([*SIGNATURES, *CLASSES])
    visible = {name for name, value in vars(nxd).items() if not inspect.ismodule(value)}
    assert {name for name in visible if not name.startswith("_")} == set(nxd.__all__)


@pytest.mark.parametrize("name", SIGNATURES)
def test_signature_is_pinned(name):
    parameters = inspect.signature(getattr(nxd, name)).parameters.values()
    bare = inspect.Signature([p.replace(annotation=p.empty) for p in parameters])
    assert str(bare) == f"({SIGNATURES[name]})"


@pytest.mark.parametrize(
    ("release", "name"), [(r, name) for r in (VERSION_1, VERSION_2, VERSION_3) for name in r]
)
def test_released_parameters_are_kept_and_new_ones_are_optional_keywords(release, name):
    old, new = (inspect.signature(eval(f"lambda {s[name]}: 0")) for s in (release, SIGNATURES))
    kept = [p for p in new.parameters.values() if p.name in old.parameters]
    for now, before in zip(kept, old.parameters.values(), strict=True):
        # An argument may become optional. For every graph, null=None means what "rewire" did.
        free = before.default is before.empty or now.name == "null"
        assert (now.replace(default=before.default) if free else now) == before
    for added in (p for p in new.parameters.values() if p.name not in old.parameters):
        assert added.kind == added.KEYWORD_ONLY
        assert added.default is not added.empty


@pytest.mark.parametrize("command", FLAGS)
def test_flags_are_pinned(command, capsys):
    assert main([*command.split(), "--help"]) == 0
    usage = capsys.readouterr().out.partition("\n\n")[0]
    assert set(re.findall(r"(?<![\w-])--?[a-z][a-z-]*", usage)) == {"-h", *FLAGS[command].split()}


def test_importing_loads_no_extra():
    code = """
        import sys, networkx
        before = set(sys.modules)
        import networkx_damm
        extras = {"numba", "scipy", "matplotlib", "tqdm", "pandas", "dask", "openpyxl"}
        extras |= {"polars", "pyarrow", "xarray"}
        print(extras & (set(sys.modules) - before))
    """
    assert run_python(code) == "set()"


def test_a_missing_extra_names_its_install_line(monkeypatch):
    monkeypatch.setitem(sys.modules, "scipy", None)
    with pytest.raises(ImportError, match=r"proofs needs scipy.*pip install .*\[exact\]"):
        require("scipy", "proofs")
