"""The order in which a design's steel is settled. What the model gives is taken, and the rest is chosen."""

from collections.abc import Sequence
from dataclasses import replace

from ..._reinforcement.records import TieEnd
from ..basis import Basis
from ..detailed import Detailed, TieBars
from ..geometry.mesh_needs import mesh_needs_of
from ..geometry.tie_lines import TieLine, tie_lines_of
from .bars import choose_bars, finished, lightest_bars, tried
from .links import choose_corbel_links, choose_legs
from .mesh import choose_mesh
from .widths import sized_geometries


def choose(basis: Basis) -> Detailed:
    """Widths first, then bars and their anchorages, and then the mesh and the links that go with those."""
    if not basis.ultimate:
        return Detailed(basis)
    lines = tie_lines_of(basis)
    if basis.truss.dimensions == 3:
        return _in_space(basis, lines)
    geometries = sized = sized_geometries(basis, lines, smooth=False)
    trials = {}
    # The largest ties choose first, so that the outcome does not depend on the order of the members.
    for line in sorted(lines, key=lambda line: -round(line.force, 6)):
        trials[line] = trial = choose_bars(line, geometries)
        if trial.layers and trial.layers.width > (trial.width or 0.0) + 1e-6:
            geometries = [geometry.with_width(line, trial.layers.width) for geometry in geometries]
    # A tie that had to widen changes the zones that the others were anchored in.
    ties = [
        finished(trials[line] if geometries is sized else tried(line, trials[line].bars, geometries)) for line in lines
    ]
    needs = mesh_needs_of(basis, geometries)
    mesh = basis.settings.mesh or (choose_mesh(needs) if needs else None)
    return _with_links(Detailed(basis, geometries, ties, mesh, needs))


def sketch(basis: Basis, *, anchored: bool) -> Detailed:
    """The same for an optimiser: widths are not rounded, and no bars or mesh are chosen, since they jump.

    Bars that are given are laid and anchored only if `anchored` asks for it.
    """
    lines, mesh = tie_lines_of(basis), basis.settings.mesh
    if basis.truss.dimensions == 3:
        return _in_space(basis, lines)
    geometries = sized_geometries(basis, lines, smooth=True)
    ties = [
        finished(choose_bars(line, geometries))
        if anchored and line.given_bars
        else TieBars(line, geometries[0].widths[line.members[0]], None if line.area_chosen else lightest_bars(line))
        for line in lines
    ]
    return _with_links(Detailed(basis, geometries, ties, mesh, mesh_needs_of(basis, geometries) if mesh else None))


def _with_links(detailed: Detailed) -> Detailed:
    return replace(detailed, links=choose_corbel_links(detailed), legs=choose_legs(detailed))


def _in_space(basis: Basis, lines: Sequence[TieLine]) -> Detailed:
    """In 3D only the bars are chosen, and with no regard to their room."""
    ties = [
        TieBars(line, line.given_width, lightest_bars(line), ends=tuple(TieEnd(at, "", False) for at in line.element))
        for line in lines
    ]
    return Detailed(basis, ties=ties, mesh=basis.settings.mesh)
