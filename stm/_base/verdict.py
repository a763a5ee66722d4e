"""What a set of checks comes to."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

from .record import Check

_SEVERITY = {"pass": 0, "unchecked": 1, "fail": 2}


def verdict_of(checks: Iterable[Check]) -> str:
    """The verdict: "fail" if any check fails, "pass" if there are checks and all pass, else "incomplete"."""
    statuses = {check.status for check in checks}
    return "fail" if "fail" in statuses else "pass" if statuses == {"pass"} else "incomplete"


def worst(checks: Iterable[Check]) -> Check | None:
    """The check of the highest utilisation, or None if none could be made."""
    made = (check for check in checks if check.utilisation is not None)
    return max(made, key=lambda check: check.utilisation or 0.0, default=None)


def worst_of_each(checks: Iterable[Check]) -> list[Check]:
    """For each thing that is checked, the record of its worst combination."""

    def severity(check: Check) -> tuple[int, float]:
        return _SEVERITY[check.status], check.utilisation or 0.0

    kept: dict[tuple[Any, ...], Check] = {}
    for check in checks:
        if (subject := check._subject) not in kept or severity(check) > severity(kept[subject]):
            kept[subject] = check
    return list(kept.values())


class Judged:
    """A base for results that have `checks`."""

    checks: tuple[Check, ...]

    @cached_property
    def verdict(self) -> str:
        """One of "pass", "fail", and "incomplete" where nothing fails but something could not be checked."""
        return verdict_of(self.checks)

    @property
    def ok(self) -> bool:
        """Whether the verdict is "pass"."""
        return self.verdict == "pass"

    @cached_property
    def governing(self) -> Check | None:
        """The check of the highest utilisation; None if none could be made."""
        return worst(self.checks)

    @property
    def utilisation(self) -> float | None:
        """The utilisation of the governing check. It is above 1 if any check fails."""
        return self.governing.utilisation if self.governing else None
