"""Many steps as one file: PDF slides, an animated GIF, a web page, a table or a trace."""

import base64
import gzip
import hashlib
import html
import json
import re
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, Protocol

from PySide6.QtGui import QImage, QPainter

from packviz.classroom.pairing import Pair, side_of
from packviz.classroom.selection import TraceTable
from packviz.classroom.slides import Slide
from packviz.common.errors import InputError
from packviz.drawing.devices import MemoryFile, application, with_fallback_fonts
from packviz.drawing.slide import SLIDE, paint_slide
from packviz.drawing.viewpoint import Viewpoint
from packviz.formats.traces import TRACE_ENDING
from packviz.formats.traces.writer import heading_line, step_line
from packviz.paths import RESOURCES
from packviz.solver.judge import is_the_same_task

KINDS = {
    ".pdf": "Slides",
    ".html": "Web page with a player",
    ".gif": "Animation",
    ".csv": "Table",
    TRACE_ENDING: "Trace",
}
NOT_DRAWN = (".csv", TRACE_ENDING)
"""The kinds that have no pictures, and so may hold any number of steps."""
MOST_SLIDES = 2000
# How long a step is shown in an animation or a player, in seconds.
QUICKEST = 0.05
USUAL_SECONDS = 2.0
SLOWEST = 600.0


class Handout(NamedTuple):
    """Steps that are to be written to one file.

    `kind` is the file's ending. `seconds` is how long each step is shown where they are played.
    """

    kind: str
    slides: Sequence[Slide]
    viewpoint: Viewpoint = Viewpoint()
    seconds: float = USUAL_SECONDS
    pseudocode: bool = False
    """Whether every slide has the pseudocode, in place of its evidence."""

    def paint(self, painter: QPainter, slide: Slide) -> None:
        paint_slide(painter, slide, self.viewpoint, self.pseudocode)

    @property
    def refusal(self) -> str | None:
        """Why this handout cannot be made, or None if it can."""
        if not self.slides:
            return "there are no such steps"
        if self.kind not in NOT_DRAWN and len(self.slides) > MOST_SLIDES:
            return f"that is over {MOST_SLIDES:,} slides; take a shorter range, or the milestones"
        return None

    def made(self, may_go_on: Callable[[int], bool] = lambda done: True) -> bytes | None:
        """The file's content, or None if it was cancelled.

        `may_go_on` is called before each step with the number of steps done, and cancels with
        False.
        """
        if self.refusal:
            raise InputError(self.refusal)
        writers: dict[str, Callable[[Handout], SlideWriter]] = {
            ".pdf": _PdfWriter,
            ".html": _WebPageWriter,
            ".gif": _GifWriter,
            TRACE_ENDING: _TraceWriter,
        }
        writer: SlideWriter = (
            writers[self.kind](self) if self.kind in writers else TraceTable(self.slides)
        )
        for done, slide in enumerate(self.slides):
            if not may_go_on(done):
                writer.finish()
                return None
            writer.add(slide)
        return writer.finish()

    @property
    def title(self) -> str:
        return self.slides[0].instance.name


class SlideWriter(Protocol):
    """Takes slides one at a time, and gives the file's content at the end."""

    def add(self, slide: Slide) -> None: ...

    def finish(self) -> bytes: ...


class _TraceWriter:
    """Writes a trace; of two runs side by side, that of the first."""

    def __init__(self, handout: Handout) -> None:
        first = handout.slides[0]
        self._instance = first.instance
        title = first.step.story.titles[0] if isinstance(first.step.story, Pair) else None
        self._lines = [heading_line(first.instance, title or first.script.title)]

    def add(self, slide: Slide) -> None:
        if slide.instance is not self._instance and not is_the_same_task(
            slide.instance, self._instance
        ):
            raise InputError("a trace has one instance, but these bookmarks are of several")
        self._lines.append(step_line(slide.instance, side_of(slide.step, 0)))

    def finish(self) -> bytes:
        return b"".join(self._lines)


class _PdfWriter:
    """Writes a PDF with a page for each slide."""

    def __init__(self, handout: Handout) -> None:
        self._handout = handout
        self._file = MemoryFile(handout.title)
        self._pdf = self._file.as_pdf(SLIDE)
        self._painter = QPainter()

    def add(self, slide: Slide) -> None:
        if self._painter.isActive():
            self._pdf.newPage()
        else:
            self._painter.begin(self._pdf)
        self._handout.paint(self._painter, slide)

    def finish(self) -> bytes:
        if self._painter.isActive():
            self._painter.end()
        return self._file.content


class _GifWriter:
    """Writes a GIF frame by frame, since Pillow's `save` would hold all frames in memory.

    Each frame holds only the rectangle that changed since the frame before.
    """

    def __init__(self, handout: Handout) -> None:
        application()
        self._handout = handout
        self._data = bytearray()
        self._last_frame: Any = None

    def add(self, slide: Slide) -> None:
        """Paints a slide, and appends the part that differs from the last frame."""
        from PIL import GifImagePlugin, Image, ImageChops

        image = QImage(SLIDE, QImage.Format.Format_RGB888)
        with QPainter(image) as painter:
            self._handout.paint(painter, slide)
        frame = Image.frombytes("RGB", (SLIDE.width(), SLIDE.height()), bytes(image.constBits()))
        changed = (0, 0, *frame.size)
        if self._last_frame is not None:
            changed = ImageChops.difference(frame, self._last_frame).getbbox() or (0, 0, 1, 1)
        part = frame.crop(changed).quantize(dither=Image.Dither.NONE)
        if self._last_frame is None:
            self._data += b"".join(GifImagePlugin.getheader(part, info={"loop": 0})[0])
        frame_options = {
            "duration": 1000 * self._handout.seconds,
            "disposal": 1,
            "include_color_table": True,
        }
        self._data += b"".join(GifImagePlugin.getdata(part, changed[:2], **frame_options))
        self._last_frame = frame

    def finish(self) -> bytes:
        return bytes(self._data) + b";"  # The last byte of every GIF.


class _WebPageWriter:
    """Writes `resources/player.html` with each slide in it as a compressed SVG."""

    def __init__(self, handout: Handout) -> None:
        self._handout = handout
        self._slides: list[dict[str, object]] = []

    def add(self, slide: Slide) -> None:
        file = MemoryFile(self._handout.title)
        device = file.as_svg(SLIDE)  # The painter does not keep its device alive.
        with QPainter(device) as painter:
            self._handout.paint(painter, slide)
        svg = with_fallback_fonts(file.content)
        packed = base64.b64encode(gzip.compress(svg, 6, mtime=0)).decode()
        self._slides.append({"words": f"{slide.note} {slide.step.sentence}".strip(), "svg": packed})

    def finish(self) -> bytes:
        page = (RESOURCES / "player.html").read_text("utf-8")
        script = page.partition("<script>")[2].partition("</script>")[0]
        data = json.dumps({"seconds": self._handout.seconds, "slides": self._slides})
        parts = {
            "TITLE": html.escape(self._handout.title),
            "HASH": base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
            "DATA": data.replace("<", "\\u003c"),
        }
        return re.sub(r"@(\w+)@", lambda placeholder: parts[placeholder[1]], page).encode(
            errors="replace"
        )
