import gzip
import io
import pickle
import tracemalloc
import zipfile

import pytest

from networkx_damm.io import read_signed_graph
from networkx_damm.io.options_and_limits import LIMITS
from networkx_damm.io.text import lines

from ..graphs import ties

TEXT = "source,target,weight\nZoë,Bo,1.5\nBo,José,-2\n"
TIES = {("Bo", "Zoë"): 1.5, ("Bo", "José"): -2}


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        *[(m, e) for m in ("", "\ufeff") for e in ("utf-8", "utf-16-le", "utf-16-be")],
        ("\ufeff", "utf-32-le"),
        ("\ufeff", "utf-32-be"),
    ],
)
def test_unicode_in_any_packing(read, pack, end, mark, encoding):
    assert ties(read(pack((mark + TEXT.replace("\n", end)).encode(encoding)))) == TIES


def test_western_code_page_is_read_aloud(read):
    with pytest.warns(UserWarning, match="line 2: .*Zoë.*encoding='cp1252'"):
        assert ties(read(TEXT.encode("cp1252"))) == TIES
    assert ties(read(TEXT.encode("cp1252"), encoding="cp1252")) == TIES


@pytest.mark.parametrize(("name", "encoding"), [("Иван", "cp1251"), ("東京都", "cp932")])
def test_other_scripts_need_their_code_page(read, refused, name, encoding):
    data = f"a,b,1\n{name},b,-1\n".encode(encoding)
    refused(data, 2, "encoding=")
    assert name in read(data, encoding=encoding)


def test_names_that_look_the_same_are_one(read):
    G = read("Zoë B,a,1\nZoe\u0308\xa0B,b,1\n\ufeffZoë B\u200b,c,1\n\x1a")
    assert list(G) == ["Zoë B", "a", "b", "c"]


def test_refuses_what_is_not_text(refused):
    book = io.BytesIO()
    with zipfile.ZipFile(book, "w") as archive:
        archive.writestr("sheet", TEXT)
    refused(book.getvalue(), None, "save the sheet as CSV")
    refused(pickle.dumps([]), None, "a pickle")
    refused(gzip.compress(TEXT.encode())[:-9], None, "cut short")
    refused(TEXT.encode() + "Zoë,x,1\n".encode("cp1252"), 4, "encoding=")
    refused(TEXT.encode("cp1252"), 2, "not in the encoding utf-8", encoding="utf-8")
    refused(TEXT, None, "not a text encoding", encoding="hex")
    refused(TEXT + "a\0,b,1", 4, "zero byte")
    refused("\n# nothing\n", None, "empty")


@pytest.mark.parametrize(
    ("unit", "content"),
    [
        ("bytes", "a,b,1\n"),
        ("lines", "a,b,1\n" * 4),
        ("cells", "a,b,1\n" * 2),
        ("cells", "a b 1\n" * 2),
        ("characters in a line", "a,b,1\n"),
        ("nodes", "a,b,1\nc,d,1\n"),
        ("edges", "a,b,1\n" * 4),
        ("edges", "1,.5\n.5,1\n"),
        ("edges", "*Vertices 2\n*Edges\n" + "1 2\n" * 4),
    ],
)
def test_each_limit_is_enforced(read, monkeypatch, unit, content):
    monkeypatch.setitem(LIMITS, unit, 3)
    with pytest.raises(ValueError, match=f"more than 3 {unit}"):
        read(content)


def test_a_few_bytes_cannot_claim_much_memory(refused, monkeypatch):
    monkeypatch.setitem(LIMITS, "bytes", 30_000_000)
    bomb = gzip.compress(b"0" * 1_000_000) * 100
    tracemalloc.start()
    try:
        refused(bomb, None, "bytes")
        refused("*Vertices 999999999999\n", 1, "nodes")
        refused("*Vertices 6000\n*Matrix\n0\n", 2, "edges")
        refused("graph [ " + "a [ " * 10_000, 1, "nesting")
        refused("<graphml>" + "<a>" * 10_000, 1, "nesting")
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 10_000_000


def test_line_numbers_hold_in_a_long_file(refused):
    refused(f"{'a' * 500},b,1\n" * 5000 + "a,b,x\n", 5001, "'x' is not a number")


def test_too_many_nodes_are_refused_before_the_rows_are_kept(save, monkeypatch):
    monkeypatch.setitem(LIMITS, "nodes", 100)
    monkeypatch.setattr(lines, "_BLOCK", 10_000)
    path = save(",year,to,from,weight\n" + "".join(f",1,a{i},b{i},-1\n" for i in range(50_000)))
    tracemalloc.start()
    try:
        with pytest.raises(ValueError, match="line 52: more than 100 nodes"):
            read_signed_graph(path)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 6 * path.stat().st_size


def test_a_long_list_within_the_node_limit_is_read_and_warns_once(read, monkeypatch):
    monkeypatch.setitem(LIMITS, "nodes", 2)
    with pytest.warns(UserWarning, match="taken as a header") as caught:
        assert ties(read("Von,Nach,Gewicht\n" + "a,b,-1\n" * 9)) == {("a", "b"): -9}
    assert len(caught) == 1
