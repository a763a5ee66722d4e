"""Files as people type and save them, and the messages for those that are wrong."""

import copy
import json
import random
import time
import tomllib
from contextlib import suppress
from pathlib import Path

import pytest
from builders import triangle
from pytest import approx

import stm

SAMPLE = Path(__file__).parents[1] / "data" / "format_1.toml"
TRIANGLE = """format = 1
nodes = [{ name = "A", x = 0, y = 0 }, { name = "B", x = 4000, y = 0 }, { name = "C", x = 2000, y = 1500 }]
members = [{ start = "A", end = "C" }, { start = "C", end = "B" }, { start = "A", end = "B" }]
supports = [{ node = "A", fix = "xy" }, { node = "B", fix = "y" }]
loads = [{ node = "C", fy = -600 }]
"""
US = 'units = { length = "in", force = "kip", stress = "ksi" }\n'


@pytest.fixture
def read(tmp_path):
    def from_content(content, suffix=".toml"):
        path = tmp_path / f"model{suffix}"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return stm.read(path)

    return from_content


@pytest.mark.parametrize("suffix", [".toml", ".json", ".TOML"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le"])
def test_encodings_and_line_ends(read, suffix, line_end, mark, encoding):
    text = TRIANGLE + 'name = "Béton ν"\n'
    if suffix == ".json":
        text = json.dumps(tomllib.loads(text), indent=1, ensure_ascii=False)
    assert read((mark + text.replace("\n", line_end)).encode(encoding), suffix) == triangle(name="Béton ν")


@pytest.mark.parametrize(
    ("units", "length", "force"),
    [('force = "N"', 1, 1e-3), ('length = "m"', 1000, 1), ('length = "inches", force = "kips"', 25.4, 4.4482216153)],
)
def test_the_triangle_in_other_units(read, units, length, force):
    text = TRIANGLE.replace("-600", repr(-600 / force))
    for size in (4000, 2000, 1500):
        text = text.replace(f"= {size}", f"= {size / length!r}")
    model = read(f"{text}units = {{ {units} }}")
    assert model.position("C") == approx((2000, 1500))
    assert stm.solve(model).forces["A", "B"] == approx(400)


def test_defaults_are_not_converted(read):
    model = read(TRIANGLE + US + "concrete = { fck = 4 }\nsteel = { fyk = 60 }\nself_weight = true")
    assert (model.cover, model.concrete.aggregate, model.steel.Es) == (30, 20, 200_000)
    assert (model.self_weight.unit_weight, model.self_weight.case) == (25, "G")


def test_other_spellings(read):
    model = read(
        "format = 1\nmesh = [300, 400]\nself_weight = false\n[concrete]\nfck = 30\n"
        "[[nodes]]\nname = 1\nx = 0\ny = 0\n[[nodes]]\nname = 2.0\nx = 1_000\ny = 1e3\n"
        "[[members]]\nstart = 1.0\nend = 2"
    )
    assert (model.mesh, model.self_weight, model.concrete.fck) == (stm.Mesh(300, 400), None, 30)
    assert str(list(model.graph.edges)) == "[(1, 2)]"


def test_null_is_none(read):
    data = {**tomllib.loads(TRIANGLE), "thickness": None, "units": None, "self_weight": {"case": None}}
    model = read(json.dumps(data), ".json")
    assert (model.thickness, model.self_weight.case) == (None, None)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("format = 1", "", "'format' is missing: start the file with format = 1"),
        ("format = 1", "format = 2\nnew_key = 1", "in format 2.*reads format 1: upgrade"),
        ("format = 1", 'format = "1"', "format is '1': give the number 1"),
        ("format = 1", "format = true", "format is True"),
        ("format = 1", "```toml\nformat = 1", "Line 1, .*Remove the lines of backticks"),
        ("loads", "load", "Unknown key 'load'. Did you mean 'loads'"),
        ("fy =", "Fy =", "loads, row 1: Unknown key 'Fy'. Did you mean 'fy'"),
        ("x = 4000, ", "", "nodes, row 2: The key 'x' is missing"),
        ("4000", "nan", "nodes, row 2: x is nan: give a finite number"),
        ("4000", "-inf", "nodes, row 2: x is -inf"),
        ("4000", '"4 m"', "x is '4 m': give a number, without quotes or a unit"),
        ("4000", "true", "x is True: give a number"),
        ("4000", "1979-05-27", "nodes, row 2: x is datetime"),
        ("4000", "4000,5", "Line 2, column .*decimal point"),
        ("4000", "4000 mm", "Line 2, column .*without a unit"),
        ("-600", "−600", "Line 5, column .*minus sign"),
        ('"xy"', "“xy”", "Line 4, column .*straight quotes"),
        ("-600 }]", "-600 }", "Line 5, column .* not valid TOML"),
        ('name = "B"', 'name = "A"', "nodes, row 2: Node A exists already"),
        ('end = "C"', 'end = "c"', "members, row 1: .*unknown node 'c'.*Did you mean 'C'"),
        ('end = "C"', 'end = "B"', "members, row 3: Member A–B exists already"),
        ('end = "C"', 'end = "A"', "members, row 1: .*zero length"),
        ('end = "C"', "end = true", "members, row 1: end is True: give a node's name"),
        ('end = "C"', 'end = "C", steel = { fy = 500 }', "members, row 1: steel: Unknown key 'fy'.*'fyk'"),
        ('end = "C"', 'end = "C", anchorage = "plate"', "no size: give { length"),
        ('end = "C"', 'end = "C", anchorage = { B = "hook" }', "names 'B', which is not one of its ends"),
        ('end = "C"', 'end = "C", anchorage = { A = { lenght = 9 } }', "anchorage.A: Unknown key.*'length'"),
        ('fix = "y"', 'fix = "y", plate = [1, 2, 3]', r"supports, row 2: plate is \[1, 2, 3\]: give a length"),
        ("y = 1500", "y = 1500, move = { y = [9, 1] }", r"move.y is \[9, 1\]: give the bounds"),
    ],
)
def test_a_slip_is_named_with_its_place(read, old, new, message):
    with pytest.raises(stm.ModelError, match=f"model.toml: .*{message}"):
        read(TRIANGLE.replace(old, new, 1))


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("format = 1", "Line 6.*Give each key once"),
        ("concrete = 30", "concrete is 30: give a table such as { fck = "),
        ("concrete = { fck = 30e6 }", r"fck is 3e\+07: give a value in MPa from 10 to 200"),
        # 10 and 200 MPa are 1.45 and 29.01 ksi; 20 and 20,000 mm are 0.02 and 20 m; 1 mm is 0.03937 in.
        (US + "concrete = { fck = 4000 }", "fck is 4000 ksi: give a value in ksi from 1.4504 to 29.01, or correct"),
        ('units = { length = "m" }\nthickness = 300', "thickness is 300 m: give a value in m from 0.02 to 20,"),
        (US + 'code = { name = "ec2-2004", w_max = 0.3 }', "w_max is 0.3 in: .* to 0.03937,"),
        (US + "outline = [[0, 0], [10, 10], [10, 0], [0, 10]]", r"outline crosses itself.*\[5 5\]"),
        ("outline = [[0, 0], [10, 10], [10, nan]]", "outline, point 3, coordinate 2 is nan"),
        ("outline = { shel = [] }", "outline: Unknown key 'shel'. Did you mean 'shell'"),
        ('units = { lenght = "m" }', "units: Unknown key 'lenght'. Did you mean 'length'"),
        ('units = { force = "KN" }', "units: .*'KN'.*Did you mean 'kN'"),
        ('code = "ec2"', "code is 'ec2': give one of 'ec2-2004'"),
        ('code = { annex = "FR" }', "code has no 'name'"),
        ('code = { name = "ec2-2004", alphacc = 1 }', "code: Unknown key 'alphacc'. Did you mean 'alpha_cc'"),
        ("self_weight = { weight = 25 }", "self_weight: Unknown key 'weight'. Did you mean 'unit_weight'"),
        ('combinations = [{ name = "U", factors = { G = "1" } }]', "combinations, row 1: factors.G is '1'"),
    ],
)
def test_a_wrong_setting_is_named(read, line, message):
    with pytest.raises(stm.ModelError, match=f"model.toml: .*{message}"):
        read(TRIANGLE + line)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('{"format": 1, "nodes": [{"name": "A", "x": 0, "x": 1}]}', "'x' is repeated in .*'name': 'A'"),
        ('{"format": 1, "thickness": NaN}', "thickness is nan"),
        ('{"format": 1, "thickness": 1e999}', "thickness is inf"),
        ('{"format": 1, "code": {"name": "ec2-2004", "k1": -Infinity}}', "k1 is -inf"),
        ('{"format": 1, "nodes": [{"name": "A", "x": null, "y": 0}]}', "nodes, row 1: x is None"),
        ('{"format": 1, "name": "\\ud800"}', "not valid Unicode"),
        ('{"format": 1,\n}', "Line [12], column .* not valid JSON"),
        ('{"verdict": "pass"}', "a result, not a model"),
        ("[1]", "give a table of keys"),
        (" \n", "The file is empty"),
        ('{"format": 1,\n"name": "Béton"}'.encode("cp1252"), r"Line 2 is not UTF-8 text \(byte 0xE9\): save"),
        ('{"format": 1}'.encode("utf-16")[:-1], "not UTF-16 text"),
        (b'{"format": 1' + bytes(100), "damaged"),
    ],
)
def test_bad_json(read, content, message):
    with pytest.raises(stm.ModelError, match=f"model.json: .*{message}"):
        read(content, ".json")


def test_bad_paths(tmp_path):
    (tmp_path / "folder.toml").mkdir()
    (tmp_path / "beam.toml").touch()
    for path, message in [
        (tmp_path / "baem.toml", "no such file.*Did you mean 'beam.toml'"),
        (tmp_path / "folder.toml", "cannot be read"),
        (tmp_path / "beam.yaml", "ends in .toml, .json, .xlsx"),
        *((path, "give a file's name") for path in (None, 3, "", "a\0.toml")),
    ]:
        with pytest.raises(stm.ModelError, match=message):
            stm.read(path)


@pytest.mark.parametrize(
    ("suffix", "start", "repeated", "end", "message"),
    [
        (".toml", "", " " * 250, "", "limit of 50 MB"),
        (".toml", "members = [", '{ start = "A", end = "B" },\n', "]", "200,001 rows, and the limit is 200,000"),
        (".toml", "", '[[members]]\nstart = "A"\nend = "B"\n', "", "200,001 rows"),
        (".json", '{"format": 1, "members": [', "{},", "{}]}", "200,002 rows"),
        (".toml", "a = ", "[", "", "more than 16 levels"),
        (".toml", "a = ", "{ a = ", "", "more than 16 levels"),
        (".toml", "", '"a" . a.', "a = 1", "more than 16 levels"),
        (".json", "", '{"a":', "", "more than 16 levels"),
        (".toml", "format = 0x", "f", "", "400 characters"),
        (".json", '{"format": ', "9", "}", "400 characters"),
        (".toml", 'name = "', '\\"', "", "not valid TOML"),
    ],
    ids=lambda value: value[:12],
)
def test_limits_are_refused_quickly(read, suffix, start, repeated, end, message):
    began = time.process_time()
    with pytest.raises(stm.ModelError, match=message) as caught:
        read(start + repeated * 200_001 + end, suffix)
    assert time.process_time() - began < 2
    assert len(str(caught.value)) < 600


def test_brackets_in_text_and_comments_are_not_nesting(read):
    assert read(f"{TRIANGLE}# it's {'{' * 50}\nname = '''\n{'[' * 50}'''").name == "[" * 50


def slots(data):
    for key in data if isinstance(data, dict) else range(len(data)) if isinstance(data, list) else ():
        yield data, key
        yield from slots(data[key])


@pytest.mark.parametrize("seed", range(3))
def test_any_value_anywhere_is_read_or_refused(read, seed, tmp_path):
    rng, sample = random.Random(seed), tomllib.loads(SAMPLE.read_text("utf-8"))
    junk = [
        None,
        True,
        False,
        0,
        1,
        -1,
        0.5,
        1e300,
        1e-320,
        10**200,
        float("nan"),
        "",
        "x",
        "\ud800",
        [],
        {},
        [[]],
        [None],
    ]
    junk += [{"self": 1}, *(holder[key] for holder, key in slots(sample))][::4]
    for _ in range(400):
        data = copy.deepcopy(sample)
        holder, key = rng.choice(list(slots(data)))
        if rng.random() < 0.1:
            del holder[key]
        else:
            holder[key] = rng.choice(junk[:18] if rng.random() < 0.6 else junk)
        try:
            model = read(json.dumps(data), ".json")
        except stm.ModelError:
            continue
        stm.write(model, tmp_path / "again.toml")
        assert stm.read(tmp_path / "again.toml") == model


@pytest.mark.parametrize("seed", range(2))
def test_any_damage_to_the_text_is_read_or_refused(read, seed):
    rng, sample = random.Random(seed), SAMPLE.read_bytes()
    for _ in range(500):
        start = rng.randrange(len(sample))
        end = start + rng.choice([0, 1, 1, 5, 50, len(sample)])
        with suppress(stm.ModelError):
            read(sample[:start] + bytes(rng.choices(b"[]{}\"'\\,.=#\n-0e \xff\0", k=rng.randrange(4))) + sample[end:])
