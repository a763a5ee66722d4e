"""A load combination."""

from collections.abc import Mapping
from dataclasses import dataclass

LIMIT_STATES = ("uls", "sls", "sls-characteristic", "sls-quasi-permanent")
"""Steel stress is checked under "sls-characteristic", crack width under "sls-quasi-permanent", and both under "sls"."""


@dataclass(frozen=True)
class Combination:
    """Factors on load cases. Loads that have no case are in every combination, with a factor of 1.

    Attributes:
        name: as results show it.
        factors: by load case.
        limit_state: "uls", "sls-characteristic", "sls-quasi-permanent", or "sls" for both.
    """

    name: str
    factors: Mapping[str, float]
    limit_state: str = "uls"

    @property
    def ultimate(self) -> bool:
        """Whether it is for the ultimate limit state."""
        return self.limit_state == "uls"

    def factor(self, case: str | None) -> float:
        """The factor on one load case."""
        return 1.0 if case is None else self.factors.get(case, 0.0)
