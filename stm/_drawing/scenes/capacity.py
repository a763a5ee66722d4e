"""The scene of a capacity: its design at the highest load."""

from ..._base.text import num
from ..._layout.capacity import Capacity
from ..scene import Scene
from .subjects import Choices, member_count, scene_of

member_count.register(Capacity, lambda capacity: member_count(capacity.design))


@scene_of.register
def _capacity_scene(capacity: Capacity, choices: Choices) -> Scene:
    scene = scene_of(capacity.design, choices)
    name = capacity.design._truss.settings.name or "Model"
    found = f"capacity {num(capacity.factor, 3)} times the loads" if capacity.factor else "no capacity"
    scene.title = f"{name}: {found}, governed by {capacity.governing.title}"
    scene.caption.append("It is drawn at that load." if capacity.factor else "It is drawn at the given load.")
    if any(check.status != "pass" and check.kind not in capacity.kinds for check in capacity.design.checks):
        scene.notes.append(f"Only these checks were counted: {', '.join(capacity.kinds)}.")
    return scene
