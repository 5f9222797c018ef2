"""The viewpoint that both pictures and the exports share, and the ways to change it."""

from fractions import Fraction
from typing import Any

from PySide6.QtCore import QObject, Signal

from packviz.drawing.picture import Picture
from packviz.drawing.viewpoint import Angle, Viewpoint

STEEPEST = 90.0


class ViewpointModel(QObject):
    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.viewpoint = Viewpoint()

    def set(self, **changes: Any) -> None:
        if (viewpoint := self.viewpoint._replace(**changes)) != self.viewpoint:
            self.viewpoint = viewpoint
            self.changed.emit()

    def start_afresh(self) -> None:
        """Only the kind of view stays."""
        self.set(**Viewpoint(self.viewpoint.mode)._asdict())

    def orbit(self, right: float, up: float) -> None:
        yaw, pitch = self.viewpoint.angle
        yaw = (yaw + right) % 360
        pitch = min(max(pitch + up, -STEEPEST), STEEPEST)
        self.set(angle=Angle(yaw, pitch))

    def peel(self, picture: Picture, by: int) -> None:
        """By so many boxes of the bin in focus."""
        boxes = max(len(picture.foci().get(picture.focus or (0, None), ())), 1)
        peeled = round(self.viewpoint.peel * boxes) + by
        self.set(peel=min(max(peeled, 0), boxes) / boxes)

    def next_focus(self, picture: Picture, by: int) -> None:
        if foci := list(picture.foci()):
            now = foci.index(picture.focus) if picture.focus in foci else -by
            self.set(focus=foci[(now + by) % len(foci)])

    def next_axis(self) -> None:
        self.set(axis=(self.viewpoint.axis + 1) % 3, level=Fraction(0))

    def faces(self, picture: Picture) -> list[Fraction]:
        """The levels at which the cut changes, or a box can be put on another."""
        instance = picture.instance
        axis = self.viewpoint.axis
        ticks = {0, instance.trim_ticks}
        for bin in picture.step.layout.used_bins:
            for _, position, size in bin.placements:
                ticks |= {position[axis], position[axis] + size[axis] + instance.kerf_ticks}
        inside = (level for level in sorted(ticks) if 0 <= level < instance.bin_size[axis])
        return [Fraction(level, instance.scale) for level in inside]

    def next_face(self, picture: Picture, by: int) -> None:
        now = self.viewpoint.level
        beyond = [level for level in self.faces(picture)[::by] if (level - now) * by > 0]
        self.set(level=beyond[0] if beyond else now)
