"""From a beam file to its design."""

import os
from functools import partial
from typing import Any

from stm import ModelError, Units
from stm._base.values import shown
from stm._files import disk
from stm._files.data.kinds import refuse_unknown
from stm._files.data.loading import refuse_missing_materials, refuse_other_subjects, restating, units_in
from stm._files.formats import naming, parsed

from .._beam import Beam
from .._design import design
from .._result import Design
from .schema import BEAM, DESIGN, KEYS, SELF_WEIGHT, TABLES

_LOADS = 'uniform_loads = [{ load = ..., case = "G" }] or point_loads = [{ load = ..., x = ..., case = "Q" }]'


def read(path: str | os.PathLike[str]) -> Design:
    """Read a beam from a .toml or .json file, and design it with any bars that the file gives.

    Returns:
        The design. The beam itself is its `beam`.

    Raises:
        ModelError: naming the file, the place in it and the remedy.
    """
    file = disk.path_of(path)
    with naming(file):
        given = _given(parsed(file, "A beam"))
        units = units_in(given)
        with restating(units):
            result: Design = DESIGN.call(partial(design, _beam_of(given, units)), DESIGN.own(given), units)
    return result


def design_file(path: str | os.PathLike[str]) -> Design:
    """The design of the beam in a file: the same as `read`."""
    return read(path)


def _given(data: Any) -> dict[str, Any]:
    """The keys that have a value, once it is sure that they are a beam's."""
    refuse_other_subjects(data, "beam")
    if "loads" in data:
        raise ModelError(f"Unknown key 'loads'. A beam has a list for each kind: give {_LOADS}.")
    refuse_unknown(data, KEYS)
    refuse_missing_materials(data)
    return {key: value for key, value in data.items() if value is not None}


def _beam_of(given: dict[str, Any], units: Units) -> Beam:
    beam: Beam = BEAM.call(Beam, BEAM.own(given), units)
    for key, rows in TABLES.items():
        listed = given.get(key, [])
        for place, row in rows.places([listed] if isinstance(listed, dict) else listed, key):
            rows.item.load_into(partial(rows.item.target, beam), row, place, units)
    weight = given.get("self_weight", False)
    if isinstance(weight, dict):
        SELF_WEIGHT.load_into(beam.add_self_weight, weight, "self_weight", units)
    elif weight is True:
        beam.add_self_weight()
    elif weight is not False:
        raise ModelError(f"self_weight is {shown(weight)}: give true, false or {{ unit_weight = ... }}.")
    if not (beam.uniform_loads or beam.point_loads):
        raise ModelError(f"The beam has no load: give {_LOADS}.")
    return beam
