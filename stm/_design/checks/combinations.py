"""Whether the combinations that were checked are all that the code asks for."""

from collections.abc import Iterator, Sequence

import numpy as np

from ..._analysis.solve import solutions
from ..._analysis.solved import SolvedTruss
from ..._analysis.truss import Floats
from ..._base.combination import Combination
from ..._base.errors import EquilibriumError
from ..._base.record import Check
from ..._base.text import listed
from .parts import Part
from .records import because, unchecked


def combination_checks(solved: Sequence[SolvedTruss]) -> Iterator[Check]:
    """An unchecked record for load cases that are in no combination, or for combinations that are left out."""
    loading = solved[0].loading
    settings, ultimate = loading.truss.settings, [each for each in solved if each.combination.ultimate]
    served = {case for combination in settings.combinations for case in combination.factors}
    vouched = served - {"G", "Q"} if settings.complete_combinations and ultimate else set()
    missed = [case for case in loading.uncombined if case not in vouched]
    if missed:
        statement = f"No ultimate combination includes case {listed(missed)}"
        why = because("missing-data", statement, "give", "add one with add_combination")
        if ultimate and served.issuperset(missed) and not {"G", "Q"} & {*missed}:
            why = why.adding("If it acts only in service, vouch for your combinations with complete_combinations=True.")
        yield unchecked("combination", None, None, "", why)
    elif not any(solution.forces.any() for solution in ultimate):
        advice = "give the distributed loads `nodes` that are not supports" if loading.lumped else "add a load"
        why = because("missing-data", "No ultimate combination loads the truss", "give", advice)
        yield unchecked("combination", None, None, "", why)
    elif settings.combinations and not settings.complete_combinations and (lacking := list(_left_out(solved))):
        statement = f"The code asks for {'; '.join(lacking)}, which your combinations do not cover"
        advice = "add each with add_combination, or vouch for yours with complete_combinations=True"
        why = because("missing-data", statement, "give", advice)
        yield unchecked("combination", None, None, "", why, Part.LEFT_OUT())


def _left_out(solved: Sequence[SolvedTruss]) -> Iterator[str]:
    """The code's leading combination must be among the user's. Any other may be left out if it cannot govern."""
    loading = solved[0].loading
    basic = loading.truss.code.combinations([case for case in loading.named_cases if case in ("G", "Q")])
    for required in {**{c.name: c for c in basic if c.factors}, **_relieved(solved, basic)}.values():
        given = [each for each in solved if each.combination.limit_state in _states(required)]
        factors = [each.combination.factor for each in given]
        if any(all(np.isclose(factor(c), required.factor(c)) for c in loading.named_cases) for factor in factors):
            continue
        led = any(all(factor(case) >= least - 1e-9 for case, least in required.factors.items()) for factor in factors)
        if (required is basic[0] and not led) or _may_govern(required, given):
            yield required.name


def _states(required: Combination) -> tuple[str, ...]:
    return ("uls",) if required.ultimate else (required.limit_state, "sls")


def _relieved(solved: Sequence[SolvedTruss], basic: Sequence[Combination]) -> dict[str, Combination]:
    """Each of the user's own actions, such as wind, with the least permanent load and no Q to hold against it."""
    least = min((c.factor("G") for c in basic if c.ultimate), default=0.0)
    found = {}
    for combination in (each.combination for each in solved if basic and each.combination.ultimate):
        if own := {case: factor for case, factor in combination.factors.items() if factor and case not in ("G", "Q")}:
            factors = ({"G": least} if least else {}) | own
            name = " + ".join(f"{factor:g} {case}".removeprefix("1 ") for case, factor in factors.items())
            found[name] = Combination(name, factors)
    return found


def _may_govern(required: Combination, given: Sequence[SolvedTruss]) -> bool:
    """Whether it gives a force, a reaction or a load beyond the range of those that were checked."""
    if not given:
        return True
    try:
        (solution,) = solutions(given[0].loading, [required], given[0].method)
    except EquilibriumError:
        return True
    checked, own = np.array([_effects(each) for each in given]), _effects(solution)
    margin = solution.negligible
    return bool(((own > checked.max(0, initial=0) + margin) | (own < checked.min(0, initial=0) - margin)).any())


def _effects(solution: SolvedTruss) -> Floats:
    loading, combination = solution.loading, solution.combination
    loads = loading.concentrated(combination), loading.distributed(combination)
    return np.concatenate([part.ravel() for part in (solution.forces, solution.reactions, *loads)])
