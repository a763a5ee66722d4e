"""What a result says of its checks."""

from stm import Check
from stm._base.record import verdict_of, worst


class Judged:
    """A result that has `checks`."""

    checks: tuple[Check, ...]

    @property
    def verdict(self) -> str:
        """One of "pass", "fail", and "incomplete" where nothing fails but something could not be checked."""
        return verdict_of(self.checks)

    @property
    def ok(self) -> bool:
        """Whether the verdict is "pass"."""
        return self.verdict == "pass"

    @property
    def governing(self) -> Check | None:
        """The check of the highest utilisation."""
        return worst(self.checks)

    @property
    def utilisation(self) -> float | None:
        """That of the governing check."""
        return self.governing.utilisation if self.governing else None
