"""What a written entity carries, as extended data, so that it reads back as it was."""

import json
from typing import Any

APPLICATION = "STRUT_AND_TIE"
DIMENSIONS = "STM_DIMENSIONS"
"""A custom property of the drawing: a 3D truss may lie in one level."""

_TEXT, _LONGEST = 1000, 240


def mark(entity: Any, **facts: Any) -> None:
    """Attach plain data."""
    code = json.dumps(facts).encode().hex()
    entity.set_xdata(APPLICATION, [(_TEXT, code[k : k + _LONGEST]) for k in range(0, len(code), _LONGEST)])


def marks_of(entity: Any) -> dict[str, Any]:
    """What `mark` attached, if anything."""
    if not entity.has_xdata(APPLICATION):
        return {}
    return dict(json.loads(bytes.fromhex("".join(tag.value for tag in entity.get_xdata(APPLICATION)))))
