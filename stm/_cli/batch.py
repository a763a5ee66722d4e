"""`stm check` of several files: a line or a JSON object for each, whatever is wrong with the others."""

import json
from collections.abc import Callable, Sequence
from typing import Any

from .. import Comparison, Design, Model, ModelError
from .._base.record import ratio_in
from .._base.text import plural, printable
from .._model.names import units_of
from .running import BAD_INPUT, NOT_PASSED, doubts, model_in
from .terminal import say

_WIDEST_NAME = 60


def check_each(files: Sequence[str], work: Callable[[Model], Design | Comparison], *, as_json: bool) -> int:
    """Print each file's outcome as soon as it is known, or all of them as JSON. Return the worst exit status."""
    width, status, entries = min(max(len(printable(file)) for file in files), _WIDEST_NAME), 0, []
    for file in files:
        entry: dict[str, Any]
        try:
            with doubts() as issued, model_in(file) as model:
                result = work(model)
            said = dict.fromkeys(map(units_of(model).restate, (*issued, *model.warnings, *result.warnings)))
            verdict = result.verdict if isinstance(result, Design) else result._verdict
            entry = (result.to_dict() if as_json else {}) | {"verdict": verdict, "warnings": list(said)}
            detail = _detail(result, len(said))
            status = max(status, 0 if result.ok else NOT_PASSED)
        except Exception as error:  # also a fault of the program's own, which must not cost the other files
            reason = str(error) if isinstance(error, ModelError) else f"{type(error).__name__}: {error}"
            detail = reason.removeprefix(f"{printable(file)}: ")
            entry, status = {"verdict": "invalid", "error": detail}, BAD_INPUT
        if as_json:
            entries.append(json.dumps({"file": file, **entry}, allow_nan=False))
        else:
            say(f"{printable(file):{width}}  {entry['verdict']:10}  {printable(detail)}".rstrip())
    if as_json:
        say("[\n" + ",\n".join(entries) + "\n]")
    return status


def _detail(result: Design | Comparison, count: int) -> str:
    if isinstance(result, Comparison):
        parts = [", ".join(f"{row.name} {row.verdict} {ratio_in('{}', row.governing)}".rstrip() for row in result)]
    else:
        unchecked = sum(check.status == "unchecked" for check in result.checks)
        parts = [ratio_in("{}  ", result.governing) + result.governing.title] if result.governing else []
        parts += [f"{unchecked} unchecked"] if unchecked else []
    return "; ".join([*parts, *([plural(count, "warning")] if count else [])])
