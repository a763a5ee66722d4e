"""The commands that optimise, combine and compare layouts, and that find a capacity."""

import json
import math
import os
from pathlib import Path

import pytest
from builders import MATERIALS, deep_beam, trapezoid, triangle
from click.testing import CliRunner
from drawing.reading import hung_beam
from pytest import approx

import stm
from stm._cli import main


@pytest.fixture(autouse=True)
def in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(line, **models):
    for name, model in models.items():
        stm.write(model, f"{name}.toml")
    return CliRunner().invoke(main, line.split(), catch_exceptions=False)


def freed(model, low, high):
    model.update_node("C", move={"y": (low, high)})
    return model


def test_optimise_writes_the_model_and_exits_by_its_verdict():
    result = run("optimise a.toml -o b.toml --json", a=freed(triangle(**MATERIALS), 500, 9000))
    height = 2000 * math.sqrt(1 + 0.0025 / (0.4 * 30 / (22_000 * 3.8**0.3)))
    assert stm.read("b.toml").position("C") == approx((2000, height), rel=1e-3)
    data = json.loads(result.stdout)
    assert data["moves"] == [{"node": "C", "axis": "y", "from": 1500, "to": approx(height, rel=1e-3)}]
    assert (data["verdict"], result.exit_code) == ("incomplete", 1)


def test_optimise_for_tie_work():
    result = run("optimise a.toml --objective tie_work --plot a.png", a=freed(deep_beam(top=1600), 1500, 1800))
    assert result.stdout.startswith("Tie work: 3636 kN·m, from 4138 kN·m")  # 750 × 2 × 4 over 1.65 and over 1.45
    assert result.exit_code == 0 and Path("a.png").exists()


def test_a_doubt_is_printed_once(recwarn):
    result = run("optimise a.toml --max-iterations 1", a=freed(triangle(**MATERIALS), 500, 9000))
    assert (result.stdout + result.stderr).count("converge") == 1 and not recwarn


@pytest.mark.parametrize(("shares", "second"), [("0.6,0.4", 0.4), ("a/z", (2 * 2000 / 1650 - 1) / 3)])
def test_combine(shares, second):
    result = run(f"combine a.toml b.toml --shares {shares} -o c.toml --json", a=deep_beam(), b=hung_beam())
    combined = stm.read("c.toml")
    assert json.loads(result.stdout)["shares"] == list(combined.shares) == approx([1 - second, second])
    assert stm.solve(combined).forces["D", "E"] == approx(750 * second)


def test_combine_prints_the_shares_and_draws_the_parts():
    result = run("combine a.toml b.toml --shares 0.6,0.4 --plot c.svg", a=deep_beam(), b=hung_beam())
    assert "0.400  b.toml" in result.stdout and result.exit_code == 0
    assert "part 2: 40 %" in Path("c.svg").read_text("utf-8")


def test_compare_names_layouts_by_their_files_where_it_must():
    models = {"a": deep_beam(top=1600), "b": deep_beam(), "c": trapezoid(at_d=-100, name="Skew")}
    result = run("compare a.toml b.toml c.toml --json -o ranking.json", **models)
    assert [row["name"] for row in json.loads(result.stdout)["rows"]] == ["b.toml", "a.toml", "Skew"]
    assert result.exit_code == 0 and Path("ranking.json").read_text() == result.stdout
    assert run("compare c.toml c.toml").exit_code == 1


@pytest.mark.parametrize(("area", "factor", "status"), [(2300, 1.1, 0), (1150, 0.55, 1)])
def test_capacity(area, factor, status):
    result = run("capacity a.toml --kinds tie,bearing --json -o a.json", a=deep_beam(tie={"area": area}))
    assert json.loads(result.stdout)["factor"] == approx(factor, rel=1e-3)  # area × 434.8 MPa over 909.1 kN
    assert result.exit_code == status and Path("a.json").read_text() == result.stdout


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("optimise a.toml -o c.toml", "a.toml: No node is free"),
        ("optimise a.toml -o c.png", "ends in .toml, .json, .xlsx"),
        ("combine a.toml -o c.toml", "two or more"),
        ("combine a.toml b.toml -o b.toml", "would overwrite the model file"),
        ("combine a.toml b.toml --shares 0.4;0.6", "give numbers such as"),
        ("combine a.toml b.toml --shares even", "'stiffness'"),
        ("combine a.toml b.toml -o c.toml --plot missing/c.png", "folder does not exist"),
        ("compare a.toml missing.toml", "missing.toml: There is no such file"),
        ("compare", "Missing argument"),
        ("capacity a.toml --kinds ties", "Did you mean 'tie'"),
    ],
)
def test_bad_input(line, message):
    result = run(line, a=deep_beam(), b=hung_beam())
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr
    assert sorted(os.listdir()) == ["a.toml", "b.toml"]
