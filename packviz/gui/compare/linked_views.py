"""Keeps the pictures of two compared solutions looking at the same place from the same angle."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtCore import QObject

from packviz.gui.compare.side import Side


class LinkedViews(QObject):
    """Passes each side's zoom and viewpoint on to the other side."""

    def __init__(self, left: Side, right: Side, parent: QObject) -> None:
        super().__init__(parent)
        self._sides = left, right
        self._is_passing_on = False
        for leader, follower in ((left, right), (right, left)):
            zoom = partial(follower.viewer.zoom_like, leader.viewer)
            turn = partial(_look_alike, leader, follower)
            leader.viewer.view_changed.connect(partial(self._without_echo, zoom))
            leader.viewpoint_model.changed.connect(partial(self._without_echo, turn))

    def _without_echo(self, pass_on: Callable[[], None]) -> None:
        if not self._is_passing_on:
            self._is_passing_on = True
            try:
                pass_on()
            finally:
                self._is_passing_on = False

    def go_to(self, parts: frozenset[Any]) -> None:
        """Marks the parts of a row of differences on both sides, and zooms to them."""
        own = [frozenset(part for side, part in parts if side == index) for index in (0, 1)]
        leader = 0 if own[0] else 1
        self._sides[1 - leader].viewer.highlight_pieces(own[1 - leader])
        self._sides[leader].viewer.go_to(own[leader])


def _look_alike(leader: Side, follower: Side) -> None:
    """Gives the follower the leader's viewpoint, with the focus on the part that is matched."""
    viewpoint = leader.viewpoint_model.viewpoint
    if viewpoint.focus is not None:
        _, other_step = follower.viewer.content()
        focus = leader.viewer.picture.matched_focus(viewpoint.focus, other_step)
        viewpoint = viewpoint._replace(focus=focus)
    follower.viewpoint_model.set(**viewpoint._asdict())
