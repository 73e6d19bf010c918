"""Text from a caller, made safe to show."""


def printable(text: str) -> str:
    """Spell out line breaks and escape codes, which would garble a table or a picture."""
    return "".join(char if char.isprintable() else repr(char)[1:-1] for char in text)
