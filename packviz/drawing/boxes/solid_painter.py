"""Paints bins and the boxes in them as solids."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPainterPath, QPen, QPolygonF

from packviz.common.roles import Role
from packviz.common.words import capital
from packviz.drawing.boxes.camera import ALL_EDGES, FACES, Camera
from packviz.drawing.boxes.clipping import Covers, points_of, shape_of
from packviz.drawing.boxes.solids import Corners, Solid, SolidPane, outline_of
from packviz.drawing.lettering import LEAST_TEXT, LEFT, first_that_fits, sizes_from, width_of, write
from packviz.drawing.packing.annotations import Annotator
from packviz.drawing.packing.close_up import moving_pieces
from packviz.drawing.palette import ON_ITEMS, ROLE_STYLES, Palette, marked_colour, strong
from packviz.drawing.picture import Pointed
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import bin_name
from packviz.packing.marks import Marks
from packviz.packing.materials import material_of
from packviz.packing.rotation import SIDES

NO_BRUSH = Qt.BrushStyle.NoBrush
NO_PEN = QPen(Qt.PenStyle.NoPen)
SMOOTH = QPainter.RenderHint.Antialiasing
# So many marked boxes of a bin are outlined through whatever hides them; more would be a tangle.
MOST_SEEN_THROUGH = 6
# The corners of the two edges of an outline that run along x, and along z.
EDGES_ALONG = {0: ((6, 2), (3, 5)), 2: ((2, 4), (5, 1))}


@lru_cache(maxsize=500)
def _brushes(rgb: int, light: tuple[float, ...]) -> list[QBrush]:
    """A brush for each of the three faces of a box of this colour."""
    return [QBrush(QColor(rgb).darker(round(100 / share))) for share in light]


class SolidPainter(Annotator):
    """Paints panes: each bin's back walls, its boxes, its outline and its caption."""

    def __init__(
        self,
        painter: QPainter,
        palette: Palette,
        instance: Instance,
        marks: Marks,
        caption: float,
        least_text: int = LEAST_TEXT,
    ) -> None:
        super().__init__(painter, palette, marks, caption, least_text)
        self.instance = instance
        self.moving = moving_pieces(marks)
        self.colours: dict[int, QColor] = {}
        """The colours that a close-up gives to rows of items, in place of their usual ones."""
        self.names_every_mark = True
        """Whether a marked or selected box gets its number even where that has no room."""
        painter.setRenderHint(SMOOTH)

    def colour_of(self, piece: Piece, faded: bool = False) -> QColor:
        """A box's colour, as in its plan: strong if it moves, and calm if another does."""
        colour = self.colours.get(piece.item) or marked_colour(piece, self.instance, self.marks)
        if piece in self.marks.pieces and piece in self.moving:
            return strong(colour)
        return self.palette.calm(colour) if self.moving and not faded else self.shade(colour, faded)

    def paint(self, panes: Sequence[SolidPane], pointed: Pointed) -> None:
        """Paints the panes. All walls come first, since a box may be gliding between two panes."""
        for pane in panes:
            self.paint_bin_walls(pane)
        for pane in panes:
            self.paint_solids(pane.solids, pane.camera, pointed, pane.holder.faded)
            self._paint_bin_outline(pane)
        self._paint_ghosts(panes)
        for pane in panes:
            self._paint_caption(pane)

    def paint_small(self, panes: Sequence[SolidPane], pointed: Pointed) -> None:
        """Paints panes as thumbnails, without text or marks."""
        edges = QPen(self.palette.tint(ON_ITEMS, 0.6), 1)
        for pane in panes:
            self.paint_bin_walls(pane)
            for solid in pane.solids:
                colour = marked_colour(solid.box.piece, self.instance, self.marks)
                self.paint_box(solid.corners, colour, pane.camera, edges, solid.around)
            for solid in pane.solids:
                if pointed.among([solid.box.piece]):
                    self.paint_halo(outline_of(solid.corners), selected=False)

    def paint_box(
        self,
        corners: Corners,
        colour: QColor,
        camera: Camera,
        edges: QPen,
        around: Sequence[QPolygonF] = (),
    ) -> None:
        """Paints one box in a soft light, which leaves all its faces close to its colour."""
        light = tuple((1 + share) / 2 for share in camera.light)
        self._paint_faces(corners, _brushes(colour.rgb(), light), edges, around)

    def paint_solids(
        self, solids: Sequence[Solid], camera: Camera, pointed: Pointed, faded: bool = False
    ) -> None:
        """Paints boxes in the given order, and then their marks, halos and numbers."""
        light = tuple(1 - (1 - share) * (0.4 if faded else 1) for share in camera.light)
        # Qt draws lines of width 1 many times faster than others.
        edges = QPen(self.shade(ON_ITEMS, faded), 1)
        roles = self.marks.pieces
        marked = [solid for solid in solids if solid.box.piece in roles]
        for solid in solids:
            colour = self.colour_of(solid.box.piece, faded)
            self._paint_faces(solid.corners, _brushes(colour.rgb(), light), edges, solid.around)
            if len(marked) > MOST_SEEN_THROUGH and solid.box.piece in roles and not solid.around:
                self._paint_mark(solid.corners, roles[solid.box.piece], 2)
        few = marked if len(marked) <= MOST_SEEN_THROUGH else []
        for solid in few:
            self._paint_mark(solid.corners, roles[solid.box.piece], self.bold_line)
        by_piece = {solid.box.piece: solid for solid in solids}
        shown = pointed.among(by_piece)
        for piece in shown:
            self.paint_halo(outline_of(by_piece[piece].corners), piece in pointed.selected)
        highlighted = {*(solid.box.piece for solid in few), *shown[:MOST_SEEN_THROUGH]}
        self._write_names(solids, highlighted if self.names_every_mark else set(), faded)

    def _paint_faces(
        self,
        corners: Corners,
        brushes: Iterable[QBrush],
        edges: QPen,
        around: Sequence[QPolygonF] = (),
    ) -> None:
        """Paints the three faces of a box, but for what the outlines in `around` cover."""
        painter = self.painter
        if around:
            self._paint_uncovered_faces(corners, brushes, edges, Covers(around))
            return
        # Qt fills much faster without smoothing, and the smooth edges cover the steps.
        painter.setRenderHint(SMOOTH, False)
        painter.setPen(NO_PEN)
        for (a, b, c, d), brush in zip(FACES, brushes, strict=True):
            painter.setBrush(brush)
            painter.drawConvexPolygon([corners[a], corners[b], corners[c], corners[d]])
        painter.setRenderHint(SMOOTH, True)
        painter.setPen(edges)
        painter.drawPolyline([corners[corner] for corner in ALL_EDGES])

    def _paint_uncovered_faces(
        self, corners: Corners, brushes: Iterable[QBrush], edges: QPen, covers: Covers
    ) -> None:
        painter = self.painter
        shape = shape_of(corners)
        painter.setRenderHint(SMOOTH, True)
        for face, brush in zip(FACES, brushes, strict=True):
            parts = QPainterPath()  # As one path, they show no seams.
            for part in covers.uncovered_parts([shape[corner] for corner in face]):
                parts.addPolygon(points_of(part))
            painter.fillPath(parts, brush)
        painter.setPen(edges)
        for start, end in pairwise(ALL_EDGES):
            for part in covers.uncovered_parts([shape[start], shape[end]]):
                painter.drawPolyline(points_of(part))

    def _write_names(self, solids: Sequence[Solid], highlighted: set[Piece], faded: bool) -> None:
        """Writes each box's number where it shows. A highlighted box gets it even if hidden."""
        self.painter.setPen(self.faded_ink if faded else ON_ITEMS)
        most = max(0.8 * self.caption, self.least_text)
        sizes = sizes_from(self.least_text)
        for solid in solids:
            piece = solid.box.piece
            if solid.type_size < self.least_text and piece not in highlighted:
                continue
            spot = solid.spot
            room = min(solid.type_size, most)
            pixels = next((size for size in sizes if size <= room), None)
            if pixels is None and piece in highlighted:
                outline = outline_of(solid.corners).boundingRect()
                spot = outline.center()
                is_large = max(outline.width(), outline.height()) > self.least_text
                pixels = self.least_text if is_large else None
            if pixels:
                is_hidden = piece in highlighted and solid.type_size < pixels
                backing = self.colour_of(piece) if is_hidden else None
                name = self.instance.piece_name(piece)
                write(self.painter, QRectF(spot, spot), name, pixels, backing=backing)

    def paint_bin_walls(self, pane: SolidPane) -> None:
        """Paints a bin's floor and two back walls, and how full it is if its boxes are left out."""
        if not pane.holder.open:
            dotted = QPen(self.palette.line, 1, Qt.PenStyle.DotLine)
            self._paint_faces(pane.back, [QBrush()] * 3, dotted)
            return
        faded = pane.holder.faded
        edges = QPen(self.shade(self.palette.line, faded), 1)
        light = tuple(0.7 + 0.3 * (1.7 - share) for share in pane.camera.light)
        walls = _brushes(self.shade(self.palette.floor, faded).rgb(), light)
        self._paint_faces(pane.back, walls, edges)
        if pane.grid_lines:
            self.painter.drawLines(pane.grid_lines)
        if pane.level:
            self.paint_box(pane.level, self.palette.blue, pane.camera, edges)

    def _paint_bin_outline(self, pane: SolidPane) -> None:
        """Outlines a bin. Its near edges are left out, since they would cross the boxes."""
        role = self.marks.bins.get(pane.holder.bin.number)
        if role or pane.holder.open:
            plain = QPen(self.shade(self.palette.muted, pane.holder.faded), 1)
            self.painter.setPen(self.palette.pen(role, self.bold_line) if role else plain)
            self.painter.setBrush(NO_BRUSH)
            self.painter.drawPolygon(outline_of(pane.front))

    def _paint_mark(self, corners: Corners, role: Role, width: float) -> None:
        pen = self.palette.pen(role, width)
        pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
        self.painter.setPen(pen)
        self.painter.setBrush(QBrush(self.palette.colour(role), ROLE_STYLES[role].hatching))
        self.painter.drawPolygon(outline_of(corners))

    def _paint_ghosts(self, panes: Sequence[SolidPane]) -> None:
        ghosts = [(outline_of(c).boundingRect(), c, g) for pane in panes for c, g in pane.ghosts]
        solids = {s.box.piece: s for pane in panes for s in pane.solids} if ghosts else {}
        for _, corners, ghost in ghosts:
            self._paint_mark(corners, ghost.role, 1.5)
            self.painter.drawLines([QLineF(corners[0], corners[edge]) for edge in (1, 2, 3)])
        for rect, _, ghost in ghosts:
            if ghost.role is Role.ORIGIN and (solid := solids.get(ghost.piece)):
                self.paint_arrow(
                    QLineF(rect.center(), outline_of(solid.corners).boundingRect().center())
                )
        spots = (solids[piece].spot for piece in self.marks.pieces if piece in solids)
        taken = [QRectF(spot, spot).adjusted(-10, -10, 10, 10) for spot in spots]
        self.paint_badges([(rect, ghost) for rect, _, ghost in ghosts], taken)

    def names(self, number: int) -> list[str]:
        return [capital(self.instance.holder_name(bin_name(number))), bin_name(number)]

    def _paint_caption(self, pane: SolidPane) -> None:
        holder = pane.holder
        room = pane.room
        if not holder.layer_name and (holder.open or holder.bin.number in self.marks.bins):
            material = material_of(self.instance, holder.bin)
            self.paint_bin_caption(room, holder.bin.number, holder.faded, material=material)
        elif holder.open and (pixels := self.caption_size):
            name = holder.layer_name
            axis = holder.bin.axis
            height = f"{SIDES[axis]} {self.instance.show(holder.bin.size[axis])}"
            texts = f"Layer {name}, {height}", f"{name}, {height}", f"Layer {name}", name
            above = QRectF(room.left(), room.top() - self.caption, room.width(), self.caption - 3)
            self.painter.setPen(self.palette.ink)
            write(self.painter, above, first_that_fits(texts, room.width(), pixels), pixels, LEFT)

    def name_the_sides(self, pane: SolidPane) -> None:
        """Writes a bin's width and depth under the two lower edges of its floor."""
        self.painter.setPen(self.palette.muted)
        pixels = self.least_text
        for axis, pairs in EDGES_ALONG.items():
            edges = (QLineF(pane.front[a], pane.front[b]) for a, b in pairs)
            edge = max(edges, key=lambda edge: edge.center().y())
            text = f"{SIDES[axis]} {self.instance.show(pane.holder.bin.size[axis])}"
            if abs(edge.dx()) > (width := width_of(text, pixels)):
                spot = edge.center() + QPointF(
                    0, 0.8 * pixels + width / 2 * abs(edge.dy() / edge.dx())
                )
                write(self.painter, QRectF(spot, spot), text, pixels)
