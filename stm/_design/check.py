"""From a model to a design."""

from collections.abc import Iterable, Iterator, Sequence

from .._analysis.loading import Loading
from .._analysis.solution import Solution
from .._analysis.solve import solutions
from .._analysis.solved import SolvedTruss
from .._analysis.truss import truss_of
from .._base.errors import ModelError
from .._base.mappings import ByMember, Frozen
from .._base.notice import notices
from .._base.record import UNCONFIRMED, Check
from .._base.text import num
from .._base.values import shown
from .._model.model import Model
from .._model.parts import Name
from .angles import angle_checks, flat_struts
from .combinations import combination_checks
from .cuts import handover_of, inner_cut_loads
from .parts import Part
from .plane import Outcome, design_plane
from .records import Why, because, refused, unchecked
from .result import Design
from .runs import least_areas, runs_of
from .site import Site
from .space import design_space


def check(model: Model | Solution, *, method: str | None = None) -> Design:
    """Check a model to its design code, under every combination.

    What the model gives is checked, and what it leaves out is chosen and marked as chosen. A check that lacks data is
    "unchecked", and never counts as passed.

    Args:
        model: a model, or a solution of one.
        method: how a redundant model shares its load, as in `solve`; by default the solution's, or "elastic".

    Raises:
        EquilibriumError: if the truss cannot balance one of the combinations.
        ModelError: for any other bad input.
    """
    if isinstance(model, Solution):
        loading, method = model._solved.loading, method or model.method
    elif isinstance(model, Model):
        loading = Loading(truss_of(model))
    else:
        raise ModelError(f"The thing to check is {shown(model)}: give an stm.Model, or a solution of one.")
    return design_of(solutions(loading, method="elastic" if method is None else method))


def design_of(solved: Sequence[SolvedTruss]) -> Design:
    """The design for the forces of all of a model's combinations."""
    site = Site(solved)
    runs = runs_of(site) if site.ultimate else []
    outcome = (design_plane if site.truss.dimensions == 2 else design_space)(site, runs) if site.ultimate else Outcome()
    if site.truss.dimensions == 2 and not site.ultimate:
        why = because("missing-data", "There is no ultimate combination", "give", "add one")
        outcome.checks.append(unchecked("free-body", None, None, "", why))
    gaps = (*combination_checks(solved), *_beyond_the_code(site))
    checks = dict.fromkeys((*_contradictions(site), *outcome.checks, *angle_checks(site), *gaps))
    handover = handover_of(site.ultimate, site.cuts) if site.ultimate else None
    notes = (
        *notices("handover", [str(handover)] if handover else []),
        *notices("load", inner_cut_loads(site.truss, site.cuts)),
        *notices("assumption", site.notes),
        *flat_struts(site),
        *notices("code", (*site.cautions, *site.code.assumptions(service=bool(site.service)))),
        *notices("unconfirmed", _unconfirmed(checks)),
    )
    return Design(
        checks=tuple(checks),
        solutions=Frozen({solution.name: Solution(solution) for solution in solved}),
        steel=ByMember(_required_steel(site), site.truss.aliases),
        ties=tuple(outcome.ties),
        mesh=outcome.mesh,
        links=tuple(outcome.links),
        _zones=Frozen(outcome.zones),
        _struts=tuple(outcome.struts),
        _notes=notes,
        _worst_cut=outcome.worst_cut,
        _handover=handover,
    )


def _required_steel(site: Site) -> dict[tuple[Name, Name], float]:
    """The area that each member needs, if it is a tie."""
    steel, least = {}, least_areas(site)
    ultimate = [(site.forces(solution), solution.negligible) for solution in site.ultimate]
    for member, (pair, options) in enumerate(zip(site.pairs, site.truss.options, strict=True)):
        force = max([0.0, *(forces[member] for forces, small in ultimate if forces[member] > small)])
        if ultimate and (force or options.kind == "tie") and (strength := site.strength(member)):
            steel[pair] = max(1000 * force / strength.value, least.get(member, 0.0) if force else 0.0)
    return steel


def _contradictions(site: Site) -> Iterator[Check]:
    """A member that equilibrium forces against its declared kind has no resistance."""
    for solution in (*site.ultimate, *site.service):
        for member in solution.contradictions:
            kind, force = str(site.truss.options[member].kind), solution.values[member]
            carries = f"{num(abs(force))} kN of {solution.state(force)}"
            statement = f"It is declared a {kind} but carries {carries}"
            why = because("against-kind", statement, "change-layout", "change its kind, or the layout", end="")
            pair, name = site.pairs[member], solution.name
            yield refused(kind, pair, name, "equilibrium", abs(force), "kN", why, Part.KIND())


def _beyond_the_code(site: Site) -> Iterator[Check]:
    """Materials that the code does not cover."""
    mesh = site.truss.settings.mesh
    steels = {site.steel(member) for member in range(len(site.pairs))} | {mesh.steel if mesh else None}
    for reason in site.code.outside_scope(site.concrete, [steel for steel in steels if steel]):
        yield unchecked("material", None, None, "", Why("not-covered", reason))


def _unconfirmed(checks: Iterable[Check]) -> Iterator[str]:
    rules = {
        f"{check.kind} to {check.clause.removesuffix(UNCONFIRMED).strip()}" for check in checks if check._unconfirmed
    }
    if rules:
        yield f"No source confirmed these rules, so compare them with the code: {'; '.join(sorted(rules))}."
