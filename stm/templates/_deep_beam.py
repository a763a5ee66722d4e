"""Deep beams under point loads and line loads, on one span or two."""

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

from .._base.bars import parse_bars
from .._base.errors import ModelError
from .._base.rounding import round_up
from .._base.values import choice, flag
from .._layout.combine import stirrup_share
from .._layout.existing import STIRRUP_SPAN
from .._model.model import Model
from .._model.parts import Plate, PlateLike
from ._given import Cases, DesignBasis, Loads, cases_of, depth_of, in_range, length, tie_steel
from ._sizing import Size, fixed, sized

_SLENDERNESS = (0.25, 2.6)  # a/d
_NOMINAL_DEPTH = 0.9  # of the height, for the range where no effective depth is given


def deep_beam(
    *,
    span: float,
    height: float,
    thickness: float,
    load: Loads | None = None,
    shear_span: float | None = None,
    load_at: float | None = None,
    line_load: Loads | None = None,
    hung: bool = False,
    spans: int = 1,
    support_plate: PlateLike | None = None,
    load_plate: PlateLike | None = None,
    effective_depth: float | None = None,
    overhang: float | None = None,
    area: float | None = None,
    bars: str | None = None,
    layout: str | None = None,
    **settings: Any,
) -> Model:
    """A deep beam on supports A and B, with its loads at C and D. The left end of the concrete is at x = 0.

    Args:
        span: between the supports' axes.
        height: of the beam.
        thickness: of the beam.
        load: a point load, at mid-span unless `shear_span` or `load_at` is given. a/d may be from 0.25 to 2.6.
        shear_span: put the load once at this distance from each support.
        load_at: put it at this distance from the left support.
        line_load: kN/m between the supports' axes, in place of `load`. The span may be up to five heights.
        hung: the line load hangs from the soffit.
        spans: 2 for two equal continuous spans, with a middle support M and the load on each.
        support_plate: by default, what the reaction needs. A middle support's is about 2.4 times as long.
        load_plate: by default, what the load needs.
        effective_depth: from the top to the main tie; by default, what the tie's nodes need.
        overhang: beyond the supports' axes; by default, what the anchorage needs.
        area: of the main tie, mm².
        bars: of the main tie.
        layout: for point loads on one span, "direct" or "truss"; by default the two combined by a/z.
        **settings: the arguments of `Model`.

    Returns:
        A model with its outline, truss, supports and loads, ready for `check`.

    Examples:
        >>> beam = stm.templates.deep_beam(span=4000, height=2000, thickness=300, load=1200, load_at=1000)
        >>> round(stm.solve(beam).reactions["A"][1])  # 1200 kN × 3/4
        900
    """
    basis = DesignBasis("Deep beam", "deep-beam", thickness, settings)
    span, height = length(span, "span"), length(height, "height")
    if (load is None) == (line_load is None):
        raise ModelError("The deep beam needs one kind of load: give load or line_load, and add others to the model.")
    if isinstance(spans, bool) or spans not in (1, 2):
        raise ModelError(f"spans is {spans!r}, and the template takes 1 or 2: build a longer beam yourself.")
    if layout is not None:
        choice(layout, "layout", ("direct", "truss"))
    depth = _NOMINAL_DEPTH * height if effective_depth is None else depth_of(effective_depth, height)
    cases = cases_of(load, "load") if line_load is None else cases_of(line_load, "line_load")
    unused: dict[str, Any] = {"hung": flag(hung, "hung") or None} if line_load is None else {"load_plate": load_plate}
    if line_load is not None or spans == 2:
        unused |= {"shear_span": shear_span, "load_at": load_at, "layout": None if layout == "direct" else layout}
    for key, value in unused.items():
        if value is not None:
            raise ModelError(f"{key} does not apply to this kind of load or to {spans} span(s): leave it out.")
    if line_load is None:
        total, stations = basis.factored(cases), _stations(span, depth, shear_span, load_at, spans)
    else:
        total, stations = basis.factored(cases) * (span / 1000), []
        in_range(span / height, "span / height", 0.1, 5, unit="")
    if len(stations) == 1:
        reaction = total * (max(stations[0], span - stations[0]) / span)
    else:
        reaction = total if stations else total / 2
    support = basis.plate(support_plate, "the support", reaction, 0.08 * span)
    plate = basis.plate(load_plate, "the load", total, 0.1 * span) if stations else Plate(5.0)
    in_range(support.length, "The support plate", 5, span / spans, "shorten it, or thicken the beam")
    if len(stations) == 2:
        in_range(stations[0], "shear_span", 0, (span - plate.length) / 2, "keep the two load plates apart")
    beam = _DeepBeam(basis, span, height, cases, stations, hung, support, plate, tie_steel(area, bars), layout)
    low, top = _chords(basis, height, depth)
    low = low if effective_depth is None else fixed(height - depth)
    return beam.sized(spans, {"low": low, "top": top, "overhang": beam.overhang(overhang, reaction)})


def _chords(basis: DesignBasis, height: float, depth: float) -> tuple[Size, Size]:
    """How far the tie may lie from the soffit, and the top nodes from the top."""
    most = max(min(0.3 * height, 0.45 * depth), 5.0)
    low = top = 0.08 * height
    if basis.concrete:
        low = min(round_up(basis.cover + 20), 0.2 * height)
        # Wherever steel reaches the top nodes, they lie below the cover.
        top = max(round_up(0.02 * height), min(round_up(basis.cover + 10), most))
    return Size(low, 0.2 * height, "ABMEG"), Size(top, most, "CDFHJK", "FH")


def _stations(span: float, depth: float, shear_span: float | None, load_at: float | None, spans: int) -> list[float]:
    """Where the point loads are, from the left support."""
    if shear_span is not None and load_at is not None:
        raise ModelError("The deep beam has both shear_span and load_at: give one of them.")
    if shear_span is not None:
        stations, distances = [length(shear_span, "shear_span"), span - shear_span], [shear_span]
    else:
        at = span / 2 if load_at is None else length(load_at, "load_at")
        stations, distances = [at], [at, span - at]
    low, high = _SLENDERNESS if spans == 1 else (_SLENDERNESS[0], 1.8)  # two spans have direct struts only
    for distance in distances:
        in_range(distance / depth, "a/d, the shear span over the effective depth,", low, high, unit="")
    return stations


def elastic_lever_arm(span: float, height: float) -> float:
    """The lever arm of a simple deep beam under a uniform load: a taller wall does not use its height."""
    return min(0.6 * span, 0.2 * (span + 2 * height))


@dataclass
class _DeepBeam:
    basis: DesignBasis
    span: float
    height: float
    cases: Cases
    stations: list[float]
    hung: bool
    support: Plate
    plate: Plate
    tie: dict[str, Any]
    layout: str | None

    def overhang(self, given: float | None, reaction: float) -> Size:
        """The concrete beyond the end supports' axes: as given, or from about what straight bars need."""
        basis, bearing, bars = self.basis, self.support.length, self.tie["bars"]
        least = max([bearing / 2, *(self.plate.length / 2 - min(at, self.span - at) for at in self.stations)])
        if given is not None:
            return fixed(in_range(given, "overhang", least, 10 * self.span, "give the plates room"))
        pressure = 1000 * reaction / (bearing * basis.thickness)
        needed = basis.straight_length(parse_bars(bars).diameter if bars else 20.0, pressure) - bearing / 2
        start = round_up(max(least, needed) + basis.cover, 10)
        return Size(start, max(3 * start, 1500), ends="AB")

    def sized(self, spans: int, sizes: dict[str, Size]) -> Model:
        """The model of the truss that suits its spans and its load, at about the least sizes that pass."""
        if spans == 2:
            patterned = ["Both spans carry the variable load: a pattern on one span needs a model of its own."]
            return sized(self.continuous, sizes, patterned if "Q" in self.cases else [])
        if not self.stations:
            return sized(self.under_line, sizes)
        tall = (
            "The wall is taller than its span, so uncracked concrete would use a smaller lever arm than this truss: "
            "expect wide cracks in service, or lower the top nodes."
        )
        # The two simple layouts get the same sizes, so that they can be compared and combined.
        simple = sorted(("direct", "truss"), key=lambda kind: kind != self.layout) if self.layout else []
        others = [replace(self, layout=kind).under_points for kind in simple]
        return sized(self.under_points, sizes, [tall] if self.height > 1.2 * self.span else [], others=others)

    def _on_supports(self, names: str, low: float, overhang: float, middle: float = 1.0) -> Model:
        model = self.basis.rectangle(0, 2 * overhang + (len(names) - 1) * self.span, self.height)
        for count, name in enumerate(names):
            model.add_node(name, overhang + count * self.span, low)
            longer = self.support._replace(length=round_up(self.support.length * middle))
            model.add_support(name, "y" if count else "xy", plate=longer if name == "M" else self.support)
        return model

    def _top_node(self, model: Model, name: str, x: float, y: float, highest: float | None = None) -> None:
        highest = highest or self.height
        model.add_node(name, x, y, move={"y": (min(y, highest / 2), highest)})

    def _line(self, model: Model, start: float, end: float, nodes: str) -> None:
        level = 0.0 if self.hung else self.height
        for case, value in self.cases.items():
            model.add_line_load((start, level), (end, level), fy=-value, case=case, nodes=list(nodes))

    def _point(self, model: Model, name: str) -> None:
        for case, value in self.cases.items():
            model.add_load(name, fy=-value, plate=self.plate, case=case)

    def under_line(self, low: float, top: float, overhang: float) -> Model:
        """Each half of the load goes down at a quarter point."""
        model = self._on_supports("AB", low, overhang)
        highest = min(low + elastic_lever_arm(self.span, self.height), self.height)
        for name, part in (("C", 0.25), ("D", 0.75)):
            self._top_node(model, name, overhang + part * self.span, min(highest, self.height - top), highest)
        for pair in pairwise("ACDB"):
            model.add_member(*pair, kind="strut")
        model.add_member("A", "B", width=2 * low, **self.tie)
        self._line(model, overhang, overhang + self.span, "CD")
        return model

    def under_points(self, low: float, top: float, overhang: float) -> Model:
        """On each side a direct strut, or a truss with one hanger half way, or both."""
        model, level = self._on_supports("AB", low, overhang), self.height - top
        loaded = "CD"[: len(self.stations)]
        for name, station in zip(loaded, self.stations, strict=True):
            self._top_node(model, name, overhang + station, level)
            self._point(model, name)
        if len(loaded) == 2:
            model.add_member("C", "D", kind="strut")
        sides = [("A", "C", "E", "F", self.stations[0]), ("B", loaded[-1], "G", "H", self.span - self.stations[-1])]
        if self.layout is None:
            # One part for each range of shares in which the two sides keep their kind of layout.
            needs = [stirrup_share(side[-1], level - low) for side in sides]
            smaller, larger = sorted(needs)
            three = abs(sides[0][-1] - sides[1][-1]) > 1e-6
            model.shares = [1 - larger, larger - smaller, smaller] if three else [1 - larger, larger]
        for support, load, foot, head, distance in sides:
            direct, truss = None, None
            if self.layout is None:
                if not three:
                    direct, truss = [1], [2]
                else:
                    direct, truss = ([1], [2, 3]) if distance > self.span / 2 else ([1, 2], [3])
            if self.layout != "truss":
                model.add_member(support, load, kind="strut", parts=direct)
            if self.layout != "direct":
                x = (model.position(support)[0] + model.position(load)[0]) / 2
                model.add_node(foot, x, low)
                self._top_node(model, head, x, level)
                for pair in ((support, head), (head, load), (foot, load)):
                    model.add_member(*pair, kind="strut", parts=truss)
                clear = distance - max(self.support.length, self.plate.length)
                width = STIRRUP_SPAN * clear if clear > 200 else None
                model.add_member(foot, head, kind="tie", parts=truss, width=width)
        # One member, which the hangers' feet divide, so that its steel can be changed in one call.
        model.add_member("A", "B", width=2 * low, **self.tie)
        return model

    def continuous(self, low: float, top: float, overhang: float) -> Model:
        """Two spans, whose reactions are those of an elastic beam that deforms in shear as well."""
        span, lever = self.span, min(self.height - top - low, elastic_lever_arm(self.span, self.height))
        shear = 0.24 * (self.height / span) ** 2  # EI/(GA·L²), with ν = 0.2 and a shear area of 5/6
        share = ((5 / 48 if self.stations else 1 / 8) + shear / 2) / (1 / 3 + shear)
        if self.stations:
            lever = self.height - top - low
        model, middle = self._on_supports("AMB", low, overhang, 4 * (1 - share)), overhang + span
        for pair in pairwise("AMB"):
            model.add_member(*pair, width=2 * low, **self.tie)
        for way, end, outer, inner in ((-1, "A", "J", "C"), (1, "B", "K", "D")):
            if self.stations:
                model.add_node(inner, middle + way * span / 2, low + lever)
                self._point(model, inner)
                path = [end, inner, "M"]
            else:
                edges = middle + way * span, middle + way * span * (1 - share), middle
                for name, strip in zip((outer, inner), pairwise(edges), strict=True):
                    model.add_node(name, sum(strip) / 2, low + lever)
                    self._line(model, min(strip), max(strip), name)
                path = [end, outer, inner, "M"]
            for pair in pairwise(path):
                model.add_member(*pair, kind="strut")
        by_case: dict[Any, float] = {case: value * (0.5 - share) * span / lever for case, value in self.cases.items()}
        model.add_member("C", "D", kind="tie", force=by_case.get(None, by_case) if self.stations else None)
        return model
