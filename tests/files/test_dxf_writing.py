"""Written drawings pass ezdxf's audit, hold what was designed, and read back."""

import math
from pathlib import Path

import ezdxf
import ezdxf.path
import pytest
from shapely import LineString, Polygon

import beams
import stm

GALLERY = Path(__file__).parents[2] / "gallery"
MATERIALS = {"concrete": stm.Concrete(fck=30), "steel": stm.Steel(fyk=500)}

pytestmark = pytest.mark.filterwarnings("error::stm.ModelWarning")


def written(thing, path):
    stm.write(thing, path)
    document = ezdxf.readfile(path)
    audit = document.audit()
    assert not audit.has_errors and not audit.has_fixes
    return document


def layer(document, name, kinds="*"):
    return list(document.modelspace().query(f'{kinds}[layer=="STM-{name}"]'))


def geometry(model):
    bare = stm.Model(outline=model.outline, openings=model.openings)
    for name in model.graph:
        bare.add_node(name, *model.position(name))
    for start, end, kind in model.graph.edges(data="kind"):
        bare.add_member(start, end, kind=kind)
    return bare


@pytest.mark.parametrize("name", ["deep_beam", "deep_beam_us", "published/aci_sp208_pilecap_3d"])
@pytest.mark.parametrize("stage", [stm.Model.copy, stm.solve, stm.check])
def test_round_trip(name, stage, tmp_path):
    model = stm.read(GALLERY / f"{name}.toml")
    document = written(stage(model), tmp_path / "out.dxf")
    assert document.header["$INSUNITS"] == {"mm": 4, "in": 1, "ft": 2}[model.units.length]
    assert stm.read(tmp_path / "out.dxf") == geometry(model)


@pytest.mark.parametrize("z", [None, 0.0])
def test_round_trip_of_awkward_geometry(z, tmp_path):
    outline = Polygon([(0, 0), (9000, 0), (9000, 3000), (0, 3000)], [[(100, 100), (300, 100), (100, 300)]])
    door = [(4000, -10), (5000, -10), (5000, 2000), (4000, 2000)]
    model = stm.Model(outline=outline, openings=[door], units=stm.Units(length="m"))
    names = [1, "1", "nœud\n%%c^J\\U+0041", ("grid", 2), "x" * 400, "alone"]
    for name, x in zip(names, (0, 0.3, 1000 / 3, 2000, 5000, 7000), strict=True):
        model.add_node(name, x, 2500 + x / 20, z)
    for start, end, kind in zip(names, names[1:], ("tie", "strut", None, "tie"), strict=False):
        model.add_member(start, end, kind=kind)
    written(model, tmp_path / "out.dxf")
    assert stm.read(tmp_path / "out.dxf") == model


def test_an_outline_alone(tmp_path):
    model = stm.Model(outline=[(0, 0), (900, 0), (0, 900)])
    written(model, tmp_path / "out.dxf")
    assert stm.read(tmp_path / "out.dxf") == model


def test_edits_in_cad_count(tmp_path):
    document = written(stm.solve(stm.read(GALLERY / "deep_beam.toml")), tmp_path / "out.dxf")
    next(text for text in layer(document, "NODES", "TEXT") if text.dxf.text == " C").dxf.text = "top"
    for line in layer(document, "STRUTS"):
        line.dxf.layer = "STM-TIES"
    document.save()
    assert stm.read(tmp_path / "out.dxf").graph.edges["A", "top"]["kind"] == "tie"


def test_a_design(tmp_path):
    model = stm.read(GALLERY / "deep_beam.toml")
    model.update_member("A", "B", anchorage="hook")
    design = stm.check(model)
    document = written(design, tmp_path / "out.dxf")
    assert sorted(text.dxf.text for text in layer(document, "FORCES")) == ["+909.1 kN", "-1178.5 kN", "-1178.5 kN"]
    plates = [Polygon(plate.get_points("xy")).bounds for plate in layer(document, "PLATES")]
    assert sorted((left, right) for left, _, right, _ in plates) == [(100, 500), (2050, 2550), (4100, 4500)]
    assert [Polygon(zone.get_points("xy")) for zone in layer(document, "ZONES")] == list(design.zones.values())
    (tie,) = design.ties
    bars = [LineString(bar.get_points("xy")) for bar in layer(document, "BARS")]
    assert len(bars) == len(tie.layers)
    for path in (path for end in tie.ends for path in end.paths):
        assert len(path) > 2 and any(bar.buffer(1e-3).covers(LineString(path)) for bar in bars)


@pytest.mark.parametrize("code", ["ec2-2004", beams.BAEL91()])
def test_a_beam_has_the_bars_of_its_schedule(code, tmp_path):
    beam = beams.Beam(spans=[6000], width=280, height=650, effective_depth=585, code=code, **MATERIALS)
    beam.add_uniform_load(30, case="G")
    beam.add_uniform_load(30, case="Q")
    design = beams.design(beam, bottom=["4x20", "4x14"])
    document = written(design, tmp_path / "beam.dxf")
    layers = [*design.spans[0].layers, *design.hangers, *(bars for s in design.supports for bars in s.layers)]
    assert any(any(bars.hooks) for bars in layers)
    drawn = [
        LineString([p.vec2 for p in ezdxf.path.make_path(bar).flattening(0.01)]) for bar in layer(document, "BARS")
    ]
    assert sorted(bar.length for bar in drawn) == pytest.approx(sorted(bars.length for bars in layers), abs=0.2)
    assert all(design.ends[0] < bar.bounds[0] < bar.bounds[2] < design.ends[1] for bar in drawn)
    assert all(0 < bar.bounds[1] <= bar.bounds[3] < 650 for bar in drawn)
    assert len(layer(document, "LINKS")) == sum(item.count for item in design.schedule if item.shape == "link")
    back = stm.read(tmp_path / "beam.dxf")
    assert not len(back.graph) and math.isclose(back.outline.area, 650 * (design.ends[1] - design.ends[0]))
