import pytest

from networkx_damm.io import read_signed_graph

from ..graphs import ties

ARCS = {("a", "b"): 1, ("a", "c"): 1, ("c", "b"): -1}


@pytest.mark.parametrize(
    "text",
    [
        "a\t1\tb\na\t1\tc\nc\t-1\tb",
        "a activates b c\nc inhibits b",
        "a -> b\na -> c\nc -| b",
        "a\tactivation\tb\tc\nc\tinhibition\tb\nb\n",
    ],
)
def test_forms_known_by_their_content(read, text):
    G = read(text)
    assert (G.is_directed(), ties(G)) == (True, ARCS)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("7\t1\t9\n9\t1\t8", {("7", "9"): 1, ("9", "8"): 1}),
        ("Source\tEffect\tTarget\nb\t-1\ta", {("b", "a"): -1}),
        ("node1\trelation\tnode2\tpmid\nb\tinhibits\ta\t123", {("b", "a"): -1}),
        ("New York\t-0.5\tOld York", {("New York", "Old York"): -0.5}),
        ("a b 1\nb c -1", {("a", "b"): 1, ("b", "c"): -1}),
    ],
)
def test_the_files_name_settles_a_doubt(tmp_path, text, expected):
    (tmp_path / "ties.SIF").write_text(text)
    assert ties(read_signed_graph(tmp_path / "ties.SIF")) == expected


@pytest.mark.parametrize("text", ["25.1 40.9 3\n40.9 27.4 1", "7 1 2\n8 1 3", "a friend -1\nb c 1"])
def test_edge_lists_are_not_mistaken_for_it(read, text):
    assert list(read(f"{text}\n" * 3))[:2] == text.split()[:2]


def test_lone_nodes_and_other_interactions(read, refused):
    text = "a pp b c\nc pd b\nz"
    refused(text, 1, "'pp' is not a sign", format="sif")
    G = read(text, format="sif", signs={"pp": 1, "pd": -1})
    assert (list(G), ties(G)) == (list("abcz"), ARCS)
    refused("a 1 b\nb -1", 2, "no target", format="sif")


@pytest.mark.parametrize(
    "text", ["a -> b 2\na -> c -3", "a activates b 2\na inhibits c 3", "a\t->\tb\t2.0\na\t-|\tc\t3"]
)
def test_a_weight_is_not_taken_for_a_second_target(read, refused, text):
    refused(text, 1, "source_field=1, target_field=3 and weight_field=4")
    G = read(text, source_field=1, target_field=3, weight_field=4)
    assert ties(G) == {("a", "b"): 2, ("a", "c"): -3}


def test_targets_may_be_numbers(read):
    assert ties(read("1 inhibits 2 3")) == {("1", "2"): -1, ("1", "3"): -1}
    assert ties(read("a inhibits b 3", format="sif")) == {("a", "b"): -1, ("a", "3"): -1}


@pytest.mark.parametrize("name", ["net.sif", "net.txt"])
def test_names_may_hold_commas(tmp_path, name):
    (tmp_path / name).write_text("1,2-X activates 1,3-Y\n1,3-Y inhibits 2,3,4-Z\n")
    edges = read_signed_graph(tmp_path / name).edges(data="weight")
    assert list(edges) == [("1,2-X", "1,3-Y", 1), ("1,3-Y", "2,3,4-Z", -1)]


@pytest.mark.parametrize("comma", [",", ", "])
def test_a_sif_file_may_be_separated_by_commas(tmp_path, comma):
    text = "big gene A,activates,gene B\ngene B,inhibits,big gene C\n"
    (tmp_path / "net.sif").write_text(text.replace(",", comma))
    assert list(read_signed_graph(tmp_path / "net.sif")) == ["big gene A", "gene B", "big gene C"]


def test_the_ends_that_are_named_hold_in_a_sif_with_headings(read):
    text = "source\tinteraction\ttarget\tweight\na\tactivates\tb\t2"
    G = read(text, format="sif", source_field=3, target_field=1)
    assert list(G.edges(data="weight")) == [("b", "a", 2)]
