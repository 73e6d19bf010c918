import pytest

from networkx_damm.io import Source, read_layers

from .graphs import ties


@pytest.fixture
def layers(save):
    def layers(text, **options):
        found = read_layers(Source(str(save(text)), **{"layer_field": "when", **options}))
        return {name: layer.graph() for name, layer in found.items()}

    return layers


def test_each_period_has_its_own_nodes_and_sums(layers):
    found = layers("when,from,to,weight\n10,a,b,1\n9,b,c,-1\n10,a,b,2\n9,c,d,0\n11,b,a,-4")
    assert [(name, list(G), ties(G)) for name, G in found.items()] == [
        ("9", ["b", "c", "d"], {("b", "c"): -1}),
        ("10", ["a", "b"], {("a", "b"): 3}),
        ("11", ["a", "b"], {("a", "b"): -4}),
    ]


def test_layers_agree_on_direction(layers):
    with pytest.warns(UserWarning, match="'a' and 'b' are listed in both orders"):
        found = layers("a,b,1,1\nb,a,-1,1\nb,a,2,2", layer_field=4)
    assert [ties(G) for G in found.values()] == [{("a", "b"): 1, ("b", "a"): -1}, {("b", "a"): 2}]


def listing(periods):
    return "from,to,weight,when\n" + "".join(f"a,b,-1,{period}\n" for period in periods)


@pytest.mark.parametrize(
    "periods",
    [["-2", "0.25", "0.5", "10"], ["wave 2", "Wave 10"], ["2023-12", "2024-1", "2024-10"]],
)
def test_natural_order(layers, periods):
    assert list(layers(listing(periods[::-1]))) == periods


@pytest.mark.parametrize("periods", [["Jan", "Feb", "Mar"], ["1/2/2024", "2/1/2024", "1/1/2025"]])
def test_an_order_that_spelling_cannot_give_is_spoken(layers, periods):
    with pytest.warns(UserWarning, match="the layers were sorted as"):
        layers(listing(periods))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (listing(["1", "NA"]), "line 3: this edge has no 'when'"),
        (listing([]), "no edges"),
        ("from,to,year\na,b,1", "layer_field='when' is not among the fields"),
    ],
)
def test_broken(layers, text, words):
    with pytest.raises(ValueError, match=words):
        layers(text)
