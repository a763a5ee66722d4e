"""One model checked to several design codes."""

from collections.abc import Iterable

from .._analysis.solve import METHODS
from .._base.errors import ModelError
from .._base.notice import notices
from .._base.values import choice, instance, sequence
from .._model.model import Model
from .._model.names import units_of
from ..codes import Code
from ..codes._registry import CODES, resolve
from .compare import distinct, row_of
from .ranking import Comparison


def compare_codes(model: Model, *, codes: Iterable[str | Code] | None = None, method: str = "elastic") -> Comparison:
    """Check one model to several codes, side by side.

    Each code brings its own combinations of G and Q, and has its own bars and mesh chosen where none are given. Loads
    without a case, and your own combinations, are the same under all.

    Args:
        model: it is not changed.
        codes: names or code objects; by default the library's four, with the model's own parameters for its code.
        method: how a redundant model shares its load, as in `solve`.

    Returns:
        A comparison with a row for each code, in the order given and under its name. It is `ok` if all pass.
    """
    choice(method, "The method", METHODS)
    own = resolve(instance(model, "The model", Model, "an stm.Model").code)
    if codes is None:
        chosen = list(({name: resolve(name) for name in CODES} | {own.name: own}).values())
    else:
        chosen = [resolve(code) for code in sequence(codes, "codes", "a list of codes' names or code objects")]
    if not chosen:
        raise ModelError("codes is an empty list: name at least one code, or leave it out.")
    rows = []
    for name, code in zip(distinct([code.name for code in chosen]), chosen, strict=True):
        twin = model.copy()
        twin.code = code
        rows.append(row_of(name, twin, method))
    if not any(row.design for row in rows):
        raise ModelError(rows[0].reason)
    warnings: list[str] = [note._after(f"{row.name}: ") for row in rows if row.design for note in row.design._notes]
    for row, code in zip(rows, chosen, strict=True):
        if getattr(code, "parameters", None):
            warnings.append(f"{row.name} is {code.title}.")
    if any(combination.ultimate for combination in model.combinations):
        warnings.insert(0, "The model's own combinations replace each code's load factors.")
    elif any(not row.design.solution._solved.combination.factors for row in rows if row.design):
        warnings.insert(0, "The loads are design values, so the codes' different load factors play no part.")
    return Comparison(tuple(rows), notices("code", warnings), units_of(model), _of_codes=True)
