"""The laboratory script, on beams made up here whose capacities follow by hand."""

import pytest
from pytest import approx

from benchmarks import laboratory

BEAM = dict(zip(laboratory.COLUMNS, (600, 540, 200, 600, 200, 200, 30, 0.003, 500, 0, 0, 0, 0, 180), strict=True))


def test_lightly_reinforced_beam_fails_in_its_tie():
    """The top node is as shallow as the tie's yield force lets it be, and V·a = T·z."""
    results = laboratory.predict({"line": 2, **BEAM}, ["ec2-2004", "aci318-19"])
    for key, steel, node in (
        (("ec2-2004", False), 500, 0.88 * 30),
        (("ec2-2004", True), 500 / 1.15, 0.88 * 20),
        (("aci318-19", True), 0.75 * 500, 0.75 * 0.85 * 30),
    ):
        pull = 0.003 * 200 * 540 * steel
        assert results[key][0] == approx(180 / (pull * (540 - pull / (node * 200) / 2) / 600 / 1000), rel=2e-3), key


def test_table_and_picture(tmp_path, capsys):
    rows = [",".join(BEAM), *(",".join(map(str, {**BEAM, "V": shear}.values())) for shear in (120, 180))]
    (table := tmp_path / "tests.csv").write_text("\n".join(rows))
    laboratory.main([str(table), "--codes", "aci318-19", "--jobs", "1", "--plot", str(tmp_path / "ratios.png")])
    unfactored = capsys.readouterr().out.splitlines()[2].split()
    # Two ratios of 2 to 3 have a COV of √0.5 / 2.5, and the beam's 141.5 kN lies between their loads.
    assert unfactored[3:5] == ["0.283", "50.0"] and (tmp_path / "ratios.png").stat().st_size > 5000


def test_missing_column_is_named(tmp_path):
    (table := tmp_path / "tests.csv").write_text("h,d\n600,540\n")
    with pytest.raises(SystemExit, match="no column b, a"):
        laboratory.read(table)
