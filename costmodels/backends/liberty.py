"""What the flow must know of a Liberty file, and a check that it is whole."""

import hashlib
import re
from pathlib import Path
from typing import NamedTuple

from codes import textfile
from codes.errors import InputError

MAX_BYTES = 2**28
_TOKENS = re.compile(r'/\*.*?\*/|//[^\n]*|"[^"]*"|[{}]|/\*|"', re.DOTALL)
_PLAIN = r'"?\s*(\w+)\s*"?'
_NUMBER = r'"?([-+]?[\d.]+(?:[eE][-+]?\d+)?)'


class Liberty(NamedTuple):
    path: Path
    text: str
    digest: str
    driver: str  # the smallest buffer
    load_ff: float  # of two such buffers
    gate_area_um2: float  # of the smallest inverter and a half, which is near a NAND2's
    voltage: float | None


def read(path: Path) -> Liberty:
    content = textfile.read_bytes(path, MAX_BYTES)
    if content.startswith(b"\x1f\x8b"):
        raise InputError(f"{path} is compressed: unpack it first")
    try:
        text = textfile.decode(content)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    if not re.search(r"^\s*library\s*\(", text, re.MULTILINE):
        raise InputError(f"{path} is not a Liberty file: it has no library (…) group")
    _check_braces(path, text)
    bare = re.sub(r"/\*.*?\*/", "", text, flags=re.DOTALL)
    unit = re.search(rf"capacitive_load_unit\s*\(\s*{_NUMBER}\s*,\s*\"?([pf])f", bare, re.IGNORECASE)
    _, *parts = re.split(rf"\bcell\s*\(\s*{_PLAIN}\s*\)", bare)
    cells = {
        name: body
        for name, body in zip(parts[::2], parts[1::2], strict=True)
        if not re.search(r'dont_use\s*:\s*"?true', body)
    }
    buffers, inverters = (_single_input(cells, shape) for shape in (r"\(?\w+\)?", r"\(?(?:!\s*\(?\w+\)?|\w+')\)?"))
    flip_flops = any(re.search(r"\bff\s*\(", body) for body in cells.values())
    for what, found in (
        ("buffer", buffers),
        ("inverter", inverters),
        ("flip-flop", flip_flops),
        ("capacitive_load_unit", unit),
    ):
        if not found:
            raise InputError(f"{path} has no {what}: synthesis needs a standard-cell library with areas and delays")
    assert unit is not None
    _, driver, capacitance = buffers[0]
    load = 2 * capacitance * float(unit[1]) * (1000 if unit[2].lower() == "p" else 1)
    voltage = re.search(rf"nom_voltage\s*:\s*{_NUMBER}", bare)
    volts = float(voltage[1]) if voltage and 0.3 <= float(voltage[1]) <= 5 else None
    return Liberty(path, text, hashlib.sha256(text.encode()).hexdigest(), driver, load, 1.5 * inverters[0][0], volts)


def _check_braces(path: Path, text: str) -> None:
    opened: list[int] = []

    def refuse(place: int, what: str) -> InputError:
        return InputError(
            f"{path}, line {text.count(chr(10), 0, place) + 1}: {what}, so the file is damaged or cut short"
        )

    for token in _TOKENS.finditer(text):
        if token[0] == "{":
            opened.append(token.start())
        elif token[0] == "}" and opened:
            opened.pop()
        elif token[0] in ("}", "/*", '"'):
            raise refuse(token.start(), f"this {token[0]} has no partner")
    if opened:
        raise refuse(opened[-1], "this group is never closed")


def _single_input(cells: dict[str, str], function: str) -> list[tuple[float, str, float]]:
    """The area, name and input capacitance of the cells with one input and this function, smallest first."""
    found = []
    for name, body in cells.items():
        area, capacitances = (
            re.search(rf"\barea\s*:\s*{_NUMBER}", body),
            re.findall(rf"\bcapacitance\s*:\s*{_NUMBER}", body),
        )
        inputs = len(re.findall(r'direction\s*:\s*"?input', body))
        if inputs == 1 and area and capacitances and re.search(rf'\bfunction\s*:\s*"{function}"', body):
            try:
                found.append((float(area[1]), name, max(map(float, capacitances))))
            except ValueError:
                continue
    return sorted(each for each in found if each[0] > 0)
