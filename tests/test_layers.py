"""No layer imports one above it."""

import ast
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
LAYERS = [
    "_base units",
    "codes _reinforcement",
    "_model",
    "_analysis",
    "_design",
    "_layout",
    "templates",
    "_drawing",
    "_files",
    "_report",
    "_editor",
    "__init__",
    "_cli",
    "__main__",
]
HEIGHT = {name: height for height, layer in enumerate(LAYERS) for name in layer.split()}
UPWARD = {("stm/_base/display.py", "_drawing")}


def imported(path):
    package = path.relative_to(ROOT).parts[:-1]
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = [*package[: len(package) - node.level + 1]] if node.level else []
            base += node.module.split(".") if node.module else []
            yield from ([*base, alias.name] for alias in node.names)


@pytest.mark.parametrize("layer", HEIGHT)
def test_imports_go_downward(layer):
    paths = [*ROOT.glob(f"stm/{layer}/**/*.py"), *ROOT.glob(f"stm/{layer}.py")]
    assert paths
    for path in paths:
        for top, *rest in imported(path):
            assert top not in ("sections", "beams"), path
            if top == "stm" and (path.relative_to(ROOT).as_posix(), rest[0]) not in UPWARD:
                assert HEIGHT.get(rest[0], HEIGHT["__init__"]) <= HEIGHT[layer], (path, rest)


def test_every_module_is_in_a_layer():
    assert {path.relative_to(ROOT).parts[1].removesuffix(".py") for path in ROOT.glob("stm/**/*.py")} == set(HEIGHT)


@pytest.mark.parametrize(("folder", "above"), [("geometry", {"checks", "detailing"}), ("checks", {"detailing"})])
def test_geometry_and_checks_never_choose(folder, above):
    paths = list(ROOT.glob(f"stm/_design/{folder}/*.py"))
    assert paths
    for path in paths:
        assert not [name for name in imported(path) if name[:2] == ["stm", "_design"] and name[2] in above], path
