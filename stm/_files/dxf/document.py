"""From a file to an ezdxf document, and the unit that it is drawn in."""

import codecs
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ..._base.errors import ModelError
from ..._base.extras import imported
from ..._base.values import shown
from ...units import Units
from .. import disk
from .report import Report

INSUNITS = {"in": 1, "ft": 2, "mm": 4, "cm": 5, "m": 6}
_RARE_UNITS = {7: ("m", 1e6), 10: ("ft", 914.4), 14: ("m", 100.0), 21: ("ft", 1_200_000 / 3937)}
_MOST_LINES = 4_000_000
_BINARY = b"AutoCAD Binary DXF"
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_GEOMETRY = {"LINE", "LWPOLYLINE", "VERTEX", "CIRCLE", "ARC", "ELLIPSE", "SPLINE", "INSERT", "POINT"}
_REMEDY = "open it in a CAD program, audit it, and save it as DXF again"


def damaged(reason: str) -> ModelError:
    """The refusal of a file that breaks the format."""
    return ModelError(f"The drawing is damaged ({reason}): {_REMEDY}.")


def oversized(what: str) -> ModelError:
    """The refusal of a file beyond a limit."""
    return ModelError(f"The drawing has more than {what}: copy the outline and the truss to a drawing of their own.")


@contextmanager
def refusing_damage() -> Iterator[None]:
    """ezdxf meets bad data with errors of every class, its own and Python's."""
    try:
        yield
    except ModelError:
        raise
    except Exception as error:
        raise damaged(" ".join(str(error).split())[:120].rstrip(".") or type(error).__name__) from error


def document_of(path: Path) -> Any:
    """A text or binary DXF of any version. Nothing is repaired, since a repair may drop geometry."""
    ezdxf = imported("ezdxf", "cad")
    content = disk.load(path)
    if re.match(rb"AC10\d\d", content):
        raise ModelError("The file is a DWG drawing: save it as DXF in your CAD program.")
    with refusing_damage():
        if content.startswith(_BINARY):
            if b"EOF\0" not in content[-16:]:
                raise damaged("it is cut short")
            tags = list(imported("ezdxf.lldxf.tagger", "cad").binary_tags_loader(content))
            _refuse_lost_tags((tag.code, tag.value) for tag in tags)
            document, declared = ezdxf.document.Drawing.load(iter(tags)), b"$INSUNITS" in content
        else:
            lines = _lines_of(content)
            _refuse_lost_tags(zip(map(_code_of, lines[::2]), lines[1::2], strict=False))
            text = "\n".join(lines) + "\n"
            document, declared = ezdxf.read(io.StringIO(text)), "$INSUNITS" in text
        if not declared:  # ezdxf gives metres to a file without a header
            document.header["$INSUNITS"] = 0
    return document


def unit_of(document: Any, given: str | None, assumed: str, report: Report) -> str:
    """The drawing's unit, or the library's nearest. Its size goes to `report.scale`."""
    code = document.header.get("$INSUNITS", 0)
    declared = next((name for name, number in INSUNITS.items() if number == code), None)
    if given is None and code in _RARE_UNITS:
        unit, report.scale = _RARE_UNITS[code]
        return unit
    if given is None and declared is None:
        if code:
            raise ModelError(f"The drawing's unit is $INSUNITS {code}, which suits no structure: give the option unit.")
        report.notes.append(f"The drawing declares no unit, so it is read in {assumed}: give the option unit.")
    elif given and declared and given != declared:
        report.notes.append(f"The drawing declares its unit as {declared}, and is read in {given} as asked.")
    unit = given or declared or assumed
    report.scale = Units(length=unit).factor("mm")
    return unit


def _code_of(line: str) -> int:
    try:
        return int(line)
    except ValueError:
        raise damaged(f"{shown(line)} stands where a group code belongs") from None


def _refuse_lost_tags(tags: Iterable[tuple[int, Any]]) -> None:
    """ezdxf would leave out a corner that lacks a coordinate, and read two entities as one."""
    kind, corners = "", None
    seen: Counter[int] = Counter()
    for code, value in tags:
        if code == 0:
            uneven = seen[10] != seen[20] or seen[11] != seen[21] or seen[5] > 1
            if kind in _GEOMETRY and (uneven or corners not in (None, seen[10])):
                raise damaged(f"a {kind} has lost some of its data")
            kind, corners = value, None
            seen.clear()
        elif kind in _GEOMETRY:
            seen[code] += 1
            if code == 90 and kind == "LWPOLYLINE" and corners is None:
                corners = int(value)


def _lines_of(content: bytes) -> list[str]:
    encoding = next((name for mark, name in _MARKS.items() if content.startswith(mark)), "utf-8")
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError:
        page = re.search(rb"\$DWGCODEPAGE\s+3\s+ANSI_(\d+)", content, re.IGNORECASE)
        text = content.decode(f"cp{int(page[1]) if page else 1252}", errors="replace")
    text = text.replace("\r\n", "\n").replace("\r", "\n").strip(" \t\n\x1a\0")
    if not re.match(r"(?:0\s+SECTION|999)\s", text):
        raise ModelError("The file is not a DXF drawing: save it as DXF in your CAD program.")
    if not re.search(r"\n\s*0\s+EOF\b", text[-2000:]):
        raise damaged("it is cut short")
    if text.count("\n") > _MOST_LINES:
        raise oversized(f"{_MOST_LINES:,} lines")
    return [line.rstrip(" \t") for line in text.split("\n")]
