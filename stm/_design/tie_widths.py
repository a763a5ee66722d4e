"""The width of ties that were given none."""

from collections.abc import Mapping, Sequence

from .._base.boundary import left
from .layers import candidates, lay
from .runs import Run, round_up
from .site import Site
from .springing import springings
from .state import State
from .zones import widths_wanted, working_stress


def is_smeared(run: Run) -> bool:
    """Whether neither end of a tie is at a plate, a concentrated force or a cut, as with stirrups."""
    site = run.site
    return not any(
        not isinstance(run.anchorage_at(node), str | None)
        or any(a.source != "spread" for s in site.ultimate for a in s.actions.get(node, ()))
        for node in (run.nodes[0], run.nodes[-1])
    )


def room_for(run: Run) -> float:
    """The widest that a tie can be, between the faces and the neighbouring members."""
    site, axis = run.site, run.axis
    between = min(site.half_room_between_members(node, left(axis.direction)) for node in run.nodes)
    return min(site.tie_room(axis), 2 * between)


def sized_states(site: Site, runs: Sequence[Run], by_member: Mapping[int, Run]) -> list[State]:
    """Give each tie a width, and build the zones with them.

    Given bars take the least width that holds them. Bars that are to be chosen, and any bars between two smeared nodes,
    are spread as far as the struts at their nodes need and the room allows.
    """
    stress, rooms = working_stress(site), {}
    for run in runs:
        if run.width is not None or site.thickness is None:
            continue
        area = run.given("area") or run.required
        sets = [run.bars] if run.bars else [bars for _, bars in candidates(site, area)[:3]] if area else []
        run.width = min((lay(run, site.thickness, bars, None).compact for bars in sets), default=2 * site.cover + 10)
        smeared = is_smeared(run)
        if stress and (smeared or not run.bars):
            rooms[run] = room_for(run)
            if smeared:
                _widen(run, 1000 * run.force / (stress * site.thickness), rooms[run])
            elif not run.bars:
                run.width = min(run.width, max(rooms[run], 2 * site.cover + 10))
    states = [State(site, solution, by_member) for solution in site.ultimate]
    # Ties at a plate come first, since the room of a chord is scarcer than that of the stirrups that cross it.
    for run in sorted(rooms, key=lambda run: (is_smeared(run), -round(run.force, 6))):
        nodes = [state.nodes[node] for state in states for node in run.nodes if node in state.nodes]
        wanted = [width for node in nodes for member, width in widths_wanted(node).items() if member in run.members]
        arches = [each for node in nodes for each in springings(node, by_member) if each.tie in run.members]
        wanted += [each.width_needed(0.97 * each.node.thickness) for each in arches if each.node.thickness]
        if _widen(run, max(wanted, default=0.0), rooms[run]):
            for state in states:
                state.resize(run)
    return states


def _widen(run: Run, wanted: float, room: float) -> bool:
    width = min(wanted if run.site.smooth else round_up(wanted, 6.35 if run.site.inches else 5.0), room)
    if width <= (run.width or 0.0) + 1e-6:
        return False
    run.width = width
    return True
