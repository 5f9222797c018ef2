"""What a step shows besides its layout. A bookmark keeps all of it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from packviz.common.roles import Role
from packviz.packing.instance import Piece, Size
from packviz.packing.layout import Bin, Extra, Placement


class Ghost(NamedTuple):
    """The outline of a place where `piece` was, or could have gone."""

    piece: Piece
    bin: int
    position: Size
    size: Size
    role: Role
    text: str = ""


class Cut(NamedTuple):
    """A saw cut: the rectangle that it turns into dust, which has no width if there is no kerf."""

    number: int
    bin: int
    position: Size
    size: Size


class Arc(NamedTuple):
    """An arc of an arc-flow graph: an item may lie from `tail` to `head`, and `flow` times does.

    It takes its colour from `piece`, if it has one.
    """

    tail: int
    head: int
    piece: Piece | None
    flow: int = 0
    lit: bool = False


class Lit(NamedTuple):
    """A cell of a `Grid` that is highlighted."""

    row: int
    column: int
    role: Role


class Grid(NamedTuple):
    """The part of a dynamic programme's table that a step shows. Its first row and column name
    the others, and "…" stands for those that are left out."""

    title: str
    cells: tuple[tuple[str, ...], ...]
    lit: tuple[Lit, ...] = ()


@dataclass(frozen=True)
class Marks:
    """What to highlight. Bins go by their numbers; with `fade`, those without a role step back."""

    bins: Mapping[int, Role] = field(default_factory=dict)
    pieces: Mapping[Piece, Role] = field(default_factory=dict)
    notes: Mapping[int, str] = field(default_factory=dict)
    notes_mean: str = ""
    ghosts: Sequence[Ghost] = ()
    fade: bool = False
    cuts: Sequence[Cut] = ()
    sizes: bool = False
    """Whether items show their sizes."""
    arcs: Sequence[Arc] = ()
    """A graph to draw above the bins."""
    grid: Grid | None = None
    before: Sequence[Bin] = ()
    """The bins that a move touches, as they were before it. With any, the move gets a close-up."""
    workings: Mapping[int, str] = field(default_factory=dict)
    """For bins with a note, that figure worked out with its numbers."""
    notes_before: Mapping[int, str] = field(default_factory=dict)
    """The notes that the bins of `before` had."""
    workings_before: Mapping[int, str] = field(default_factory=dict)
    colours: Mapping[Piece, str] = field(default_factory=dict)
    """Colours, as '#rrggbb', in place of the items' own. They are the viewer's, and never saved."""


def marks_of(roles: Mapping[Piece | Extra, Role]) -> Marks:
    """The marks that give pieces these roles. An extra is no piece, so it is drawn as a ghost."""
    pieces = {part: role for part, role in roles.items() if not isinstance(part, Extra)}
    ghosts = [
        Ghost(Piece(0), part.bin, part.position, part.size, role, f"extra {part.name}".strip())
        for part, role in roles.items()
        if isinstance(part, Extra)
    ]
    return Marks(pieces=pieces, ghosts=tuple(ghosts))


@dataclass(frozen=True, slots=True)
class Stage:
    """What the picture keeps room for, so that nothing shifts from one step to the next."""

    places: tuple[int, ...] = ()
    strip: Bin | None = None
    queue: tuple[tuple[Placement, ...], ...] = ()
    """What waits to be packed, in order. The pieces of one entry wait as one block."""
    tray: bool = False
    """Whether there is room for waiting pieces even while there are none, as in the editor."""
    pool: bool = False
    """Whether that room is kept for a search's pool."""


@dataclass(frozen=True, slots=True)
class ComparedStage(Stage):
    """The stage of a packing that stands beside another. No bookmark has it.

    Both sides have equally many `places`. One with no bin on this side has no number to show.
    """

    either_has_unplaced: bool = False
    """Whether both sides keep room for waiting pieces, so that their bins stand alike."""
    first_difference: int | None = None
    """The number at the place that both sides draw large, until the user picks another."""


BARE = Stage()
"""The stage of a step that shows nothing but its layout."""
