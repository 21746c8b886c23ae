"""The design files of a point of the front."""

import itertools
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from codes.formats import alist, base
from codes.matrix import Code
from dse.design.code_key import CODE_KEYS, Matrix
from dse.design.design import Design, yaml_text
from dse.design.keys import TUNE, Keys
from dse.design.serves_key import Served
from dse.design.table import applying
from dse.evaluation.results import Evaluation
from dse.storage import files
from dse.storage.ownership import checksum
from dse.study.modes import StudyMode
from dse.study.worst import modes_of, shown_mode


def design_files(point: Evaluation, modes: Sequence[StudyMode], folder: Path) -> dict[str, str]:
    """By name. With modes there is one for each, and one for the hardware, in the mode that corrects worst."""
    designs = [_in_folder(mode.design, folder) for mode in modes_of(point)]
    matrix = {f"{point.name}.qc": _as_qc(point.design.setup.given_code)} if "shifts" in point.design else {}
    if not modes:
        return {f"{point.name}.yaml": yaml_text(designs[0], folder)} | matrix
    place = shown_mode(point) - 1
    keys = {}
    # A key that follows the mode, as the gain does, must follow an override too: by its default, or by being tuned.
    for name, value in designs[place].items():
        if name in (*modes[place].texts, *CODE_KEYS) or all(each.get(name) == value for each in designs):
            keys[name] = value
        elif name not in modes[place].varied and applying(designs[place])[name].ladder:
            keys |= {} if all(_is_default(each, name) for each in designs) else {name: TUNE}
    by_mode = {f"{point.name}-mode-{i}.yaml": yaml_text(each, folder) for i, each in enumerate(designs, start=1)}
    return {f"{point.name}.yaml": yaml_text(keys, folder)} | by_mode | matrix


def _is_default(design: Design, name: str) -> bool:
    return name not in design or design[name] == applying(design)[name].default_for(design)


def _as_qc(code: Code) -> str:
    """The format can puncture only whole base columns."""
    z = code.z or 1
    is_whole = len({bit // z for bit in code.punctured}) * z == len(code.punctured)
    return base.write(code if is_whole else replace(code, punctured=()))


def _in_folder(design: Design, folder: Path) -> Design:
    keys = with_its_files(design, design, folder)
    return design if keys == dict(design) else Design(**keys)


def with_its_files(design: Design, keys: Keys, folder: Path) -> dict[str, Any]:
    """Some keys of the design, naming copies of its files in the folder. So the folder can be moved or handed on."""
    written = _with_its_matrix(design, keys, folder) if isinstance(design["code"], Code | Matrix) else keys
    return {name: _copied(value, folder.absolute()) for name, value in written.items()}


def _copied(value: Any, folder: Path) -> Any:
    """A copy is never replaced or removed, since a design file that the user has kept may name it."""
    if isinstance(value, Served):
        return Served.of(_copied(each, folder) for each in value.entries)
    if not isinstance(value, Path):
        return value
    if value.resolve().is_relative_to(folder.resolve()):
        return folder / value.resolve().relative_to(folder.resolve())
    content = value.read_bytes()
    places = (folder / "inputs" / f"{checksum(content)[:8]}{number or ''}" / value.name for number in itertools.count())
    copy = next(each for each in places if not each.exists() or each.read_bytes() == content)
    if not copy.exists():
        files.write(copy, content)
    return copy


def _with_its_matrix(design: Design, keys: Keys, folder: Path) -> dict[str, Any]:
    """One that was given in Python is written out."""
    code = design.setup.given_code
    name = f"matrix-{code.fingerprint[:8]}.alist"
    if not (folder / name).exists():  # It is named after its content.
        files.write(folder / name, alist.write(code))
    others = {key: value for key, value in keys.items() if key not in CODE_KEYS or key == "errors_on"}
    bits = {key: [bit + 1 for bit in getattr(code, key)] for key in ("punctured", "shortened") if getattr(code, key)}
    return others | {"code": folder / name, "z": code.z or 1, "transpose": False} | bits
