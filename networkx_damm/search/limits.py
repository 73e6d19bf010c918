"""The limits on the number and the sizes of communities, and whether any partition meets them."""

import math
from dataclasses import dataclass

from .._support import arguments
from .._support.messages import Argument, Message
from .._support.types import Ints


@dataclass(frozen=True)
class Limits:
    """A caller's `n_communities`, `min_size` and `max_size`; None is no limit."""

    n_communities: int | None = None
    min_size: int | None = None
    max_size: int | None = None

    @classmethod
    def checked(cls, **given: int | None) -> "Limits":
        """Build from a caller's arguments."""
        limits = cls(**{k: arguments.count(k, v) for k, v in given.items() if v is not None})
        if limits.least > (limits.max_size or limits.least):
            least = Argument("min_size", limits.min_size)
            most = Argument("max_size", limits.max_size)
            raise ValueError(Message(least, " is above ", most, ". Swap them?"))
        return limits

    @property
    def least(self) -> int:
        """The fewest nodes in a community."""
        return self.min_size or 1

    @property
    def keeps_count(self) -> bool:
        """Whether the count is given, or no community could split in two nor any two merge."""
        return self.n_communities is not None or (self.max_size or math.inf) < 2 * self.least

    def most(self, size: int) -> int:
        """Return the most nodes in a community, of a graph with `size` in all."""
        return min(self.max_size or size, size)

    def bind(self, size: int) -> bool:
        """Tell whether the limits on size rule out any partition of `size` nodes."""
        return self.least > 1 or self.most(size) < size

    def counts(self, size: int, groups: Ints) -> range:
        """Return the numbers of communities that fit `size` nodes, with fixed `groups` this big."""
        spare = size - sum(max(group, self.least) for group in groups.tolist())
        fewest = max(len(groups), -(-size // max(self.most(size), 1)))
        return range(fewest, len(groups) + spare // self.least + 1)

    def check(self, size: int, groups: Ints) -> None:
        """Refuse limits that no partition of `size` nodes, with these fixed groups, can meet."""
        if self.n_communities is not None:
            _check_count(self.n_communities, size, groups)
        if not size or not self.bind(size):
            return
        if self.least > size:
            least = Argument("min_size", self.least)
            raise ValueError(Message(least, f" is more than the graph's {size} nodes."))
        if groups.max(initial=0) > self.most(size):
            raise ValueError(
                f"max_size={self.max_size} contradicts fixed, which keeps {groups.max()} nodes "
                "together. Raise it, or fix fewer nodes."
            )
        counts = self.counts(size, groups)
        given = {"min_size": self.min_size, "max_size": self.max_size}
        first, *second = (Argument(name, value) for name, value in given.items() if value)
        sizes = Message(first, " and ", *second) if second else first
        nodes = f"{size} nodes" + (f", {len(groups)} groups of them fixed," if len(groups) else "")
        if not counts:
            raise ValueError(
                Message(
                    f"no partition of {nodes} meets ",
                    sizes,
                    f": it would need at least {counts.start} communities, and there are nodes "
                    f"for at most {max(counts.stop - 1, 0)}. Widen the limits.",
                )
            )
        if self.n_communities is not None and self.n_communities not in counts:
            raise ValueError(
                Message(
                    Argument("n_communities", self.n_communities),
                    " contradicts ",
                    sizes,
                    f", with which {nodes} make from {counts[0]} to {counts[-1]} communities. "
                    "Change it, or widen the limits.",
                )
            )


def _check_count(n_communities: int, size: int, groups: Ints) -> None:
    """Refuse a number of communities that `size` nodes, with these fixed groups, cannot make."""
    asked = Argument("n_communities", n_communities)
    units = size - groups.sum() + len(groups)  # Each free node is one, and so is each fixed group.
    if n_communities > size:
        raise ValueError(Message(asked, f" is more than the graph's {size} nodes. Ask for fewer."))
    if n_communities > units:
        raise ValueError(
            f"{asked} contradicts fixed, which keeps so many nodes together that at most "
            f"{units} communities are possible. Ask for fewer, or fix fewer nodes."
        )
    if n_communities < len(groups):
        raise ValueError(
            f"{asked} contradicts fixed, which keeps {len(groups)} communities of initial "
            "apart. Ask for more, or fix fewer nodes."
        )
