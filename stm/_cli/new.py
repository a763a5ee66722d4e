"""`stm new`: a command for each template."""

import os
import shlex
from collections.abc import Callable, Mapping
from typing import Any

import click

from .. import Concrete, Model, ModelError, Steel, templates
from .._base.declaration import Option, declared
from .._base.text import plural, printable, stacked
from .._files.data.dumping import data_of
from .._model.options import Settings
from .running import Output, doubts, with_output
from .signatures import flag_of, options_of, required_of, spelled, summary_of
from .terminal import complain

_SETTINGS = {
    "fck": declared(Concrete)["fck"]._replace(help="the concrete's characteristic strength"),
    "fyk": declared(Steel)["fyk"]._replace(help="the steel's characteristic strength"),
    **{key: declared(Settings)[key] for key in ("cover", "code", "name")},
}
_EXAMPLE_MATERIALS = {"concrete": Concrete(fck=30), "steel": Steel(fyk=500)}


class _Templates(click.Group):
    """Its commands are made when they are asked for, and answer to deep-beam as to deep_beam."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return [name.replace("_", "-") for name in templates.__all__]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        name = cmd_name.replace("-", "_")
        if name not in templates.__all__ and not ctx.resilient_parsing:
            ctx.fail(f"There is no template {cmd_name!r}: give one of {', '.join(self.list_commands(ctx))}.")
        return _command(name, getattr(templates, name)) if name in templates.__all__ else None


@click.group("new", cls=_Templates, options_metavar="", subcommand_metavar="TEMPLATE -o FILE [OPTIONS]")
def new_file() -> None:
    """Write a model file from a template, in mm, kN and MPa.

    With no dimensions or loads it writes a worked example. 'stm new TEMPLATE --help' lists the options.
    """


def _command(name: str, template: Callable[..., Model]) -> click.Command:
    example = {**templates._EXAMPLES[name], **_EXAMPLE_MATERIALS}

    @click.command(name, help=summary_of(template), epilog=f"\b\nThe worked example:\n{_typed(example)}")
    @click.option("--force", "overwrite", is_flag=True, help="Replace the model file if it exists.")
    @with_output(model=True, required=True)
    def command(output: Output, overwrite: bool, **options: Any) -> None:
        if output.file and os.path.lexists(output.file) and not overwrite:
            raise ModelError(f"{output.file} exists already: give another name, or --force to replace it.")
        arguments = _arguments(template, example, {key: value for key, value in options.items() if value is not None})
        with doubts() as issued:
            model = template(**arguments)
        output.save(model, model, parts=len(model.shares) > 1)
        for warning in dict.fromkeys((*model.warnings, *issued, *_lacking(model))):
            complain(printable(f"Warning: {warning}"))
        output.show(lambda: data_of(model), lambda: _report(model, str(output.file)))

    settings = [_flag(key, setting) for key, setting in _SETTINGS.items()]
    command.params[:0] = [*(option for option in options_of(template) if option.name not in _SETTINGS), *settings]
    return command


def _flag(key: str, setting: Option) -> click.Option:
    form, metavar = (float, "NUMBER") if setting.kind.name == "number" else (str, "TEXT")
    words = ", ".join(filter(None, (setting.help, setting.unit)))
    return click.Option([flag_of(key)], type=form, metavar=metavar, help=f"{words[0].upper()}{words[1:]}.")


def _arguments(template: Callable[..., Model], example: Mapping[str, Any], given: dict[str, Any]) -> dict[str, Any]:
    """The template's arguments. Its example is used whole or not at all, so that no size or load is assumed unseen."""
    start = example if given.keys() <= _SETTINGS.keys() else {}
    if "fck" in given:
        given["concrete"] = Concrete(fck=given.pop("fck"))
    if "fyk" in given:
        given["steel"] = Steel(fyk=given.pop("fyk"))
    arguments = {**start, **given}
    if missing := [flag_of(key) for key in required_of(template) if key not in arguments]:
        lack = f"The template also needs {', '.join(missing)}. Its worked example is:"
        raise ModelError(stacked([lack, _typed(example)]))
    return arguments


def _typed(example: Mapping[str, Any]) -> str:
    """Some arguments as options, on lines that fit a terminal."""
    lines = [" "]
    for key, value in example.items():
        if isinstance(value, (Concrete, Steel)):
            key, value = ("fck", value.fck) if isinstance(value, Concrete) else ("fyk", value.fyk)
        option = f"{flag_of(key)} {shlex.quote(spelled(value))}"
        if isinstance(value, bool):
            option = flag_of(key if value else f"no_{key}")
        if len(lines[-1]) + len(option) > 74:
            lines.append(" ")
        lines[-1] += f" {option}"
    return stacked(lines)


def _lacking(model: Model) -> list[str]:
    flags = [flag for flag, material in (("--fck", model.concrete), ("--fyk", model.steel)) if material is None]
    return [f"Without {' and '.join(flags)} the model cannot be fully checked."] if flags else []


def _report(model: Model, file: str) -> str:
    counts = f"{plural(len(model.graph), 'node')} and {plural(model.graph.size(), 'member')}"
    wrote = f"Wrote {file}: {model.name or 'a model'}, with {counts}."
    return stacked([wrote, f"Check it with: stm check {shlex.quote(file)}"])
