import networkx as nx
import numpy as np
import pytest

from networkx_damm.io import read_signed_graph

from ..graphs import AB_BC, ties


@pytest.mark.parametrize(
    "text",
    [
        "a,b,1.5\nb,c,-2",
        "a;b;1,5\nb;c;−2\n",
        "a\tb\t1,5\nb\tc\t-2\n",
        "a|b|1.5\nb|c|-2\n",
        "  a   b  +1,5\n\tb c\t-2e0 # a remark\n",
        "a\t\tb\t1.5\nb\tc\t-2\n",
        'a, b , "1,5"\n"b" ,"c",-2\n',
        "sep=:\na:b:1.5\nb:c:-2\n",
        '% a lone " mark\n\na,b,1.5\n,,\n// more\n# and more\nb,c,-2\n',
        "Ties, in 2024\n\nFrom,To,Rating\na,b,1.5\nb,c,-2\n",
        "Ties from Ann to Bo\nfrom to weight\na b 1.5\nb c -2\n",
        "Ties;;;;\n;;;;\n;source;target;weight;\n;a;b;1,5;\n;b;c;-2;\n",
        "Correlation (r),TARGET,year,Source\n1.5,b,2001,a\n-2,c,2002,b\n",
        "# weight target source\n1.5 b a\n-2 c b\n",
        "#source,target,weight\na,b,1.5\nb,c,-2\n",
        "year,gene_a,gene_b,p,rho\n1,a,b,0.1,1.5\n1,b,c,0.1,-2\n",
        "year,country,partner,weight\n1990,a,b,1.5\n1990,b,c,-2\n",
        "source,target,affinity\na,b,1.5\nb,c,-2\n",
        ",source,target,weight\n0,a,b,1.5\n1,b,c,-2\n",
        ",0,1,2\n0,a,b,1.5\n1,b,c,-2\n",
        "0,1,2\na,b,1.5\nb,c,-2\n",
        '"from" "to" "weight"\n"1" "a" "b" 1.5\n"2" "b" "c" -2\n',
        "V1,V2,V3\na,b,1.5\nb,c,-2\n",
        'source,target,weight,note\na,b,1.5,"two\nlines, here"\nb,c,-2\n',
        "a,b,1.5,1289241911.7\nb,c,-2,1289241912\n",
        "Source,Target,Type,Id,Label,Weight\na,b,Undirected,0,,1.5\nb,c,Undirected,1,,-2\n",
        "source,target,weight,sign\na,b,1.5,positive\nb,c,2,Negative\n",
        "source,target,weight,sign\na,b,1.5,+\nb,c,-2,-\n",
        "source,target,sign\na,b,1.5\nb,c,-2\n",
        "a,b,1\nb,c,-2\na,b,0.5\n",
    ],
)
def test_forms_of_one_list(read, text):
    G = read(text)
    assert (type(G), list(G), ties(G)) == (nx.Graph, ["a", "b", "c"], AB_BC)


@pytest.mark.parametrize(
    ("text", "line", "words", "options"),
    [
        ("a:b:1.5\nb:c:-2", 1, "delimiter=':'", {"delimiter": ":"}),
        ("a b\t1.5\nb c\t-2", 2, "delimiter=' '", {"delimiter": " "}),
        ("a;b;1,500\nb;c;-2", 1, "decimal=','", {"decimal": ","}),
        ("a;b;1.500\nb;c;-2", 1, "decimal='.'", {"decimal": "."}),
        ("a,b,7,1.5\nb,c,8,-2", 1, "weight_field=4", {"weight_field": 4}),
        ("a,b,1.5,+\nb,c,2,-", 1, "sign_field=4", {"sign_field": "4"}),
        ("from,to,x,y\na,b,-1,1.5\nb,c,1,-2", 1, "weight_field=", {"weight_field": "Y"}),
        ("from,to,rating,cor\na,b,1,1.5\nb,c,1,-2", 1, "weight_field=", {"weight_field": "cor"}),
        ("x,y,2024\na,b,1.5\nb,c,z", 3, "header=True", None),
        ("1.5,a,b\n-2,b,c", 1, "source_field=", {"source_field": 2, "target_field": 3}),
    ],
)
def test_the_named_argument_settles_a_doubt(read, refused, text, line, words, options):
    refused(text, line, words)
    if options:
        assert ties(read(text, **options)) == AB_BC


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("a,b,NA\nc,d,NA", 1, "'NA' is not a number"),
        ("a,b,1\nb,c,-", 2, "'-' is not a number"),
        ("a,b,1\nb,c,inf", 2, "'inf' is not a number"),
        ("a,b,1\nb,c,1_0", 2, "'1_0' is not a number"),
        ("a,b,1\nb,c,1e999", 2, "too large"),
        ("a,b,1e308\na,b,1e308", 1, "add up to more"),
        ("from,to,weight\na,b,\nb,c,", 2, "weight is missing"),
        ("from,to\na,b\nfrom,to\nb,c", 3, "header comes again"),
        ("day,A,B,C,weight\nMon,.1,-.2,.3,.1\nTue,.2,.3,.4,-.1", 2, "correlate"),
        ("source,weight,date\na,1,2024-01-31", 1, "which is the target"),
        ("a,b,1\nTotal,,1", 2, "name is missing"),
        ("a,b\nc,d,1\nd,e,1", 1, "expected 3 cells but found 2"),
        ("from,to,weight\na,b,0,5", 2, "expected 3 cells but found 4"),
        ("from,to,weight,year\na,b,1,2001\nb,1,2002", 3, "expected 4 cells"),
        ("New York Boston 1\nBoston LA -1\nLA SF 1", 1, "delimiter=' '"),
        ("Ann Lee Bo Chen 1\nBo Chen Cy Wu -1", 1, "'Bo' is not a number"),
        ("a;b;0,5\nb;c;0.5", 2, "decimal mark"),
        ('a,b,"1,234"\nb,c,0.5', 1, "could be 1234"),
        ('from,to,weight,note\na,b,1,"\nb,c,1,\nc,d,1,"', 2, "quotation mark"),
        ("a,b,1\n#c,d,1\nb,c,1", 2, "name or begin a comment"),
        ("from,to,weight,sign\na,b,-1,+", 2, "contradicts"),
        ("from,to,weight,sign\na,b,1,0", 2, "contradicts"),
        ("from,to,weight,sign\na,b,1,maybe", 2, "not a sign"),
        ("from,to,type\na,b,Directed\nb,c,Sideways", 3, "neither Directed"),
        ("from,to,is_directed\na,b,true\nb,c,maybe", 3, "neither true nor false"),
        ("a b {'weight': 1}\nNew York b {'weight': 1}", 2, "names without spaces"),
        ("%%MatrixMarket matrix coordinate real\n2 2 1\n1 2 -1", 1, "mmread"),
        ('{"nodes": [], "links": []}', 1, "JSON"),
    ],
)
def test_broken_files(refused, text, line, words):
    refused(text, line, words)


@pytest.mark.parametrize(
    ("text", "words", "expected"),
    [
        ("Von;Nach;Gewicht\na;b;1,5\nb;c;-2", "line 1: .*header=True", AB_BC),
        ("level_0,level_1,0\na,b,1.5\nb,c,-2", "line 1: .*taken as a header", AB_BC),
        (",level_0,level_1,0\n0,a,b,1.5\n1,b,c,-2", "line 1: .*taken as a header", AB_BC),
        ("My ties\na,b,1.5\nb,c,-2", "line 1: .*skipped as a title", AB_BC),
        ("a,b,1.5\n# c,d,1\nb,c,-2", "line 2: .*skipped as a comment", AB_BC),
        ("from,to,weight,kind\na,b,2,foe", "sign_field='kind'", {("a", "b"): 2}),
        ("from,to,year\na,b,2001", "weighs 1.*weight_field='year'", {("a", "b"): 1}),
        ("from,to,sign\na,b,1\nb,c,0", "line 3: a sign of 0", {("a", "b"): 1}),
        ("from,to,sign\na,b,1\nb,c,2", "line 3: a sign of 2", {("a", "b"): 1, ("b", "c"): 2}),
        ("from,to,weight,sign\na,b,3,2", "line 2: a sign of 2", {("a", "b"): 3}),
        ("from,to,tie\na,b,pal\nb,c,pest", "'pal', 'pest'", {("a", "b"): 1, ("b", "c"): 1}),
        ("from,to,w,bad\na,b,3,TRUE\na,b,1,FALSE", "sign_field='bad'", {("a", "b"): 4}),
        ("0,1,2\n1,2,-1", "line 1: .*pandas", {("0", "1"): 2, ("1", "2"): -1}),
        ("0,1\n7,8\n7,8\n7,8", "line 1: .*pandas", {("0", "1"): 1, ("7", "8"): 3}),
        ("A,b,1\nb,a,-1", "line 2: 'A' and 'a'", {("A", "b"): 1, ("a", "b"): -1}),
        ("to,from,w\n1,2.0,1\n2,3,-1", "line 3: '2.0' and '2'", {("1", "2.0"): 1, ("2", "3"): -1}),
        ("Bo,a,1\nBo.,a,-1", "line 2: 'Bo' and 'Bo.'", {("Bo", "a"): 1, ("Bo.", "a"): -1}),
        ("a,#REF!,-1", "line 1: .*spreadsheet's error", {("#REF!", "a"): -1}),
        (
            "gene,target,score,source\na,b,-3,wiki\nb,c,1,wiki",
            "source_field='gene' and target_field='target'",
            {("b", "wiki"): -3, ("c", "wiki"): 1},
        ),
        (
            "rater,ratee,score,from,to\na,b,-3,2001,2004\nb,c,1,2001,2004",
            "source_field='rater' and target_field='ratee'",
            {("2001", "2004"): -2},
        ),
        ("a,a,1\na,b,1.5\nb,a,1.5\nb,b,1\nb,c,-2\nc,b,-2\nc,c,1", "line 1: .*dropped", AB_BC),
    ],
)
def test_guesses_are_spoken(read, text, words, expected):
    with pytest.warns(UserWarning, match=words) as caught:
        assert ties(read(text)) == expected
    assert caught[0].filename.endswith("conftest.py")


@pytest.mark.parametrize(
    ("text", "nodes"),
    [
        ("007,7,1\nNA,nan,-1", ["007", "7", "NA", "nan"]),
        ("0,1\n1,2\n0,2\n1,2", ["0", "1", "2"]),
        ("0 1 3\n1 2 1", ["0", "1", "2"]),
        ("from,to,1\nto,x,1", ["from", "to", "x"]),
        ("#x,#y,1\n#y,z,1\n# a remark", ["#x", "#y", "z"]),
        ("from,to,weight\n#x,#y,1", ["#x", "#y"]),
        ('"#x",y,1', ["#x", "y"]),
        ("Area 1 L,Area 2 R,0.5", ["Area 1 L", "Area 2 R"]),
        ("Node 1,Node 2\nNode 2,Node 3", ["Node 1", "Node 2", "Node 3"]),
        ("Lee, A\tWu, B\t1", ["Lee, A", "Wu, B"]),
        ('"Lee, A" "Wu ""B""" 1', ["Lee, A", 'Wu "B"']),
        ("source,target,weight\n", []),
    ],
)
def test_names_stay_text(read, text, nodes):
    assert list(read(text)) == nodes


def test_header_settles_a_row_that_pandas_may_have_written(read):
    assert ties(read("0,1,2\n1,2,-1", header=True)) == {("1", "2"): -1}
    assert ties(read("0,1,2\n1,2,-1", header=False)) == {("0", "1"): 2, ("1", "2"): -1}


def test_thousands(read):
    assert ties(read("a;b;1.234,5\nb;c;-1 000")) == {("a", "b"): 1234.5, ("b", "c"): -1000}
    assert ties(read("a;b;1,234", decimal=".")) == {("a", "b"): 1234}


def test_a_pair_that_totals_zero_adds_only_its_nodes(read):
    G = read("a,b,0.1\na,b,0.2\na,b,-0.3\nc,d,0")
    assert (list(G), ties(G)) == (["a", "b", "c", "d"], {})


def test_networkx_default_edge_list(tmp_path):
    G = nx.Graph([("a", "b", {"weight": np.float64(1.5), "note": "x, y"})])
    G.add_edge("b", "c", weight=2, sign="negative")
    nx.write_edgelist(G, tmp_path / "ties")
    assert ties(read_signed_graph(tmp_path / "ties")) == AB_BC


def test_a_field_that_is_not_there(refused):
    refused("from,to,weight\na,b,1", 1, "'from', 'to', 'weight'", weight_field="r")
    refused("a,b,1", None, "both the weight and the target", weight_field=2)
    refused("*Vertices 1", None, "does not apply", delimiter=";")


@pytest.mark.parametrize(
    "options",
    [
        {"format": "csv"},
        {"delimiter": "ab"},
        {"decimal": ";"},
        {"header": 0},
        {"directed": "no"},
        {"encoding": 8},
        {"source_field": 0},
        {"sign_field": True},
    ],
)
def test_bad_arguments_are_named(read, options):
    with pytest.raises(ValueError, match=f"^{next(iter(options))}="):
        read("a,b,1", **options)


def test_bad_paths(tmp_path):
    with pytest.raises(TypeError, match="from_correlation"):
        read_signed_graph(np.eye(2))
    with pytest.raises(FileNotFoundError):
        read_signed_graph(tmp_path / "absent")


@pytest.mark.parametrize("heading", ["friend", "Positive", "activation"])
def test_a_heading_may_be_a_word_for_a_sign(read, heading):
    assert ties(read(f"from,to,{heading}\na,b,1.5\nb,c,-2")) == AB_BC
    G = read(f"from,to,{heading}\na,b,True\nb,c,False", signs={"True": 1, "False": -1})
    assert ties(G) == {("a", "b"): 1, ("b", "c"): -1}


@pytest.mark.parametrize("row", ["Total,,,0", "Total,-,-,0"])
def test_a_total_whose_word_is_outside_the_names(refused, row):
    refused(f"kind,source,target,weight\nx,a,b,1\nx,b,c,-1\n{row}", 4, "'Total' sums up")
