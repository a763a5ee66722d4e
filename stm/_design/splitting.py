"""The link legs through the thickness at a node: under a narrow plate, and along the anchorage of large bars."""

from .._base.bars import parse_bars
from .._base.record import Check
from .._base.text import num
from ..codes import Rule, StrutState
from .layers import candidates
from .parts import Part, Place
from .records import give, no_rule, record, stress_check, unchecked
from .site import Site

_UNSPLIT = 0.6  # of a prism's strength: the most that a spreading force may press on concrete with no steel across it


def splitting_check(
    site: Site, node: int, combination: str, force: float, plate: tuple[float, float], source: str
) -> Check:
    """The bars that hold a narrow plate's force as it spreads; or, with too few given, the pressure that needs none."""
    name, steel, place = site.names[node], site.truss.settings.steel, Part.PLATE_LEGS(of=source)
    thickness = site.thickness or plate[1]
    tension = site.code.splitting(force, plate[1], thickness)
    if tension is None or steel is None:
        why = give(["steel"]).adding(f"{tension.formula}.") if tension else no_rule("splitting")
        return unchecked("splitting", name, combination, "mm²", why, place)
    strength = site.code.stirrup_strength(steel).value
    area = 1000 * tension.value / strength
    needed = Rule(area, tension.clause, f"{tension.formula}; As = T / {num(strength)} MPa = {num(area)} mm²")
    where = f"through the thickness within {num(thickness)} mm of the plate"
    held = legs_check(site, node, combination, needed, place, where)
    if held.status == "pass" or site.concrete is None:
        return held
    bottle, prism = (
        site.code.strut_limit(site.concrete, StrutState(shape=s, meshed=False)) for s in ("bottle", "prism")
    )
    share = _UNSPLIT * prism.value
    limit = min(bottle, Rule(share, prism.clause, f"{_UNSPLIT} of {prism.formula}: {num(share)} MPa"))
    limit = limit._replace(
        formula=f"{limit.formula}, since too little splitting steel is given ({num(area)} mm² is needed)"
    )
    plain = stress_check("splitting", name, combination, place, force, plate, limit)
    return min(held, plain, key=lambda check: check.utilisation or 0.0)


def legs_check(site: Site, node: int, combination: str | None, needed: Rule, place: Place, where: str) -> Check:
    """An area of link legs against the node's `splitting_bars`, or against legs that are chosen."""
    given = site.truss.options_at(node).splitting_bars
    if given == "none":
        area, text = 0.0, "None is given"
    else:
        sets = [parse_bars(given)] if given else [bars for _, bars in candidates(site, needed.value)]
        bars = min(sets, key=lambda bars: (bars.diameter > 16, bars.count > 6))
        area, text = bars.area, f"{bars} is {'given' if given else 'chosen'}, {num(bars.area)} mm²,"
    formula = f"{needed.formula}. {text} as link legs {where}"
    name = site.names[node]
    return record("splitting", name, combination, needed.clause, needed.value, area, "mm²", formula, place, not given)
