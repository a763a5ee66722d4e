"""The orthogonal mesh: the code's minimum, what the bottle struts need, and the steel that hangs up a line load."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from shapely import Polygon

from .._analysis.solved import SolvedTruss
from .._base.materials import Mesh, Steel
from .._base.record import Check
from .._base.text import num
from ..codes import Rule
from .approach import approaches
from .bottle import SPREAD, Bottle
from .distributed_checks import hung_loads, mesh_bending_checks
from .parts import Part, Place
from .records import give, no_rule, record, unchecked
from .runs import mesh_band, mesh_direction
from .site import Site
from .state import State, interior_struts

_NEAR_AXIS = math.cos(math.radians(15)) ** 2
_SPACINGS, _US_SPACINGS = range(75, 301, 25), [25.4 * inches for inches in range(3, 13)]
_DIRECTIONS = ("horizontal", "vertical")


class _Need(NamedTuple):
    """What one bottle needs across it, mm²/m, and how much of each direction's steel acts across it."""

    bottle: Bottle
    area: float
    shares: tuple[float, float]


def mesh_design(site: Site, bottles: Sequence[Bottle], states: Sequence[State]) -> tuple[Mesh | None, list[Check]]:
    """The mesh, given or chosen, and its checks."""
    given: Mesh | None = site.truss.settings.mesh
    steel: Steel | None = (given.steel if given else None) or site.truss.settings.steel
    if steel is None or site.concrete is None or site.thickness is None:
        lacking = site.lacks("thickness", "concrete") + ([] if steel else ["steel"])
        return given, [unchecked("mesh", None, None, "mm²/m", give(lacking))]
    strength = site.code.stirrup_strength(steel)
    least, widest = site.least_mesh.area, site.least_mesh.spacing
    if grid := site.least_mesh.of_member:
        least, widest = max(grid[0], least or grid[0], key=_value), min(grid[1], widest or grid[1], key=_value)
    hung = {solution.name: hung_loads(site, solution.name) for solution in site.ultimate}
    needs = []
    for bottle in bottles:
        x, y = site.axes[bottle.band.member].direction
        if bottle.tension_per_metre > 0:
            needs.append(_Need(bottle, 1000 * bottle.tension_per_metre / strength.value, (y * y, x * x)))

    # From a plate to a deep node, the bars that run along the plate hold the bursting.
    deep = [
        (
            each,
            int(abs(each.direction[0]) > abs(each.direction[1])),
            1e6 * tension.value / (SPREAD * length * strength.value),
        )
        for state in states
        for each in approaches(state)
        for tension, _, length in [each.bursting]
        if tension.value > 0
    ]

    def suspension(combination: str) -> tuple[float, float]:
        return 1000 * hung[combination][0] / strength.value, 1000 * hung[combination][1] / strength.value

    def bending(name: str, way: int, strut: int | None = None) -> float:
        """What distributed loads take of the mesh, anywhere or abreast of a strut. More than the least needs a tie."""
        bent = site.dropped[name].mesh.get(way) if site.dropped else None
        if bent is None or least is None:
            return 0.0
        ends = (-math.inf, math.inf) if strut is None else (site.axes[strut].start[way], site.axes[strut].end[way])
        area = 1e6 * float(bent.forces[bent.abreast(ends)].max(initial=0.0)) / strength.value
        return area if area <= least.value else 0.0

    mesh = given
    if mesh is None:
        areas = [
            max([least.value if least else 0.0, *(suspension(name)[way] + bending(name, way) for name in hung)])
            for way in (0, 1)
        ]
        for need in needs:
            name = need.bottle.combination
            for way in (0, 1):
                # Both directions carry a skew strut's tension. One alone serves a strut that is nearly square to it.
                share = need.shares[way]
                area = need.area / share if share >= _NEAR_AXIS else need.area if share > 1 - _NEAR_AXIS else 0.0
                areas[way] = max(areas[way], area + suspension(name)[way] + bending(name, way, need.bottle.band.member))
        for each, way, area in deep:
            areas[way] = max(areas[way], area + suspension(each.combination)[way])
        picks = [_pick(site, area, widest.value if widest else 300.0) for area in areas]
        (horizontal, *_), (vertical, *_) = picks
        diameters = {f"{direction}_diameter": pick[2] for direction, pick in zip(_DIRECTIONS, picks, strict=True)}
        mesh = Mesh(horizontal, vertical, spacing=max(picks[0][1], picks[1][1]), steel=None, **diameters)
    bars = [f" ({words})" if (words := mesh._bars(direction)) else "" for direction in _DIRECTIONS]
    provided, chosen = (mesh.horizontal, mesh.vertical), given is None

    def mesh_record(
        need: Rule, have: float, place: Place, text: str, element: object = None, name: str | None = None
    ) -> Check:
        return record(
            "mesh", element, name, need.clause, need.value, have, "mm²/m", f"{need.formula}; {text}", place, chosen
        )

    checks, interior = [], interior_struts(states)
    for (node, name, _, bursting), way, area in deep:
        spreading = f"{bursting.tension.formula}, over {num(SPREAD * bursting.length)} mm: {num(area)} mm²/m"
        have = max(provided[way] - suspension(name)[way], 0.0)
        text, place = f"the {_DIRECTIONS[way]} mesh gives {num(have)} mm²/m", Part.APPROACH_BURSTING()
        checks.append(
            mesh_record(Rule(area, bursting.tension.clause, spreading), have, place, text, site.names[node], name)
        )
    served = {k: found for k in sorted(interior) if (found := site.least_mesh.one_way(site.axes[k].direction))}
    one_way = bool(served) and len(served) == len(interior) and not (site.least_mesh.met or grid)
    for member, (way, rule) in served.items() if one_way else ():
        text = f"{num(provided[way])} mm²/m is given"
        checks.append(mesh_record(rule, provided[way], Part.ONE_WAY(of=_DIRECTIONS[way]), text, site.pairs[member]))
    for way, direction in enumerate(_DIRECTIONS):
        text = f"{num(provided[way])} mm²/m is {'chosen' if chosen else 'given'}{bars[way]}"
        if least and not one_way:
            checks.append(mesh_record(least, provided[way], Part.LEAST_MESH(of=direction), text))
        for name in hung:
            if area := suspension(name)[way]:
                formula = f"{num(hung[name][way])} kN/m / {num(strength.value)} MPa = {num(area)} mm²/m; {text}"
                checks.append(
                    record(
                        "suspension",
                        None,
                        name,
                        strength.clause,
                        area,
                        provided[way],
                        "mm²/m",
                        formula,
                        Part.DIRECTION(of=direction),
                        chosen,
                    )
                )
    for solution in site.ultimate:
        name, bands = solution.name, _tie_bands(site, solution, strength.value)
        for band in bands:
            rivals = [
                o.used
                for o in bands
                if o is not band and o.way == band.way and o.shape.intersection(band.shape).area > 1
            ]
            if others := sum(rivals) + suspension(name)[band.way]:
                formula = f"It needs {num(band.used)} mm²/m, and other ties or a hung load {num(others)} mm²/m more"
                pair, total = site.pairs[band.member], band.used + others
                checks.append(
                    record(
                        "tie",
                        pair,
                        name,
                        strength.clause,
                        total,
                        provided[band.way],
                        "mm²/m",
                        formula,
                        Part.SHARED_MESH(),
                    )
                )
    if least is None:
        checks.append(unchecked("mesh", None, None, "mm²/m", no_rule("the least mesh"), Part.MESH_RULE()))
    if widest and mesh.spacing and not chosen:
        formula = f"{num(mesh.spacing)} mm; limit {widest.formula}"
        checks.append(
            record("mesh", None, None, widest.clause, mesh.spacing, widest.value, "mm", formula, Part.SPACING())
        )
    elif widest and not chosen:
        site.notes.append(f"The mesh has no spacing given: keep it within {widest.formula}.")
    used: dict[tuple[str, int], list[float]] = {}
    for bottle, area, shares in needs:
        name, pair = bottle.combination, site.pairs[bottle.band.member]
        taken = zip(provided, suspension(name), _in_ties(site, bottle, strength.value), strict=True)
        free = [max(have - hanging - tied, 0.0) for have, hanging, tied in taken]
        used[name, bottle.band.member] = [
            max(area - free[1 - way] * shares[1 - way], 0.0) / max(shares[way], 1e-9) for way in (0, 1)
        ]
        across = free[0] * shares[0] + free[1] * shares[1]
        rule = Rule(
            area, bottle.worst.tension.clause, f"{bottle.describe()}: {num(area)} mm²/m at {num(strength.value)} MPa"
        )
        text = (
            f"across the strut the mesh gives {num(free[0])} mm²/m × {shares[0]:.3f} + {num(free[1])} mm²/m × "
            f"{shares[1]:.3f} = {num(across)} mm²/m"
        )
        if lacking := [item for node in bottle.band.nodes for item in node.lacking]:
            why = give(lacking).adding(f"For the widths that the strut needs, {rule.formula}.")
            checks.append(unchecked("mesh", pair, name, "mm²/m", why, Part.BURSTING()))
        else:
            checks.append(mesh_record(rule, across, Part.BURSTING(), text, pair, name))
    return mesh, [*checks, *mesh_bending_checks(site, mesh, strength, used)]


def _value(rule: Rule) -> float:
    return rule.value


class _TieBand(NamedTuple):
    """The mesh that a tie is made of: its direction, where it lies, and how much of it the tie uses, mm²/m."""

    member: int
    way: int
    shape: Polygon
    used: float


def _tie_bands(site: Site, solution: SolvedTruss, strength: float) -> list[_TieBand]:
    bands = []
    for member in site.truss.detailed:
        way, force = mesh_direction(site, member), site.forces(solution)[member]
        if site.truss.options[member].from_mesh and way is not None and force > 0:
            width = mesh_band(site, member)
            bands.append(
                _TieBand(
                    member,
                    way,
                    site.lines[member].buffer(width / 2, cap_style="flat"),
                    1e6 * force / (strength * width),
                )
            )
    return bands


def _in_ties(site: Site, bottle: Bottle, strength: float) -> list[float]:
    """The mesh in each direction, mm²/m, that ties across a strut have used already."""
    bands = _tie_bands(site, bottle.band.nodes[0].solution, strength)
    crossing = [band for band in bands if band.shape.intersects(bottle.band.polygon)]
    return [
        max(
            (
                sum(o.used for o in crossing if o.way == way and o.shape.intersection(band.shape).area > 1)
                for band in crossing
            ),
            default=0.0,
        )
        for way in (0, 1)
    ]


def _pick(site: Site, area: float, widest: float) -> tuple[float, float, float]:
    """The lightest bars on both faces that give an area: their area, their spacing and their diameter."""
    spacings = [
        float(spacing) for spacing in (_US_SPACINGS if site.inches else _SPACINGS) if spacing <= widest + 1e-6
    ] or [widest]
    options = [(2000 * size.area / spacing, spacing, size) for size in site.bar_sizes for spacing in spacings]
    enough = [option for option in options if option[0] >= area * (1 - 1e-9)]
    # Close bars cost more to fix, so a wider spacing is worth a little more steel.
    provided, spacing, size = min(enough, key=lambda o: o[0] + 30_000 / o[1]) if enough else max(options)
    return min(provided, 100_000), spacing, size.diameter
