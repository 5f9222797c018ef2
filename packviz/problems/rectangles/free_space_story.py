"""The parameter, sentences and lists that the algorithms with free spaces share."""

from collections.abc import Callable

from packviz.common.roles import Role
from packviz.common.words import count
from packviz.methods.placement.story_template import Decision, Listing, StoryTemplate
from packviz.problems.rectangles import free_spaces
from packviz.solver.parameters import Choice, Parameter

RULES = {
    Choice("short-side", "Tightest side"): free_spaces.SHORT_SIDE,
    Choice("long-side", "Tightest other side"): free_spaces.LONG_SIDE,
    Choice("area", "Least area left"): free_spaces.AREA,
    Choice("lowest", "Lowest"): free_spaces.LOWEST,
}
RULE = Parameter(
    key="rule",
    label="Space",
    short_label="Space",
    default="short-side",
    help=(
        "Which free space an item takes: the one where the smaller of the gaps beside"
        " and above it is least, or the larger gap, or the area left; or the lowest."
    ),
    choices=tuple(RULES),
)

FREE_SPACES = Listing(
    "Free spaces", ("Space", "Size"), lambda d: (f"{d.bin} at {d.corner}", d.size)
)


def placing(column: str, figure: Callable[[Decision], str], words: str) -> StoryTemplate:
    """The story of a place that wins by the least `figure`; `words` has a gap for that figure."""

    def sentence(d: Decision) -> str:
        others = f"the least of {d.tried:,} places" if d.tried > 1 else "no other place fits"
        return f"{d.item} goes to {d.corner} in {d.bin}, {words.format(figure(d))}: {others}."

    def cells(d: Decision) -> tuple[str, ...]:
        return f"{d.bin} at {d.corner}", d.size, figure(d)

    return StoryTemplate(
        "place",
        sentence,
        Listing(
            "Places that fit",
            ("Place", "Size", column),
            cells,
            lambda d: f"{column.lower()} {figure(d)}",
        ),
    )


def _carved_sentence(d: Decision) -> str:
    return (
        f"In {d.bin}, each free space that item {d.name} covers is split around it. Parts that lie"
        f" within another are dropped, which leaves {count(d.entry.score, 'new space')}."
    )


def _cut_story(way: str) -> StoryTemplate:
    """The story of a space that is cut in two. `way` says which cut comes first."""

    def sentence(d: Decision) -> str:
        if d.entry.score < 2:
            fills = "one way, and leaves one offcut" if d.entry.score else "exactly"
            return f"Item {d.name} fills its space in {d.bin} {fills}."
        return f"The space of item {d.name} in {d.bin} is cut {way} the full length."

    return StoryTemplate("spaces", sentence, FREE_SPACES, role=Role.PLACED)


OPENING = StoryTemplate(
    "new bin",
    lambda d: f"{d.item} opens {d.bin}" + (": it fits no free space." if d.entry.bin > 1 else "."),
)
SPACES = {
    free_spaces.SORTED: StoryTemplate(
        "sort", lambda d: f"{d.waiting} sorted by area, largest first."
    ),
    free_spaces.SHORT_SIDE: placing(
        "Gap", lambda d: d.length, "where the smaller gap to its space is {}"
    ),
    free_spaces.LONG_SIDE: placing(
        "Gap", lambda d: d.length, "where the larger gap to its space is {}"
    ),
    free_spaces.AREA: placing(
        "Area left", lambda d: d.area, "and leaves an area of {} of its space"
    ),
    free_spaces.LOWEST: placing("Level", lambda d: d.y, "at a level of {}"),
    free_spaces.OPENS_BIN: OPENING,
    free_spaces.CARVED: StoryTemplate("spaces", _carved_sentence, FREE_SPACES, role=Role.PLACED),
    free_spaces.CUT_LEVEL: _cut_story("along its top edge first, so the offcut above it keeps"),
    free_spaces.CUT_UPRIGHT: _cut_story(
        "along its right edge first, so the offcut beside it keeps"
    ),
}
