"""A table as people save it reads as a clean one, or is refused by its row and column."""

import csv
import io

import openpyxl
import pytest

from stm import ModelError, Units
from stm._files.tabular.csv_text import compose
from stm._files.tabular.tables import read_table

CLEAN = "Name,x,F\nBéton,1500,-2.5\n1,0.25,40\n"


def read(tmp_path, content, decimal=""):
    path = tmp_path / "table.csv"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    grid = read_table(path, {"name", "x", "f"})
    (name,), (x,), (force,) = (grid.find([key]) for key in ("name", "x", "f"))
    values = grid.numbers({x: "mm", force: "kN"}, Units(), decimal)
    return grid.names(name), values[x], values[force]


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(encoding) for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252")),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace("-", "−"),
        CLEAN.replace("F\n", "F （kN）\n-,-,-\n").replace("40", "４０"),
        CLEAN.replace("\n1,", "\n1.0,"),
        CLEAN.replace("\n", ",\n"),
        CLEAN.replace("1500", '"1,500.0"'),
        "sep=;\n" + CLEAN.replace(",", ";").replace(".", ",").replace("1500", "1\u202f500"),
        "Forces, by node\n\n NAME , X ,f\n\nBéton,1.5E+03,-2.5\n,,\n# more\n NAME , X ,f\n1,.25,+40\n\n",
        "Name;Note;x (m);F [N]\nBéton;a, b;1,500;-2500\n1;;0,00025;40000\n",
        "Name,x,F\nText,[cm],MN\nBéton,150,-0.0025\n1,0.025,0.04\n",
        "Crane of 20 tonnes\n" + CLEAN + "# a 72-kip truck, 3 m away\n",
        "Name,x,F,Units,Notes\nBéton,1500,-2.5,kN,12\n1,0.25,40,mm,\n",
        "Name,x in m,F_kN\nBéton,1.500,-2.5\n1,0.00025,40\n",
    ],
)
def test_saved_forms(tmp_path, content):
    assert read(tmp_path, content) == (["Béton", "1"], pytest.approx([1500, 0.25]), pytest.approx([-2.5, 40]))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('Name,x,F\nA,"1,500",2\n', "Row 2, column 'x' is '1,500', which could mean 1500 or 1.5"),
        ("Name;x;F\n\nA;3;1.500\n", "Row 3, column 'F' is '1.500'"),
        ("Name;x;F\nA;2.5;1,500\n", "could mean"),
        ("Name,x,F\nA,1500,0,2\n", "Row 2 has more cells"),
        ("Name,x,F,Note\nA,1,5,2,\nB,1,2,\n", "Row 2 has more cells"),
        ("Name,x,F\nA,1\n", "Row 2, column 'F' is empty"),
        *((f"Name;x;F\nA;1;{cell}\n", "Row 2, column 'F'") for cell in ("nan", "1e99", "1_0", "#REF!", "1 5", "(3)")),
        ("Name,x (kN),F\nA,1,2\n", "measures something else"),
        ("Name,x (ft),F\nA,1,2\n", "'F' has no unit"),
        ("Units: kip\nName,x,F\nA,1,2\n", "mentions kip"),
        ("Units: t\nName,x,F\nA,1,2\n", "mentions t:"),
        *((f"Loads in {unit}\nName,x,F\nA,1,2\n", f"mentions {unit}") for unit in ("tonnes", "pounds", "centimetres")),
        *((f"Loads ({unit})\nName,x,F\nA,1,2\n", f"mentions {unit}:") for unit in ("kg", "N", "k")),
        ("Name,x,F\nA,1,2\n# forces in kips\n", "mentions kips"),
        ('Name,x,F,Units\nA,1,2,"mm, MN"\n', "mentions MN"),
        ("B,3,9000\nName,x,F\nA,1,2\n", "Row 1 looks like a row of the table"),
        ("Name,x,F,Notes\nA,20,-1,500\n", "Row 2, column 'Notes' holds only a number, so -1,500 may be one"),
        ('Name,x,F,Note\nA,1,2,"open\nB,3,4,\n', "Row 2 has a quote"),
        ("Name,x,F\n", "no rows"),
        (CLEAN + "Total,1500.25,37.5\n", "Row 4 is the total"),
        ("1,2,3\n", "No row has the headers"),
        ("", "empty"),
        (b"PK\x03\x04\0", "workbook"),
    ],
)
def test_refusals(tmp_path, content, message):
    with pytest.raises(ModelError, match=message):
        read(tmp_path, content)


@pytest.mark.parametrize(("decimal", "value"), [(",", 1.5), (".", 1500)])
def test_a_declared_decimal_mark_settles_the_doubt(tmp_path, decimal, value):
    assert read(tmp_path, "Name;x;F\nA;1,500;2\n", decimal)[1] == [value]


def test_written_text_stays_text():
    content = compose(["a", "b", "c"], [["=cmd()", -1.5, None], ["@x", 2, 'a,"b"']])
    rows = list(csv.reader(io.StringIO(content.decode("utf-8-sig"))))
    assert rows[1:] == [["'=cmd()", "-1.5", ""], ["'@x", "2", 'a,"b"']]


def test_the_sheet_that_has_all_the_columns_is_read(tmp_path):
    book, path, columns = openpyxl.Workbook(), tmp_path / "forces.xlsx", [{"n", "p"}, {"m"}, {"v"}]
    headers = {"Cases": ["name", "case", "P", "M"], "ULS": ["N", "M", "V"], "_old": ["N", "M", "V"]}
    for count, (title, header) in enumerate(headers.items()):
        sheet = book.create_sheet(title)
        sheet.append(header)
        sheet.append([count] * len(header))
    book["Cases"]["ZZ1"] = "far"
    book.save(path)
    keys = {"name", "case", "n", "p", "m", "v"}
    assert read_table(path, keys, needed=columns).rows == {2: ["1", "1", "1"]}
    book["_old"].title = "SLS"
    book.save(path)
    with pytest.raises(ModelError, match="could be on sheet 'ULS', 'SLS': say which"):
        read_table(path, keys, needed=columns)
