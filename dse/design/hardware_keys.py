"""The defaults of the hardware keys, and the architecture that they describe."""

from collections.abc import Mapping
from typing import Any, TypeAlias

from codes.decoders.bitflip.decoder import BitFlipDecoder
from codes.decoders.soft.decoder import SoftDecoder
from codes.errors import InputError
from codes.matrix import Code
from codes.structure.layers import layering, schedule
from costmodels.architectures.bit_flipping import ParallelBitFlipping
from costmodels.architectures.flooding import ParallelMinSum, Shift
from costmodels.architectures.layered import Layered, plan_for
from dse.design.code_key import code_of
from dse.design.technology_key import technology_of

Keys = Mapping[str, Any]
Architecture: TypeAlias = ParallelBitFlipping | ParallelMinSum | Shift | Layered

LAYERED = ("layered", "pipelined", "full-layers")
FLOODING = ("parallel", "shift")


def architecture(keys: Keys) -> str:
    code, extrinsic = code_of(keys), keys["decoder"] != "ms-ic-app"
    if keys.get("schedule") != "layered":
        return "shift" if code.shift_block and "schedule" in keys and extrinsic else "parallel"
    if layering(code).full and (not extrinsic or layering(code).unit == 1):
        return "full-layers"
    return "layered" if layering(code).unit == 1 or schedule(code, 1, avoid_stalls=False).stalls else "pipelined"


def rows_per_layer(keys: Keys) -> int:
    found = layering(code_of(keys))
    return max(map(len, found.layers)) if keys["architecture"] == "full-layers" or found.unit == 1 else 1


def parallelism(keys: Keys) -> int:
    return layering(code_of(keys)).unit


def memory(keys: Keys) -> str:
    """With few layers the words are too few for a RAM to pay on an ASIC."""
    shallow = keys["architecture"] == "full-layers" and keys["parallelism"] == parallelism(keys)
    return "registers" if shallow and technology_of(keys).family == "asic" else "ram"


def permutation(keys: Keys) -> str:
    if keys["architecture"] == "shift":
        return "benes"
    fixed = keys["architecture"] == "full-layers" and keys["decoder"] == "ms-ic-app"
    return "mux" if fixed or parallelism(keys) == 1 else "barrel"


def architecture_of(keys: Keys, code: Code, decoder: BitFlipDecoder | SoftDecoder) -> Architecture:
    name = keys["architecture"]
    if keys.get("io_width", 1) > code.n:
        raise InputError(f"io_width={keys['io_width']} must be at most the code's length, {code.n}")
    if isinstance(decoder, BitFlipDecoder):
        if name != "parallel":
            raise InputError(f"bit flipping needs every energy at once: architecture must be parallel, not {name}")
        return ParallelBitFlipping(keys["max_finder"])
    if decoder.layered != (name in LAYERED):
        suited = LAYERED if decoder.layered else FLOODING
        raise InputError(
            f"architecture={name} does not work as schedule={keys['schedule']}: choose {' or '.join(suited)}"
        )
    if name == "parallel":
        return ParallelMinSum()
    if name == "shift":
        shift = Shift(keys["memory"], keys["permutation"])
        shift.check(code, decoder)
        return shift
    # With no messages to store, checks still find two minima and an index.
    compressed = keys.get("compressed", True)
    rows, checks, network = keys["rows_per_layer"], keys["parallelism"], keys["permutation"]
    return Layered(name, rows, checks, keys["memory"], compressed, network, plan_for(code, name, rows, checks, network))
