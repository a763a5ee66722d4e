"""What holds for any beam, on seeded random ones under both codes."""

import json

import numpy as np
import pytest
from pytest import approx

import beams
import stm

CASES = [(seed, code) for seed in range(15) for code in ("ec2-2004", "bael91")]


def random_beam(seed, code, mirrored=False):
    generator, way = np.random.default_rng(seed), -1 if mirrored else 1
    height = int(generator.integers(10, 17)) * 50
    spans = (generator.integers(45, 80, generator.integers(1, 5)) * 100).tolist()
    arms = (generator.integers(8, 16, 2) * 100 * (generator.random(2) < 0.3)).tolist()
    flange = {"flange_width": 1200, "flange_depth": 140} if generator.random() < 0.4 else {}
    materials = {"concrete": stm.Concrete(int(generator.choice([25, 30, 40]))), "steel": stm.Steel(500), "code": code}
    beam = beams.Beam(spans=spans[::way], cantilevers=arms[::way], width=350, height=height, **flange, **materials)
    beam.add_uniform_load(generator.uniform(20, 35), case="G")
    beam.add_uniform_load(generator.uniform(5, 25), case="Q")
    start, end, x = (beam.length * mirrored + way * 10 * generator.integers(10, beam.length // 10 - 10, 3)).tolist()
    beam.add_uniform_load(generator.uniform(1, 15), case="Q", start=min(start, end), end=max(start, end))
    beam.add_point_load(generator.uniform(10, 90), x, case="G")
    return beam


@pytest.mark.parametrize(("seed", "code"), CASES)
def test_the_resisting_diagram_covers_the_shifted_envelope(seed, code):
    design = beams.design(random_beam(seed, code))
    assert [check.title for check in design.checks if check.status == "fail"] == []
    envelope, first, last = design.envelope, design.supports[0], design.supports[-1]
    arms = design.beam.cantilevers
    x = np.linspace(
        300 if arms[0] else first.width / 2, design.beam.length - (300 if arms[1] else last.width / 2), 3001
    )
    within = x[:, None] + np.linspace(-design.shift, design.shift, 41)
    sagging, hogging = design.resisting_moment(x)
    in_spans = (x >= first.x) & (x <= last.x)
    assert (sagging >= np.interp(within, envelope.x, envelope.M_max).max(1) - 1e-3)[in_spans].all()
    assert (hogging <= np.interp(within, envelope.x, envelope.M_min).min(1) + 1e-3).all()
    json.dumps(design.to_dict(), allow_nan=False)


@pytest.mark.parametrize(("seed", "code"), CASES)
def test_the_links_cover_the_shear(seed, code):
    design = beams.design(random_beam(seed, code))
    beam, envelope, fyd = design.beam, design.envelope, 500 / 1.15
    depth, shear = beam.effective_depth, np.maximum(envelope.V_max, -envelope.V_min)
    concrete = 0.3 * (0.6 + 0.06 * beam.concrete.fck) * beam.width * depth / 1000 * (code == "bael91")
    assert [zone.start for zone in design.links[1:]] == [zone.end for zone in design.links[:-1]]
    for zone in design.links:
        steel = zone.legs * np.pi * zone.diameter**2 / 4 / zone.spacing * 0.9 * depth * fyd * design.cot_theta / 1000
        assert steel + concrete >= shear[(envelope.x > zone.start) & (envelope.x < zone.end)].max(initial=0) - 1e-6
        assert zone.spacing <= (min(0.9 * depth, 400) if code == "bael91" else 0.75 * depth)


@pytest.mark.parametrize(("seed", "code"), CASES)
def test_a_mirrored_beam_has_the_mirrored_design(seed, code):
    design, mirror = (beams.design(random_beam(seed, code, mirrored)) for mirrored in (False, True))
    length = design.beam.length
    assert mirror.verdict == design.verdict
    for one, other in zip(
        (*design.spans, *design.supports), (*mirror.spans[::-1], *mirror.supports[::-1]), strict=True
    ):
        assert other.steel_required == approx(one.steel_required)
        assert [(b.bars, b.hooks[::-1]) for b in other.layers] == [(b.bars, b.hooks) for b in one.layers]
        ends = [length - at for layer in other.layers for at in (layer.end, layer.start)]
        assert ends == approx([at for layer in one.layers for at in (layer.start, layer.end)], abs=0.01)
    assert [(z.diameter, z.legs, z.spacing) for z in mirror.links[::-1]] == [
        (z.diameter, z.legs, z.spacing) for z in design.links
    ]
    assert [length - zone.end for zone in mirror.links[::-1]] == approx([zone.start for zone in design.links])
