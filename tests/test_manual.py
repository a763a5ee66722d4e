"""Every snippet of the manual runs, every link leads somewhere, and the reference has every public name.

A page's snippets run in order, in one folder that holds a copy of the gallery's inputs.

- `python` runs, with its own assertions. So does `py`, unless it imports a library that is not installed.
- `output` is what the snippet before it printed. `text` is only an illustration.
- `toml` is read as a file, under the name in its first line if that is a comment. Without `format`, it is added to an
  empty model, or to the page's last section or beam.
- `sh` and `console` hold commands, which must succeed. `run_command` says which cannot run here, and what stands in.
"""

import glob
import importlib.util
import json
import re
import runpy
import shlex
import shutil
import sys
import tomllib
from pathlib import Path

import pytest

import beams
import sections
import stm
from stm._cli import main

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *ROOT.glob("gallery/*.md")]
SNIPPET = re.compile(r"^```(\w*)\n(.*?)^```", re.MULTILINE | re.DOTALL)
CI = (ROOT / ".ci/run").read_text("utf-8")
EXTRAS = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["optional-dependencies"]


def commands(snippet):
    for line in snippet.replace("\\\n", " ").splitlines():
        for command in line.split(" && "):
            words = [found for word in shlex.split(command, comments=True) for found in glob.glob(word) or [word]]
            if words:
                yield words[2:] if words[:2] == ["python", "-m"] else words


def run_module(program, arguments, monkeypatch):
    monkeypatch.setattr(sys, "argv", [program, *arguments])
    with pytest.raises(SystemExit) as stop:
        runpy.run_module(program, run_name="__main__")
    assert not stop.value.code, (program, arguments)


def run_command(program, arguments, monkeypatch):
    if (program, arguments[:1]) == ("stm", ["edit"]):  # it waits for a user, so it is only parsed
        main.commands["edit"].make_context("edit", arguments[1:])
    elif program in ("stm", "sections", "beams"):
        run_module(program, arguments, monkeypatch)
    elif program == "pip":  # tests install nothing
        target = re.fullmatch(r"install \.(?:\[(.+)\])?", " ".join(arguments))
        assert target and set(re.findall(r"\w+", target[1] or "")) <= EXTRAS.keys(), arguments
    elif program in ("pytest", "mkdocs"):  # CI runs these beside the tests
        assert shlex.join([program, *arguments]) in CI
    elif program.startswith("benchmarks"):  # they take minutes, and some need data from elsewhere
        source = Path(importlib.util.find_spec(program).origin).read_text("utf-8")
        assert all(f'"{word}"' in source for word in arguments if word.startswith("--")), arguments
    elif program == "chromium":  # a browser is no dependency; the note that it prints must be there
        assert Path(arguments[-1]).exists()
    else:
        pytest.fail(f"The manual has a command that nothing tests: {program}")


def read_file(snippet, earlier):
    keys = tomllib.loads(snippet)
    named = re.match(r"# (\S+\.toml)\n", snippet)
    path = Path(named[1] if named else "gallery/snippet.toml")
    if "format" in keys:
        path.write_text(snippet, "utf-8")
    else:
        keys, path = earlier | keys, path.with_suffix(".json")
        if "columns" in keys:  # they describe a table, so it needs one
            headers = [name for name in keys["columns"].values() if isinstance(name, str)]
            path.with_suffix(".csv").write_text(f"{','.join(headers)}\n{','.join('9' * len(headers))}\n", "utf-8")
            keys["cases"] = "snippet.csv"
        path.write_text(json.dumps(keys), "utf-8")
    (sections.check_file if "shape" in keys else beams.design_file if "spans" in keys else stm.read)(path)
    return keys if path.suffix == ".toml" and keys.keys() & {"shape", "spans"} else earlier


@pytest.mark.usefixtures("as_a_user")
@pytest.mark.parametrize("page", [p for p in PAGES if SNIPPET.search(p.read_text("utf-8"))], ids=lambda page: page.name)
def test_snippets_run(page, capsys, monkeypatch):
    shutil.copytree(ROOT / "gallery", "gallery", ignore=shutil.ignore_patterns("*.png", "*.html", "__pycache__"))
    names, keys, printed = {"__name__": "manual"}, {"format": 1}, ""
    for language, snippet in SNIPPET.findall(page.read_text("utf-8")):
        assert language in ("python", "py", "output", "text", "toml", "sh", "console"), snippet
        if language in ("python", "py"):
            imported = re.findall(r"^(?:from|import) (\w+)", snippet, re.MULTILINE)
            code = compile(snippet, page.name, "exec")
            if language == "python" or all(map(importlib.util.find_spec, imported)):
                exec(code, names)
        elif language == "output":
            assert snippet in printed
        elif language == "toml":
            keys = read_file(snippet, keys)
        elif language != "text":
            for program, *arguments in commands(snippet):
                run_command(program, arguments, monkeypatch)
        printed = capsys.readouterr().out


def test_links():
    for page in PAGES:
        for target in re.findall(r"\]\((?!http|#)([^)#]+)", page.read_text("utf-8")):
            assert (page.parent / target).exists(), (page.name, target)


def test_the_overview_and_the_site_list_every_page():
    readme, overview, site = ((ROOT / name).read_text("utf-8") for name in ("README.md", "docs/index.md", "mkdocs.yml"))
    assert "(docs/index.md)" in readme
    for page in ROOT.glob("docs/*.md"):
        assert (page.name == "index.md" or f"({page.name})" in overview) and f" {page.name}\n" in site, page.name


def test_ci_runs_the_readmes_test_command():
    assert next(line for line in (ROOT / "README.md").read_text("utf-8").splitlines() if "pytest" in line) in CI


def test_the_reference_has_every_public_name_and_no_other():
    listed = [name for page in PAGES for name in re.findall(r"^::: (\S+)", page.read_text("utf-8"), re.MULTILINE)]
    modules = (stm, stm.codes, stm.templates, sections, beams)
    public = {f"{module.__name__}.{name}" for module in modules for name in module.__all__}
    # Two modules are listed name by name, and `stm.units` as a whole.
    assert sorted(listed) == sorted(public - {"stm.codes", "stm.templates"})
    # What has no docstring would be left out without a word.
    things = [getattr(module, name) for module in modules for name in module.__all__]
    assert all(thing.__doc__ for thing in things if callable(thing))


def test_the_commands_page_has_every_command_and_option():
    page = (ROOT / "docs/commands.md").read_text("utf-8")
    for name, command in main.commands.items():
        assert f"| `stm {name} " in page
        options = [flag for option in command.params for flag in option.opts if flag.startswith("--")]
        assert name == "new" or all(flag in page or f"--no-{flag[2:]}" in page for flag in options), (name, options)
