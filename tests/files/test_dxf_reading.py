"""Drawings as engineers make them. Expected values are closed forms, or the triangle of 4000 by 1500 under 600 kN."""

import math
import sys

import ezdxf
import pytest
from click.testing import CliRunner

import stm
from stm._cli import main

pytestmark = pytest.mark.filterwarnings("ignore::stm.ModelWarning")

A, B, C = (0, 0), (4000, 0), (2000, 1500)
WALL = [(-300, -150), (4300, -150), (4300, 1800), (-300, 1800)]
WALL_AREA = 4600 * 1950
ACTIONS = """
supports = [{ node = "A", fix = "xy" }, { node = "B", fix = "y" }]
loads = [{ node = "C", fy = -600 }]
"""


def on(layer):
    return {"dxfattribs": {"layer": layer}}


def rectangle(x, y, width, height):
    return [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]


def add_lines(space, points, layer):
    for start, end in zip(points, points[1:] + points[:1], strict=True):
        space.add_line(start, end, **on(layer))


def said(model):
    return " ".join(model.warnings)


class Sheet:
    def __init__(self, folder):
        self.document, self.path = ezdxf.new(units=4), folder / "wall.dxf"
        self.space = self.document.modelspace()

    def wall(self, layer="Outline"):
        self.space.add_lwpolyline(WALL, close=True, **on(layer))
        return self

    def triangle(self, layer="truss", names="NODES"):
        add_lines(self.space, [A, B, C], layer)
        for name, (x, y) in zip("ABC", (A, B, C), strict=True) if names else ():
            self.space.add_text(name, height=80, **on(names)).set_placement((x + 60, y + 60))
        return self

    def read(self, **options):
        self.document.saveas(self.path)
        return stm.read(self.path, **options)

    def through_file(self, text, dxf='"wall.dxf"'):
        self.document.saveas(self.path)
        self.path.with_suffix(".toml").write_text(f"format = 1\ndxf = {dxf}\n{text}")
        return stm.read(self.path.with_suffix(".toml"))


@pytest.fixture
def sheet(tmp_path):
    return Sheet(tmp_path)


def test_a_clean_drawing_has_no_warnings(sheet):
    model = sheet.wall().triangle().read()
    assert {name: model.position(name) for name in model.graph} == {"A": A, "B": B, "C": C}
    assert (model.graph.size(), model.region.area, model.warnings) == (3, WALL_AREA, ())


@pytest.mark.parametrize(("outline", "opening"), [("0", "0"), ("OUTLINE", "Openings"), ("outline", "outline")])
def test_no_geometry_is_dropped_in_silence(sheet, outline, opening):
    sheet.wall(outline).space.add_circle((2000, 600), 300, **on(opening))
    sheet.space.add_lwpolyline(rectangle(6000, 0, 1000, 1000), close=True, **on(outline))
    sheet.space.add_hatch()
    sheet.space.add_text("Elevation")
    sheet.space.add_text("Scale 1:20")
    sheet.document.paperspace().add_line((0, 0), (1, 1))
    with pytest.warns(stm.ModelWarning) as caught:
        model = sheet.read()
    assert [str(warning.message) for warning in caught] == list(model.warnings)
    assert model.outline.area == WALL_AREA
    assert [hole.bounds for hole in model.openings] == [(1700, 300, 2300, 900)]
    assert model.openings[0].area == pytest.approx(math.pi * 300**2, rel=2e-3)
    assert "a second outline, from (6000, 0) to (7000, 1000)" in said(model)
    assert "1 HATCH (on 0), 1 LINE in paper space (on 0), 2 TEXT (on 0)" in said(model)


def test_lines_alone_on_one_layer(sheet):
    add_lines(sheet.space, WALL, "0")
    sheet.triangle("0", names="0").space.add_line(C, (2000, 0))
    add_lines(sheet.space, rectangle(3500, 1200, 400, 300), "0")
    model = sheet.read()
    assert (model.region.area, model.graph.size()) == (WALL_AREA - 120_000, 4)
    assert list(model.graph) == ["A", "N1", "C", "B"]
    assert "No layer of the drawing has a known name" in said(model)


def test_a_frame_and_a_frozen_layer_are_not_the_wall(sheet):
    sheet.wall("A-WALL").triangle("0").space.add_lwpolyline(rectangle(-2000, -2000, 9000, 6000), close=True)
    sheet.document.layers.add("old").freeze()
    sheet.space.add_line(A, (500, 900), **on("old"))
    model = sheet.read()
    assert (model.region.area, model.graph.size()) == (WALL_AREA, 3)
    assert "1 LINE (on old)" in said(model)
    assert "on layer old is read, although" in said(sheet.read(truss="old"))


def test_own_layers(sheet):
    sheet.wall("Voile").space.add_lwpolyline([A, C, B], **on("Bielles"))
    sheet.space.add_line(A, B, **on("Tirants"))
    sheet.space.add_line(B, A, **on("Tirants"))
    sheet.space.add_arc(A, 100, 0, 90, **on("Tirants"))
    model = sheet.read(outline="VOILE", struts=["bielles"], ties="Tirants")
    assert [model.graph.edges[pair]["kind"] for pair in (("N1", "N2"), ("N2", "N3"), ("N1", "N3"))] == [
        *("strut", "strut", "tie")
    ]
    assert "1 ARC (on Tirants), 1 repeated LINE (on Tirants)" in said(model)
    assert "No outline was found" in said(sheet.read(struts="Bielles"))
    with pytest.raises(stm.ModelError, match="Did you mean 'Voile'"):
        sheet.read(outline="Voil")


def _slot(space):
    space.add_lwpolyline([(0, 0, 0), (400, 0, 1), (400, 200, 0), (0, 200, 1)], "xyb", close=True, **on("holes"))


def _old_slot(space):
    space.add_polyline2d([(0, 0, -1), (0, 200, 0), (400, 200, -1), (400, 0, 0)], "xyb", close=True, **on("holes"))


def _chained_slot(space):
    space.add_arc((400, 100), 100, 270, 90, **on("holes"))
    space.add_line((0, 200), (400, 200.4), **on("holes"))
    space.add_arc((0, 100), 100, 270, 90, dxfattribs={"layer": "holes", "extrusion": (0, 0, -1)})
    space.add_line((0, 0), (400, 0), **on("holes"))


def _ellipse(space):
    space.add_ellipse((200, 100), (300, 0), 1 / 3, **on("holes"))


def _parabola(space):
    space.add_open_spline([(-100, 0), (200, 400), (500, 0)], degree=2, **on("holes"))
    space.add_line((-100, 0), (500, 0), **on("holes"))


def _crossed_out(space):
    corners = rectangle(-100, 0, 600, 200)
    add_lines(space, corners, "holes")
    space.add_line(*corners[::2], **on("holes"))
    space.add_line(*corners[1::2], **on("holes"))


SLOT = 400 * 200 + math.pi * 100**2
SHAPES = {_slot: SLOT, _old_slot: SLOT, _chained_slot: SLOT, _ellipse: math.pi * 300 * 100}


@pytest.mark.parametrize(("draw", "area"), [*SHAPES.items(), (_parabola, 600 * 200 * 2 / 3), (_crossed_out, 120_000)])
def test_curves(sheet, draw, area):
    draw(sheet.wall().space)
    (opening,) = sheet.read().openings
    assert opening.bounds == pytest.approx((-100, 0, 500, 200), abs=0.5)
    assert opening.area == pytest.approx(area, rel=5e-3)


def test_blocks(sheet):
    inner = sheet.document.blocks.new("hole", base_point=(10, 0))
    inner.add_lwpolyline([(10, 0), (110, 0), (10, 50)], close=True)
    inner.add_line(A, B, **on("hatching"))
    sheet.document.blocks.new("turned").add_blockref("hole", (200, 0), {"rotation": 90})
    sheet.document.blocks.new("duct").add_circle((0, 0), 50)
    space = sheet.wall().space
    space.add_blockref("turned", (1000, 500), {"layer": "VOIDS", "xscale": -2, "yscale": 3})
    space.add_blockref("hole", (-2000, 100), {"layer": "VOIDS", "extrusion": (0, 0, -1)})
    space.add_blockref("duct", (3000, 1000), {"layer": "VOIDS", "xscale": 2}).grid((1, 2), (0, 500))
    model = sheet.read()
    assert set(model.openings[0].exterior.coords) == {(600, 500), (600, 800), (700, 500)}
    assert set(model.openings[1].exterior.coords) == {(2000, 100), (1900, 100), (2000, 150)}
    assert [hole.bounds for hole in model.openings[2:]] == [(2900, 950, 3100, 1050), (3400, 950, 3600, 1050)]
    assert "2 LINE (on hatching)" in said(model)


def test_names_from_attributes_and_paragraphs(sheet):
    sheet.document.blocks.new("tag").add_attdef("NAME")
    space = sheet.triangle(names=None).space
    space.add_blockref("tag", A, **on("nodes")).add_attrib("NAME", "7", (20, 20))
    space.add_mtext(r"{\fArial|b1;Appui \U+00E9}", dxfattribs={"layer": "nodes", "insert": (4050, 0)})
    space.add_text("lost", **on("nodes")).set_placement((2000, 400))
    model = sheet.read()
    assert list(model.graph) == [7, "N1", "Appui é"]
    assert "No node takes the name 'lost' at (2000, 400)" in said(model)


@pytest.mark.parametrize(("code", "size"), [(1, 25.4), (2, 304.8), (5, 10), (6, 1000), (14, 100), (0, 1)])
def test_units(sheet, code, size):
    sheet.document.header["$INSUNITS"] = code
    sheet.space.add_line((0, 0), (4000 / size, 0), **on("ties"))
    model = sheet.read()
    assert model.position("N2") == pytest.approx(B)
    assert ("declares no unit" in said(model)) == (code == 0)


def test_a_wrong_or_missing_unit_is_said(sheet):
    sheet.wall().document.header["$INSUNITS"] = 6
    assert "4600 m across" in said(sheet.read())
    assert sheet.read(unit="mm").outline.area == WALL_AREA
    sheet.path.write_text("0\nSECTION\n2\nENTITIES\n0\nLINE\n8\n0\n10\n0\n20\n0\n11\n900\n21\n0\n0\nENDSEC\n0\nEOF\n")
    model = stm.read(sheet.path)
    assert model.position("N2") == (900, 0)
    assert "declares no unit" in said(model)


def test_snapping(sheet):
    for start, end in ((A, B), (A, C), (C, (4000.3, 0.4)), (C, (2000, 0.8))):
        sheet.space.add_line(start, end, **on("truss"))
    model = sheet.read()
    assert [model.position(name) for name in model.graph] == [A, (2000, 0), C, B]
    assert "Snapped 2 line ends of the truss, by at most 0.8 mm, at (2000, 0)" in said(model)
    apart = sheet.read(snap=0.1)
    assert len(apart.graph) == 5
    assert "the closest 0.5 mm apart" in said(apart)


def test_a_stray_z_is_said(sheet):
    sheet.triangle().space.add_line(C, (2000, 0, 50), **on("truss"))
    assert "so the model is 3D" in said(sheet.read())
    assert sheet.read(dimensions=2).position("N1") == (2000, 0)


def test_encodings(sheet):
    sheet.wall().triangle(names=None).space.add_text("Nœud", **on("nodes"))
    model = sheet.read()
    assert model.position("Nœud") == A
    text = sheet.path.read_text("utf-8")
    for content in (text.encode("utf-8-sig"), text.encode("utf-16"), text.replace("\n", " \r\n").encode("cp1252")):
        sheet.path.write_bytes(content)
        assert stm.read(sheet.path) == model
    sheet.document.saveas(sheet.path, fmt="bin")
    assert stm.read(sheet.path) == model


def _recursion(sheet):
    sheet.document.blocks.new("one").add_blockref("two", A)
    sheet.document.blocks.new("two").add_blockref("ONE", A)
    sheet.space.add_blockref("one", A)


def _nested(levels, copies):
    def draw(sheet):
        sheet.document.blocks.new("0")
        for level in range(levels):
            block = sheet.document.blocks.new(str(level + 1))
            for _ in range(copies):
                block.add_blockref(str(level), A)
        sheet.space.add_blockref(str(levels), A)

    return draw


def _array(sheet):
    sheet.document.blocks.new("dot").add_point(A)
    sheet.space.add_blockref("dot", A).grid((30_000, 30_000), (1, 1))


@pytest.mark.parametrize(
    ("draw", "message"),
    [
        (_recursion, "block ONE contains itself"),
        (_nested(12, 10), "more than 200,000 entities"),
        (_nested(40, 1), "32 levels"),
        (_array, "more than 200,000 entities"),
        (lambda s: s.space.add_blockref("gone", A), "block gone is used but not defined"),
        (lambda s: s.space.add_line(A, (math.nan, 0), **on("truss")), "not finite"),
        (lambda s: s.space.add_lwpolyline([A, B, C, (0, 5)], **on("voids")), r"do not close.*5 mm apart"),
        (lambda s: s.space.add_lwpolyline([A, C, B, (0, 900)], close=True, **on("voids")), "crosses itself"),
        (lambda s: [s.space.add_line(A, B, **on(layer)) for layer in ("ties", "struts")], "both as a strut and"),
        (lambda s: s.triangle(names=None) and [s.space.add_text("A", **on("nodes")).set_placement(p) for p in (A, B)],
         "The name A stands beside several nodes"),
        (lambda s: [add_lines(s.space, rectangle(*box), "outline") for box in ((0, 0, 900, 900), (100, 0, 200, 500))],
         "divide the outline"),
    ],
)  # fmt: skip
def test_bad_drawings(sheet, draw, message):
    draw(sheet.wall())
    with pytest.raises(stm.ModelError, match=message):
        sheet.read()


def test_bad_files(sheet):
    with pytest.raises(stm.ModelError, match="no outline and no truss"):
        sheet.read()
    sheet.wall().triangle().read()
    good = sheet.path.read_bytes()
    for content, message in (
        (b"", "not a DXF"),
        (bytes(range(256)), "not a DXF"),
        (b"AC1032\0\0", "DWG"),
        (good[: len(good) // 2], "cut short"),
        (good.replace(b"4000.0", b"4000,0"), "damaged"),
        (good.replace(b" 11\n4000.0\n 21\n0.0\n 31\n0.0\n", b""), "lacks its start or end"),
        (good.replace(b" 10\n4300.0\n", b"", 1), "LWPOLYLINE has lost some"),
        (good.replace(b" 10\n4300.0\n 20\n1800.0\n", b""), "LWPOLYLINE has lost some"),
        (good.replace(b"  0\nLINE\n", b"", 1), "has lost some"),
        (good.replace(b" 10\n4300.0\n", b"4300.0\n", 1), "where a group code belongs"),
        (b"0\nSECTION\n" + b"\n" * 4_000_000 + b"0\nEOF\n", "4,000,000 lines"),
    ):
        sheet.path.write_bytes(content)
        with pytest.raises(stm.ModelError, match=rf"wall\.dxf: .*{message}"):
            stm.read(sheet.path)
    with sheet.path.open("wb") as file:
        file.truncate(50_000_001)
    with pytest.raises(stm.ModelError, match="50 MB"):
        stm.read(sheet.path)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"opening": "x"}, "Did you mean 'openings'"),
        ({"unit": "furlong"}, "unit of length"),
        ({"snap": -1}, "snap is -1"),
        ({"dimensions": 4}, "give 2 or 3"),
        ({"ties": 3}, "a layer's name"),
        ({"ties": "truss", "outline": "truss"}, "both outline and ties"),
    ],
)
def test_bad_options(sheet, options, message):
    with pytest.raises(stm.ModelError, match=message):
        sheet.triangle().read(**options)


def test_the_missing_extra_gives_its_command(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "ezdxf", None)
    with pytest.raises(stm.ModelError, match="pip install ezdxf"):
        stm.read(tmp_path / "wall.dxf")
    with pytest.raises(stm.ModelError, match="pip install ezdxf"):
        stm.write(stm.Model(), tmp_path / "wall.dxf")


def test_a_model_file_adds_to_its_drawing(sheet):
    rows = 'nodes = [{ name = "C", kind = "CCT" }]\nmembers = [{ start = "B", end = "A", bars = "4x20" }]'
    model = sheet.wall().triangle("ties").through_file(f"thickness = 300\n{rows}{ACTIONS}")
    assert model.graph.edges["A", "B"] == {"kind": "tie", "bars": "4x20"}
    assert (model.graph.nodes["C"]["kind"], model.position("C"), model.region.area) == ("CCT", C, WALL_AREA)
    assert stm.solve(model).forces["A", "B"] == pytest.approx(400)


def test_a_model_file_names_nodes_by_their_place_in_its_own_units(sheet):
    rows = '{ name = "A", x = 0, y = 0 }, { name = "B", x = 4.004, y = 0 }, { name = "C", x = 2, y = 1.5 }'
    text = f'units = {{ length = "m" }}\nnodes = [{rows}]{ACTIONS}'
    model = sheet.triangle("T", names=None).through_file(text, '{ file = "wall.dxf", truss = "T", snap = 0.005 }')
    assert (model.position("B"), model.warnings) == (B, ())
    assert stm.solve(model).forces["A", "C"] == pytest.approx(-500)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('nodes = [{ name = "D", x = 2000, y = 1450 }]', r"row 1: .*no node at \(2000, 1450\).*50 mm away"),
        ('nodes = [{ name = "A", x = 4000, y = 0 }]', r"has node A at \(0, 0\)"),
        ('nodes = [{ name = "Z" }]', "no node 'Z'"),
        ('nodes = [{ name = "Z", x = 0 }]', "give x, y"),
        ('nodes = [{ name = "A", mvoe = "x" }]', "Did you mean 'move'"),
        ('members = [{ start = "A", end = "B" }, { start = "B", end = "A" }]', "row 2: .*exists already"),
        ("outline = [[0, 0], [900, 0], [0, 900]]", "Both the file and its drawing"),
    ],
)
def test_a_model_file_that_disagrees_with_its_drawing(sheet, text, message):
    with pytest.raises(stm.ModelError, match=message):
        sheet.wall().triangle().through_file(text)


def test_warnings_reach_the_command(sheet):
    sheet.wall().triangle().space.add_hatch()
    sheet.through_file(ACTIONS)
    assert "1 HATCH" in CliRunner().invoke(main, ["check", str(sheet.path.with_suffix(".toml"))]).stdout


@pytest.mark.parametrize("edged", [False, True])
def test_an_opening_that_is_only_hatched_is_pointed_out(tmp_path, edged):
    sheet, hole = Sheet(tmp_path).wall().triangle(), rectangle(900, 600, 200, 200)
    sheet.space.add_hatch(**on("OPENINGS")).paths.add_polyline_path(hole)
    if edged:
        sheet.space.add_lwpolyline(hole, close=True, **on("OPENINGS"))
    assert ("A HATCH on layer OPENINGS, at (900, 600), is not read as an opening" in said(sheet.read())) != edged


def test_a_closed_polyline_that_ends_just_past_its_start(tmp_path):
    sheet = Sheet(tmp_path).wall()
    sheet.space.add_lwpolyline([*rectangle(900, 600, 200, 200), (900.3, 599.6)], close=True, **on("OPENINGS"))
    model = sheet.read()
    assert model.region.area == WALL_AREA - 200 * 200
    assert said(model) == "Snapped 1 line end of the openings, by at most 0.5 mm, at (900, 600)."


def test_a_line_of_no_length_crosses_nothing_out(tmp_path):
    sheet = Sheet(tmp_path).wall()
    sheet.space.add_line((900, 600), (900, 600), **on("OPENINGS"))
    assert said(sheet.read()) == "Skipped in the drawing: 1 LINE of no length (on OPENINGS)."


def test_block_inserted_among_the_openings_is_one(tmp_path):
    sheet = Sheet(tmp_path).wall()
    sheet.document.blocks.new("DUCT").add_lwpolyline(rectangle(0, 0, 300, 200), close=True, **on("M-DUCT"))
    sheet.space.add_blockref("DUCT", (1000, 500), **on("OPENINGS"))
    sheet.document.saveas(sheet.path)
    assert stm.read(sheet.path).region.area == pytest.approx(WALL_AREA - 300 * 200)
