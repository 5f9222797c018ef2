"""Many steps as one file: PDF slides, an animated GIF, a web page with a player, or a table."""

import base64
import gzip
import hashlib
import html
import json
import re
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, Protocol

from PySide6.QtGui import QImage, QPainter

from packviz.classroom.selection import TraceTable
from packviz.classroom.slides import Slide
from packviz.drawing.devices import MemoryFile, application, with_fallback_fonts
from packviz.drawing.slide import SLIDE, paint_slide
from packviz.drawing.viewpoint import Viewpoint
from packviz.packing.errors import InputError
from packviz.paths import RESOURCES

KINDS = {".pdf": "Slides", ".html": "Web page with a player", ".gif": "Animation", ".csv": "Table"}
MOST_SLIDES = 2000
QUICKEST, USUAL_SECONDS, SLOWEST = 0.05, 2.0, 600.0


class Handout(NamedTuple):
    """`kind` is the file's ending, and `seconds` is for each step where they are played."""

    kind: str
    slides: Sequence[Slide]
    viewpoint: Viewpoint = Viewpoint()
    seconds: float = USUAL_SECONDS

    @property
    def refusal(self) -> str | None:
        if not self.slides:
            return "there are no such steps"
        if self.kind != ".csv" and len(self.slides) > MOST_SLIDES:
            return f"that is over {MOST_SLIDES:,} slides; take a shorter range, or the milestones"
        return None

    def made(self, may_go_on: Callable[[int], bool] = lambda done: True) -> bytes | None:
        """`may_go_on` hears how many steps are done. If it says no, there is no file."""
        if self.refusal:
            raise InputError(self.refusal)
        writers: dict[str, Callable[[Handout], Writer]] = {
            ".pdf": _Pdf,
            ".html": _Page,
            ".gif": _Gif,
        }
        writer: Writer = (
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


class Writer(Protocol):
    def add(self, slide: Slide) -> None: ...

    def finish(self) -> bytes: ...


class _Pdf:
    def __init__(self, handout: Handout) -> None:
        self._viewpoint, self._sheet = handout.viewpoint, MemoryFile(handout.title)
        self._pdf, self._painter = self._sheet.as_pdf(SLIDE), QPainter()

    def add(self, slide: Slide) -> None:
        if self._painter.isActive():
            self._pdf.newPage()
        else:
            self._painter.begin(self._pdf)
        paint_slide(self._painter, slide, self._viewpoint)

    def finish(self) -> bytes:
        if self._painter.isActive():
            self._painter.end()
        return self._sheet.content


class _Gif:
    """Frame by frame, since Pillow's `save` would hold them all. A frame has just what changed."""

    def __init__(self, handout: Handout) -> None:
        application()
        self._handout, self._data = handout, bytearray()
        self._last: Any = None

    def add(self, slide: Slide) -> None:
        from PIL import GifImagePlugin, Image, ImageChops

        image = QImage(SLIDE, QImage.Format.Format_RGB888)
        with QPainter(image) as painter:
            paint_slide(painter, slide, self._handout.viewpoint)
        frame = Image.frombytes("RGB", (SLIDE.width(), SLIDE.height()), bytes(image.constBits()))
        changed = (0, 0, *frame.size)
        if self._last is not None:
            changed = ImageChops.difference(frame, self._last).getbbox() or (0, 0, 1, 1)
        part = frame.crop(changed).quantize(dither=Image.Dither.NONE)
        if self._last is None:
            self._data += b"".join(GifImagePlugin.getheader(part, info={"loop": 0})[0])
        rules = {
            "duration": 1000 * self._handout.seconds,
            "disposal": 1,
            "include_color_table": True,
        }
        self._data += b"".join(GifImagePlugin.getdata(part, changed[:2], **rules))
        self._last = frame

    def finish(self) -> bytes:
        return bytes(self._data) + b";"


class _Page:
    """Each slide is an SVG, packed. `resources/player.html` unpacks the one that it shows."""

    def __init__(self, handout: Handout) -> None:
        self._handout = handout
        self._slides: list[dict[str, object]] = []

    def add(self, slide: Slide) -> None:
        sheet = MemoryFile(self._handout.title)
        with QPainter(_device := sheet.as_svg(SLIDE)) as painter:
            paint_slide(painter, slide, self._handout.viewpoint)
        svg = with_fallback_fonts(sheet.content)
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
        return re.sub(r"@(\w+)@", lambda gap: parts[gap[1]], page).encode(errors="replace")
