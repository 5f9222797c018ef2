"""The viewpoint that both pictures and the exports share, and the ways to change it."""

from fractions import Fraction
from typing import Any

from PySide6.QtCore import QObject, Signal

from packviz.drawing.picture import AnyPicture
from packviz.drawing.viewpoint import Angle, Viewpoint

STEEPEST = 90.0


class ViewpointModel(QObject):
    """Holds the `Viewpoint` from which the solution is drawn."""

    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.viewpoint = Viewpoint()

    def set(self, **changes: Any) -> None:
        """Changes the named fields of the viewpoint."""
        if (viewpoint := self.viewpoint._replace(**changes)) != self.viewpoint:
            self.viewpoint = viewpoint
            self.changed.emit()

    def start_afresh(self) -> None:
        """Resets everything but the kind of view and the colouring."""
        self.set(**Viewpoint(self.viewpoint.mode, colouring=self.viewpoint.colouring)._asdict())

    def orbit(self, right: float, up: float) -> None:
        """Turns the solid by so many degrees."""
        yaw, pitch = self.viewpoint.angle
        yaw = (yaw + right) % 360
        pitch = min(max(pitch + up, -STEEPEST), STEEPEST)
        self.set(angle=Angle(yaw, pitch))

    def peel(self, picture: AnyPicture, by: int) -> None:
        """Takes `by` more boxes off the top of the bin in focus, or puts them back if negative."""
        boxes = max(len(picture.foci().get(picture.focus or (0, None), ())), 1)
        peeled = round(self.viewpoint.peel * boxes) + by
        self.set(peel=min(max(peeled, 0), boxes) / boxes)

    def next_focus(self, picture: AnyPicture, by: int) -> None:
        """Brings the next bin into focus, or with `by` -1 the previous one."""
        if foci := list(picture.foci()):
            now = foci.index(picture.focus) if picture.focus in foci else -by
            self.set(focus=foci[(now + by) % len(foci)])

    def next_axis(self) -> None:
        self.set(axis=(self.viewpoint.axis + 1) % 3, level=Fraction(0))

    def next_face(self, picture: AnyPicture, by: int) -> None:
        """Moves the cut to the picture's next face, or with `by` -1 to the previous one."""
        now = self.viewpoint.level
        beyond = [
            level for level in picture.faces(self.viewpoint.axis)[::by] if (level - now) * by > 0
        ]
        self.set(level=beyond[0] if beyond else now)
