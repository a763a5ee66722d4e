"""Lists all that a program may use of the three packages, a line an item. Each release adds its own list:

    PYTHONPATH=. python tests/public_names.py > tests/data/released/0.2.0.txt

The lines have these forms:

    stm.Model.add_node                    a name, or an attribute of a class
    stm.Model.add_node(x, z=, *, kind=)   how it is called; "=" marks what may be left out
    stm.Model.cover is settable
    stm.codes.Code is subclassed with a, b
    <design>.ties.ends has node           an attribute of what that example hands out, whatever its class is called
    <model>.loads.plate unpacks as length, width
    $ stm check --code=all                a command, an argument, a flag, or one of a flag's choices
"""

import dataclasses
import importlib
import inspect
import re
import warnings
from collections import deque
from collections.abc import Mapping
from functools import cache, cached_property
from pathlib import Path

import click

import beams
import sections
import stm

MODULES = (stm, stm.codes, stm.templates, stm.units, sections, beams)
COMMANDS = {"stm": "stm._cli", "sections": "sections.__main__", "beams": "beams.__main__"}
_PROTOCOLS = ("__getitem__", "__iter__", "__len__")


def is_ours(kind):
    return getattr(kind, "__module__", "").partition(".")[0] in ("stm", "sections", "beams")


def public_objects():
    """Everything that is in an `__all__`, by its full name."""
    return {f"{module.__name__}.{name}": getattr(module, name) for module in MODULES for name in module.__all__}


def attributes_of(kind):
    """The public attributes that our own classes give to a class, with the fields of its instances."""
    names = {field.name for field in dataclasses.fields(kind)} if dataclasses.is_dataclass(kind) else set()
    for base in filter(is_ours, kind.__mro__):
        names |= {*vars(base), *inspect.get_annotations(base)}
    return sorted(name for name in names if name[0] != "_" or name in _PROTOCOLS)


def parameters_of(function):
    """Its signature without annotations, defaults or `self`."""
    signature = inspect.signature(function)
    bare = [
        each.replace(annotation=each.empty, default=each.empty if each.default is each.empty else ...)
        for each in signature.parameters.values()
        if each.name != "self"
    ]
    return str(inspect.Signature(bare)).replace("Ellipsis", "")


def class_lines(name, kind, has="."):
    for attribute in attributes_of(kind):
        yield f"{name}{has}{attribute}"
        member = inspect.getattr_static(kind, attribute, None)
        if attribute in _PROTOCOLS:
            continue
        if inspect.isfunction(member) or isinstance(member, classmethod | staticmethod):
            yield f"{name}{has}{attribute}{parameters_of(getattr(kind, attribute))}"
        elif member.fset if isinstance(member, property) else is_ours(type(member)) and hasattr(member, "__set__"):
            yield f"{name}{has}{attribute} is settable"
    if hasattr(kind, "_fields"):
        yield f"{name} unpacks as {', '.join(kind._fields)}"


def name_lines():
    # A class that only the library builds is shown in the reference without its constructor, which is not public.
    reference = "".join(page.read_text("utf-8") for page in Path(stm.__file__).parents[1].glob("docs/api-*.md"))
    built_for_users = re.findall(r"::: (\S+)\s+options:\s+merge_init_into_class: false", reference)
    for name, thing in public_objects().items():
        yield name
        is_class = inspect.isclass(thing)
        if callable(thing) and name not in built_for_users and not (is_class and issubclass(thing, Exception)):
            yield f"{name}{parameters_of(thing)}"
        if is_class:
            yield from class_lines(name, thing)
            if inspect.isabstract(thing):
                yield f"{name} is subclassed with {', '.join(sorted(thing.__abstractmethods__))}"


@cache
def examples():
    """One of each thing that the packages return, with enough in it that no collection is empty."""
    materials = {"concrete": stm.Concrete(fck=30), "steel": stm.Steel(fyk=500)}
    model = stm.templates.deep_beam(
        span=4000, height=2000, thickness=300, load={"G": 600, "Q": 300}, bars="6x25", layout="direct", **materials
    )
    model.mesh = stm.Mesh(900, 900)
    loaded = model.copy()
    loaded.add_line_load((1000, 2000), (3000, 2000), fy=-10, case="G")
    loaded.add_self_weight()
    loaded.add_combination("all", {"G": 1.35, "Q": 1.5})
    corbel = stm.templates.corbel(shear_span=200, height=500, thickness=400, column_width=400, load=600, **materials)
    narrow = stm.templates.pile_cap(piles=2, spacing=1350, height=1000, pile=400, column=400, load=2000, **materials)
    field = stm.elastic(model, spacing=400)
    section = sections.rectangle(300, 600, sections.layer(550, 4, 20), **materials)
    shear = sections.shear(section, N=-100, M=150, V=150, links=sections.Links(10, 200))
    beam = beams.Beam(spans=[6000, 6000], width=400, height=900, support_widths=400, **materials)
    beam.add_uniform_load(30, case="G")
    beam.add_point_load(50, 4000, case="Q")
    beam.add_opening(start=1500, length=400, top_chord=340, bottom_chord=280)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return {
            "model": loaded,
            "solution": stm.solve(model),
            "design": stm.check(model),
            "corbel": stm.check(corbel),
            "narrow": stm.check(narrow),
            "capacity": stm.capacity(model, kinds=["tie"]),
            "comparison": stm.compare([model]),
            "field": field,
            "cut": field.cut((1500, 0), (1500, 2000)),
            "compatibility": stm.compatibility(model, spacing=400),
            "code": stm.codes.EC2_2004(),
            "bursting": stm.codes.EC2_2004().bursting(1000, 300, 900, 2000),
            "bar": sections.bar(0, 50, 20),
            "layer": sections.layer(550, 4, 20),
            "ring": sections.ring(8, 20, 60),
            "segment": sections.segment(300, 100),
            "section": section,
            "shear": shear,
            "plane": sections.strain_plane(section, M=150),
            "cracked": sections.cracked(section, M=100),
            "interaction": sections.interaction(section),
            "diagram": sections.diagram(shear),
            "beam": beam,
            "beam_design": beams.design(beam),
            "envelope": beams.envelope(beam),
        }


def _ours_in(value):
    """Our own objects: the value itself, or those in a collection."""
    if isinstance(value, Mapping):
        return _ours_in(list(value.values()))
    if is_ours(type(value)):
        return [value]
    return [found for item in value for found in _ours_in(item)] if isinstance(value, list | tuple | set) else []


def _held(thing):
    """The names of the values that an object holds, as against its methods."""
    names = {*attributes_of(type(thing)), *(name for name in getattr(thing, "__dict__", ()) if name[0] != "_")}
    members = {name: inspect.getattr_static(thing, name, None) for name in sorted(names)}
    return [name for name, it in members.items() if isinstance(it, cached_property) or not inspect.isroutine(it)]


def objects_at(route):
    """What a route such as "<design>.ties.ends" leads to. It goes through every item of a collection."""
    example, *steps = route.split(".")
    found = [examples()[example.strip("<>")]]
    for step in steps:
        found = _ours_in([getattr(thing, step, None) for thing in found])
    return found


def handed_out():
    """Each class of ours that the examples lead to, with the shortest route to it."""
    routes, followed, queue = {}, set(), deque(f"<{example}>" for example in examples())
    while queue:
        route = queue.popleft()
        for thing in objects_at(route):
            routes.setdefault(type(thing), route)
            for name in _held(thing):
                if (type(thing), name) not in followed and _ours_in(getattr(thing, name)):
                    followed.add((type(thing), name))
                    queue.append(f"{route}.{name}")
    return routes


def result_lines(routes):
    for route in routes:
        for thing in {type(thing): thing for thing in objects_at(route)}.values():
            yield from class_lines(route, type(thing), " has ")
            yield from (f"{route} has {name}" for name in _held(thing))


def command_lines(name, command, parent=None):
    yield f"$ {name}"
    context = click.Context(command, parent, **command.context_settings)
    arguments = [each for each in command.params if isinstance(each, click.Argument)]
    for place, argument in enumerate(arguments, 1):
        yield f"$ {name} argument {place}"
        if argument.nargs == -1:
            yield f"$ {name} argument {place} may be repeated"
        if not argument.required:
            yield f"$ {name} argument {place} may be left out"
    for option in (each for each in command.get_params(context) if isinstance(each, click.Option)):
        for flag in sorted([*option.opts, *option.secondary_opts]):
            yield f"$ {name} {flag}" if option.is_flag else f"$ {name} {flag}="
            yield from (f"$ {name} {flag}={word}" for word in getattr(option.type, "choices", ()))
    required = [each.opts[-1] for each in command.params if each.required and isinstance(each, click.Option)]
    yield f"$ {name} needs ({', '.join(required)})"
    for each in command.list_commands(context) if isinstance(command, click.Group) else ():
        yield from command_lines(f"{name} {each}", command.get_command(context, each), context)


def offered(routes):
    """All the lines, with those of the objects that some routes lead to."""
    commands = (command_lines(name, importlib.import_module(module).main) for name, module in COMMANDS.items())
    return list(dict.fromkeys([*name_lines(), *result_lines(routes), *(line for each in commands for line in each)]))


if __name__ == "__main__":
    print(*offered(handed_out().values()), sep="\n")
