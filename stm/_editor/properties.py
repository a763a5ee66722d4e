"""The forms for a load, a support, a node, a member and the model. Each hands a changed copy to `done`."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from .._base.errors import ModelError
from .._base.materials import Concrete, Steel
from .._base.text import label
from .._model.model import Model
from .._model.options import MemberOptions, Settings
from .._model.parts import Load, Name, Support
from .forms import Blank, Form, blanks_for

Done = Callable[[Model], object]

_PLATE = "(length, or length x width)"
_CUT = "yes where the member goes on beyond the model"
_CASE = "G, Q, or empty for a design value"
_FORCES = {"fx": "to the right", "fy": "upward, so gravity is negative"}


def load_form(model: Model, node: Name, done: Done) -> Form:
    """A node's loads, and room for one more. A load of no force is removed."""
    units, loads = model.units, model.loads.get(node, ())
    groups = []
    for count, load in enumerate((*loads, Load(plate=loads[0].plate if loads else None)), 1):
        lead = "" if not loads else f"{count}: " if count <= len(loads) else "new: "
        groups.append(blanks_for(Load, vars(load), units, lead, **_FORCES, plate=_PLATE, case=_CASE, cut=_CUT))

    def accept() -> None:
        new = model.copy()
        new.remove_loads(node=node)
        for fx, fy, plate, case, cut in groups:
            if fx.value or fy.value:
                force = {"fx": fx.value or 0, "fy": fy.value or 0}
                new.add_load(node, **force, plate=plate.value, case=case.value, cut=says_yes(cut))
        fx, fy, *rest = groups[-1]
        if not (fx.value or fy.value) and any(blank.changed for blank in rest):
            raise ModelError(f"The new load at {node} has no force: type fx or fy.")
        done(new)

    return Form(f"Load at {node}", [blank for group in groups for blank in group], accept, place=1)


def support_form(model: Model, node: Name, done: Done) -> Form:
    """A node's support. The first is a pin and later ones are rollers, unless something else is typed."""
    support = model.supports.get(node) or Support("y" if model.supports else "xy")
    axes = "xy, x or y; empty for no support"
    fix, plate, cut = blanks_for(Support, vars(support), model.units, fix=axes, plate=_PLATE, cut=_CUT)

    def accept() -> None:
        new = model.copy()
        if node in new.supports:
            new.remove_support(node)
        if fix.value:
            new.add_support(node, fix.value, plate=plate.value, cut=says_yes(cut), friction=support.friction)
        done(new)

    return Form(f"Support at {node}", [fix, plate, cut], accept)


def node_form(model: Model, node: Name, done: Done) -> Form:
    """A node's exact place and its name."""
    units = model.units
    x, y = (Blank(axis, value, units, unit="mm") for axis, value in zip("xy", model.position(node), strict=True))
    name = Blank("name", node, units)

    def accept() -> None:
        new = model.copy()
        new.move_node(node, x=x.value, y=y.value)
        if name.changed:
            new.rename_node(node, name.value)
        done(new)

    return Form(f"Node {node}", [x, y, name], accept)


def member_form(model: Model, start: Name, end: Name, done: Done) -> Form:
    """What a member is given. What is left empty is chosen."""
    units, data = model.units, dict(model.graph.edges[start, end])
    if not isinstance(data.get("anchorage"), str | None):
        data["anchorage"] = "by node" if isinstance(data["anchorage"], Mapping) else "plate"
    hints = {"kind": "empty for either", "width": "", "bars": "such as 6x25", "area": "", "anchorage": ""}
    hints |= {key: "" for key in ("tie_width", "layers", "laid_as") if key in data}
    blanks = blanks_for(MemberOptions, data, units, **hints)

    def accept() -> None:
        new = model.copy()
        new.update_member(
            start, end, **{key: blank.value for key, blank in zip(hints, blanks, strict=True) if blank.changed}
        )
        done(new)

    return Form(f"Member {label((start, end))}", blanks, accept)


def model_form(model: Model, done: Done) -> Form:
    """What the checks need of the model itself. An outline can be typed only as a rectangle from the origin."""
    units, concrete, steel, outline = model.units, model.concrete, model.steel, model.outline
    thickness, cover = blanks_for(Settings, model.graph.graph, units, thickness="", cover="")
    (fck,) = blanks_for(Concrete, vars(concrete) if concrete else {}, units, fck="")
    (fyk,) = blanks_for(Steel, vars(steel) if steel else {}, units, fyk="")
    size = Blank("outline", outline and outline.bounds[2:], units, unit="mm", pair=True, hint="(width x height)")
    boxed = outline is None or (outline.bounds[:2] == (0, 0) and outline.equals(outline.envelope))

    def accept() -> None:
        new = model.copy()
        new.thickness, new.cover = thickness.value, cover.value
        if fck.changed:
            new.concrete = None if fck.value is None else replace(concrete or Concrete(fck.value), fck=fck.value)
        if fyk.changed:
            new.steel = None if fyk.value is None else replace(steel or Steel(fyk.value), fyk=fyk.value)
        if size.changed:
            if len(size.value or ()) != 2:
                raise ModelError(f"outline is {size.text!r}: type its width and height, such as 4600x2000.")
            width, height = size.value
            new.outline = [(0, 0), (width, 0), (width, height), (0, height)]
        done(new)

    return Form("The model", [thickness, fck, fyk, cover, *([size] if boxed else [])], accept)


def says_yes(blank: Blank) -> bool:
    """The answer in a blank that takes yes or no."""
    word = (blank.value or "no").lower()
    if word not in ("yes", "y", "no", "n"):
        raise ModelError(f"{blank.caption} is {blank.text!r}: type yes or no.")
    return word in ("yes", "y")
