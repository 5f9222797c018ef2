"""The steps that show the three-stage programme around defects, with its tables h, F, G and H."""

from collections.abc import Iterator, Sequence
from functools import partial

from packviz.common.roles import Role
from packviz.methods.dynamic_programming.view import NARROW, Axis, TableText
from packviz.methods.patterns import Cutout
from packviz.methods.unnumbered_steps import UnnumberedStep, inner_run
from packviz.packing.instance import Piece
from packviz.packing.kerf_adjusted import kerf_allowed_for
from packviz.packing.marks import Ghost, Grid, Lit, Marks
from packviz.problems.guillotine.base import sheet_of
from packviz.problems.guillotine.defects.segment_table import Segments, Strip
from packviz.solver.control import Control
from packviz.solver.step import FixedStory, InnerRun, Line, Milestone, Outcome, Row, Script, Table

MOST_STEPS = 60
"""On a longer or higher sheet, only the places at which F or G rises get a step."""
MOST_RISES_SHOWN = 300
SEGMENT_LINES = (
    Line("strip", 2, "G(y) = best G(y − w) + H(strip of height w),"),
    Line("", 3, "where H = sum of h over its clean stretches;"),
    Line("waste-y", 2, "or G(y − 1), which leaves waste"),
)
SEGMENT_SCRIPT = Script(
    "One segment",
    (
        Line("", 0, "for each height y:"),
        *(line._replace(depth=line.depth - 1) for line in SEGMENT_LINES),
    ),
)


def _places_shown(values: Sequence[int], kerf: int) -> list[int]:
    """The indices of a row of F or G that get a step."""
    places = range(1 + kerf, len(values))
    if len(places) <= MOST_STEPS:
        return list(places)
    rises = [place for place in places if values[place] > values[place - 1]]
    return sorted({*rises[:MOST_RISES_SHOWN], places[-1]})


def _outline(left: int, right: int, bottom: int, top: int, role: Role) -> Ghost:
    return Ghost(Piece(0), 1, (left, bottom), (right - left, top - bottom), role)


class SegmentSteps:
    """The steps of filled tables: h, then F from left to right, then the way back through G."""

    def __init__(self, tables: Segments) -> None:
        self.tables = tables
        self.instance = tables.instance
        self._kerf = kerf_allowed_for(tables.instance)

    def steps(self) -> Iterator[UnnumberedStep]:
        if not len(self.tables.heights):
            return
        yield self._clean_strips()
        for x in _places_shown(self.tables.f.tolist(), self._kerf):
            yield self._sheet_step(x)
        yield from self._way_back()

    def _worth(self, value: int) -> str:
        return self.instance.goal.show(int(value))

    def _at(self, place: int) -> str:
        """A cut's place as text. With a kerf, it is where the material before the cut ends."""
        return self.instance.show_end(max(place, self._kerf))

    def _start(self, place: int) -> str:
        """Where a segment or a strip starts, as text. That is a kerf beyond the cut's place."""
        return self.instance.show_along(place)

    def _row_name(self, place: int) -> str:
        """The heading of a row of F or G. The places that a first kerf takes have none."""
        return "" if 0 < place <= self._kerf else self._at(place)

    def _table(self, title: str, corner: str, rows: Axis, names: Sequence[str]) -> TableText:
        """An empty table with these rows, and with columns of these `names`."""
        return TableText(
            title=title,
            corner=corner,
            rows=rows,
            columns=Axis(len(names), names.__getitem__),
            cell=lambda row, column: "",
            longest=self._worth(max(self.tables.f[-1], self.tables.h.max())),
            letters=NARROW,
        )

    def _height_names(self) -> list[str]:
        return [self.instance.show_side(height) for height in self.tables.heights.tolist()]

    def _clean_strips(self) -> UnnumberedStep:
        tables = self.tables
        title = "h: the most value from a clean strip of length l and height w"
        first = int(tables.lengths[0])  # No item is shorter.
        lengths = Axis(tables.width + 1 - first, lambda row: self.instance.show_side(first + row))
        table = self._table(title, "l \\ w", lengths, self._height_names())
        grid = table._replace(cell=lambda row, k: self._worth(tables.h[k, first + row])).grid()
        text = (
            "A strip holds only items of exactly its height. So a knapsack for each height gives h,"
            " the value of a clean stretch of any length, wherever it lies."
        )
        story = FixedStory(text, Marks(grid=grid))
        return UnnumberedStep(sheet_of(self.instance, []), "clean", story)

    # The sheet: F

    def _sheet_step(self, x: int) -> UnnumberedStep:
        left = self.tables.last_cut(x)
        line = "waste-x" if left is None else "segment"
        layout = sheet_of(self.instance, self.tables.pattern(x))
        return UnnumberedStep(layout, line, self._sheet_story(x, left))

    def _sheet_story(self, x: int, left: int | None, opening: str = "") -> FixedStory:
        """Why F(x) is what it is. The best segment that ends at x starts at `left`, if any does."""
        f, height = self.tables.f, self.tables.height
        here = f"F({self._at(x)})"
        ghosts = [_outline(0, x, 0, height, Role.ROOM)]
        if left is None:
            text = f"No segment that ends at {self._at(x)} adds anything, so {here} stays"
            text += f" {self._worth(f[x])}, and the last of the sheet up to there is waste."
        else:
            segment = self._worth(f[x] - f[left])
            ghosts.append(_outline(left, x, 0, height, Role.SOURCE))
            text = (
                f"The best segment that ends at {self._at(x)} starts at {self._start(left)}, and is"
                f" worth G = {segment}. So {here} = F({self._at(left)}) + G ="
                f" {self._worth(f[left])} + {segment} = {self._worth(f[x])}."
            )
        marks = Marks(ghosts=ghosts, grid=self._sheet_grid(x, left))
        opener = None if left is None else partial(self._segment_run, left, x)
        return FixedStory(opening + text, marks, opener, lists=self._segment_list(x, left))

    def _sheet_grid(self, x: int, best: int | None) -> Grid:
        """F up to x, and beside each earlier place the segment from there to x."""
        f, segments = self.tables.f, self.tables.segments_to(x)

        def cell(place: int, column: int) -> str:
            if column == 0:
                return self._worth(f[place]) if place <= x else ""
            if place not in segments:
                return ""
            return self._worth(segments[place] + (f[place] if column == 2 else 0))

        lit = [Lit(x, 0, Role.CELL), Lit(x - 1 if best is None else best, 0, Role.SOURCE)]
        title = f"F: the sheet up to x. G: the segment from x to {self._at(x)}"
        table = self._table(title, "x", Axis(len(f), self._row_name), ("F", "G", "F + G"))
        return table._replace(cell=cell).grid(lit)

    def _segment_list(self, x: int, best: int | None) -> list[Table]:
        """The list of the segments that end at x, each of which can be stepped into."""
        segments = list(self.tables.segments_to(x).items())

        def row(index: int) -> Row:
            left, value = segments[index]
            before = self.tables.f[left]
            cells = self._start(left), *map(self._worth, (before, value, before + value))
            role = Role.CHOSEN if left == best else None
            return Row(cells, role, inside=partial(self._segment_run, left, x))

        columns = "From", "F there", "G", "Together"
        return [Table("Segments", columns, len(segments), row)] if segments else []

    # One segment: G and H

    def _segment_run(self, left: int, right: int, control: Control) -> InnerRun:
        """The run that works out G for one segment, from the bottom up."""
        tables = self.tables
        steps = []
        for y in _places_shown(tables.g(left, right)[0].tolist(), self._kerf):
            strip = tables.top_strip(left, right, y)
            layout = sheet_of(self.instance, tables.segment_pattern(left, right, y))
            story = self._segment_story(left, right, y, strip)
            steps.append(UnnumberedStep(layout, "strip" if strip else "waste-y", story))
        caption = f"The segment from {self._start(left)} to {self._at(right)}"
        return inner_run(caption, SEGMENT_SCRIPT, steps)

    def _segment_story(self, left: int, right: int, y: int, strip: Strip | None) -> FixedStory:
        """Why G(y) is what it is in a segment, whose best `strip` ends at y if any does."""
        g = self.tables.g(left, right)
        here = f"G({self._at(y)})"
        ghosts = [_outline(left, right, 0, y, Role.ROOM)]
        if strip is None:
            text = f"No strip that ends at the height {self._at(y)} adds anything, so {here}"
            text += f" stays {self._worth(g[0, y])}."
        else:
            stretches = self.tables.stretches(strip)
            ghosts += [_outline(x, end, strip.bottom, y, Role.SOURCE) for x, end in stretches]
            below, own = self._worth(g[0, strip.bottom]), self._worth(g[1 + strip.k, y])
            text = (
                f"The best strip up to {self._at(y)} starts at"
                f" {self._start(strip.bottom)}. {self._strip_words(strip)} So {here} ="
                f" G({self._at(strip.bottom)}) + H = {below} + {own} = {self._worth(g[0, y])}."
            )
        grid = self._segment_grid(left, right, y, strip)
        return FixedStory(text, Marks(ghosts=ghosts, grid=grid))

    def _strip_words(self, strip: Strip) -> str:
        """The sentence that works out a strip's H."""
        lengths = [end - start for start, end in self.tables.stretches(strip)]
        useful = (length for length in lengths if self.tables.h[strip.k, length])
        terms = " + ".join(f"h({self.instance.show_side(length)})" for length in useful)
        value = self._worth(self.tables.h[strip.k, lengths].sum())
        if lengths == [strip.right - strip.left]:
            return f"It is clean: H = {terms} = {value}."
        return f"Only what defects leave of it counts: H = {terms} = {value}."

    def _segment_grid(self, left: int, right: int, y: int, best: Strip | None) -> Grid:
        """G up to y, and beside it H for the strip of each height that ends there."""
        g, heights = self.tables.g(left, right), self.tables.heights

        def cell(top: int, column: int) -> str:
            is_known = top <= y and (column == 0 or heights[column - 1] <= top)
            return self._worth(g[column, top]) if is_known else ""

        lit = [Lit(y, 0, Role.CELL), Lit(best.bottom if best else y - 1, 0, Role.SOURCE)]
        if best:
            lit.append(Lit(y, 1 + best.k, Role.SOURCE))
        title = "G: the segment up to y. H(w): its strip of height w up to y"
        names = ["G", *(f"H({height})" for height in self._height_names())]
        table = self._table(title, "y", Axis(g.shape[1], self._row_name), names)
        return table._replace(cell=cell).grid(lit)

    def _way_back(self) -> Iterator[UnnumberedStep]:
        """The steps that trace the segments back from the right, and each one's strips."""
        tables = self.tables
        cutouts = list[Cutout]()
        flags = Milestone.NEW_PHASE
        for left, right in tables.best_segments(tables.width):
            story = self._sheet_story(right, left, opening="The way back. ")
            yield UnnumberedStep(sheet_of(self.instance, cutouts), "back", story, flags=flags)
            flags = Milestone.NONE
            for strip in tables.best_strips(left, right, tables.height):
                cutouts += tables.strip_pattern(strip)
                story = self._segment_story(left, right, strip.top, strip)
                layout = sheet_of(self.instance, cutouts)
                yield UnnumberedStep(layout, "strip", story, Outcome.PLACED)
