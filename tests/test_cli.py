"""The `stm` command."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from builders import deep_beam, trapezoid, triangle
from click.testing import CliRunner
from pytest import approx

import stm
from stm._cli import main

GALLERY = Path(__file__).parents[1] / "gallery"
BEAM, US_BEAM = GALLERY / "deep_beam.toml", GALLERY / "deep_beam_us.toml"


@pytest.fixture(autouse=True)
def in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(*arguments, charset="utf-8"):
    return CliRunner(charset=charset).invoke(main, list(map(str, arguments)), catch_exceptions=False)


def python(*arguments, **options):
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    environment = {**os.environ, "PYTHONPATH": str(GALLERY.parent)}
    return subprocess.run([sys.executable, *arguments], env=environment, text=True, **streams | options)


def saved(model, name="model.toml"):
    stm.write(model, name)
    return name


def force(result, ends):
    return next(row["force"] for row in json.loads(result.stdout)["forces"] if {row["start"], row["end"]} == set(ends))


def test_solve():
    result = run("solve", BEAM)
    assert result.exit_code == 0
    assert "909.1  tension" in result.stdout  # 750 × 2000 / 1650
    assert "-1178.5  compression" in result.stdout


def test_a_file_is_answered_in_its_units():
    result = run("solve", US_BEAM, "--json")  # a 3-4-5 triangle under 300 kip
    assert (force(result, "AB"), force(result, "AC")) == approx((200, -250))
    result = run("check", US_BEAM, "--all")
    assert result.exit_code == 0
    assert "0.75 × 60 ksi = 45 ksi" in result.stdout
    assert "MPa" not in result.stdout and " kN" not in result.stdout


def test_combination():
    model = triangle(load=0)
    model.add_load("C", fy=-600, case="G")
    assert force(run("solve", saved(model), "--json"), "AB") == approx(1.35 * 400)
    assert force(run("solve", saved(model), "--json", "--combination", "G"), "AB") == approx(400)


@pytest.mark.parametrize("command", ["solve", "check"])
def test_method(command):
    assert "least energy" in run(command, saved(triangle(right="xy")), "--method", "energy").stdout


@pytest.mark.parametrize(
    ("model", "verdict", "status"),
    [(deep_beam(), "pass", 0), (deep_beam(tie={"bars": "2x12"}), "fail", 1), (triangle(), "incomplete", 1)],
)
def test_the_verdict_is_the_exit_status(model, verdict, status):
    result = run("check", saved(model), "--json", "--all", "-o", "result.json")
    assert (json.loads(result.stdout)["verdict"], result.exit_code, result.stderr) == (verdict, status, "")
    assert Path("result.json").read_text() == result.stdout


def test_all_prints_every_formula():
    printed = run("check", BEAM, "--all").stdout
    assert "fyd = 500 MPa / 1.15 = 434.8 MPa" in printed
    assert all(str(record) in printed for record in stm.check(deep_beam()).checks)


@pytest.mark.parametrize("command", ["solve", "check"])
def test_plot(command):
    result = run(command, BEAM, "--plot", "beam.png", "--json")
    assert json.loads(result.stdout)["name"] == "Deep beam"
    assert Path("beam.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["check", "missing.toml"], "missing.toml: There is no such file"),
        (["solve", BEAM, "--combination", "wind"], "The combination is 'wind'"),
        (["solve", BEAM, "--method", "plastic"], "'elastic', 'energy'"),
        (["check", BEAM, "-o", "out.toml"], "out.toml: -o writes a file whose name ends in .json"),
        (["check", BEAM, "--plot", "out.json"], "out.json: --plot writes a file whose name ends in"),
        (["check", BEAM, "--json", "-o", "missing/out.json"], "folder does not exist"),
        (["check"], "Missing argument"),
    ],
)
def test_bad_input(arguments, message):
    result = run(*arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr
    assert not os.listdir()


def test_an_error_of_the_solver_is_in_the_files_units():
    result = run("solve", saved(trapezoid(at_d=-150, units=stm.Units(force="kip"))))
    assert result.exit_code == 2
    assert result.stderr.startswith("Error: model.toml: ")
    assert " kip" in result.stderr and " kN" not in result.stderr


def test_the_model_file_is_never_overwritten():
    os.link(saved(triangle(), "model.json"), "twin.json")
    for name in ("model.json", Path("model.json").resolve(), "twin.json"):
        result = run("solve", "model.json", "-o", name)
        assert result.exit_code == 2
        assert "would overwrite the model file" in result.stderr
    assert stm.read("model.json") == triangle()


@pytest.mark.parametrize("charset", ["ascii", "cp1252", "cp437"])
def test_a_narrow_encoding(charset):
    file = saved(deep_beam(name="梁"))
    result = run("check", file, "--all", charset=charset)
    assert result.exit_code == 0
    assert "nu'" in result.stdout and "\\u6881" in result.stdout
    assert json.loads(run("solve", file, "--json", charset=charset).stdout)["name"] == "梁"


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX pipes")
def test_a_closed_pipe_keeps_the_exit_status():
    reader, writer = os.pipe()
    os.close(reader)
    result = python("-m", "stm", "check", BEAM, stdout=writer)
    os.close(writer)
    assert (result.returncode, result.stderr) == (0, "")


def test_as_a_module_and_without_a_traceback():
    Path("bad.toml").write_text("format = 1\nthicknes = 300")
    result = python("-m", "stm", "check", "bad.toml")
    assert result.returncode == 2
    assert result.stderr.startswith("Error: bad.toml: Unknown key 'thicknes'. Did you mean 'thickness'?")


def test_version():
    assert run("--version").stdout == f"strut-and-tie {stm.__version__}\n"


def test_only_what_is_needed_is_imported():
    script = (
        "import sys, stm; assert 'click' not in sys.modules; import stm._cli; assert 'matplotlib' not in sys.modules"
    )
    assert python("-c", script).stderr == ""
