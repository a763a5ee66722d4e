"""What is written reads back as an equal model."""

import itertools
import random
from pathlib import Path

import numpy as np
import pytest
from builders import deep_beam, rectangle, triangle, truss
from shapely import Polygon

import stm

SAMPLE = Path(__file__).parents[1] / "data" / "format_1.toml"
US = stm.Units(length="in", force="kip", stress="ksi")
UNITS = [
    stm.Units(),
    US,
    stm.Units(area="cm2"),
    stm.Units(force="N"),
    stm.Units(length="m", force="N", stress="Pa"),
    stm.Units(length="cm", force="MN", stress="GPa", line_load="kN/m"),
    stm.Units(length="ft", force="lbf", stress="psi", area="in2"),
]


@pytest.fixture(params=[".toml", ".json", ".xlsx", ""], ids=["toml", "json", "xlsx", "csv"])
def again(request, tmp_path):
    def through_a_file(model):
        path = tmp_path / f"model{request.param}"
        stm.write(model, path)
        twin = stm.read(path)
        assert twin == model
        assert twin.units == model.units
        return twin

    return through_a_file


@pytest.mark.parametrize("units", UNITS, ids=str)
def test_every_key_in_any_units(again, units):
    model = stm.read(SAMPLE)
    model.units = units
    again(model)


def test_a_combined_model(again):
    assert again(stm.read(SAMPLE.with_name("format_1_combined.toml"))).shares == (0.25, 0.75)


def test_names_that_a_spreadsheet_would_change(again):
    names = ["m", "N", 1, "1", "1.0", "007", "1,500", "1e3", "=cmd()", "'=x", "@a", "-", "+1", "a;=b", "#1", "#REF!"]
    names += ["start", "end", "TRUE", " a", "a ", "_x000D_", '"q"', "[1]", "{a}", "a,b", "a\u00a0b", "−2", "Total"]
    model = truss({name: (1.125 * count, -count / 3) for count, name in enumerate(names)}, "", name="=1+1")
    for start, end in itertools.pairwise(names):
        model.add_member(start, end)
        model.add_load(start, case=str(end))
        model.add_line_load(start, end, fy=-1.5, nodes=[start, end])
    model.add_support("N", "xy")
    assert list(again(model).graph) == names


@pytest.mark.parametrize("code", ["ec2-2023", "aci318-19", "aashto-lrfd"])
def test_codes_by_name(again, code):
    assert again(triangle(code=code)).code == code


def test_an_empty_model(again):
    again(stm.Model())


@pytest.mark.parametrize("units", UNITS, ids=str)
def test_values_at_the_ends_of_their_ranges(again, units):
    for fck, fyk, thickness, cover, w_max in ((10, 150, 20, 5, 0.01), (200, 2000, 20_000, 300, 1)):
        materials = {"concrete": stm.Concrete(fck), "steel": stm.Steel(fyk), "code": stm.codes.EC2_2004(w_max=w_max)}
        again(deep_beam(units=units, thickness=thickness, cover=cover, support_plate=5, tie={"area": 1}, **materials))


@pytest.mark.parametrize("units", UNITS, ids=str)
def test_numbers_keep_their_digits(again, units):
    draw = random.Random(1).uniform
    again(truss({n: (draw(-1, 1) * 10 ** draw(-9, 9), draw(0, 1e4)) for n in range(200)}, "", units=units))


def test_awkward_names(again):
    names = ["$x^$", 'a "b"', "c\\", "é ν 梁 🙂", "two\n\n\nlines", "\x7f\x00\r\t", "[[[" * 9, "# 1", "a.b", "length"]
    names += ["width", "'''", "x" * 500, "7", -3, 0, 10**15]
    model = truss(
        {name: (100 * count, count**2) for count, name in enumerate(names)}, "", name="".join(map(str, names))
    )
    for start, end in itertools.pairwise(names):
        model.add_member(start, end, anchorage={start: "hook", end: stm.AnchorPlate(100, 80)}, force={str(end): 1})
        model.add_combination(str(end), {str(start): 1.5})
    again(model)


@pytest.mark.parametrize("options", [{}, {"case": None}, {"case": "Dead", "unit_weight": 24, "nodes": ["C"]}])
def test_self_weight(again, options):
    model = deep_beam()
    model.add_self_weight(**options)
    assert again(model).self_weight.case == options.get("case", "G")


@pytest.mark.parametrize("parameters", [{}, {"annex": "FR"}, {"annex": "UK", "alpha_cc": 1}, {"nu": 0.6}])
def test_codes(again, parameters):
    again(triangle(code=stm.codes.EC2_2004(**parameters)))


def test_values_that_are_zero_or_empty(again):
    model = triangle(mesh=(0, 0))
    model.update_member("A", "B", force=0, anchorage={})
    model.update_member("A", "C", force={})
    model.add_load("C")
    model.add_combination("none", {})
    again(model)


def test_shapes_with_holes(again):
    ring = Polygon(rectangle(900, 900, 1400, 1400), [rectangle(1000, 1000, 1100, 1100)])
    outline = Polygon(rectangle(0, 0, 4600, 2000), [rectangle(100, 1500, 300, 1700)])
    again(deep_beam(outline=outline, openings=[ring, Polygon(rectangle(3000, 900, 3001, 901)).buffer(90)], units=US))


def test_numpy_values(again):
    model = truss({np.int64(1): np.zeros(2), np.str_("B"): np.ones(2, np.float32)}, "", name=np.str_("n"))
    model.add_member(np.int64(1), np.str_("B"), kind=np.str_("tie"), width=np.float64(80))
    again(model)


def test_the_text_is_plain(tmp_path):
    model = stm.Model(name="Tie", units=US, thickness=12 * stm.units.inch, steel=stm.Steel(60 * stm.units.ksi))
    model.add_node("A", 0, (0.1 + 0.2) * stm.units.inch)
    model.add_node("B", 7 * stm.units.ft, 0)
    model.add_member("A", "B", bars="2#8")
    stm.write(model, tmp_path / "tie.toml")
    assert (tmp_path / "tie.toml").read_text().splitlines() == [
        "format = 1",
        'name = "Tie"',
        'code = "ec2-2004"',
        'units = { length = "in", force = "kip", stress = "ksi" }',
        "thickness = 12",
        "steel = { fyk = 60 }",
        "",
        "nodes = [",
        '  { name = "A", x = 0, y = 0.3 },',
        '  { name = "B", x = 84, y = 0 },',
        "]",
        "",
        "members = [",
        '  { start = "A", end = "B", bars = "2#8" },',
        "]",
    ]


def test_attributes_of_the_users_own_are_left_out(tmp_path):
    model = triangle()
    model.graph.nodes["A"]["colour"] = object()
    stm.write(model, tmp_path / "model.toml")
    assert stm.read(tmp_path / "model.toml") == triangle()


class OfficeCode(stm.codes.EC2_2004):
    pass


def twins():
    model = truss({1: (0, 0), "1": (100, 0)}, "")
    model.add_member(1, "1", anchorage={1: "hook"})
    return model


def damaged():
    model = triangle()
    model.graph.nodes["A"]["pos"] = (float("nan"), 0)
    return model


@pytest.mark.parametrize(
    ("model", "message"),
    [
        (triangle(code=OfficeCode()), "OfficeCode is your own class"),
        (truss({(0, 1): (0, 0)}, ""), r"Node \(0, 1\) is named by a tuple.*rename_node"),
        (twins(), "cannot tell those two names apart"),
        (damaged(), "node A is nan"),
        (stm.Model(name="\ud800"), "not valid Unicode"),
    ],
    ids=["code", "tuple", "twins", "nan", "surrogate"],
)
def test_what_a_file_cannot_hold_is_refused(model, message, tmp_path):
    with pytest.raises(stm.ModelError, match=message):
        stm.write(model, tmp_path / "model.toml")
    assert not list(tmp_path.iterdir())
