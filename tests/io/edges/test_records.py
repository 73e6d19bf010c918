import pytest

from ..graphs import AB_BC, ties


@pytest.mark.parametrize(
    ("first", "second"),
    [("New York", "New  York"), ("O'Hill", "O’Hill"), ("AB1", "ＡＢ１"), ("IL-6", "IL–6")],
)
@pytest.mark.parametrize(
    "form", ["{},x,1\n{},x,-1", '*Vertices 2\n1 "{}"\n2 "{}"', ",{0},{1}\n{0},1,-1\n{1},-1,1"]
)
def test_names_that_differ_only_in_form_are_pointed_out(read, form, first, second):
    with pytest.warns(UserWarning, match="differ only in spacing, apostrophes"):
        assert {first, second} <= set(read(form.format(first, second)))


def test_declared_nodes_may_differ_in_case(read):
    assert list(read("*Vertices 2\n1 AraC\n2 araC")) == ["AraC", "araC"]


def test_cytoscapes_table_of_edges_has_the_ends_in_a_name(read):
    text = '"SUID","interaction","name","selected","weight"\n'
    text += '"81","pp","a (pp) b","false","1.5"\n"82","pd","b (pd) c","false","-2"'
    assert ties(read(text)) == AB_BC
