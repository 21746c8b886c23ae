"""The fully parallel flooding decoder: a unit for every bit and every check, and one iteration a clock."""

from collections.abc import Iterator

from codes.decoders.soft import switching
from codes.matrix import Code
from costmodels.architectures.architecture import Wired, Workload
from costmodels.architectures.common import control, size_of
from costmodels.architectures.flooding.graph import ORDER, Graph, Role
from costmodels.architectures.flooding.nodes import check_has_verilog
from costmodels.architectures.flooding.pipeline import REGISTERS, Working, merged, parts, pieces, verdict
from costmodels.architectures.min_sum import MinSumArchitecture
from costmodels.blocks import EMPTY, Group
from costmodels.circuit import RANDOM_DATA, REGISTER_DELAY
from costmodels.components.arithmetic import LOADABLE_BIT
from costmodels.components.control import Control
from costmodels.components.memories import Delay, Register, RegisterFile
from costmodels.netlist import Stock
from costmodels.parts import Part
from costmodels.structure import Structure
from costmodels.timing import Timing


class ParallelMinSum(MinSumArchitecture):
    """Its registers hold the channel values and the checks' messages, or for ms-ic-app the a posteriori values."""

    def structure(self, workload: Workload) -> Structure:
        code, datapath, decoder = workload.only_code("architecture=parallel"), self.datapath, self.datapath.decoder
        # Each unit stays on its own edges, so it toggles only as their values settle.
        rate = switching.measure(code, decoder, workload.channel).messages
        graphs = [
            Graph(datapath, code, role) for role in ([Role.EVERY] if decoder.extrinsic else [Role.FIRST, Role.UPDATE])
        ]
        units = [each for graph in graphs for each in graph.units()]
        logic = parts(units, {"spread"} if decoder.extrinsic else (), lambda _: Working(rate, 1, 1))
        own = [Part("registers" if part.identity == REGISTERS else part.identity, part.block) for part in logic]
        own += self._frame_registers(workload, rate)
        added, added_path = datapath.added(code, code.edges, 1, RegisterFile, rate)
        stored, test = sum(part.block.flip_flops for part in own), datapath.stop_test(code)
        own += [Part("wiring", graphs[0].wiring().toggling(rate)), *added]
        if test:
            own.append(test)
        own += control(Control(decoder.max_iterations), stored, code.n * datapath.q_channel)

        path = [piece.logic for piece in pieces(units, ORDER)]
        iterating = Group((*path, added_path), in_series=True) >> (EMPTY if decoder.extrinsic else LOADABLE_BIT)
        if test:
            iterating += Group((*path[:2], test.block), in_series=True) >> verdict(code, stored)
        critical = REGISTER_DELAY >> iterating
        size, wires = size_of(code) | datapath.size, graphs[0].connections
        return Structure("parallel min-sum", merged(own), critical, size, notes=datapath.notes, connections=wires)

    def _frame_registers(self, workload: Workload, rate: float) -> Iterator[Part]:
        code, datapath = workload.running, self.datapath
        if datapath.decoder.extrinsic:
            cycles = 1 + switching.mean_iterations(code, datapath.decoder, workload.channel)
            yield Part("registers", Delay(code.n * datapath.q_channel).toggling(RANDOM_DATA).active(1 / cycles))
        else:
            yield Part("registers", code.n * Register(datapath.q_app).toggling(rate))

    def timing(self, code: Code) -> Timing:
        return Timing(1, extra=1)

    def wire(self, stock: Stock, code: Code) -> Wired:
        from costmodels.architectures.flooding.verilog.parallel import wired

        check_has_verilog(self.datapath, code)
        return wired(stock, self.datapath, code)
