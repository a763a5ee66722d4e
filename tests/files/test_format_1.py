"""The frozen sample of format 1 keeps its meaning. 1 in = 25.4 mm, 1 kip = 4.44822 kN, 1 ksi = 6.89476 MPa."""

import inspect
import tomllib
from pathlib import Path

import pytest
from builders import deep_beam
from pytest import approx

import stm
from stm._files.data import schema
from stm._files.data.kinds import Record

SAMPLE = Path(__file__).parents[1] / "data" / "format_1.toml"
GALLERY = Path(__file__).parents[2] / "gallery"
RECORDS = [item for item in (*vars(schema).values(), *schema.SETTINGS.kinds.values()) if isinstance(item, Record)]


def near(value):
    return approx(value, rel=1e-5)


@pytest.fixture(scope="module")
def model():
    return stm.read(SAMPLE)


def test_settings(model):
    assert model.name == "Béton armé"
    assert model.units == stm.Units(length="in", force="kip", stress="ksi", area="cm2", line_load="kip/ft")
    assert (model.thickness, model.cover) == (1016, 50.8)
    assert (model.concrete.fck, model.concrete.aggregate) == near((34.4738, 25.4))
    assert (model.steel.fyk, model.steel.Es) == near((413.685, 199_948))
    mesh = model.mesh  # 3 cm²/ft = 300 mm² / 0.3048 m
    assert (mesh.horizontal, mesh.vertical, mesh.spacing, mesh.steel.fyk) == near((984.252, 1968.50, 203.2, 517.107))
    assert mesh.steel.Es == 200_000


def test_code(model):
    code = model.code
    assert (code.annex, code.alpha_cc, code.gamma_c) == ("UK", 0.85, 1.4)
    assert (code.node_increase, code.bottle) == (True, "interpolated")
    assert (code.w_max, code.mesh_area) == near((0.254, 32.8084))


def test_region(model):
    assert model.outline.area == near((100**2 - 2**2) * 645.16)
    assert [opening.bounds for opening in model.openings] == [(2286, 2286, 2413, 2413)]


def test_nodes(model):
    nodes = model.graph.nodes
    assert [model.position(name) for name in (1, 2, "C", "Top")] == [
        (254, 254, 127),
        (2286, 254, 127),
        (1270, 2032, 127),
        (1270, 1016, 889),
    ]
    assert (nodes[1]["kind"], nodes[1]["move"]) == ("CTT", "xy")
    assert nodes[2]["confined"] is nodes[2]["spread"] is nodes[2]["hydrostatic"] is True
    assert nodes["Top"]["lateral_stress"] == near(6.89476)
    assert nodes["Top"]["move"] == {"z": (508, 965.2)}


def test_members(model):
    edges = model.graph.edges
    ends = {1: "hook", 2: stm.AnchorPlate(203.2, 152.4)}
    assert edges[1, 2] == {"kind": "tie", "width": 254, "bars": "4x25", "bond": "poor", "anchorage": ends}
    assert (edges[2, "C"]["area"], edges[2, "C"]["anchorage"]) == (2000, "loop")
    assert edges[2, "C"]["steel"].fyk == near(551.581)
    assert edges[2, "C"]["force"] == near({"G": 44.4822, "Q": 22.2411})
    assert edges["C", 1] == {"bars": "4#8", "anchorage": stm.AnchorPlate(101.6, 127), "force": near(88.9644)}
    assert edges[1, "Top"] == {"kind": "strut", "shape": "bottle", "stiffness": near(444_822)}
    assert edges[2, "Top"] == edges["C", "Top"] == {}


def test_supports_and_point_loads(model):
    assert {node: (s.fix, s.plate, s.cut) for node, s in model.supports.items()} == {
        1: ("xyz", (304.8, None), False),
        2: ("yz", (304.8, 254), False),
        "C": ("z", None, True),
    }
    first, second = model.loads["Top"]
    assert (first.fx, first.fy, first.fz) == near((4.44822, 8.89644, -444.822))
    assert (first.plate, first.case, first.cut) == ((508, 381), "G", False)
    assert (second.fx, second.fz, second.plate, second.case, second.cut) == (0, near(-222.411), None, "Q", True)


def test_distributed_loads_and_combinations(model):
    (line,) = model.line_loads
    assert (line.start, line.end, line.case, line.nodes) == ((254, 254, 1016), (2286, 254, 127), "Q", (1, 2))
    assert (line.fx, line.fy, line.fz) == near((1.45939, 2.91878, -14.5939))
    weight = model.self_weight  # 150 lb/ft³
    assert (weight.unit_weight, weight.case, weight.nodes) == (near(23.5631), None, (1, "Top"))
    assert [(c.name, c.factors, c.limit_state) for c in model.combinations] == [
        ("Strength", {"G": 1.2, "Q": 1.6}, "uls"),
        ("Service", {"G": 1, "Q": 1}, "sls"),
    ]


def test_it_is_written_as_it_was_typed(model, tmp_path):
    stm.write(model, tmp_path / "again.toml")
    typed, written = (tomllib.loads(path.read_text("utf-8")) for path in (SAMPLE, tmp_path / "again.toml"))
    for data in (typed, written):
        data["members"] = {frozenset((row.pop("start"), row.pop("end"))): row for row in data["members"]}
    typed["line_loads"][0]["end"] = [90, 10, 5]
    assert written == typed


@pytest.mark.parametrize("record", RECORDS, ids=lambda record: record.target.__name__)
def test_every_python_argument_has_a_key(record):
    assert set(record.kinds) == set(inspect.signature(record.target).parameters) - {"self"}


def test_the_gallery_beam_is_the_beam_of_the_readme():
    assert stm.read(GALLERY / "deep_beam.toml") == deep_beam()


def test_the_frozen_sample_of_a_combined_model():
    model = stm.read(Path(__file__).parents[1] / "data" / "format_1_combined.toml")
    assert (model.shares, model.mesh) == ((0.25, 0.75), stm.Mesh(600, 800))
    assert model.graph.nodes["A"] == {"pos": (200, 450), "corbel_face": -50, "corbel_links": "6x10"}
    assert model.graph.nodes["B"]["concentrated"]
    assert model.graph.edges["A", "B"] == {"parts": (2,), "from_mesh": True, "width": 300}
