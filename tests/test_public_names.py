"""What a release offered is still offered, and whatever `stm` hands out has a public name."""

import inspect
import typing
from collections.abc import Mapping
from functools import cached_property
from pathlib import Path
from types import SimpleNamespace

import pytest
from public_names import attributes_of, handed_out, is_ours, offered, public_objects

import stm
from stm._cli import main

RELEASES = sorted(Path(__file__).parent.glob("data/released/*.txt"))


def parameters(signature):
    """From "a, b=, *, c=)": the names that go by position, those that go by keyword, and those that are required."""
    words = [word for word in signature.removesuffix(")").split(", ") if word]
    star = next((k for k, word in enumerate(words) if word[0] == "*"), len(words))
    slash = words.index("/") if "/" in words else 0
    positional = [word.rstrip("=") for word in words[:star] if word != "/"]
    keywords = {word.rstrip("=") for word in words[slash:] if word[0] not in "*/"}
    required = {word for word in words if word[0] not in "*/" and word[-1] != "="}
    catch_alls = {word.count("*") for word in words if word[0] == "*" and word != "*"}
    return positional, keywords | catch_alls, required


def takes_every_call(new, old):
    (positional, keywords, required), (was_positional, was_keywords, was_required) = parameters(new), parameters(old)
    return positional[: len(was_positional)] == was_positional and keywords >= was_keywords and required <= was_required


def lost_since(release):
    """The lines of a release's list that no longer hold."""
    released = release.read_text("utf-8").splitlines()
    present = set(offered({line.split()[0] for line in released if line[0] == "<"}))
    signatures = dict(line.split("(") for line in present if "(" in line)

    def holds(line):
        name, _, signature = line.partition("(")
        return takes_every_call(signatures[name], signature) if signature and name in signatures else line in present

    return [line for line in released if not holds(line)]


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.stem)
def test_all_that_was_released_is_still_offered(release):
    assert lost_since(release) == []


def test_a_loss_is_noticed(monkeypatch):
    monkeypatch.setattr(stm, "__all__", [name for name in stm.__all__ if name != "ModelWarning"])
    monkeypatch.setattr(stm, "balance", lambda model, tolerance: model)
    monkeypatch.delattr(stm.Model, "remove_combination")
    monkeypatch.delattr(stm.Cut, "lever_arm")
    monkeypatch.setattr(stm.Plate, "_fields", ("width", "length"))
    solve = main.commands["solve"]
    monkeypatch.setattr(solve, "params", [each for each in solve.params if each.name != "combination"])
    assert set(lost_since(RELEASES[0])) == {
        "stm.ModelWarning",
        "stm.balance(model)",
        "stm.Model.remove_combination",
        "stm.Model.remove_combination(name)",
        "<model> has remove_combination",
        "<model> has remove_combination(name)",
        "<cut> has lever_arm",
        "<model>.loads.plate unpacks as length, width",
        "$ stm solve --combination=",
    }


@pytest.mark.parametrize(
    ("new", "kept"),
    [
        ("a, b=, *, c=, d=, **more)", True),
        ("a=, b=, c=, **others)", True),
        ("b, a=, *, c=, **more)", False),
        ("a, *, b=, c=, **more)", False),
        ("a, b, *, c=, **more)", False),
        ("a, /, b=, *, c=, **more)", False),
        ("a, b=, *, d=, **more)", False),
        ("a, b=, *, c=, d, **more)", False),
        ("a, b=, *, c=)", False),
    ],
)
def test_which_signatures_keep_a_program_working(new, kept):
    assert takes_every_call(new, "a, b=, *, c=, **more)") is kept


def classes_in(annotation):
    if inspect.isclass(annotation) and is_ours(annotation):
        yield annotation
    for part in typing.get_args(annotation):
        yield from classes_in(part)


def annotated_results(thing):
    """The annotations of what a function returns, or of what the public attributes of a class give."""
    outside = {"Axes": object, "Figure": object, "nx": SimpleNamespace(Graph=list)}  # these are only for type checkers
    if not inspect.isclass(thing):
        return [typing.get_type_hints(thing, localns=outside).get("return")]
    fields, found = typing.get_type_hints(thing, localns=outside), []
    for name in attributes_of(thing):
        member = inspect.getattr_static(thing, name, None)
        if isinstance(member, property | cached_property):
            member = member.fget if isinstance(member, property) else member.func
        found += annotated_results(member) if inspect.isfunction(member) else [fields.get(name)]
        found += typing.get_args(getattr(member, "__orig_class__", None))  # a setting of the model
    return found


def test_every_class_that_stm_hands_out_has_a_public_name():
    public = {name: thing for name, thing in public_objects().items() if callable(thing)}
    routes = handed_out()
    for name, thing in public.items():
        for annotation in annotated_results(thing) if name.startswith("stm.") else ():
            routes |= dict.fromkeys(classes_in(annotation), name)
    assert routes.keys() >= {stm.Cut, stm.TieEnd, stm.SplittingLegs, stm.Remedy, stm.codes.BarSize}
    # A read-only mapping is no more than a `Mapping` to its user.
    own = (kind for kind in routes if kind.__module__.startswith("stm.") and not issubclass(kind, Mapping))
    assert {kind.__name__: routes[kind] for kind in own if kind not in public.values()} == {}
