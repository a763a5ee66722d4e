"""Ties: the steel that they need, the bars and anchorages that are given or chosen, and their checks."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import shapely

from .._base.bars import Bars
from .._base.boundary import SLACK, along, left
from .._base.materials import AnchorPlate
from .._base.record import ROUNDING, Check, Remedy
from .._base.text import num, point_text
from .._reinforcement.records import Tie, TieEnd
from .anchor_plates import anchorage_remedy, plate_checks, plate_position
from .anchorage import LARGEST_LINK, Anchored, Anchoring
from .bar_sizes import bar_size_checks
from .fit import fit_check, misfit, obstacle
from .layers import Layers, candidates, lay, layers_check
from .parts import Part
from .records import give, unchecked
from .runs import Run
from .service import service_checks
from .state import State
from .tie_ends import End, ends_of, good_bond
from .tie_widths import is_smeared, room_for

_MORE_STEEL = (1.0, 1.25, 1.6, 2.0, 3.0)  # tried in turn where bars cannot be anchored or crack too widely
_NEAR_FACE = 300.0  # mm; bars that end further than this from a face are not chosen to be links
_ONE_LAYER, _WIDEST_STEP = 100.0, 250.0  # mm: the band that one layer of chosen bars serves, and each further one
_BENDING = 1.1  # how much dearer an end is if it is not straight


@dataclass(frozen=True)
class _Trial:
    """One set of bars with its anchorages."""

    layers: Layers
    anchored: list[Anchored]
    service: list[Check]

    @property
    def utilisation(self) -> float:
        service = (check.utilisation or 0.0 for check in self.service)
        return max([self.layers.excess / SLACK, *(end.utilisation for end in self.anchored), *service])


def strength_checks(run: Run) -> Iterator[Check]:
    """The area that each member needs under each ultimate combination, against the area that it has."""
    site, strength = run.site, run.site.strength(run.members[0])
    for solution in site.ultimate:
        forces = site.forces(solution)
        for member in run.members:
            force, pair = forces[member], site.pairs[member]
            if force <= solution.negligible:
                continue
            if strength is None or run.bars is None:
                why = give(["steel"]).adding(f"It carries {num(force)} kN.")
                yield unchecked("tie", pair, solution.name, "mm²", why)
                continue
            area, chosen = run.area(run.bars), not (run.given("bars") or run.given("area"))
            required = 1000 * force / strength.value
            formula = (
                f"{strength.formula}; As = {num(force)} kN / {num(strength.value)} MPa = {num(required)} mm²; "
                f"{num(area)} mm²{'' if run.given('area') else f' ({run.bars})'} is {'chosen' if chosen else 'given'}"
            )
            if force != solution.values[member]:
                more = site.dropped[solution.name].ties[member]
                formula += (
                    f". Of that force, {num(more.value)} kN is for {num(more.moment)} kN·m that lumping the "
                    f"distributed load drops at {point_text(more.at)}"
                )
            yield Check("tie", pair, solution.name, strength.clause, required, area, "mm²", formula, "", chosen)


def lightest_bars(run: Run) -> Bars | None:
    """The given bars, or the cheapest set of enough area, with no regard to their room."""
    area = run.given("area") or run.required
    return run.bars or (None if area is None else candidates(run.site, area, least=4)[0][1])


def choose_bars(run: Run, states: Sequence[State], runs: Mapping[int, Run]) -> _Trial | None:
    """Settle a tie's bars: the cheapest that fit, anchor and hold their cracks, or else those that come nearest."""
    site, area = run.site, run.given("area") or run.required
    if site.thickness is None or (run.bars is None and area is None):
        run.bars = lightest_bars(run)
        return None
    ends = ends_of(run, states, runs)
    if run.bars:
        return _trial(run, lay(run, site.thickness, run.bars, run.width), ends, states)
    width = run.width or 0.0
    room = width if run.given("width") else max(width, room_for(run))
    least = 2 * max(math.ceil((width - 2 * site.cover - _ONE_LAYER) / _WIDEST_STEP) + 1, 1)
    best: tuple[tuple[float, float], _Trial] | None = None
    for more in _MORE_STEEL[: 1 if run.given("area") else None]:
        for cost, bars in candidates(site, (area or 0.0) * more, paired=is_smeared(run), least=least):
            if best and best[0] <= (1.0, cost):
                break
            layers = lay(run, site.thickness, bars, width)
            if layers.compact > width:
                layers = lay(run, site.thickness, bars, min(layers.compact, room))
            if best and layers.excess / SLACK > best[0][0]:
                continue
            trial = _trial(run, layers, ends, states)
            cost *= _BENDING ** sum(end.kind in ("bend", "hook", "loop") for end in trial.anchored)
            # More steel is worth having only if it makes the tie pass.
            passes = trial.utilisation <= 1 + ROUNDING
            score = (1.0, cost) if passes else (round(trial.utilisation * more**2, 6) + 1e-6, cost)
            if best is None or score < best[0]:
                best = score, trial
        if best and best[0][0] <= 1:
            break
    assert best is not None
    run.bars = best[1].layers.bars
    if best[1].layers.width > width + 1e-6:
        run.width = best[1].layers.width
        for state in states:
            state.resize(run)
        return None
    return best[1]


def _trial(run: Run, layers: Layers, ends: Sequence[End], states: Sequence[State]) -> _Trial:
    return _Trial(
        layers, [_anchored(end, layers, states) for end in ends], list(service_checks(run, layers.bars, layers))
    )


def _anchored(end: End, layers: Layers | None, states: Sequence[State]) -> Anchored:
    """The anchorage that was given at an end, or the simplest that holds, or else the one that comes nearest."""
    run, site = end.run, end.run.site
    given = run.anchorage_at(end.node)
    if end.leaves and (given is None or (site.cuts[end.node].face and not isinstance(given, AnchorPlate))):
        return Anchored("cut", [])
    anchoring = None
    if layers and site.boundary and site.extended and site.concrete and site.thickness:
        bond = good_bond(site, site.boundary, run, layers)
        anchoring = Anchoring(end, layers, site.extended, site.concrete, site.thickness, bond)
    if isinstance(given, AnchorPlate):
        return Anchored(
            "plate", plate_checks(end, given, layers, states) + (anchoring.inner_checks() if anchoring else [])
        )
    if anchoring is None or end.lacking:
        lacking = [
            *end.lacking,
            *site.lacks("outline", "thickness", "concrete"),
            *([] if run.bars or layers else ["steel"]),
        ]
        why, place = give(lacking), Part.END(at=site.names[end.node])
        if anchoring and end.pulls and (needed := anchoring.needed(max(end.pulls, key=lambda p: p.force), "straight")):
            why = why.adding(f"Straight bars would need {num(needed.value)} mm.")
        return Anchored(given or "", [unchecked("anchorage", run.element, None, "mm", why, place)])
    if given:
        return anchoring.by("round" if given == "bend" and end.turn else given)
    if site.code.large_bar_links(anchoring.diameter, 1, 1):
        return anchoring.by("straight")
    as_link = end.smeared and end.chord and anchoring.diameter <= LARGEST_LINK and min(anchoring.reaches) <= _NEAR_FACE
    kinds = ["link"] * as_link + ["straight"] + ["round"] * bool(end.turn) + ["bend", "hook", "loop"]
    trials = []
    for kind in kinds:
        trials.append(anchoring.by(kind))
        if trials[-1].utilisation <= 1 + ROUNDING:
            return trials[-1]
    return min(trials, key=lambda trial: round(trial.utilisation, 6))


def detail_tie(
    run: Run, trial: _Trial | None, states: Sequence[State], runs: Mapping[int, Run]
) -> tuple[Tie, list[Check]]:
    """A tie of a 2D model with its bars settled, and all of its checks. A `trial` that still holds saves the work."""
    site, checks = run.site, list(strength_checks(run))
    layers = lay(run, site.thickness, run.bars, run.width) if run.bars and site.thickness else None
    ends = ends_of(run, states, runs)
    anchored = trial.anchored if trial else [_anchored(end, layers, states) for end in ends]
    if layers:
        checks.append(layers_check(site, run, layers))
        checks += bar_size_checks(run, layers, [(end, way.kind) for end, way in zip(ends, anchored, strict=True)])
    else:
        lacking = site.lacks("thickness") + ([] if run.bars else ["steel"])
        checks.append(unchecked("bars", run.element, None, "mm", give(lacking), Part.LAYERS()))
    if site.boundary:
        checks.append(_fit(run))
    details = []
    for end, way in zip(ends, anchored, strict=True):
        given = run.anchorage_at(end.node)
        for check in way.checks:
            if check.status == "fail" and way.kind != "plate":
                remedy = anchorage_remedy(end, states)
                check = replace(check, formula=f"{check.formula}. {remedy}", remedy=check.remedy or remedy)
            checks.append(replace(check, chosen=given is None and check.status != "unchecked"))
        plate = plate_position(end, given, states) if isinstance(given, AnchorPlate) else None
        details.append(
            TieEnd(site.names[end.node], way.kind, given is None, way.trace(), plate, way.mandrel, way.towards)
        )
    checks += trial.service if trial else service_checks(run, run.bars, layers)
    return tie_of(run, layers.offsets if layers else (0.0,), tuple(details)), checks


def tie_of(run: Run, layers: tuple[float, ...], ends: tuple[TieEnd, ...]) -> Tie:
    """A tie as a design reports it."""
    names = tuple(run.site.names[node] for node in run.nodes)
    area, bars = (run.area(run.bars), str(run.bars)) if run.bars else (None, None)
    first, last = (tuple(run.site.truss.points[run.nodes[k]].tolist()) for k in (0, -1))
    chosen, from_mesh = not run.given("bars"), run.given("from_mesh")
    return Tie(names, run.required, area, bars, chosen, run.width, layers, ends, (first, last), from_mesh)


def _fit(run: Run) -> Check:
    site, remedy = run.site, Remedy("move", "move its nodes, or make it narrower")
    line = shapely.linestrings([site.points[node] for node in run.nodes])
    if run.width is None or not site.contains(line, stubs=False):
        return fit_check(site, line, Part.TIE(), run.element, None, remedy)
    axis = min((site.axes[member] for member in run.members), key=site.tie_room)
    excess = (run.width - site.tie_room(axis)) / 2
    if excess <= SLACK:
        return fit_check(site, line, Part.TIE(), run.element, None, remedy)
    sides = [(axis.start, -1), (axis.end, -1), (axis.end, 1), (axis.start, 1)]
    band = shapely.polygons([along(point, left(axis.direction), side * run.width / 2) for point, side in sides])
    return misfit(Part.TIE(), run.element, None, excess, obstacle(site, band), remedy)
