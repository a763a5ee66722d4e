"""From a model to the plain data of its file, in any format."""

from collections.abc import Mapping
from typing import Any

from ..._base.errors import ModelError
from ..._model.model import Model
from ..._model.parts import AXES, Name
from ...units import Units
from .schema import FORMAT, SELF_WEIGHT, SETTINGS, TABLES


def data_of(model: Model) -> dict[str, Any]:
    """A model as plain data in its own units, without defaults and without the user's own attributes of its graph."""
    TABLES["members"].refuse_excess(model.graph.number_of_edges(), "members")
    model = Model.from_graph(model.graph)  # validates what was changed on the graph directly
    units = model.units
    # The code is always named, so that a reader of the file need not know the default.
    settings = {"code": model.code, **SETTINGS.dump(model.graph.graph, units), "units": _declared(units)}
    settings["shares"] = settings["shares"] if len(model.shares) > 1 else None
    data = {"format": FORMAT, **{key: settings[key] for key in SETTINGS.kinds if settings.get(key) not in (None, {})}}
    for key, rows in _rows(model).items():
        TABLES[key].refuse_excess(len(rows), key)
        if rows:
            data[key] = TABLES[key].dump(rows, units)
    if model.self_weight:
        data["self_weight"] = SELF_WEIGHT.dump(model.self_weight, units) or True
    return data


def _declared(units: Units) -> dict[str, str]:
    """The three main units and those that do not follow from them; nothing for the library's own."""
    if units == Units():
        return {}
    main = {"length": units.length, "force": units.force, "stress": units.stress}
    implied = Units(**main)
    return main | {
        key: getattr(units, key) for key in ("area", "line_load") if getattr(units, key) != getattr(implied, key)
    }


def _rows(model: Model) -> dict[str, list[Any]]:
    graph = model.graph
    return {
        "nodes": [
            {**data, "name": name, **dict(zip(AXES, data["pos"], strict=False))} for name, data in graph.nodes.items()
        ],
        "members": [_member(start, end, data) for start, end, data in graph.edges(data=True)],
        "supports": [{"node": node, **vars(support)} for node, support in model.supports.items()],
        "loads": [{"node": node, **vars(load)} for node, loads in model.loads.items() for load in loads],
        "line_loads": list(model.line_loads),
        "combinations": list(model.combinations),
    }


def _member(start: Name, end: Name, data: Mapping[str, Any]) -> dict[str, Any]:
    if isinstance(data.get("anchorage"), Mapping) and str(start) == str(end):
        raise ModelError(
            f"The anchorage of member {start!r}–{end!r} is given by node, and a file cannot tell those two names "
            "apart: rename one with rename_node."
        )
    return {**data, "start": start, "end": end}
