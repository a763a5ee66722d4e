"""The scenes of an elastic field, and of a truss measured against one."""

from dataclasses import replace

from ..._analysis.compatibility import LIMIT, Compatibility
from ..._analysis.elastic.field import Field
from ..._base.errors import ModelError
from .. import style
from ..elements.forces import Reactions
from ..elements.grading import member_numbers
from ..elements.members import add_labels, member_label
from ..elements.projection import Projection
from ..elements.stresses import draw_field
from ..scene import FAILURES, MEMBERS, Label, Scene
from .subjects import Choices, forces_caption, forces_scene, member_count, refuse_design_options, scene_of, start_scene


@scene_of.register
def _field_scene(field: Field, choices: Choices) -> Scene:
    if choices.combination is not None:
        raise ModelError("A field has one combination: plot stm.elastic(model, combination=...).")
    for option in ("extents", "parts", "paths", "field"):
        if getattr(choices, option):
            raise ModelError(f"{option} is an option for a truss: plot the model or its design, with field=True.")
    scene, _ = start_scene(field._truss, choices, Reactions(field._combination, field._reactions, field._negligible))
    scene.title, scene.detail = f"{scene.title or 'Model'}: elastic field under {field.combination}", 0
    contours = "principal" if choices.contours is None else choices.contours or None
    draw_field(scene, field, trajectories=choices.trajectories, contours=contours)
    return scene


member_count.register(Compatibility, lambda result: member_count(result.solution))


@scene_of.register
def _compatibility_scene(result: Compatibility, choices: Choices) -> Scene:
    refuse_design_options(choices, "compatibility")
    scene = forces_scene(result.solution, replace(choices, field=choices.field or result.field))
    scene.title = result._headline
    scene.caption.remove(forces_caption(scene))
    scene.caption.append(f"Each member has its angle to the field, tagged if it is a main one beyond {LIMIT:g}°.")
    of_forces = (style.STRUT_TEXT, style.TIE_TEXT, style.IDLE_TEXT, style.MEMBER_TEXT)
    scene.labels = [label for label in scene.labels if label.lettering not in of_forces]
    truss, departing = result.solution._solved.truss, set(result._departing)
    seen, numbers = Projection(truss, None, {}), member_numbers(truss)

    def label(member: int) -> Label:
        pair = truss.pairs[member]
        text = f"{result.angles[pair]:.1f}°"
        if pair in departing:
            return member_label(seen, member, text, style.FAILED_TEXT, FAILURES)
        lettering = style.TIE_TEXT if result.solution.forces[pair] > 0 else style.STRUT_TEXT
        return member_label(seen, member, text, lettering if pair in result.main else style.IDLE_TEXT, MEMBERS)

    add_labels(scene, [numbers[frozenset(pair)] for pair in dict.fromkeys((*result._departing, *result.angles))], label)
    return scene
