"""From settled keys to the descriptions that are simulated and priced."""

import functools
from dataclasses import dataclass

from codes.channels.channel import AWGN, BSC, Channel
from codes.decoders.bitflip import allocation, generators
from codes.decoders.bitflip.decoder import BitFlipDecoder
from codes.decoders.soft.decoder import SoftDecoder, SumProduct
from codes.decoders.soft.framing import framing_bits
from codes.errors import InputError
from codes.matrix import Code
from codes.structure.layers import in_order
from costmodels.architectures.common import with_boundary
from costmodels.architectures.layered import Layered
from costmodels.hardware import Hardware
from dse.design.code_key import code_of
from dse.design.hardware_keys import Architecture, architecture_of
from dse.design.keys import BIT_FLIPPING, POINT_KEYS, Keys
from dse.design.soft_defaults import min_sum_rule

ASSUMED_CHANNEL = BSC(0.01)  # for the switching of a design that names no channel


@dataclass(frozen=True)
class Setup:
    code: Code
    channel: Channel | None
    decoder: BitFlipDecoder | SoftDecoder
    architecture: Architecture | None  # None if the decoder is not hardware
    io_width: int | None
    cores: int
    notes: tuple[str, ...]  # that bear on its error rates

    def hardware(self) -> Hardware:
        return _hardware(self)


@functools.lru_cache(maxsize=256)
def _hardware(setup: Setup) -> Hardware:
    code, decoder, architecture = setup.code, setup.decoder, setup.architecture
    assert architecture is not None
    core = architecture.build(code, decoder, setup.channel or ASSUMED_CHANNEL)  # type: ignore[arg-type]
    input_bits, ring = (1, decoder.ring) if isinstance(decoder, BitFlipDecoder) else (decoder.q or 0, 1)
    return with_boundary(core, code, input_bits, ring, setup.io_width, setup.cores)


def build(keys: Keys) -> Setup:
    code, channel = code_of(keys), _channel(keys)
    if code.k == 0:
        raise InputError(f"{code.name} has full column rank, so it carries no information")
    notes = [*code.notes, *[f"error rates are those of a stand-in matrix: {code.name}"] * code.stand_in]
    decoder: BitFlipDecoder | SoftDecoder
    if keys["decoder"] in BIT_FLIPPING:
        generator = _generator(keys, code, channel or ASSUMED_CHANNEL, notes)
        decoder = BitFlipDecoder(
            keys["max_iterations"],
            keys["early_stop"],
            generator,
            _allocation(keys, code),
            keys["momentum"],
            keys["channel_weight"],
        )
    else:
        decoder = _soft_decoder(keys, notes)
    decoder.check(code)
    architecture = architecture_of(keys, code, decoder) if "architecture" in keys else None
    if isinstance(architecture, Layered):
        code = in_order(code, code.name, architecture.plan)
    if keys.get("rng") == "ideal":
        architecture = None
    return Setup(code, channel, decoder, architecture, keys.get("io_width"), keys.get("cores", 1), tuple(notes))


def _channel(keys: Keys) -> Channel | None:
    if len(points := [name for name in POINT_KEYS if name in keys]) > 1:
        raise InputError(f"{' and '.join(points)} name two different channels: give one")
    return BSC(keys["crossover"]) if "crossover" in keys else AWGN(keys["ebn0"]) if "ebn0" in keys else None


def _soft_decoder(keys: Keys, notes: list[str]) -> SoftDecoder:
    decoder = SoftDecoder(
        SumProduct() if keys["decoder"] == "sum-product" else min_sum_rule(keys),
        q=None if keys["q"] == "float" else keys["q"],
        q_app=keys.get("q_app"),
        gain=None if keys["gain"] == "llr" else keys["gain"],
        layered=keys["schedule"] == "layered",
        extrinsic=keys["decoder"] != "ms-ic-app",
        max_iterations=keys["max_iterations"],
        early_stop=keys["early_stop"],
    )
    if "framing" in keys and framing_bits(keys["framing"]) > keys.get("framing_bits", 8):
        needed = framing_bits(keys["framing"])
        raise InputError(
            f"framing has {len(set(keys['framing']))} magnitudes, so framing_bits must be {needed} or more"
        )
    if decoder.is_mute:
        notes.append("with this framing, scale and offset every check message is 0, so nothing is corrected")
    return decoder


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
            crossover = channel.hard_error_rate(code.rate)
            ivrg = generators.Ivrg.nearest(keys["p0"], code, crossover, keys["rng_taps"], keys["rng_seed"])
            if abs((chance := ivrg.chance(code, crossover)) - keys["p0"]) > 0.05:
                notes.append(
                    f"at crossover {crossover:.3g}, IVRG with {ivrg.used} of rng_taps={ivrg.taps} grants flips"
                    f" with chance {chance:.2f}, the nearest it gets to p0={keys['p0']:g}"
                )
            return ivrg
    return None
