"""The pile of pile.toml, with load cases on its interaction diagram. Two of them fail."""

from pathlib import Path

import sections

pile = sections.check_file(Path(__file__).with_name("pile.toml")).section
cases = {
    "Gravity": (-4200, 150, 120),
    "Wind east": (-1500, 400, 700),
    "Wind west": (-2600, -520, -610),
    "Uplift": (600, -120, 180),
    "Impact": (-5600, -300, 1700),
    "Earthquake": (-400, 850, 500),
}
N, M, V = zip(*cases.values(), strict=True)
result = sections.shear(pile, N, M, V, names=list(cases), shift_rule=True)
picture = sections.diagram(result)
assert list(result.ok).count(False) == 2
