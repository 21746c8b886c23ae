"""The structure and timing of the block-serial decoder."""

import functools
from dataclasses import dataclass, replace

from codes.decoders.soft.switching import mean_iterations, measure
from codes.matrix import Code
from codes.structure.blocks import BaseMatrix, base_matrix
from codes.structure.layers import Schedule, in_order
from codes.structure.serial.cached import program_for
from codes.structure.serial.program import Program
from costmodels.architectures.architecture import Architecture, Wired, Workload
from costmodels.architectures.block_serial.parts import Activity, Parts
from costmodels.architectures.block_serial.pipeline import FEWEST_STAGES, Pipeline, path
from costmodels.architectures.block_serial.shape import Shape
from costmodels.architectures.block_serial.storage import Storage
from costmodels.architectures.block_serial.tables import Tables
from costmodels.blocks import Block
from costmodels.netlist import Stock
from costmodels.structure import Structure
from costmodels.timing import Timing

_SET_UP = 3  # clocks to look a mode up, before its first word is taken


@dataclass(frozen=True)
class BlockSerial(Architecture):
    shape: Shape
    depth: int = FEWEST_STAGES

    unstated_toggle_rate = 0.0

    @property
    def input_bits(self) -> int:
        return self.shape.datapath.q_channel

    @property
    def word_lanes(self) -> int:
        return self.shape.lanes

    @property
    def holds_known_bits(self) -> bool:
        return self.shape.holds_known_bits

    @property
    def stages(self) -> int:
        return self.depth

    def depths(self, workload: Workload) -> range:
        return range(FEWEST_STAGES, len(path(self.shape)) + 1)

    def critical_path(self, workload: Workload, stages: int) -> Block:
        return Pipeline(self.shape, stages).critical_path()

    def with_stages(self, stages: int) -> "BlockSerial":
        return replace(self, depth=stages)

    @functools.cached_property
    def _pipeline(self) -> Pipeline:
        return Pipeline(self.shape, self.depth)

    @functools.cached_property
    def _storage(self) -> Storage:
        return Storage(Tables(self._pipeline))

    def program(self, code: Code) -> Program:
        """Only this code's is searched for, so that error rates do not wait for the others'."""
        base = self.shape.patterns[_base(code).rows]
        return program_for(base.rows, self._pipeline.limits(self.shape.steps_of(base)), base.is_staircase)

    def arranged(self, code: Code) -> Code:
        """All checks of a base row read before any writes, however many steps they take."""
        z, layers = _base(code).z, tuple((layer.row,) for layer in self.program(code).layers)
        return in_order(code, code.name, Schedule(z, layers), z)

    def timing(self, code: Code) -> Timing:
        program, at, steps = self.program(code), self._pipeline.clocks, self.shape.steps_of(_base(code))
        words, passes = _base(code).columns * steps, 2 if self.shape.has_test_pass else 1
        intake, delivery = _SET_UP + words, 1 + words + at["out"]
        # The last layer is written while the first would be read again.
        ending = (program.layers[0].end + 1) * steps + at["write"]
        return Timing(
            per_iteration=passes * program.period * steps,
            extra=intake + ending + delivery,
            stalls=passes * program.stalls * steps,
            intake=intake,
            delivery=delivery,
        )

    def structure(self, workload: Workload) -> Structure:
        shape, code, program = self.shape, workload.running, self.program(workload.running)
        decoding, timing = (self.arranged(code), shape.datapath.decoder, workload.channel), self.timing(code)
        iterating = timing.iterating(mean_iterations(*decoding))
        activity = Activity(
            measure(*decoding),
            lanes=min(1.0, _base(code).z / shape.lanes),
            slots=len(program.visits) / (program.period * shape.banks) * iterating / (iterating + timing.extra),
        )
        size: dict[str, float] = {"n": shape.served.largest.n, "dv": shape.served.dv, "dc": shape.served.dc}
        size |= shape.datapath.size | {"lanes": shape.lanes * shape.banks}
        parts = tuple(Parts(self._storage, activity))
        critical = self._pipeline.critical_path()
        in_ram, wires = shape.memory == "ram", 2 * shape.lanes * shape.banks * shape.datapath.q_app
        return Structure("block-serial", parts, critical, size, in_ram, notes=shape.notes, connections=wires)

    def wire(self, stock: Stock, code: Code) -> Wired:
        from costmodels.architectures.block_serial import wiring

        return Wired(wiring.modules(stock, self._storage), tests_checks=self.shape.tests)


def _base(code: Code) -> BaseMatrix:
    base = base_matrix(code)
    assert base is not None
    return base
