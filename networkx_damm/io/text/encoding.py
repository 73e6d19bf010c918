"""From bytes to text, in which every line ends with a newline."""

import codecs
import re
import unicodedata

from ..._support.messages import Argument, Message
from ..options_and_limits import Source, show

# UTF-32 comes first because its little-endian mark begins with UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}


def decode(source: Source, data: bytes) -> str:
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
    """Names that differ in no visible way are one name."""
    return unicodedata.normalize("NFC", text.replace("\ufeff", "").replace("\u200b", ""))


def _decode(source: Source, data: bytes) -> str:
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    encoding = marked or source.encoding or _evident_encoding(data)
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding is None:
            return _decode_western(source, data, error.start)
        line = data.count(b"\n", 0, error.start) + 1
        fix = (
            "Save it again as UTF-8"
            if marked
            else Message("Pass the right one, like ", Argument("encoding", "cp1252"))
        )
        raise source.error(
            line, f"the text is not in the encoding {encoding}. ", fix, "."
        ) from None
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
            "code page, such as ",
            Argument("encoding", "cp1251"),
            " for Cyrillic or ",
            Argument("encoding", "cp932"),
            " for Japanese.",
        )
    sample = text[max(first - 20, 0) : first + 1].splitlines()[-1]
    sample += re.split(r"[\r\n]", text[first + 1 : first + 20])[0]
    source.warn(
        line,
        f"the text is not UTF-8, so it was read as Western European: {show(sample)}. Pass ",
        Argument("encoding", "cp1252"),
        " if that is right, or another code page such as ",
        Argument("encoding", "cp1250"),
        ".",
    )
    return text
