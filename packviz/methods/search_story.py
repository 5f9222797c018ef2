"""How every search words its start and its end."""

from packviz.common.words import count
from packviz.packing.algorithm import PackingJob
from packviz.packing.marks import Marks
from packviz.solver.step import FixedStory
from packviz.solver.step_recorder import why_ended

OUT_OF_TIME = FixedStory(
    "Time ran out before the first packing was done, so the items are just laid in rows;"
    " raise the time limit for a better one.",
    Marks(),
)


def first_packing(heuristic: str, bins: int, bound: int) -> str:
    """The sentence for a search's first packing, which this heuristic has made."""
    packs = f"{heuristic} packs everything into {count(bins, 'bin')}"
    if bins <= bound:
        return f"{packs}, which is the lower bound: no packing can have fewer."
    return f"{packs} and the lower bound is {bound:,}, so the search will try to do better."


def finished(job: PackingJob, bins: int, found_at: int, iterations: int) -> str:
    """The sentence for a search's end. Its best has so many bins, and is from step `found_at`."""
    used = count(bins, "bin")
    if bins <= job.bound and not iterations:
        return (
            f"There is nothing to search: with {used}, the packing already meets the lower bound."
        )
    if bins <= job.bound:
        return (
            f"Done after {count(iterations, 'iteration')}: {used} is the lower bound, so optimal."
        )
    return (
        f"{why_ended(job)} after {count(iterations, 'iteration')}:"
        f" the best packing, from step {found_at:,}, has {used}, and the lower bound is"
        f" {job.bound:,}."
    )
