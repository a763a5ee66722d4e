"""The note of a design, of a model or a solution that is checked for it, and of a capacity."""

import math
from collections.abc import Sequence

from .._analysis.solution import Solution
from .._design.check import check
from .._design.result import Design
from .._drawing.scenes.design import governing_solution
from .._layout.capacity import Capacity
from .._model.model import Model
from .checks import checks_chapter, open_chapter, rest_chapters, summary_of, table_of, verdict_of
from .common import figure_of
from .forces import forces_chapter
from .inputs import inputs_chapter
from .note import Block, Chapter, Items, Note, Verdict, note_of
from .steel import chosen_table, steel_chapter
from .writing import let_write
from .zones import zones_chapter

_SIMPLE, _FORCES_HEIGHT = 6, 290.0  # the forces in so few members fit in so many points, and then share a page
_SCOPE = (
    "Only the checks listed here were made. Stability, fatigue, fire, earthquake detailing, durability, and the "
    "members and foundations beyond the model are not covered."
)

let_write(Design)
let_write(Capacity)


@note_of.register(Model)
@note_of.register(Solution)
def _unchecked_note(thing: Model | Solution) -> Note:
    return design_note(check(thing))


@note_of.register
def design_note(design: Design) -> Note:
    """The note of a design."""
    truss, handover = design._truss, design._handover
    units = truss.settings.units
    return Note(
        truss.settings.name or "Model",
        "strut-and-tie design",
        verdict_of(design.verdict, truss.code.title, design.checks),
        [*summary_of(design.checks, units, design.warnings), *([units.restate(str(handover))] if handover else [])],
        _chapters(design, design.warnings),
    )


@note_of.register
def _capacity_note(capacity: Capacity) -> Note:
    design = capacity.design
    truss = design._truss
    units, warnings = truss.settings.units, [*dict.fromkeys((*capacity.warnings, *design.warnings))]
    factor = math.floor(capacity.factor * 1000 + 1e-9) / 1000  # a capacity is never rounded up
    found = f"To {truss.code.title}. The capacity is {factor:g} times the given point and line loads."
    # A check that was not counted may fail at that load, and nothing is then known of it at the given one.
    status = "fail" if capacity.factor < 1 else "pass" if design.ok else "incomplete"
    caution = " Checks that were not counted fail or are unchecked at that load." * (status == "incomplete")
    at = "at that load, with its free nodes and shares at their best" if capacity.factor else "at the given load"
    summary: list[Block] = [
        table_of("The check that limits the load", [capacity.governing], units),
        f"Checks counted: {', '.join(capacity.kinds)}.",
        f"The rest of this note, its inputs included, is for the model {at}. There its verdict is “{design.verdict}”.",
        *(summary_of(design.checks, units, warnings) if capacity.factor and not design.ok else ()),
    ]
    verdict = Verdict(status, status.upper(), found + caution)
    return Note(truss.settings.name or "Model", "capacity", verdict, summary, _chapters(design, warnings))


def _chapters(design: Design, warnings: Sequence[str]) -> list[Chapter]:
    units = design._truss.settings.units
    return [
        inputs_chapter(design),
        Chapter("Assumptions and choices", [Items("", _assumptions(design)), chosen_table(design)]),
        Chapter("Drawings", _drawings(design)),
        forces_chapter(design),
        zones_chapter(design),
        checks_chapter(design.checks, units, grouped=True),
        steel_chapter(design),
        open_chapter(design.checks, units, warnings, _SCOPE),
        *rest_chapters(design.checks, units),
    ]


def _assumptions(design: Design) -> list[str]:
    solution = design.solution
    truss = design._truss
    service = any(not each._solved.combination.ultimate for each in design.solutions.values())
    sharing = "for the least energy, ΣF·l·ε" if solution.method == "energy" else "by stiffness, on rigid supports"
    lines = [
        "The design is a lower bound of plasticity: a pin-jointed truss in equilibrium with the loads, in concrete "
        "that carries no tension.",
        "Each part of the combined model carries its share of the load, and their forces are added."
        if len(truss.settings.shares) > 1
        else f"Any force that equilibrium leaves open, and that is not prescribed, is shared {sharing}.",
        "Materials are given by their characteristic or specified strengths. Loads with no case are design values.",
    ]
    if truss.settings.self_weight is None:
        lines.append("Self-weight is not added: it counts only if it is in the loads.")
    if truss.dimensions == 2:
        lines.append(
            "A strut's width at a node follows from the plate and the tie or back face. A compressed face that is not "
            "sized takes the room that the concrete and the neighbouring struts leave."
        )
        lines.append(
            "The free-body check is independent of the truss, and an upper bound: on straight cuts, it sets the loads "
            "where they really act against all the steel and concrete that cross."
        )
    if not service:
        lines.append("There is no service combination, so neither stresses in service nor cracks are checked.")
    return lines + [truss.settings.units.restate(line) for line in truss.code.assumptions(service=service)]


def _drawings(design: Design) -> list[Block]:
    solution = governing_solution(design)
    combined = len(design._truss.settings.shares) > 1
    height = _FORCES_HEIGHT if len(solution.forces) <= _SIMPLE else None
    return [
        figure_of(solution, f"The truss and its forces under {solution.combination}.", parts=combined, height=height),
        figure_of(design, "The design, coloured by utilisation."),
    ]
