"""The least angle between a strut and a tie: a check where the code sets one, and a warning in any case."""

from collections.abc import Iterator

from ..._base.notice import Notice
from ..._base.record import Check
from ..._base.text import label, num
from ..basis import Basis
from ..geometry.zones import strut_tie_angles


def angle_checks(basis: Basis) -> Iterator[Check | Notice]:
    """The flattest meeting of each strut under each combination, and a warning for each that is too flat."""
    least, clause = basis.code.least_angle, basis.code.angle_clause
    flattest: dict[tuple[str, int], tuple[float, str]] = {}
    for solved in basis.ultimate:
        for node, name in enumerate(basis.names):
            for strut, (angle, tie) in strut_tie_angles(solved, node).items():
                pair = basis.pairs[strut]
                said = f"Strut {label(pair)} meets tie {label(basis.pairs[tie])} at {name}"
                said += f" at an angle of {num(angle, 3)} degrees"
                if angle <= flattest.get((solved.name, strut), (90.0, ""))[0]:
                    flattest[solved.name, strut] = angle, said
                if angle < least - 1e-6:
                    yield Notice(f"{said}, less than {least:g}: steepen it, or add a hanger.", "flat-strut", pair)
    for name, strut in sorted(flattest, key=lambda key: (key[0], label(basis.pairs[key[1]]))) if clause else ():
        angle, said = flattest[name, strut]
        yield Check(
            "angle", basis.pairs[strut], name, clause, least, round(angle, 6), "°", f"{said}; the least is {least:g}"
        )
