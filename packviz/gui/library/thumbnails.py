"""The small pictures on the Library's cards, which are made only once a card is in view."""

from functools import partial

from PySide6.QtCore import QObject, QSize, QSizeF, Qt, Signal
from PySide6.QtGui import QImage, QPainter

from packviz.drawing.palette import Palette
from packviz.drawing.picture import View
from packviz.drawing.picture_registry import picture_of
from packviz.drawing.viewpoint import Mode, Viewpoint
from packviz.gui.common.background_task import BackgroundTask
from packviz.gui.library.catalogue import Entry
from packviz.solver.control import Control
from packviz.solver.document import Document
from packviz.solver.problem_registry import problem_of
from packviz.solver.static_steps import captioned
from packviz.solver.step import Step

SIZE = QSize(208, 104)
ROOM = QSize(624, 312)
"""The size at which a picture is laid out. At the thumbnail's own, its captions would fill it."""
VIEWPOINT = Viewpoint(mode=Mode.SOLID, close_up=False)
MOST_PAINTED = 1000
"""The most items, with their copies, of an instance that gets a thumbnail."""
MOST_PACKED = 150
"""The largest size of an instance that is packed for its thumbnail."""
PACKING_SECONDS = 0.5


def step_for(document: Document) -> Step:
    """What a thumbnail shows: the file's solution, or else a rough one, or else the task."""
    instance = document.instance
    problem = problem_of(instance)
    layout = document.layout
    if layout is None and problem.size(instance) <= MOST_PACKED:
        with Control(PACKING_SECONDS) as control:
            layout = problem.rough_solution(instance, control)
    return captioned(instance, problem.task_layout(instance) if layout is None else layout, "")


def thumbnail_of(document: Document, step: Step, palette: Palette, pixel_ratio: float) -> QImage:
    """The step in the problem's own picture, scaled down to `SIZE`."""
    image = QImage(ROOM, QImage.Format.Format_RGB32)
    image.fill(palette.paper)
    with QPainter(image) as painter:
        view = View(QSizeF(ROOM), viewpoint=VIEWPOINT)
        picture_of(document.instance, step, view).paint(painter, palette)
    small = image.scaled(SIZE * pixel_ratio, mode=Qt.TransformationMode.SmoothTransformation)
    small.setDevicePixelRatio(pixel_ratio)
    return small


def has_thumbnail(entry: Entry) -> bool:
    if entry.document is None:
        return False
    instance = entry.document.instance
    return problem_of(instance).item_count(instance) <= MOST_PAINTED


class Thumbnails(QObject):
    """Makes thumbnails one at a time: the packing in another thread, the painting in this one."""

    added = Signal()

    def __init__(self, palette: Palette, pixel_ratio: float, parent: QObject) -> None:
        super().__init__(parent)
        self._palette = palette
        self._pixel_ratio = pixel_ratio
        self._task = BackgroundTask(self)
        self._images: dict[Entry, QImage | None] = {}
        """None stands for a thumbnail that has been asked for and is not there."""

    @property
    def busy(self) -> bool:
        return self._task.busy

    def get(self, entry: Entry) -> QImage | None:
        """The entry's thumbnail, if it is ready. If not, it is begun unless another is being made.

        A view asks again for all its cards after `added`, so only those in view are ever made.
        """
        document = entry.document
        if document and entry not in self._images and has_thumbnail(entry) and not self.busy:
            self._images[entry] = None
            self._task.ask(lambda _: step_for(document), partial(self._add, entry, document))
        return self._images.get(entry)

    def _add(self, entry: Entry, document: Document, step: Step) -> None:
        self._images[entry] = thumbnail_of(document, step, self._palette, self._pixel_ratio)
        self.added.emit()

    def close(self) -> None:
        self._task.close()
