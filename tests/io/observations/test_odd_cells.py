import pytest

from ..grids import ABCD, COUNTS, with_column


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("name,a,b,c\nP,n,y,?\nQ,y,n,n\nR,n,n,y", "signs={'y': 1, 'n': -1}"),
        ("a,b,c\nFALSE,TRUE,TRUE\nTRUE,FALSE,FALSE\nTRUE,TRUE,FALSE", "{'TRUE': 1, 'FALSE': -1}"),
        ("a,b\n1,2\n<0.01,3\n4,5", "line 3: '<0.01' is not a number, but a bound"),
        ("a,b\n<0.01,<0.01\n1,3\n4,5", "line 2: '<0.01' is not a number, but a bound"),
        ("a,b\n1%,2%\n3%,1%", "'1%' is not a number"),
    ],
)
def test_cells_are_blamed_and_not_the_separator(observe, text, words):
    with pytest.raises(ValueError, match=words) as error:
        observe(text)
    assert "delimiter" not in str(error.value)


def test_a_first_column_of_bounds_is_left_out_aloud(observe):
    with pytest.warns(UserWarning, match="left out: 'wave'. '<0.01' is not a number"):
        assert observe(with_column(0, ["<0.01"] * 7 + [0.5])) == (ABCD, COUNTS)


def test_a_first_row_of_starred_numbers_is_no_header(observe):
    with pytest.raises(ValueError, match=r"line 2: '0.5\*' is not a number"):
        observe("a,b\n0.5*,0.7**\n0.1,0.3\n0.2,0.1")


@pytest.mark.parametrize("transpose", [False, True])
@pytest.mark.parametrize("cells", ["1 inf 3", "1 -Inf 3", "inf inf inf"])
def test_an_infinite_cell_is_refused(observe, cells, transpose):
    text = ",x,y,z\na,{},2,7\nb,{},5,1\nc,{},1,4".format(*cells.split())
    with pytest.raises(ValueError, match=r"(?i)inf' is infinite"):
        observe(text, transpose)
