"""The command. Its docstring is the help, and keeps to ASCII so that any terminal can print it."""

import click

from stm import __version__
from stm._cli.running import NOT_PASSED, Output, model_file, with_output

from ._files import design_file
from ._files.exports import RESULT_SUFFIXES


@click.command(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, message="strut-and-tie %(version)s")
@model_file
@with_output(results=RESULT_SUFFIXES)
def main(file: str, output: Output) -> None:
    """Design the beam in FILE (.toml or .json), and print its bars, links, checks and bar schedule.

    With -o, a .csv file gets the bar schedule and a .json file the whole design.

    Exit status: 0 pass, 1 fail or incomplete, 2 bad input.
    """
    design = design_file(file)
    output.deliver(design, lambda: str(design))
    if not design.ok:
        raise SystemExit(NOT_PASSED)
