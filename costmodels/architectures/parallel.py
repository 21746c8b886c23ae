"""The fully parallel bit-flipping decoder: one unit per bit and per check, one round per clock."""

import math
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from codes.bitflip import switching as activity
from codes.bitflip.allocation import COUNTS, FLIPS, PASSES
from codes.bitflip.decoder import BitFlipDecoder
from codes.bitflip.generators import Csts, Ideal, Ivrg, Lfsr
from codes.bitflip.switching import Switching
from codes.channels import Channel
from codes.errors import InputError
from codes.matrix import Code
from costmodels.circuit import CONTROLLER, GATE, MUX, NOTHING, REGISTER_DELAY, WIRE, Circuit, fan_out
from costmodels.components import bit_flipping as units
from costmodels.components import generators
from costmodels.components.arithmetic import counter
from costmodels.hardware import Hardware, Part


@dataclass(frozen=True)
class Parallel:
    max_finder: str = "leading-zero"

    def build(self, code: Code, decoder: BitFlipDecoder, channel: Channel) -> Hardware:
        switching = activity.measure(code, decoder, channel)
        types = decoder.unit_types(code)
        flipping, counted = int(sum(types == FLIPS)), code.column_degrees[types != PASSES]
        dv, dc = int(code.column_degrees.max()), int(code.row_degrees.max())
        one_hot = self.max_finder == "leading-zero"

        checks = _total(code.row_degrees.tolist(), lambda degree: units.check_unit(degree, switching))
        energies = _total(counted.tolist(), lambda degree: units.energy_unit(degree, one_hot, switching))
        finder = units.MAX_FINDERS[self.max_finder](len(counted), dv + 1, switching)
        finder >>= units.broadcast(units.energy_lines(dv + 1, one_hot), flipping, switching)
        flips = flipping * units.flip_unit(dv, one_hot, switching)
        generator, grant_gates = _generator(code, decoder, switching)
        flips >>= grant_gates * GATE.toggling(switching.granted)
        # An edge's length grows with the side of the die. Checks go back only to the units that add them up.
        reach = math.sqrt(code.n) * WIRE
        wiring = code.edges * reach.toggling(switching.word) + int(counted.sum()) * reach.toggling(switching.checks)

        parts = [
            Part("registers", code.n * units.bit_registers(switching)),
            Part("energy units", energies),
            Part("flip units", flips),
            Part("check units", checks),
            Part(f"{self.max_finder} maximum finder", finder),
            *generator,
            Part("control", CONTROLLER + counter(decoder.max_iterations).toggling(0.25) + fan_out(2 * code.n)),
            Part("wiring", wiring),
        ]
        path = fan_out(dv) >> checks >> fan_out(dc) >> energies >> finder >> flips >> MUX
        size = {"n": code.n, "dv": dv, "dc": dc, "type-2 share": sum(types == COUNTS) / code.n}
        size["type-3 share"] = sum(types == PASSES) / code.n
        # The last cycle finds that all checks are satisfied.
        return Hardware(tuple(parts), REGISTER_DELAY + path.depth, size, cycles_per_iteration=1, extra_cycles=1)


def _total(degrees: Iterable[int], unit: Callable[[int], Circuit]) -> Circuit:
    return sum((count * unit(degree) for degree, count in Counter(degrees).items()), NOTHING)


def _generator(code: Code, decoder: BitFlipDecoder, switching: Switching) -> tuple[list[Part], int]:
    """The generator, and how many units have a gate for its grant."""
    match decoder.generator:
        case Lfsr() as lfsr:
            return [Part("LFSR generators", lfsr.units(code) * generators.lfsr_generator())], lfsr.units(code)
        case Csts(length=length):
            return [Part("CSTS generator", generators.csts_ring(length, code.n, switching.granted))], code.n
        case Ivrg(taps=taps):
            return [Part("IVRG generator", generators.ivrg(code.m, code.n, taps, switching.granted))], code.n
        case Ideal():
            raise InputError("rng=ideal is not hardware, so it has no cost: choose csts, lfsr or ivrg")
    return [], 0
