"""The search's two inner loops, in the subset of Python that numba can compile.

They draw no random numbers and use only comparisons, sums and products, so the interpreter
and the compiler give the same bits.
"""

from math import inf
from typing import Any, TypeAlias

# A NumPy array when compiled; a memoryview or a list when interpreted.
Vector: TypeAlias = Any


def sweep(
    order: Vector,
    slacks: Vector,
    offers: Vector,
    zones: Vector,
    graph: tuple[Vector, Vector, Vector, Vector],
    masses: tuple[Vector, Vector, Vector, Vector],
    totals: tuple[Vector, Vector, Vector, Vector],
    state: tuple[Vector, Vector, Vector, Vector, Vector],
    scratch: tuple[Vector, Vector, Vector],
    repulsion: float,
    attraction: float,
    n_vacant: int,
    keep_count: bool,
) -> tuple[float, int, int]:
    """Move each node of `order` to its best other community if that loses less than its slack.

    The candidates are its neighbours' communities, an empty one, and `offers`, which must be
    sorted by attracting mass. Given `zones`, only nodes that are alone move, and only within
    their zone. With `keep_count`, no community is emptied or founded.

    The arrays are those of `sweeps.Sweeper`. Returns the change in score, the work done, and
    the new number of vacant labels.
    """
    starts, neighbours, weights, anchored = graph
    p, p_skew, n, n_skew = masses
    total_p, total_p_skew, total_n, total_n_skew = totals
    labels, margins, sizes, anchors, vacant = state
    links, listed, candidates = scratch
    refining = len(zones) > 0
    gain, work = 0.0, 0
    for step in range(len(order)):
        node = order[step]
        own = labels[node]
        alone = sizes[own] == 1
        if (refining and not alone) or (keep_count and alone):
            continue

        first, last = starts[node], starts[node + 1]
        candidates[0], listed[own], links[own] = own, True, 0.0
        count = 1
        for other, weight in zip(neighbours[first:last], weights[first:last]):  # noqa: B905
            community = labels[other]
            if listed[community]:
                links[community] += weight
            else:
                candidates[count], listed[community], links[community] = community, True, weight
                count += 1

        slack, pinned = slacks[step], anchored[node]
        push, push_skew = repulsion * p[node], repulsion * p_skew[node]
        pull, pull_skew = attraction * n[node], attraction * n_skew[node]
        directed = push_skew != 0 or pull_skew != 0
        if pull or keep_count:
            # Shared enemies attract, so the best community may hold none of the node's
            # neighbours. Stop at the first offer whose pull cannot beat the least worth of staying.
            floor = links[own] - (push + abs(push_skew)) * total_p[own] - slack
            floor += (pull - abs(pull_skew)) * (total_n[own] - n[node])
            if floor < 0 and not keep_count:
                floor = 0.0
            reach = pull + abs(pull_skew)
            for community in offers:
                if reach * total_n[community] <= floor:
                    break
                if sizes[community] and not listed[community]:
                    candidates[count], links[community] = community, 0.0
                    count += 1

        # The node's pair with itself is in its own community's totals, and no move changes it.
        stay = push * p[node] - push_skew * p_skew[node] - pull * n[node] + pull_skew * n_skew[node]
        target, best, second = -1, -inf if alone or keep_count else 0.0, -inf
        for index in range(count):
            community = candidates[index]
            listed[community] = False
            worth = links[community] - push * total_p[community] + pull * total_n[community]
            if directed:
                worth += push_skew * total_p_skew[community] - pull_skew * total_n_skew[community]
            if community == own:
                stay += worth
            elif worth > second and not (
                (refining and zones[community] != zones[own]) or (pinned and anchors[community])
            ):
                if worth > best:
                    target, best, second = community, worth, best
                else:
                    second = worth

        work += last - first + 2 * count + 12
        if stay - best >= slack:
            # Whoever joins a lone node gives it the option of leaving, which is worth 0.
            margins[node] = stay - max(best, 0.0) if alone else stay - best
            continue

        margins[node] = best - max(stay, second, 0.0 if target < 0 else -inf)
        if target < 0:
            n_vacant -= 1
            target = vacant[n_vacant]
        if alone:
            vacant[n_vacant] = own
            n_vacant += 1
        labels[node] = target
        for community, sign in ((own, -1), (target, 1)):
            sizes[community] += sign
            anchors[community] += sign * pinned
            total_p[community] += sign * p[node]
            total_n[community] += sign * n[node]
            if directed:
                total_p_skew[community] += sign * p_skew[node]
                total_n_skew[community] += sign * n_skew[node]
        gain += 2 * (best - stay)
        work += 12
        if refining:
            continue
        # Lower each neighbour's margin by the most that this move can have taken from it.
        for other, weight in zip(neighbours[first:last], weights[first:last]):  # noqa: B905
            community = labels[other]
            if community == target:
                margins[other] += weight if weight > 0 else 2 * weight
            elif community == own:
                margins[other] -= 2 * weight if weight > 0 else weight
            else:
                margins[other] -= abs(weight)
        work += last - first
    return gain, work, n_vacant


def aggregate(
    groups: Vector,
    members: Vector,
    fine: tuple[Vector, Vector, Vector],
    coarse: tuple[Vector, Vector, Vector],
    loops: Vector,
    slots: Vector,
) -> int:
    """Sum the rows and columns of `fine` by group into `coarse`, and its diagonal into `loops`.

    `members` lists the nodes by group, and `slots` starts at -1. Returns the number of entries.
    """
    starts, neighbours, weights = fine
    new_starts, new_neighbours, new_weights = coarse
    count = 0
    for node in members:
        group = groups[node]
        row, inside = new_starts[group], 0.0
        first, last = starts[node], starts[node + 1]
        for other, weight in zip(neighbours[first:last], weights[first:last]):  # noqa: B905
            column = groups[other]
            if column == group:
                inside += weight
            elif slots[column] >= row:
                new_weights[slots[column]] += weight
            else:
                slots[column], new_neighbours[count], new_weights[count] = count, column, weight
                count += 1
        loops[group] += inside
        new_starts[group + 1] = count
    return count
