"""The bit side of a min-sum decoder, and the conversions between it and the checks."""

import math

from codes.decoders.soft.decoder import SCALE_ONE
from costmodels.circuit import CONE, GATE, MUX, NOTHING, Circuit, tree
from costmodels.components.arithmetic import HALF_ADDER, adder, negation, saturation


def vnu(q_app: int) -> Circuit:
    """Takes a check's last message off an a posteriori value."""
    return adder(q_app) >> saturation(q_app + 1, q_app)


def app_unit(q_app: int) -> Circuit:
    """Adds a check's new message to make an a posteriori value."""
    return adder(q_app) >> saturation(q_app + 1, q_app)


def flooding_vnu(dv: int, q_app: int) -> Circuit:
    """Adds the channel value and all messages, and takes each message off again."""
    word = adder(q_app)
    return (dv * word).with_depth(word.depth * math.log2(dv + 1)) >> dv * word


def _table(inputs: int, outputs: int) -> Circuit:
    """Each input after the first chooses between two halves of the table."""
    return (outputs * (tree(GATE, inputs) + CONE)).with_depth((inputs - 1) * MUX.depth)


def framer(q_app: int, q: int, width: int) -> Circuit:
    """To a check's input of `width` bits: saturation, sign and magnitude, and framing if width is below q."""
    if width < q:
        return _table(q_app, width - 1).with_depth((saturation(q_app, q) >> _table(q, 1)).depth)
    return saturation(q_app, q) >> negation(q - 1) + (q - 1) * CONE


def deframer(q: int, width: int) -> Circuit:
    """From a check's output of `width` bits back to q bits in two's complement."""
    return _table(width, min(q, 2**width) - 1) if width < q else negation(q - 1) + (q - 1) * CONE


def correction(bits: int, multiplier: int, offset: bool) -> Circuit:
    """Scales a magnitude with an adder per further digit of the scale, and takes an offset off it."""
    # The scale's signed binary digits, as far as they can reach the result.
    kept = round(multiplier * 2**bits / SCALE_ONE)
    digits = (kept ^ 3 * kept).bit_count()
    scaling = max(0, digits - 1) * adder(bits)
    return scaling >> (bits * HALF_ADDER >> bits * GATE if offset else NOTHING)
