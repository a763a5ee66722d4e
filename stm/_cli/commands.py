"""The commands. Their docstrings are the help, and keep to ASCII so that any terminal can print them."""

import click

from .. import Design, __version__, check, solve
from ..units import Units
from .layouts import capacity_file, combine_files, compare_files, generate_file, optimise_file
from .new import new_file
from .running import NOT_PASSED, Output, method_option, model_file, model_in, with_output


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, message="strut-and-tie %(version)s")
def main() -> None:
    """Strut-and-tie design of structural concrete, from a .toml or .json model file.

    Exit status: 0 pass, 1 fail or incomplete, 2 bad input.
    """


for _command in (new_file, generate_file, optimise_file, combine_files, compare_files, capacity_file):
    main.add_command(_command)


@main.command("solve")
@click.option("--combination", metavar="NAME", help="A combination or a load case.  [default: the first ultimate one]")
@method_option
@model_file
@with_output()
def solve_file(file: str, output: Output, combination: str | None, method: str) -> None:
    """Find the forces and reactions of the model in FILE."""
    with model_in(file) as model:
        solution = solve(model, combination=combination, method=method)
    output.deliver(solution, lambda: str(solution))


@main.command("check")
@click.option("--all", "everything", is_flag=True, help="Print every check with its formula too.")
@method_option
@model_file
@with_output()
def check_file(file: str, output: Output, everything: bool, method: str) -> None:
    """Check the model in FILE under every combination."""
    with model_in(file) as model:
        design = check(model, method=method)
    output.deliver(design, lambda: f"{design}\n\n{_records(design, model.units)}" if everything else str(design))
    if not design.ok:
        raise SystemExit(NOT_PASSED)


def _records(design: Design, units: Units) -> str:
    """Every check on a line, under the name of its combination."""
    groups: dict[str | None, list[str]] = {}
    for record in design.checks:
        groups.setdefault(record.combination, []).append(units.restate(str(record)))
    return "\n\n".join(
        "\n".join([f"Checks under {name or 'all combinations'}", *lines]) for name, lines in groups.items()
    )
