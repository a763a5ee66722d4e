"""The zones and struts of a 2D model under one ultimate combination."""

from collections.abc import Iterable, Mapping
from functools import cached_property

from .._analysis.solved import SolvedTruss
from .overlaps import Overlap, untangled
from .runs import Run
from .site import Site
from .strut_geometry import Band, band_of, crossing_angles
from .zones import node_of


class State:
    """Zones by node and struts by member, for the widths that the ties have now."""

    def __init__(self, site: Site, solution: SolvedTruss, runs: Mapping[int, Run]) -> None:
        self.site, self.solution, self.name, self.runs = site, solution, solution.name, runs
        zones = (node_of(site, solution, number, runs) for number in range(len(site.names)))
        self.nodes = {zone.number: zone for zone in zones if zone}

    def resize(self, run: Run) -> None:
        """Follow a change in the width of a tie."""
        for number in run.nodes:
            if zone := node_of(self.site, self.solution, number, self.runs):
                self.nodes[number] = zone
        self.__dict__.pop("_untangled", None)

    @property
    def struts(self) -> dict[int, Band]:
        return self._untangled[0]

    @property
    def overlaps(self) -> list[Overlap]:
        return self._untangled[1]

    @cached_property
    def _untangled(self) -> tuple[dict[int, Band], list[Overlap]]:
        site, crossings = self.site, crossing_angles(self.site, self.solution)
        bands = {
            member: band_of(site, member, -force, (self.nodes[first], self.nodes[second]), crossings.get(member))
            for member, (force, (first, second)) in enumerate(zip(self.solution.values, site.ends, strict=True))
            if force < -self.solution.negligible and first in self.nodes and second in self.nodes
        }
        return untangled(bands)


def interior_struts(states: Iterable[State]) -> set[int]:
    """The members that are bottle struts under some combination."""
    return {member for state in states for member, band in state.struts.items() if band.shape == "bottle"}
