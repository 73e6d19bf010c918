"""Warnings about input that is valid, but unlikely to be what was meant."""

import re
import unicodedata
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from itertools import chain, islice
from typing import Any, NamedTuple

import networkx as nx

from .._model.formulas import is_auto
from .._support.numbers import finite_float, is_real
from .._support.types import Floats, Weight
from .._support.warnings import warn
from .weights import sign_of

# Text is read for signs only this far, since a column of names or dates never repeats itself.
_MOST_TEXTS = 1000
_MOST_SHOWN = 10  # Attributes that a warning lists.
_ROUNDING = 1e-6  # How far from 1 the correlation of a variable with itself may be.


def warn_of_likely_mistakes(
    G: nx.Graph, weight: Weight, weights: Floats, other_attributes: bool = True
) -> None:
    """Warn if `G`, whose edges have these `weights`, seems not to hold what its maker meant.

    A look at every edge costs as much as reading the graph, so it is spared where a weight is
    negative, or the edges are known to have no `other_attributes`.
    """
    if len(weights) == 0:
        return
    if _has_unit_diagonal(G, weight):
        warn(
            "every node has a self-loop of 1, as in a graph made from a correlation matrix, and "
            "those shift the result. Use from_correlation(matrix), or pass the matrix itself."
        )
    if weights.min() < 0:
        return
    if weight not in ("weight", None) and not any(weight in data for data in _attributes(G)):
        warn_of_absent_weight(weight, _attribute_names(G))
    elif other_attributes:
        _warn_of_signs_elsewhere(G, weight)


def warn_of_absent_weight(weight: Weight, names: list[Hashable]) -> None:
    """Warn that edges have these attributes, and not `weight`."""
    advice = ""
    if is_real(type(weight)) or is_auto(weight):
        shown = repr(weight) if isinstance(weight, str) else weight
        advice = f" If that is a resolution, pass resolution={shown}."
    warn(
        f"no edge has the attribute weight={weight!r}, so every edge counts as +1. "
        f"The edges have the attributes {names[:_MOST_SHOWN]}.{advice}"
    )


def _has_unit_diagonal(G: nx.Graph, weight: Weight) -> bool:
    """Tell whether each node has a loop whose stated weight is 1, and some have other edges."""
    linked = False
    for node, row in G.adjacency():
        loop: Any = row.get(node, {})
        if G.is_multigraph():
            loop = next(iter(loop.values()), {})
        if abs((finite_float(loop.get(weight)) or 0) - 1) > _ROUNDING:
            return False
        linked = linked or len(row) > 1
    return linked


def _warn_of_signs_elsewhere(G: nx.Graph, weight: Weight) -> None:
    """Warn if a graph with no negative weight has negative signs in another attribute."""
    names = _attribute_names(G)
    absent = weight is not None and weight not in names
    for name in names:
        is_sign = isinstance(name, str) and name.lower() == "sign"
        suspect = name != weight and (absent or is_sign)
        if not suspect or not _holds_negatives(G, name):
            continue
        for u, v, data in G.edges(data=True):
            # A negative weight can be left only in a parallel edge that others outweigh.
            if sign_of(data.get(name)) == -1 and data.get(weight, 1) > 0:
                warn(_message_on_ignored_sign((u, v), name, data[name], absent))
                return


def _message_on_ignored_sign(
    edge: tuple[Any, Any], name: Hashable, value: object, unweighted: bool
) -> str:
    found = f"edge {edge!r} has {name}={value!r}, which is ignored"
    if not unweighted:
        return (
            f"no weight is negative, but {found}. Multiply each weight by its sign or, if signs "
            f"are numbers, pass weight={name!r}."
        )
    fix = "Store it as a number under 'weight'"
    if not isinstance(value, str):
        fix = f"Pass weight={name!r}"
    return (
        f"no edge has the attribute 'weight', so every edge counts as +1, but {found}. "
        f"{fix}, or pass weight=None if the graph is unsigned."
    )


def _attributes(G: nx.Graph) -> Iterator[Mapping[Hashable, Any]]:
    """Yield the attributes of every edge, from both ends if it is undirected."""
    edges = chain.from_iterable(row.values() for _, row in G.adjacency())
    if G.is_multigraph():
        return chain.from_iterable(parallel.values() for parallel in edges)
    return edges


def _attribute_names(G: nx.Graph) -> list[Hashable]:
    return list(dict.fromkeys(chain.from_iterable(_attributes(G))))


def _holds_negatives(G: nx.Graph, name: Hashable) -> bool:
    """Tell whether any edge has a negative number, or a word for one, as its attribute `name`."""
    values: list[Any] = [data.get(name) for data in _attributes(G)]
    # Values of different types may not be comparable, so each type is taken by itself.
    for kind in set(map(type, values)):
        if issubclass(kind, str):
            texts = dict.fromkeys([value for value in values if type(value) is kind])
            if -1 in map(sign_of, islice(texts, _MOST_TEXTS)):
                return True
        elif is_real(kind):
            # NaN is left out, since it has no place in an order.
            numbers: list[Any] = [
                value for value in values if type(value) is kind and value == value
            ]
            if sign_of(min(numbers, default=0)) == -1:
                return True
    return False


class Misspelling(NamedTuple):
    """The position of the first name that repeats another in all but spelling, and a warning."""

    position: int
    message: str


def find_misspelling(
    names: Sequence[str],
    kind: str,
    show: Callable[[str], str] = repr,
    *,
    case_matters: bool = False,
) -> Misspelling | None:
    """Find two `names` that differ only in spelling. `kind` is what they are, such as "nodes"."""
    keys = _plain_spellings(names, case_matters)
    if not (count := len(keys) - len(set(keys))):
        return None
    seen: dict[str, int] = {}
    second = next(i for i, key in enumerate(keys) if seen.setdefault(key, i) != i)
    pair = names[seen[keys[second]]], names[second]
    more = ""
    if count == 2:
        more = " So was another such pair."
    elif count > 2:
        more = f" So were {count - 1:,} more such pairs."
    return Misspelling(
        second,
        f"{show(pair[0])} and {show(pair[1])} differ only in {_difference(*pair)}, and were read "
        f"as two {kind}.{more} If they are one, spell them alike.",
    )


def _plain_spellings(names: Sequence[str], case_matters: bool) -> list[str]:
    """Return each name with one kind of apostrophe and dash, and no spaces between its words."""
    # One text for all the names, each ended by a zero, is far faster than a pass over each.
    text = "\0".join(names) + "\0"
    text = unicodedata.normalize("NFKC", re.sub("[‘’ʼ´`′]", "'", text))
    text = re.sub(r" (?=[\w\0])", "", " ".join(text.split()))
    text = re.sub("[‐-―−]", "-", text)
    if not case_matters:
        # pandas writes a column of numeric names as 7.0 once it has held a gap.
        text = text.casefold().replace(".0\0", "\0").replace(".\0", "\0")
    return text.split("\0")[: len(names)]


def _difference(first: str, second: str) -> str:
    """Say in what two spellings of a name differ."""
    first, second = first.casefold(), second.casefold()
    if first == second:
        return "case"
    if len({name.removesuffix(".0").removesuffix(".") for name in (first, second)}) == 1:
        return "their endings"
    return "spacing, apostrophes, dashes or the width of letters"
