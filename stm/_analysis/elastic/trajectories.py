"""Evenly spaced lines along the principal directions, by the method of Jobard and Lefer (1997)."""

import math
from collections import defaultdict, deque
from typing import NamedTuple

import numpy as np

from ..truss import Floats
from .field import Field, principal_of

_FAINT = 0.03  # of the typical stress: below it no line is drawn
_CLOSEST = 0.5  # of the separation: a line ends when it comes so near to another
_STEP = 0.2  # of the separation
_TURN = math.cos(math.radians(35))  # in one step; a sharper turn is at a point where all directions are principal


class Trajectory(NamedTuple):
    """A line's points, and the size of its principal stress at each, MPa."""

    points: Floats
    stresses: Floats


class _Spot(NamedTuple):
    x: float
    y: float
    cell: int
    dx: float
    dy: float
    stress: float


def trajectories(field: Field, *, tension: bool, separation: float | None = None) -> list[Trajectory]:
    """The lines of principal tension or compression, wherever there is some, about `separation` mm apart."""
    if separation is None:
        area, faces = field._region.area, field._region.length
        separation = max(min(math.sqrt(area) / 22, area / faces / 3), math.sqrt(area) / 70)
    return _Tracer(field, 1 if tension else -1, separation).lines() if field._typical else []


class _Tracer:
    """Plain Python on lists: each step depends on the last, and an array call would cost more than the step."""

    def __init__(self, field: Field, sign: int, separation: float) -> None:
        mesh = field._mesh
        self.sign, self.separation, self.least = sign, separation, _FAINT * field._typical
        self.origins, self.slopes = mesh.corners[:, 0].tolist(), mesh.slopes[:, 1:].reshape(-1, 4).tolist()
        self.stresses = field._stresses[mesh.cells[:, :3]].reshape(-1, 9).tolist()
        # Two triangles that share a side share its middle node, so the sum of their numbers gives each the other.
        middles, numbers = mesh.cells[:, [4, 5, 3]], np.arange(len(mesh.cells))[:, None]
        sums = np.bincount(middles.ravel(), np.repeat(numbers, 3)).astype(int)
        self.beyond = np.where(np.bincount(middles.ravel())[middles] == 2, sums[middles] - numbers, -1).tolist()
        sizes = sign * principal_of(field._stresses[mesh.cells[:, :3]].mean(1))[:, 0 if sign > 0 else 1]
        # The most evenly stressed places come first: a line from a peak at a corner would set a poor pattern.
        order = np.lexsort((-mesh.areas.round(3), -np.minimum(sizes, field._typical)))
        self.starts = [(*mesh.corners[k].mean(0).tolist(), k) for k in order[sizes[order] > self.least].tolist()]
        self.taken: dict[tuple[int, int], list[tuple[float, float]]] = defaultdict(list)

    def lines(self) -> list[Trajectory]:
        found = []
        for start in self.starts:
            queue = deque([start])
            while queue:
                x, y, cell = queue.popleft()
                if self._crowded(x, y, 0.95 * self.separation) or not (seed := self._spot(x, y, cell)):
                    continue
                forward, closed = self._follow(seed, 1)
                line = [*([] if closed else self._follow(seed, -1)[0][:0:-1]), *forward]
                if len(line) * _STEP < 1.5:
                    continue
                for spot in line:
                    self.taken[self._square(spot.x, spot.y)].append((spot.x, spot.y))
                for side in (self.separation, -self.separation):
                    queue += [(s.x - side * s.dy, s.y + side * s.dx, s.cell) for s in line[::2]]
                rows = np.array(line)
                found.append(Trajectory(rows[:, :2], rows[:, 5]))
        return found

    def _square(self, x: float, y: float) -> tuple[int, int]:
        return int(x // self.separation), int(y // self.separation)

    def _crowded(self, x: float, y: float, gap: float) -> bool:
        i, j = self._square(x, y)
        for di in (0, -1, 1):
            for dj in (0, -1, 1):
                for px, py in self.taken.get((i + di, j + dj), ()):
                    if (px - x) ** 2 + (py - y) ** 2 < gap * gap:
                        return True
        return False

    def _spot(self, x: float, y: float, cell: int) -> _Spot | None:
        """The direction and stress at a point, found by walking from a triangle; None beyond a face, or if faint."""
        for _ in range(200):
            (x0, y0), (bx, by, cx, cy) = self.origins[cell], self.slopes[cell]
            b, c = bx * (x - x0) + by * (y - y0), cx * (x - x0) + cy * (y - y0)
            a = 1 - b - c
            if min(a, b, c) >= -1e-9:
                break
            neighbours = sorted(zip((a, b, c), self.beyond[cell], strict=True))
            cell = next((other for share, other in neighbours if share < 0 and other >= 0), -1)
            if cell < 0:
                return None
        else:
            return None
        s = self.stresses[cell]
        sx, sy, txy = a * s[0] + b * s[3] + c * s[6], a * s[1] + b * s[4] + c * s[7], a * s[2] + b * s[5] + c * s[8]
        stress = self.sign * (sx + sy) / 2 + math.hypot((sx - sy) / 2, txy)
        angle = math.atan2(2 * txy, sx - sy) / 2 + (0 if self.sign > 0 else math.pi / 2)
        return _Spot(x, y, cell, math.cos(angle), math.sin(angle), stress) if stress > self.least else None

    def _follow(self, seed: _Spot, sense: int) -> tuple[list[_Spot], bool]:
        """The line from a seed one way, by the midpoint rule, and whether it came round to the seed."""
        line, (dx, dy), step = [seed], (sense * seed.dx, sense * seed.dy), _STEP * self.separation
        while len(line) < 20_000 and step > 0.02 * self.separation:
            last = line[-1]
            middle = self._spot(last.x + dx * step / 2, last.y + dy * step / 2, last.cell)
            turn = middle.dx * dx + middle.dy * dy if middle else 0.0
            spot = None
            if middle and abs(turn) > _TURN:
                ahead = math.copysign(step, turn)
                spot = self._spot(last.x + middle.dx * ahead, last.y + middle.dy * ahead, middle.cell)
            if spot is None:
                step /= 2
                continue
            turn = spot.dx * dx + spot.dy * dy
            if abs(turn) < _TURN or self._crowded(spot.x, spot.y, _CLOSEST * self.separation):
                break
            line.append(spot)
            dx, dy = math.copysign(1, turn) * spot.dx, math.copysign(1, turn) * spot.dy
            if len(line) > 12 and math.dist(spot[:2], seed[:2]) < _CLOSEST * self.separation:
                return line, True
        return line, False
