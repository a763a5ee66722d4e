"""The tables of docs/validation.md, computed afresh. To write them: `PYTHONPATH=tests python -m validation.page`.

The models, and the printed figures of the trusses and of both courses, are those of the tests beside this file.
"""

import math
import re
from itertools import groupby
from pathlib import Path

import shapely
from builders import MATERIALS, rectangle, triangle, truss
from validation import test_pais, test_thonier
from validation.test_american_designs import checked, titled
from validation.test_published_forces import CASES, FOLDER

import beams
import stm
from stm.codes import AASHTO_LRFD, ACI318_19

PAGE = Path(__file__).parents[2] / "docs" / "validation.md"
BLOCK = re.compile(r"(<!-- (\w+) -->\n).*?(<!-- end -->)", re.DOTALL)
COLUMNS = ("Figure", "Printed", "Ours", "Difference")


def figure(value):
    """To four digits, or whole if it is larger. It is rounded twice so that a half goes the same way everywhere."""
    value = float(f"{value:.8g}")
    return (f"{value:.0f}" if abs(value) >= 1000 else f"{round(value, 9) + 0.0:.4g}").replace("-", "−")


def departure(printed, ours):
    if printed == 0:
        return 0.0 if abs(ours) < 1e-9 else math.inf
    return round(100 * (ours / printed - 1), 6)


def compared(printed, ours):
    percent = departure(printed, ours)
    if math.isinf(percent):
        return figure(printed), figure(ours), ""
    return figure(printed), figure(ours), f"{percent:+.1f} %".replace("-", "−") if round(percent, 1) else "0.0 %"


def table(header, rows):
    rule = ["---:" if name in ("Printed", "Exact", "Ours", "Difference") else "---" for name in header]
    return "".join(f"| {' | '.join(map(str, row))} |\n" for row in (header, rule, *rows))


def by_source(groups, header=("Source", *COLUMNS)):
    """A table from rows of a name, the printed value and ours, grouped under where they are from."""
    return table(
        header,
        [
            (source if place == 0 else "", name, *compared(printed, ours))
            for source, rows in groups.items()
            for place, (name, printed, ours) in enumerate(rows)
        ],
    )


SOURCES = {
    "aashto_fhwa_deep_beam": "FHWA-NHI-17-071, example 1: deep beam",
    "aci_sp208_deep_beam": "ACI SP-208, example 1a: deep beam",
    "aci_sp208_double_corbel": "ACI SP-208, example 3.2: double corbel",
    "aci_sp208_pilecap_3d": "ACI SP-208, example 9: pile cap in 3D",
    "aci_sp273_hammerhead": "ACI SP-273, example 1: pier cap",
    "ec2_corbel_concrete_centre": "CCIP-057, example 5.4: corbel",
    "eth_deep_beam": "K. Yu, ETH Zurich: wall",
    "fib61_pilecap2": "fib Bulletin 61, example 1-3: pile cap",
}


def trusses():
    rows = []
    for name, (_, members) in CASES.items():
        forces = stm.solve(stm.read(FOLDER / f"{name}.toml")).forces
        known = [(f"{start}–{end}", printed, forces[start, end]) for start, end, _, printed in members if printed]
        member, *worst = max(known, key=lambda row: round(abs(departure(*row[1:])), 4))
        rows.append((f"[{SOURCES[name]}](../gallery/published/{name}.toml)", len(known), member, *compared(*worst)))
    return table(("Source", "Forces printed", "Furthest off", *COLUMNS[1:]), rows)


def corbel():
    design = checked("ec2_corbel_concrete_centre")
    column, plate = (next(c for c in design.checks if (c.kind, c.element) == ("bearing", node)) for node in "21")
    rows = [
        ("Steel of the tie, mm²", 1072, design.steel["1", "3"]),
        ("Limit of the CCC node, MPa", 19.1, column.resistance),
        ("Limit of the CCT node, MPa", 16.2, plate.resistance),
        ("Bearing stress, MPa", 10.4, plate.demand),
    ]
    return table(COLUMNS, [(name, *compared(*values)) for name, *values in rows])


def american():
    fhwa = checked("aashto_fhwa_deep_beam", ["AB", "BC"], 254, AASHTO_LRFD(tie_faces=True))
    beam = checked("aci_sp208_deep_beam", ["13", "36", "68"], 203.2)
    double = checked("aci_sp208_double_corbel", ["Aa"], 101.6, ACI318_19(confinement=False))
    cap = checked("aci_sp208_pilecap_3d", code=ACI318_19(phi=0.85))
    pier = checked("aci_sp273_hammerhead", ["AB", "BC", "CD"], 330.2)

    def safety(design, title):
        return 1 / titled(design, title).utilisation

    def needed(design, title, *ends):
        force = abs(design.solution.forces[ends])
        return 1000 * force / design.solution.model.thickness / titled(design, title).resistance

    return by_source(
        {
            "FHWA deep beam": [
                ("Steel of B–C, mm²", 12096.75, fhwa.steel["B", "C"]),
                ("Steel of B–D, mm²", 7168.37, fhwa.steel["B", "D"]),
                ("Width of C–F at F, mm", 312.42, fhwa.strut_widths["F", "C"][0]),
                ("Safety of C–F at F", 1.05, safety(fhwa, "node F face of C–F")),
                ("Safety of C–F at C", 1.35, safety(fhwa, "node C face of C–F")),
                ("Safety of the bearing at C", 2.74, safety(fhwa, "bearing C support")),
                ("Safety of the bearing at F", 3.33, safety(fhwa, "bearing F load")),
                ("Safety of the back face at C", 1.16, safety(fhwa, "node C face of B–C")),
                ("Safety of the back face at F (a)", 0.60, safety(fhwa, "node F face of E–F")),
            ],
            "SP-208 deep beam": [
                ("Steel of 2–3, mm²", 3096.768, beam.steel["2", "3"]),
                ("Steel of 1–3, mm²", 2193.544, beam.steel["1", "3"]),
                ("Steel of 3–6, mm²", 4387.088, beam.steel["3", "6"]),
                ("Width of 1–2 at 1, mm", 449.58, beam.strut_widths["1", "2"][0]),
                ("Width of 3–4 at 4, mm (b)", 477.52, beam.strut_widths["4", "3"][0]),
                ("Width that 2–4 needs, mm", 109.22, needed(beam, "strut 2–4 at 4", "2", "4")),
                ("Width that 4–5 needs, mm", 218.44, needed(beam, "strut 4–5 at 4", "4", "5")),
                ("Width that 1–2 needs, mm (c)", 233.68, needed(beam, "strut 1–2 at 1", "1", "2")),
            ],
            "SP-208 double corbel": [
                ("Steel of the tie, mm²", 774.192, double.steel["A", "a"]),
                ("Bearing stress, MPa", 5.9157, titled(double, "bearing A load").demand),
                ("Its limit, MPa", 14.0653, titled(double, "bearing A load").resistance),
                ("Width that B–C needs, mm", 141.732, needed(double, "strut B–C at B", "B", "C")),
                ("Limit of B–D, MPa (d)", 12.4106, titled(double, "strut B–D at B").resistance),
            ],
            "SP-208 pile cap": [
                ("Steel of a tie, mm²", 2529.0272, cap.steel["P1", "P2"]),
                ("Limit under the column, MPa", 19.9258, titled(cap, "bearing T1 load").resistance),
                ("Limit over a pile, MPa", 11.9279, titled(cap, "bearing P1 support").resistance),
                ("Limit of a strut, MPa (e)", 11.9279, titled(cap, "strut T1–P1 at P1").resistance),
            ],
            "SP-273 pier cap": [
                ("Steel of A–B, mm²", 15524.5, pier.steel["A", "B"]),
                ("Steel of C–F, mm²", 6323.2, pier.steel["C", "F"]),
                ("Safety of the bearing at E", 2.01, safety(pier, "bearing E support")),
                ("Safety of the tie's face at A", 1.65, safety(pier, "node A face of A–B")),
                ("Width of A–E at E, mm (f)", 440.18, pier.strut_widths["E", "A"][0]),
            ],
        }
    )


THONIER = {
    "eps_top_permille": "Strain at the top, ‰",
    "eps_bottom_permille": "Strain at the bottom, ‰",
    "neutral_axis_depth": "Depth of the neutral axis, mm",
    "tau_max": "τmax, MPa",
    "z": "z, mm",
    "z_over_D": "z/D",
    "sigma_strut_band": "Strut's stress on the band, MPa",
    "sigma_strut_ellipse": "Strut's stress on the ellipse, MPa",
    "cot_theta": "cot θ",
    "asw_s": "Links, mm²/m",
    "asw_s_min": "Least links, mm²/m",
    "section_insufficient": "Beyond its strength",
    "tau_fd": "τ by FD P18-717, MPa",
    "tau_ec8": "τ by Eurocode 8, MPa",
    "tau_elastic": "τ by elastic theory, MPa",
    "tau_rd_max": "Limit of τ, MPa",
}

PAIS = {
    "Mu": "Mu, kN·m",
    "z": "z, mm",
    "As_required": "Steel, mm²",
    "shift": "Shift, mm",
    "A_layer1": "First layer, mm²",
    "A_layer2": "Second layer, mm²",
    "Mr1": "First layer's moment, kN·m",
    "Mr2": "Second layer's moment, kN·m",
    "Mr_total": "Resisting moment, kN·m",
    "x1": "Second layer needed from, mm",
    "x2": "Second layer needed to, mm",
    "x_bar_end": "Second layer starts at, mm",
    "length": "Second layer's length, mm",
    "N_top": "N of the top chord, kN",
    "M_top": "M of the top chord, kN·m",
    "N_bottom": "N of the bottom chord, kN",
    "M_bottom": "M of the bottom chord, kN·m",
    "Vu_top": "Vu of the top chord, kN",
    "Vu_bottom": "Vu of the bottom chord, kN",
    "Vser_top": "Vser of the top chord, kN",
    "Vser_bottom": "Vser of the bottom chord, kN",
    "Mu_root": "Mu at the root, kN·m",
    "Mser_root": "Mser at the root, kN·m",
    "A_tension": "Tension steel, mm²",
    "A_compression": "Compression steel, mm²",
    "A_top": "Top steel, mm²",
    "A_bottom": "Bottom steel, mm²",
    "As_min": "Least steel, mm²",
    "At_per_m": "Links, mm²/m",
    "Aw": "Bars that pull on the side links, mm²",
    "Atw": "Side links, mm²",
}


def course(figures):
    """Of each part of a course, the worst figure that is within 3 %, and then every one that is not."""
    parts = {}
    for where, rows in groupby(figures, key=lambda row: row[0]):
        rows = [row[1:] for row in rows]
        off = sorted(rows, key=lambda row: round(abs(departure(*row[1:])), 4))
        near = [row for row in off if abs(departure(*row[1:])) <= 3]
        count = f"{where}: {len(near)} of {len(rows)}"
        parts[count] = [near[-1], *((f"**{name}**", *rest) for name, *rest in off[len(near) :])]
    return by_source(parts, ("Where: figures within 3 %", *COLUMNS))


def thonier():
    def compute(row):
        result = test_thonier.checked(*list(row.values())[2:12])
        name = f"{THONIER[row['quantity']]} ({row['count']}x{row['bar']}, N = {figure(float(row['N']))})"
        where = row["where"][0].upper() + row["where"][1:]
        return where, name, float(row["printed"]), test_thonier.QUANTITIES[row["quantity"]](result)

    return course(map(compute, test_thonier.ROWS))


def pais():
    def compute(row):
        name = PAIS[row["quantity"]] + (" in service" if "_sls" in row["case"] else "")
        return row["where"], name, float(row["printed"]), test_pais.figures()[row["case"]][row["quantity"]]

    return course(compute(row) for row in test_pais.ROWS if row["printed"])


def closed_forms():
    hanger = truss({"D": (0, 0), "L": (-4000, 3000), "M": (0, 3000), "R": (4000, 3000)}, "LD MD RD")
    for name in "LMR":
        hanger.add_support(name, "xy")
    hanger.add_load("D", fy=-100)

    free = triangle()
    free.update_node("C", move="y")
    strains = (500 / 200_000) / (0.4 * 30 / (22_000 * 3.8**0.3))

    wheel = truss({"A": (0, 0), "B": (4000, 0), "C": (2000, 0)}, "", outline=rectangle(0, 0, 4000, 2000))
    wheel.add_support("A", "xy")
    wheel.add_support("B", "y")
    wheel.add_load("C", fy=-100)
    optimum = stm.generate(wheel, inset=0, ties="any", simplify=False)

    hole = shapely.Point(0, 0).buffer(100, quad_segs=32)
    plate = stm.Model(outline=rectangle(-4000, -4000, 4000, 4000), openings=[hole], thickness=200)
    for side in (-4000.0, 4000.0):
        plate.add_line_load((side, -4000.0), (side, 4000.0), fx=math.copysign(200, side))

    block = stm.templates.spreading(width=1000, thickness=300, load=1200, load_plate=350, **MATERIALS)

    beam = beams.Beam(spans=[6000, 6000], width=300, height=600, **MATERIALS)
    beam.add_uniform_load(10, case="Q")
    envelope = beams.envelope(beam, limit_state="sls")

    rows = [
        ("Tie of a triangle, kN", "F·L/(4·z)", 600 * 4000 / (4 * 1500), stm.solve(triangle()).forces["A", "B"]),
        ("Middle of three hangers, kN", "F/(1 + 2·cos³α)", 100 / (1 + 2 * 0.6**3), stm.solve(hanger).forces["M", "D"]),
        (
            "Height of the triangle of least energy, mm",
            "L/2·√(1 + εs/εc)",
            2000 * math.sqrt(1 + strains),
            stm.optimise(free).position("C")[1],
        ),
        ("Tie work of Michell's half wheel, kN·m", "π·F·L/4", math.pi * 100, stm.solve(optimum).tie_work),
        ("Stress beside Kirsch's round hole, MPa", "3·σ", 3, stm.elastic(plate).stress(0, 100)[0]),
        ("Tie under a spreading force, kN", "F/4·(1 − a/b)", 300 * (1 - 0.35), max(stm.solve(block).forces.values())),
        ("Two equal spans: hogging, kN·m", "−q·L²/8", -360 / 8, envelope.M_min.min()),
        ("Two equal spans: sagging with one loaded, kN·m", "49·q·L²/512", 49 * 360 / 512, envelope.M_max.max()),
    ]
    return table(
        ("Figure", "Closed form", "Exact", "Ours", "Difference"),
        [(name, formula, *compared(exact, ours)) for name, formula, exact, ours in rows],
    )


TABLES = {build.__name__: build for build in (trusses, corbel, american, thonier, pais, closed_forms)}

if __name__ == "__main__":
    text = BLOCK.sub(lambda found: f"{found[1]}\n{TABLES[found[2]]()}\n{found[3]}", PAGE.read_text("utf-8"))
    PAGE.write_text(text, "utf-8")
