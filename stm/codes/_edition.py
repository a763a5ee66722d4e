"""What the library's own codes share: parameters that are given by keyword, validated, and written to files."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import field, fields, is_dataclass
from typing import Any, ClassVar

from .._base.bars import METRIC_SIZES, US_SIZES, BarSize
from .._base.combination import Combination
from .._base.errors import ModelError
from .._base.materials import Concrete, Steel, settle
from .._base.text import num
from .._base.values import choice, flag, nearest, within
from ._interface import Code


def ranged(default: float | None, *, low: float, high: float) -> Any:
    """A parameter that is a number within a range."""
    return field(default=default, metadata={"range": (low, high)})


def one_of(default: str, *, among: tuple[str, ...]) -> Any:
    """A parameter that is one of some words."""
    return field(default=default, metadata={"words": among})


class Edition(Code):
    """A code whose subclasses are frozen dataclasses of their parameters."""

    bars: str

    _document: ClassVar[str]

    def __init__(self, **parameters: Any) -> None:
        defaults = self._defaults()
        for key, value in parameters.items():
            what = f"The code's {key}"
            if key not in defaults:
                known = list(defaults)
                raise ModelError(
                    f"{self.name} has no parameter {key!r}.{nearest(key, known)} It has {', '.join(known)}."
                )
            allowed = self._allowed(key)
            if "words" in allowed:
                choice(value, what, allowed["words"])
            elif "range" not in allowed:
                flag(value, what)
            elif value is not None or defaults[key] is not None:
                value = within(value, what, *allowed["range"])
            settle(self, **{key: value})

    def _allowed(self, key: str) -> Mapping[str, Any]:
        """A parameter's range or words. A subclass that only gives it another default keeps those of its base."""
        declared = (each for base in type(self).__mro__ if is_dataclass(base) for each in fields(base))
        return next((each.metadata for each in declared if each.name == key and each.metadata), {})

    def _defaults(self) -> dict[str, Any]:
        record: Any = self
        return {each.name: each.default for each in fields(record)}

    @property
    def parameters(self) -> dict[str, Any]:
        """The keyword arguments that build this code again."""
        return {key: getattr(self, key) for key, default in self._defaults().items() if getattr(self, key) != default}

    @property
    def bar_sizes(self) -> Sequence[BarSize]:
        return US_SIZES if self.bars == "us" else METRIC_SIZES

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(f'{key}={value!r}' for key, value in self.parameters.items())})"

    @property
    def title(self) -> str:
        return self._document + "".join(f", {key} = {value}" for key, value in self.parameters.items())


def basic_combinations(cases: Collection[str], rows: Iterable[tuple[float, float, str]]) -> list[Combination]:
    """The distinct combinations among rows of a factor on G, a factor on Q and a limit state."""
    found: dict[str, Combination] = {}
    for g, q, state in rows:
        factors = {case: factor for case, factor in (("G", g), ("Q", q)) if case in cases and factor}
        name = " + ".join(f"{factor:g} {case}".removeprefix("1 ") for case, factor in factors.items())
        name = (name or "no Q") + ("" if state == "uls" else f" ({state[4:]})")
        found.setdefault(name, Combination(name, factors, state))
    return list(found.values())


def beyond(
    concrete: Concrete | None, steels: Collection[Steel], *, fck: tuple[str, float, float], fyk: tuple[str, float]
) -> list[str]:
    """Why some materials are outside a code's range. Each range starts with what sets it."""
    reasons = []
    if concrete and not fck[1] <= concrete.fck <= fck[2]:
        reasons.append(f"{fck[0]} covers fck from {num(fck[1])} MPa to {num(fck[2])} MPa, not {num(concrete.fck)} MPa.")
    strongest, most = max((steel.fyk for steel in steels), default=0.0), num(fyk[1])
    if strongest > fyk[1] * (1 + 1e-9):
        reasons.append(f"{fyk[0]} covers fyk up to {most} MPa, not {num(strongest)} MPa: design with {most} MPa.")
    return reasons
