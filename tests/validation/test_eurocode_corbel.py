"""Goodchild, Morrison and Vollum, Strut-and-tie Models, The Concrete Centre CCIP-057 (2014), example 5.4."""

from pathlib import Path

import pytest
from finding import record, records
from pytest import approx

import stm


@pytest.fixture(scope="module")
def design():
    return stm.check(stm.read(next((Path(__file__).parents[2] / "gallery/published").glob("ec2_corbel*.toml"))))


def test_limits(design):
    assert record(design, "bearing", "2").resistance == approx(19.04)  # printed 19.1, with ν'·fcd rounded
    assert records(design, "bearing", "1")[0].resistance == approx(16.184)  # printed 16.2


def test_steel(design):
    assert design.steel["1", "3"] == approx(1065.589, rel=1e-6)  # printed 1072, from a rounded lever arm


def test_bearing_stress(design):
    assert records(design, "bearing", "1")[0].demand == approx(10.4167, rel=1e-5)  # printed 10.4


def test_the_width_that_the_column_node_needs(design):
    assert "needs a width of 74.65 mm" in record(design, "bearing", "2").formula  # 710.7 kN / (500 mm × 19.04 MPa)
    assert design.verdict == "incomplete"  # the source gives no outline
