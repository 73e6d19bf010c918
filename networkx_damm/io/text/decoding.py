"""From a path to text: unzip, decode, and make every line end a newline."""

import codecs
import gzip
import io
import os
import re
import unicodedata
import zlib
from collections.abc import Iterator

from ..source import Source, show

# UTF-32 comes first because its little-endian mark begins with UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_NOT_TEXT = {
    rb"PK\x03\x04": "a zip archive or a workbook; unpack it, or save the sheet as CSV",
    rb"\xd0\xcf\x11\xe0": "a workbook; save the sheet as CSV",
    rb"BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|.{257}ustar[\0 ]": "an archive; unpack it first",
    rb"\x93NUMPY|MATLAB \d\.\d MAT": "a binary array; load it and call from_correlation",
}
_CHUNK = 2**20


def read_text(source: Source) -> str:
    data = _read_bytes(source)
    for magic, kind in _NOT_TEXT.items():
        if re.match(magic, data, re.DOTALL):
            raise source.error(None, f"this is {kind}.")
    # DOS programs end a file with Ctrl-Z.
    text = _decode(source, data).removesuffix("\x1a")
    # Names that differ in no visible way are one name.
    text = unicodedata.normalize("NFC", text.replace("\ufeff", "").replace("\u200b", ""))
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if "\0" in text:
        raise source.error(
            text.count("\n", 0, text.index("\0")) + 1,
            "found a zero byte, so this is not text. If it is, name its encoding, "
            "such as encoding='utf-16-le'.",
        )
    return text


def numbered_lines(source: Source, text: str) -> Iterator[tuple[int, str]]:
    """Yield each line with its number, holding only a block of them at a time."""
    source.limit(text.count("\n"), "lines")
    start, first = 0, 1
    while start < len(text):
        end = text.find("\n", start + _CHUNK)
        end = len(text) if end < 0 else end
        lines = text[start:end].split("\n")
        longest = max(lines, key=len)
        source.limit(len(longest), "characters in a line", first + lines.index(longest))
        yield from enumerate(lines, first)
        start, first = end + 1, first + len(lines)


def _read_bytes(source: Source) -> bytes:
    with open(source.name, "rb") as file:
        source.limit(os.fstat(file.fileno()).st_size, "bytes")
        buffer = io.BytesIO()
        while chunk := file.read(_CHUNK):  # A pipe has no size to check beforehand.
            buffer.write(chunk)
            source.limit(buffer.tell(), "bytes")
    data = buffer.getvalue()
    if not data.startswith(b"\x1f\x8b"):
        return data
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as unzipped:
            while unzipped.read(_CHUNK):  # Measure first, keeping nothing.
                source.limit(unzipped.tell(), "bytes")
            size = unzipped.tell()
            unzipped.seek(0)
            return unzipped.read(size)
    except (OSError, EOFError, zlib.error) as error:
        raise source.error(None, f"the gzip data is damaged or cut short ({error}).") from None


def _decode(source: Source, data: bytes) -> str:
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    encoding = marked or source.encoding or _evident_encoding(data)
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding is None:
            return _decode_western(source, data, error.start)
        line = data.count(b"\n", 0, error.start) + 1
        fix = "Save it again as UTF-8" if marked else "Pass the right one, like encoding='cp1252'"
        raise source.error(line, f"the text is not in the encoding {encoding}. {fix}.") from None
    except (LookupError, UnicodeError):
        raise source.error(
            None, f"{show(encoding)} is not a text encoding. Pass one, such as encoding='utf-8'."
        ) from None


def _evident_encoding(data: bytes) -> str | None:
    """Return the encoding that XML declares, or UTF-16 if its zero bytes give it away."""
    if declared := re.match(rb"""<\?xml[^>]{1,99}encoding=["']([\w.-]+)""", data):
        name = declared[1].decode()
        # A declaration that can be read as ASCII is not in UTF-16, whatever it says.
        return "utf-8" if name.lower().startswith("utf") else name
    even, odd = data[:4096:2].count(0), data[1:4096:2].count(0)
    if max(even, odd) > 8 * min(even, odd) + min(len(data), 4096) // 16 + 1:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _decode_western(source: Source, data: bytes, first: int) -> str:
    """Take text that is not UTF-8 as Windows-1252, aloud, unless it is plainly something else."""
    line = len(data[: first + 1].splitlines())
    text = data.decode("cp1252", "replace")
    # Western words have lone accented letters. Other scripts, and stretches of UTF-8, make runs.
    if re.search(rb"[\x80-\x9f\xa1-\xff]{4}|[\xc2-\xc5][\x80-\xbf]|\0", data) or "\ufffd" in text:
        raise source.error(
            line,
            "the text is not UTF-8, and does not say what it is. Save it as UTF-8, or name its "
            "code page, such as encoding='cp1251' for Cyrillic or encoding='cp932' for Japanese.",
        )
    sample = text[max(first - 20, 0) : first + 1].splitlines()[-1]
    sample += re.split(r"[\r\n]", text[first + 1 : first + 20])[0]
    source.warn(
        line,
        f"the text is not UTF-8, so it was read as Western European: {show(sample)}. "
        "Pass encoding='cp1252' if that is right, or another code page such as encoding='cp1250'.",
    )
    return text
