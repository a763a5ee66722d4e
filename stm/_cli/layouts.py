"""The commands that choose a layout. Their docstrings are the help, and keep to ASCII."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from .. import (
    Comparison,
    Design,
    Model,
    ModelError,
    capacity,
    check,
    combine,
    compare,
    generate,
    optimise,
    solve,
    write,
)
from .._base.text import Table, num, plural, stacked
from .._layout.compare import distinct
from .._layout.optimise import OBJECTIVES
from .._model.names import units_of
from .._model.parts import AXES
from .running import (
    NOT_PASSED,
    Output,
    doubts,
    method_option,
    model_file,
    model_files,
    model_in,
    models_in,
    with_output,
)


@click.command("optimise")
@model_file
@click.option(
    "--objective",
    type=click.Choice([*OBJECTIVES]),
    default="energy",
    show_default=True,
    help="What is made least: the sum of force x length x strain, or that of force x length over the ties.",
)
@click.option("--max-iterations", type=click.IntRange(min=1), metavar="N", help="Stop after so many steps.")
@method_option
@with_output(model=True)
def optimise_file(file: str, output: Output, objective: str, max_iterations: int | None, method: str) -> None:
    """Move the free nodes in FILE to their best places, and check."""
    limit = {} if max_iterations is None else {"max_iterations": max_iterations}
    with model_in(file) as model, doubts() as issued:
        best = optimise(model, objective=objective, method=method, **limit)
        design = check(best, method=method)
    units, length = model.units, model.units.factor("mm")
    (start,) = compare([model], method=method)
    before = getattr(start, objective)
    after = OBJECTIVES[objective](design._ultimate)
    moves: list[dict[str, Any]] = [
        {"node": node, "axis": axis, "from": old / length, "to": new / length}
        for node in model.graph
        for axis, old, new in zip(AXES, model.position(node), best.position(node), strict=False)
        if abs(new - old) > 0.01
    ]
    summary = f"{objective.replace('_', ' ').capitalize()}: {units.format(after, 'kN·m')}, "
    summary += f"from {units.format(before, 'kN·m')}" if before else "from a start that could not be solved"
    rows = [[str(move["node"]), str(move["axis"]), num(move["from"]), num(move["to"])] for move in moves]
    table = Table(f"Moves ({units.length})", ("Node", "Axis", "From", "To"), rows, "llrr") if rows else "No node moved."
    work = units.factor("kN·m")
    data = {"objective": objective, "before": before and before / work, "after": after / work, "moves": moves}
    _deliver(output, best, design, issued, f"{summary}\n\n{table}", data)


@click.command("generate")
@model_file
@click.option(
    "--spacing", type=float, metavar="LENGTH", help="Of the grid, in the file's unit.  [default: by the area]"
)
@click.option("--inset", type=float, metavar="LENGTH", help="Least from a face to an axis.  [default: cover + 20 mm]")
@click.option("--ties", default="orthogonal", show_default=True, help="orthogonal, any, or angles such as 0,45,90.")
@click.option("--simplify/--no-simplify", default=True, help="--no-simplify gives the bare centre-line optimum.")
@click.option("--alternatives", type=int, metavar="N", help="Rank up to N layouts; -o numbers their files.")
@with_output(model=True)
def generate_file(
    file: str, output: Output, spacing: float | None, inset: float | None, ties: str, simplify: bool, alternatives: Any
) -> None:
    """Find a truss for the outline, supports and loads in FILE, and check."""
    with model_in(file) as model, doubts():
        length = model.units.factor("mm")
        options: dict[str, Any] = {"spacing": spacing and spacing * length, "inset": inset and inset * length}
        options["ties"] = _word_or_numbers(ties, "--ties", "'orthogonal', 'any', or angles such as 0,45,90")
        found: Any = generate(model, **options, simplify=simplify, alternatives=alternatives)
        result: Any = compare(found) if alternatives else check(found) if simplify else solve(found)
    if alternatives:
        _deliver_alternatives(output, Path(file), found, result)
    elif simplify:
        summary = f"Found {plural(found.graph.size(), 'member')} on {plural(len(found.graph), 'node')}."
        _deliver(output, found, result, (), summary, {})
    else:
        output.save(found, result)
        output.show(result.to_dict, lambda: str(result))
    if not simplify or not result.ok:
        raise SystemExit(NOT_PASSED)


@click.command("combine")
@model_files
@click.option(
    "--shares",
    metavar="SHARES",
    help="One number a file, such as 0.4,0.6; or the rule 'stiffness' or 'a/z'.  [default: stiffness]",
)
@with_output(model=True)
def combine_files(files: Sequence[str], output: Output, shares: str | None) -> None:
    """Superpose the layouts in some files, and check. Each is given with the whole load."""
    with models_in(files) as models, doubts() as issued:
        example = "numbers such as 0.4,0.6, or 'stiffness' or 'a/z'"
        combined = combine(models, shares=None if shares is None else _word_or_numbers(shares, "--shares", example))
        design = check(combined)
    rows = [[str(number), f"{share:.3f}"] for number, share in enumerate(combined.shares, 1)]
    header = ["Part", "Share"]
    if len(rows) == len(files):  # else one of the files was itself combined
        header, rows = [*header, "File"], [[*row, file] for row, file in zip(rows, files, strict=True)]
    table = Table("Shares", header, rows, "rrl"[: len(header)])
    _deliver(output, combined, design, issued, str(table), {"shares": list(combined.shares)}, parts=True)


@click.command("compare")
@model_files
@method_option
@click.option("--compatibility", is_flag=True, help="Also show how far each layout departs from the elastic field.")
@with_output()
def compare_files(files: Sequence[str], output: Output, method: str, compatibility: bool) -> None:
    """Rank the layouts in some files by their energy. The exit status is that of the best."""
    with models_in(files) as models:
        names = [model.name.strip() for model in models]
        names = [name if name and names.count(name) == 1 else file for name, file in zip(names, files, strict=True)]
        named = dict(zip(distinct(names), models, strict=True))
        comparison = compare(named, method=method, compatibility=compatibility)
    output.deliver(comparison, lambda: str(comparison))
    if not comparison.ok:
        raise SystemExit(NOT_PASSED)


@click.command("capacity")
@model_file
@click.option("--kinds", metavar="KINDS", multiple=True, help="Count only these checks, such as tie,strut,node.")
@click.option("--without", metavar="KINDS", multiple=True, help="Leave out these checks, such as mesh or bursting.")
@with_output()
def capacity_file(file: str, output: Output, kinds: Sequence[str], without: Sequence[str]) -> None:
    """Find the highest factor on the loads of the model in FILE. It passes if that is at least 1."""
    counted, excluded = (" ".join(given).replace(",", " ").split() for given in (kinds, without))
    with model_in(file) as model, doubts():
        result = capacity(model, kinds=counted if kinds else None, without=excluded)
    output.deliver(result, lambda: str(result))
    if result.factor < 1:
        raise SystemExit(NOT_PASSED)


def _word_or_numbers(given: str, option: str, example: str) -> str | list[float]:
    if given[:1].isalpha():
        return given
    try:
        return [float(number) for number in given.split(",")]
    except ValueError:
        raise ModelError(f"{option} is {given!r}: give {example}.") from None


def _deliver_alternatives(output: Output, source: Path, layouts: Sequence[Model], ranking: Comparison) -> None:
    """Write each layout to a numbered file, and draw and print their ranking."""
    numbers = range(1, len(layouts) + 1)
    files = [output.file.with_stem(f"{output.file.stem}-{k}") for k in numbers] if output.file else []
    for target in files:
        replace(output, file=target).spare(source)
    replace(output, file=None).save(None, ranking)
    for layout, target in zip(layouts, files, strict=False):
        write(layout, target)
    said = dict.fromkeys(units_of(each).restate(warning) for each in layouts for warning in each.warnings)
    lines = [*(f"Warning: {warning}" for warning in said), *(f"Wrote {target}" for target in files)]
    output.show(ranking.to_dict, lambda: "\n\n".join(filter(None, (str(ranking), stacked(lines)))))


def _deliver(
    output: Output,
    model: Model,
    design: Design,
    issued: Sequence[str],
    summary: str,
    data: dict[str, Any],
    *,
    parts: bool = False,
) -> None:
    """Write a new model, draw and print its design after a summary of how it came about, and exit by its verdict."""
    restate = units_of(model).restate
    extra = [restate(w) for w in dict.fromkeys((*model.warnings, *issued)) if w not in design.warnings]

    def everything() -> dict[str, Any]:
        result = design.to_dict()
        return {**data, **result, "warnings": [*extra, *result["warnings"]]}

    output.save(model, design, parts=parts, remarks=extra)
    warnings = stacked(f"Warning: {warning}" for warning in extra)
    output.show(everything, lambda: "\n\n".join(filter(None, (summary, warnings, str(design)))))
    if not design.ok:
        raise SystemExit(NOT_PASSED)
