"""Steps of a trace as slides, which are read only when they are drawn."""

from collections.abc import Sequence
from typing import overload

from packviz.classroom.slides import Slide, slide_of, with_its_note
from packviz.formats.traces.trace import Trace
from packviz.solver.bookmark import Bookmark


class TraceSlides(Sequence[Slide]):
    """The steps of a trace at some positions, each with the note of its bookmark."""

    def __init__(
        self, trace: Trace, positions: Sequence[int], bookmarks: Sequence[Bookmark] = ()
    ) -> None:
        self.trace = trace
        self._positions = positions
        self._bookmarks = bookmarks

    @property
    def last_position(self) -> int:
        return self._positions[-1]

    def __len__(self) -> int:
        return len(self._positions)

    @overload
    def __getitem__(self, index: int) -> Slide: ...
    @overload
    def __getitem__(self, index: slice) -> list[Slide]: ...
    def __getitem__(self, index: int | slice) -> Slide | list[Slide]:
        if isinstance(index, slice):
            return [self[each] for each in range(len(self))[index]]
        step = self.trace[self._positions[index]]
        slide = slide_of(self.trace.instance, self.trace.script, step)
        return with_its_note(slide, self._bookmarks)
