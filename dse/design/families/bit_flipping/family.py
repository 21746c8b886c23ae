"""From the keys of bit flipping to a decoder and its architecture."""

from collections.abc import Callable, Iterator
from typing import Any

from codes.channels.bsc import CROSSOVER
from codes.channels.channel import Channel
from codes.decoders.bitflip import allocation, generators
from codes.decoders.bitflip.decoder import BitFlipDecoder
from codes.decoders.bitflip.description import BitFlipping
from codes.decoders.bitflip.ivrg import Ivrg
from codes.errors import InputError
from codes.matrix import Code
from costmodels.architectures.bit_flipping.architecture import ParallelBitFlipping
from costmodels.components.energies import MAX_FINDERS
from dse.design.families.bit_flipping import allocations
from dse.design.families.bit_flipping.keys import ANY, DECODERS, KEYS
from dse.design.interfaces import ArchitectureFamily, BuiltDecoder, DecoderFamily
from dse.design.keys import Ask, Key, Keys
from dse.design.values import Choice

_IDEAL = "rng=ideal is not hardware: it has no cost, and never enters a front"


class BitFlippingFamily(DecoderFamily):
    names, keys = DECODERS, KEYS
    axis, max_iterations, datapath_kind = CROSSOVER, 300, BitFlipping
    examples = ({}, {"momentum": (2, 2, 1), "channel_weight": 1, "rng": "ivrg"}, {"early_stop": False, "rng": "csts"})

    def build(self, keys: Keys, code: Code, channel: Channel) -> BuiltDecoder:
        notes: list[str] = []
        generator = _generator(keys, code, channel, notes)
        step = _shift_step(keys, code, notes)
        decoder = BitFlipDecoder(
            keys["max_iterations"],
            keys["early_stop"],
            generator,
            _allocation(keys, code, step),
            keys["momentum"],
            keys["channel_weight"],
            step,
        )
        return BuiltDecoder(decoder.without_known_bits(code), decoder, notes)

    def architecture(self, keys: Keys, stated: Ask) -> str:
        return "parallel"

    def why_no_cost(self, keys: Keys) -> str:
        return _IDEAL if keys.get("rng") == "ideal" else ""

    def why_never_on_a_front(self, keys: Keys) -> str:
        return f"{_IDEAL}: choose csts, lfsr or ivrg" if keys.get("rng") == "ideal" else ""

    def alternatives(self, keys: Keys) -> list[str]:
        return ["gdbf", *allocations.VNSA]

    def implied(self, stated: Keys) -> Keys:
        return allocations.shares(stated) if allocations.is_explicit(stated) else {}

    def inherited(self, base: Keys, changes: Keys, has_new_shape: Callable[[], bool]) -> tuple[Keys, list[str]]:
        return allocations.inherit(base, changes, has_new_shape)

    def outdated(self, base: Keys, changed: Keys, on_another_scale: bool) -> set[str]:
        return {"type3_share"} if "decoder" in changed else set()

    def idle_keys(self, keys: Keys) -> Iterator[tuple[str, str]]:
        if keys.get("p0") != 1:
            return
        for name in ("shift_step", "allocation_seed", "type3_share"):
            yield name, "with p0=1 no unit is idle"
        if not allocations.is_explicit(keys):
            yield "allocation", "with p0=1 no unit is idle"
        if keys.get("rng") != "ivrg":
            yield "rng_seed", "with p0=1 every flip is granted"

    def tuned_to_the_channel(self, keys: Keys) -> tuple[str, ...]:
        return ("p0",) if keys.get("rng") == "ivrg" else ()

    def variant(self, keys: Keys) -> tuple[Any, ...]:
        return keys["decoder"], keys.get("rng")


class ParallelBitFlippingFamily(ArchitectureFamily):
    names, builds = {"parallel": "a unit for each bit and each check"}, BitFlipping
    keys = (
        Key("max_finder", "the circuit that finds the greatest energy", Choice(MAX_FINDERS.keys), "leading-zero", ANY),
    )
    examples = ({"decoder": "gdbf"}, {"decoder": "vnsa-im-pgdbf", "max_finder": "tree"})

    def build(self, keys: Keys, code: Code, datapath: BitFlipping) -> ParallelBitFlipping:
        return ParallelBitFlipping(datapath, keys["max_finder"])


def _shift_step(keys: Keys, code: Code, notes: list[str]) -> int:
    """To the right, so that steps that do the same share their counts."""
    if "shift_step" not in keys:
        return 1
    step: int = keys["shift_step"]
    z = allocation.ring_size(code)
    paths, length = allocation.paths(z, step).shape
    if paths > 1:
        notes.append(
            f"shift_step={step} shares the factor {paths} with z={z}, so each bit meets only {length} of its base"
            f" column's units, and the same ones again every {length} rounds"
        )
    return step % z


def _allocation(keys: Keys, code: Code, step: int) -> allocation.Allocation | None:
    given: str | allocation.Allocation | None = keys.get("allocation")
    if isinstance(given, str):
        return allocation.allocate(code, given, keys["p0"], keys["type3_share"], keys["allocation_seed"], step)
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
            return _ivrg(keys, code, channel.hard_error_rate(code.rate), notes)
    return None


def _ivrg(keys: Keys, code: Code, crossover: float, notes: list[str]) -> Ivrg:
    gate, taps = keys.get("rng_gate", "nor"), keys["rng_taps"]
    if gate == "or-nand" and taps < 2:
        raise InputError("rng_gate=or-nand has two ORs, so rng_taps must be at least 2")
    ivrg = Ivrg.nearest(keys["p0"], code, crossover, taps, keys["rng_seed"], gate)
    if abs((chance := ivrg.chance(code, crossover)) - keys["p0"]) > 0.05:
        notes.append(
            f"at crossover {crossover:.3g}, IVRG with {len(ivrg.selected)} of rng_taps={taps} grants flips"
            f" with chance {chance:.2f}, the nearest it gets to p0={keys['p0']:g}"
        )
    return ivrg
