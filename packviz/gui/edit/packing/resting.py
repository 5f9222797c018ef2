"""Where a box comes to rest while it is dragged in a solid. No widget is needed for any of it.

Parallel projection draws a box at the same pixels wherever it is on the pointer's ray. So each
level, the floor or the top of a box, has one place at which the dragged box is under the pointer,
and a drag has only to choose among those that carry it. A change of level then makes no jump.

Lengths are whole numbers of any unit, held as floats. Each box and the bin are grown by the kerf,
so boxes may touch.
"""

from collections.abc import Callable, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from packviz.drawing.boxes.rays import Projector
from packviz.packing.rotation import UP
from packviz.solver.compiled import Floats

ALONG_THE_FLOOR = [0, 2]
SNAP_PIXELS = 10
CLEARING_PIXELS = 32
"""How far a box is pulled to a face if that ends a collision."""
MOST_FACES_TRIED = 4
UNNOTICED_PIXELS = 20
"""How far walls and neighbours may hold a box back before another level is better."""
COLLISION_PIXELS = 30
"""A free place is better than a collision while it is at most this much further away."""
OVERHANG_PIXELS = 15
"""The same for a place with nothing under the box's middle, unless the box has slid there."""

Flags = NDArray[np.bool_]


class Space(NamedTuple):
    """The room in a bin, from `start` to `end`, and the corners of the boxes that stay put."""

    start: Floats
    end: Floats
    low: Floats
    high: Floats

    def only(self, chosen: Flags) -> "Space":
        return self._replace(low=self.low[chosen], high=self.high[chosen])

    def meeting(self, low: Floats, high: Floats, axes: Sequence[int] = (0, 1, 2)) -> Flags:
        """For each box, whether it overlaps one of those with these corners along all `axes`."""
        overlaps = (low[:, None] < self.high) & (self.low < high[:, None])
        return np.asarray(overlaps[..., axes].all(axis=2).any(axis=0))

    def carries(self, low: Floats, high: Floats) -> bool:
        """Whether the floor or a top is right under one of these boxes, which start level."""
        level = low[0, UP]
        under = self.meeting(low, high, ALONG_THE_FLOOR) & (self.high[:, UP] == level)
        return bool(level == self.start[UP] or under.any())

    def faces(self, axis: int, length: float) -> Floats:
        """The places at which a side of this length touches a wall, or touches or joins a box."""
        low, high = self.low[:, axis], self.high[:, axis]
        walls = [self.start[axis], self.end[axis] - length]
        return np.unique(np.concatenate([walls, high, low - length, low, high - length]))

    def free_place(self, size: Floats) -> Floats:
        """The lowest place onto which a box can be let down, and then the furthest back and left.

        If the bin has no room for it, the box sticks out at the top.
        """
        xs, zs = (self._starts(axis, size[axis]) for axis in ALONG_THE_FLOOR)
        places = []
        for x in xs:
            row = self.only((self.low[:, 0] < x + size[0]) & (x < self.high[:, 0]))
            under = (row.low[:, 2] < zs[:, None] + size[2]) & (zs[:, None] < row.high[:, 2])
            levels = (under * row.high[:, UP]).max(axis=1, initial=self.start[UP])
            places.append((levels.min(), zs[levels.argmin()], x))
        level, z, x = min(places)
        return np.array([x, level, z])

    def _starts(self, axis: int, length: float) -> Floats:
        """The places along an axis at which a side of this length follows the wall or a box."""
        ends = self.high[:, axis]
        is_inside = (self.start[axis] < ends) & (ends + length <= self.end[axis])
        return np.unique(np.append(ends[is_inside], self.start[axis]))


def snapped(value: float, faces: Floats, reach: float, step: float) -> float:
    """The nearest of the faces if it is within reach, and else the nearest multiple of `step`."""
    nearest = faces[np.abs(faces - value).argmin()]
    return float(nearest if abs(nearest - value) <= reach else round(value / step) * step)


class Group(NamedTuple):
    """Boxes that move as one. The first is held, and `offsets` are measured from its corner."""

    offsets: Floats
    sizes: Floats

    def at(self, position: Floats) -> tuple[Floats, Floats]:
        """The low and the high corners of the boxes, with the held one at `position`."""
        return position + self.offsets, position + self.offsets + self.sizes

    @property
    def bounds(self) -> tuple[Floats, Floats]:
        """The corners of a box around them all, from the held one's corner."""
        return self.offsets.min(axis=0), (self.offsets + self.sizes).max(axis=0)

    @property
    def lowest(self) -> "Group":
        """The boxes on which the group stands."""
        is_lowest = self.offsets[:, UP] == self.offsets[:, UP].min()
        return Group(self.offsets[is_lowest], self.sizes[is_lowest])

    @property
    def middle_of_base(self) -> Floats:
        """The point under the middle of the held box, from its corner."""
        return np.asarray(self.sizes[0] * (0.5, 0, 0.5))

    def with_more(self, sizes: Floats, room: Floats) -> "Group":
        """The group with more boxes set beside it, in rows and layers as large as `room`."""
        corner, end = self.bounds
        taken = end - corner
        x, y, z = taken[0], 0.0, 0.0
        offsets = list(self.offsets)
        for size in sizes:
            if x + size[0] > room[0]:
                x, z = 0.0, taken[2]
            if z + size[2] > room[2]:
                x, y, z = 0.0, taken[UP], 0.0
                taken[2] = 0
            offsets.append(corner + np.array([x, y, z]))
            taken = np.maximum(taken, np.array([x, y, z]) + size)
            x += size[0]
        return Group(np.array(offsets), np.concatenate([self.sizes, sizes]))


class Rest(NamedTuple):
    """A place at which a group is carried. `cost` is in pixels, and 0 if nothing speaks against it.

    It `is_squarely` carried if there is something under the middle of the held box.
    """

    position: Floats
    cost: float
    is_squarely: bool


class Slide:
    """A group that follows the pointer through a bin, and stays on its level while it can.

    `lift` gives how much higher than they are the boxes at some heights are drawn.
    """

    def __init__(
        self,
        space: Space,
        group: Group,
        projector: Projector,
        step: float,
        home: Floats | None = None,
        lift: Callable[[Floats], Floats] = np.zeros_like,
    ) -> None:
        """`home` is where the held box lies, if that is in this bin."""
        self.space = space
        self.group = group
        self._projector = projector
        self._step = step
        self._home = home
        self._lift = lift
        self._lowest = group.lowest
        near, far = group.bounds
        self._least = space.start - near
        self._most = np.maximum(space.end - far, self._least)
        self._near = (space.start + space.end) / 2 if home is None else home + group.middle_of_base
        self._height = np.inf if home is None else home[UP]
        self._behind: set[float] = set()
        """The heights of tops that hid the box when it was picked up, and hide it still."""
        if home is not None:
            self._behind = self._heights_to_rise_to(self._rests(self.pixel_of(home)))

    def pixel_of(self, position: Floats) -> Floats:
        """Where the middle of the held box's base is drawn, with the box at `position`."""
        point = position + self.group.middle_of_base
        point[UP] += self._lift(position[None, UP])[0]
        return self._projector.pixels(point)

    def to(self, pixel: Floats) -> Floats:
        """The held box's position, with the middle of its base as near to `pixel` as can be."""
        rests = self._rests(pixel)
        higher = self._heights_to_rise_to(rests)
        self._behind &= higher
        higher -= self._behind

        def rank(rest: Rest) -> tuple[float, ...]:
            height = rest.position[UP]
            is_level = height == self._height
            cost = rest.cost + (0 if is_level or rest.is_squarely else OVERHANG_PIXELS)
            return cost, height not in higher, not is_level, not rest.is_squarely, -height

        position = min(rests, key=rank).position
        self._height = position[UP]
        return position

    def _heights_to_rise_to(self, rests: Sequence[Rest]) -> set[float]:
        """The heights of the tops that the box seems to stand on, though it is behind them."""
        if self._projector.camera.toward[UP] <= 0:
            return set()
        heights = (rest.position[UP] for rest in rests if rest.is_squarely)
        return {height for height in heights if height > self._height}

    def _rests(self, pixel: Floats) -> list[Rest]:
        """A place on the floor, and one on each level that carries the group under the pointer."""
        space = self.space
        levels = np.append(np.maximum(space.high[:, UP], space.start[UP]), space.start[UP])
        heights = levels - self._lowest.offsets[0, UP]
        drawn_heights = heights + self._lift(heights)
        wanted = self._projector.at_heights(pixel, drawn_heights, self._near)
        wanted = np.clip(wanted - self.group.middle_of_base, self._least, self._most)
        wanted[:, UP] = heights
        low, high = self._lowest.at(wanted[:-1, None])
        overlaps = (low < space.high[:, None]) & (space.low[:, None] < high)
        is_over_its_box = (overlaps[..., 0] & overlaps[..., 2]).any(axis=1)
        places = np.unique(wanted[np.append(is_over_its_box, True)], axis=0)
        rests = (self._rest_near(place, pixel) for place in places)
        return [rest for rest in rests if rest is not None]

    def _rest_near(self, wanted: Floats, pixel: Floats) -> Rest | None:
        """The place that `wanted` snaps to, or None if nothing carries the group there."""
        margin = CLEARING_PIXELS / self._projector.scale + self._step
        around = np.array([margin, 0.5, margin])
        low, high = self.group.at(wanted)
        near = self.space.only(self.space.meeting(low - around, high + around))
        xs, zs = (self._choices(near, axis, wanted[axis]) for axis in ALONG_THE_FLOOR)
        usual, *others = (np.array([x, wanted[UP], z]) for x, z in product(xs, zs))
        others.sort(key=lambda place: float(np.linalg.norm(place - wanted)))
        carried = [place for place in (usual, *others) if near.carries(*self._lowest.at(place))]
        if not carried:
            return None
        free = next((p for p in carried if not near.meeting(*self.group.at(p)).any()), None)
        position = carried[0] if free is None else free
        # The usual snapping is not counted, since a coarse grid moves a box far on every level.
        counted = wanted if position is usual else position
        distance = float(np.linalg.norm(self.pixel_of(counted) - pixel))
        allowed = UNNOTICED_PIXELS if self._projector.sees_floors else 0
        cost = max(distance - allowed, 0) + (COLLISION_PIXELS if free is None else 0)
        middle = wanted + self.group.middle_of_base
        middle[UP] += self._lowest.offsets[0, UP]
        is_squarely = near.carries(middle[None], middle[None])
        return Rest(position, cost, is_squarely)

    def _choices(self, near: Space, axis: int, value: float) -> list[float]:
        """Where the held box snaps to along an axis, and then other faces that are close."""
        least, most = self._least[axis], self._most[axis]
        faces = np.append(near.faces(axis, self.group.sizes[0, axis]), [least, most])
        if self._home is not None:
            faces = np.append(faces, self._home[axis])
        faces = np.unique(faces[(least <= faces) & (faces <= most)])
        scale = self._projector.scale
        usual = min(max(snapped(value, faces, SNAP_PIXELS / scale, self._step), least), most)
        close = faces[(np.abs(faces - value) <= CLEARING_PIXELS / scale) & (faces != usual)]
        return [usual, *close[np.abs(close - value).argsort()][:MOST_FACES_TRIED]]
