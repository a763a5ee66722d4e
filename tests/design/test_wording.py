"""Checks and warnings are data. Their words are for people, and no result depends on them."""

import contextlib
import hashlib
import random
import warnings
from pathlib import Path

import openpyxl
import pytest
from builders import MATERIALS, deep_beam, rectangle
from finding import record, records
from hand_made import hand_made

import stm
from stm._design.checks.parts import Part

OPENING = [rectangle(1000, 700, 1500, 1200)]


def scrambled(text):
    return hashlib.sha256(text.encode()).hexdigest()[:12]


@contextlib.contextmanager
def scrambling():
    """Every formula, detail, remedy and warning comes out as nonsense."""
    make_check, make_remedy, make_notice = stm.Check.__init__, stm.Remedy.__init__, stm.Notice.__new__

    def check(self, *args, **options):
        make_check(self, *args, **options)
        for key in ("formula", "detail"):
            object.__setattr__(self, key, scrambled(getattr(self, key)))

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(stm.Check, "__init__", check)
        patch.setattr(
            stm.Remedy, "__init__", lambda it, what, text, *more: make_remedy(it, what, scrambled(text), *more)
        )
        patch.setattr(stm.Notice, "__new__", lambda cls, text, *more: make_notice(cls, scrambled(text), *more))
        yield


def outcome(work):
    """All but the words of what some work gives."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", stm.ModelWarning)
            result = work()
            design = result.design if isinstance(result, stm.Capacity) else stm.check(result)
    except stm.ModelError as error:
        return type(error)
    return (
        dict(design.model.graph.nodes(data="pos")),
        [(c.kind, c.element, c.part, c.at, c.of, c.cause, c.demand, c.resistance) for c in design.checks],
        [(group.diameter, group.count, group.length) for group in design.reinforcement.bars],
        [(warning.kind, warning.element) for warning in (*result.warnings, *design.warnings)],
    )


def movable(seed, **tie):
    r = random.Random(seed)
    model = deep_beam(load=r.uniform(800, 3500), top=r.uniform(900, 1800), overhang=r.choice([210, 400]), tie=tie)
    model.openings = r.choice([[], OPENING])
    model.update_node("C", move="y")
    return model


def template(seed):
    r = random.Random(seed)
    sizes = {"span": r.uniform(3000, 6800), "height": 1500, "thickness": 300, "load": r.uniform(500, 3000)}
    return stm.templates.deep_beam(**sizes, layout=r.choice([None, "direct"]), **MATERIALS)


WORK = {
    "check": (hand_made, 20),
    "template": (template, 8),
    "load_path": (lambda seed: stm.load_path(hand_made(seed)), 6),
    "optimise": (lambda seed: stm.optimise(movable(seed)), 3),
    "capacity": (lambda seed: stm.capacity(movable(seed, bars="8x20"), without=["mesh"]), 2),
    "generate": (lambda seed: stm.generate(deep_beam(load=2200 + 3800 * seed)), 2),
}


@pytest.mark.parametrize("name", WORK)
def test_scrambling_every_message_changes_no_result(name):
    work, count = WORK[name]
    for seed in range(count):
        plain = outcome(lambda seed=seed: work(seed))
        with scrambling():
            assert outcome(lambda seed=seed: work(seed)) == plain, seed


def test_the_scrambling_scrambles_and_a_template_still_warns_of_its_flat_struts():
    with scrambling():
        model = stm.templates.deep_beam(span=6600, height=1500, thickness=300, load=500, layout="direct", **MATERIALS)
        assert "kN" not in stm.check(model).governing.formula
    flat = [warning for warning in model.warnings if warning.kind == "flat-strut"]
    assert len(flat) == 2 and not any("angle" in warning for warning in flat)


def test_a_check_says_where_it_is_made_why_it_fails_and_what_might_cure_it():
    # Each strut carries 2000 × √(2000² + 1650²) / 1650 = 3143 kN, and 0.6 × 0.88 × 20 MPa allows it 10.56 MPa.
    design = stm.check(deep_beam(load=4000))
    end = record(design, "strut", "AC", "at A")
    assert (end.at, end.part, end.cause, end.remedy.action) == ("A", "end", None, "widen")
    assert end.remedy.amount == pytest.approx(3143e3 / 10.56 / 300, rel=1e-3) and str(end.remedy) in end.formula
    assert {check.of for check in records(design, "node", "A") if check.part == "face"} == {("A", "C"), ("A", "B")}
    assert all(check.remedy is check.cause is None for check in design.checks if check.status == "pass")
    lacking = [check for check in stm.check(deep_beam(thickness=None)).checks if check.status == "unchecked"]
    assert {(check.cause, check.remedy.action) for check in lacking} == {("missing-data", "give")}


def misfit():
    return deep_beam(openings=OPENING)


def unresisted():
    return deep_beam(tie={"kind": "strut"})


@pytest.mark.parametrize(("make", "cause"), [(misfit, "opening"), (unresisted, "against-kind")])
def test_a_yes_or_no_check_is_not_shown_as_a_ratio(make, cause, tmp_path):
    design = stm.check(make())
    governing = design.governing
    assert (governing.cause, governing.ratio) == (cause, None) and design.utilisation > 100
    stm.report(design, tmp_path / "note.html")
    stm.write(design, tmp_path / "design.svg")
    texts = [repr(design), str(design), str(governing), str(stm.compare([make()])), str(stm.compare_codes(make()))]
    texts += [path.read_text(encoding="utf-8") for path in tmp_path.iterdir()]
    for text in texts:
        assert not any(
            words in text for words in (f" {design.utilisation:.2f}<", f"n {design.utilisation:.2f}", ">999", "∞")
        )
    assert governing.formula in str(design).splitlines()[1]
    stm.write(design, tmp_path / "design.xlsx")
    summary = dict(zip(*openpyxl.load_workbook(tmp_path / "design.xlsx")["summary"].rows, strict=True))
    (cell,) = (cell for header, cell in summary.items() if header.value == "utilisation")
    assert cell.value == pytest.approx(design.utilisation) and '"no"' in cell.number_format


def test_the_manual_lists_every_part():
    page = (Path(__file__).parents[2] / "docs" / "checking.md").read_text(encoding="utf-8")
    assert not [part for part in Part if f"`{part}`" not in page]
