"""Steel, limits and widths of the published ACI and AASHTO models. Each file's header says where they were read.

Expected values are recomputed from each source's own formula, since printed ones come from rounded forces.
"""

import math
from pathlib import Path

from pytest import approx

import stm
from stm.codes import AASHTO_LRFD, ACI318_19

FOLDER = Path(__file__).parents[2] / "gallery" / "published"


def checked(name, ties=(), width=None, code=None, **options):
    model = stm.read(FOLDER / f"{name}.toml")
    model.code = code or model.code
    for ends in ties:
        model.update_member(*ends, width=width, **options)
    return stm.check(model)


def titled(design, title):
    return next(check for check in design.checks if check.title == title)


def test_fhwa_deep_beam():
    design = checked("aashto_fhwa_deep_beam", ["AB", "BC"], 254, AASHTO_LRFD(tie_faces=True))
    assert (design.steel["B", "C"], design.steel["B", "D"]) == approx((12096.75, 7168.44), rel=1e-5)
    assert design.strut_widths["F", "C"][0] == approx(312.394, rel=1e-5)
    safety = {
        "node F face of C–F": 1.0534,
        "node C face of C–F": 1.3481,
        "bearing C support": 2.744,
        "bearing F load": 3.332,
        "node C face of B–C": 1.1615,
        # The source's 0.597 takes ν = 0.60 there. It is a CCC node's back face, at 0.85, and fails either way.
        "node F face of E–F": 0.5973 * 0.85 / 0.60,
    }
    for title, factor in safety.items():
        assert 1 / titled(design, title).utilisation == approx(factor, rel=2e-4), title
    assert design.verdict == "fail"


def test_sp208_deep_beam():
    design = checked("aci_sp208_deep_beam", ["13", "36", "68"], 203.2)
    assert [design.steel[tuple(ends)] for ends in ("23", "13", "36")] == approx([3068.09, 2202.73, 4405.47], rel=1e-5)
    assert design.strut_widths["1", "2"][0] == approx(448.636, rel=1e-5)

    def needed(title, force):
        return 1000 * force / 355.6 / titled(design, title).resistance

    assert needed("strut 2–4 at 4", 683.429) == approx(109.3132, rel=1e-5)
    assert needed("strut 4–5 at 4", 1366.859) == approx(218.6264, rel=1e-5)
    assert needed("bearing 1 support", 951.919) == approx(190.3221, rel=1e-5)
    # The source's table has β = 0.80 for the inclined struts, against its own list's and the code's 0.75.
    assert needed("strut 1–2 at 1", 1171.847) == approx(234.2934 * 0.80 / 0.75, rel=1e-5)
    # Its 478 mm gives strut 3–4 the whole 254 mm depth of node 4, of which the top chord takes half here.
    slope = math.atan2(990.6, 711.2)
    assert design.strut_widths["4", "3"][0] == approx(406.4 * math.sin(slope) + 127 * math.cos(slope), rel=1e-5)
    # Node 3, whose tie's face fails in the source, has no plate. Its βn limits the strut's end, and no tie's face.
    assert needed("strut 3–4 at 3", 1366.859) == approx(364.3774, rel=1e-5)
    assert not [check for check in design.checks if check.kind == "node" and check.element == "3"]


def test_sp208_deep_beam_anchorage():
    """The source's 482 mm is the hook length of 318-02. The 2019 edition asks for more, as the bars are close."""
    model = stm.read(FOLDER / "aci_sp208_deep_beam.toml")
    model.cover = 53.975
    for ends in ("13", "36", "68"):
        model.update_member(*ends, width=203.2, bars="3#8", anchorage="bend")
    hook = titled(stm.check(model), "anchorage 1–8 at 1")
    assert hook.demand == approx(25.4 * 60_000 * 1.6 * 1.25 * (4 / 15 + 0.6) / (55 * math.sqrt(4000)), rel=1e-5)
    assert hook.resistance == approx(425.37, abs=0.01)


def test_sp208_double_corbel():
    """318-02 has no βc, and takes βs = 0.60 for strut B–D, which has no mesh. The 2019 edition has 0.75 or 0.4."""
    design = checked("aci_sp208_double_corbel", ["Aa"], 101.6, ACI318_19(confinement=False))
    assert design.steel["A", "a"] == approx(772.624, rel=1e-5)
    bearing = titled(design, "bearing A load")
    assert (bearing.demand, bearing.resistance) == approx((5.918, 14.0653), rel=1e-4)
    assert 1000 * 886.531 / 355.6 / titled(design, "strut B–C at B").resistance == approx(141.799, rel=1e-5)
    assert titled(design, "strut B–D at B").resistance == approx(10.549 * 0.75 / 0.60, rel=1e-4)
    # As in the source's own figures once its misprint is mended, that strut is too narrow.
    assert titled(design, "strut B–D at B").status == "fail"
    confined = titled(checked("aci_sp208_double_corbel", ["Aa"], 101.6), "bearing A load")
    assert confined.resistance == approx(14.0653 * 355.6 / 304.8, rel=1e-4)


def test_sp208_pile_cap():
    """The source has φ = 0.85, from appendix C of 318-02, and βs = 0.60 where the 2019 edition has 0.4."""
    design = checked("aci_sp208_pilecap_3d", code=ACI318_19(phi=0.85))
    assert design.steel["P1", "P2"] == approx(2530.039, rel=1e-5)
    assert titled(design, "bearing T1 load").resistance == approx(19.9258, rel=1e-5)
    assert titled(design, "bearing P1 support").resistance == approx(11.9555, rel=1e-5)
    assert titled(design, "strut T1–P1 at P1").resistance == approx(11.9555 * 0.4 / 0.60, rel=1e-5)


def test_sp273_hammerhead():
    design = checked("aci_sp273_hammerhead", ["AB", "BC", "CD"], 330.2)
    assert (design.steel["A", "B"], design.steel["C", "F"]) == approx((15524.40, 6323.53), rel=1e-5)
    assert 1 / titled(design, "bearing E support").utilisation == approx(2.0105, rel=1e-4)
    assert 1 / titled(design, "node A face of A–B").utilisation == approx(1.6532, rel=1e-4)
    # The source gives strut A–E the whole plate at E, 440 mm wide. Here three struts share it by their forces.
    slope, vertical = math.atan2(1625.6, 2514.6), 3113.8
    reaction = design.solution.reactions["E"][1]
    shared = 457.2 * vertical / reaction * math.sin(slope) + 228.6 * math.cos(slope)
    assert design.strut_widths["E", "A"][0] == approx(shared, rel=1e-5)
    assert titled(design, "strut A–E at E").resistance == approx(0.75 * 0.85 * 0.75 * 34.474)
    # It counts the two ties in line at B as two, a CTT node. They are one set of bars.
    assert design.solution.node_types["B"] == "CCT"
