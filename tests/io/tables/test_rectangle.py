import numpy as np
import pytest

from networkx_damm.io import Source, read_variables

from ..graphs import ties

VALUES = [[1.5, -2], [0.5, 4], [2.5, 3], [7, 1.25], [-1, 0]]


def votes(rows, columns):
    (a, b), (x, y, z) = rows, columns
    return {(a, x): 1, (a, y): -1, (b, x): -1, (b, z): 1}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (",x,y,z\na,1,-1,0\nb,-1,0,1", votes("ab", "xyz")),
        ("Votes\n\nMP;x;y;z\na;1;-1;0\nb;-1;0;1", votes("ab", "xyz")),
        ('"x" "y" "z"\n"a" 1 -1 0\n"b" -1 0 1', votes("ab", "xyz")),
        ("#OTU ID\tx\ty\tz\na\t1\t-1\t0\nb\t-1\t0\t1", votes("ab", "xyz")),
        ("id,x,y,z\n7,1,-1,0\n8,-1,0,1", votes("78", "xyz")),
        ("x,y,z\n1,-1,0\n-1,0,1", votes((0, 1), "xyz")),
        ("a,1,-1,0\nb,-1,0,1", votes("ab", (0, 1, 2))),
        ("1,-1,0\n-1,0,1", votes(("row 0", "row 1"), ("column 0", "column 1", "column 2"))),
        (",1,2,3\n1,1,-1,0\n2,-1,0,1", votes(("row 1", "row 2"), [f"column {i}" for i in "123"])),
    ],
)
def test_biadjacency_gives_arcs_from_rows_to_columns(read, text, expected):
    G = read(text, format="biadjacency")
    assert (G.is_directed(), len(G), ties(G)) == (True, 5, expected)


def test_votes_as_words_with_absences(read):
    with pytest.warns(UserWarning, match="1 of 6 cells have no value"):
        G = read(
            "name,x,y,z\na,Yea,Nay,\nb,Nay,Present,Yea",
            format="biadjacency",
            signs={"yea": 1, "nay": -1, "present": 0},
        )
    assert ties(G) == votes("ab", "xyz")


@pytest.mark.parametrize(
    "text",
    [
        ",b1,b2,b3\nv1,1,1,-1\nv2,1,0,-1\nv3,-1,-1,1\nv4,-1,1,1",
        "name,b1,b2,b3\nv1,Y,Y,N\nv2,Y,N,N",
        "A,B,C\n" + "".join(f"10{i}.5,20{i}.25,-{i}\n" for i in range(9)),
        "date,oil,gas\n" + "".join(f"2024-01-0{i},7{i}.5,1{i}.25\n" for i in range(9)),
        "q1,q2,q3\n1,2,3\n2,2,5\n4,1,1\n3,3,2\n5,1,2",
        "date,A,B,C\nMon,.1,.2,.3\nTue,.3,.1,.2\nWed,.5,.1,.9",
    ],
)
def test_other_tables_are_told_their_way(read, text):
    with pytest.raises(ValueError, match=r"--observations.*format='biadjacency'"):
        read(text)


def table(header, index=lambda i: [], delimiter=","):
    rows = [delimiter.join(map(str, [*index(i), *row])) for i, row in enumerate(VALUES)]
    return "\n".join([header, *rows])


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        (table("A,B"), ["A", "B"]),
        (table("Returns, daily, 2024, in %\n\nA,B"), ["A", "B"]),
        (table(""), [0, 1]),
        (table("0,1"), ["0", "1"]),
        (table(",A,B", lambda i: [i]), ["A", "B"]),
        (table("Unnamed: 0,A,B", lambda i: [i]), ["A", "B"]),
        (table('"A" "B"', lambda i: [f'"{i + 1}"'], " "), ["A", "B"]),
        (
            table("Date;A;B", lambda i: [f"0{i + 1}.02.2024"], ";")
            .replace(".5", ",5")
            .replace(".25", ",25"),
            ["A", "B"],
        ),
        (table("Year,Month,A,B", lambda i: [2020 + i // 3, i % 3 + 1]), ["A", "B"]),
        (table("Time (s),A,B", lambda i: [0.72 * i]), ["A", "B"]),
        (table("site,A,B", lambda i: ["vwxyz"[i]]), ["A", "B"]),
        (table("", lambda i: [f"2024-01-0{i + 1}"]), [0, 1]),
    ],
)
def test_dates_and_indices_are_not_variables(save, text, labels):
    _, columns, values = read_variables(Source(str(save(text))))
    assert (list(columns), values.tolist()) == (labels, VALUES)


@pytest.mark.parametrize("index", [lambda i: [10 * i], lambda i: [20240129 + i + 70 * (i > 2)]])
def test_an_index_with_an_odd_heading_is_left_out_aloud(save, index):
    with pytest.warns(UserWarning, match="were left out: 'k'"):
        assert read_variables(Source(str(save(table("k,A,B", index))))).values.tolist() == VALUES


def test_an_empty_column_is_left_out_aloud(save):
    with pytest.warns(UserWarning, match="were left out: 'B'"):
        assert read_variables(Source(str(save("A,B,C\n1,,2\n5,NA,4")))).columns == ["A", "C"]


def test_gaps_in_observations_stay_gaps(save):
    values = read_variables(Source(str(save("A,B,C\n1,NA,2\n,3,4")))).values
    assert np.array_equal(values, [[1, np.nan, 2], [np.nan, 3, 4]], equal_nan=True)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (table("A,B") + "\n1,2x", "line 7: '2x' is not a number"),
        (table("A,B") + "\n1,2,3", "line 7: expected 2 cells"),
        (table("A,A"), "'A' is repeated"),
        (table("day,A,B", lambda i: [f"d{i}"]) + "\nTotal,1,2", "line 7: the row 'Total'"),
        ("source,target,weight\n1,2,3\n2,3,4", "a list of edges"),
        ("day,A\nMon,1\nTue,2", "two or more columns"),
        ("0,1,2\n1,5,2\n4,4,1", "header=True or header=False"),
        ("*Vertices 2", "this is a graph"),
    ],
)
def test_broken_observations(save, text, words):
    with pytest.raises(ValueError, match=words):
        read_variables(Source(str(save(text))))


@pytest.mark.parametrize(
    "text", ["source,target,weight\n1,7,1\n2,8,-1\n3,9,1", "user,film,rating\n1,7,1\n1,8,-1"]
)
def test_a_list_of_edges_is_no_biadjacency(refused, text):
    refused(text, 1, "format='edgelist' and directed=True", format="biadjacency")


def numbered(heading, last=False):
    """Two variables, and a column that rises in uneven steps."""
    rows = [(heading, "x", "y"), *((43831 + i * i, i % 3, i % 2) for i in range(8))]
    return "\n".join(",".join(map(str, row[1:] + row[:1] if last else row)) for row in rows)


@pytest.mark.parametrize("heading", ["TradeDate", "respondent_id", "Case ID"])
@pytest.mark.parametrize("last", [False, True])
def test_dates_and_ids_under_longer_headings(save, heading, last):
    assert read_variables(Source(str(save(numbered(heading, last))))).columns == ["x", "y"]


@pytest.mark.parametrize(
    ("text", "warning", "columns"),
    [
        (numbered("Datum"), "'Datum' rises in every row", ["Datum", "x", "y"]),
        ("x,y,SubjectID\n1,2,17\n3,1,12\n2,5,40", "left out: 'SubjectID'", ["x", "y"]),
        ("x,y\n1.5,2\n3,-99.99\n-2,5", "line 3: -99.99 was taken as a value", ["x", "y"]),
    ],
)
def test_doubtful_observations(save, text, warning, columns):
    with pytest.warns(UserWarning, match=warning):
        assert read_variables(Source(str(save(text)))).columns == columns
