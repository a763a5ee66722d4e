"""The code object, against the standard's tables and formulas worked by hand."""

import dataclasses
import pickle

import pytest
from builders import deep_beam
from pytest import approx

import stm
from stm.codes import EC2_2004, BarEnd, Code, NodeState, Rule, StrutState, TieSection

C30 = stm.Concrete(fck=30)


@pytest.mark.parametrize(
    ("fck", "fctm", "modulus"), [(20, 2.2, 30), (30, 2.9, 33), (50, 4.1, 37), (70, 4.6, 41), (90, 5.0, 44)]
)
def test_table_3_1(fck, fctm, modulus):
    assert (round(stm.Concrete(fck).fctm, 1), round(stm.Concrete(fck).Ecm / 1000)) == (fctm, modulus)


@pytest.mark.parametrize(
    ("code", "prism", "bottle", "cct"),
    [
        (EC2_2004(), 20, 10.56, 14.96),
        (EC2_2004(annex="FR"), 20, 10.56, 14.96),
        (EC2_2004(annex="UK"), 17, 8.976, 12.716),
        (EC2_2004(annex="UK", alpha_cc=1, k2=1), 20, 10.56, 17.6),
        (EC2_2004(gamma_c=1, nu=0.5), 30, 9, 12.75),
    ],
)
def test_limits(code, prism, bottle, cct):
    assert [code.strut_limit(C30, StrutState(shape=shape)).value for shape in ("prism", "bottle")] == approx(
        [prism, bottle]
    )
    assert code.node_limit(C30, NodeState(type="CCT", face="strut")).value == approx(cct)
    assert pickle.loads(pickle.dumps(code)) == code == EC2_2004(**code.parameters)


@pytest.mark.parametrize(
    ("changes", "length"),
    [
        ({}, 714.8),  # 5 × 434.8 / 3.041
        ({"good_bond": False}, 714.8 / 0.7),
        ({"cover": 40, "gap": 100}, 714.8 * 0.85),
        ({"cover": 40, "gap": 100, "pressure": 10}, 714.8 * 0.7),
        ({"cover": 70, "gap": 200, "shape": "bend"}, 714.8 * 0.7 * 0.925),
        ({"cover": 70, "gap": 40, "shape": "bend"}, 714.8),
        ({"stress": 50}, 200),
        ({"diameter": 40}, 2 * 714.8 / 0.92),
    ],
)
def test_anchorage_length(changes, length):
    bar = {"diameter": 20, "stress": 434.8, "shape": "straight", "good_bond": True, "cover": 20, "gap": 40}
    assert EC2_2004().anchorage_length(C30, BarEnd(**bar | changes)).value == approx(length, rel=1e-4)


def test_bond_and_bends_stop_gaining_with_strength():
    bar = BarEnd(diameter=20, stress=400, shape="straight", good_bond=True, cover=20, gap=40)
    code = EC2_2004()
    assert code.anchorage_length(stm.Concrete(90), bar).value == code.anchorage_length(stm.Concrete(60), bar).value
    assert code.mandrel(stm.Concrete(90), 20, 130, 40).value == approx(130_000 * 0.05 / (55 / 1.5))
    assert [code.mandrel(C30, diameter, 0, 40).value for diameter in (16, 20)] == [64, 140]


def test_crack_spacing_in_france_and_with_bars_far_apart():
    tie = {"stress": 100, "area": 1000, "diameter": 20, "spacing": 100, "cover": 50, "concrete_area": 1e5, "depth": 900}
    strain = 0.6 * 100 / 200_000

    def width(code, **changes):
        return code.crack_width(C30, stm.Steel(500), TieSection(**tie | changes))[0].value

    assert width(EC2_2004()) == approx((170 + 680) * strain)
    assert width(EC2_2004(annex="FR")) == approx((170 * 0.5 ** (2 / 3) + 680) * strain)
    assert width(EC2_2004(), spacing=400) == approx(1170 * strain)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [({"alpha_c": 1}, "alpha_cc"), ({"annex": "DE"}, "'FR'"), ({"gamma_c": 0}, "gamma_c"), ({"k1": "1"}, "number")],
)
def test_bad_parameters(arguments, message):
    with pytest.raises(stm.ModelError, match=message):
        EC2_2004(**arguments)


def test_a_code_of_ones_own_leaves_what_it_lacks_unchecked():
    class Simple(Code):
        def tie_strength(self, steel):
            return Rule(400, "1", "400 MPa")

        def strut_limit(self, concrete, strut):
            return Rule(12, "2", "12 MPa")

        def node_limit(self, concrete, node):
            return Rule(15, "3", "15 MPa")

    design = stm.check(deep_beam(code=Simple()))
    assert design.steel["A", "B"] == approx(909_091 / 400, rel=1e-5)
    assert {check.kind for check in design.checks if check.status == "unchecked"} == {"anchorage", "bottle", "mesh"}


def test_a_subclass_with_another_default_keeps_the_range():
    @dataclasses.dataclass(frozen=True, init=False, repr=False)
    class Office(stm.codes.EC2_2004):
        k2: float = 0.8

    assert (Office().k2, Office(k2=0.9).k2) == (0.8, 0.9)
    with pytest.raises(stm.ModelError, match=r"from 0\.3 to 1\.6"):
        Office(k2=9)
