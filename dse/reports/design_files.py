"""The design files of a point of the front."""

from collections.abc import Sequence
from pathlib import Path

import yaml

from codes.formats import alist
from codes.matrix import Code
from dse.design.code_key import CODE_KEYS, Matrix
from dse.design.design import FORMAT, Design
from dse.design.table import applying
from dse.evaluation.results import Evaluation
from dse.storage import files
from dse.study.modes import StudyMode
from dse.study.worst import modes_of, shown_mode


def design_files(point: Evaluation, modes: Sequence[StudyMode], folder: Path) -> dict[str, str]:
    """By name. With modes there is one for each, and one for the hardware, in the mode that corrects worst."""
    designs = [with_files(mode.design, folder) for mode in modes_of(point)]
    if not modes:
        return {point.name: designs[0].to_yaml()}
    place = shown_mode(point) - 1
    # A default that follows the mode, as the gain does, is left out, so that it follows an override too.
    keys = {
        name: value
        for name, value in designs[place].to_dict().items()
        if name in (*modes[place].texts, *CODE_KEYS)
        or all(each.get(name) == designs[place][name] for each in designs)
        or value != applying(designs[place])[name].default_for(designs[place])
    }
    by_mode = {f"{point.name}-mode-{number}": each.to_yaml() for number, each in enumerate(designs, start=1)}
    return {point.name: yaml.safe_dump({"format": FORMAT} | keys, sort_keys=False, allow_unicode=True)} | by_mode


def with_files(design: Design, folder: Path) -> Design:
    """A matrix that was given in Python is written into the folder."""
    if not isinstance(design["code"], Code | Matrix):
        return design
    code = design.setup.given_code
    name = f"matrix-{code.fingerprint[:8]}.alist"
    if not (folder / name).exists():  # It is named after its content.
        files.write(folder / name, alist.write(code))
    keys = {key: value for key, value in design.to_dict().items() if key not in CODE_KEYS or key == "errors_on"}
    keys |= {"code": folder / name, "z": code.z or 1, "transpose": False}
    keys |= {name: [bit + 1 for bit in getattr(code, name)] or None for name in ("punctured", "shortened")}
    written = Design(**keys)
    written.name = design.name
    return written
