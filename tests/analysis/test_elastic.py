"""The elastic field against closed forms and statics."""

import json
import math
import pickle
import re
import subprocess
import sys

import numpy as np
import pytest
import shapely
from builders import deep_beam, rectangle
from pytest import approx

import stm
from stm._analysis.elastic.meshing import triangulate
from stm._analysis.elastic.sizing import Sizes, spacing_for, spacing_of


def body(outline, supports=(), loads=(), **settings):
    """A model with no members, from rows of a name, x, y and the options of a support or a load."""
    model = stm.Model(outline=outline, **{"thickness": 200, **settings})
    for add, rows in ((model.add_support, supports), (model.add_load, loads)):
        for name, x, y, options in rows:
            model.add_node(name, x, y)
            add(name, **options)
    return model


def beam(length, depth, *places, **settings):
    supports = [(f"S{k}", x, 0, {"fix": "y" if k else "xy", "plate": 200}) for k, x in enumerate(places)]
    model = body(rectangle(0, 0, length, depth), supports, **settings)
    model.add_line_load((0.0, depth), (length, depth), fy=-20)
    return model


@pytest.fixture(scope="module")
def wall():
    supports = [("A", 250, 0, {"fix": "xy", "plate": 500}), ("B", 7250, 0, {"fix": "y", "plate": 500})]
    load = [("F", 4700, 4700, {"fy": -3000, "plate": 700})]
    opening = rectangle(500, 500, 2000, 2000)
    return stm.elastic(body(rectangle(0, 0, 7500, 4700), supports, load, openings=[opening], thickness=400))


def test_slender_beam():
    """The polynomial solution for a uniform load on top, away from the ends."""
    field = stm.elastic(beam(6200, 500, 100, 6100))
    q, c, inertia = 20 / 200, 250, 500**3 / 12
    x, y = np.meshgrid(np.linspace(1100, 5100, 17), np.linspace(-c, c, 11))
    moment, shear = q * (3100 * (x - 100) - x**2 / 2), q * (3100 - x)
    exact = (
        -(moment * y + q * (y**3 / 3 - c**2 * y / 5)) / inertia,
        q * (y**3 / 3 - c**2 * y - 2 * c**3 / 3) / (2 * inertia),
        -shear * (c**2 - y**2) / (2 * inertia),
    )
    for found, expected, part in zip(field.stress(x, y + c), exact, (0.005, 0.03, 0.005), strict=True):
        assert found == approx(expected, abs=part * abs(expected).max())
    cut = field.cut((3100, -50), (3100, 900))
    assert cut.moment == approx(20 * (3.1 * 3 - 3.1**2 / 2), rel=1e-3)
    assert cut.tension_at == approx((3100, 500 / 6), abs=1)
    assert cut.compression_at == approx((3100, 2500 / 6), abs=1)
    assert (cut.centre, cut.length) == (approx((3100, 250)), approx(500))
    assert field.principal(1600, 250)[2] == approx(-45, abs=2)


def test_plate_with_a_round_hole():
    """Kirsch's solution, for a tension of 1 MPa along x. The loads balance, so there is no support."""
    model = body(rectangle(-4000, -4000, 4000, 4000), openings=[shapely.Point(0, 0).buffer(100, quad_segs=32)])
    for side in (-4000.0, 4000.0):
        model.add_line_load((side, -4000.0), (side, 4000.0), fx=math.copysign(200, side))
    field = stm.elastic(model)
    r, turn = np.meshgrid([100, 120, 150, 250, 600], np.radians(np.arange(0, 360, 22.5)))
    k = (100 / r) ** 2
    c2, c4, s2, s4 = np.cos(2 * turn), np.cos(4 * turn), np.sin(2 * turn), np.sin(4 * turn)
    exact = (
        1 - k * (1.5 * c2 + c4) + 1.5 * k**2 * c4,
        -k * (0.5 * c2 - c4) - 1.5 * k**2 * c4,
        -k * (0.5 * s2 + s4) + 1.5 * k**2 * s4,
    )
    assert np.array(field.stress(r * np.cos(turn), r * np.sin(turn))) == approx(np.array(exact), abs=0.03)
    assert field.principal(0, 100) == approx((3, 0, 0), abs=0.03)
    cut = field.cut((0, -5000), (0, 5000))
    assert (cut.tension, cut.length) == approx((1600, 7800), rel=1e-3)
    assert cut.compression_at is None and cut.lever_arm is None


@pytest.mark.parametrize(("x", "part"), [(500, 0.01), (1200, 0.005), (2000, 0.01), (4000, 0.005), (6000, 0.005)])
def test_upright_cuts_balance_the_loads(wall, x, part):
    reaction, load = 3000 * 2550 / 7000, 3000 * (x > 4700)
    cut = wall.cut((x, -100), (x, 6000))
    assert (cut.normal, cut.shear) == approx((0, reaction - load), abs=3000 * part)
    assert cut.moment == approx((reaction * (x - 250) - load * (x - 4700)) / 1000, abs=3000 * part)
    assert cut.length == approx(3200 if x <= 2000 else 4700)


def test_level_and_skew_cuts_balance_the_loads(wall):
    level = wall.cut((7500, 1000), (0, 1000))
    assert level.normal == approx(-3000, rel=0.005)
    assert level.moment == approx(-3 * (4700 - level.centre[0]), abs=15)
    assert wall.cut((0, 1000), (7500, 1000)).moment == approx(-level.moment)
    skew, reaction = wall.cut((2500, 0), (2500 + 4700 * 7 / 24, 4700)), 3000 * 2550 / 7000
    assert (skew.normal, skew.shear) == approx((reaction * 7 / 25, reaction * 24 / 25), abs=15)
    assert wall.reactions == {"A": approx((0, reaction)), "B": approx((0, 3000 - reaction))}


def test_plates_of_set_in_nodes_bear_on_the_faces_and_members_are_ignored():
    model = deep_beam()
    field = stm.elastic(model, spacing=150)
    assert field.stress(2300, 2000)[1] == approx(-1500e3 / (500 * 300), rel=0.01)
    assert field.stress(300, 0)[1] == approx(-750e3 / (400 * 300), rel=0.01)
    model.remove_member("A", "B")
    assert stm.elastic(model, spacing=150).stress(900, 900) == field.stress(900, 900)
    assert field.model == deep_beam() and not field.warnings


def test_inclined_forces_keep_their_lines_of_action():
    model = deep_beam()
    model.add_load("C", fx=400)
    field = stm.elastic(model, spacing=120)
    right = (1500 * 2000 + 400 * 1650) / 4000
    assert field.reactions == {"A": approx((-400, 1500 - right)), "B": approx((0, right))}
    cut = field.cut((1300, 0), (1300, 2000))
    assert (cut.normal, cut.moment) == approx((400, 1500 - right + 400 * 0.85), rel=0.01)


def test_a_hung_load_acts_at_its_node():
    supports = [("A", 100, 0, {"fix": "xy", "plate": 200}), ("B", 2900, 0, {"fix": "y", "plate": 200})]
    model = body(rectangle(0, 0, 3000, 2000), supports, [("H", 1500, 300, {"fy": -500, "plate": 300})])
    field = stm.elastic(model, spacing=150)
    assert field.cut((0, 100), (3000, 100)).normal == approx(-500, rel=0.01)
    assert field.cut((0, 600), (3000, 600)).normal == approx(0, abs=5)


def test_two_spans_share_their_load_as_beam_theory_says():
    field = stm.elastic(beam(20200, 250, 100, 10100, 20100), spacing=125)
    overhang = 20 * 0.1**2 / 2
    end = 3 / 8 * 200 + 2 + 1.5 * overhang / 10
    assert [force[1] for force in field.reactions.values()] == approx([end, 404 - 2 * end, end], rel=1e-3)
    assert "1 redundancy" in field.warnings[0]


def test_self_weight_acts_throughout_and_is_factored():
    model = body(rectangle(0, 0, 400, 5000), [("A", 200, 0, {"fix": "y", "plate": 400, "cut": True})])
    model.add_self_weight()
    for combination, factor in ((None, 1.35), ("G", 1.0)):
        field = stm.elastic(model, combination=combination, spacing=200)
        assert field.stress(100, 2000) == approx((0, -factor * 25e-6 * 3000, 0), abs=1e-5)


def test_missing_and_overhanging_plates_are_stated():
    supports = [("A", 0, 0, {"fix": "xy", "plate": 400}), ("B", 3000, 0, {"fix": "y"})]
    field = stm.elastic(body(rectangle(0, 0, 3000, 1000), supports, [("C", 1000, 1000, {"fy": -300})]), spacing=120)
    assert "C, B is spread over 75 mm" in field.warnings[0]
    assert "Only 200 mm of the 400 mm plate at A" in field.warnings[1]
    assert field.cut((2000, 0), (2000, 1000)).moment == approx(100, rel=0.005)


def star(seed):
    turns, radii = np.linspace(0, 6, 15), np.random.default_rng(seed).uniform(200, 3000, 15)
    return shapely.Polygon(np.column_stack([radii * np.cos(turns), radii * np.sin(turns)]))


@pytest.mark.parametrize(
    "region",
    [
        *map(star, range(3)),
        shapely.Polygon([(0, 0), (5000, 0), (4000, 40)]),
        shapely.Point(0, 0).buffer(1000) - shapely.Point(20, 0).buffer(950),
        shapely.box(0, 0, 4000, 2000) - shapely.box(2000, -5, 2000.5, 1000) - shapely.box(500, 2, 900, 700),
    ],
)
def test_triangles_fill_awkward_regions(region):
    points, cells = triangulate(region, Sizes(spacing_for(region, 300), coarse=True), [])
    triangles = shapely.polygons(points[cells])
    assert shapely.area(triangles).sum() == approx(region.area, rel=1e-9)
    assert shapely.covers(region.buffer(1e-6), triangles).all()
    sides, counts = np.unique(np.sort(cells[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)), axis=0, return_counts=True)
    assert shapely.length(shapely.linestrings(points[sides[counts == 1]])).sum() == approx(region.length)


def test_a_field_is_a_value(wall, tmp_path):
    assert pickle.loads(pickle.dumps(wall)).stress(3000, 100) == wall.stress(3000, 100)
    assert all(type(part) is float for part in wall.stress(3000, 100))
    assert wall.stress([3000, 4000], 100)[0].shape == (2,)
    with pytest.raises(AttributeError):
        wall.spacing = 1
    assert "1092.9" in str(wall) and "Lever arm" in str(wall.cut((4000, 0), (4000, 4700)))
    stm.write(wall, tmp_path / "field.json")
    data = json.loads((tmp_path / "field.json").read_text())
    assert data["stresses"][7] == approx(wall.stress(*data["points"][7]))


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda field: field.stress(1000, 1000), r"\(1000 mm, 1000 mm\) is outside the concrete"),
        (lambda field: field.principal([0, -9, -8], 0), "as are 1 more"),
        (lambda field: field.stress(math.nan, 0), "finite numbers"),
        (lambda field: field.stress("1", 0), "finite numbers"),
        (lambda field: field.stress([1, 2], [1, 2, 3]), "one shape"),
        (lambda field: field.cut((600, 600), (900, 900)), "misses the concrete"),
        (lambda field: field.cut((5, 5), (5, 5)), "no length"),
        (lambda field: field.cut((5, 5, 5), (5, 9)), "has a z"),
        (lambda field: stm.elastic(field.model, spacing=0), "above zero"),
        (lambda field: stm.elastic(field.model, combination="wind"), "The combination"),
        (lambda _: stm.elastic(deep_beam(thickness=None)), "model.thickness"),
        (lambda _: stm.elastic(deep_beam(outline=None)), "outline"),
        (lambda _: stm.elastic(deep_beam(openings=[[(2000, 0), (2500, 500), (1500, 500)]])), "narrows to a point"),
        (lambda _: stm.elastic(beam(3000, 500, 100)), "turning"),
    ],
)
def test_refusals(wall, call, words):
    with pytest.raises(stm.ModelError, match=words):
        call(wall)


def test_too_fine_a_mesh_is_refused_with_a_spacing_that_would_do():
    model = deep_beam()
    with pytest.raises(stm.ModelError, match="the most is 50,000") as refusal:
        stm.elastic(model, spacing=0.001)
    advised = float(re.search(r"spacing of ([\d.]+) mm or more", str(refusal.value))[1])
    assert spacing_of(model.region, advised) == advised
    assert advised == approx(math.sqrt(4600 * 2000 / 50_000 / (math.sqrt(3) / 4)), rel=0.1)


def test_importing_and_checking_load_nothing_heavy():
    script = (
        "import sys, stm\n"
        "assert not {'matplotlib', 'skfem', 'scipy.sparse', 'scipy.spatial'} & set(sys.modules)\n"
        "model = stm.templates.deep_beam(span=4000, height=2000, thickness=300, load=100, layout='direct',"
        " concrete=stm.Concrete(fck=30), steel=stm.Steel(fyk=500))\n"
        "model.add_load('C', fy=-100, case='G')\n"
        "assert any(check.kind == 'crack' for check in stm.check(model).checks) and 'skfem' not in sys.modules"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
