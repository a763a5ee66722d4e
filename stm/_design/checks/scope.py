"""Whether the model is what it says it is, and lies within what the code and the program cover."""

from collections.abc import Iterator

from ..._base.notice import Notice, notices
from ..._base.record import Check
from ..._base.text import listed, num
from ..basis import Basis
from .parts import Part
from .records import Why, because, refused, unchecked


def kind_checks(basis: Basis) -> Iterator[Check]:
    """A member that equilibrium forces against its declared kind has no resistance."""
    for solved in (*basis.ultimate, *basis.service):
        for member in solved.contradictions:
            kind, force = str(basis.truss.options[member].kind), solved.values[member]
            statement = f"It is declared a {kind} but carries {num(abs(force))} kN of {solved.state(force)}"
            why = because("against-kind", statement, "change-layout", "change its kind, or the layout", end="")
            yield refused(kind, basis.pairs[member], solved.name, "equilibrium", abs(force), "kN", why, Part.KIND())


def inner_cut_warnings(basis: Basis) -> Iterator[Notice]:
    """Loads that are marked as cuts but do not act on a face."""
    inner = (node for node, cut in basis.room.cuts.items() if basis.boundary and not cut.face)
    if names := [basis.names[node] for node in inner if any(load.cut for load in basis.truss.options_at(node).loads)]:
        text = f"The load at {listed(names)} is marked as a cut inside the concrete: how it gets there is not checked."
        yield Notice(text, "load")


def scope_checks(basis: Basis) -> Iterator[Check | Notice]:
    """Materials that the code does not cover, where tests have shown it unsafe, and what it was taken to say."""
    code, mesh = basis.code, basis.settings.mesh
    steels = {basis.steel(member) for member in range(len(basis.pairs))} | {mesh.steel if mesh else None}
    for reason in code.outside_scope(basis.concrete, [steel for steel in steels if steel]):
        yield unchecked("material", None, None, "", Why("not-covered", reason))
    yield from notices("caution", code.cautions(basis.concrete, meshed=basis.least_mesh.met) if basis.concrete else [])
    yield from notices("code", code.assumptions(service=bool(basis.service)))
