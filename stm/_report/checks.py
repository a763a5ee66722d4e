"""What every note says of its checks: the verdict, the summary, the full list and what is left open."""

from collections import Counter
from collections.abc import Iterable, Sequence

from .._base.record import Check, ratio_in
from .._base.text import listed, plural
from .._base.verdict import worst, worst_of_each
from ..units import Units
from .note import Block, Chapter, CheckRow, Checks, Items, Verdict

_MOST_IN_SUMMARY = 8
_GROUPS = {
    "Ties and bars": ("tie", "suspension", "bars", "cover"),
    "Anchorage": ("anchorage", "mandrel"),
    "Struts": ("strut", "bottle", "angle"),
    "Nodes and bearings": ("node", "bearing", "splitting", "friction"),
    "Distributed steel and links": ("mesh", "links"),
    "The real loads": ("free-body", "distributed"),
    "Limits for this kind of member": ("member", "corbel"),
    "Service": ("stress", "crack"),
    "Fit in the concrete": ("fit",),
}
_GROUP_OF = {kind: group for group, kinds in _GROUPS.items() for kind in kinds}
_KEY = "η is demand over resistance, and passes up to 1. A star marks the resistance of steel that the program chose."


def table_of(title: str, checks: Iterable[Check], units: Units, *, brief: bool = False) -> Checks:
    """Some checks, in the order given."""
    return Checks(title, [_line(check, units) for check in checks], brief)


def _line(check: Check, units: Units) -> CheckRow:
    # A check that something fits, or is allowed, has no numbers to show when nothing sticks out.
    bare = check.yes_or_no and check.demand == 0 and check.status == "pass"
    demand, resistance = (
        "–" if value is None or bare else units.format(value, check.unit) for value in (check.demand, check.resistance)
    )
    return CheckRow(
        check.title,
        check.clause,
        check.combination or "",
        demand,
        resistance,
        ratio_in("{}", check, "–"),
        check.status,
        "" if bare and check.kind == "fit" else units.restate(check.formula),
        check.chosen and not bare,
    )


def verdict_of(verdict: str, code: str, checks: Sequence[Check]) -> Verdict:
    """The verdict, with how many checks it rests on."""
    counts = Counter(check.status for check in checks)
    several = len({check.combination for check in checks} - {None}) > 1
    made = f"Of {plural(len(checks), 'check')}{' over all combinations' * several}, " if checks else "No check was made"
    words = {"pass": ("passes", "pass"), "fail": ("fails", "fail"), "unchecked": ("is unchecked", "are unchecked")}
    tally = ", ".join(plural(counts[status], *words[status]) for status in words if counts[status])
    caution = " What is unchecked does not count as passed." if counts["unchecked"] else ""
    if doubtful := sum(check._unconfirmed for check in checks):
        caution += f" {plural(doubtful, 'rests', 'rest')} on an unconfirmed rule."
    tally = "all pass" if counts["pass"] == len(checks) > 1 else tally
    return Verdict(verdict, verdict.upper(), f"To {code}. {made}{tally}.{caution}")


def summary_of(checks: Sequence[Check], units: Units, warnings: Sequence[str]) -> list[Block]:
    """The governing check in full, whatever else fails, and a pointer to what is left open."""
    blocks: list[Block] = []
    unchecked = list(dict.fromkeys(check.title for check in checks if check.status == "unchecked"))
    governing = worst(checks)
    if governing:
        title = "Governing check" + (", of those that could be made" if unchecked else "")
        chosen = " (* chosen by the program)" if governing.chosen else ""
        blocks.append(table_of(title + chosen, [governing], units))
        given = worst(check for check in checks if not check.chosen)
        if governing.chosen and governing.status == "pass" and given and given.utilisation:
            blocks.append(table_of("Governing check, apart from chosen steel", [given], units))
    failed = [check for check in worst_of_each(checks) if check.status == "fail" and check != governing]
    failed.sort(key=lambda check: -(check.utilisation or 0.0))
    some = f": the worst {_MOST_IN_SUMMARY} of {len(failed)}" if len(failed) > _MOST_IN_SUMMARY else ""
    blocks.append(table_of(f"Other checks that fail{some}", failed[:_MOST_IN_SUMMARY], units, brief=True))
    if unchecked:
        blocks.append(f"Unchecked: {listed(unchecked)}.")
    return [*blocks, pointer_to(warnings)]


def pointer_to(warnings: Sequence[str]) -> str:
    """A sentence that says where the warnings are; empty if there are none."""
    count = "is 1 warning" if len(warnings) == 1 else f"are {len(warnings)} warnings"
    return f"There {count}: see “Warnings and unchecked items”." if warnings else ""


def _leading(checks: Sequence[Check]) -> list[Check]:
    """The worst record of each check. Where links are chosen anew for each case, it is the one that needs most."""

    def anew(check: Check) -> bool:
        return check.kind == "links" and check.chosen and check.status == "pass"

    def neediest(check: Check) -> Check:
        rivals = (other for other in checks if anew(other) and other._subject == check._subject)
        return max(rivals, key=lambda other: other.demand or 0.0)

    return [neediest(check) if anew(check) else check for check in worst_of_each(checks)]


def checks_chapter(checks: Sequence[Check], units: Units, *, grouped: bool = False, lead: str = "") -> Chapter:
    """Each check under its worst combination. `rest_chapters` has all other records."""
    shown = _leading(checks)
    more = " Each check is shown under its worst combination; the last chapter has the others."
    groups: dict[str, list[Check]] = {group: [] for group in _GROUPS}
    for check in shown:
        groups.setdefault(_GROUP_OF.get(check.kind, "Other checks") if grouped else "", []).append(check)
    tables = [table_of(group, members, units) for group, members in groups.items()]
    return Chapter("Checks", [f"{lead}{_KEY}{more * (len(shown) < len(checks))}", *tables])


def rest_chapters(checks: Sequence[Check], units: Units) -> list[Chapter]:
    """The records that are not the worst of their check, by combination; no chapter if there are none."""
    shown = {id(check) for check in _leading(checks)}
    groups: dict[str | None, list[Check]] = {}
    for check in checks:
        if id(check) not in shown:
            groups.setdefault(check.combination, []).append(check)
    tables = [table_of(f"Under {name or 'all combinations'}", members, units) for name, members in groups.items()]
    return [Chapter("Checks under the other combinations", tables)] if tables else []


def open_chapter(checks: Sequence[Check], units: Units, warnings: Sequence[str], scope: str) -> Chapter:
    """The warnings, what could not be checked, and what lies outside the note."""
    unchecked = worst_of_each(check for check in checks if check.status == "unchecked")
    lines = [units.restate(f"{check.title}: {check.formula}") for check in unchecked]
    return Chapter(
        "Warnings and unchecked items",
        [
            Items("Warnings", [units.restate(warning) for warning in warnings] or ["None."]),
            Items("Unchecked", lines or ["None."]),
            Items("Outside this note", [scope]),
        ],
    )
