"""Which checks a design gets, and in what order. A new kind of check is added to a plan here."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple, TypeAlias

from ..._analysis.free_body import WorstCut
from ..._base.notice import Notice
from ..._base.record import Check
from ..detailed import Detailed, TieBars
from ..geometry.truss_geometry import TrussGeometry
from .angles import angle_checks
from .bearing import bearing_checks
from .combinations import combination_checks
from .corbel import corbel_checks
from .distributed import distributed_checks
from .fit import outline_checks
from .free_body import free_body_checks
from .line_loads import line_load_checks
from .member_limits import member_limit_checks
from .mesh import mesh_checks
from .nodes import node_checks
from .records import because, unchecked
from .scope import inner_cut_warnings, kind_checks, scope_checks
from .space import space_checks, space_tie_checks
from .struts import bottle_checks, strut_checks
from .ties import tie_checks

Finding: TypeAlias = Check | Notice | WorstCut


class Plan(NamedTuple):
    """Checks that are made of each tie, then under each ultimate combination, and then of the whole."""

    of_each_tie: Sequence[Callable[[Detailed, TieBars], Iterable[Finding]]] = ()
    of_each_combination: Sequence[Callable[[Detailed, TrussGeometry], Iterable[Finding]]] = ()
    of_the_whole: Sequence[Callable[[Detailed], Iterable[Finding]]] = ()

    def findings(self, detailed: Detailed) -> Iterator[Finding]:
        for tie, of_tie in product(detailed.ties, self.of_each_tie):
            yield from of_tie(detailed, tie)
        for geometry, of_combination in product(detailed.geometries, self.of_each_combination):
            yield from of_combination(detailed, geometry)
        for of_whole in self.of_the_whole:
            yield from of_whole(detailed)


PLANE = Plan(
    of_each_tie=[tie_checks],
    of_each_combination=[strut_checks, bottle_checks, node_checks, bearing_checks],
    of_the_whole=[
        mesh_checks,
        line_load_checks,
        corbel_checks,
        distributed_checks,
        member_limit_checks,
        free_body_checks,
        outline_checks,
    ],
)
SMOOTH = Plan(
    [tie_checks], [strut_checks, node_checks, bearing_checks], [distributed_checks, mesh_checks, corbel_checks]
)
"""Those of a 2D model that change smoothly as its nodes move, and are cheap enough for an optimiser to follow."""

SPACE = Plan(of_each_tie=[space_tie_checks], of_the_whole=[space_checks])


def verify(detailed: Detailed) -> Iterator[Finding]:
    """Every check and warning of a design."""
    basis, plane = detailed.basis, detailed.basis.truss.dimensions == 2
    yield from kind_checks(basis)
    yield from inner_cut_warnings(basis)
    if basis.ultimate:
        yield from (PLANE if plane else SPACE).findings(detailed)
    elif plane:
        why = because("missing-data", "There is no ultimate combination", "give", "add one")
        yield unchecked("free-body", None, None, "", why)
    yield from angle_checks(basis)
    yield from combination_checks(basis.solved)
    yield from scope_checks(basis)
