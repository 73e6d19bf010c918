"""Seeded random files. Set DAMM_FUZZ to a number of rounds for a longer run."""

import gzip
import itertools
import os
import random
import warnings

import pytest

from networkx_damm.io import Source, read_labels, read_layers, read_signed_graph, read_variables

from .formats import test_gexf as gexf
from .formats.test_graph_formats import GML, PAJEK, edge, graphml
from .graphs import ties

ROUNDS = int(os.environ.get("DAMM_FUZZ", 120))
SAMPLES = {
    "header": 'Ties\nSource,Target,Type,Weight,Sign\n"a, b",c,Directed,1.5,+\nc,#d,Directed,2,-\n',
    "bare": "% sym\n1 2 0,5\n2 3 -1\n3 1 2\n3 4 1\n",
    "dicts": "a b {'weight': 1}\nb c {'sign': '-'}\n",
    "labelled": ";a;b;c\na;1;0,5;-1\nb;0,5;1;2\nc;-1;2;1\n",
    "matrix": "1,0,-1\n0,1,2\n-1,2,1\n",
    "graphml": graphml(edge("ab", 1) + edge("bc", -2), '<key id="s"><default>1</default></key>'),
    "gml": GML + 'edge [ source 1 target 2 weight 2 sign "negative" ] ]',
    "gexf": gexf.gexf(gexf.edge(1, 2, 'type="directed"', 'for="weight" value="1"') + gexf.BC),
    "sif": "a\tactivates\tb\tc\nc\tinhibits\tb\nz\n",
    "flags": "source,target,score,is_stimulation,is_inhibition,year\na,b,.5,1,0,1\nb,c,NA,0,1,2\n",
    "words": "a\tb\tActivation\t123\nb\tc\tUnknown\t456\nc\ta\tRepression\t789\n",
    "counts": "2 3 4\n0 0 1\n0 1 -1\n1 0 -1\n1 2 1\n",
    "rectangle": "#id,x,y,z\n1,1,-1,NA\n2,-1,0,1\n3,.5,2,1\n4,1,1,1\n5,0,0,7\n",
    "project": f"*Network a\n{PAJEK}*Arcs\n1: 1 2 -1 [1-2]\n*Partition p\n*Vertices 3\n1\n",
    "pajek": PAJEK + "*Arcs :1\n1 2 -1 c Red\n*Edgeslist\n1 2 3\n*Matrix\n0 1 0\n1 0 2\n0 2 0\n",
}
SCRAPS = [*'\n\n\r\t ,,;"#%*[]<>&-.019e²٣−\0', "", "", "", "nan", "1e999", "9" * 30, "&#0;", "sep="]
OPTIONS = {
    "format": ["edgelist", "matrix", "graphml", "gml", "pajek", "biadjacency", "sif", "gexf"],
    "signs": [{0: 1, 1: -1}, {"a": 0}],
    "part": [1, "a"],
    "name_field": ["id", "label"],
    "directed": [True, False],
    "delimiter": [*",; \t1\\]"],
    "decimal": [*".,"],
    "header": [True, False],
    "encoding": ["utf-16", "cp1252", "ascii", "idna", "nonsense"],
    **{f"{role}_field": [1, 3, 9, "a", ""] for role in ("source", "target", "weight", "sign")},
}


def damaged(text, rng):
    for _ in range(rng.randint(1, 4)):
        start, other = rng.randrange(len(text) + 1), rng.randrange(len(text) + 1)
        scrap = rng.choice([rng.choice(SCRAPS), rng.choice(SCRAPS), text[other : other + 20]])
        text = text[:start] + scrap + text[start + rng.choice([0, 1, 1, 3, 12, 99]) :]
    data = text.encode(rng.choice(["utf-8"] * 8 + ["utf-16", "cp1252"]), "replace")
    data = gzip.compress(data) if rng.random() < 0.05 else data
    return data[: rng.randrange(len(data) + 1)] if rng.random() < 0.1 else data


def outcome(function, *arguments, **options):
    """Return the result and whether it came with a warning, or None for a proper refusal."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("error")
        warnings.simplefilter("always", UserWarning)
        try:
            return function(*arguments, **options), bool(caught)
        except ValueError as error:
            if "ties" not in str(error).partition(": ")[0] or "\n" in str(error):
                raise
            return None


@pytest.mark.parametrize("sample", SAMPLES)
def test_damaged_files_are_read_or_refused_in_one_line(save, sample):
    rng, refusals = random.Random(sample), 0
    for _ in range(ROUNDS):
        data = damaged(SAMPLES[sample], rng)
        options = {name: rng.choice(each) for name, each in OPTIONS.items() if rng.random() < 0.07}
        path = save(data)
        refusals += outcome(read_signed_graph, path, **options) is None
        outcome(read_labels, path, "abc123")
        outcome(read_variables, Source(str(path), **options))
        outcome(read_layers, Source(str(path), layer_field=rng.choice([4, "year"]), **options))
    assert 0 < refusals < ROUNDS


def random_table(rng):
    """Return the rows of a small edge list or matrix, and the weights that they stand for."""
    size = rng.randint(3, 6)
    names = rng.choice(["abcdef", "012345", "123456", ["7", "10", "007", "3", "21", "5"]])[:size]
    values = rng.choice([[1, -1], [1, 2, 3, -1], [0.5, -0.25, 1, 2.75]])
    pairs = [pair for pair in itertools.combinations(range(size), 2) if rng.random() < 0.7]
    weights = {pair: rng.choice(values) for pair in pairs or [(0, 1)]}
    if rng.random() < 0.5:
        rows = [[names[i], names[j], weight] for (i, j), weight in weights.items()]
        rng.shuffle(rows)
        rows[:0] = rng.choice([[], [["from", "to", "weight"]], [["node1", "node2", "score"]]])
    else:
        full = {(i, i): 1 for i in range(size)} if rng.random() < 0.5 else {}
        full |= weights | {(j, i): w for (i, j), w in weights.items()}
        rows = [[full.get((i, j), 0) for j in range(size)] for i in range(size)]
        side, top = rng.random() < 0.5, rng.random() < 0.5
        rows = [[name] * side + row for name, row in zip(names, rows, strict=True)]
        rows[:0] = [rng.choice([[], [""], ["id"]]) * side + list(names)] * top
        names = names if side or top else range(size)
    return rows, {tuple(sorted((names[i], names[j]))): w for (i, j), w in weights.items()}


def test_whole_files_are_never_misread_in_silence(read):
    rng, right = random.Random(0), 0
    for _ in range(3 * ROUNDS):
        rows, expected = random_table(rng)
        delimiter = rng.choice(",;\t ")
        text = "\n".join(delimiter.join(map(str, row)) for row in rows)
        text = text.replace(".", rng.choice(".,") if delimiter != "," else ".")
        result = outcome(read, text)
        if result and not result[1]:
            assert ties(result[0]) == expected, text
            right += 1
    assert right > 0.9 * 3 * ROUNDS
