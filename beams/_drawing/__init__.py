"""Pictures of beams and their designs, for `stm.plot`, `stm.write` and notebooks.

The modules that paint import matplotlib, so they are loaded when the first picture is asked for.
"""

from stm._drawing.charts import Chart, chart_of

from .._beam import Beam
from .._result import Design


@chart_of.register
def _beam(beam: Beam) -> Chart:
    from .loads import beam_chart

    return beam_chart(beam)


@chart_of.register
def _design(design: Design) -> Chart:
    from .sheet import design_chart

    return design_chart(design)
