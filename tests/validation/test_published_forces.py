"""The forces of the published models in the gallery. Each file's header says where its figures were read."""

from pathlib import Path

import pytest
from pytest import approx

import stm

FOLDER = Path(__file__).parents[2] / "gallery" / "published"

# By file: the number of mechanisms, and for each member its ends, the exact force for the file's geometry, and the
# printed force where there is one, in kN. Printed forces come from rounded angles and lever arms.
CASES = {
    # FHWA-NHI-17-071, design example 1
    "aashto_fhwa_deep_beam": (
        1,
        [
            ("A", "B", 2251.912, 2250.8),
            ("B", "C", 4503.824, 4506.048),
            ("B", "D", 2668.933, 2668.933),
            ("A", "D", -3492.035, -3491.854),
            ("B", "E", -3492.035, -3491.854),
            ("C", "F", -5235.23, -5235.557),
            ("D", "E", -2251.912, -2250.8),
            ("E", "F", -4503.824, -4506.048),
        ],
    ),
    # Uribe and Alcocer, ACI SP-208, example 1a
    "aci_sp208_deep_beam": (
        1,
        [
            ("2", "4", -683.429, -683.518),
            ("4", "5", -1366.859, -1367.041),
            ("1", "2", -1171.847, -1171.902),
            ("3", "4", -1171.847, -1171.902),
            ("2", "3", 951.919, 951.919),
            ("1", "3", 683.429, 683.518),
            ("3", "6", 1366.859, 1367.041),
            ("5", "7", -683.429, None),
            ("7", "8", -1171.847, None),
            ("5", "6", -1171.847, None),
            ("6", "7", 951.919, None),
            ("6", "8", 683.429, None),
        ],
    ),
    # Tjhin and Kuchma, ACI SP-208, example 3.2
    "aci_sp208_double_corbel": (
        5,
        [
            ("A", "a", 239.717, 240.649),
            ("A", "B", -326.472, -326.944),
            ("a", "b", -326.472, None),
            ("B", "b", -176.108, -177.039),
            ("C", "B", -886.531, -886.531),
            ("c", "b", -886.531, None),
            ("B", "D", -611.63, -611.63),
            ("b", "d", -611.63, None),
        ],
    ),
    # Klein, ACI SP-208, example 9, load case 1
    "aci_sp208_pilecap_3d": (
        5,
        [
            ("T1", "P1", -1540.909, -1539.085),
            ("P1", "P2", 889.644, 889.644),
            ("T1", "T2", -889.644, -889.644),
            ("T2", "P2", -1540.909, None),
            ("P2", "P3", 889.644, None),
            ("T2", "T3", -889.644, None),
            ("T3", "P3", -1540.909, None),
            ("P3", "P4", 889.644, None),
            ("T3", "T4", -889.644, None),
            ("T4", "P4", -1540.909, None),
            ("P4", "P1", 889.644, None),
            ("T4", "T1", -889.644, None),
        ],
    ),
    # ACI SP-273, example 1, as rerun in AStrutTie
    "aci_sp273_hammerhead": (
        0,
        [
            ("A", "B", 4816.659, 4816.5),
            ("B", "C", 3565.589, 3565.7),
            ("C", "D", 653.3, 653.4),
            ("A", "E", -5735.5, -5735.5),
            ("B", "E", -2175.106, -2175.2),
            ("C", "E", -3511.513, -3511.4),
            ("D", "F", -790.347, -790.4),
            ("C", "F", 1961.963, 1962.1),
            ("E", "F", -653.3, -653.4),
        ],
    ),
    # Goodchild, Morrison and Vollum, CCIP-057, example 5.4
    "ec2_corbel_concrete_centre": (
        0,
        [
            ("1", "2", -710.684, -712),
            ("1", "3", 463.299, 466),
        ],
    ),
    # Yu, ETH Zurich, Strut-and-Tie Modelling, simple beam notebook
    "eth_deep_beam": (
        0,
        [
            ("A", "C", -855.225, -855.221),
            ("C", "D", -503.566, -503.558),
            ("C", "E", -299.807, -299.807),
            ("D", "E", 398.374, 398.363),
            ("E", "B", -498.584, -498.58),
            ("A", "D", 607.828, 607.823),
            ("D", "B", 299.807, 299.807),
        ],
    ),
    # fib Bulletin 61, example 1-3, model A
    "fib61_pilecap2": (
        1,
        [
            ("a", "c", -2458.211, -2459),
            ("b", "d", -2458.211, None),
            ("c", "d", -1191.764, -1194),
            ("a", "b", 1191.764, 1192),
        ],
    ),
}


@pytest.mark.parametrize("method", ["elastic", "energy"])
@pytest.mark.parametrize("name", CASES)
def test_forces(name, method):
    mechanisms, members = CASES[name]
    solution = stm.solve(stm.read(FOLDER / f"{name}.toml"), method=method)
    assert (solution.mechanisms, solution.redundancies, len(solution.forces)) == (mechanisms, 0, len(members))
    for start, end, exact, printed in members:
        assert solution.forces[start, end] == approx(exact, rel=1e-4)
        assert printed is None or solution.forces[start, end] == approx(printed, rel=0.01)
