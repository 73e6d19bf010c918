import pytest

from ..graphs import AB_BC, ties
from .test_graph_formats import GML

BC = "edge [ source 2 target 3 weight -2 ]"


@pytest.mark.parametrize(
    "first",
    [
        "source 01 target +2 weight 1.5",
        "source 1 target 2 weight NP.FLOAT64(1.5)",
        'source 1 target 2 weight "np.float32(1.5)"',
        "source 1 target 2 graphics [ weight 9 ] weight 1.5",
    ],
)
def test_forms_of_an_edge(read, first):
    assert ties(read(f"{GML}edge [ {first} ] {BC} ]")) == AB_BC


def test_a_missing_or_nested_weight_counts_as_one_aloud(read):
    with pytest.warns(UserWarning, match="line 3") as caught:
        G = read(f"{GML}edge [ source 1 target 2 data [ weight -5 ] ] {BC} ]")
    assert ties(G) == {("a", "b"): 1, ("b", "c"): -2}
    nested, missing = (str(each.message) for each in caught)
    assert "nested in 'data' was not used" in nested
    assert "1 of 2 edges have no weight, and count as 1" in missing


def test_one_graph_of_several_and_names_from_any_attribute(read):
    text = GML + '] graph [ label "b" node [ id 7 label "x" symbol "y" ] ]'
    assert list(read(text, part="b")) == ["x"]
    assert list(read(text, part=2, name_field="Symbol")) == ["y"]
    assert list(read(text, part=1, name_field="id")) == ["1", "2", "3"]
