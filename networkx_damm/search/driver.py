"""The outline of the search: one cold run, then rivals for as long as runs disagree."""

import math

from .._model.labels import label_count, same_partition
from .._support.progress import Report
from .._support.types import Ints
from .budget import Budget, Shape
from .contest import Contest
from .job import Job
from .repair import conform, conform_count, improve_within_limits, random_partition

# Groups are clear if every node's best move loses at least this share of the mean loss.
CLEAR = 0.1
# A short run costs several times its cooling, so it is made only with this many coolings left.
PROBE = 10
# After a short run that ends further than NEAR from the best, the next is SLOWER.
NEAR, SLOWER = 0.1, 5
# Whole searches are recombined with the kicks for about one chain a node. Each step has a share.
KICK_WORK_PER_NODE, KICK_SHARE_OF_STEP = 100, 1 / 8


def search(job: Job, start: Ints | None, effort: float, report: Report) -> Ints:
    """Return the best partition found, which scores no lower than a `start` that is allowed."""
    shape = Shape(job.size, job.level.entries, job.dense, job.limited, job.limits.keeps_count)
    budget = Budget(shape, effort)
    job.show_progress(report, 2 * budget.total)
    if start is None and job.dense and (clear := _clear_groups(job, effort)) is not None:
        return _finish(job, clear)
    if budget.total < budget.shortest_cooling:
        return _finish(job, _cold_run(job, start, kicks=job.level.entries))
    contest = Contest(job, _cold_run(job, start, kicks=0), budget)
    _explore(contest, budget)
    _exploit(contest, budget)
    return _finish(job, contest.best)


def recombine(job: Job, parents: list[Ints]) -> Ints:
    """Return a partition made from the pieces of `parents`, no lower than any that is allowed."""
    best, *others = sorted((conform(job, one) for one in parents), key=job.score, reverse=True)
    kicks = job.level.entries + KICK_WORK_PER_NODE * job.size
    for other in others:
        best = job.recombine([best, other], KICK_SHARE_OF_STEP * kicks)[0]
    return _finish(job, job.improve(best, kicks))


def _clear_groups(job: Job, effort: float) -> Ints | None:
    """Return the best partition that random ones fall into, if it recurs with no node in doubt."""
    best, repeats, needed = None, 0, math.ceil(effort)
    for _ in range(2 * needed + 2):
        labels = job.polish(random_partition(job))
        margins = job.last_margins()
        if not margins.min() > CLEAR * margins.mean():
            return None
        if best is not None and same_partition(best, labels):
            repeats += 1
            if repeats == needed:
                return best
        elif best is None or job.score(labels) > job.score(best):
            best, repeats = labels, 0
    return None


def _cold_run(job: Job, start: Ints | None, kicks: float) -> Ints:
    if start is not None:
        return job.improve(conform(job, start), kicks)
    labels = job.build(kicks)
    constrained = job.limited or job.limits.keeps_count
    return improve_within_limits(job, conform_count(job, labels), kicks) if constrained else labels


def _explore(contest: Contest, budget: Budget) -> None:
    """Cool random partitions, ever more slowly for as long as they end far apart."""
    length, runs = float(budget.shortest_cooling), 0
    while PROBE * length < budget.left and length < budget.longest_cooling:
        distance = contest.restart(length)
        runs += 1
        if runs > 1 and distance > NEAR:
            length *= SLOWER
    if not runs:
        # With work for one cooling alone, the cold run is a better start than a random one.
        contest.reheat(budget.next_cooling)


def _exploit(contest: Contest, budget: Budget) -> None:
    """Spend what is left on long coolings of random partitions."""
    while budget.left > 2 * budget.shortest_cooling:
        contest.restart(budget.next_cooling)


def _finish(job: Job, labels: Ints) -> Ints:
    """Leave no gaining move and, where nothing attracts, no community in pieces."""
    if job.level.attracts or job.limits.n_communities or job.limits.least > 1:
        return job.polish(labels)
    pieces = job.connected_pieces(labels)
    while not same_partition(labels := job.polish(pieces), pieces):
        if label_count(pieces := job.connected_pieces(labels)) == label_count(labels):
            break
    return labels
