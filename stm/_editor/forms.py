"""A few values that are typed in the model's units."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from .._base.declaration import FLAG, declared
from .._base.errors import ModelError
from ..units import Units


class Blank:
    """One value of a form.

    Args:
        caption: its name.
        given: its present value, in the library's units.
        hint: what may be typed.
        unit: the library's unit, if it is a number; or a pair of numbers, written as 400x250, with `pair`.
    """

    def __init__(
        self, caption: str, given: Any, units: Units, *, hint: str = "", unit: str = "", pair: bool = False
    ) -> None:
        self.caption, self._given, self._pair = caption, given, pair
        self._factor = units.factor(unit) if unit else None
        self.hint = " ".join(filter(None, (units.symbol(unit), hint)))
        if given is None or self._factor is None:
            self.text = "" if given is None else str(given)
        else:
            parts = given if pair else [given]
            self.text = "x".join(f"{part / self._factor + 0.0:.7g}" for part in parts if part is not None)
        self._first = self.text

    @property
    def changed(self) -> bool:
        """Whether something else was typed."""
        return self.text.strip() != self._first.strip()

    @property
    def value(self) -> Any:
        """In the library's units, or None if it is empty. What was not retyped keeps all of its digits."""
        text = self.text.strip()
        if not self.changed:
            return self._given
        if not text or self._factor is None:
            return text or None
        try:
            numbers = [float(part) * self._factor for part in (re.split("[x×]", text) if self._pair else [text])]
        except ValueError:
            numbers = [math.nan]
        if not all(map(math.isfinite, numbers)):
            example = "400 or 400x250" if self._pair else "-12.5"
            raise ModelError(f"{self.caption} is {text!r}: type a number, such as {example}.")
        return tuple(numbers) if self._pair else numbers[0]


def blanks_for(record: type, given: Mapping[str, Any], units: Units, lead: str = "", /, **hints: str) -> list[Blank]:
    """A blank for each option of `record` that is named in `hints`, with its declared unit and choices."""
    blanks = []
    for name, hint in hints.items():
        option, value = declared(record)[name], given.get(name)
        if option.words:
            hint = f"{', '.join(option.words[:-1])} or {option.words[-1]}{hint and '; '}{hint}"
        if option.kind is FLAG:
            value = "yes" if value else "no"
        blanks.append(Blank(lead + name, value, units, unit=option.unit, pair=option.kind.name == "plate", hint=hint))
    return blanks


@dataclass
class Form:
    """Blanks, and what to do with them. The first character typed in a blank replaces its text."""

    title: str
    blanks: list[Blank]
    accept: Callable[[], None]
    place: int = 0
    fresh: bool = field(default=True, init=False)

    def press(self, key: str) -> None:
        """Take any key but enter and escape."""
        blank = self.blanks[self.place]
        if key in ("down", "tab", "up", "shift+tab"):
            self.place = (self.place + (1 if key in ("down", "tab") else -1)) % len(self.blanks)
            self.fresh = True
        elif key in ("backspace", "delete"):
            blank.text, self.fresh = "" if self.fresh or key == "delete" else blank.text[:-1], False
        elif key in ("right", "end"):
            self.fresh = False
        elif len(key := " " if key == "space" else key) == 1 and key.isprintable():
            blank.text, self.fresh = ("" if self.fresh else blank.text) + key, False

    def lines(self) -> list[str]:
        """As it is shown, in letters of equal width."""
        width = max(len(blank.caption) for blank in self.blanks)
        rows = []
        for place, blank in enumerate(self.blanks):
            here = place == self.place
            text = (f"[{blank.text}]" if self.fresh else f" {blank.text}_") if here else f" {blank.text}"
            rows.append(f"{'▶' if here else ' '} {blank.caption:<{width}} {text:<12} {blank.hint}".rstrip())
        return [self.title, "", *rows, "", "Type a value · ↑ ↓ choose · Enter accepts · Esc cancels"]
