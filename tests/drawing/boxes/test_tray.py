from PySide6.QtCore import QSizeF

from packviz import Instance
from packviz.drawing.boxes.picture import BoxPicture
from packviz.drawing.picture import View
from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Piece
from packviz.packing.spots import Spot
from packviz.solver.static_steps import static_step


def test_one_missing_box_leaves_most_of_the_picture_to_the_bins(qapp):
    instance = Instance((10, 10, 10), [(5, 5, 5), (4, 4, 4)])
    layout = PackingDraft.of(instance).moved({Piece(0): Spot(1, (0, 0, 0))}).layout
    picture = BoxPicture(instance, static_step(instance, layout), View(QSizeF(1000, 500)))
    assert len(picture.waiting) == 1 and picture.main[0].room.height() > 330
