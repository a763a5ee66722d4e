"""The commands. Their docstrings are the help, and keep to ASCII so that any terminal can print them."""

import os
from collections.abc import Sequence

import click

from .. import Comparison, Design, Model, ModelError, __version__, check, compare_codes, solve
from .._base.text import stacked
from .._editor.editor import opened
from .._files.sheets.finding import table_in
from .._model.names import units_of
from ..codes._registry import CODES, resolve
from ..units import Units
from .batch import check_each
from .layouts import capacity_file, combine_files, compare_files, generate_file, optimise_file
from .new import new_file
from .running import BAD_INPUT, NOT_PASSED, Output, method_option, model_file, model_files, model_in, with_output
from .terminal import complain


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, message="strut-and-tie %(version)s")
def main() -> None:
    """Strut-and-tie design of structural concrete, from a .toml, .json or .xlsx model or a folder of CSV tables.

    Exit status: 0 pass, 1 fail or incomplete, 2 bad input.
    """


for _command in (new_file, generate_file, optimise_file, combine_files, compare_files, capacity_file):
    main.add_command(_command)


@main.command("edit")
@click.argument("file", type=click.Path(readable=False), required=False)
def edit_file(file: str | None) -> None:
    """Edit the model in FILE, or an empty one, in a window. Press h there for the keys.

    Edits that are not saved stay in a recovery file beside FILE.
    """
    try:
        opened(file, None, True, needs_person=True)
    except ModelError as error:
        complain(f"Error: {error}")
        raise SystemExit(BAD_INPUT) from None


@main.command("solve")
@click.option("--combination", metavar="NAME", help="A combination or a load case.  [default: the first ultimate one]")
@method_option
@model_file
@with_output()
def solve_file(file: str, output: Output, combination: str | None, method: str) -> None:
    """Find the forces and reactions of the model in FILE."""
    _spare_tables(file, output)
    with model_in(file) as model:
        solution = solve(model, combination=combination, method=method)
    output.deliver(solution, lambda: str(solution))


@main.command("check")
@click.option("--all", "everything", is_flag=True, help="Print every check with its formula too.")
@click.option("--code", type=click.Choice([*CODES, "all"]), help="Check to this code, or to all side by side.")
@method_option
@model_files
@with_output()
def check_file(files: Sequence[str], output: Output, everything: bool, code: str | None, method: str) -> None:
    """Check the model in each FILE under every combination.

    Several files get a line each, and the exit status is the worst of theirs.
    """

    def work(model: Model) -> Design | Comparison:
        if code == "all":
            return compare_codes(model, method=method)
        if code and code != resolve(model.code).name:  # the file's parameters hold for its own code
            model.code = code
        return check(model, method=method)

    if everything and code == "all":
        raise ModelError("--all prints the checks to one code: name it with --code, or write them all with -o.")
    if len(files) > 1:
        single = {"-o": output.file, "--plot": output.picture, "--report": output.report, "--all": everything}
        for option, given in single.items():
            if given:
                raise ModelError(f"{option} is for one model, and there are {len(files)}: check them one at a time.")
        raise SystemExit(check_each(files, work, as_json=output.as_json))
    _spare_tables(files[0], output)
    with model_in(files[0]) as model:
        result = work(model)
    records = f"\n\n{_records(result, units_of(model))}" if everything and isinstance(result, Design) else ""
    output.deliver(result, lambda: f"{result}{records}")
    if not result.ok:
        raise SystemExit(NOT_PASSED)


def _spare_tables(source: str, output: Output) -> None:
    """Refuse to write a result as one of the tables of the folder that is read."""
    target = output.file
    if target and table_in(target) and os.path.realpath(target.parent) == os.path.realpath(source):
        raise ModelError(f"{target}: -o would overwrite a table of the model: give another name.")


def _records(design: Design, units: Units) -> str:
    """Every check on a line, under the name of its combination."""
    groups: dict[str | None, list[str]] = {}
    for record in design.checks:
        groups.setdefault(record.combination, []).append(units.restate(str(record)))
    return "\n\n".join(
        stacked([f"Checks under {name or 'all combinations'}", *lines]) for name, lines in groups.items()
    )
