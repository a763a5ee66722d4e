"""A design's steel as single bars, against lengths and masses found by hand."""

import dataclasses
import math
import pickle
from itertools import pairwise

import numpy as np
import pytest
import shapely
from builders import MATERIALS, deep_beam, rectangle, triangle
from finding import record, records
from hand_made import hand_made
from pytest import approx

import stm


def groups(design, role):
    return [group for group in design.reinforcement.bars if group.role == role]


def beam(anchorage, bars="4x20", **settings):
    """The concrete runs from 0 to 4600, so the bars can run from 30 to 4570, and from −110 to 110 through it."""
    return stm.check(deep_beam(load=600, tie={"bars": bars, "anchorage": anchorage, "layers": 1}, **settings))


def test_bars_between_anchor_plates_are_straight_and_spread_from_cover_to_cover():
    design = beam(stm.AnchorPlate(300, 300))
    (group,), (first, last) = groups(design, "tie"), (end.plate[0][0] for end in design.ties[0].ends)
    assert (group.mark, group.shape, group.diameter, group.count, group.element) == (1, "00", 20, 4, ("A", "B"))
    assert group.length == approx(last - first)
    assert group.mass == approx(4 * 2.466 * group.length / 1000, rel=1e-3)  # the tables' 2.466 kg/m
    assert sorted(line[0, 2] for line in group.centre_lines) == approx([-110, -110 / 3, 110 / 3, 110])
    assert all(line.shape[1] == 3 and (line[:, 1] == 150).all() for line in group.centre_lines)


def test_a_bar_bent_at_both_ends_has_the_length_of_shape_21():
    design = beam("bend", code="aci318-19")
    (group,), inner = groups(design, "tie"), design.ties[0].ends[0].mandrel / 2
    # Outside dimensions: 4540 long, and a tail of 12φ past each bend. Each bend takes off 2(r + d) − (r + d/2)·π/2.
    legs = 12 * 20 + inner + 20
    assert group.shape == "21"
    assert group.length == approx(4540 + 2 * legs - 2 * (2 * (inner + 20) - (inner + 10) * math.pi / 2))
    for arc in group.lines[0].arcs:
        assert (arc.radius, arc.angle) == approx((inner + 10, math.pi / 2))
        assert [math.dist(point, arc.centre) for point in arc.points] == approx([inner + 10] * 13)


def test_loops_at_one_end_join_two_legs_into_a_u_bar():
    design = beam({"A": "loop", "B": stm.AnchorPlate(300, 300)})
    (group,), (loop, plate) = groups(design, "tie"), design.ties[0].ends
    radius, legs, between = (loop.mandrel + 20) / 2, plate.plate[0][0] - 40, 2 * 220 / 3
    assert (group.count, group.shape) == (2, "21")
    assert group.length == approx(2 * legs + between - 2 * radius * (2 - math.pi / 2))


def test_a_corbels_links_are_closed_and_keep_their_cover():
    model = stm.templates.corbel(**stm.templates._EXAMPLES["corbel"], **MATERIALS)
    (node,) = (name for name, face in model.graph.nodes(data="corbel_face") if face is not None)
    model.update_node(node, corbel_links="6x10")
    design = stm.check(model)
    found, (links,) = groups(design, "link"), design.links
    assert sum(group.count for group in found) == 3 and {group.shape for group in found} == {"51"}
    # BS 8666: 2(A + B + C) − 2.5r − 5d, with r = 2d and ends of 10d past the bend; it rounds 0.43r + 1.21d a bend.
    by_hand = [2 * (math.dist(*line) + 340 + 130) - 5 * (0.4292 * 20 + 1.2146 * 10) for line in links.lines]
    assert sorted(group.length for group in found for _ in range(group.count)) == approx(sorted(by_hand), abs=0.01)


def test_a_chosen_mesh_keeps_its_diameters_and_stops_at_an_opening():
    design = stm.check(deep_beam(load=600, openings=[rectangle(2000, 500, 2600, 900)]))
    mesh, found = design.mesh, groups(design, "mesh")
    assert {group.diameter for group in found} == {mesh.horizontal_diameter, mesh.vertical_diameter}
    inside = design.model.region.buffer(-29.99, join_style="mitre")
    assert all(inside.covers(shapely.LineString(line[:, :2])) for group in found for line in group.centre_lines)
    smeared = (mesh.horizontal + mesh.vertical) / 1000 * inside.area * 7850e-9
    assert sum(group.mass for group in found) == approx(smeared, rel=0.08)


def test_a_mesh_given_by_area_has_bars_of_the_equivalent_diameter():
    design = beam(None, mesh=stm.Mesh(2000 * 25 * math.pi / 150, 0, spacing=150))
    (group,) = groups(design, "mesh")
    assert (group.diameter, group.length, group.count, group.chosen) == (approx(10), 4540, 2 * 13, False)


def test_a_tie_made_of_the_mesh_adds_no_bars():
    assert not groups(
        stm.check(deep_beam(load=100, mesh=(900, 900), tie={"from_mesh": True, "anchorage": "straight"})), "tie"
    )


def test_one_set_of_splitting_legs_serves_every_combination():
    model = deep_beam(load=0)
    model.add_load("C", fy=-500, plate=(500, 150), case="G")
    model.add_load("C", fy=-400, plate=(500, 150), case="Q")
    design = stm.check(model)
    (legs,), checks = design.reinforcement.splitting, records(design, "splitting")
    # T = (1.35 × 500 + 1.5 × 400) / 4 × (1 − 150/300) = 159.4 kN
    assert (legs.node, legs.chosen, legs.required) == ("C", True, approx(159_375 / (500 / 1.15)))
    assert len(checks) > 1 and {check.resistance for check in checks} == {legs.area}
    found = groups(design, "splitting")
    assert 2 * sum(group.count * math.pi * group.diameter**2 / 4 for group in found) >= legs.area - 1e-6
    assert all(1700 < line[:, 1].min() <= line[:, 1].max() < 1970 for group in found for line in group.centre_lines)


def test_two_narrow_plates_at_a_node_need_legs_for_both():
    # The support splits with 750 / 4 × (1 − 200/300) = 62.5 kN, and the anchor plate with 75.8 kN: 318 mm² in all.
    model = deep_beam(support_plate=(400, 200), tie={"bars": "6x25", "anchorage": stm.AnchorPlate(300, 200)})
    model.update_node("A", splitting_bars="2x12")
    design = stm.check(model)
    (at_a,), (at_b,) = ([legs for legs in design.reinforcement.splitting if legs.node == node] for node in "AB")
    assert at_a.required == at_b.required == approx((62_500 + 75_758) / (500 / 1.15), rel=1e-4)
    assert at_b.area >= at_b.required > at_a.area
    assert record(design, "splitting", "A", "anchor plate").status == "fail"


@pytest.mark.parametrize("seed", range(40))
def test_every_bar_of_a_passing_design_lies_in_the_concrete_and_is_as_long_as_its_line(seed):
    try:
        design = stm.check(hand_made(seed))
    except stm.ModelError:
        return
    model, steel = design.model, design.reinforcement
    assert [group.mark for group in steel.bars] == list(range(1, len(steel.bars) + 1))
    for group in steel.bars:
        assert len(group.centre_lines) == group.count
        for line in group.centre_lines:
            assert sum(math.dist(*pair) for pair in pairwise(line)) == approx(group.length, rel=3e-3)
            assert abs(line[:, 2]).max() <= model.thickness / 2 - model.cover - group.diameter / 2 + 1e-6
            assert not design.ok or model.region.buffer(1).covers(shapely.LineString(line[:, :2]))


def test_in_3d_bars_run_from_node_to_node():
    model = stm.templates.pile_cap(piles=4, spacing=1350, height=1000, pile=400, column=400, load=3000, **MATERIALS)
    found = stm.check(model).reinforcement.bars
    assert len(found) == 4 and [group.length for group in found] == approx([1350] * 4)
    assert np.ptp(np.concatenate([line for group in found for line in group.centre_lines])[:, 2]) == 0


def test_without_a_steel_there_are_no_bars():
    steel = stm.check(triangle()).reinforcement
    assert (steel.bars, steel.mass, steel.mesh, steel.mesh_chosen) == ((), 0, None, False)


def test_it_pickles_and_is_in_the_dictionary_in_the_models_units():
    design = beam("hook", units=stm.Units(length="in", force="kip"))
    assert pickle.loads(pickle.dumps(design)).reinforcement.bars == design.reinforcement.bars
    data = design.to_dict()["reinforcement"]
    assert data["units"] == {"length": "in", "mass": "lb"}
    assert data["mass"] == approx(design.reinforcement.mass * 2.20462, rel=1e-5)
    assert data["bars"][0]["length"] == approx(design.reinforcement.bars[0].length / 25.4)


def centroid(design):
    weights = [
        (group.diameter**2, line[len(line) // 2, 1]) for group in groups(design, "tie") for line in group.centre_lines
    ]
    return sum(weight * y for weight, y in weights) / sum(weight for weight, _ in weights)


@pytest.mark.parametrize("ends", ["AB", "BA"])
@pytest.mark.parametrize(
    ("bars", "layers", "below"),
    [
        ("4x25+4x12", 2, 0),
        ("4x12+4x25", 4, 0),
        ("11x16", 3, 0),
        ("7x20", 3, 0),
        ("4x25+2x12", 3, 0),
        ("5x20", 2, 110 / 5),
    ],
)
def test_the_bars_centroid_is_on_the_axis_or_towards_the_nearer_face(bars, layers, below, ends):
    given = deep_beam(load=600, tie={"bars": bars, "layers": layers, "anchorage": "straight"}).graph
    graph = type(given)(**given.graph)
    graph.add_nodes_from((name, given.nodes[name]) for name in (*ends, "C"))
    graph.add_edges_from(given.edges(data=True))
    assert centroid(stm.check(stm.Model.from_graph(graph))) == approx(150 - below)


@pytest.mark.parametrize(
    ("bars", "layers", "thickness"), [("6x20", 5, 300), ("5x16+3x12", 2, 300), ("10x12", 2, 240)], ids=str
)
@pytest.mark.parametrize("code", ["ec2-2004", "aci318-19"])
def test_a_leg_with_no_partner_has_a_hook_on_the_loops_mandrel(bars, layers, thickness, code):
    # In the last, five bars of 12 fill a layer: six would need 6·12 + 5·25 + 2·30 = 257 mm.
    tie = {"bars": bars, "layers": layers, "anchorage": "loop"}
    design = stm.check(deep_beam(load=300, thickness=thickness, tie=tie, code=code))
    hooked = [(group, line) for group in groups(design, "tie") for line in group.lines if group.shape != "51"]
    assert hooked
    for group, line in hooked:
        assert [arc.angle for arc in line.arcs] == approx([math.pi] * 2)
        assert all(2 * arc.radius - group.diameter >= design.ties[0].ends[0].mandrel - 1e-6 for arc in line.arcs)
        assert math.dist(line.points[-1], line.points[-2]) >= 10 * group.diameter - 1e-6


def test_loops_lie_in_pairs_where_the_layers_are_uneven():
    design = stm.check(deep_beam(load=600, tie={"bars": "10x12", "layers": 3, "anchorage": "loop"}))
    assert design.ties[0].rows == ("4x12", "2x12", "4x12")
    assert sum(group.count for group in groups(design, "tie") if group.shape == "51") == 5


@pytest.mark.parametrize(("bars", "rows"), [("6x16", ("3x16", "3x16")), ("2x25+2x16", ("1x25+1x16", "1x25+1x16"))])
def test_pairing_neither_crowds_a_layer_nor_moves_the_centroid(bars, rows):
    assert stm.check(deep_beam(load=600, tie={"bars": bars, "layers": 2, "anchorage": "loop"})).ties[0].rows == rows


@pytest.mark.parametrize("legs", ["1x8+1x14", "3x8+1x16", "3x6+3x10", "5x10"])
def test_no_leg_is_lost_from_links_of_mixed_sizes(legs):
    model = deep_beam(load_plate=(500, 200))
    model.update_node("C", splitting_bars=legs)
    design = stm.check(model)
    listed = sum(2 * group.count * math.pi * group.diameter**2 / 4 for group in groups(design, "splitting"))
    assert listed >= design.reinforcement.splitting[0].area - 1e-9


def test_a_band_of_a_mesh_of_known_bars_is_anchored_as_those_bars():
    # 3300 mm²/m over 300 mm is 990 mm², or just over two bars of 25.
    mesh = stm.Mesh(3300, 3300, horizontal_diameter=25, vertical_diameter=25)
    design = stm.check(deep_beam(load=600, mesh=mesh, tie={"from_mesh": True, "anchorage": "hook"}))
    assert (design.ties[0].bars, design.ties[0].area) == ("4x25", approx(990))
    assert sum(group.count for group in groups(design, "tie")) == 4
    with pytest.raises(stm.ModelError, match="mesh's bars of 25 mm"):
        stm.check(deep_beam(mesh=mesh, tie={"from_mesh": True, "laid_as": "10x12"}))


def test_a_mesh_of_known_bars_needs_its_cover_and_its_gaps():
    thick = stm.Mesh(9000, 9000, horizontal_diameter=40, vertical_diameter=40)
    assert {(c.demand, c.resistance) for c in records(beam(None, mesh=thick), "cover")} == {(40, 30)}
    close = stm.Mesh(2000 * 16 * math.pi / 25, 600, horizontal_diameter=8, vertical_diameter=10)
    (gap,) = (check for check in records(beam(None, mesh=close), "mesh") if check.status == "fail")
    assert (gap.demand, gap.resistance) == approx((25, 25 - 8))
    with pytest.raises(stm.ModelError, match="spacing"):
        stm.Mesh(4000, 4000, horizontal_diameter=4, vertical_diameter=4)


def test_one_layer_is_not_trusted_with_a_wide_tie():
    assert stm.check(deep_beam(load=3000, tie={"layers": 1, "width": None})).ties[0].width <= 2 * 30 + 100
    for design in (beam(None), stm.check(deep_beam(tie={"bars": "3x25"}))):
        assert [warning.element for warning in design.warnings if "1 layer" in warning] == [("A", "B")]


@pytest.mark.parametrize("widths", [(130, 300), (300, 130)])
def test_combined_parts_keep_the_largest_width_of_a_tie(widths):
    parts = [deep_beam(tie={"width": None, "tie_width": width}) for width in widths]
    assert stm.combine(parts, shares=[0.5, 0.5]).graph.edges["A", "B"]["tie_width"] == 300


@pytest.mark.parametrize("change", [{"horizontal": 610, "vertical": 610}, {"horizontal": 9000}, {"spacing": 100}])
def test_an_edited_copy_of_a_chosen_mesh_is_only_its_areas_and_spacing(change):
    chosen = stm.check(deep_beam()).mesh
    edited = dataclasses.replace(chosen, **change)
    assert edited.horizontal_diameter is edited.vertical_diameter is None
    assert stm.check(deep_beam(mesh=edited)).ok
    assert dataclasses.replace(chosen, steel=stm.Steel(550)).vertical_diameter == chosen.vertical_diameter
    with pytest.raises(stm.ModelError, match="apart"):
        dataclasses.replace(chosen, horizontal_diameter=32)


def test_a_ties_end_has_its_paths_among_its_fields():
    end = beam("hook").ties[0].ends[0]
    assert dataclasses.asdict(end)["paths"][0][0] == approx((300, 150))
