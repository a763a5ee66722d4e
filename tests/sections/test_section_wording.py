"""What a section's checks and warnings say in their typed fields."""

import sections
import stm

MATERIALS = {"concrete": stm.Concrete(30), "steel": stm.Steel(500)}


def test_what_nothing_resists_has_no_ratio(tmp_path):
    result = sections.shear(sections.rectangle(300, 600, [], **MATERIALS), N=[200, -500], M=[50, 0], V=50, links=0)
    assert result.utilisation.min() > 999
    assert result.checks[0].remedy.action == "reinforce"
    stm.report(result, tmp_path / "note.html")
    for text in (str(result), str(result[0]), str(result[1]), (tmp_path / "note.html").read_text("utf-8")):
        assert not any(words in text for words in (">999<", "&gt;999", " >999", "1000000000"))


def test_warnings_have_kinds():
    beam = sections.rectangle(300, 600, sections.layer(550, 3, 20), **MATERIALS)
    result = sections.shear(beam, M=50, V=50, cot_theta=0.8, shift_rule=True)
    assert [warning.kind for warning in result.warnings] == ["code", "assumption"]
    assert [check.cause for check in result.checks if check.status == "unchecked"] == ["no-rule"]
