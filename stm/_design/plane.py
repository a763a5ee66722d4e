"""The whole design of a 2D model."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from .._analysis.free_body import WorstCut
from .._base.materials import Mesh
from .._base.record import Check
from .._model.parts import Name
from .._reinforcement.records import Links, Tie
from .bearing import bearing_checks, line_load_checks
from .bottle import Bottle, bottle_of
from .corbel import corbel_design
from .details import Strut, Zone
from .distributed_checks import distributed_checks
from .free_body import free_body_check, real_loads
from .member_limits import member_limit_checks
from .mesh import mesh_design
from .nodes import node_checks
from .records import give, no_rule, unchecked
from .runs import Run
from .site import Site
from .state import State
from .struts import strut_checks
from .tie_widths import sized_states
from .ties import choose_bars, detail_tie


@dataclass
class Outcome:
    """The parts of a design that depend on the number of dimensions."""

    checks: list[Check] = field(default_factory=list)
    ties: list[Tie] = field(default_factory=list)
    mesh: Mesh | None = None
    links: list[Links] = field(default_factory=list)
    zones: dict[Name, Zone] = field(default_factory=dict)
    struts: list[Strut] = field(default_factory=list)
    worst_cut: WorstCut | None = None


def design_plane(site: Site, runs: Sequence[Run]) -> Outcome:
    """Size the ties, build the zones and struts of every ultimate combination, and check them all."""
    by_member = {member: run for run in runs for member in run.members}
    states = sized_states(site, runs, by_member)
    widths = [run.width for run in runs]
    # The largest ties choose first, so that the outcome does not depend on the order of the members.
    trials = {run: choose_bars(run, states, by_member) for run in sorted(runs, key=lambda run: -round(run.force, 6))}
    settled = widths == [run.width for run in runs]
    outcome = Outcome()
    for run in runs:
        tie, checks = detail_tie(run, trials[run] if settled else None, states, by_member)
        outcome.ties.append(tie)
        outcome.checks += checks
    bottles: dict[tuple[str, int], Bottle] = {}
    for state in states:
        outcome.checks += strut_checks(state)
        for member, band in () if site.code.bursting_by_mesh else state.struts.items():
            if band.shape == "bottle" and (bottle := bottle_of(band, state.name)):
                bottles[state.name, member] = bottle
                outcome.checks.append(bottle.mean_stress())
            elif band.shape == "bottle":
                outcome.checks.append(unchecked("bottle", site.pairs[member], state.name, "kN", no_rule("bursting")))
        outcome.checks += (*node_checks(state), *bearing_checks(state))
    outcome.mesh, checks = mesh_design(site, list(bottles.values()), states)
    outcome.checks += (*checks, *line_load_checks(site))
    outcome.links, checks = corbel_design(site, by_member)
    outcome.checks += checks
    loads = real_loads(site)
    steel = list(zip(runs, outcome.ties, strict=True))
    check, outcome.worst_cut = free_body_check(site, loads, steel, outcome.links, outcome.mesh)
    outcome.checks += (*distributed_checks(site, states), *member_limit_checks(site, loads), check)
    if site.boundary is None:
        outcome.checks.append(
            unchecked("fit", None, None, "mm", give(["outline"]).adding("Everything must lie in it."))
        )
    outcome.zones, outcome.struts = _zones(states), _struts(states, bottles)
    return outcome


def _zones(states: Sequence[State]) -> dict[Name, Zone]:
    """Each zone under the combination that loads it most."""
    nodes = sorted(
        (node for state in states for node in state.nodes.values()), key=lambda node: sum(node.frame.extents)
    )
    worst = {node.number: node for node in nodes}
    return {worst[number].site.names[number]: worst[number].zone() for number in sorted(worst)}


def _struts(states: Sequence[State], bottles: dict[tuple[str, int], Bottle]) -> list[Strut]:
    """Each strut under the combination that loads it most."""
    bands = sorted(
        ((state.name, band) for state in states for band in state.struts.values()), key=lambda item: item[1].force
    )
    struts = []
    for member, (name, band) in sorted({band.member: (name, band) for name, band in bands}.items()):
        bottle = bottles.get((name, member))
        tension, extents = (max(end.tension.value for end in bottle.ends), bottle.extents()) if bottle else (0.0, ())
        struts.append(
            Strut(band.site.pairs[member], band.site.shown(band.polygon), band.widths, band.shape, tension, extents)
        )
    return struts
