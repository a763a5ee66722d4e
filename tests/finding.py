"""Picking records out of a design."""


def records(design, kind, element=None, detail=""):
    """The records of a kind. A two-letter element such as "AC" is a member, in either order."""

    def matches(check):
        if element is None:
            return True
        return set(check.element) == set(element) if isinstance(check.element, tuple) else check.element == element

    return [check for check in design.checks if check.kind == kind and matches(check) and detail in check.detail]


def record(design, kind, element=None, detail=""):
    (found,) = records(design, kind, element, detail)
    return found


def failing(design):
    """The kinds of check that fail."""
    return {check.kind for check in design.checks if check.status == "fail"}
