"""What can be drawn, and the chart of each."""

from dataclasses import dataclass

from stm._base.display import Displayed
from stm._base.text import plural
from stm._base.values import choice, instance
from stm._drawing.charts import Chart, chart_of

from .._interaction import Interaction, interaction
from .._plane import Plane
from .._printing import FIGURES
from .._result import Shear
from .._section import Section

VALUES = {**FIGURES, "utilisation": ("Utilisation", ""), "M": ("M", "kN·m"), "V": ("V", "kN")}
"""What can be drawn against N, with its caption and unit."""


@dataclass(frozen=True, eq=False, repr=False)
class Diagram(Displayed):
    """A picture of all the cases of a result, for `stm.plot`, `stm.write` or a notebook."""

    _result: Shear
    _values: tuple[str, ...]

    def __repr__(self) -> str:
        return f"<Diagram: {', '.join(self._values) or 'M'} against N, {plural(len(self._result), 'case')}>"


def diagram(result: Shear, *values: str) -> Diagram:
    """All the cases of a result in one picture: on the interaction diagram, or with some of their values against N.

    Args:
        result: what `shear` returned.
        values: names of its numbers, such as "z", "cot_theta" or "utilisation". Each gets a graph.

    Returns:
        The picture, for `stm.plot`, `stm.write` or a notebook.
    """
    instance(result, "The result", Shear, "what sections.shear returned")
    return Diagram(result, tuple(dict.fromkeys(choice(value, "The value to draw", VALUES) for value in values)))


@chart_of.register
def _section(section: Section) -> Chart:
    from .outline import section_chart

    return section_chart(section)


@chart_of.register
def _plane(plane: Plane) -> Chart:
    from .depth import plane_chart

    return plane_chart(plane)


@chart_of.register
def _shear(result: Shear) -> Chart:
    from .strut import shear_chart

    return shear_chart(result)


@chart_of.register
def _interaction(curve: Interaction) -> Chart:
    from .graphs import interaction_chart

    return interaction_chart(curve, None)


@chart_of.register
def _diagram(thing: Diagram) -> Chart:
    from .graphs import interaction_chart, values_chart

    if thing._values:
        return values_chart(thing._result, {key: VALUES[key] for key in thing._values})
    return interaction_chart(interaction(thing._result.section), thing._result)
