"""The structure and timing of the layered decoders."""

import functools
import itertools
from collections.abc import Iterator
from dataclasses import dataclass, replace

from codes.decoders.decoder import Decoder
from codes.decoders.soft.decoder import SoftDecoder
from codes.decoders.soft.switching import mean_iterations, measure
from codes.matrix import Code
from codes.modes import CodeSet
from codes.structure.layers import Schedule, in_order
from costmodels.architectures.architecture import Wired, Workload
from costmodels.architectures.common import control, size_of
from costmodels.architectures.framers import check_framed_by_columns
from costmodels.architectures.layered import refusals, sequencing
from costmodels.architectures.layered.core import Core, StopTest
from costmodels.architectures.layered.layout import layout_of
from costmodels.architectures.layered.pipeline import Cuts, Path, Piece, flip_flops
from costmodels.architectures.layered.plan import Grain, notes_on, plan_of
from costmodels.architectures.layered.units import Units
from costmodels.architectures.min_sum import MinSumArchitecture
from costmodels.blocks import EMPTY, Block
from costmodels.circuit import FLIP_FLOP, RANDOM_DATA
from costmodels.components.memories import MEMORIES
from costmodels.netlist import Stock
from costmodels.parts import Part
from costmodels.structure import Structure
from costmodels.timing import Timing

_SIGN_RATE = 0.25  # of the logic that turns signs back: its inputs are random at each write, and its outputs steady


@dataclass(frozen=True)
class Layered(MinSumArchitecture):
    style: str
    codes: CodeSet
    grain: Grain
    memory: str
    compressed: bool
    permutation: str
    meets_known_bits: bool
    input_shifter: bool = False
    depth: int | None = None  # of its pipeline, if that is not the style's own

    def __post_init__(self) -> None:
        refusals.check_suits(self.codes, self.style, self.grain, self.permutation)
        if self.datapath.decoder.layer_ends:
            refusals.check_stops_after_layers(self.core)
        if self.datapath.rule.framing_by_degree:
            for plan in self.core.layout.distinct:
                check_framed_by_columns(self.datapath.rule, plan.base)

    @property
    def stages(self) -> int:
        return self.depth or self._usual_stages

    @property
    def word_lanes(self) -> int | None:
        return self.core.layout.z if self.core.moves_words else None

    @property
    def holds_known_bits(self) -> bool:
        return self.core.holds_known_bits

    @functools.cached_property
    def core(self) -> Core:
        layout, is_full = layout_of(self.codes, self.grain, self.permutation != "mux"), self.style == "full-layers"
        choices = self.memory, self.compressed, self.permutation, self.meets_known_bits, self.input_shifter
        return Core(self.datapath, layout, is_full, self.stages, *choices)

    @functools.cached_property
    def cuts(self) -> Cuts:
        """Those between its stages."""
        if self.style == "pipelined" and self.stages == 2:
            return frozenset({Piece.SUBTRACT})
        return self._path.best_cuts(self.stages, Units(self.core).carried)

    def depths(self, workload: Workload) -> range:
        return range(1, len(self._path.possible_cuts) + 2)

    def critical_path(self, workload: Workload, stages: int) -> Block:
        deeper = self.with_stages(stages)
        return deeper._path.critical(deeper.cuts)

    def with_stages(self, stages: int) -> "Layered":
        return replace(self, depth=stages)

    def arranged(self, code: Code) -> Code:
        plan = plan_of(code, self.grain)
        return in_order(code, code.name, Schedule(plan.base.z, plan.timetable(self.stages).layers), plan.lanes)

    def simulated(self, decoder: Decoder, code: Code) -> Decoder:
        if not self.core.stops_after_layers:
            return decoder
        assert isinstance(decoder, SoftDecoder)
        plan = plan_of(code, self.grain)
        checks = (len(layer) * plan.base.z for layer in plan.timetable(self.stages).layers)
        return replace(decoder, layer_ends=tuple(itertools.accumulate(checks)))

    def timing(self, code: Code) -> Timing:
        core, plan = self.core, plan_of(code, self.grain)
        ends = tuple(itertools.accumulate(plan.cycles(self.stages)))
        per_iteration = ends[-1]
        timing = Timing(per_iteration, 0, per_iteration - plan.all_steps)
        if core.stops_after_layers:
            timing = timing._replace(layer_ends=ends)
        if core.does_a_layer_at_once:  # Its stalls are the clocks in which a layer goes through the pipeline.
            return timing
        # The verdict comes a clock after an iteration's last write, and that of the trailing test an iteration later.
        verdict = {StopTest.RUNNING: 1, StopTest.TRAILING: per_iteration + 1}.get(core.stop_test, 0)
        timing = timing._replace(extra=self.stages - 1 + verdict)
        if not core.moves_words:
            return timing
        words = plan.base.columns * plan.steps
        intake, delivery = 1 + words, 1 + words + sequencing.UNLOADING_STAGES
        starting_and_ending = len(core.cuts_ahead) + (0 if verdict else 1)
        return timing._replace(loading=intake + starting_and_ending + delivery, intake=intake, delivery=delivery)

    def structure(self, workload: Workload) -> Structure:
        core, layout, datapath, code = self.core, self.core.layout, self.datapath, workload.running
        timing = self.timing(code)
        working = 1 - timing.stalls / timing.per_iteration
        parts = [Part(part.identity, part.block.active(working)) for part in self._datapath_parts(workload)]
        if core.stop_test is StopTest.AT_ONCE and (test := datapath.stop_test(code)):
            parts.append(Part(test.identity, test.block + Units(core).deciding.toggling(_SIGN_RATE)))
        if core.input_shifter:
            parts.append(Part("input shifter and its inverse", sequencing.port_shifters(core)))
        if layout.is_flexible:
            parts.append(Part("schedule tables", sequencing.schedule_tables(core)))

        codes = self.codes
        size = {"n": codes.largest.n, "dv": codes.dv, "dc": codes.dc} if len(codes) > 1 else size_of(code)
        steering = sequencing.steering(core).toggling(sequencing.COUNTER_RATE)
        frame_bits = codes.largest.n * datapath.q_channel if core.in_registers else 0
        parts += control(sequencing.counters(core) + steering, layout.edges * datapath.q_app, frame_bits)
        loading = Part("sequencing and loading", sequencing.loading(core, self.cuts | core.cuts_ahead))
        return Structure(
            # What a technology has seen of one depth says little of another.
            self.style if self.stages == self._usual_stages else f"{self.stages}-stage {self.style}",
            tuple(parts),
            self._path.critical(self.cuts),
            size | datapath.size | {"lanes": layout.edges},
            not core.in_registers,
            notes=(*datapath.notes, *notes_on(code, self.grain)),
            loading=(loading,) if core.moves_words else (),
            connections=2 * layout.edges * datapath.q_app,
            decoding_share=timing.decoding_share(
                mean_iterations(self.arranged(code), datapath.decoder, workload.channel)
            ),
        )

    def wire(self, stock: Stock, code: Code) -> Wired:
        refusals.check_has_verilog(self.core, code)
        from costmodels.architectures.layered.verilog.cores import wired

        return wired(stock, self.core, self.cuts | self.core.cuts_ahead)

    @property
    def _usual_stages(self) -> int:
        return 2 if self.style == "pipelined" else 1

    @functools.cached_property
    def _path(self) -> Path:
        return Units(self.core).path(self._added(RANDOM_DATA)[1])

    def _added(self, rate: float) -> tuple[list[Part], Block]:
        if self.datapath.additions is None:
            return [], EMPTY
        code, layout = self.arranged(self.codes.largest.code), self.core.layout
        return self.datapath.added(code, layout.edges, layout.all_steps, MEMORIES[self.memory], rate)

    def _datapath_parts(self, workload: Workload) -> Iterator[Part]:
        core, layout, units, code = self.core, self.core.layout, Units(self.core), workload.running
        plan = plan_of(code, self.grain)
        switching = measure(self.arranged(code), self.datapath.decoder, workload.channel)
        # Rows of a lower degree and codes of a smaller z leave lanes idle. Only the banks in the layer are written.
        edges, in_use = code.edges / plan.all_steps, plan.lanes / layout.lanes
        busy = switching.datapath * edges / layout.edges
        banks = units.banks(switching.app * in_use, switching.datapath).active(edges / (plan.lanes * layout.banks))
        reading, writing = units.word_selectors
        permutations = units.aiming + units.turning + reading + writing + units.settings

        yield Part(f"a posteriori memory ({'registers' if core.in_registers else self.memory})", banks)
        yield Part(f"{self.permutation} permutations", permutations.toggling(busy))
        yield Part("saturation and framing", units.framing.toggling(busy))
        yield Part("check node units", (units.comparing + units.correcting).toggling(busy))
        yield Part("a posteriori units", units.adding.toggling(busy))
        if layout.merging_groups:
            yield Part("merging of shared bits", units.merging.toggling(busy))
        if core.stored_bits:
            yield Part(f"message memory ({self.memory})", units.messages(switching.messages * in_use))
            yield Part("variable node units", (units.unpacking + units.subtracting).toggling(busy))
        if self.datapath.decoder.clip_messages:
            yield Part("message clipping", units.clipping.toggling(busy))
        if self.cuts:
            registers = flip_flops(units.carried, self.cuts) * FLIP_FLOP
            yield Part("pipeline registers", registers.toggling(busy / in_use).active(in_use))
        if core.holds_known_bits:
            yield Part("known bits", units.known_bits.toggling(busy))
        if core.tests_on_the_way:
            yield Part("stop test", units.stop_test_on_the_way.toggling(RANDOM_DATA * edges / layout.edges))
        yield from self._added(busy)[0]
