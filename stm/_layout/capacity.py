"""The load that an existing design can carry: a lower bound, from the best layout that its steel allows."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .._analysis.linear import Equilibrium
from .._analysis.loading import Loading
from .._analysis.solve import solutions
from .._analysis.superposition import memberships
from .._analysis.truss import Floats, Truss
from .._base.display import Printed
from .._base.errors import ModelError
from .._base.notice import Notice, notices
from .._base.record import UNBOUNDED, Check
from .._base.text import Page, listed, num, stacked
from .._base.values import choice, instance, sequence
from .._base.verdict import worst
from .._design.check import check
from .._design.checks.records import counted_as
from .._design.result import Design
from .._model.model import Model
from .._model.notes import annotate
from .existing import with_existing_steel
from .search import Point, Search
from .trials import Trials, with_carriers_fixed

KINDS = (
    *("tie", "suspension", "bars", "strut", "bottle", "mesh", "links", "node", "bearing"),
    *("anchorage", "mandrel", "fit", "angle", "stress", "crack"),
    *("bursting", "splitting", "cover", "distributed", "friction", "member", "corbel", "free-body"),
)

_BRINGS = {"tie": ("suspension", "distributed"), "mesh": ("bursting",), "bearing": ("splitting",), "bars": ("cover",)}
_STEADY = ("fit", "bars", "cover", "angle")  # the load does not move these
_LEAST = 1e-4  # of the given loads; a design that cannot carry this much carries nothing


@dataclass(frozen=True, eq=False, repr=False)
class Capacity(Printed):
    """What `capacity` returns.

    Attributes:
        factor: on all point and line loads. Self-weight stays as it is.
        governing: the check that stops the load from rising.
        design: of the model at that load. With a factor of zero, it is at the given load and fails.
        kinds: of check that were counted.
        warnings: doubts, and what was assumed.
    """

    factor: float
    governing: Check
    design: Design
    kinds: tuple[str, ...]
    warnings: tuple[Notice, ...]

    @property
    def model(self) -> Model:
        """The model with its loads multiplied by `factor`, and its free nodes, shares and redundants at their best."""
        return self.design.model

    def to_dict(self) -> dict[str, Any]:
        """Everything, fit for JSON, in the model's `units`."""
        units = self.design._truss.settings.units
        return {
            "factor": self.factor,
            "governing": self.governing.to_dict(units=units),
            "kinds": list(self.kinds),
            "warnings": [units.restate(warning) for warning in self.warnings],
            "design": self.design.to_dict(),
        }

    def __repr__(self) -> str:
        return f"<Capacity: {num(self.factor)} times the loads, governed by {self.governing.title}>"

    def _page(self) -> Page:
        settings = self.design._truss.settings
        lines = [
            f"{settings.name or 'Model'}: capacity {num(self.factor)} times the loads",
            f"Governing: {self.governing.title}. {self.governing.formula} [{self.governing.clause}]",
            f"Checks counted: {', '.join(self.kinds)}",
            *(f"Warning: {warning}" for warning in self.warnings),
        ]
        return Page([stacked(map(settings.units.restate, lines)), *self.design.solution._tables(" at that load")])


def capacity(model: Model, *, kinds: Iterable[str] | None = None, without: Iterable[str] = ()) -> Capacity:
    """The highest factor on a model's loads at which it passes, with free nodes, shares and redundants at their best.

    No steel is chosen. A mesh or splitting bars that are not given are absent, and bars with no anchorage given end
    straight. Stirrups that have no steel of their own take the mesh's, which then does not count against bursting too.

    Args:
        model: with the steel of its main ties given.
        kinds: of check that count, such as ("tie", "strut", "node", "bearing"); by default all. "tie" brings
            "suspension" and "distributed" with it, "mesh" brings "bursting", "bearing" "splitting", and "bars" "cover".
        without: kinds to leave out of those, each alone: "mesh" is then the least mesh, and bursting still counts.

    Returns:
        The factor, the check that governs it, and the design at that load.

    Raises:
        ModelError: if a main tie has no steel, or if a check that counts lacks data.

    Examples:
        The tie yields at 2300 mm² × 434.8 MPa = 1000 kN, and carries half of the load × 2000 / 1500.

        >>> model = stm.Model(steel=stm.Steel(fyk=500))
        >>> for name, x, y in (("A", 0, 0), ("B", 4000, 0), ("C", 2000, 1500)):
        ...     model.add_node(name, x, y)
        >>> model.add_member("A", "B", area=2300)
        >>> model.add_member("A", "C")
        >>> model.add_member("C", "B")
        >>> model.add_support("A", "xy")
        >>> model.add_support("B", "y")
        >>> model.add_load("C", fy=-1000)
        >>> round(stm.capacity(model, kinds=["tie"]).factor, 2)
        1.5
    """
    listing, excluded = _kinds(KINDS if kinds is None else kinds, "kinds"), _kinds(without, "without")
    start, idle, assumed = with_existing_steel(with_carriers_fixed(instance(model, "The model", Model, "an stm.Model")))
    notes, first = [*notices("assumption", assumed)], check(start)
    present = {counted_as(c) for c in first.checks} | {"bursting"}
    present |= {"suspension"} if start.line_loads else set()
    present |= {"distributed"} if start.line_loads or start.self_weight else set()
    listing += [brought for kind in listing for brought in _BRINGS.get(kind, ()) if brought in present]
    counted = tuple(dict.fromkeys(kind for kind in listing if kind not in excluded))
    # The free body is unchecked only for want of what other checks lack too, or at a load that is too high.
    for gap in (c for c in first.checks if c.status == "unchecked" and c.kind != "free-body"):
        if gap.kind == "combination" or counted_as(gap) in counted:
            other = f" Or {_leave_out(gap)}" * (gap.kind != "combination")
            raise ModelError(f"The capacity cannot be found while {gap.title} is unchecked. {gap.formula}{other}")
    if not any(counted_as(c) in counted and c.kind not in _STEADY and c.demand is not None for c in first.checks):
        raise ModelError(f"No check of kind {listed(counted) or 'none'} limits this model's load: count more kinds.")
    count = len(start.shares)
    usable = [part for part in range(count) if part not in idle]
    # A part brings in its own checks as soon as it carries anything, so each is first tried alone. Together, they start
    # with shares in proportion to what they carried so.
    results = [_Search(start, {part: 1.0}, counted).best() for part in usable]
    if len(usable) > 1:
        least = 0.05 * max(factor for factor, _ in results) or 1.0
        weights = {part: max(factor, least) for part, (factor, _) in zip(usable, results, strict=True)}
        results.append(_Search(start, weights, counted).best())
    factor, design = max(results, key=lambda result: result[0])
    design = design if factor else first
    governing = _governing(design, counted)
    assert governing is not None
    if not factor:
        notes.append(Notice(f"{governing.title} fails at any load. Give what it lacks, or {_leave_out(governing)}"))
    notes += _not_counted(design, counted, "this load" if factor else "the given load")
    notes += [note for note in design._notes if note.kind == "caution"]
    return Capacity(factor, governing, design, counted, notices("result", notes))


def _kinds(given: Iterable[str], what: str) -> list[str]:
    items = [given] if isinstance(given, str) else sorted(given) if isinstance(given, (set, frozenset)) else given
    return [choice(kind, "A kind of check", KINDS) for kind in sequence(items, what, "a list of kinds")]


def _leave_out(check: Check) -> str:
    return f"leave that kind of check out, and no other, with without={counted_as(check)!r}."


def _not_counted(design: Design, kinds: tuple[str, ...], load: str) -> list[Notice]:
    """A warning that names every kind of check which was left out and does not pass, with its worst record."""
    ignored: dict[str, list[Check]] = {}
    for record in design.checks:
        if record.status != "pass" and counted_as(record) not in kinds:
            ignored.setdefault(counted_as(record), []).append(record)
    words = [
        f"{kind} ({failed.title} fails)" if (failed := worst(records)) else f"{kind} (unchecked)"
        for kind, records in sorted(ignored.items())
    ]
    return [Notice(f"Checks that were not counted do not pass at {load}: {', '.join(words)}.")] if words else []


def _governing(design: Design, kinds: tuple[str, ...]) -> Check | None:
    """The worst check that counts. One that the load does not move governs only if it fails."""
    counted = [c for c in design.checks if counted_as(c) in kinds or c.cause == "against-kind"]
    moving = (c for c in counted if (c.combination is not None and c.kind != "angle") or c.status == "fail")
    return worst(moving) or worst(counted)


class _Search:
    """The variables are the nodes' moves, the shares of all usable parts but one, the redundants, and ln(factor)."""

    def __init__(self, model: Model, weights: Mapping[int, float], kinds: tuple[str, ...]) -> None:
        self.parts, self.kinds = list(weights), kinds
        model = model.copy()
        model.shares = [weights.get(part, 0.0) / sum(weights.values()) for part in range(len(model.shares))]
        self.trials = trials = Trials(model)
        self.redundants = _redundants(trials.truss)
        self.sizes = np.cumsum([trials.freedom.count, len(weights) - 1, len(self.redundants)])
        self.search = Search(self._evaluate, self._residual)

    def _truss(self, z: Floats) -> Truss:
        moves, shares, forces, (growth,) = np.split(z, self.sizes)
        truss, factor = self.trials.at(moves), math.exp(min(growth, 14.0))
        settings = replace(truss.settings, line_loads=_times(truss.settings.line_loads, factor))
        if len(self.parts) > 1:
            values = np.array(settings.shares)
            values[self.parts[1:]] += shares / 2
            values[self.parts[0]] -= shares.sum() / 2
            settings = replace(settings, shares=tuple(values.tolist()))
        node_options = {node: replace(its, loads=_times(its.loads, factor)) for node, its in truss.node_options.items()}
        options = list(truss.options)
        by_member: dict[int, dict[Any, float]] = {}
        for ((member, case), start), change in zip(self.redundants.items(), forces.tolist(), strict=True):
            by_member.setdefault(member, {})[case] = (start + change * self.trials.load / 4) * factor
        for member, by_case in by_member.items():
            options[member] = replace(options[member], force=by_case.get(None, by_case))
        for member in truss.detailed:
            if (force := options[member].force) and member not in by_member:
                scaled = {c: f * factor for c, f in force.items()} if isinstance(force, Mapping) else force * factor
                options[member] = replace(options[member], force=scaled)
        return replace(truss, settings=settings, node_options=node_options, options=options)

    def _residual(self, z: Floats) -> Floats | None:
        try:
            truss = self._truss(z)
            return self.trials.residual(truss, self.trials.solve(truss)[1] / math.exp(z[-1]))
        except ModelError:
            return None

    def _evaluate(self, z: Floats) -> Point | None:
        trials = self.trials
        try:
            truss = self._truss(z)
            solved, _ = trials.solve(truss)
            margins = trials.limits(truss) | trials.checks(solved, self.kinds)
            margins |= trials.angles(solved) if "angle" in self.kinds else {}
        except ModelError:
            return None
        if len(self.parts) > 1:
            margins |= {("limit", "share", part): truss.settings.shares[part] - 1e-3 for part in self.parts}
        return Point(-float(z[-1]), margins)

    def best(self) -> tuple[float, Design]:
        """The highest factor that passes the full check, with its design."""
        start = np.zeros(self.sizes[-1] + 1)
        for _ in range(2):
            point = self.search.at(start)
            steady = ("limit", "room", "clear", *_STEADY)
            loaded = [m for key, m in point.margins.items() if key[0] not in steady and key[1]] if point else []
            start[-1] += max(min(min(loaded, default=0.0), 5.0), -5.0)
        if len(start) == 1 or self.search.at(start) is None:
            return self._scaled(start)
        path = self.search.minimise(start, 30, tolerance=2e-4).path
        results = []
        for z in [z for z in path[::-1] if self._within_limits(z, start)][:: max(len(path) // 3, 1)]:
            results.append(self._scaled(z))
            if results[-1][0] > 0.995 * math.exp(z[-1]):
                break
        return max(results, key=lambda result: result[0])

    def _within_limits(self, z: Floats, start: Floats) -> bool:
        point, origin = self.search.at(z), self.search.at(start)
        if point is None or origin is None:
            return False
        limits = (key for key in point.margins if key[0] == "limit")
        return all(point.margins[key] >= min(origin.margins.get(key, 0.0), 0.0) - 1e-5 for key in limits)

    def _scaled(self, z: Floats) -> tuple[float, Design]:
        """With all else fixed, the highest factor at which the full check passes."""
        low: tuple[float, Design] | None = None
        factor, high, design = math.exp(z[-1]), math.inf, None
        for _ in range(40):
            model = self._truss(np.append(z[:-1], math.log(factor))).model()
            annotate(model.graph, ())
            design = check(model)
            governing = _governing(design, self.kinds)
            unknown = any(c.status == "unchecked" and counted_as(c) in self.kinds for c in design.checks)
            use = UNBOUNDED if unknown or governing is None else governing.utilisation or 0.0
            if use <= 1:
                low = factor, design
            else:
                high = factor
            if (low and (use > 1 - 1e-4 and low[0] == factor)) or (low and high < low[0] * (1 + 1e-4)) or high < _LEAST:
                break
            guess = factor * (1 - 1e-6) / min(max(use, 0.1), 30.0)
            floor = low[0] if low else 0.0
            if not low and governing and governing.combination is None:
                break  # the load has no part in it
            # Most checks grow in step with the load. Where that guess crawls or overshoots, halve the interval.
            sound = floor < guess < high and _ < 6
            factor = guess if sound else (floor + high) / 2 if high < math.inf else 2 * factor
        assert design is not None
        return low or (0.0, design)


def _times(loads: Iterable[Any], factor: float) -> tuple[Any, ...]:
    return tuple(replace(load, fx=load.fx * factor, fy=load.fy * factor, fz=load.fz * factor) for load in loads)


def _redundants(truss: Truss) -> dict[tuple[int, str | None], float]:
    """Members whose forces fix all of a plain model's others, with their present force under each load case."""
    from scipy.linalg import qr

    loading = Loading(truss)
    if memberships(truss) is not None or (None in loading.cases and loading.named_cases):
        return {}
    equilibrium = Equilibrium(truss, truss.lengths)
    rank = equilibrium.rank()
    if rank == equilibrium.count:
        return {}
    # Column pivoting leaves the redundants last. Those that were prescribed are made the least attractive.
    weights = np.array([1e-4 if member in loading.prescribed else 1.0 for member in range(equilibrium.count)])
    members = qr(equilibrium.matrix().toarray() * weights, mode="r", pivoting=True)[1][rank:].tolist()
    cases: list[str | None] = [*loading.named_cases] or [None]
    solved = solutions(loading, [loading.find(case) for case in cases], "elastic")
    return {
        (member, case): solution.values[member]
        for member in members
        for case, solution in zip(cases, solved, strict=True)
    }
