"""How a redundant truss shares its load: by stiffness, or for the least energy, with declared members going slack."""

import math
from collections.abc import Callable
from functools import cached_property

import numpy as np

from .._base.bars import parse_bars
from .._base.errors import ModelError
from .._base.materials import Concrete, Steel
from .._model.options import MemberOptions
from .linear import Equilibrium
from .truss import Floats, Truss

_CONCRETE, _STEEL = Concrete(30), Steel(500)
_SOFT = 1e6  # how much more flexible than any other, or more costly, a declared member is against its sign


def strains(truss: Truss) -> tuple[Floats, float]:
    """The strain of each member as a tie sized for its force, fyk/Es, and that of a strut, 0.4·fck/Ecm."""
    concrete, steel = truss.settings.concrete or _CONCRETE, truss.settings.steel or _STEEL
    ties = np.full(len(truss.options), steel.fyk / steel.Es)
    for member in truss.detailed:
        if own := truss.options[member].steel:
            ties[member] = own.fyk / own.Es
    return ties, 0.4 * concrete.fck / concrete.Ecm


def sizing_strains(truss: Truss) -> Floats:
    """The strain for which each member of unknown size is taken to be sized: by its kind, or else between the two."""
    tie, strut = strains(truss)
    return np.where(truss.signs > 0, tie, np.where(truss.signs < 0, strut, np.sqrt(tie * strut)))


def steel_area(options: MemberOptions) -> float | None:
    """The steel that a member was given, mm²."""
    return parse_bars(options.bars).area if options.bars else options.area


def given_stiffness(truss: Truss, member: int) -> float | None:
    """EA in kN, if it was given or follows from a size that was."""
    options, thickness = truss.options[member], truss.settings.thickness
    if options.stiffness:
        return options.stiffness
    area = steel_area(options)
    if area and options.kind != "strut":
        return float((options.steel or truss.settings.steel or _STEEL).Es * area / 1000)
    if options.width and options.kind != "tie" and thickness and truss.dimensions == 2:
        return float((truss.settings.concrete or _CONCRETE).Ecm * options.width * thickness / 1000)
    return None


class Sharing:
    """Finds the forces in the members that have none prescribed.

    Args:
        truss: to be solved.
        reference: the force in kN for which members of unknown size are taken to be sized.
        members: those that take part; by default all.
    """

    def __init__(self, truss: Truss, reference: float, members: np.typing.NDArray[np.bool_] | None = None) -> None:
        self.truss = truss
        self.flexibility = truss.lengths
        if not truss.bare:
            self.flexibility = truss.lengths * sizing_strains(truss) / reference
            for member in truss.detailed:
                if truss.options[member].force is not None:
                    self.flexibility[member] = math.inf
                elif stiffness := given_stiffness(truss, member):
                    self.flexibility[member] = truss.lengths[member] / stiffness
        if members is not None:
            self.flexibility = np.where(members, self.flexibility, math.inf)
        self.equilibrium = Equilibrium(truss, self.flexibility)

    @cached_property
    def _redundant(self) -> bool:
        equilibrium = self.equilibrium
        return equilibrium.count > equilibrium.equations or equilibrium.rank() < equilibrium.count

    def elastic(self, loads: Floats) -> Floats:
        """The forces of least complementary energy."""
        forces = self.equilibrium.forces(loads)
        if _wrong(forces, self.truss.signs).any() and self._redundant:
            return _slackened(self.truss, self.flexibility, self.truss.signs, forces)
        return forces

    def energy(self, loads: Floats) -> Floats:
        """The forces of least ΣF·l·ε. Among equally good ones, those of least complementary energy."""
        from scipy.optimize import linprog
        from scipy.sparse import hstack

        truss, equilibrium = self.truss, self.equilibrium
        start = equilibrium.forces(loads)
        if not start.any() or not self._redundant:
            return start
        members, matrix, scale = equilibrium.members, equilibrium.matrix(), abs(start).max()
        tie, strut = strains(truss)
        costs = np.array([tie * np.where(truss.signs < 0, _SOFT, 1), strut * np.where(truss.signs > 0, _SOFT, 1)])
        costs = (costs * truss.lengths / (strut * truss.lengths.max()))[:, members]
        result = linprog(costs.ravel(), A_eq=hstack([matrix, -matrix]), b_eq=matrix @ start[members] / scale)
        if not result.success or result.x is None:
            raise ModelError(f"The forces of least energy were not found ({result.message}): use method='elastic'.")
        # The duals mark the members that some optimum uses, and with which sign. Solving on those alone makes the
        # answer independent of the order of the members.
        values = np.reshape(result.x, (2, -1))
        usable = (np.reshape(result.lower.marginals, (2, -1)) <= 1e-7 * costs) | (values > 0)
        signs, best = np.zeros(len(start)), np.zeros(len(start))
        signs[members] = usable[0] * 1.0 - usable[1]
        best[members] = (values[0] - values[1]) * scale
        flexibility = np.where(signs != 0, self.flexibility, math.inf)
        forces = Equilibrium(truss, flexibility).forces(truss.nodal(best))
        return _slackened(truss, flexibility, signs, forces) if _wrong(forces, signs).any() else forces


def _wrong(forces: Floats, signs: Floats) -> np.typing.NDArray[np.bool_]:
    wrong: np.typing.NDArray[np.bool_] = forces * signs < -1e-12 * abs(forces).max()
    return wrong


def _slackened(truss: Truss, flexibility: Floats, signs: Floats, forces: Floats) -> Floats:
    """From forces in equilibrium, those of least complementary energy with members very soft against their sign.

    That energy is convex and piecewise quadratic, so Newton's method with a line search ends on the exact minimum.
    """
    loads, finite = truss.nodal(forces), np.where(np.isfinite(flexibility), flexibility, 0)
    softened = _SOFT * (finite / truss.lengths).max() * truss.lengths

    def slope(trial: Floats, step: Floats) -> float:
        return float((np.where(trial * signs < 0, softened, finite) * trial) @ step)

    for _ in range(200 + len(forces)):
        soft = _wrong(forces, signs)
        target = Equilibrium(truss, np.where(soft, softened, flexibility)).forces(loads)
        step = target - forces
        if (_wrong(target, signs) == soft).all() or abs(step).max() <= 1e-9 * abs(forces).max():
            break
        forces = forces + _line_minimum(slope, forces, step) * step
    else:
        raise ModelError(
            "The slack members could not be found: prescribe the redundant forces, or use method='energy'."
        )
    # What is left in a soft member is either a trace of the penalty, or a force that equilibrium insists on.
    for trace in (1e-2, 1e-4):
        slack = soft & (abs(target) < trace * abs(target).max())
        exact = Equilibrium(truss, np.where(slack, math.inf, np.where(soft, softened, flexibility))).forces(loads)
        if abs((truss.nodal(exact) - loads)[truss.free]).max(initial=0) <= 1e-11 * abs(exact).max():
            return exact
    return target


def _line_minimum(slope: Callable[[Floats, Floats], float], forces: Floats, step: Floats) -> float:
    low, high = 0.0, 1.0
    if slope(forces + step, step) > 0:
        for _ in range(50):
            middle = (low + high) / 2
            low, high = (low, middle) if slope(forces + middle * step, step) > 0 else (middle, high)
    return high
