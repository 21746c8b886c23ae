"""From settled keys to the descriptions that are simulated and priced."""

from dataclasses import dataclass

from codes.bitflip import allocation, generators
from codes.bitflip.decoder import BitFlipDecoder
from codes.channels import BSC, Channel
from codes.errors import InputError
from codes.matrix import Code
from costmodels.architectures.parallel import Parallel
from costmodels.hardware import Hardware
from dse.design.code_key import code_of
from dse.design.keys import Keys

ASSUMED_CHANNEL = BSC(0.01)  # for the switching of a design that names no channel


@dataclass(frozen=True)
class Setup:
    code: Code
    channel: Channel | None
    decoder: BitFlipDecoder
    architecture: Parallel | None  # None if the decoder is not hardware
    notes: tuple[str, ...]  # that bear on its error rates

    def hardware(self) -> Hardware:
        if self.architecture is None:
            raise InputError("rng=ideal is not hardware, so it has no cost")
        return self.architecture.build(self.code, self.decoder, self.channel or ASSUMED_CHANNEL)


def build(keys: Keys) -> Setup:
    code = code_of(keys)
    channel = BSC(keys["crossover"]) if "crossover" in keys else None
    notes = [f"error rates are those of a stand-in matrix: {code.name}"] if code.stand_in else []
    generator = _generator(keys, code, channel or ASSUMED_CHANNEL, notes)
    decoder = BitFlipDecoder(keys["max_iterations"], keys["early_stop"], generator, _allocation(keys, code))
    decoder.check(code)
    architecture = None if keys.get("rng") == "ideal" else Parallel(keys["max_finder"])
    return Setup(code, channel, decoder, architecture, tuple(notes))


def _allocation(keys: Keys, code: Code) -> allocation.Allocation | None:
    given: str | allocation.Allocation | None = keys.get("allocation")
    if isinstance(given, str):
        return allocation.allocate(code, given, keys["p0"], keys["type3_share"], keys["allocation_seed"])
    return given


def _generator(keys: Keys, code: Code, channel: Channel, notes: list[str]) -> generators.Generator | None:
    match keys.get("rng"):
        case "ideal":
            return generators.Ideal(keys["p0"])
        case "lfsr":
            return generators.Lfsr(keys["p0"], keys["rng_share"], keys["rng_seed"])
        case "csts":
            p0, length = keys["p0"], keys["rng_length"]
            if length > code.n:
                raise InputError(f"rng_length={length} must be at most the code's length, {code.n}")
            granting = allocation.whole_units(p0, length)
            if granting == 0:
                raise InputError(f"p0={p0:g} sets none of rng_length={length} registers, so no bit could flip")
            if abs(granting / length - p0) > 0.05:
                notes.append(f"rng_length={length} grants flips with chance {granting / length:.2f}, not p0={p0:g}")
            return generators.Csts(p0, length, keys["rng_seed"])
        case "ivrg":
            crossover = channel.hard_error_rate(code)
            ivrg = generators.Ivrg.nearest(keys["p0"], code, crossover, keys["rng_taps"], keys["rng_seed"])
            if abs((chance := ivrg.chance(code, crossover)) - keys["p0"]) > 0.05:
                notes.append(
                    f"on this channel, IVRG with {ivrg.used} of rng_taps={ivrg.taps} grants flips with chance"
                    f" {chance:.2f}, the nearest it gets to p0={keys['p0']:g}"
                )
            return ivrg
    return None
