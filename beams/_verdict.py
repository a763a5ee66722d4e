"""What a result says of its checks."""

from collections.abc import Sequence

from stm import Check

from ._beam import Beam


def material_checks(beam: Beam) -> list[Check]:
    """An unchecked record for each material that the code does not cover."""
    return [Check("material", None, None, "", None, None, "", reason) for reason in beam._rules.outside_scope()]


def open_lines(checks: Sequence[Check]) -> list[str]:
    """A line for each check that fails, and then for each that could not be made."""
    words = {"fail": "Fails", "unchecked": "Unchecked"}
    return [f"{word}: {c.title}. {c.formula}" for status, word in words.items() for c in checks if c.status == status]
