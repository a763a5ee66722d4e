"""From the plain data of a file, in any format, to a model."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from ..._base.errors import ModelError
from ..._base.values import shown
from ..._base.version import __version__
from ..._model.model import Model
from ...units import Units
from ..dxf.merging import NamedDrawing
from .kinds import refuse_unknown
from .schema import FORMAT, KEYS, SELF_WEIGHT, SETTINGS, TABLES, UNITS

_SUBJECTS = {
    "strut-and-tie model": (("nodes", "members", "outline"), "check it with stm check FILE"),
    "section": (("shape",), "check it with python -m sections FILE"),
    "beam": (("spans",), "design it with python -m beams FILE"),
}
"""What a file can hold: the keys that tell it, the surest first, and the command that takes it."""


def model_of(data: Any, *, folder: Path | None = None, row_names: Mapping[str, Sequence[str]] | None = None) -> Model:
    """The model that a file's data describe. A drawing that they name is looked for in `folder`.

    `row_names` are what messages call the rows of some tables, in place of "members, row 3" and the like.
    """
    refuse_other_subjects(data, "strut-and-tie model")
    refuse_unknown(data, KEYS)
    units = units_in(data)
    tables = {key: rows.places(data[key], key) for key, rows in TABLES.items() if key in data}
    for key, names in (row_names or {}).items():
        if key in tables:
            tables[key] = list(zip(names, data[key], strict=True))
    drawing = None if data.get("dxf") is None else NamedDrawing(data["dxf"], folder, units)
    model: Model = SETTINGS.call(drawing.model if drawing else Model, SETTINGS.own(data), units)
    if drawing:
        drawing.add_truss(model, tables.pop("nodes", []), tables.pop("members", []), _add_member)
    for key, places in tables.items():
        record = TABLES[key].item
        add = partial(_add_member if key == "members" else record.target, model)
        for place, row in places:
            record.load_into(add, row, place, units)
    weight = data.get("self_weight")
    if weight is not None and weight is not False:
        SELF_WEIGHT.load_into(model.add_self_weight, {} if weight is True else weight, "self_weight", units)
    if drawing:
        drawing.finish(model)
    return model


def units_in(data: Mapping[str, Any]) -> Units:
    """The units that a file declares, or else the library's."""
    return Units() if data.get("units") is None else UNITS.load(data["units"], "units", Units())


@contextmanager
def restating(units: Units) -> Iterator[None]:
    """Put the quantities of any error in a file's units."""
    try:
        yield
    except ModelError as error:
        raise ModelError(units.restate(str(error))) from None


def refuse_other_subjects(data: Any, wanted: str) -> None:
    """Refuse data of another format, or that hold something other than the "beam" or the like that is `wanted`."""
    refuse_other_formats(data)
    (surest, *_), _ = _SUBJECTS[wanted]
    for subject, (keys, remedy) in _SUBJECTS.items():
        if subject != wanted and surest not in data and data.keys() & keys:
            raise ModelError(f"The file holds a {subject}, not a {wanted}: {remedy}.")


def refuse_missing_materials(data: Mapping[str, Any]) -> None:
    """Refuse a beam or a section that lacks its concrete or its steel."""
    for key, example in (("concrete", "fck"), ("steel", "fyk")):
        if data.get(key) is None:
            raise ModelError(f"The key {key!r} is missing: give {key} = {{ {example} = ... }}.")


def refuse_other_formats(data: Any) -> None:
    """Refuse data that do not declare the format that this release reads."""
    if not isinstance(data, dict):
        raise ModelError(f"The file holds {shown(data)}: give a table of keys that starts with format = {FORMAT}.")
    if "format" not in data:
        if "verdict" in data or "forces" in data:
            raise ModelError("The file holds a result, not a model: give the model file that it came from.")
        raise ModelError(
            f"The key 'format' is missing: start the file with format = {FORMAT} (\"format\": {FORMAT} in JSON)."
        )
    version = data["format"]
    if type(version) in (int, float) and version > FORMAT:
        raise ModelError(
            f"The file is in format {shown(version)}, and strut-and-tie {__version__} reads format {FORMAT}: "
            "upgrade strut-and-tie."
        )
    if isinstance(version, bool) or version != FORMAT:
        raise ModelError(f"format is {shown(version)}: give the number {FORMAT}.")


def _add_member(model: Model, /, start: str | int, end: str | int, **options: Any) -> None:
    if isinstance(options.get("anchorage"), dict):
        # A key is always text, also where the node's name is a number.
        numbers = {str(node): node for node in (start, end) if str(node) not in (start, end)}
        options["anchorage"] = {numbers.get(key, key): how for key, how in options["anchorage"].items()}
    model.add_member(start, end, **options)
