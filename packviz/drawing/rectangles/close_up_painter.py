"""Paints a close-up: the thumbnails, the large bins with their headings, and the arrows."""

from dataclasses import replace

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from packviz.common.roles import Role
from packviz.drawing.lettering import LEFT, first_that_fits, size_for, width_of, write
from packviz.drawing.packing.close_up import headings
from packviz.drawing.packing.thumbnails import paint_thumbnail_frames
from packviz.drawing.palette import INVOLVED, ROLE_STYLES, Palette
from packviz.drawing.picture import Pointed
from packviz.drawing.rectangles.bin_painter import BinPainter
from packviz.drawing.rectangles.close_up_arrangement import HEADING_MARGIN
from packviz.drawing.rectangles.close_up_builder import CloseUpScenes
from packviz.drawing.rectangles.scene import BinShape, Scene
from packviz.drawing.role_words import bin_words
from packviz.packing.instance import Instance

SHOWN_BY_ARROWS = (Role.REPACKED, Role.CHANGED)
"""The roles of bins that need no words, since the close-up shows what happens to them."""
NO_MOVE = ("No move: the packing stays as it is", "No move")


class CloseUpPainter:
    """Paints the scenes of a close-up, each with a painter of `painter_class`."""

    def __init__(
        self,
        painter_class: type[BinPainter],
        painter: QPainter,
        palette: Palette,
        instance: Instance,
        close_up: CloseUpScenes,
    ) -> None:
        self.painter = painter
        self.palette = palette
        self.instance = instance
        self.close_up = close_up
        self.thumbnails = painter_class(painter, palette, instance, close_up.thumbnails)
        self.before = painter_class(painter, palette, instance, self._unframed(close_up.before))
        self.after = painter_class(painter, palette, instance, self._unframed(close_up.after))
        self.pixels = max(self.after.least_text, round(close_up.after.caption) - HEADING_MARGIN)
        self.said: set[Role] = set()
        """The roles that the headings have named, so that the legend need not."""

    @staticmethod
    def _unframed(scene: Scene) -> Scene:
        """The scene without frames round the bins that just take part: their size says that."""
        roles = scene.marks.bins.items()
        framed = {number: role for number, role in roles if ROLE_STYLES[role] is not INVOLVED}
        return replace(scene, marks=replace(scene.marks, bins=framed))

    def paint(self, pointed: Pointed) -> None:
        self._paint_thumbnails(pointed)
        halves = self.before, self.after
        for half in halves:
            half.paint_shapes(pointed)
        if self.close_up.titles:
            self.painter.setPen(self.palette.tint(self.palette.line, 0.6))
            self.painter.drawLine(self.close_up.divider)
        self.after.paint_move_arrows(self.close_up.arrows)
        self._paint_words()
        for half in halves:
            half.paint_texts()
            for shape in half.scene.bins:
                self._paint_heading(half, shape)
            half.paint_name_tags()

    def _paint_thumbnails(self, pointed: Pointed) -> None:
        """Paints all bins small. Selected and hovered items stand out as blue patches."""
        painter = self.painter
        bins = self.thumbnails
        scene = bins.scene
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        for shape in scene.bins:
            bins.paint_bin(shape)
        for piece, item in scene.items.items():
            painter.fillRect(item.rect, bins.colour_of(piece))
        painter.setPen(bins.shade(self.palette.muted, faded=True))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        rects = (item.rect for item in scene.items.values())
        painter.drawRects([rect for rect in rects if min(rect.width(), rect.height()) >= 3])
        for piece in pointed.among(scene.items):
            painter.fillRect(scene.items[piece].rect, self.palette.blue)
        large = self.close_up.content.numbers
        if frames := {s.number: s.rect for s in scene.bins if s.bin or s.number in large}:
            roles = {ghost.bin: ghost.role for ghost in scene.marks.ghosts} | dict(scene.marks.bins)
            paint_thumbnail_frames(painter, self.palette, frames, roles, large)
        tabu = self.close_up.content.tabu_elsewhere(self.instance, scene.marks)
        for number in tabu.keys() & frames.keys():
            bins.paint_tabu_thumbnail(frames[number], tabu[number])

    def _paint_words(self) -> None:
        """Writes 'Before' and 'After', and says so if a bin is emptied or none changes."""
        painter = self.painter
        painter.setPen(self.palette.muted)
        for rect, text in self.close_up.titles:
            write(painter, rect, text, self.pixels, LEFT, bold=True)
        if room := self.close_up.spare:
            write(painter, room, first_that_fits(NO_MOVE, room.width(), self.pixels), self.pixels)
        painter.setPen(self.palette.green)
        for shape in self.after.scene.bins:
            if self.close_up.content.is_emptied(shape.number) and self._has_room_for_word(shape):
                write(
                    painter,
                    shape.rect,
                    "emptied",
                    self.pixels,
                    bold=True,
                    backing=self.palette.paper,
                )

    def _has_room_for_word(self, shape: BinShape) -> bool:
        return size_for("emptied", shape.rect, 0, bold=True, least=self.pixels) is not None

    def _paint_heading(self, half: BinPainter, shape: BinShape) -> None:
        """Writes above a large bin as much as fits of its name, its role and its note."""
        role = self.close_up.marks.bins.get(shape.number)
        names = headings(half.problem.holder, shape.number, role)
        usual_note = "" if self.close_up.marks.notes else half.usual_note(shape)
        note = half.marks.notes.get(shape.number, usual_note)
        if shape.bin:
            note = self.close_up.content.note_of(shape.bin, note)
        if half is self.after and self.close_up.unchanged:
            note = "same"
        if half is self.after and self.close_up.content.is_emptied(shape.number):
            note = "" if self._has_room_for_word(shape) else "emptied"
        telling = self._with_role(names, role)
        small = half.least_text
        width = self.close_up.heading_width
        note_width = width_of(note, small) + 0.6 * small if note else 0
        # The note is worth more than the longest form of the name, but less than the name.
        text = first_that_fits([*telling, *names], width - note_width, self.pixels, bold=True)
        if not text:
            text, note = first_that_fits([*telling, *names], width, self.pixels, bold=True), ""
        if role and (text in telling or role in SHOWN_BY_ARROWS):
            self.said.add(role)
        line = QRectF(shape.rect.left(), shape.rect.top() - half.caption, 0, half.caption - 3)
        paper = self.palette.paper
        self.painter.setPen(self.palette.colour(role) if role else self.palette.ink)
        write(self.painter, line, text, self.pixels, LEFT, bold=True, backing=paper)
        end = max(shape.rect.width(), width_of(text, self.pixels, bold=True) + note_width)
        line.translate(QPointF(end - width_of(note, small), 0))
        self.painter.setPen(self.palette.ink)
        write(self.painter, line, note, small, LEFT, backing=paper)

    @staticmethod
    def _with_role(names: list[str], role: Role | None) -> list[str]:
        """The headings that tell a bin's role, the longest first."""
        if role is None or role in SHOWN_BY_ARROWS:
            return []
        if role is Role.TARGET:
            return [name for name in names if name.startswith("Target")]
        return [f"{names[0]}: {bin_words(role)}"]
