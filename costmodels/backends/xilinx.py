"""Xilinx FPGAs: Yosys counts LUTs, flip-flops and block RAMs before placement. No open tool times them."""

from codes.errors import InputError, shown
from costmodels.backends import flow, fpga
from costmodels.backends.backend import Backend, Measured, Top
from costmodels.backends.fpga import Resources
from costmodels.technologies.technology import Technology

_MODELS = {"xc7": "zynq7000", "xc6v": "virtex6", "xcup": "ultrascale-plus"}  # by family
_CELLS = {
    Resources(): "CARRY4 CARRY8 MUXF7 MUXF8 MUXF9 GND VCC",
    Resources(luts=1): "LUT1 LUT2 LUT3 LUT4 LUT5 LUT6 INV SRL16E SRLC32E RAM32X1S RAM64X1S",
    Resources(luts=2): "RAM32X1D RAM64X1D RAM128X1S",
    Resources(luts=4): "RAM32M RAM64M RAM128X1D RAM256X1S",
    Resources(luts=8): "RAM32M16 RAM64M8 RAM256X1D RAM512X1S RAM32X16DR8 RAM64X8SW",
    Resources(flip_flops=1): "FDRE FDSE FDCE FDPE FDRE_1 FDSE_1 FDCE_1 FDPE_1",
    Resources(brams=0.5): "RAMB18E1 RAMB18E2",
    Resources(brams=1): "RAMB36E1 RAMB36E2",
}
RESOURCES = {kind: resources for resources, kinds in _CELLS.items() for kind in kinds.split()}


class Xilinx(Backend):
    name, usage, has_ram = "xilinx", "--xilinx FAMILY", True

    def __init__(self, target: str) -> None:
        if not isinstance(target, str) or target not in _MODELS:
            raise InputError(f"--xilinx must be {' or '.join(_MODELS)}, not {shown(target)}")
        self._family = target

    def tools(self) -> dict[str, str]:
        return flow.yosys_version()

    def nearest_technology(self) -> str:
        return _MODELS[self._family]

    def caveats(self, model: Technology) -> list[str]:
        return [
            "Yosys packs logic differently from the vendor's tools, so expect its counts to differ from theirs, and"
            " from a model that is fitted to them. The clock is not measured, since no open tool times a Xilinx FPGA"
        ]

    def measure(self, verilog: str, top: Top) -> Measured:
        command = f"synth_xilinx -family {self._family} -flatten -noiopad -noclkbuf -nowidelut"
        files = {"design.v": verilog, "flow.ys": fpga.script(top, command, "map_memory")}
        netlist = flow.measured_once(files, [self.tools()], fpga.Netlist, fpga.synthesise)
        return Measured(fpga.count(netlist.cells, RESOURCES), netlist.memories)
