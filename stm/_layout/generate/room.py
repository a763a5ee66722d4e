"""Where axes may lie: the concrete less an inset from every face."""

from collections.abc import Sequence
from typing import Any

import shapely
from shapely import Polygon

from ..._base.boundary import Vector
from ..._base.errors import ModelError
from ..._base.text import num, point_text

_HAIR = 1e-4  # mm; a neck of exactly twice the inset keeps a line along its middle


def inset_by(region: Polygon, inset: float) -> Any:
    """The points that are at least `inset` from every face. Corners stay square."""
    return region.buffer(_HAIR - inset, join_style="mitre", mitre_limit=2.0) if inset > _HAIR else region


def necks(region: Polygon, inset: float) -> list[Polygon]:
    """The parts of the concrete that are too narrow for an axis, apart from the tips of corners."""
    kept = inset_by(region, inset).buffer(inset + 0.01, join_style="mitre", mitre_limit=10.0)
    lost = (part for part in shapely.get_parts(region.difference(kept)) if part.area > 0)
    return [
        part for part in lost if len(shapely.get_parts(part.buffer(0.1).intersection(kept))) > 1 or _long(part, inset)
    ]


def _long(part: Polygon, inset: float) -> bool:
    return bool(part.length > 8 * inset and part.area > inset**2)


def serves(region: Polygon, inset: float, points: Sequence[Vector]) -> bool:
    """Whether one piece of the room reaches all of some points on the concrete."""
    pieces = [piece for piece in shapely.get_parts(inset_by(region, inset)) if not piece.is_empty]
    if not pieces:
        return False
    distances = shapely.distance(shapely.points(points)[:, None], pieces)
    return len(set(distances.argmin(1).tolist())) == 1 and bool(distances.min(1).max() <= 3 * inset + 1.5)


def refuse_necks(region: Polygon, inset: float, points: Sequence[Vector]) -> None:
    """Raise an error if a neck parts the loads from the supports, or has one of them in it."""
    if serves(region, inset, points):
        return
    low, high = 0.0, inset
    for _ in range(14):
        middle = (low + high) / 2
        low, high = (middle, high) if serves(region, middle, points) else (low, middle)
    if inset_by(region, high + 0.01).is_empty:
        raise ModelError(
            f"The concrete is nowhere more than {num(2 * high, 3)} mm wide, too narrow for an inset of {num(inset)} mm "
            f"from each face: give an inset of less than {num(high, 3)} mm."
        )
    narrow = necks(region, high + 0.01) or [region]
    # The neck that matters is the one that closes last.
    before = shapely.union_all(necks(region, max(low - 0.01, 0.0)))
    neck = max(narrow, key=lambda part: part.difference(before).area)
    where = point_text(neck.representative_point().coords[0])
    raise ModelError(
        f"The concrete has a neck {num(2 * high, 3)} mm wide at {where}, too narrow for an inset of {num(inset)} mm "
        f"from each face: give an inset of at most {num(int(high + 0.02))} mm, or widen the neck."
    )


def unused_necks(region: Polygon, inset: float) -> list[str]:
    """A sentence for each neck that the truss has to do without."""
    return [
        f"The neck at {point_text(neck.representative_point().coords[0])} is narrower than twice the inset of "
        f"{num(inset)} mm, and no member passes through it."
        for neck in (necks(region, inset) if inset > _HAIR else ())
    ]
