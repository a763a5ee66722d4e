"""The least angle between a strut and a tie: a check where the code sets one, and else a warning."""

from collections.abc import Iterator

from .._base.notice import Notice
from .._base.record import Check
from .._base.text import label, num
from .site import Site
from .zones import strut_tie_angles


def _meetings(site: Site) -> Iterator[tuple[str, int, float, str]]:
    """Each combination, strut and angle in degrees, with a sentence about it."""
    for solution in site.ultimate:
        for node, name in enumerate(site.names):
            for strut, (angle, tie) in strut_tie_angles(solution, node).items():
                meets = f"Strut {label(site.pairs[strut])} meets tie {label(site.pairs[tie])} at {name}"
                yield solution.name, strut, angle, f"{meets} at an angle of {num(angle, 3)} degrees"


def angle_checks(site: Site) -> Iterator[Check]:
    """The flattest meeting of each strut under each combination."""
    least, clause, flattest = site.code.least_angle, site.code.angle_clause, {}
    for name, strut, angle, said in sorted(_meetings(site), key=lambda meeting: -meeting[2]) if clause else ():
        flattest[name, strut] = Check(
            "angle", site.pairs[strut], name, clause, least, round(angle, 6), "°", f"{said}; the least is {least:g}"
        )
    return iter(sorted(flattest.values(), key=lambda check: (check.combination, label(check.element))))


def flat_struts(site: Site) -> Iterator[Notice]:
    """A warning for each meeting that is too flat."""
    least = site.code.least_angle
    for _, strut, angle, said in _meetings(site):
        if angle < least - 1e-6:
            yield Notice(f"{said}, less than {least:g}: steepen it, or add a hanger.", "flat-strut", site.pairs[strut])
