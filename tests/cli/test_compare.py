from pathlib import Path

import pytest

from tests.support import brute_force, read_edges


def column(out, name):
    header, *rows = (line.split() for line in out.splitlines() if line.strip("- "))
    return {row[0]: float(row[header.index(name)]) for row in rows}


def test_prints_a_row_for_each_method_at_the_resolution(run):
    status, out, _ = run("compare", "ties.csv", "--resolution", "0.5", "--seed", "1")
    scores = column(out, "damm")
    assert (status, list(scores)) == (0, ["damm", "eo", "louvain", "greedy"])
    best = brute_force(read_edges(Path("ties.csv")), resolution=0.5)
    assert scores["damm"] == pytest.approx(best, abs=1e-3)


def test_known_may_cover_some_nodes_and_list_strangers(run):
    Path("known.csv").write_text("node,side\nAna,x\nBo,y\nDi,z\nZed,z\n")
    _, out, err = run("compare", "ties.csv", "--known", "known.csv")
    assert column(out, "overlap")["damm"] == pytest.approx((1 / 2 + 1 / 2 + 1) / 3, abs=1e-3)
    summary, warning = err.splitlines()
    assert "3 with a known label" in summary
    assert "'Zed'" in warning


def test_known_names_the_rows_of_an_unlabelled_matrix_by_number(run):
    Path("matrix.csv").write_text(
        "1,.5,-.5,-.4\n.5,1,-.3,-.5\n-.5,-.3,1,.6\n-.4,-.5,.6,1\n".replace(".", "0.")
    )
    Path("known.csv").write_text("node,side\n0,x\n1,x\n2,y\n3,y\n")
    out = run("compare", "matrix.csv", "--known", "known.csv").out
    assert column(out, "overlap")["damm"] == 1


@pytest.mark.parametrize("encoding", ["cp1251", "utf-8"])
def test_known_is_in_the_graphs_encoding_or_in_ours(run, encoding):
    Path("ties.csv").write_text("source,target,weight\nАня,Боря,-1\n", encoding="cp1251")
    Path("known.csv").write_text("node,side\nАня,x\nБоря,y\n", encoding=encoding)
    err = run("compare", "ties.csv", "--known", "known.csv", "--encoding", "cp1251").err
    assert "2 with a known label" in err


def test_known_for_another_graph_is_refused(run):
    Path("known.csv").write_text("node,side\nX,1\nY,2\n")
    assert run("compare", "ties.csv", "--known", "known.csv").error().startswith("known.csv")


def test_an_error_in_known_names_no_flag_of_the_graphs_file(run):
    Path("known.csv").write_text('node,side\nAna,"x\nBo,y\n')
    message = run("compare", "ties.csv", "--known", "known.csv").error()
    assert message.startswith("known.csv, line 2: a quotation mark")
    assert "delimiter" not in message
