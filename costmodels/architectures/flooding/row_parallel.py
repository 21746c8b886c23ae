"""The row-parallel flooding decoder (Zhang et al. 2010; Park et al. 2014): all bits, and a layer of checks a clock."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from codes.decoders.soft import switching
from codes.matrix import Code
from costmodels.architectures.architecture import Wired, Workload
from costmodels.architectures.common import control, size_of
from costmodels.architectures.cuts import Piece, best_cuts, critical_path
from costmodels.architectures.flooding import row_units
from costmodels.architectures.flooding.nodes import bit_nodes, check_has_verilog
from costmodels.architectures.flooding.pipeline import Working, merged, parts, pieces, verdict
from costmodels.architectures.flooding.row_shape import RowShape
from costmodels.architectures.flooding.rows import rows_of
from costmodels.architectures.in_flight import Slotted
from costmodels.architectures.min_sum import MinSumArchitecture
from costmodels.blocks import Block
from costmodels.circuit import GATE, RANDOM_DATA, REGISTER_DELAY, WIRE
from costmodels.components.arithmetic import LOADABLE_BIT, decoder
from costmodels.components.memories import Delay, Register
from costmodels.components.step_memories import STEP_MEMORIES
from costmodels.netlist import Stock
from costmodels.parts import Part
from costmodels.structure import Structure
from costmodels.timing import Timing

USUAL_STAGES = 4


@dataclass(frozen=True)
class RowParallel(MinSumArchitecture, Slotted):
    rows_per_layer: int
    memory: str
    frames: int
    pipeline_stages: int = USUAL_STAGES

    @property
    def slots(self) -> int:
        return self.frames

    @property
    def stages(self) -> int:
        return self.pipeline_stages

    def with_stages(self, stages: int) -> "RowParallel":
        return replace(self, pipeline_stages=stages)

    def depths(self, workload: Workload) -> range:
        return range(1, len(self._path(workload.running)) + 1)

    def critical_path(self, workload: Workload, stages: int) -> Block:
        return self._critical(workload.running, best_cuts(self._path(workload.running), stages))

    def shape(self, code: Code) -> RowShape:
        rows, cuts = rows_of(code, self.rows_per_layer), best_cuts(self._path(code), self.stages)
        return RowShape(self.datapath, rows, self.frames, STEP_MEMORIES[self.memory], cuts)

    def timing(self, code: Code) -> Timing:
        shape = self.shape(code)
        stalls = shape.period - self.frames * shape.rows.layers
        return Timing(shape.period, extra=1 if self.frames == 1 else 0, stalls=stalls, cores=self.frames)

    def _path(self, code: Code) -> list[Piece]:
        datapath, rows, memory = self.datapath, rows_of(code, self.rows_per_layer), STEP_MEMORIES[self.memory]
        path = {each.name: each for each in pieces(row_units.units(datapath, rows, self.frames, 0), row_units.ORDER)}
        deepest = memory(self.frames * int(code.column_degrees.max()), 1)
        added_path = datapath.added(code, sum(rows.unit_degrees), self.frames * rows.layers, memory, 0)[1]
        path["read"] = path["read"]._replace(logic=deepest >> path["read"].logic)
        path["frame"] = path["frame"]._replace(logic=added_path >> path["frame"].logic)
        path["accumulate"] = path["accumulate"]._replace(logic=path["accumulate"].logic >> LOADABLE_BIT)
        return list(path.values())

    def _critical(self, code: Code, cuts: frozenset[str]) -> Block:
        """The stop test is not cut either: it ends a frame, and has the next one loaded."""
        path = critical_path(self._path(code), cuts)
        if test := self.datapath.stop_test(code):
            loading = verdict(code, code.n * (self.datapath.q_channel + self.datapath.q_app))
            path += REGISTER_DELAY >> row_units.of_a_slot(self.frames, 1, 0) >> test.block >> loading
        return path

    def structure(self, workload: Workload) -> Structure:
        code, datapath = workload.only_code("architecture=row-parallel"), self.datapath
        shape, rates = self.shape(code), switching.measure(code, datapath.decoder, workload.channel)
        rows, busy = shape.rows, shape.frames * shape.rows.layers / shape.period
        units = row_units.units(datapath, rows, self.frames, rates.datapath)
        # The selectors stand near the bits, so only the check units' inputs and outputs have long wires.
        wires = sum(rows.unit_degrees) * (datapath.width + datapath.message_width)
        added = datapath.added(code, sum(rows.unit_degrees), self.frames * rows.layers, shape.memory, rates.datapath)[0]
        own = [
            *self._storage(shape, rates, switching.mean_iterations(code, datapath.decoder, workload.channel)),
            *parts(units, shape.cuts, lambda _: Working(rates.datapath, busy, busy)),
            Part("wiring", (wires * math.sqrt(code.n) * WIRE).toggling(rates.datapath).active(busy)),
            *added,
            *self._stop_test(shape),
        ]
        own += control(self._sequencer(shape), sum(part.block.flip_flops for part in own), code.n * datapath.q_channel)
        path, size = self._critical(code, shape.cuts), size_of(code) | datapath.size
        return Structure("row-parallel", merged(own), path, size, notes=datapath.notes, connections=wires)

    def _storage(self, shape: RowShape, rates: switching.SoftSwitching, iterations: float) -> Iterator[Part]:
        once_a_period = 1 / shape.period
        for bit, copies in bit_nodes(self.datapath, shape.rows.code).items():
            channel = Delay(bit.base_bits).toggling(RANDOM_DATA).active(once_a_period / iterations)
            app = Register(bit.app_bits).toggling(rates.app).active(once_a_period)
            yield Part("registers", copies * self.frames * (channel + app))
            if bit.degree > 1:
                writes = self.frames * (bit.degree - 1) * once_a_period
                yield Part("registers", copies * Delay(bit.sum_bits).toggling(rates.datapath).active(writes))
        for layers, bits in shape.rows.groups.items():
            memory = shape.message_memory(len(layers), len(bits), rates.messages)
            yield Part(f"message memory ({self.memory})", memory.active(memory.words * once_a_period))

    def _stop_test(self, shape: RowShape) -> Iterator[Part]:
        """The word is picked from the slot whose turn it is, even if it is not tested."""
        code, turns = shape.rows.code, self.frames / shape.period
        if self.frames > 1:
            yield Part("registers", code.n * row_units.of_a_slot(self.frames, 1, RANDOM_DATA).active(turns))
        if test := self.datapath.stop_test(code):
            yield Part(test.identity, test.block.toggling(RANDOM_DATA).active(turns)) if self.frames > 1 else test

    def _sequencer(self, shape: RowShape) -> Block:
        """A line for each layer and slot goes down the pipeline. Each group makes its enables and addresses of them."""
        lines = len(shape.cuts) * Register(shape.line_bits).toggling(2 / shape.period)
        decoding = sum(4 * self.frames * len(layers) for layers in shape.rows.groups) * GATE + decoder(shape.period)
        return self.frames * shape.control + shape.phases + lines + decoding.toggling(2 / shape.period)

    def wire(self, stock: Stock, code: Code) -> Wired:
        from costmodels.architectures.flooding.verilog.row_parallel import wired

        check_has_verilog(self.datapath, code)
        return wired(stock, self.shape(code), self.frame_ports(code.n, self.datapath.decoder.max_iterations))
