"""The calculation note of a beam's design."""

from dataclasses import replace

import numpy as np

from stm._base.text import Table, num
from stm._report.checks import checks_chapter, open_chapter, rest_chapters, summary_of, verdict_of
from stm._report.common import cell, concrete_text, figure_of, heading, parameters_of, steel_text, strengths_of
from stm._report.note import Block, Chapter, Facts, Items, Note, note_of
from stm._report.writing import let_write

from ._beam import Beam
from ._envelopes import Envelope
from ._printing import schedule_table, steel_blocks
from ._result import Design

_SCOPE = (
    "Only the checks listed here were made. Torsion, fatigue, fire, cover for durability, laps, and the "
    "supports themselves are not covered."
)

let_write(Design)


@note_of.register
def _beam_note(design: Design) -> Note:
    beam, units, checks = design.beam, design.beam.units, design.checks
    envelopes = {"at the ultimate limit state": design.envelope, "in service": design.service_envelope}
    forces = [table for name, each in envelopes.items() if each for table in _forces(beam, each, name)]
    chapters = [
        _inputs(beam),
        Chapter("Assumptions and choices", [Items("", _assumptions(design)), _chosen(design)]),
        Chapter("Drawings", _drawings(design)),
        Chapter("Forces and reactions", ["Sagging moments and upward reactions are positive.", *forces]),
        checks_chapter(checks, units, lead="Each check is for the envelope of all combinations. "),
        _steel(design),
        open_chapter(checks, units, design.warnings, _SCOPE),
        *rest_chapters(checks, units),
    ]
    verdict = verdict_of(design.verdict, beam._rules.title, checks)
    return Note(beam.name or "Beam", "beam", verdict, summary_of(checks, units, design.warnings), chapters)


def _drawings(design: Design) -> list[Block]:
    from ._drawing.sheet import curtailment_chart, design_chart  # it loads matplotlib

    return [
        figure_of(design.beam, "The beam and its loads.", upright=True),
        figure_of(curtailment_chart(design), "Curtailment."),
        figure_of(design_chart(design, curtailment=False), "Elevation and cross-sections."),
    ]


def _inputs(beam: Beam) -> Chapter:
    units = beam.units

    def lengths(*values: float, between: str = ", ") -> str:
        return f"{between.join(cell(value, 'mm', units) for value in values)} {units.length}"

    facts = [
        ("Design code", beam._rules.title),
        ("Units", ", ".join(units.symbol(unit) for unit in ("mm", "kN", "kN·m", "MPa")) + "; φ in mm"),
        ("Concrete", concrete_text(beam.concrete, units)),
        ("Steel", steel_text(beam.steel, units)),
        ("Spans", lengths(*beam.spans)),
        ("Support widths", lengths(*beam.support_widths) if beam.support_widths else "not given"),
        ("Width × height", lengths(beam.width, beam.height, between=" × ")),
        ("Effective depth", lengths(beam.effective_depth)),
        ("Cover to links", lengths(beam.cover)),
    ]
    flags = {
        "Brittle partitions": beam.partitions,
        "Braced sideways": beam.braced,
        "Cast with its ends": beam.monolithic,
    }
    facts += [(name, "yes" if value else "no") for name, value in flags.items()]
    if any(beam.cantilevers):
        facts.append(("Cantilevers", lengths(*beam.cantilevers)))
    if beam.flange_width and beam.flange_depth:
        facts.append(("Flange, width × depth", lengths(beam.flange_width, beam.flange_depth, between=" × ")))
        facts.append(("Steel across the slab", units.format(beam.slab_steel, "mm²/m")))

    sizes = (heading(name, "mm", units) for name in ("From", "Length", "Top chord", "Bottom chord"))
    holes = [(str(k), *(cell(size, "mm", units) for size in hole)) for k, hole in enumerate(beam.openings, 1)]
    return Chapter(
        "Inputs",
        [
            Facts("", facts),
            parameters_of(beam.code, units),
            strengths_of(beam.code, beam.concrete, beam.steel, units),
            _loads(beam),
            Table("Openings", ("Opening", *sizes), holes, "lrrrr"),
        ],
    )


def _loads(beam: Beam) -> Table:
    units = beam.units

    def row(kind: str, case: str | None, size: str, start: float, end: float | None) -> tuple[str, ...]:
        return kind, case or "design value", size, cell(start, "mm", units), cell(end, "mm", units)

    rows = [
        row("uniform", case, units.format(load, "kN/m"), start, end) for load, start, end, case in beam.uniform_loads
    ]
    for load, x, case, plate in beam.point_loads:
        kind = f"point, on a plate of {units.format(plate, 'mm')}" if plate else "point"
        rows.append(row(kind, case, units.format(load, "kN"), x, None))
    header = "Load", "Case", "Size", heading("At, or from", "mm", units), heading("To", "mm", units)
    return Table("Loads, downward", header, rows, "llrrr")


def _assumptions(design: Design) -> list[str]:
    beam = design.beam
    permanent, favourable, variable = map(num, beam._rules.factors)
    return [
        "Moments and shears are elastic, on simple supports at their axes. x runs from the first support's axis, or "
        "from the tip of a cantilever before it.",
        f"At the ultimate limit state G is taken {permanent} or {favourable} times, and Q {variable} times on "
        "whichever spans make each effect worst. Loads with no case are design values.",
        "Self-weight counts only if it is among the loads.",
        f"The web's struts are at cot θ = {num(design.cot_theta)}, and the moments are shifted by "
        f"{beam.units.format(design.shift, 'mm')}.",
    ]


def _chosen(design: Design) -> Table:
    units = design.beam.units
    rows = [
        (f"Width of support {k}", units.format(support.width, "mm"))
        for k, support in enumerate(design.supports, 1)
        if design.beam.support_widths is None
    ]
    rows += [
        (f"Plate of point load {k}", units.format(length, "mm"))
        for k, (load, length) in enumerate(zip(design.beam.point_loads, design.plates, strict=True), 1)
        if load.plate is None
    ]
    chosen = {group.element for group in design.reinforcement.bars if group.role == "main" and group.chosen}
    places = [(f"span {k}", "Bottom", span.layers, span.compression) for k, span in enumerate(design.spans, 1)]
    places += [(f"support {k}", "Top", each.layers, each.compression) for k, each in enumerate(design.supports, 1)]
    for place, face, layers, compression in places:
        if place in chosen:
            rows.append((f"{face} bars of {place}", " + ".join(layer.bars for layer in layers)))
        if compression:
            rows.append((f"Compression bars of {place}", compression.bars))
    for k, flange in enumerate((span.flange for span in design.spans), 1):
        if flange and flange.diameter and flange.spacing:
            bars = f"φ{flange.diameter:g} at {units.format(flange.spacing, 'mm')}"
            rows.append((f"Bars across the flange of span {k}", bars))
    rest = {
        "Ends and hooks of all bars": True,
        "Links": True,
        "Link hangers": design.hangers,
        "Skin bars": design.skin,
        "Bars along the flange": any(support.flange_bars for support in design.supports),
        "Steel round the openings": any(opening.top for opening in design.openings),
    }
    rows += [(item, "as in the steel list") for item, present in rest.items() if present]
    return Table("Chosen by the program", ("Item", "Choice"), rows, "ll")


def _forces(beam: Beam, envelope: Envelope, state: str) -> list[Table]:
    units = beam.units
    supports = []
    for k, x in enumerate(beam.supports):
        here = np.flatnonzero(np.isclose(envelope.x, x, rtol=0, atol=1e-6))
        shears = np.maximum(abs(envelope.V_max), abs(envelope.V_min))
        before = shears[here[0]] if x > envelope.x[0] else None
        after = shears[here[-1]] if x < envelope.x[-1] else None
        forces = (cell(force, "kN", units) for force in (envelope.R_max[k], envelope.R_min[k], before, after))
        supports.append((str(k + 1), cell(x, "mm", units), *forces, cell(envelope.M_min[here].min(), "kN·m", units)))
    spans = []
    for k, (start, end) in enumerate(zip(beam.supports, beam.supports[1:], strict=False), 1):
        within = np.flatnonzero((envelope.x >= start) & (envelope.x <= end))
        peak = within[envelope.M_max[within].argmax()]
        spans.append((str(k), cell(envelope.M_max[peak], "kN·m", units), cell(envelope.x[peak], "mm", units)))
    names = ("Largest reaction", "Least reaction", "Shear on the left", "Shear on the right")
    header = ("Support", heading("x", "mm", units), *(heading(name, "kN", units) for name in names))
    peaks = ("Span", heading("Largest moment", "kN·m", units), heading("At x", "mm", units))
    return [
        Table(f"Supports {state}", (*header, heading("Least moment", "kN·m", units)), supports, "lrrrrrr"),
        Table(f"Spans {state}", peaks, spans, "lrr"),
    ]


def _steel(design: Design) -> Chapter:
    units = design.beam.units
    schedule = schedule_table(design, "Bar schedule", units)
    total = "", "all", "", "", "", "", f"{design.mass / units.factor('kg'):.1f}"
    return Chapter(
        "Steel list", [*steel_blocks(design), replace(schedule, rows=[*schedule.rows, total], align="llrrlrr")]
    )
