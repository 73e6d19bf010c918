# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
"""The constraints on a partition that the search's moves must respect."""

from .partition import Partition
from .tally import Tally


class Rules:
    """With `keep_count`, no move empties or founds a community.

    A community pays `price` times the square of how far it is from having no members, or from
    `least` to `most`. A huge price makes those limits hard, a small one lets nodes change places
    by way of a breach, and 0 lifts them. At a flat price a member, a large community would stay
    whole until the price shattered it.
    """

    def __init__(self, least: int, most: int) -> None:
        self.least, self.most = least, most
        self.keep_count, self.price = False, 0.0

    def breach(self, members: int) -> int:
        """Return the square of how far a community of this size is from the limits."""
        if members >= self.least or not members:
            away = max(members - self.most, 0)
        else:
            away = self.least - members if self.keep_count else min(members, self.least - members)
        return away * away

    def charge(self, partition: Partition, node: int, tally: Tally, first: int) -> None:
        """Take from the tallied communities, from `first` on, what having `node` costs them."""
        moving = partition.level.members[node]
        for index in range(first, tally.count):
            label = tally.keys[index]
            others = partition.members[label]
            if label == partition.level.labels[node]:
                others -= moving
            tally.sums[label] -= self.price * (self.breach(others + moving) - self.breach(others))
