"""What all FPGA families share: mapping with Yosys, counting its cells, and finding where the memories went."""

import json
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from codes.errors import InputError
from costmodels.backends import flow
from costmodels.backends.backend import BLOCK_RAM, DISTRIBUTED_RAM, FLIP_FLOPS, LOGIC, MappedMemory, Top

_IN_RAM = re.compile(r"^mapping memory (.+) via (\S+)$", re.M)
_DISTRIBUTED = re.compile("LUTRAM|DPR16X4")


class Resources(NamedTuple):
    luts: int = 0
    flip_flops: int = 0
    brams: float = 0


class Netlist(NamedTuple):
    cells: dict[str, int]  # by kind
    memories: list[MappedMemory]


def script(top: Top, command: str, memory_step: str) -> str:
    """A family's synthesis command, with a pause before the step that maps memories, to list them.

    Multipliers are made of LUTs, since no figure counts DSP blocks.
    """
    return f"""
        {flow.reading(top.module)}
        {command} -nodsp -top {top.module} -run :{memory_step}
        json -compat-int -o memories.json t:$mem_v2
        {command} -nodsp -top {top.module} -run {memory_step}:
        tee -o stat.json stat -json"""


def synthesise(folder: Path) -> Netlist:
    """Runs a `script`."""
    cells = flow.synthesise(folder)["num_cells_by_type"]
    cells.pop(flow.SCOPE_CELL, None)
    return Netlist(cells, sorted(_memories(folder), key=lambda memory: memory.name))


def count(cells: Mapping[str, int], resources_of: Mapping[str, Resources]) -> dict[str, float]:
    if unknown := sorted(cells.keys() - resources_of.keys()):
        raise InputError(f"Yosys used {', '.join(unknown)}, which cannot be counted in LUTs, flip-flops or block RAMs")
    return {
        figure: sum(copies * getattr(resources_of[kind], figure) for kind, copies in cells.items())
        for figure in Resources._fields
    }


def _memories(folder: Path) -> Iterator[MappedMemory]:
    primitives = dict(_IN_RAM.findall((folder / flow.YOSYS_LOG).read_text("utf-8", "replace")))
    for module, content in json.loads((folder / "memories.json").read_text("utf-8"))["modules"].items():
        for cell in content["cells"].values():
            parameters = cell["parameters"]
            name = parameters["MEMID"].removeprefix("\\")
            if primitive := primitives.pop(f"{module}.{name}", None):
                held_in = DISTRIBUTED_RAM if _DISTRIBUTED.search(primitive) else BLOCK_RAM
            else:
                held_in = FLIP_FLOPS if parameters["WR_PORTS"] else LOGIC
            yield MappedMemory(_readable(name), parameters["SIZE"], parameters["WIDTH"], held_in)
    assert not primitives, f"Yosys mapped memories that it did not list: {primitives}"


def _readable(name: str) -> str:
    """A case statement that Yosys takes for a ROM has a made-up name, after the path of its instance."""
    path = name.removeprefix("$flatten").replace("\\", "")
    return re.sub(r"\$auto\$proc_rom.*", "case", path)
