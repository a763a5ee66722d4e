"""Results as tables: in Python, in pandas, in workbooks and in CSV."""

import csv
from pathlib import Path

import openpyxl
import pytest
from builders import deep_beam, trapezoid, triangle
from pytest import approx

import beams
import sections
import stm

ROOT = Path(__file__).parents[2]
TIE = 750 * 2000 / 1650
CASES = [["Load case", "N (kN)", "M (kNm)", "V (kN)"], [1, -1500, 400.125, 700], ["=cmd", 600, 120, 180]]


@pytest.fixture(autouse=True)
def in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def written(thing, path):
    """The rows of a CSV file, or those of each sheet."""
    stm.write(thing, path)
    if path.endswith(".csv"):
        return list(csv.DictReader(Path(path).read_text("utf-8-sig").splitlines()))
    sheets = {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(path)}
    return {name: [dict(zip(rows[0], row, strict=True)) for row in rows[1:]] for name, rows in sheets.items()}


def test_a_solution_in_its_models_units():
    solution = stm.solve(triangle(units=stm.Units(force="N")))
    for tables in (stm.tables(solution), written(solution, "out.xlsx")):
        forces = {row["start"] + row["end"]: (row["force"], row["state"], row["unit"]) for row in tables["forces"]}
        assert forces["AB"] == (approx(400e3), "tension", "N")
        assert [row["fy"] for row in tables["reactions"]] == approx([300e3, 300e3])
    assert sorted(float(row["force"]) for row in written(solution, "out.csv")) == approx([-500e3, -500e3, 400e3])
    assert [row["node"] for row in written(solution, "reactions.csv")] == ["A", "B"]


def test_a_design():
    design = stm.check(deep_beam())
    for tables in (stm.tables(design), written(design, "out.xlsx")):
        assert tables["summary"][0]["verdict"] == "pass"
        assert tables["steel"] == [{"start": "A", "end": "B", "required": approx(TIE * 1150 / 500), "unit": "mm²"}]
        bearing = next(row for row in tables["checks"] if (row["kind"], row["element"]) == ("bearing", "A"))
        assert (bearing["demand"], bearing["unit"], bearing["status"]) == (approx(6.25), "MPa", "pass")
    assert len(written(design, "out.csv")) == len(design.checks)


def test_an_unchecked_item_has_no_utilisation():
    rows = [row for row in written(stm.check(triangle()), "out.csv") if row["status"] == "unchecked"]
    assert {row["utilisation"] for row in rows} == {""}


def test_every_combination_has_its_forces():
    model = triangle(load=0)
    model.add_load("C", fy=-600, case="G")
    for name, factor in (("high", 1.5), ("low", 0.5)):
        model.add_combination(name, {"G": factor})
    ties = {row["combination"]: row["force"] for row in stm.tables(stm.check(model))["forces"] if row["force"] > 0}
    assert (ties["high"], ties["low"]) == approx((600, 200))


def test_a_comparison_and_a_capacity():
    comparison = stm.compare({"good": deep_beam(), "skew": trapezoid(at_d=-100)})
    for rows in (written(comparison, "out.xlsx")["ranking"], written(comparison, "out.csv")):
        assert [(row["name"], row["verdict"]) for row in rows] == [("good", "pass"), ("skew", "unbalanced")]
    capacity = stm.capacity(deep_beam(tie={"area": 2300}), kinds=["tie"])
    assert written(capacity, "out.xlsx")["summary"][0]["factor"] == approx(1000 / TIE, rel=1e-3)


def test_pandas_takes_them():
    pandas = pytest.importorskip("pandas")
    design = stm.check(deep_beam())
    frames = {name: pandas.DataFrame(rows) for name, rows in stm.tables(design).items()}
    assert frames["forces"].force.max() == approx(TIE)
    assert list(pandas.DataFrame(design.checks).kind) == list(frames["checks"].kind)
    with pandas.ExcelWriter("model.xlsx") as writer:
        for name, rows in stm.tables(deep_beam()).items():
            pandas.DataFrame(rows).to_excel(writer, sheet_name=name)
    assert stm.read("model.xlsx") == deep_beam()


def test_other_things_have_no_tables():
    with pytest.raises(stm.ModelError, match="has no tables"):
        stm.tables("beam.toml")


def test_a_sections_cases_from_and_to_a_workbook():
    book = openpyxl.Workbook()
    book.active.append(["Project", "Bridge"])
    book.create_sheet("ULS")
    for row in CASES:
        book["ULS"].append(row)
    book["ULS"]["A3"].data_type = "s"
    book["ULS"]["E2"] = "=NOW()"  # in a column that is not read
    book.save("cases.xlsx")
    result = sections.check_file(ROOT / "gallery/pile.toml", cases="cases.xlsx")
    sheets = written(result, "out.xlsx")
    assert [list(row.values())[:4] for row in sheets["cases"]] == [["1", *CASES[1][1:]], CASES[2]]
    assert sheets["summary"][0]["verdict"] == result.verdict
    assert [row["M"] for row in stm.tables(result)["cases"]] == [400.125, 120]

    book.copy_worksheet(book["ULS"])["B2"] = "#N/A"
    book.save("cases.xlsx")
    with pytest.raises(stm.ModelError, match="could be on sheet 'ULS', 'ULS Copy'"):
        sections.check_file(ROOT / "gallery/pile.toml", cases="cases.xlsx")
    Path("pile.toml").write_text((ROOT / "gallery/pile.toml").read_text() + 'sheet = "ULS Copy"\n')
    with pytest.raises(stm.ModelError, match="Cell B2 holds the error #N/A"):
        sections.check_file("pile.toml", cases="cases.xlsx")


def test_a_beam_to_a_workbook():
    design = beams.design_file(ROOT / "tests/beams/beam_format_1.toml")
    sheets = written(design, "out.xlsx")
    assert sum(row["mass (kg)"] for row in sheets["schedule"]) == approx(design.mass)
    assert [row["status"] for row in sheets["checks"]] == [check.status for check in design.checks]
