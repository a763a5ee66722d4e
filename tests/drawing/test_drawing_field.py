"""Trajectories and contours."""

import numpy as np
import pytest
import shapely
from builders import deep_beam, rectangle
from matplotlib.figure import Figure
from pytest import approx

import stm
from stm._analysis.elastic.trajectories import trajectories
from stm._drawing.elements.contours import bands
from stm._drawing.elements.stresses import underlay


@pytest.fixture(scope="module")
def field():
    return stm.elastic(deep_beam(), spacing=300)


def drawn(ax):
    return {collection.get_label()[1:]: collection for collection in ax.collections}


def test_trajectories_of_a_ring_under_pressure_are_circles_and_radii():
    corners = [(1000 * np.cos(turn), 1000 * np.sin(turn)) for turn in np.linspace(0, 2 * np.pi, 49)[:-1]]
    model = stm.Model(thickness=100, outline=2 * np.array(corners), openings=[corners])
    for start, end in zip(corners, np.roll(corners, -1, 0), strict=True):
        fx, fy = (start + end) / 20
        model.add_line_load(start, tuple(end), fx=fx, fy=fy)
    ring = stm.elastic(model, spacing=250)
    hoops = [np.hypot(*line.points.T) for line in trajectories(ring, tension=True, separation=200)]
    assert max(map(np.ptp, hoops)) < 20
    assert np.diff(sorted(hoop.mean() for hoop in hoops)) == approx([200] * (len(hoops) - 1), abs=15)
    assert len(hoops) >= 4
    spokes = [line.points @ (1, 1j) for line in trajectories(ring, tension=False, separation=200)]
    assert len(spokes) > 25 and max(abs(np.angle(spoke / spoke[0])).max() for spoke in spokes) < 0.02


def test_bands_lie_where_the_stress_is():
    """A hanging strip: σy rises from nothing to 0.1 MPa over its 4 m."""
    model = stm.Model(thickness=100, outline=rectangle(0, 0, 200, 4000))
    model.add_node("A", 100, 4000)
    model.add_support("A", "y", plate=200)
    model.add_self_weight(case=None)
    strip = stm.elastic(model, spacing=200)
    for stress in ("y", "tension", "principal"):
        shapes = {caption: shape for caption, _, shape in bands(strip, stress)}
        assert shapes["+0.04 to +0.06"].bounds == approx((0, 1600, 200, 2400), abs=1)
    assert not list(bands(strip, "compression"))


def test_a_field_has_both_families_in_the_concrete_and_they_differ_without_colour(field):
    artists = drawn(stm.plot(field))
    pushed, pulled = artists["compression trajectory"], artists["tension trajectory"]
    assert pushed.get_linestyle()[0][1] and not pulled.get_linestyle()[0][1]
    assert shapely.intersects_xy(field.model.region.buffer(1e-3), np.concatenate(pushed.get_segments())).all()
    assert {"stress band", "reaction", "load"} <= artists.keys() and "strut" not in artists
    chosen = drawn(stm.plot(field, trajectories="tension", contours=False)).keys()
    assert "tension trajectory" in chosen and not {"compression trajectory", "stress band"} & chosen


def test_a_field_goes_under_a_truss(field):
    model = deep_beam()
    for thing, given in ((model, field), (stm.check(model), True)):
        artists = drawn(stm.plot(thing, field=given))
        assert artists["tension trajectory"].zorder < artists["tie"].zorder and "stress band" not in artists


def test_an_underlay_leaves_the_axes_as_they_are(field):
    ax = Figure().add_subplot(xlim=(1, 2))
    artists = underlay(ax, field, contours="xy")
    assert artists == list(ax.collections) and "stress band" in drawn(ax) and ax.get_xlim() == (1, 2)


def test_files_and_notebooks(field, tmp_path):
    stm.write(field, tmp_path / "field.svg")
    assert "<svg" in (tmp_path / "field.svg").read_text()
    result = stm.compatibility(deep_beam(top=1000), spacing=300)
    assert "Departure" in result._repr_mimebundle_()["text/html"]
    assert f"{result.worst:.1f}°" in [text.get_text() for text in stm.plot(result).texts]


def test_refusals(field):
    for thing, options, words in (
        (deep_beam(), {"contours": "x"}, "add field=True"),
        (deep_beam(), {"field": "yes"}, "stm.elastic"),
        (deep_beam(), {"paths": True}, "no load paths"),
        (deep_beam(overhang=400), {"field": field}, "another region"),
        (field, {"contours": "z"}, "'principal'"),
        (field, {"trajectories": "shear"}, "'compression'"),
        (field, {"parts": True}, "for a truss"),
    ):
        with pytest.raises(stm.ModelError, match=words):
            stm.plot(thing, **options)
