import pytest

from ..graphs import ties

SIGNED = {("a", "b"): 0.8, ("b", "c"): -0.7}
UNIT = {("a", "b"): 1, ("b", "c"): -1}


@pytest.mark.parametrize(
    "rows",
    [
        "weight,association/0.8,1/0.7,-1",
        "weight,correlation/0.8,0.8/0.7,-0.7",
        "weight,estimate,p/0.8,0.803,0.01/0.7,-0.698,0.02",
        "label,weight/+,0.8/-,0.7",
        "weight,interactionType/0.8,copresence/0.7,mutualExclusion",
        "weight,kind/0.8,Positive correlation/0.7,Negative correlation",
        "weight,interaction,shared interaction/0.8,activates,activates/0.7,inhibits,inhibits",
        "score,is_inhibition,is_stimulation/0.8,False,True/0.7,True,False",
        "strand,effect,weight/-,activator,0.8/+,repressor,0.7",
        "weight,effect/0.8,repressor/-0.7,activator",
    ],
)
def test_magnitudes_take_the_signs_beside_them(read, rows):
    ends = ("from,to,", "a,b,", "b,c,")
    assert ties(read("\n".join(map(str.__add__, ends, rows.split("/"))))) == SIGNED


def test_scaled_weights_take_a_correlations_sign_aloud(read):
    text = "from,to,weight,rho\na,b,0.8,0.96\nb,c,0.7,-0.94"
    with pytest.warns(UserWarning, match="took its sign from 'rho'"):
        assert ties(read(text)) == SIGNED
    assert ties(read(text, sign_field="rho")) == SIGNED
    assert ties(read(text, weight_field="weight")) == {("a", "b"): 0.8, ("b", "c"): 0.7}


@pytest.mark.parametrize(
    "text",
    [
        "from,to,weight,change\na,b,0.8,2.5\nb,c,0.7,-0.1",
        "from,to,weight,gram1,gram2\na,b,0.8,positive,negative\nb,c,0.7,negative,positive",
    ],
)
def test_other_signed_fields_are_only_pointed_out(read, text):
    with pytest.warns(UserWarning, match="has negative values"):
        assert ties(read(text)) == {("a", "b"): 0.8, ("b", "c"): 0.7}


@pytest.mark.parametrize(
    "text",
    [
        "# TF\n#\na\tc\tunknown\t[X]\tWeak\na\tb\tactivator\t[X,Y]\tWeak\nb\tc\trepressor\t[]\t",
        "a\tb\t+\t[X]\tWeak\t\na\tc\t+-\t[X]\tStrong\t\nb\tc\t-\t[Y]\tWeak\t\n",
        "## Columns:\n1)regulatorId\t2)regulatorName\t3)RegulatorGeneName\t4)regulatedId\t"
        "5)regulatedName\t6)function\t7)confidenceLevel \n"
        "R1\ta\t\tG2\tb\t+\tW \nR2\tb\tbb\tG3\tc\t-\tS \nR1\ta\t\tG3\tc\t-+\t? \n",
        "a\tc\tUnknown\t20549547\na\tb\tActivation\t17157788;2214\nb\tc\tRepression\t22909821\n",
        "TF,gene,Mode,PMID\na,b,Activation,1\nb,c,Repression,2\na,c,Unknown,3",
        "source,target,stimulation,inhibition\na,b,1,0\nb,c,0,1\na,c,1,1",
        "source,target,is_directed,is_stimulation,is_inhibition,consensus_stimulation,"
        "consensus_inhibition\na,b,True,True,False,True,False\nb,c,True,False,True,False,True\n"
        "a,c,False,False,False,False,False",
        "ENTITYA\tTYPEA\tENTITYB\tTYPEB\tEFFECT\tMECHANISM\tSENTENCE\tID\n"
        'a\tprotein\tb\tprotein\tup-regulates quantity by expression\tbinding\t"So" we saw\tS-1\n'
        'b\tprotein\tc\tprotein\tdown-regulates\tchemical inhibition\t"Not closed\tS-2\n'
        "a\tprotein\tc\tcomplex\tform complex\tbinding\t\tS-3\n",
        "from,to,sign\na,b,1\nb,c,-1\na,c,NA",
    ],
)
def test_pathway_databases_lose_only_rows_with_no_known_sign(read, text):
    with pytest.warns(UserWarning, match="1 of 3 rows has no known sign"):
        assert ties(read(text)) == UNIT


def test_a_flag_may_be_named_to_choose_its_pair(read):
    text = "from,to,is_activation,is_inhibition,final_activation,final_inhibition\n"
    text += "a,b,1,1,1,0\nb,c,1,1,0,1"
    assert ties(read(text, sign_field="final_inhibition")) == UNIT


def test_a_database_without_headings_needs_its_ends_named(read, refused):
    text = "R1\ta\tG2\tb\tactivator\tWeak\nR2\tb\tG3\tc\trepressor\tWeak"
    refused(text, 1, "column 5 holds signs")
    assert ties(read(text, source_field=2, target_field=4)) == UNIT


@pytest.mark.parametrize(
    ("text", "signs", "expected"),
    [
        ("a b 0\nb c 1", {"0": 1, "1": -1}, UNIT),
        ("a b 1.0\nb c 2.0", {1: 1, 2: -1}, UNIT),
        ("a b 1\nb c 2", {2: -1}, UNIT),
        ("a b 0.8 0\nb c 0.7 1", {0: 1, 1: -1}, SIGNED),
        ("from,to,weight\na,b,1\nb,c,2\na,c,9", {1: 1, 2: -1, 9: 0}, UNIT),
        ("from,to,weight,tie\na,b,0.8,Pal\nb,c,0.7,pest", {"pal": 1, "pest": -1}, SIGNED),
        ("from,to,weight,bad\na,b,0.8,FALSE\nb,c,0.7,TRUE", {False: 1, True: -1}, SIGNED),
        ("from,to,weight,sign\na,b,0.8,0\nb,c,0.7,1", {0: 1, 1: -1}, SIGNED),
        (",a,b,c\na,,A,N\nb,A,,E\nc,N,E,", {"A": 1, "E": -1, "N": 0}, UNIT),
    ],
)
def test_codes(read, text, signs, expected):
    assert ties(read(text, signs=signs)) == expected


def test_a_code_with_no_meaning_is_counted_or_refused(read, refused):
    with pytest.warns(UserWarning, match="line 3: 1 of 3 rows has no known sign \\('3'"):
        assert ties(read("a b 1\nb c 2\na c 3", signs={1: 1, 2: -1})) == UNIT
    refused("a b 1\nb c 1", None, "no field holds any of the codes 'x'", signs={"x": -1})
    refused(",a,b\na,,A\nb,Z,", 3, "'Z' has no sign", signs={"A": 1})


@pytest.mark.parametrize("signs", [{}, {"a": 2}, {"a": "-1"}, ["a"], "0=1"])
def test_bad_signs_are_named(read, signs):
    with pytest.raises(ValueError, match=r"^signs="):
        read("a,b,1", signs=signs)


@pytest.mark.parametrize("heading", ["is_negative", "Inhibition"])
def test_a_lone_flag_for_negative_edges_is_pointed_out(read, heading):
    text = f"from,to,weight,{heading}\na,b,1.5,0\nb,c,2,1"
    with pytest.warns(UserWarning, match=f"sign_field='{heading}'"):
        read(text)
    G = read(text, sign_field=heading, signs={"1": -1, "0": 1})
    assert ties(G) == {("a", "b"): 1.5, ("b", "c"): -2}


VOTES = {("m", "u"): 1, ("m", "v"): -1, ("n", "u"): -1, ("n", "v"): 1}


@pytest.mark.parametrize(
    ("heading", "cells"),
    [("chance", "90.5 6 1 80"), ("chance", "9.5 7 8 80"), ("term", "1 1 6 6"), ("sign", "+ + + +")],
)
def test_codes_are_looked_up_in_the_weight_field_that_is_named(read, heading, cells):
    rows = "m,u,{},1\nm,v,{},6\nn,u,{},6\nn,v,{},1".format(*cells.split())
    signs = {1: 1, 6: -1}
    assert ties(read(f"from,to,{heading},code\n{rows}", weight_field="code", signs=signs)) == VOTES
    if heading == "chance":
        assert ties(read(rows, weight_field=4, signs=signs)) == VOTES


def test_a_named_weight_of_magnitudes_takes_the_codes_beside_it(read, refused):
    text = "from,to,w,kind\na,b,1,0\nb,c,1,1\nc,d,2.5,1"
    expected = {("a", "b"): 1, ("b", "c"): -1, ("c", "d"): -2.5}
    assert ties(read(text, weight_field="w", signs={0: 1, 1: -1})) == expected
    text = "from,to,code,chance\na,b,1,2\nb,c,6,80\nc,d,6,90"
    refused(text, 1, "no field holds any of", weight_field="code", signs={2: 1, 3: -1})


def test_codes_are_not_ignored_for_a_column_that_is_headed_sign(read):
    text = "from,to,sign,vote\na,b,+,yea\nb,c,+,nay"
    assert ties(read(text, signs={"yea": 1, "nay": -1})) == UNIT
    text = "from,to,sign,weight\na,b,+,0.8\nb,c,-,0.7\nc,d,-,1"
    assert ties(read(text, signs={1: 1, 2: -1})) == SIGNED | {("c", "d"): -1}
