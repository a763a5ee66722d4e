"""The command. Its docstring is the help, and keeps to ASCII so that any terminal can print it."""

import click

from stm import ModelError, __version__
from stm._cli.running import NOT_PASSED, Output, model_file, with_output
from stm._files import disk

from ._drawing import diagram
from ._files.exports import RESULT_SUFFIXES
from ._files.loading import checked_file


@click.command(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, message="strut-and-tie %(version)s")
@model_file
@click.option("--cases", metavar="TABLE", help="A CSV or .xlsx table of load cases, in place of those in FILE.")
@click.option(
    "--diagram",
    "values",
    metavar="WHAT",
    help="Make --plot draw all the cases: 'interaction', or results against N, such as z,cot_theta.",
)
@with_output(results=RESULT_SUFFIXES)
def main(file: str, output: Output, cases: str | None, values: str | None) -> None:
    """Check the section in FILE (.toml or .json) under N, M and V, and print the governing case.

    Exit status: 0 pass, 1 fail or incomplete, 2 bad input.
    """
    if values is not None and not output.picture:
        raise ModelError("--diagram says what --plot draws: give --plot FILE too.")
    result, table, note = checked_file(disk.path_of(file), None if cases is None else disk.path_of(cases))
    if table:
        output.spare(table)
    names = [] if values in (None, "interaction") else str(values).replace(",", " ").split()
    drawn = result if values is None else diagram(result, *names)
    output.save(result, drawn, noted=result, remarks=note.splitlines())
    output.show(result.to_dict, lambda: f"{note}\n\n{result}".lstrip())
    if not result:
        raise SystemExit(NOT_PASSED)
