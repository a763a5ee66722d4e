"""All the steel of a design."""

from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from typing import Any

from .._base.materials import Mesh
from .._base.text import num, plural
from ..units import Units
from .cage import Formwork, link_bars, mesh_bars, tie_bars
from .groups import Bar, BarGroup, grouped
from .records import Links, SplittingLegs, Tie


@dataclass(frozen=True, repr=False, kw_only=True)
class Reinforcement:
    """The steel of a strut-and-tie design or of a beam, given or chosen. A beam's has only `bars`.

    Attributes:
        ties: each set of bars, with its anchorages.
        mesh: the distributed steel; None if there is too little data to choose it.
        mesh_chosen: whether the program chose that.
        links: those of each corbel.
        splitting: the link legs through the thickness, at each node that has some.
    """

    ties: tuple[Tie, ...] = ()
    mesh: Mesh | None = None
    mesh_chosen: bool = False
    links: tuple[Links, ...] = ()
    splitting: tuple[SplittingLegs, ...] = ()
    _formwork: Formwork = field(default_factory=Formwork)
    _placed: tuple[Bar, ...] = ()

    @cached_property
    def bars(self) -> tuple[BarGroup, ...]:
        """Every bar, in groups of equal ones."""
        formwork = self._formwork
        return grouped(
            chain(
                self._placed,
                *(tie_bars(tie, formwork) for tie in self.ties),
                *(link_bars(links, formwork) for links in chain[Links | SplittingLegs](self.links, self.splitting)),
                mesh_bars(self.mesh, formwork, self.mesh_chosen) if self.mesh else (),
            )
        )

    @property
    def mass(self) -> float:
        """Of all its bars, kg."""
        return sum(group.mass for group in self.bars)

    def to_dict(self, *, units: Units | None = None) -> dict[str, Any]:
        """Its groups of bars and their mass, fit for JSON, in `units` if they are given. Diameters stay in mm."""
        units = units or Units()
        keys, kilograms = ("mark", "role", "use", "diameter", "count", "shape", "chosen"), units.factor("kg")
        return {
            "units": {"length": units.length, "mass": units.symbol("kg")},
            "mass": self.mass / kilograms,
            "bars": [
                {key: getattr(group, key) for key in keys}
                | {"length": group.length / units.factor("mm"), "mass": group.mass / kilograms}
                for group in self.bars
            ],
        }

    def __repr__(self) -> str:
        return f"<Reinforcement: {plural(sum(group.count for group in self.bars), 'bar')}, {num(self.mass, 3)} kg>"
