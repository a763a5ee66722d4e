"""The width of ties that were given none."""

from collections.abc import Iterator, Sequence

from ..._base.rounding import round_up
from ..basis import Basis
from ..geometry.arches import arches_at
from ..geometry.layers import band_served, lay
from ..geometry.tie_lines import TieLine
from ..geometry.truss_geometry import TrussGeometry
from ..geometry.zones import NodalZone, working_stress
from .bars import candidates

_NARROWEST = 10.0  # mm between the covers of a tie that has no bars


def sized_geometries(basis: Basis, lines: Sequence[TieLine], *, smooth: bool) -> list[TrussGeometry]:
    """The geometry under each ultimate combination, with a width for each tie. `smooth` leaves those unrounded.

    Given bars take the least width that holds them. Bars that are to be chosen, and any bars between two smeared nodes,
    are spread as far as the struts at their nodes need and the room allows.
    """
    stress, thickness = working_stress(basis), basis.thickness

    def rounded(line: TieLine, width: float) -> float:
        most = min(line.widest, band_served(line, line.options.layers)) if line.options.layers else line.widest
        return min(width if smooth else round_up(width, 6.35 if basis.inches else 5.0), most)

    widths, spreading = dict[int, float | None](), []
    for line in lines:
        width = line.given_width
        if width is None and thickness:
            width = _compact_width(line, thickness)
            if stress and line.smeared:
                needed = rounded(line, 1000 * line.force / (stress * thickness))
                width = needed if needed > width + 1e-6 else width
            elif stress and not line.given_bars:
                width = min(width, max(line.widest, 2 * basis.cover + _NARROWEST))
            spreading += [line] if stress and (line.smeared or not line.given_bars) else []
        widths |= dict.fromkeys(line.members, width)
    line_of = {member: line for line in lines for member in line.members}
    geometries = [TrussGeometry(basis, solved, line_of, widths) for solved in basis.ultimate]
    # Ties at a plate come first, since the room of a chord is scarcer than that of the stirrups that cross it.
    for line in sorted(spreading, key=lambda line: (line.smeared, -round(line.force, 6))):
        width = rounded(line, max((each for geometry in geometries for each in _wanted(line, geometry)), default=0.0))
        if width > (widths[line.members[0]] or 0.0) + 1e-6:
            geometries = [geometry.with_width(line, width) for geometry in geometries]
    return geometries


def _compact_width(line: TieLine, thickness: float) -> float:
    """The least width that holds its given bars, or one of the likeliest sets."""
    area, given = line.given_area or line.required, line.given_bars
    sets = [given] if given else [bars for _, bars in candidates(line.basis, area)[:3]] if area else []
    return min((lay(line, thickness, bars, None).compact for bars in sets), default=2 * line.basis.cover + _NARROWEST)


def _wanted(line: TieLine, geometry: TrussGeometry) -> Iterator[float]:
    """The widths at which the struts and the arches at a tie's nodes would hold."""
    for zone in (geometry.zones[node] for node in line.nodes if node in geometry.zones):
        yield from (width for member, width in _widths_for_struts(zone) if member in line.members)
        for arch in arches_at(zone, geometry):
            if arch.tie in line.members and zone.thickness:
                yield arch.width_needed(0.97 * zone.thickness)


def _widths_for_struts(zone: NodalZone) -> Iterator[tuple[int, float]]:
    """Each tie that sets a side of a zone, with the width at which the zone's struts would hold."""
    basis, resolved, stress = zone.basis, zone.resolved, working_stress(zone.basis, smeared=zone.smeared)
    if stress is None or zone.thickness is None:
        return
    for axis in (0, 1):
        for tie in (resolved.forces[k] for k in resolved.parallel[axis]):
            if tie.kind != "tie" or tie.member is None:
                continue
            limit = None if zone.smeared else zone.limit("tie")
            scale = 1000 / (0.97 * limit.value * zone.thickness) if limit else 0.0
            for strut, k in zone.place_of.items():
                angle = zone.angles[strut][0] if strut in zone.angles else None
                own = working_stress(basis, angle, smeared=zone.smeared) or stress
                force, rates = resolved.forces[k].magnitude, resolved.width_rates(k)
                if rates[axis] > 0.05 * force:
                    needed = 1000 * force / (min(own, stress) * zone.thickness)
                    scale = max(scale, (needed - rates[1 - axis] * zone.scales[1 - axis]) / rates[axis])
            yield tie.member, scale * (tie.magnitude if basis.boundary else resolved.extents[axis])
