"""Building, solving and reading a Pratt truss, against other programs."""

from functools import partial

from .peers import with_anastruct, with_opensees, with_pynite
from .timing import Result, compare
from .trusses import pratt, with_stm


def run():
    # A stiffness solve loses digits on a slender truss, hence the tolerance on the forces of OpenSees.
    for name, peer, members, tolerance, target in (
        ("anastruct", with_anastruct, 100, 1e-6, 10),
        ("PyNite", with_pynite, 100, 1e-6, 30),
        ("OpenSees", with_opensees, 10_000, 1e-2, 1),
    ):
        truss = pratt(members)
        truss.verify(with_stm)
        truss.verify(peer, tolerance)
        timing = compare(partial(with_stm, truss), partial(peer, truss))
        yield Result(f"{name} / stm, {len(truss.members):,} members", timing.ratio, at_least=target, note=timing)
