"""From a path to bytes, and from bytes to text. Compressed data is measured before it is kept."""

import codecs
import gzip
import io
import os
import re
import unicodedata
import zipfile
import zlib

from ..._support.messages import Argument, Message
from ..options_and_limits import Source, show

CHUNK = 2**20

# UTF-32 comes first because its little-endian mark begins with UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_UTF16_SAMPLE = 4096  # Bytes.
_CONTEXT = 20  # Characters to show on either side of a doubtful one.
# Western words have lone accented letters. Other scripts, and stretches of UTF-8, make runs.
_NOT_WESTERN = re.compile(rb"[\x80-\x9f\xa1-\xff]{4}|[\xc2-\xc5][\x80-\xbf]|\0")


def read_bytes(source: Source) -> bytes:
    """Return a file's content, unzipped if it is gzipped."""
    with open(source.name, "rb") as file:
        source.limit(os.fstat(file.fileno()).st_size, "bytes")
        buffer = io.BytesIO()
        while chunk := file.read(CHUNK):  # A pipe has no size to check beforehand.
            buffer.write(chunk)
            source.limit(buffer.tell(), "bytes")
    data = buffer.getvalue()
    return _gunzip(source, data) if data.startswith(b"\x1f\x8b") else data


def zip_members(source: Source, data: bytes) -> list[str]:
    """Return the names in a zip archive. zipfile unpacks no more than the sizes checked here."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = archive.infolist()
    except (zipfile.BadZipFile, NotImplementedError, ValueError) as error:
        raise source.error(None, f"the zip data is damaged or cut short ({error}).") from None
    source.limit(sum(member.file_size for member in members), "bytes")
    return [member.filename for member in members]


def _gunzip(source: Source, data: bytes) -> bytes:
    """Unzip twice: first to measure the data without keeping it."""
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as unzipped:
            while unzipped.read(CHUNK):
                source.limit(unzipped.tell(), "bytes")
            size = unzipped.tell()
            unzipped.seek(0)
            return unzipped.read(size)
    except (OSError, EOFError, zlib.error) as error:
        raise source.error(None, f"the gzip data is damaged or cut short ({error}).") from None


def decode(source: Source, data: bytes) -> str:
    """Return a file's text, with a newline for every kind of line end."""
    # DOS programs end a file with Ctrl-Z.
    text = normalised(_decode(source, data).removesuffix("\x1a"))
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if "\0" in text:
        raise source.error(
            text.count("\n", 0, text.index("\0")) + 1,
            "found a zero byte, so this is not text. If it is, name its encoding, such as ",
            Argument("encoding", "utf-16-le"),
            ".",
        )
    return text


def normalised(text: str) -> str:
    """Drop invisible marks and compose accents, so that names which look alike are equal."""
    return unicodedata.normalize("NFC", text.replace("\ufeff", "").replace("\u200b", ""))


def _decode(source: Source, data: bytes) -> str:
    """Go by a byte-order mark, then by the caller's `encoding`, and then by the content."""
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    encoding = marked or source.encoding or _evident_encoding(data)
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding is None:
            return _decode_western(source, data, error.start)
        line = data.count(b"\n", 0, error.start) + 1
        fix = "Save it again as UTF-8."
        if not marked:
            fix = Message("Pass the right one, like ", Argument("encoding", "cp1252"), ".")
        raise source.error(line, f"the text is not in the encoding {encoding}. ", fix) from None
    except (LookupError, UnicodeError):
        raise source.error(
            None,
            f"{show(encoding)} is not a text encoding. Pass one, such as ",
            Argument("encoding", "utf-8"),
            ".",
        ) from None


def _evident_encoding(data: bytes) -> str | None:
    """Return the encoding that XML declares, or UTF-16 if its zero bytes give it away."""
    if declared := re.match(rb"""<\?xml[^>]{1,99}encoding=["']([\w.-]+)""", data):
        name = declared[1].decode()
        # A declaration that can be read as ASCII is not in UTF-16, whatever it says.
        return "utf-8" if name.lower().startswith("utf") else name
    return _unmarked_utf16(data[:_UTF16_SAMPLE])


def _unmarked_utf16(sample: bytes) -> str | None:
    """Recognise UTF-16 by its ASCII characters, whose zero bytes all lie on the same side."""
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    # The zeros on one side must far outnumber those on the other, and be more than a few strays.
    strays = len(sample) // 16 + 1
    if max(even, odd) > 8 * min(even, odd) + strays:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _decode_western(source: Source, data: bytes, first: int) -> str:
    """Take text that is not UTF-8 as Windows-1252 and warn, unless it is plainly not that."""
    line = len(data[: first + 1].splitlines())
    text = data.decode("cp1252", "replace")
    if _NOT_WESTERN.search(data) or "\ufffd" in text:
        raise source.error(
            line,
            "the text is not UTF-8, and does not say what it is. Save it as UTF-8, or name its "
            "code page, such as ",
            Argument("encoding", "cp1251"),
            " for Cyrillic or ",
            Argument("encoding", "cp932"),
            " for Japanese.",
        )
    sample = text[max(first - _CONTEXT, 0) : first + 1].splitlines()[-1]
    sample += re.split(r"[\r\n]", text[first + 1 : first + _CONTEXT])[0]
    source.warn(
        line,
        f"the text is not UTF-8, so it was read as Western European: {show(sample)}. Pass ",
        Argument("encoding", "cp1252"),
        " if that is right, or another code page such as ",
        Argument("encoding", "cp1250"),
        ".",
    )
    return text
