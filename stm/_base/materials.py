"""Concrete, steel and distributed reinforcement, by their characteristic values."""

import math
from dataclasses import KW_ONLY, dataclass, field

from .bars import BarSize, size_of
from .declaration import Kind, Option, between, checked
from .errors import ModelError
from .text import num
from .values import instance

STEEL = Kind("steel", lambda value, it: instance(value, it.what, Steel, "stm.Steel(fyk=500)"))


def settle(record: object, **values: object) -> None:
    """Store validated values on a frozen dataclass."""
    for key, value in values.items():
        object.__setattr__(record, key, value)


def _number(called: str, low: float, high: float = math.inf, unit: str = "") -> dict[str, Option]:
    """Declares an option as the metadata of a plain `field`, which type checkers and the manual understand."""
    return {"option": Option(between(low, high), unit, called=called)}


@dataclass(frozen=True)
class Concrete:
    """Normal-weight concrete.

    Attributes:
        fck: characteristic cylinder strength, MPa.
        aggregate: largest aggregate size, mm. It sets the gap between bars.
    """

    fck: float = field(metadata=_number("The concrete's fck", 10, 200, "MPa"))
    _: KW_ONLY
    aggregate: float = field(default=20.0, metadata=_number("The concrete's aggregate size", 4, 150, "mm"))

    def __post_init__(self) -> None:
        settle(self, **checked(Concrete, vars(self)))

    @property
    def fctm(self) -> float:
        """Mean tensile strength in MPa (EN 1992-1-1:2004, table 3.1)."""
        return 0.3 * math.pow(self.fck, 2 / 3) if self.fck <= 50 else 2.12 * math.log(1 + (self.fck + 8) / 10)

    @property
    def Ecm(self) -> float:
        """Secant modulus in MPa (EN 1992-1-1:2004, table 3.1)."""
        return 22_000 * math.pow((self.fck + 8) / 10, 0.3)


@dataclass(frozen=True)
class Steel:
    """Ribbed reinforcing steel.

    Attributes:
        fyk: characteristic yield strength, MPa.
        Es: modulus, MPa.
        k: for sections, an inclined top branch that reaches k·fyd at `eps_uk`. Without it the branch is level.
        eps_uk: the strain at the largest force, as a plain number such as 0.05.
    """

    fyk: float = field(metadata=_number("The steel's fyk", 150, 2000, "MPa"))
    _: KW_ONLY
    Es: float = field(default=200_000.0, metadata=_number("The steel's Es", 100_000, 250_000, "MPa"))
    k: float | None = field(default=None, metadata=_number("The steel's k", 1, 1.5))
    eps_uk: float | None = field(default=None, metadata=_number("The steel's eps_uk, a plain strain,", 0.015, 0.25))

    def __post_init__(self) -> None:
        settle(self, **checked(Steel, vars(self)))
        if self.k is not None and self.eps_uk is None:
            raise ModelError(
                "The steel has a k but no eps_uk: give the strain at which it reaches k·fyd, such as 0.05."
            )


class ChosenDiameter(float):
    """A diameter that the program chose, with the two areas and the spacing of the `mesh` that it was chosen for."""

    mesh: tuple[float, float, float]


@dataclass(frozen=True)
class Mesh:
    """Distributed steel in mm²/m, both faces together.

    Attributes:
        horizontal: the bars that run horizontally.
        vertical: the bars that run vertically.
        spacing: the larger spacing of the two, mm.
        steel: if it is not the model's.
        horizontal_diameter: of the horizontal bars, mm. Their spacing follows from it and from their area.
        vertical_diameter: the same for the vertical bars.
    """

    horizontal: float = field(metadata=_number("The horizontal mesh", 0, 100_000, "mm²/m"))
    vertical: float = field(metadata=_number("The vertical mesh", 0, 100_000, "mm²/m"))
    _: KW_ONLY
    spacing: float | None = field(default=None, metadata=_number("The mesh's spacing", 20, unit="mm"))
    steel: Steel | None = field(default=None, metadata={"option": Option(STEEL, called="The mesh's steel")})
    horizontal_diameter: float | None = field(
        default=None, compare=False, metadata=_number("The mesh's horizontal diameter", 4, 60, "mm")
    )
    vertical_diameter: float | None = field(
        default=None, compare=False, metadata=_number("The mesh's vertical diameter", 4, 60, "mm")
    )

    def __post_init__(self) -> None:
        diameters = {key: getattr(self, key) for key in ("horizontal_diameter", "vertical_diameter")}
        settle(self, **checked(Mesh, vars(self)))
        if all(isinstance(diameter, ChosenDiameter) for diameter in diameters.values()):
            # In an edited copy of a chosen mesh, the diameters were chosen for other areas and say nothing of these.
            holds = all(each.mesh == (self.horizontal, self.vertical, self.spacing) for each in diameters.values())
            settle(self, **(diameters if holds else dict.fromkeys(diameters)))
        if self.horizontal_diameter is self.vertical_diameter is None:
            return
        grid = self._grid
        if any(area and direction not in grid for direction, area in self._areas.items()):
            raise ModelError("The mesh has a diameter one way only: give one for each direction that has steel.")
        widest = max((spacing for _, spacing in grid.values()), default=None)
        if self.spacing is None:
            settle(self, **checked(Mesh, {"spacing": widest}))
        elif widest and widest > 1.01 * self.spacing:
            raise ModelError(
                f"The mesh's areas and diameters put its bars {num(widest)} mm apart, but its spacing is "
                f"{num(self.spacing)} mm: correct one of them, or leave the spacing out."
            )

    @property
    def _areas(self) -> dict[str, float]:
        return {"horizontal": self.horizontal, "vertical": self.vertical}

    @property
    def _grid(self) -> dict[str, tuple[BarSize, float]]:
        """The size and the spacing of the bars, for each direction in which they are known."""
        diameters = zip(self._areas.items(), (self.horizontal_diameter, self.vertical_diameter), strict=True)
        sizes = [(direction, area, size_of(diameter)) for (direction, area), diameter in diameters if area and diameter]
        return {direction: (size, round(2000 * size.area / area, 6)) for direction, area, size in sizes}

    def _bars(self, direction: str) -> str:
        """Words such as "φ16 at 300 mm on each face"; none if the diameter is not known."""
        if direction not in self._grid:
            return ""
        size, spacing = self._grid[direction]
        return f"{size.mark.replace('x', 'φ')} at {num(spacing)} mm on each face"


@dataclass(frozen=True)
class AnchorPlate:
    """A plate that anchors a whole tie: `length` in mm across the tie in the model's plane, `width` through it."""

    length: float = field(metadata=_number("The anchor plate's length", 5, unit="mm"))
    width: float = field(metadata=_number("The anchor plate's width", 5, unit="mm"))

    def __post_init__(self) -> None:
        if self.width is None:
            raise ModelError("The anchor plate has no width: give its length and its width.")
        settle(self, **checked(AnchorPlate, vars(self)))
