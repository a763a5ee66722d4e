"""Each option is declared once. Signatures, docstrings, files and the note are held to that declaration."""

import dataclasses
import inspect
import re

import pytest
from builders import deep_beam, rectangle

import stm
from stm._base.declaration import checked, declared, option
from stm._model import kinds
from stm._model.notes import annotate
from stm._model.options import MemberOptions, NodeOptions, Settings
from stm._model.parts import Load, Support
from stm._report.inputs import inputs_chapter

US = stm.Units(length="in", force="kip", stress="ksi")
CALLS = {
    Settings: stm.Model,
    NodeOptions: stm.Model.add_node,
    MemberOptions: stm.Model.add_member,
    Support: stm.Model.add_support,
    Load: stm.Model.add_load,
}
BY_KIND = {
    "flag": True,
    "count": 2,
    "text": "4x20",
    "number": 123.5,
    "plate": (300, 200),
    "code": "aci318-19",
    "units": US,
    "move": {"y": (500, 1900)},
    "anchorages": {"A": "hook", "B": stm.AnchorPlate(200, 150)},
    "by case": {"G": 100, "Q": 50},
    "parts": [1],
    "shares": (0.25, 0.75),
    "polygon": rectangle(0, 0, 5000, 2500),
    "openings": [rectangle(200, 1400, 600, 1800)],
    "concrete": stm.Concrete(45, aggregate=16),
    "steel": stm.Steel(420, Es=195_000, k=1.08, eps_uk=0.05),
    "mesh": stm.Mesh(400, 500),
}
DIAMETERS = {"horizontal_diameter": 10.0, "vertical_diameter": 12.7}
BY_NAME = {"fix": "x", "fz": 0.0, **DIAMETERS}
NEEDED = {
    "corbel_links": {"corbel_face": 2000},
    "from_mesh": {"width": 200},
    "laid_as": {"area": 1000},
} | dict.fromkeys(DIAMETERS, DIAMETERS)


def each_option(*records):
    cases = [pytest.param(record, key, id=f"{record.__name__}.{key}") for record in records for key in declared(record)]
    return pytest.mark.parametrize(("record", "key"), cases)


def model_with(record, key):
    """A model that is given one option, at a value other than its default."""
    declaration = declared(record)[key]
    name = declaration.kind.name
    value = BY_NAME[key] if key in BY_NAME else declaration.words[-1] if name == "word" else BY_KIND[name]
    given = {key: value, **NEEDED.get(key, {})}
    if record is Settings:
        return deep_beam(**given)
    if record is stm.Mesh:
        return deep_beam(mesh=dataclasses.replace(BY_KIND["mesh"], **given))
    model = deep_beam(tie={"kind": None, "width": None, **given} if record is MemberOptions else None)
    if record is NodeOptions:
        model.add_node("D", 2300, 150, **given)
    elif record is Support:
        model.add_support("C", **{"fix": "y", **given})
    elif record is Load:
        model.add_load("A", **given)
    return model


@pytest.mark.parametrize("record", CALLS)
def test_the_signature_has_the_declared_options(record):
    parameters = inspect.signature(CALLS[record]).parameters.values()
    assert [p.name for p in parameters if p.kind is p.KEYWORD_ONLY or p.name == "fix"] == list(declared(record))


@each_option(*CALLS)
def test_the_signature_and_docstring_agree_with_the_declaration(record, key):
    declaration, default = declared(record)[key], inspect.signature(CALLS[record]).parameters[key].default
    assert default == declaration.default or key in ("fix", "units", "shares")
    entry = re.search(rf"^    {key}: (.*(\n {{8}}.*)*)", inspect.getdoc(CALLS[record]), re.M)[1]
    assert declaration.help.lower() in " ".join(entry.replace("`", "").lower().split())
    assert all(f'"{word}"' in entry for word in declaration.words if word != "CCC")  # no type is made milder


@each_option(Settings)
def test_a_setting_is_an_attribute_of_the_model(record, key):
    model = model_with(record, key)
    assert getattr(model, key) is model.graph.graph[key]


@pytest.mark.parametrize("file", ["a.toml", "a.json", "a.xlsx", "folder"])
@each_option(*CALLS, stm.Mesh)
def test_every_option_survives_every_format(record, key, file, tmp_path):
    model = model_with(record, key)
    model.units = US
    stm.write(model, tmp_path / file)
    twin = stm.read(tmp_path / file)
    assert twin == model and twin.units == US
    if file == "a.toml" and key != "fz":  # which is zero in 2D
        assert f"{key} = " in (tmp_path / file).read_text(encoding="utf-8")


@each_option(NodeOptions, MemberOptions, stm.Mesh)
def test_every_option_shows_in_the_note(record, key):
    model, design = model_with(record, key), stm.check(deep_beam())
    shown = repr(inputs_chapter(_DesignOf(model, design)))
    if record is stm.Mesh:
        assert shown != repr(inputs_chapter(_DesignOf(deep_beam(mesh=BY_KIND["mesh"]), design)))
    else:
        assert key.replace("_", " ") in shown or key in ("move", "kind")


class _DesignOf:
    """A design that shows another model, whose options need not make sense together."""

    def __init__(self, model, design):
        self.model, self.solution, self.solutions, self._truss = model, design.solution, design.solutions, design._truss


@each_option(Settings, NodeOptions, MemberOptions)
def test_typed_options_give_back_what_the_graph_stores(record, key):
    graph = model_with(record, key).graph
    stored = {Settings: graph.graph, NodeOptions: graph.nodes.get("D"), MemberOptions: graph.edges["A", "B"]}[record]
    stored |= {"colour": "red", "extra": 1, 7: 0}
    typed = record.of(stored)
    assert getattr(typed, key) == stored[key] != declared(record)[key].default
    assert typed.extra == {"colour": "red", "extra": 1, 7: 0}
    assert typed.attributes() == {name: value for name, value in stored.items() if name != "pos"}


def test_bare_options_store_nothing_and_zero_is_a_value():
    assert NodeOptions.of({"pos": (0.0, 0.0)}) == NodeOptions()
    assert NodeOptions().attributes() == MemberOptions().attributes() == {}
    assert MemberOptions.of({"force": 0.0, "pos": 1}).attributes() == {"force": 0.0, "pos": 1}
    assert Settings().attributes() == stm.Model().graph.graph


def test_supports_loads_and_notes_are_typed_too():
    model = deep_beam()
    assert NodeOptions.of(model.graph.nodes["A"]) == NodeOptions(support=model.supports["A"])
    assert NodeOptions.of(model.graph.nodes["C"]).attributes() == {"loads": model.loads["C"]}
    annotate(model.graph, ["A warning."])
    assert Settings.of(model.graph.graph).notes.messages == ("A warning.",)
    for notes in (model.graph.graph["notes"], "My own."):
        model.graph.graph["notes"] = notes
        assert Settings.of(model.graph.graph).attributes() == model.graph.graph
    assert Settings.of(model.graph.graph).notes is None


def test_a_misspelt_keyword_is_refused():
    model = deep_beam()
    with pytest.raises(TypeError, match=r"add_node\(\) got an unexpected keyword argument 'confine'"):
        model.add_node("D", 0, 0, confine=True)
    model.remove_member("A", "B")
    with pytest.raises(TypeError, match=r"add_member\(\) got an unexpected keyword argument 'bar'"):
        model.add_member("A", "B", bar="4x20")


@dataclasses.dataclass
class Counted:
    count: int | None = option(kinds.COUNT, "how many")


def test_a_count_is_a_whole_number_of_at_least_one():
    assert repr(checked(Counted, {"count": 2.0}, "it")) == "{'count': 2}"
    for value in (0, -1, 1.5, True, "2", float("nan"), float("inf")):
        with pytest.raises(stm.ModelError, match="count of it is"):
            checked(Counted, {"count": value}, "it")
