"""Flooding min-sum decoders: the fully parallel one, and the flexible shift-LDPC decoder of Zhang et al. (2009)."""

import math
from dataclasses import dataclass

from codes.channels.channel import Channel
from codes.decoders.soft import switching as activity
from codes.decoders.soft.decoder import SoftDecoder
from codes.errors import InputError
from codes.matrix import Code
from costmodels.architectures.common import Datapath, by_degree, control, size_of, stop_test
from costmodels.circuit import FLIP_FLOP, REGISTER_DELAY, WIRE
from costmodels.components import check_nodes, memories, permutations, variable_nodes
from costmodels.components.arithmetic import LOADABLE_BIT
from costmodels.hardware import Hardware, Timing
from costmodels.parts import Part

STAGES_PER_CLOCK = 5  # of a Benes network
VNU_CUTS = 2


@dataclass(frozen=True)
class ParallelMinSum:
    """A unit for every bit and every check, and one iteration a clock."""

    def build(self, code: Code, decoder: SoftDecoder, channel: Channel) -> Hardware:
        path, switching = Datapath.of(decoder), activity.measure(code, decoder, channel)
        # Each unit stays on its own edges, so it toggles only as their values settle.
        rate = switching.messages
        vnus = by_degree(code.column_degrees.tolist(), lambda dv: variable_nodes.flooding_vnu(dv, path.q_app))
        vnus = (code.edges * path.deframer() >> vnus).toggling(rate)
        framers = (code.edges * path.framer()).toggling(rate)
        checks = by_degree(code.row_degrees.tolist(), lambda dc: path.check_unit(dc, compressed=False)).toggling(rate)
        stored = code.n * path.q + code.edges * path.width if decoder.extrinsic else code.n * path.q_app
        parts = [
            Part("registers", (stored * LOADABLE_BIT).toggling(rate)),
            Part("variable node units", vnus),
            Part("saturation and framing", framers),
            Part("check node units", checks),
            Part("wiring", (2 * code.edges * path.width * math.sqrt(code.n) * WIRE).toggling(rate)),
            *stop_test(code, decoder),
            *control(code, decoder.max_iterations, stored, path.q),
        ]
        depth = REGISTER_DELAY + (vnus >> framers >> checks >> LOADABLE_BIT).depth
        return Hardware("parallel min-sum", tuple(parts), depth, size_of(code) | path.size, Timing(1, extra=1))


@dataclass(frozen=True)
class Shift:
    """One block column a clock, with every check at work. Benes networks make it serve any code of its size."""

    memory: str
    permutation: str

    def check(self, code: Code, decoder: SoftDecoder) -> None:
        if code.shift_block is None:
            raise InputError(
                f"architecture=shift needs a shift-LDPC code, such as shift-8192, and {code.name} is not one"
            )
        if not decoder.extrinsic:
            raise InputError("architecture=shift stores check messages, so it does not suit ms-ic-app")
        if self.permutation == "barrel":
            raise InputError("a shift code's blocks are no rotations: give permutation=benes, or mux for fixed wires")

    def build(self, code: Code, decoder: SoftDecoder, channel: Channel) -> Hardware:
        assert code.shift_block is not None
        path, rate = Datapath.of(decoder), activity.measure(code, decoder, channel).datapath
        ports, dv, dc = code.shift_block, code.m // code.shift_block, code.n // code.shift_block
        vnu = dv * (path.correction() >> path.deframer()) >> variable_nodes.flooding_vnu(dv, path.q_app)
        vnu >>= dv * path.framer()
        vnus = (ports * (vnu + VNU_CUTS * dv * path.q_app * FLIP_FLOP)).toggling(rate)
        checks = (code.m * check_nodes.serial_check(dc, path.width, path.single_min)).toggling(rate)
        parts = [
            Part(f"channel memory ({self.memory})", memories.MEMORIES[self.memory](dc, ports * (path.q + 1), 0.1)),
            Part("variable node units", vnus),
            Part("serial check units", checks),
        ]
        depth, cuts = max(vnu.depth / (VNU_CUTS + 1), checks.depth), 0
        if self.permutation == "benes":
            cuts = math.ceil(permutations.benes_stages(ports) / STAGES_PER_CLOCK) - 1
            network = permutations.benes_network(ports, path.width, cuts).toggling(rate)
            # The networks to the checks and back are each other's inverse, so they share their control bits.
            parts.append(Part("benes permutations", dv * (2 * network + permutations.benes_control(ports))))
            depth = max(depth, network.depth)
        parts += [
            *stop_test(code, decoder, code.m),
            *control(code, decoder.max_iterations * dc, code.m, path.q * (self.memory != "ram")),
        ]
        size = size_of(code) | path.size
        return Hardware("shift", tuple(parts), REGISTER_DELAY + depth, size, Timing(dc + VNU_CUTS + cuts))
