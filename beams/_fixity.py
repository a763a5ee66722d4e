"""Top bars at an end support that is cast with the beam (EN 1992-1-1:2004, 9.2.1.2(1))."""

from stm import Check
from stm._base.text import num

from ._bar_sets import offsets, real_depth, single_layers
from ._beam import Beam
from ._curtailment import Layer
from ._faces import BeamFace
from ._flexure import bending
from ._records import advised, record
from ._sizing import shape_of

_SHARE, _REACH = 0.15, 0.2  # of the span's moment, and of its length past the support's face


def fixity_bars(beam: Beam, face: BeamFace, side: int, span_moment: float, element: str) -> tuple[Layer, Check]:
    """The lightest layer that is anchored for its moment at the face of the left (0) or right (1) support."""
    rules, way, moment = beam._rules, 1 - 2 * side, _SHARE * span_moment
    at, end = face.anchored[side], face.limits[side]
    trials = []
    for bars in single_layers(beam):
        depth = min(real_depth(beam, [bars]), beam.effective_depth)
        flexure = bending(rules, shape_of(beam, sagging=False)._replace(depth=depth), moment, None)
        least = rules.minimum_steel(beam.width, depth)
        hook, straight = (
            rules.ramp(bars.diameter, hooked=hooked, good_bond=beam.height <= 250, cover=beam.cover + beam._link)
            for hooked in (True, False)
        )
        hook = hook._replace(credit=hook.credit * min(abs(at - end) / (4.5 * bars.diameter), 1.0))
        stop = at + way * min(max(_REACH * beam.spans[-side], straight.length), beam.spans[-side] / 2)
        level, resisted = beam.height - offsets(beam, [bars])[0], bars.area * rules.fyd * flexure.lever / 1e6
        ends, ramps = ((stop, end), (straight, hook)) if side else ((end, stop), (hook, straight))
        layer = Layer(str(bars), bars.area, level, *ends, (not side, bool(side)), resisted, None, ramps)
        need, have = max(flexure.tension, least.value), bars.area * float(layer.anchored(at))
        formula = (
            f"{_SHARE:g} of the span's moment, {num(moment)} kN·m, needs {num(flexure.tension)} mm², and no less than "
            f"{num(least.value)} mm²; {num(have)} mm² of {bars} is anchored at the face"
        )
        check = record("bending", element, "EN 1992-1-1, 9.2.1.2(1)", need, have, "mm²", formula, chosen=True)
        trials.append((layer, advised(check, "enlarge", "widen the support")))
    return min(trials, key=lambda trial: max(trial[1].utilisation or 0.0, 1.0))
