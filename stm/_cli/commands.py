"""The commands. Their docstrings are the help, and keep to ASCII so that any terminal can print them."""

import click

from .. import Design, __version__, check, solve
from .._analysis.solve import METHODS
from ..units import Units
from .running import NOT_PASSED, Output, model_in, on_model_file

_method = click.option(
    "--method",
    type=click.Choice(METHODS),
    default=METHODS[0],
    show_default=True,
    help="How a redundant model shares its load: by stiffness, or for the least energy.",
)


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, message="strut-and-tie %(version)s")
def main() -> None:
    """Strut-and-tie design of structural concrete, from a .toml or .json model file.

    Exit status: 0 pass, 1 fail or incomplete, 2 bad input.
    """


@main.command("solve")
@click.option("--combination", metavar="NAME", help="A combination or a load case.  [default: the first ultimate one]")
@_method
@on_model_file
def solve_file(file: str, output: Output, combination: str | None, method: str) -> None:
    """Find the forces and reactions of the model in FILE."""
    with model_in(file) as model:
        solution = solve(model, combination=combination, method=method)
    output.deliver(solution, lambda: str(solution))


@main.command("check")
@click.option("--all", "everything", is_flag=True, help="Print every check with its formula too.")
@_method
@on_model_file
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
