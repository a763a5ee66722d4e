"""What the checks make of one layout: its verdict, its figures and its picture."""

import math
from collections.abc import Mapping
from contextlib import suppress
from functools import cached_property

from .._analysis.doubts import force_warnings
from .._analysis.measures import energy_of, tie_work_of
from .._base.boundary import along
from .._base.errors import EquilibriumError, ModelError
from .._base.record import Check
from .._base.text import plural
from .._base.verdict import worst
from .._design.check import check
from .._design.result import Design
from .._drawing import style, symbols
from .._drawing.elements.grading import named
from .._drawing.scene import FAILURES, Label, Scene
from .._drawing.scenes.design import governing_solution
from .._drawing.scenes.subjects import Choices, scene_of
from .._model.model import Model
from .._model.names import units_of
from .._model.parts import Name, Point
from ..units import Units
from . import looks

_MOST_ARROWS = 12


def explained(error: Exception) -> str:
    """An error as the screen gives it."""
    if isinstance(error, ModelError):
        return str(error)
    return f"The program failed ({type(error).__name__}: {error}). The model is intact: please report this."


class Assessment:
    """A model with its design, or with the reason why it has none. Making one never raises.

    Attributes:
        verdict: that of the design; or "unbalanced", or "not checked".
        reason: why the verdict is what it is.
        figures: the tie work and the energy, as `compare` counts them; nothing where there are no forces.
        missing: the force that each node lacks, kN.
    """

    def __init__(self, model: Model) -> None:
        self.model = model
        self.design: Design | None = None
        self.missing: Mapping[Name, Point] = {}
        self.figures: tuple[str, ...] = ()
        try:
            design = check(model)
            self.figures, self.reason = _figures(design, model.units), _reason(design)
            self.design, self.verdict = design, design.verdict
        except EquilibriumError as error:
            self.verdict, self.reason, self.missing = "unbalanced", str(error), error.missing
        except Exception as error:
            self.verdict, self.reason = "not checked", explained(error)
        if not model.graph.number_of_edges():
            self.reason = "There are no members yet: n adds a node, m draws members, and g generates a truss."
        self.reason = units_of(model).restate(self.reason)

    def findings(self) -> list[str]:
        """Every check that fails or could not be made, and every warning."""
        if self.design is None:
            return [self.reason]
        failed = sorted(_having(self.design, "fail"), key=lambda record: -(record.utilisation or 0))
        lines = [*map(str, failed), *(f"Unchecked: {record.formula}" for record in _having(self.design, "unchecked"))]
        lines = lines or [f"Every check passes. {self.design.governing}"]
        lines += [f"Warning: {warning}" for warning in self.design.warnings]
        return [*map(units_of(self.model).restate, dict.fromkeys(lines))]

    @cached_property
    def scene(self) -> Scene:
        """The picture of the design or, failing that, of the model with the forces that it lacks."""
        for thing in (self.design, self.model):
            with suppress(Exception):  # a layout that cannot be drawn in full must stay editable
                if thing is not None:
                    return self._with_missing(scene_of(thing, Choices()))
        scene = Scene()
        scene.add_lines(style.UNDECIDED, ([*map(self.model.position, pair)] for pair in self.model.graph.edges))
        return self._with_missing(scene)

    def _with_missing(self, scene: Scene) -> Scene:
        sizes = {name: math.hypot(*force) for name, force in self.missing.items()}
        largest = max(sizes.values(), default=0.0)
        for name in sorted(sizes, key=lambda name: -sizes[name])[:_MOST_ARROWS]:
            if sizes[name] > 0.02 * largest:
                (x, y), (fx, fy) = self.model.position(name), self.missing[name]
                ahead, length = (fx / sizes[name], fy / sizes[name]), 20 + 34 * sizes[name] / largest
                scene.add_symbol(looks.MISSING, (x, y), symbols.arrow((0, 0), ahead, length, 10))
                text = f"missing {self.model.units.format(sizes[name], 'kN')}"
                tip = along((0.0, 0.0), ahead, length)
                scene.labels.append(Label(text, looks.MISSING_TEXT, FAILURES, (x, y), toward=ahead, shift=tip))
        return scene


def _having(design: Design, status: str) -> list[Check]:
    return [record for record in design.checks if record.status == status]


def _figures(design: Design, units: Units) -> tuple[str, ...]:
    ultimate = design._ultimate
    if not ultimate:
        return ()
    work, energy = (units.format(measure(ultimate), "kN·m") for measure in (tie_work_of, energy_of))
    return f"tie work {work}", f"energy {energy}"


def _reason(design: Design) -> str:
    governing, count = design.governing, len(design.solutions)
    forces = f"Forces under {governing_solution(design).combination}"
    forces += f"; η is the worst of {count} combinations." if count > 1 else "."
    if design.verdict == "incomplete" or governing is None:
        return " ".join([*(record.formula for record in _having(design, "unchecked")[:1]), forces])
    if design.verdict == "fail":
        failed = plural(len({record.title for record in _having(design, "fail")}), "check fails", "checks fail")
        return f"{failed}. {forces} The worst is {named(governing)}: {governing.formula.rstrip('.')}."
    # Chosen steel is made just enough, so its utilisation says little about the margin that the concrete has.
    given = worst(record for record in design.checks if not record.chosen and record.ratio is not None)
    apart = f" Apart from chosen steel: {named(given)}." if given and governing.chosen else ""
    # The elastic field's warning is left to the full list, since it takes too long for a drag.
    doubted = design._notes or any(any(force_warnings(solution._solved)) for solution in design.solutions.values())
    lead = "There are warnings: press w. " if doubted else ""
    return f"{lead}Governed by {named(governing)}.{apart} {forces}"
