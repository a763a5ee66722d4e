"""From a model to a design: solve, choose, and then verify."""

from collections.abc import Iterable, Iterator

from .._analysis.free_body import WorstCut
from .._analysis.loading import Loading
from .._analysis.solution import Solution
from .._analysis.solve import solutions
from .._analysis.truss import truss_of
from .._base.errors import ModelError
from .._base.mappings import ByMember, Frozen
from .._base.notice import Notice
from .._base.record import UNCONFIRMED, Check
from .._base.values import shown
from .._model.model import Model
from .._model.parts import Name
from .basis import Basis
from .checks.verify import verify
from .detailed import Detailed
from .detailing.choose import choose
from .geometry.corbels import least_areas
from .geometry.cuts import handover_of
from .result import Design
from .shapes import Strut, Zone


def check(model: Model | Solution, *, method: str | None = None) -> Design:
    """Check a model to its design code, under every combination.

    What the model gives is checked, and what it leaves out is chosen and marked as chosen. A check that lacks data is
    "unchecked", and never counts as passed.

    Args:
        model: a model, or a solution of one.
        method: how a redundant model shares its load, as in `solve`; by default the solution's, or "elastic".

    Returns:
        The design: its `verdict`, its `checks` and `warnings`, and its `reinforcement`.

    Raises:
        EquilibriumError: if the truss cannot balance one of the combinations.
        ModelError: for any other bad input.

    Examples:
        The tie carries 600 × 2000 / 1500 = 800 kN, and needs 800 kN / 434.8 MPa of steel. With no concrete given, the
        struts cannot be checked.

        >>> model = stm.Model(steel=stm.Steel(fyk=500))
        >>> for name, x, y in (("A", 0, 0), ("B", 4000, 0), ("C", 2000, 1500)):
        ...     model.add_node(name, x, y)
        >>> for start, end in ("AB", "AC", "CB"):
        ...     model.add_member(start, end)
        >>> model.add_support("A", "xy")
        >>> model.add_support("B", "y")
        >>> model.add_load("C", fy=-1200)
        >>> design = stm.check(model)
        >>> design.verdict, round(design.steel["A", "B"])
        ('incomplete', 1840)
    """
    if isinstance(model, Solution):
        loading, method = model._solved.loading, method or model.method
    elif isinstance(model, Model):
        loading = Loading(truss_of(model))
    else:
        raise ModelError(f"The thing to check is {shown(model)}: give an stm.Model, or a solution of one.")
    return design_of(choose(Basis(solutions(loading, method="elastic" if method is None else method))))


def design_of(detailed: Detailed) -> Design:
    """Verify a truss whose steel is settled, and report it."""
    basis, findings = detailed.basis, list(verify(detailed))
    checks = tuple(dict.fromkeys(each for each in findings if isinstance(each, Check)))
    handover = handover_of(basis.ultimate, basis.room.cuts) if basis.ultimate else None
    notes = [Notice(str(handover), "handover")] if handover else []
    notes += [*(each for each in findings if isinstance(each, Notice)), *_unconfirmed(checks)]
    return Design(
        checks=checks,
        solutions=Frozen({solved.name: Solution(solved) for solved in basis.solved}),
        steel=ByMember(_required_steel(basis), basis.truss.aliases),
        ties=tuple(each.tie for each in detailed.ties),
        mesh=detailed.mesh,
        links=tuple(detailed.links.values()),
        _splitting=tuple(detailed.legs.values()),
        _zones=Frozen(_zones(detailed)),
        _struts=tuple(_struts(detailed)),
        _notes=tuple(notes),
        _worst_cut=next((each for each in findings if isinstance(each, WorstCut)), None),
        _handover=handover,
        _turns=frozenset((tie.line.element, r.name) for tie in detailed.ties for r in tie.regions if r.turn),
    )


def _required_steel(basis: Basis) -> dict[tuple[Name, Name], float]:
    """The area that each member needs, if it is a tie."""
    steel, least = {}, least_areas(basis)
    ultimate = [(basis.forces(solved), solved.negligible) for solved in basis.ultimate]
    for member, (pair, options) in enumerate(zip(basis.pairs, basis.truss.options, strict=True)):
        force = max([0.0, *(forces[member] for forces, small in ultimate if forces[member] > small)])
        if ultimate and (force or options.kind == "tie") and (strength := basis.strength(member)):
            steel[pair] = max(1000 * force / strength.value, least.get(member, 0.0) if force else 0.0)
    return steel


def _zones(detailed: Detailed) -> dict[Name, Zone]:
    """Each zone under the combination that loads it most."""
    zones = (zone for geometry in detailed.geometries for zone in geometry.zones.values())
    worst = {zone.number: zone for zone in sorted(zones, key=lambda zone: sum(zone.resolved.extents))}
    return {detailed.basis.names[node]: worst[node].reported() for node in sorted(worst)}


def _struts(detailed: Detailed) -> Iterator[Strut]:
    """Each strut under the combination that loads it most."""
    struts = [(strut, each.bottles.get(k)) for each in detailed.geometries for k, strut in each.struts.items()]
    worst = {strut.member: (strut, bottle) for strut, bottle in sorted(struts, key=lambda each: each[0].force)}
    for member in sorted(worst):
        strut, bottle = worst[member]
        tension, extents = (bottle.tension, bottle.extents()) if bottle else (0.0, ())
        shown = detailed.basis.room.shown(strut.polygon)
        yield Strut(detailed.basis.pairs[member], shown, strut.widths, strut.shape, tension, extents)


def _unconfirmed(checks: Iterable[Check]) -> Iterator[Notice]:
    rules = {f"{c.kind} to {c.clause.removesuffix(UNCONFIRMED).strip()}" for c in checks if c._unconfirmed}
    if rules:
        text = f"No source confirmed these rules, so compare them with the code: {'; '.join(sorted(rules))}."
        yield Notice(text, "unconfirmed")
