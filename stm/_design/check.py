"""From a model to a design."""

from collections.abc import Iterable, Iterator, Sequence

from .._analysis.loading import Loading
from .._analysis.solution import Solution
from .._analysis.solve import solutions
from .._analysis.truss import truss_of
from .._base.errors import ModelError
from .._base.mappings import ByMember, Frozen
from .._base.record import Check
from .._base.text import listed, num
from .._base.values import shown
from .._model.model import Model
from ..codes._records import UNCONFIRMED
from .angles import angle_checks, flat_struts
from .plane import Outcome, design_plane
from .records import unchecked
from .result import Design
from .runs import runs_of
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
        loading, method = model._loading, method or model.method
    elif isinstance(model, Model):
        loading = Loading(truss_of(model))
    else:
        raise ModelError(f"The thing to check is {shown(model)}: give an stm.Model, or a solution of one.")
    return design_of(
        solutions(loading, loading.combinations or [loading.find(None)], "elastic" if method is None else method)
    )


def design_of(solved: Sequence[Solution]) -> Design:
    """The design for the forces of all of a model's combinations."""
    site = Site(solved)
    runs = runs_of(site) if site.ultimate else []
    outcome = (design_plane if site.truss.dimensions == 2 else design_space)(site, runs) if site.ultimate else Outcome()
    checks = dict.fromkeys((*_contradictions(site), *outcome.checks, *angle_checks(site), *_gaps(site)))
    steel = {}
    for member, pair in enumerate(site.pairs):
        force = max([0.0, *(s._values[member] for s in site.ultimate if s._values[member] > s._negligible)])
        if site.ultimate and (material := site.steel(member)):
            steel[pair] = 1000 * force / site.code.tie_strength(material).value
    steel = {
        pair: steel[pair]
        for pair, options in zip(site.pairs, site.truss.options, strict=True)
        if pair in steel and (steel[pair] or options.get("kind") == "tie")
    }
    notes = (
        *site.notes,
        *flat_struts(site),
        *site.cautions,
        *site.code.assumptions(service=bool(site.service)),
        *_unconfirmed(checks),
    )
    return Design(
        checks=tuple(checks),
        solutions=Frozen({solution.combination: solution for solution in solved}),
        steel=ByMember(steel, site.truss.aliases),
        ties=tuple(outcome.ties),
        mesh=outcome.mesh,
        links=tuple(outcome.links),
        _zones=Frozen(outcome.zones),
        _struts=tuple(outcome.struts),
        _notes=notes,
    )


def _contradictions(site: Site) -> Iterator[Check]:
    """A member that equilibrium forces against its declared kind has no resistance."""
    for solution in (*site.ultimate, *site.service):
        for member in solution._contradictions:
            kind, force = site.truss.options[member]["kind"], solution._values[member]
            carries = f"{num(abs(force))} kN of {solution._state(force)}"
            formula = f"It is declared a {kind} but carries {carries}: change its kind, or the layout"
            yield Check(
                kind,
                site.pairs[member],
                solution.combination,
                "equilibrium",
                abs(force),
                0.0,
                "kN",
                formula,
                "against its kind",
            )


def _gaps(site: Site) -> Iterator[Check]:
    """Loads that no combination covers, and materials that the code does not."""
    loading = (site.ultimate or site.service)[0]._loading
    served = {case for combination in site.truss.settings["combinations"] for case in combination.factors}
    missed = [case for case in loading.uncombined if case in ("G", "Q") or case not in served or not site.ultimate]
    if missed:
        why = f"No ultimate combination includes case {listed(missed)}: add one with add_combination."
        yield unchecked("combination", None, None, "", why)
    elif not any(solution._forces.any() for solution in site.ultimate):
        yield unchecked("combination", None, None, "", "No ultimate combination loads the truss: add a load.")
    mesh = site.truss.settings["mesh"]
    steels = {site.steel(member) for member in range(len(site.pairs))} | {mesh.steel if mesh else None}
    for reason in site.code.outside_scope(site.concrete, [steel for steel in steels if steel]):
        yield unchecked("material", None, None, "", reason)


def _unconfirmed(checks: Iterable[Check]) -> Iterator[str]:
    rules = {
        f"{check.kind} to {check.clause.removesuffix(UNCONFIRMED).strip()}"
        for check in checks
        if UNCONFIRMED in check.clause
    }
    if rules:
        yield f"No source confirmed these rules, so compare them with the code: {'; '.join(sorted(rules))}."
