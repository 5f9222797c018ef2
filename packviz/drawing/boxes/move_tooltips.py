"""What is at a point of a move's close-up, and its tooltip."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF

from packviz.common.words import count
from packviz.drawing.boxes.move_layers import layer_word
from packviz.drawing.boxes.move_scene import MoveCell, MoveScene
from packviz.drawing.boxes.move_solids import LiftedBin
from packviz.drawing.packing.tooltips import bin_tooltip, item_tooltip
from packviz.drawing.picture import Hit
from packviz.packing.instance import Instance
from packviz.packing.layout import Placement, bin_name


def hit_in_move(
    instance: Instance, scene: MoveScene, bins: Sequence[LiftedBin], point: QPointF
) -> Hit | None:
    """The box or else the bin at a point, if the point is in one of the move's cells."""
    cell = next((cell for cell in scene.cells if cell.rect.contains(point)), None)
    if cell is None:
        return None
    marks = scene.marks_of(cell)
    number = cell.holder.bin.number
    word = layer_word(cell.holder.bin)
    when = "After the move" if cell.is_after else "Before the move"
    if box := _box_at(scene, cell, bins, point):
        layer = next(layer.number for layer in cell.layers if box in layer.boxes)
        place = f"in {word} {layer} of bin {bin_name(number)} {when.lower()}"
        text = item_tooltip(instance, marks, box, number, place)
        return Hit(text, box.piece, cell.holder.focus, number)
    lines = [f"{when}: {count(len(cell.layers), word)}"]
    lines.append(bin_tooltip(instance, marks, cell.holder.bin))
    if changes := scene.changes_of(number):
        lines.append(f"It {changes}.")
    return Hit("\n".join(lines), None, cell.holder.focus, number)


def _box_at(
    scene: MoveScene, cell: MoveCell, bins: Sequence[LiftedBin], point: QPointF
) -> Placement | None:
    """The box that is painted last at a point. Some are painted in front of all others."""
    solids = (solid for bin in bins if bin.cell is cell for solid in bin.pane.solids)
    boxes = [solid.box for solid in solids if solid.shows_at(point)]
    boxes += [box for view in cell.views for rect, box in view.boxes if rect.contains(point)]
    boxes.sort(key=lambda box: box.piece in scene.in_front)
    return boxes[-1] if boxes else None
