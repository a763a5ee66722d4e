"""The pile's lever arm and strut against N, as in Thonier's annex G. The lever arm jumps where the regime changes."""

from pathlib import Path

import numpy as np

import sections

pile = sections.check_file(Path(__file__).with_name("pile.toml")).section
result = sections.shear(pile, N=np.linspace(-10_000, 2000, 97), M=150, V=600, shift_rule=True)
picture = sections.diagram(result, "z", "cot_theta", "strut_stress")
