"""What holds boxes in a step: the bins, and the layers that are in no bin yet."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from packviz.common.roles import Role
from packviz.drawing.viewpoint import Focus
from packviz.packing.instance import Instance, Size
from packviz.packing.layout import STRIP, Bin, Placement, Shelf, strip_layer_name
from packviz.packing.marks import ComparedStage, Ghost, Marks
from packviz.solver.step import Outcome, Step


class Holder(NamedTuple):
    """A bin, or a layer of the strip, with the ghosts in it.

    A layer is given as a bin of one shelf, which starts at `origin` and not at 0. A holder that is
    not `open` only keeps its place in the picture.
    """

    focus: Focus
    bin: Bin
    open: bool
    origin: Size = (0, 0, 0)
    ghosts: Sequence[Ghost] = ()
    faded: bool = False
    is_numbered: bool = True
    """Whether its number means anything, which it does not opposite a compared packing's bin."""

    @property
    def layer_name(self) -> str:
        """The name of a layer of the strip, or "" for a bin."""
        return "" if self.focus[1] is None else strip_layer_name(self.focus[1])


def holders_of(instance: Instance, step: Step, marks: Marks) -> list[Holder]:
    """The layers of a step's strip, and then its bins."""
    bins = {bin.number: bin for bin in step.layout.bins}
    holders = list(_strip_layers(bins.get(STRIP), step.stage.strip, marks))
    for number in dict.fromkeys([*step.stage.places, *(n for n in bins if n != STRIP)]):
        bin = bins.get(number) or Bin(number, instance.bin_size)
        ghosts = [ghost for ghost in marks.ghosts if ghost.bin == number]
        faded = marks.fade and number not in marks.bins
        is_numbered = number in bins or not isinstance(step.stage, ComparedStage)
        holders.append(
            Holder(
                (number, None),
                bin,
                number in bins,
                ghosts=ghosts,
                faded=faded,
                is_numbered=is_numbered,
            )
        )
    return holders


def _strip_layers(strip: Bin | None, room: Bin | None, marks: Marks) -> Iterator[Holder]:
    """A holder for each layer of the strip, and for those that `room` says are still to come."""
    if (whole := room or strip) is None:
        return
    axis = whole.axis
    shelves = strip.shelves if strip else ()
    levels = [shelf.level for shelf in shelves]
    boxes: dict[int, list[Placement]] = {}
    for box in strip.placements if strip else ():
        boxes.setdefault(bisect_right(levels, box.position[axis]) - 1, []).append(box)
    ghosts = [ghost for ghost in marks.ghosts if ghost.bin == STRIP]
    for index, (level, height) in enumerate([*shelves, *whole.shelves[len(shelves) :]]):
        size = (*whole.size[:axis], height, *whole.size[axis + 1 :])
        bin = Bin(STRIP, size, tuple(boxes.get(index, ())), (Shelf(level, height),), axis)
        origin = tuple(level if along == axis else 0 for along in range(3))
        is_open = index < len(shelves)
        own_ghosts = [ghost for ghost in ghosts if is_open and ghost.position[axis] == level]
        yield Holder((STRIP, index), bin, is_open, origin, own_ghosts)


def singles_out_a_holder(step: Step, marks: Marks) -> bool:
    """Whether a step happens in one place, and is not about all bins alike.

    All steps of a heuristic count, so that its picture keeps one frame until it has finished.
    """
    is_editing = step.stage.tray
    if is_editing or step.outcome in (Outcome.FINISHED, Outcome.FAILED):
        return False
    if isinstance(step.stage, ComparedStage):
        return False
    if step.outcome is Outcome.ASKED:  # Without places to choose from, the answers may be bins.
        return bool(marks.ghosts)
    if Role.TARGET in marks.bins.values() and not marks.before:  # A search starts, or starts anew.
        return False
    is_placing = bool(step.stage.queue or step.stage.strip or step.stage.pool)
    return is_placing or bool(marks.ghosts or set(marks.bins.values()) - {Role.PINNED, Role.FIXED})


def own_focus(step: Step) -> Focus | None:
    """The focus that a step asks for. Only one of two compared packings does."""
    if isinstance(step.stage, ComparedStage) and step.stage.first_difference is not None:
        return step.stage.first_difference, None
    return None


def in_focus(holders: Sequence[Holder], marks: Marks, wanted: Focus | None) -> Holder | None:
    """The holder to draw large: the `wanted` one, or else the one in which the most happens."""

    def interest(holder: Holder) -> tuple[bool, ...]:
        roles = {marks.pieces.get(box.piece) for box in holder.bin.placements} - {None}
        role = marks.bins.get(holder.bin.number)
        gets_a_box = Role.MOVED in roles or Role.PLACED in roles
        return (
            holder.focus == wanted,
            gets_a_box and role is not Role.TARGET,
            bool(holder.ghosts),
            role is Role.TARGET,
            bool(roles - {Role.PINNED}),
            role not in (None, Role.PINNED),
            bool(holder.bin.placements),
            holder.open,
        )

    return max(holders, key=interest, default=None)
