"""The manual's validation page shows what the library computes today."""

import pytest
from validation.page import BLOCK, PAGE, TABLES


@pytest.mark.parametrize("name", TABLES)
def test_the_table_is_current(name):
    blocks = {found[2]: found[0] for found in BLOCK.finditer(PAGE.read_text("utf-8"))}
    assert blocks.keys() == TABLES.keys()
    assert blocks[name].splitlines()[2:-2] == TABLES[name]().splitlines(), "see tests/validation/page.py"
