"""`stm new`."""

import inspect
import json
import os
from pathlib import Path

import pytest
from builders import MATERIALS
from click.testing import CliRunner

import stm
from stm._cli import main

BEAM = "--span 4000 --height 2000 --thickness 300"
SIZES = {"span": 4000, "height": 2000, "thickness": 300}


@pytest.fixture(autouse=True)
def in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def new(line):
    return CliRunner().invoke(main, ["new", *line.split()], catch_exceptions=False)


@pytest.mark.parametrize("name", stm.templates.__all__)
def test_with_no_options_it_writes_the_worked_example_that_its_help_shows(name):
    assert new(f"{name} -o a.toml").exit_code == 0
    assert stm.check(stm.read("a.toml")).verdict != "incomplete"
    shown = new(f"{name.replace('_', '-')} --help").stdout
    assert new(f"{name} -o b.json {shown.partition('The worked example:')[2]}").exit_code == 0
    assert stm.read("b.json") == stm.read("a.toml")
    arguments = inspect.signature(getattr(stm.templates, name)).parameters.values()
    assert all(f"--{a.name.replace('_', '-')} " in shown for a in arguments if a.kind is a.KEYWORD_ONLY)
    assert shown.isascii()


@pytest.mark.parametrize(
    ("options", "arguments"),
    [
        ("--load G=600,Q=400 --load-plate 500,250", {"load": {"G": 600, "Q": 400}, "load_plate": (500, 250)}),
        ("--line-load 100 --hung --bars 6x20", {"line_load": 100, "hung": True, "bars": "6x20"}),
        ("--line-load 100 --spans 2 --cover 40 --name W1", {"line_load": 100, "spans": 2, "cover": 40, "name": "W1"}),
    ],
)
def test_options_are_the_templates_arguments(options, arguments):
    assert new(f"deep-beam -o a.toml {BEAM} --fck 30 --fyk 500 {options}").exit_code == 0
    assert stm.read("a.toml") == stm.templates.deep_beam(**SIZES, **MATERIALS, **arguments)


def test_the_examples_materials_can_be_changed_and_are_never_assumed_for_ones_own_beam():
    new("deep-beam -o a.toml --fck 40")
    assert (stm.read("a.toml").concrete, stm.read("a.toml").steel) == (stm.Concrete(fck=40), stm.Steel(fyk=500))
    result = new(f"deep-beam -o b.toml {BEAM} --load 1000 --json --plot b.png")
    assert result.exit_code == 0 and "Without --fck and --fyk" in result.stderr
    assert stm.read("b.toml").concrete is None
    assert json.loads(result.stdout)["thickness"] == 300 and Path("b.png").exists()


def test_a_file_is_replaced_only_by_force():
    Path("a.toml").write_text("mine")
    result = new("spreading -o a.toml")
    assert (result.exit_code, Path("a.toml").read_text()) == (2, "mine") and "--force" in result.stderr
    assert new("spreading -o a.toml --force").exit_code == 0 and stm.read("a.toml").supports


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("slab -o a.toml", "There is no template 'slab'"),
        ("corbel", "Missing option '-o'"),
        ("corbel -o a.txt", "ends in .toml, .json, .xlsx"),
        ("deep-beam -o a.toml --span 5000", "also needs --height, --thickness"),
        (f"deep-beam -o a.toml {BEAM} --load heavy", "give a number, or numbers by load case"),
        (f"deep-beam -o a.toml {BEAM} --load G=1,G=2", "give a number, or numbers by load case"),
        (f"deep-beam -o a.toml {BEAM} --load nan", "finite"),
        ("deep-beam -o a.toml --fck 4000", "in MPa"),
        ("deep-beam -o a.toml --code ec3", "'ec2-2004'"),
    ],
)
def test_bad_input(line, message):
    result = new(line)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr
    assert not os.listdir()
