"""The structure and timing of the decoder for shift-LDPC codes."""

import functools
from collections.abc import Iterator
from dataclasses import dataclass

from codes.decoders.soft import switching
from codes.matrix import Code
from codes.structure.shift_form import ShiftForm, shift_form
from costmodels.architectures.architecture import Architecture, Wired, Workload
from costmodels.architectures.common import control
from costmodels.architectures.shift.shape import Shape
from costmodels.architectures.shift.units import Units
from costmodels.blocks import Block
from costmodels.circuit import CONE, FLIP_FLOP, GATE, XOR, tree
from costmodels.components.arithmetic import thermometer
from costmodels.components.memories import MEMORIES, Delay
from costmodels.netlist import Stock
from costmodels.parts import Part
from costmodels.structure import Structure
from costmodels.timing import Timing

_DECISION_TOGGLES = 0.05


@dataclass(frozen=True)
class Shift(Architecture):
    shape: Shape

    unstated_toggle_rate = 0.0

    @property
    def input_bits(self) -> int:
        return self.shape.datapath.q_channel

    @property
    def word_lanes(self) -> int:
        return self.shape.lanes

    @functools.cached_property
    def _units(self) -> Units:
        return Units(self.shape)

    def timing(self, code: Code) -> Timing:
        """The pass that loads a frame also takes its values to the checks. The paper counts only those that follow."""
        columns, set_up = _form(code).dc, self.shape.network_stages
        one_pass, delivery = columns + self.shape.loop, 1 + columns
        loading = set_up + one_pass + 1 + delivery  # with a clock to stop in
        return Timing(one_pass, loading=loading, intake=set_up + columns, delivery=delivery)

    def structure(self, workload: Workload) -> Structure:
        shape, units, datapath = self.shape, self._units, self.shape.datapath
        rate = switching.measure(workload.running, datapath.decoder, workload.channel).datapath
        n, edges, in_ram = shape.lanes * shape.columns, shape.lanes * shape.rows, shape.memory == "ram"
        added, added_path = datapath.added(
            workload.codes.largest.code, edges, shape.columns, MEMORIES[shape.memory], rate
        )
        parts = (
            *self._datapath(_form(workload.running), rate),
            *added,
            *control(self._control(), edges, 0 if in_ram else n * datapath.q_channel),
        )
        size = {"n": n, "dv": shape.rows, "dc": shape.columns} | datapath.size
        path, loading = units.critical_path(added_path), tuple(self._tables(workload.running))
        wires = edges * (datapath.width + datapath.message_width)
        return Structure(
            "shift",
            parts,
            path,
            size,
            in_ram,
            notes=datapath.notes,
            loading=loading,
            connections=wires,
            crossings=1,  # The ways to the checks and back have registers between them.
        )

    def _datapath(self, form: ShiftForm, rate: float) -> Iterator[Part]:
        """Units that the code leaves idle are gated, and no messages move while the loop drains."""
        shape, units = self.shape, self._units
        lanes, rows, busy = form.z / shape.lanes, form.dv / shape.rows, form.dc / (form.dc + shape.loop)
        yield Part(f"channel memory ({shape.memory})", units.channel + units.decisions)
        yield Part("variable node units", (shape.lanes * units.bit_unit).toggling(rate * rows * busy).active(lanes))
        ring = shape.lanes * (units.check + units.correcting + GATE) + units.wrap(2 * units.check.record_bits)
        row = ring.toggling(rate).active(lanes) + units.signs(rate * lanes)
        yield Part("serial check units", (shape.rows * row).active(rows * busy))
        if shape.is_programmable:
            moving = rate * rows * busy * form.z / shape.ports
            yield Part("benes permutations", shape.rows * (units.to_bits(moving) + units.to_checks(moving)))
        if shape.tests:
            parities = shape.lanes * (XOR + 2 * GATE + CONE + FLIP_FLOP) + units.wrap(1)
            test = shape.rows * parities + tree(GATE, shape.rows * shape.lanes)
            yield Part("stop test", test.toggling(_DECISION_TOGGLES * lanes * rows).active(busy))

    def _control(self) -> Block:
        shape = self.shape
        if not shape.is_programmable:
            return self._units.sequencer
        size = Delay(shape.size_bits) + thermometer(shape.lanes) + thermometer(shape.rows)
        return self._units.sequencer + size.active(0)

    def _tables(self, running: Code) -> Iterator[Part]:
        """They stand outside the programmable decoder, and drive its configuration port."""
        if self.shape.is_programmable:
            units, frame = self._units, self.timing(running).loaded()
            reading = self.shape.network_stages / frame.decoding(self.shape.datapath.decoder.max_iterations)
            yield Part("schedule tables", (units.settings_table + units.size_table).active(reading))
            yield Part("sequencing and loading", units.loader)

    def wire(self, stock: Stock, code: Code) -> Wired:
        from costmodels.architectures.shift import wiring

        self.shape.datapath.check_has_verilog()
        return Wired(wiring.modules(stock, self._units), tests_checks=self.shape.tests)


def _form(code: Code) -> ShiftForm:
    form = shift_form(code)
    assert form is not None
    return form
