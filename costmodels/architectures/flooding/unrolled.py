"""The unrolled flooding decoder (Balatsoukas-Stimming et al. 2015): units for every iteration, and a frame a clock."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from codes.errors import InputError
from codes.matrix import Code
from costmodels.architectures.architecture import Wired, Workload
from costmodels.architectures.common import control, size_of
from costmodels.architectures.cuts import Piece, best_cuts, critical_path
from costmodels.architectures.flooding import activity
from costmodels.architectures.flooding.graph import ORDER, Graph, Role
from costmodels.architectures.flooding.nodes import check_has_verilog
from costmodels.architectures.flooding.pipeline import merged, pieces, verdict
from costmodels.architectures.flooding.sections import Section, Shares
from costmodels.architectures.in_flight import FrameEachClock
from costmodels.architectures.min_sum import MinSumArchitecture
from costmodels.blocks import EMPTY, Block
from costmodels.components.memories import RegisterFile
from costmodels.netlist import Stock
from costmodels.parts import Part
from costmodels.structure import Structure
from costmodels.timing import Timing

USUAL_STAGES = 2


@dataclass(frozen=True)
class Unrolled(MinSumArchitecture, FrameEachClock):
    stages_per_iteration: int = USUAL_STAGES

    def __post_init__(self) -> None:
        if (limit := self.datapath.decoder.max_iterations) > activity.MOST_ITERATIONS:
            raise InputError(
                f"architecture=unrolled has units for each iteration, so max_iterations={limit} must be at most"
                f" {activity.MOST_ITERATIONS}"
            )

    @property
    def stages(self) -> int:
        return self.stages_per_iteration

    def with_stages(self, stages: int) -> "Unrolled":
        return replace(self, stages_per_iteration=stages)

    def depths(self, workload: Workload) -> range:
        return range(1, len(self._path(workload.running)) + 1)

    def critical_path(self, workload: Workload, stages: int) -> Block:
        path = self._path(workload.running)
        return critical_path(path, best_cuts(path, stages))

    def _path(self, code: Code) -> list[Piece]:
        """Of a later iteration."""
        datapath, units = self.datapath, Graph(self.datapath, code, Role.LATER).units()
        path = {each.name: each for each in pieces(units, ORDER)}
        if test := datapath.stop_test(code):
            deciding = test.block >> verdict(code, code.edges * datapath.message_width)
            path["compare"] = path["compare"]._replace(logic=path["compare"].logic + deciding)
        added_path = datapath.added(code, code.edges, self.stages, RegisterFile, 0)[1]
        path["frame"] = path["frame"]._replace(logic=added_path >> path["frame"].logic)
        return list(path.values())

    def sections(self, code: Code) -> list[Section]:
        """In the order in which a frame meets them."""
        cuts = best_cuts(self._path(code), self.stages)
        first, later, last = (
            Section(Graph(self.datapath, code, role), cuts) for role in (Role.FIRST, Role.LATER, Role.DECIDE)
        )
        return [first, *[later] * (self.datapath.decoder.max_iterations - 1), last]

    def structure(self, workload: Workload) -> Structure:
        code, datapath = workload.only_code("architecture=unrolled"), self.datapath
        sections, parts = self.sections(code), list[Part]()
        for section, shares in zip(sections, self._shares(workload), strict=True):
            parts += section.parts(shares)
            if section.graph.role is Role.LATER:
                added = datapath.added(code, code.edges, self.stages, RegisterFile, shares.toggle_rate)[0]
                parts += [Part(part.identity, part.block.active(shares.arriving)) for part in added]
        parts += control(EMPTY, sum(part.block.flip_flops for part in parts), code.n * datapath.q_channel)
        path, size = critical_path(self._path(code), sections[0].iteration_cuts), size_of(code) | datapath.size
        wires = sum(section.graph.connections for section in sections if section.graph.role.sends)
        return Structure("unrolled", merged(parts), path, size, notes=datapath.notes, connections=wires)

    def _shares(self, workload: Workload) -> Iterator[Shares]:
        """A frame that takes i iterations is found decoded in the next section."""
        measured = activity.iterations(workload.running, self.datapath, workload.channel)
        arriving = 1.0
        for number in range(self.datapath.decoder.max_iterations + 1):
            going_on = measured[number].share if number < len(measured) else 0.0
            yield Shares(arriving, going_on, measured[min(number, len(measured) - 1)].between_frames)
            arriving = going_on

    def timing(self, code: Code) -> Timing:
        """A frame goes all the way, however soon it is decoded."""
        return Timing(per_iteration=0, extra=sum(len(section.cuts) for section in self.sections(code)), interval=1)

    def wire(self, stock: Stock, code: Code) -> Wired:
        from costmodels.architectures.flooding.verilog.unrolled import wired

        check_has_verilog(self.datapath, code)
        return wired(stock, self.sections(code), self.frame_ports(code.n, self.datapath.decoder.max_iterations))
