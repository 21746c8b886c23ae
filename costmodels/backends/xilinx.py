"""Xilinx FPGAs: Yosys counts LUTs and flip-flops before placement. No open tool times them."""

from pathlib import Path

from codes.errors import InputError, shown
from costmodels.backends import flow
from costmodels.backends.backend import Backend
from costmodels.technologies.technology import Technology

_MODELS = {"xc7": "zynq7000", "xc6v": "virtex6"}  # by family
# The LUTs that a Xilinx cell takes, by the start of its name.
_LUTS = (
    ("LUT", 1), ("INV", 1), ("SRL", 1), ("RAM32M", 4), ("RAM64M", 4),
    ("RAM32X1S", 1), ("RAM32X1D", 2), ("RAM64X1S", 1), ("RAM64X1D", 2),
)  # fmt: skip


class Xilinx(Backend):
    name, usage, fabric = "xilinx", "--xilinx FAMILY", "fpga"

    def __init__(self, target: str) -> None:
        if target not in _MODELS:
            raise InputError(f"--xilinx must be {' or '.join(_MODELS)}, not {shown(target)}")
        self._family = target

    def tools(self) -> dict[str, str]:
        return flow.yosys_version()

    def nearest_technology(self) -> str:
        return _MODELS[self._family]

    def caveats(self, model: Technology) -> list[str]:
        return ["the model is fitted to the vendor's tools, which pack otherwise; no open tool times an FPGA"]

    def measure(self, verilog: str, top: str) -> dict[str, float]:
        script = f"""
        {flow.reading(top)}
        synth_xilinx -family {self._family} -flatten -noiopad -noclkbuf -nowidelut -top {top}
        tee -o stat.json stat -json"""
        files = {"design.v": verilog, "flow.ys": script}
        return flow.measured_once(files, [self.tools()], ["luts", "flip_flops"], _counted)


def _counted(folder: Path) -> dict[str, float]:
    counts = flow.synthesise(folder)["num_cells_by_type"]
    return {
        "luts": sum(count * size for kind, count in counts.items() for start, size in _LUTS if kind.startswith(start)),
        "flip_flops": sum(count for kind, count in counts.items() if kind.startswith("FD")),
    }
