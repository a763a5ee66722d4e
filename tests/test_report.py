"""Calculation notes, read back as a browser would read them. Expected numbers are worked by hand."""

import datetime
import math
import re
import subprocess
import sys
from html.parser import HTMLParser
from pathlib import Path

import pytest
from click.testing import CliRunner

import beams
import sections
import stm
from beams._command import main as beams_command
from sections._command import main as sections_command
from stm._cli import main

GALLERY = Path(__file__).parent.parent / "gallery"
MATERIALS = {"concrete": stm.Concrete(fck=30), "steel": stm.Steel(fyk=500)}
MARKUP = '</style></title><script>a("$x$")</script> id="k" &amp;'


class Page(HTMLParser):
    """The tags, the text and the rows of a note."""

    def __init__(self, path):
        super().__init__()
        self.tags, self.words, self.rows, self.drawings = [], [], [], []
        self._inside = None
        self.feed(Path(path).read_text("utf-8"))
        self.text = "\n".join(self.words).replace("\xa0", " ")
        self.verdict = next(a["class"].split()[1] for _, a in self.tags if a.get("class", "").startswith("verdict "))

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))
        self._inside = tag
        if tag == "tr":
            self.rows.append([])
        elif tag in ("td", "th"):
            self.rows[-1].append("")
        elif tag == "svg":
            self.drawings.append([])

    def handle_endtag(self, tag):
        self._inside = None

    def handle_data(self, data):
        if self._inside in ("td", "th"):
            self.rows[-1][-1] += data
        elif self._inside == "text":
            self.drawings[-1].append(data)
        if self._inside != "style" and data.strip():
            self.words.append(data)


def noted(thing, folder, **title_block):
    stm.report(thing, folder / "note.html", **title_block)
    return Page(folder / "note.html")


def deep_beam(*, name="Deep beam", apex="C", plate=400, loads=((None, 1500),)):
    outline = [(0, 0), (4600, 0), (4600, 2000), (0, 2000)]
    model = stm.Model(name=name, thickness=300, outline=outline, **MATERIALS)
    for node, x, y in (("A", 300, 150), ("B", 4300, 150), (apex, 2300, 1800)):
        model.add_node(node, x, y)
    model.add_member("A", apex, kind="strut")
    model.add_member(apex, "B", kind="strut")
    model.add_member("A", "B", kind="tie", width=300)
    model.add_support("A", fix="xy", plate=400)
    model.add_support("B", fix="y", plate=plate)
    for case, load in loads:
        model.add_load(apex, fy=-load, plate=500, case=case)
    return model


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("note")


@pytest.fixture(scope="module")
def design():
    return stm.check(deep_beam(loads=(("G", 500), ("Q", 550))))  # 1.35 × 500 + 1.5 × 550 = 1500 kN


@pytest.fixture(scope="module")
def page(design, folder):
    return noted(design, folder)


def test_the_verdict_and_the_governing_check_come_first(page, design):
    assert page.verdict == design.verdict
    assert page.rows[1][0] == design.governing.title
    headings = ["Inputs", "Assumptions", "Drawings", "Forces", "Nodal zones", "Checks", "Steel list", "Warnings"]
    places = [page.text.index(f"{k}\u2002{name}") for k, name in enumerate(headings, 1)]
    assert page.text.index("Governing check") < places[0] and places == sorted(places)
    assert f"strut-and-tie {stm.__version__}" in page.text and "review of a qualified engineer" in page.text


def test_every_record_is_there_with_its_clause_combination_and_formula(page, design):
    rows = {(*row[:3], row[6]): after for row, after in zip(page.rows, page.rows[1:], strict=False) if len(row) == 7}
    for check in design.checks:
        assert (check.title, check.clause, check.combination or "all", check.status) in rows
        assert [check.formula] in page.rows or check.formula.endswith("lies in the concrete")
    # 750 kN on 400 × 300 mm, against 0.85 × 0.88 × 20 MPa.
    assert [
        "bearing A support",
        "6.5.4(4), eq. 6.61",
        "1.35 G + 1.5 Q",
        "6.25 MPa",
        "14.96 MPa",
        "0.42",
        "pass",
    ] in page.rows
    assert "1 × 30 MPa / 1.5 = 20 MPa" in page.text


def test_forces_and_reactions_of_every_combination(page):
    ties = [float(cell) for row in page.rows if row[:3] == ["A–B", "4000", "0.0°"] for cell in row[3:-1]]
    loads = [1500, 1325, 675, 500, 1050, 500, 665, 500]
    assert ties == pytest.approx([load / 2 * 2000 / 1650 for load in loads], abs=0.051)
    assert [row[2:] for row in page.rows if row[0] == "Sum"] == [["0", f"-{p}", "0", f"{p}"] for p in loads]


def test_each_zone_is_dimensioned(page):
    slope = math.atan2(1650, 2000)
    width = 400 * math.sin(slope) + 300 * math.cos(slope)
    details = [sorted(float(t[4:]) for t in texts if re.match("[a-z] = ", t)) for texts in page.drawings[2:]]
    assert len(details) == 3
    assert details[0] == details[1] == pytest.approx([300, 400, width], abs=0.051)
    assert page.text.count("Under 1.35 G + 1.5 Q. Thickness 300 mm.") == 3


def test_a_zone_names_its_combination_where_only_its_bearing_tells_them_apart(tmp_path):
    model = deep_beam()
    model.add_line_load((300, 150), (4300, 150), fy=-20, case="Q")
    assert noted(model, tmp_path).text.count("Under 1.5 Q. Thickness") == 2


def test_what_was_chosen_is_listed_and_what_was_given_is_not(page):
    items = {row[0] for row in page.rows if len(row) == 2}
    assert {"Bars of tie A–B", "Anchorage of tie A–B at A", "Shape of strut A–C", "Mesh"} <= items
    assert "Width of tie A–B" not in items
    assert next(row for row in page.rows if len(row) == 8 and row[1].endswith("*"))[2] == "2091"


def test_it_is_self_contained_and_its_ids_do_not_clash(page, folder):
    ids = [attributes["id"] for _, attributes in page.tags if "id" in attributes]
    assert len(ids) == len(set(ids))
    values = [(key, value) for _, attributes in page.tags for key, value in attributes.items()]
    targets = [value for key, value in values if key.endswith(("href", "src"))]
    targets += [target for _, value in values for target in re.findall(r"url\(([^)]*)\)", value)]
    assert len(targets) > 20 and set(targets) <= {f"#{name}" for name in ids}
    assert "://" not in (folder / "note.html").read_text("utf-8")


def test_write_gives_the_same_bytes(page, design, folder, tmp_path):
    stm.write(design, tmp_path / "again.html")
    assert (tmp_path / "again.html").read_bytes() == (folder / "note.html").read_bytes()


def test_users_text_stays_text_and_an_unchecked_item_is_no_pass(tmp_path):
    model = deep_beam(name=MARKUP, apex=MARKUP, plate=None, loads=((MARKUP, 1000),))
    model.add_combination(MARKUP, {MARKUP: 1.0})
    page = noted(model, tmp_path, project=MARKUP, author=MARKUP, date=datetime.date(2026, 3, 2))
    names = [tag for tag, _ in page.tags]
    assert "script" not in names and names.count("style") == 1
    assert page.words.count(MARKUP) >= 5 and "2026-03-02" in page.words
    assert any(MARKUP in text for text in page.drawings[0])
    assert page.verdict == "incomplete" and "PASS" not in page.words
    assert re.search(r"bearing B support: Give the plate", page.text)


def test_us_units_throughout(tmp_path):
    page = noted(stm.read(GALLERY / "deep_beam_us.toml"), tmp_path)
    assert ["A–B", "160", "0.0°", "200", "tension"] in page.rows
    assert {"16", "12"} <= {text[4:] for text in page.drawings[2]}
    assert re.findall(r"\S* ?\b(?:mm|kN|MPa)\b", page.text.replace("6x25 is six bars of 25 mm", "")) == []


def test_a_comparison_says_which_rows_do_not_pass(tmp_path):
    lopsided = deep_beam()
    lopsided.remove_member("A", "B")
    rows = {"light": deep_beam(), "heavy": deep_beam(loads=((None, 3000),)), "untied": lopsided}
    page = noted(stm.compare(rows), tmp_path)
    assert "1 OF 3 PASS" in page.words and page.verdict != "pass"
    assert "light: pass; heavy: fail; untied: unbalanced." in page.text
    assert ["bearing", "0.57", "1.14 FAIL"] in page.rows  # 10 and 20 MPa against 17.6
    assert page.text.count("\u2002Steel list") == 2


def test_a_model_that_fails_to_one_code_fails_in_a_comparison_of_codes(tmp_path):
    model = deep_beam()
    model.update_member("A", "B", area=2200)  # 909.1 kN needs 2091 mm² at 500/1.15, and 2424 at 0.75 × 500
    page = noted(stm.compare_codes(model, codes=["ec2-2004", "aci318-19"]), tmp_path)
    assert page.verdict == "fail"
    assert ["tie A–B", "23.7.2", "design loads", "2424 mm²", "2200 mm²", "1.10", "FAIL"] in page.rows


def test_a_capacity_with_checks_left_out_is_no_pass(tmp_path):
    model = deep_beam()
    model.update_member("A", "B", area=6000)
    page = noted(stm.capacity(model, kinds=["tie"]), tmp_path)
    assert f"is {math.floor(6000 * 500 / 1.15 / (750 * 2000 / 1650)) / 1000} times" in page.text
    assert page.verdict == "incomplete"


def test_a_section_with_many_cases_and_one_that_it_cannot_carry(tmp_path):
    section = sections.rectangle(300, 600, [sections.layer(depth=550, count=3, diameter=20)], **MATERIALS)
    page = noted(sections.shear(section, N=0, M=[100] * 39 + [900], V=range(40, 80)), tmp_path)
    assert page.verdict == "fail" and "Of 40 load cases, 1 fails." in page.text
    assert [row[-1] for row in page.rows if len(row) == 10][1:] == ["pass"] * 39 + ["FAIL"]
    assert "cannot carry N and M of case 40" in page.text and not re.search(r"\bnan\b", page.text)


def test_a_beam_by_its_command(tmp_path):
    (tmp_path / "beam.toml").write_text(
        "format = 1\nspans = [6000]\nwidth = 300\nheight = 600\nconcrete = { fck = 30 }\nsteel = { fyk = 500 }\n"
        'uniform_loads = [{ load = 20, case = "G" }, { load = 10, case = "Q" }]\n'
    )
    run = CliRunner().invoke(beams_command, [str(tmp_path / "beam.toml"), "--report", str(tmp_path / "beam.html")])
    assert run.exit_code == 0, run.output
    page = Page(tmp_path / "beam.html")
    # 1.35 × 20 + 1.5 × 10 = 42 kN/m, and at least 20, on 6 m.
    assert ["1", "0", "126", "60", "", "126", "0"] in page.rows and ["1", "189", "3000"] in page.rows
    assert ["", "all", "", "", "", "", f"{beams.design_file(tmp_path / 'beam.toml').mass:.1f}"] in page.rows


def test_a_section_by_its_command_leads_with_the_case_that_needs_most_links(tmp_path):
    run = CliRunner().invoke(sections_command, [str(GALLERY / "pile.toml"), "--report", str(tmp_path / "pile.html")])
    assert run.exit_code == 0, run.output
    rows = [row for row in Page(tmp_path / "pile.html").rows if row[0] == "links"]
    demands = [float(row[3].split()[0]) for row in rows]
    assert len(demands) == 5 and demands[0] == max(demands)


def test_a_failed_check_still_writes_its_note_and_a_wrong_suffix_is_refused(tmp_path):
    stm.write(deep_beam(loads=((None, 3000),)), tmp_path / "heavy.toml")
    arguments = ["check", str(tmp_path / "heavy.toml"), "--report"]
    assert CliRunner().invoke(main, [*arguments, str(tmp_path / "heavy.html")]).exit_code == 1
    assert Page(tmp_path / "heavy.html").verdict == "fail"
    run = CliRunner().invoke(main, [*arguments, str(tmp_path / "heavy.pdf")])
    assert run.exit_code == 2 and "--report writes a file whose name ends in .html" in run.output


@pytest.mark.parametrize(
    ("thing", "name", "options", "message"),
    [
        ("text", "old.html", {}, "has no calculation note"),
        (stm.Model(), "old.html", {}, "member"),
        (deep_beam(), "note.pdf", {}, r"ends in \.html"),
        (deep_beam(), "old.html", {"author": 3}, "The note's author"),
    ],
)
def test_bad_input_leaves_the_folder_as_it_was(tmp_path, thing, name, options, message):
    (tmp_path / "old.html").write_text("old")
    with pytest.raises(stm.ModelError, match=message):
        stm.report(thing, tmp_path / name, **options)
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("old.html", "old")]


def test_importing_loads_neither_jinja_nor_matplotlib():
    code = "import sys, beams; assert not {'jinja2', 'matplotlib'} & set(sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
