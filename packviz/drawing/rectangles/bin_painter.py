"""Paints bins and the items in them, with the marks of a step."""

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPen, QPolygonF

from packviz.common.roles import Role
from packviz.common.words import capital
from packviz.drawing.legend import mark
from packviz.drawing.lettering import size_for, width_of, write
from packviz.drawing.packing.annotations import Annotator
from packviz.drawing.packing.close_up import moving_pieces
from packviz.drawing.packing.results import holder_in_result
from packviz.drawing.palette import INVOLVED, ON_ITEMS, ROLE_STYLES, Palette, marked_colour, strong
from packviz.drawing.picture import Pointed
from packviz.drawing.rectangles.defects import paint_defects
from packviz.drawing.rectangles.grain import paint_grain
from packviz.drawing.rectangles.offcuts import paint_offcut
from packviz.drawing.rectangles.scene import BinShape, ItemShape, Scene, move_lines
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import bin_name
from packviz.packing.materials import grain_axis, material_of
from packviz.packing.rules import rules_of
from packviz.solver.goal import Goal

NO_BRUSH = Qt.BrushStyle.NoBrush
GRID_OPACITY = 0.55
DIGIT_HEIGHT = 0.85
"""The height that a row of digits needs, as a share of their size of type."""
MOST_NAME_TAGS = 6
"""The most items that a step can be about, for each to get a tag. More would hide the packing."""
ALSO_TAGGED = (Role.TABU, Role.REPACKED, Role.LEFT)
"""The roles of items that a sentence names although they do not move."""
BOLD_GHOSTS = (Role.SKYLINE, Role.FRONT, Role.CONTOUR, Role.ROOM, Role.CEILING)
"""The roles in which a ghost is outlined as thickly as a marked item."""


class BinPainter(Annotator):
    """Paints the bins, items and marks of a scene. Other kinds of bin override parts of it."""

    def __init__(self, painter: QPainter, palette: Palette, instance: Instance, scene: Scene):
        super().__init__(painter, palette, scene.marks, scene.caption, scene.least_text)
        self.instance = instance
        self.scene = scene
        self.problem = rules_of(instance)
        self.holder = holder_in_result(instance) if scene.is_result else self.problem.holder
        self.moving = moving_pieces(scene.marks)
        self._is_calm = bool(self.moving or scene.colours)
        self._calm: dict[int, QColor] = {}

    def paint(self, pointed: Pointed) -> None:
        """Paints the whole scene from back to front: bins, items, marks, names and captions."""
        self.paint_shapes(pointed)
        for line in move_lines(self.scene):
            self.paint_arrow(line)
        self.paint_texts()
        for bin in self.scene.bins:
            if bin.bin or bin.number in self.marks.bins:
                self.paint_caption(bin)
        self.paint_name_tags()

    def paint_shapes(self, pointed: Pointed) -> None:
        """Paints the bins, the items and their marks: all that an arrow may pass over."""
        # Upright edges stay crisp, and are drawn much faster, without smoothing.
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        if self.scene.tray is not None:
            self.painter.fillRect(self.scene.tray, self.palette.panel)
        self.paint_bins()
        for offcut in self.scene.offcuts:
            paint_offcut(self.painter, self.palette, offcut, self.least_text)
        self._paint_grid()
        self.painter.setPen(QPen(self.palette.muted, 1, Qt.PenStyle.DashLine))
        self.painter.drawLines(self.scene.shelves)
        for piece, item in self.scene.items.items():
            self.paint_item(piece, item)
        for shape in self.scene.bins:  # They lie on top, so that an item cannot hide one.
            if shape.bin:
                paint_defects(self.painter, self.palette, self.instance, shape.bin, shape.rect)
        self.painter.setPen(QPen(self.palette.red, 2, Qt.PenStyle.DashLine))
        self.painter.drawLines(self.scene.slices)
        self._paint_labels()
        self._paint_marks(pointed)
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    def paint_texts(self) -> None:
        """Writes the names of the items, the scores of the ghosts and the numbers of the cuts."""
        items = self.scene.items
        for piece, item in items.items():
            if self._label_runs_upwards(piece, item.rect):
                self._write_upwards(piece, item)
            else:
                self.write_item_name(piece, item)
        self.paint_badges(
            self.scene.ghosts, [items[p].rect for p in self.marks.pieces if p in items]
        )
        self._paint_cuts()

    def paint_name_tags(self) -> None:
        """Sets its name beside each item that the step is about, if it is too small to carry it."""
        frames = {shape.number: shape.rect for shape in self.scene.bins}
        named = [piece for piece, role in self.marks.pieces.items() if role in ALSO_TAGGED]
        pieces = [*self.moving, *named]
        if len(pieces) > MOST_NAME_TAGS:
            pieces = [piece for piece in pieces if self.marks.pieces[piece] is Role.MOVED]
        if len(pieces) > MOST_NAME_TAGS:  # They would hide each other, and the bins too.
            return
        items = [self.scene.items[piece] for piece in pieces if piece in self.scene.items]
        taken: list[QRectF] = []
        for item in items:
            name = self.instance.piece_name(item.placement.piece)
            if self._size_of_name(name, item.rect) is None:
                within = item.rect if item.bin is None else frames.get(item.bin, item.rect)
                taken = taken or self._places_of_names()
                is_tabu = self.marks.pieces.get(item.placement.piece) is Role.TABU
                self.paint_name_tag(item.rect, name, within, taken, is_tabu)

    def _places_of_names(self) -> list[QRectF]:
        """About where the items' names are, which a tag should not cover."""
        half = 0.6 * self.least_text
        rects = (item.rect for item in self.scene.items.values())
        named = (rect for rect in rects if rect.height() > self.least_text and rect.width() > half)
        centres = (rect.center() for rect in named)
        return [QRectF(centre, centre).adjusted(-half, -half, half, half) for centre in centres]

    def paint_caption(self, shape: BinShape) -> None:
        self.paint_bin_caption(
            shape.rect, shape.number, shape.faded, self.usual_note(shape), self.material_in(shape)
        )

    def material_in(self, shape: BinShape) -> str:
        return material_of(self.instance, shape.bin) if shape.bin else ""

    def usual_note(self, shape: BinShape) -> str:
        """What a caption says of a bin on which the step has no note."""
        return self.times_cut_text(shape)

    def colour_of(self, piece: Piece, faded: bool = False) -> QColor:
        """An item's colour: strong if it moves, calm if another does, and else as it is."""
        colour = self.scene.colours.get(piece.item) or marked_colour(
            piece, self.instance, self.marks
        )
        if piece in self.marks.pieces and piece in self.moving:
            return strong(colour)
        if faded or not self._is_calm:
            return self.shade(colour, faded)
        if (key := colour.rgb()) not in self._calm:
            self._calm[key] = self.palette.calm(colour)
        return self._calm[key]

    def names(self, number: int) -> list[str]:
        holder = capital(self.holder)
        if self.problem.has_one_bin:
            return [holder]
        return [f"{holder} {bin_name(number)}", bin_name(number)]

    def times_cut_text(self, shape: BinShape) -> str:
        """How often a pattern is cut from stock, as in '× 3'; or "" for any other bin."""
        bin = shape.bin
        if self.problem.has_stock and bin and bin.placements and bin.count:
            return f"× {Goal().show(bin.count)}"
        return ""

    def paint_bins(self) -> None:
        """Paints the strip and the bins, without their items."""
        self._paint_strip()
        for bin in self.scene.bins:
            self.paint_bin(bin)

    def _paint_grid(self) -> None:
        faint = QColor(self.palette.line)
        faint.setAlphaF(GRID_OPACITY)
        self.painter.setPen(faint)
        self.painter.drawLines(self.scene.grid_lines)

    def _paint_strip(self) -> None:
        self.painter.setPen(self.palette.muted)
        for rect in self.scene.strip:
            self.painter.fillRect(rect, self.palette.floor)
            ring = [rect.topRight(), rect.topLeft(), rect.bottomLeft(), rect.bottomRight()]
            # It is open at the end that it grows at.
            self.painter.drawPolyline(ring if self.scene.strip_lies else [*ring[1:], ring[0]])

    def paint_bin(self, shape: BinShape) -> None:
        """Paints a bin's floor, outline and trim; or a dotted outline where a bin will be."""
        painter = self.painter
        rect = shape.rect
        if shape.bin is None:
            painter.setPen(QPen(self.palette.line, 1, Qt.PenStyle.DotLine))
            painter.setBrush(NO_BRUSH)
        else:
            painter.setPen(self.shade(self.palette.muted, shape.faded))
            painter.setBrush(self.shade(self.palette.floor, shape.faded))
        painter.drawRect(rect.adjusted(-1, -1, 1, 1))  # Outside the items' own outlines.
        if trim := self.scene.trim:
            painter.setPen(QPen(self.palette.muted, 1, Qt.PenStyle.DotLine))
            painter.drawRect(self.trimmed(rect, trim))
        if shape.bin and shape.plain:
            painter.fillRect(self.filled(rect, shape.bin.fill), self.palette.blue)

    def filled(self, bin: QRectF, share: float) -> QRectF:
        """The part of a bin that is coloured to show how full it is, in place of its items."""
        return bin.adjusted(0, bin.height() * (1 - share), 0, 0)

    def trimmed(self, bin: QRectF, trim: float) -> QRectF:
        """What is left of a bin when `trim` pixels are cut off its edges."""
        return bin.adjusted(trim, trim, -trim, -trim)

    def paint_item(self, piece: Piece, shape: ItemShape) -> None:
        painter = self.painter
        rect = shape.rect
        colour = self.colour_of(piece, shape.faded)
        if min(rect.width(), rect.height()) < 3:  # An outline would hide it.
            size = rect.size().expandedTo(QSizeF(1.5, 1.5))
            painter.fillRect(QRectF(rect.topLeft(), size), colour)
            return
        painter.setPen(self.shade(ON_ITEMS, shape.faded or self._is_calm))
        painter.setBrush(colour)
        painter.drawRect(rect)
        if self._has_grain(piece):
            is_turned = shape.placement.size != self.instance.sizes[piece.item]
            axis = grain_axis(self.instance)
            paint_grain(painter, rect, 1 - axis if is_turned else axis, shape.faded)

    def _has_grain(self, piece: Piece) -> bool:
        return self.instance.items[piece.item].grain and len(self.instance.bin) == 2

    def write_item_name(self, piece: Piece, shape: ItemShape) -> None:
        """Writes an item's name, and under it as much as fits of its details.

        This comes after the marks and the arrows, so that none of them covers a name.
        """
        rect = shape.rect
        small = self.least_text
        if rect.height() < DIGIT_HEIGHT * small:
            return
        name, *details = self.texts_of(piece, shape)
        pixels = self._size_of_name(name, rect)
        if pixels is None:
            return
        lines = [line for line in details if line and width_of(line, small) < rect.width() - 4]
        if lines and rect.height() < 1.15 * (pixels + small):
            pixels = small if rect.height() >= 2.3 * small else pixels
        lines = lines[: max(0, int((rect.height() - 1.15 * pixels) / (1.15 * small)))]
        is_crossed = piece in self.marks.pieces or self.scene.colours or self.marks.fade
        is_crossed = is_crossed or self._has_grain(piece)
        backing = self.colour_of(piece) if is_crossed and not shape.faded else None
        self.painter.setPen(self.faded_ink if shape.faded else ON_ITEMS)
        rect = rect.translated(0, -0.575 * small * len(lines))
        write(self.painter, rect, name, pixels, backing=backing)
        for index, line in enumerate(lines):
            down = 0.5 * pixels + (0.65 + 1.15 * index) * small
            write(self.painter, rect.translated(0, down), line, small, backing=backing)

    def _label_runs_upwards(self, piece: Piece, item: QRectF) -> bool:
        """Whether a part of a result has room for its label only along its height."""
        if not self.scene.is_result or item.width() < self.least_text:
            return False
        label = self.instance.items[piece.item].label
        return item.width() <= width_of(label, self.least_text) + 4 < item.height()

    def _write_upwards(self, piece: Piece, shape: ItemShape) -> None:
        turned = shape.rect.transposed()
        turned.moveCenter(QPointF())
        self.painter.save()
        self.painter.translate(shape.rect.center())
        self.painter.rotate(-90)
        self.write_item_name(piece, shape._replace(rect=turned))
        self.painter.restore()

    def _size_of_name(self, name: str, item: QRectF) -> int | None:
        """The size of type for a name on an item, or None if it does not fit there."""
        least = self.least_text
        if pixels := size_for(name, item, self.largest_name(item), least=least):
            return pixels
        just_fits = item.height() >= DIGIT_HEIGHT * least and width_of(name, least) <= item.width()
        return least if just_fits else None

    def largest_name(self, item: QRectF) -> float:
        """The largest size of type for the name of an item."""
        pixels = 0.95 * self.scene.caption
        return min(pixels, 20) if self.scene.is_result else pixels

    def texts_of(self, piece: Piece, shape: ItemShape) -> list[str]:
        """What is written on an item: its name, and then its size, note and label."""
        name, other_name = self.names_of(piece, shape.rect)
        size = self.instance.show_size(shape.placement.size) if self.marks.sizes else ""
        return [name, size, shape.note, other_name]

    def names_of(self, piece: Piece, room: QRectF) -> tuple[str, str]:
        """An item's number and label. In a result the label comes first, if it fits."""
        number = self.instance.piece_name(piece)
        label = self.instance.items[piece.item].label
        if label and self.scene.is_result and width_of(label, self.least_text) < room.width() - 4:
            return label, number
        return number, label

    def _paint_cuts(self) -> None:
        """Paints saw cuts. Each has its number a little way along it, away from where cuts meet."""
        painter = self.painter
        colour = self.palette.red
        for rect, _ in self.scene.cuts:
            painter.setPen(QPen(colour, 2))
            painter.setBrush(colour)
            painter.drawRect(rect)
        for rect, number in self.scene.cuts:
            along = min(22, max(rect.width(), rect.height()) / 2)
            centre = rect.center()
            if rect.width() > rect.height():
                centre.setX(rect.left() + along)
            else:
                centre.setY(rect.bottom() - along)
            painter.setPen(QPen(colour, 1.5))
            painter.setBrush(self.palette.paper)
            text, pixels = str(number), self.least_text
            radius = 0.5 * pixels + 3
            painter.drawEllipse(centre, max(radius, width_of(text, pixels, True) / 2 + 3), radius)
            write(painter, QRectF(centre, centre), text, pixels, bold=True)

    def _paint_labels(self) -> None:
        self.painter.setPen(self.palette.muted)
        for rect, text in self.scene.labels:
            if pixels := size_for(text, rect, self.caption_size or 0, least=self.least_text):
                write(self.painter, rect, text, pixels)

    def _paint_marks(self, pointed: Pointed) -> None:
        """Outlines the bins, ghosts and items that have a role, and those that are pointed at."""
        painter = self.painter
        scene = self.scene
        line = self.bold_line
        for bin in scene.bins:
            if role := scene.marks.bins.get(bin.number):
                painter.setPen(self.palette.pen(role, line))
                painter.setBrush(NO_BRUSH)
                painter.drawRect(
                    bin.rect.adjusted(-line / 2, -line / 2, line / 2 + 1, line / 2 + 1)
                )
        for index, (rect, ghost) in enumerate(scene.ghosts):
            # Free spaces share edges, so each steps back from them by another amount.
            inset = 2.0 + 3 * (index % 3) if ghost.role in (Role.FREE, Role.NEW_SPACE) else 0.0
            inset = min(inset, rect.width() / 4, rect.height() / 4)
            outline = rect.adjusted(inset, inset, -inset, -inset)
            width = line if ghost.role in BOLD_GHOSTS else 2
            mark(painter, self.palette, outline, ghost.role, width)
        for piece, role in scene.marks.pieces.items():
            if item := scene.items.get(piece):
                self.mark_item(item.rect, role)
        for piece in pointed.among(scene.items):
            self.paint_halo(QPolygonF(scene.items[piece].rect), piece in pointed.selected)

    def mark_item(self, rect: QRectF, role: Role) -> None:
        width = 2 if ROLE_STYLES[role] is INVOLVED else self.bold_line
        self.painter.setPen(self.palette.pen(role, width))
        self.painter.setBrush(QBrush(QColor(0, 0, 0, 80), ROLE_STYLES[role].hatching))
        # Round a thin item the outline goes outside, where it does not hide the colour.
        out = width / 2 if min(rect.width(), rect.height()) < 4 * width else 0
        self.painter.drawRect(rect.adjusted(-out, -out, out, out))
