"""No result of a beam depends on the words of its checks or its warnings."""

import hashlib
import random

import pytest

import beams
import stm

SEEDS = range(24)


def random_beam(seed):
    """A beam that may well be too slender, too narrow, or cut by its opening."""
    pick = random.Random(seed)
    height = pick.choice([400, 600, 900])
    beam = beams.Beam(
        spans=[height * pick.uniform(7, 17) for _ in range(pick.choice([1, 2]))],
        cantilevers=(0, pick.choice([0, 1400])),
        width=pick.choice([220, 300, 400]),
        height=height,
        support_widths=pick.choice([None, 200, 400]),
        concrete=stm.Concrete(30),
        steel=stm.Steel(500),
        code=pick.choice(["ec2-2004", beams.BAEL91(cracking="harmful")]),
        partitions=pick.random() < 0.4,
    )
    permanent, variable = ("G", "Q") if pick.random() < 0.7 else (None, None)
    beam.add_uniform_load(pick.uniform(10, 50), case=permanent)
    beam.add_uniform_load(pick.uniform(5, 30), case=variable)
    if pick.random() < 0.4:
        beam.add_opening(start=1100, length=450, top_chord=0.4 * height, bottom_chord=0.35 * height)
    return beam


def garble(monkeypatch):
    def garbled(text):
        return hashlib.md5(text.encode()).hexdigest()

    make_check, make_notice = stm.Check.__init__, stm.Notice.__new__

    def check(self, *args, **options):
        make_check(self, *args, **options)
        for field in ("formula", "detail"):
            object.__setattr__(self, field, garbled(getattr(self, field)))

    monkeypatch.setattr(stm.Check, "__init__", check)
    monkeypatch.setattr(stm.Notice, "__new__", lambda cls, text, *args: make_notice(cls, garbled(text), *args))


def without_words(design):
    data = design.to_dict()
    data["checks"] = [check | {"formula": "", "detail": ""} for check in data["checks"]]
    return data | {"warnings": [(warning.kind, warning.element) for warning in design.warnings]}


@pytest.mark.parametrize("seed", SEEDS)
def test_garbled_words_change_no_result(seed, monkeypatch):
    plain = beams.design(random_beam(seed))
    garble(monkeypatch)
    garbled = beams.design(random_beam(seed))
    assert garbled.checks[0].formula != plain.checks[0].formula
    assert without_words(garbled) == without_words(plain)


def test_the_typed_fields_say_what_the_words_do():
    designs = [beams.design(random_beam(seed)) for seed in SEEDS]
    assert {design.verdict for design in designs} >= {"pass", "fail"}
    for check in (check for design in designs for check in design.checks):
        assert bool(check.part) == bool(check.detail)
        assert check.status != "pass" or (check.cause, check.remedy) == (None, None)
        assert check.remedy is None or check.remedy.words in check.formula


def test_bars_with_no_room_to_anchor_fail_without_a_ratio():
    # A bar of 40 mm is not hooked, and a straight one needs 400 mm of support.
    materials = {"concrete": stm.Concrete(30), "steel": stm.Steel(500)}
    beam = beams.Beam(spans=[6000], width=300, height=600, support_widths=150, cover=40, **materials)
    beam.add_uniform_load(30, case="G")
    design = beams.design(beam, bottom=["2x40"])
    assert design.utilisation > 999 and design.governing.ratio is None
    assert ">999" not in str(design)
