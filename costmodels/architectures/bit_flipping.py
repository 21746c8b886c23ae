"""The fully parallel bit-flipping decoder: one unit per bit and per check, one round per clock."""

import math
from dataclasses import dataclass

import numpy as np

from codes.channels.channel import Channel
from codes.decoders.bitflip import switching as activity
from codes.decoders.bitflip.allocation import COUNTS, FLIPS, PASSES
from codes.decoders.bitflip.decoder import BitFlipDecoder
from codes.decoders.bitflip.generators import Csts, Ivrg, Lfsr
from codes.decoders.bitflip.switching import Switching
from codes.matrix import Code
from costmodels.architectures.common import by_degree, control, size_of
from costmodels.circuit import GATE, MUX, REGISTER_DELAY, WIRE, fan_out
from costmodels.components import bit_flipping as units
from costmodels.components import generators
from costmodels.hardware import Hardware, Timing
from costmodels.parts import Part


@dataclass(frozen=True)
class ParallelBitFlipping:
    max_finder: str = "leading-zero"

    def build(self, code: Code, decoder: BitFlipDecoder, channel: Channel) -> Hardware:
        switching = activity.measure(code, decoder, channel)
        types = decoder.unit_types(code)
        flipping, counted = int(np.sum(types == FLIPS)), code.column_degrees[types != PASSES]
        dv, dc = int(code.column_degrees.max()), int(code.row_degrees.max())
        one_hot = self.max_finder == "leading-zero"

        checks = by_degree(code.row_degrees.tolist(), lambda degree: units.check_unit(degree, switching))
        top, rounds = decoder.top_energy(dv), len(decoder.momentum)
        energies = by_degree(
            counted.tolist(),
            lambda degree: (
                units.weighted_energy_unit(degree, top, rounds, one_hot, switching)
                if decoder.is_weighted
                else units.energy_unit(degree, one_hot, switching)
            ),
        )
        finder = units.MAX_FINDERS[self.max_finder](len(counted), top, switching)
        finder >>= units.broadcast(units.energy_lines(top, one_hot), flipping, switching)
        flips = flipping * units.flip_unit(top, one_hot, switching)
        generator, grant_gates = _generator(code, decoder, switching)
        flips >>= grant_gates * GATE.toggling(switching.granted)
        # A wire's length grows with the side of the die. Checks go back only to the units that add them up, and the
        # maximum only to those that flip.
        reach = math.sqrt(code.n) * WIRE
        wiring = code.edges * reach.toggling(switching.word) + grant_gates * reach.toggling(switching.granted)
        wiring += (int(counted.sum()) + flipping) * reach.toggling(switching.checks)

        parts = [
            Part("registers", code.n * (units.bit_registers(switching) + units.momentum_registers(rounds, switching))),
            Part("energy units", energies),
            Part("flip units", flips),
            Part("check units", checks),
            Part(f"{self.max_finder} maximum finder", finder),
            *generator,
            *control(code, decoder.max_iterations, 2 * code.n, input_bits=1),
            Part("wiring", wiring),
        ]
        path = fan_out(dv) >> checks >> fan_out(dc) >> energies >> finder >> flips >> MUX
        size = {f"type-{kind} share": float(np.mean(types == kind)) for kind in (COUNTS, PASSES)}
        size |= {"momentum length": rounds, "extra energy levels": top - dv - 1}
        # The last cycle finds that all checks are satisfied.
        return Hardware("parallel", tuple(parts), REGISTER_DELAY + path.depth, size_of(code) | size, Timing(1, extra=1))


def _generator(code: Code, decoder: BitFlipDecoder, switching: Switching) -> tuple[list[Part], int]:
    """The generator, and how many units have a gate for its grant."""
    match decoder.generator:
        case Lfsr() as lfsr:
            return [Part("LFSR generators", lfsr.units(code) * generators.lfsr_generator())], lfsr.units(code)
        case Csts(length=length):
            return [Part("CSTS generator", generators.csts_ring(length, code.n, switching.granted))], code.n
        case Ivrg(taps=taps):
            return [Part("IVRG generator", generators.ivrg(code.m, code.n, taps, switching.granted))], code.n
    return [], 0
