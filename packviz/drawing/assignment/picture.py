"""The picture of an assignment: the matrix with its duals, beside the bipartite graph."""

from collections.abc import Collection
from functools import reduce
from typing import Any

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QPainter, QPen

from packviz.drawing.assignment.arrangement import Arrangement
from packviz.drawing.assignment.graph_painter import GraphPainter
from packviz.drawing.assignment.matrix_painter import MatrixPainter
from packviz.drawing.assignment.rim_painter import RimPainter
from packviz.drawing.assignment.scene import MatrixScene
from packviz.drawing.assignment.styles import paint_legend
from packviz.drawing.lettering import first_that_fits, write
from packviz.drawing.palette import Palette
from packviz.drawing.picture import NOTHING, Hit, Picture, Pointed, View
from packviz.problems.assignment.cost_matrix import Cell
from packviz.problems.assignment.instance import Assignment, AssignmentInstance
from packviz.solver.proof import Proof
from packviz.solver.step import Step

CELLS_AROUND = 3
"""So many rows and columns are shown around the cells that the picture zooms to."""


class AssignmentPicture(Picture[AssignmentInstance]):
    """A step on a matrix of costs. A narrow picture has no graph."""

    def __init__(self, instance: AssignmentInstance, step: Step, view: View) -> None:
        super().__init__(instance, step, view)
        self.scene = MatrixScene(instance, step.layout, step.story.marks())
        self.arrangement = Arrangement(instance, view)
        self.matrix = MatrixPainter(self.scene, self.arrangement)
        self.graph: GraphPainter | None = None
        if not self.arrangement.graph.isEmpty():
            self.graph = GraphPainter(self.scene, self.arrangement)

    def paint(self, painter: QPainter, palette: Palette, pointed: Pointed = NOTHING) -> None:
        arrangement = self.arrangement
        painter.save()
        painter.fillRect(QRectF(QPointF(), self.view.size), palette.paper)
        self.matrix.paint(painter, palette)
        self._paint_halos(painter, palette, pointed.selected)
        RimPainter(painter, palette, self.scene, arrangement).paint()
        titles = ["Reduced costs: cost − u − v", "Reduced costs"]
        painter.setPen(palette.ink)
        self._write_title(
            painter, arrangement.matrix_title, titles if self.scene.has_duals else ["Costs"]
        )
        if self.graph is not None:
            self._write_title(painter, arrangement.graph_title, self.graph.titles)
            self.graph.paint(painter, palette)
        paint_legend(
            painter, palette, arrangement.legend, self.scene.looks, self._notes(), arrangement.least
        )
        painter.restore()

    def _rects_of(self, parts: Collection[Any]) -> list[QRectF]:
        return [self.arrangement.rect(part) for part in parts if isinstance(part, Cell)]

    def _paint_halos(self, painter: QPainter, palette: Palette, parts: Collection[Any]) -> None:
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for rect in filter(self.arrangement.frame.intersects, self._rects_of(parts)):
            for colour, width in ((palette.paper, 7), (palette.blue, 3)):
                painter.setPen(QPen(colour, width))
                painter.drawRect(rect.adjusted(-2, -2, 2, 2))

    def area_of(self, parts: Collection[Any]) -> QRectF | None:
        rects = self._rects_of(parts)
        if not rects:
            return None
        across, down = CELLS_AROUND * rects[0].width(), CELLS_AROUND * rects[0].height()
        return reduce(QRectF.united, rects).adjusted(-across, -down, across, down)

    def _write_title(self, painter: QPainter, room: QRectF, titles: list[str]) -> None:
        """Writes the first of the titles that fits."""
        pixels = self.arrangement.pixels
        write(painter, room, first_that_fits(titles, room.width(), pixels), pixels)

    def _notes(self) -> list[str]:
        """What the legend says about reading the picture, the most needed first."""
        notes = []
        if self.matrix.pixels is None:
            notes.append("stronger shade: cheaper; zoom in for the numbers")
        if self.graph is not None and self.scene.marks.distances:
            notes.append("blue number: distance")
        if self.matrix.corner_pixels is not None:
            notes.append("small number: cost")
        if not self.instance.costs.is_complete:
            notes.append("blank: missing")
        if self.graph is not None and self.scene.has_duals and self.graph.plain_cells:
            notes.append("thin edge: a zero")
        return notes

    @staticmethod
    def paint_proof(
        painter: QPainter, palette: Palette, room: QRectF, instance: Any, proof: Proof
    ) -> None:
        """Paints the proof's matrices side by side, each with a frame around its minima."""
        painter.fillRect(room, palette.paper)
        view = View(QSizeF(room.width() / len(proof.groups), room.height()))
        arrangement = Arrangement(instance, view, with_graph=False)
        for index, (caption, marks) in enumerate(proof.groups):
            scene = MatrixScene(instance, Assignment(), marks)
            painter.save()
            painter.translate(room.left() + index * view.size.width(), room.top())
            MatrixPainter(scene, arrangement).paint(painter, palette)
            RimPainter(painter, palette, scene, arrangement).paint()
            painter.setPen(palette.ink)
            write(painter, arrangement.matrix_title, caption, arrangement.pixels)
            painter.restore()

    def at(self, point: QPointF) -> Hit | None:
        scene, arrangement = self.scene, self.arrangement
        frame = arrangement.frame
        cell = arrangement.cell_at(point)
        if frame.contains(point):
            return Hit(scene.cell_words(cell))
        if arrangement.block.contains(point) and frame.top() <= point.y() <= frame.bottom():
            return Hit(scene.line_words(scene.rows, cell.row))
        if arrangement.block.contains(point) and frame.left() <= point.x() <= frame.right():
            return Hit(scene.line_words(scene.columns, cell.column))
        node = self.graph.line_at(point) if self.graph else None
        return Hit(scene.line_words(*node)) if node else None
