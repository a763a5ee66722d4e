"""Whatever a beam's or a section's results hand out has a public name."""

import inspect
from collections.abc import Mapping

import beams
import sections
import stm

MATERIALS = {"concrete": stm.Concrete(30), "steel": stm.Steel(500)}


def types_in(thing, seen):
    if isinstance(thing, tuple | list | Mapping):
        for item in thing.values() if isinstance(thing, Mapping) else thing:
            types_in(item, seen)
    if type(thing).__module__.partition(".")[0] in ("beams", "sections") and seen.count(type(thing)) < 5:
        seen.append(type(thing))
        for name in dir(thing):
            if not name.startswith("_") and not inspect.isroutine(value := getattr(thing, name)):
                types_in(value, seen)
    return set(seen)


def classes_of(package):
    return {thing for name in package.__all__ if inspect.isclass(thing := getattr(package, name))}


def test_a_design_hands_out_public_types():
    flange = {"flange_width": 1200, "flange_depth": 120}
    beam = beams.Beam(spans=[6000, 5000], width=300, height=700, code="bael91", **flange, **MATERIALS)
    beam.add_uniform_load(30, case="G")
    beam.add_point_load(40, 4000, case="Q")
    beam.add_opening(start=2000, length=500, top_chord=260, bottom_chord=240)
    assert types_in(beams.design(beam), []) == classes_of(beams)


def test_sections_hand_out_public_types():
    ring = sections.ring(8, 20, 60)
    pile = sections.circle(600, ring, **MATERIALS)
    result = sections.shear(pile, -500, 100, 100)
    others = sections.cracked(pile, M=50), sections.interaction(pile), sections.diagram(result), sections.segment(1, 1)
    assert types_in([result, ring, sections.layer(50, 2, 12), *others], []) == classes_of(sections)


def test_read_is_the_name_in_all_three_packages(tmp_path):
    materials = "format = 1\nconcrete = { fck = 30 }\nsteel = { fyk = 500 }\nwidth = 300\nheight = 600\n"
    (tmp_path / "b.toml").write_text(materials + "spans = [6000]\nuniform_loads = [{ load = 20 }]")
    (tmp_path / "s.toml").write_text(materials + 'shape = "rectangle"\nbars = []\ncases = [{ N = -90, M = 0, V = 0 }]')
    assert round(beams.read(tmp_path / "b.toml").spans[0].moment, 6) == 20 * 6**2 / 8
    assert sections.read(tmp_path / "s.toml").section.area == sections.check_file(tmp_path / "s.toml").section.area
