"""The file being read: its name, the caller's arguments, and the limits on its size."""

from dataclasses import dataclass

from .._support.warnings import warn

LIMITS = {
    "bytes": 500_000_000,
    "nodes": 5_000_000,
    "edges": 25_000_000,
    "lines": 25_000_000,
    "cells": 100_000_000,
    "characters in a line": 1_000_000,
    "levels of nesting": 100,
}

Field = str | int | None


@dataclass(frozen=True)
class Source:
    """A file's name and what the caller said about it; None means detect."""

    name: str
    directed: bool | None = None
    delimiter: str | None = None
    decimal: str | None = None
    header: bool | None = None
    encoding: str | None = None
    source_field: Field = None
    target_field: Field = None
    weight_field: Field = None
    sign_field: Field = None
    quiet: bool = False  # For a trial reading, whose warnings the real one will give.

    def error(self, line: int | None, cause: str) -> ValueError:
        return ValueError(self._locate(line, cause))

    def warn(self, line: int | None, cause: str) -> None:
        if not self.quiet:
            warn(self._locate(line, cause))

    def limit(self, count: int, unit: str, line: int | None = None) -> None:
        if count > LIMITS[unit]:
            raise self.error(line, f"more than {LIMITS[unit]:,} {unit}, the most that can be read.")

    def _locate(self, line: int | None, cause: str) -> str:
        name = self.name if self.name.isprintable() else repr(self.name)
        return f"{name}: {cause}" if line is None else f"{name}, line {line}: {cause}"


def show(text: object) -> str:
    """Quote a file's text for a message: short, on one line, and with no control characters."""
    return repr(text[:57] + "..." if isinstance(text, str) and len(text) > 60 else text)
