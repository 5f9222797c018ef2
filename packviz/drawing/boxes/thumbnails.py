"""The strip above a close-up: each bin, and each layer that is in no bin yet, as a small solid."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from packviz.common.roles import Role
from packviz.drawing.boxes.holders import Holder
from packviz.drawing.boxes.solid_painter import SolidPainter
from packviz.drawing.boxes.solids import FIXED_CAMERA, MOST_BOXES, SolidPane, pane_of
from packviz.drawing.lettering import RIGHT, width_of, write
from packviz.drawing.packing.thumbnails import WIDE_GAP, arrange_thumbnails, paint_thumbnail_frames
from packviz.drawing.palette import Palette
from packviz.drawing.picture import Pointed, View
from packviz.drawing.viewpoint import Viewpoint
from packviz.packing.instance import Instance
from packviz.packing.marks import Marks

NARROWEST_WITH_BOXES = 14.0
"""A narrower thumbnail shows only how full its bin is."""


class Group(NamedTuple):
    """The thumbnails of the layers, or of the bins, by their keys. `title` may be empty."""

    title: str
    rects: dict[int, QRectF]
    holders: dict[int, Holder]


class Thumbnails:
    """The small solids in the strip. Those of the `large` holders are framed."""

    def __init__(
        self,
        instance: Instance,
        holders: Sequence[Holder],
        large: Sequence[Holder],
        view: View,
        room: QRectF,
    ) -> None:
        self._instance = instance
        self._view = view
        self._large = {holder.focus for holder in large}
        self._plain = sum(len(holder.bin.placements) + 1 for holder in holders) > MOST_BOXES
        self.panes: list[SolidPane] = []
        self._groups: list[Group] = []
        layers = [holder for holder in holders if holder.layer_name]
        bins = [holder for holder in holders if not holder.layer_name]
        if layers and bins:
            share = min(max(len(layers) / len(holders), 0.25), 0.75)
            self._add("Layers", layers, room.adjusted(0, 0, (share - 1) * room.width(), 0))
            self._add("Bins", bins, room.adjusted(share * room.width(), 0, 0, 0))
        else:
            self._add("Layers" if layers else "", holders, room)

    def _add(self, title: str, holders: Sequence[Holder], room: QRectF) -> None:
        if title:
            room = room.adjusted(width_of(title, self._view.least_text) + WIDE_GAP, 0, 0, 0)
        width, height = FIXED_CAMERA.extent(self._instance.bin_size)
        by_key = {_key_of(holder): holder for holder in holders[:MOST_BOXES]}
        arranged = arrange_thumbnails(room, width / height, list(by_key))
        rects = {key: self._view.seen(rect) for key, rect in arranged.items()}
        self._groups.append(Group(title, rects, by_key))
        for key, rect in rects.items():
            holder = by_key[key]._replace(ghosts=(), faded=False)
            plain = self._plain or rect.width() < NARROWEST_WITH_BOXES
            scale = rect.width() / width
            self.panes.append(pane_of(self._instance, holder, rect, Viewpoint(), scale, plain))

    def paint(self, painter: QPainter, palette: Palette, marks: Marks, pointed: Pointed) -> None:
        pixels = self._view.least_text
        SolidPainter(painter, palette, self._instance, marks, 0).paint_small(self.panes, pointed)
        for title, rects, holders in self._groups:
            large = [key for key, holder in holders.items() if holder.focus in self._large]
            blank = [key for key, holder in holders.items() if not holder.is_numbered]
            paint_thumbnail_frames(painter, palette, rects, _roles(holders, marks), large, blank)
            if title:
                first = next(iter(rects.values()))
                painter.setPen(palette.muted)
                write(
                    painter,
                    first.translated(-first.width() - WIDE_GAP + 4, 0),
                    title,
                    pixels,
                    RIGHT,
                )


def _key_of(holder: Holder) -> int:
    """A bin's number. A layer gets a negative one, since those are written as letters."""
    number, layer = holder.focus
    return number if layer is None else -layer - 1


def _roles(holders: Mapping[int, Holder], marks: Marks) -> dict[int, Role]:
    """The role of each holder that has one, or else that of its first ghost."""
    roles = {key: holder.ghosts[0].role for key, holder in holders.items() if holder.ghosts}
    for key, holder in holders.items():
        if not holder.layer_name and key in marks.bins:
            roles[key] = marks.bins[key]
    return roles
