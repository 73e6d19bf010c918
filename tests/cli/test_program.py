import io
import os
import pickle
import subprocess
import sys
from argparse import Namespace
from pathlib import Path

import pytest

import networkx_damm as nxd
from networkx_damm._support.messages import Argument, InPython, LayerAt, Message, message_of
from networkx_damm.cli.messages import with_flags
from tests.support import reference_score


@pytest.mark.parametrize("command", [(), ("find",), ("compare",), ("demo",), ("paper",)])
def test_help_is_plain_ascii(run, command):
    status, out, _ = run(*command, "--help")
    assert status == 0
    assert out.startswith(" ".join(["usage: networkx-damm", *command]))
    assert out.isascii()


@pytest.mark.parametrize(("compiled", "kind"), [(True, "compiled"), (False, "interpreted")])
def test_version_tells_the_kernels(run, monkeypatch, compiled, kind):
    monkeypatch.setattr("networkx_damm.cli.program.compiled", lambda: compiled)
    assert run("--version") == (0, f"networkx-damm {nxd.__version__} ({kind} kernels)\n", "")


def test_without_a_command_it_lists_them(run):
    assert "find,compare,demo,paper" in run().error(2)


def test_demo_prints_a_partition_of_the_teams_and_its_score(run):
    status, out, err = run("demo")
    assert (status, err) == (0, "")
    blocks = [block.splitlines()[1:] for block in out.split("\n\n")[1:-1]]
    communities = [[team for line in block for team in line.split()[2:]] for block in blocks]
    G = nxd.nfl_2005_graph()
    assert sorted(team for teams in communities for team in teams) == sorted(G)
    score = reference_score(G, communities)
    assert out.endswith(f"DAMM {score:.6f}\n")
    assert score == pytest.approx(0.4141336, abs=1e-7)  # The proved optimum.


def test_a_missing_file_is_named_on_one_line(run):
    assert run("find", "absent.csv").error() == "absent.csv: No such file or directory."
    assert "\x1b" not in run("find", "a\nb\x1b[2J.csv").error()


def test_a_warning_is_one_line_that_names_flags(run):
    Path("arcs.csv").write_text("source,target,weight\na,b,1\nb,a,-2\n")
    status, _, err = run("find", "arcs.csv")
    warning, graph, _ = err.splitlines()
    assert status == 0
    assert warning.startswith("networkx-damm: warning: arcs.csv")
    assert "Pass --directed to confirm that, or --no-directed to add" in warning
    assert graph == "2 nodes, 2 directed edges (1 negative)"


@pytest.mark.parametrize("command", ["find", "compare"])
def test_ratings_with_no_negative_get_a_warning(run, command):
    assert "warning" not in run(command, "ties.csv").err
    Path("stars.csv").write_text("a,b,5\nb,c,1\nc,d,4\n")
    assert "subtract the neutral value" in run(command, "stars.csv").err


def test_a_bad_reading_flag_is_the_command_lines_fault(run):
    assert "one character" in run("find", "ties.csv", "--delimiter", "tab").error(2)
    assert "count from 1" in run("find", "ties.csv", "--source-field", "0").error(2)


def test_the_searchs_errors_name_flags(run):
    assert run("find", "ties.csv", "--communities", "9").error().startswith("--communities 9 is")


@pytest.mark.parametrize(
    ("part", "in_python", "in_the_command"),
    [
        (Argument("header", False), "header=False", "--no-header"),
        (Argument("header", True), "header=True", "--header"),
        (Argument("n_communities"), "n_communities", "--communities"),
        (Argument("format", "matrix"), "format='matrix'", "--format matrix"),
        (
            Argument("weight_field", "my score"),
            "weight_field='my score'",
            "--weight-field 'my score'",
        ),
        (Argument("weight_field", 3), "weight_field=3", "--weight-field 3"),
        (
            Argument("signs", {"0": 1, "a }": -1}),
            "signs={'0': 1, 'a }': -1}",
            "--signs '0=1,a }=-1'",
        ),
        (Argument("sign_field", ...), "sign_field=...", "--sign-field ..."),
        (Argument("delimiter", "\t"), r"delimiter='\t'", r"--delimiter '\t'"),
        (Argument("decimal", ","), "decimal=','", "--decimal ','"),
        (Argument("resolution", (2.5, 1)), "resolution=(2.5, 1)", "--resolution 2.5:1"),
        (InPython("correlate", Argument("observations")), "correlate", "--observations"),
        (LayerAt(1, "layers[1]"), "layers[1]", "layer 'post'"),
        ("header=True, as G has", "header=True, as G has", "header=True, as G has"),
    ],
)
def test_each_caller_words_a_part_in_its_own_way(part, in_python, in_the_command):
    error = ValueError(Message("See ", Message(part, ".")))
    args = Namespace(layer_names=["layer 'pre'", "layer 'post'"])
    for same in error, pickle.loads(pickle.dumps(error)):
        assert str(same) == f"See {in_python}."
        assert with_flags(message_of(same), args) == f"See {in_the_command}."


def test_the_users_text_is_never_taken_for_an_argument(run):
    Path("G has seed=1.csv").write_text("a,b,1\nb,c,0.5\nc,d,-1\nd,e,header=True")
    message = run("find", "G has seed=1.csv").error()
    assert message.startswith("G has seed=1.csv, line 4: 'header=True' is not a number")
    assert "--weight-field ..." in message


def test_positive_correlations_are_not_taken_for_ratings(run):
    Path("r.csv").write_text(",a,b,c\na,1,0.9,0.2\nb,0.9,1,0.3\nc,0.2,0.3,1")
    assert (
        "no edge is negative, so every edge draws its nodes together.\n" in run("find", "r.csv").err
    )


@pytest.mark.parametrize(
    ("fault", "status", "message"),
    [
        (KeyboardInterrupt(), 130, "interrupted."),
        (MemoryError(), 1, "there is not enough memory for this graph."),
        (KeyError("x"), 1, "unexpected KeyError: 'x'"),
    ],
)
def test_any_failure_is_one_line(run, search, fault, status, message):
    def fail(*_, **__):
        raise fault

    search(fail)
    assert run("find", "ties.csv").error(status) == message


def test_a_console_that_cannot_encode_a_name_is_found_before_the_search(
    run, no_search, monkeypatch
):
    Path("ties.csv").write_text("source,target,weight\n李,Bo,-1\n", encoding="utf-8")
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), "cp1252"))
        message = run("find", "ties.csv").error()
    assert r"'\u674e'" in message
    assert "-o FILE.csv" in message


@pytest.mark.skipif(os.name != "posix", reason="Windows has no SIGPIPE")
def test_as_a_module_a_closed_pipe_is_one_line():
    reading, writing = os.pipe()
    os.close(reading)
    with open(writing, "wb") as pipe:
        done = subprocess.run(
            [sys.executable, "-m", "networkx_damm", "--version"],
            stdout=pipe,
            stderr=subprocess.PIPE,
            text=True,
            cwd=Path(nxd.__file__).parents[1],
        )
    assert done.returncode == 141
    assert done.stderr.count("\n") == 1
    assert "pipe was closed" in done.stderr
