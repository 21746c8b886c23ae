"""Which keys of a base design, or of a study's design, outlive a change of others."""

from collections.abc import Callable, Collection
from typing import Any

from codes.errors import InputError, shown
from dse.design.code_key import CONSTRUCTED, NR
from dse.design.keys import CODE_KEYS, KEYS, POINT_KEYS, SOFT, TARGET_KEYS, Keys
from dse.design.soft_defaults import channel_kind

_DESCRIBE_A_MATRIX = (
    "z", "base_rows", "code_format", "code_variable", "transpose", "zero_block", "z_scaling", "punctured",
)  # fmt: skip
_SUIT_A_MATRIX = (
    "n", "base_rows", "errors_on", "architecture", "rows_per_layer", "parallelism", "permutation", "rng_length",
    "io_width",
)  # fmt: skip
# The keys that a change may leave invalid. Where only one of two can stay, it is the first.
_MAY_UNSUIT = {
    **dict.fromkeys(CODE_KEYS, _SUIT_A_MATRIX),
    "decoder": ("q", "q_app", "offset", "architecture", "permutation"),
    "schedule": ("architecture", "permutation"),
    "architecture": ("schedule", "rows_per_layer", "permutation"),
    "framing": ("q", "q_app", "framing_bits"),
    "q": ("q_app", "second_min_offset"),
    "technology": ("node_nm", "voltage"),
}
_FOLLOW_SILENTLY = (*POINT_KEYS, "z", "allocation", "p0", "type3_share")  # or with a note of their own


def outdated(base: Keys, changed: Keys, channel: str | None) -> set[str]:
    """The keys that these changes give another meaning. `channel` is the kind that the base is on."""
    gone: set[str] = set()
    if changed.keys() & POINT_KEYS:
        gone |= set(POINT_KEYS)
    if "code" in changed and not any({base.get("code"), changed["code"]} <= set(kind) for kind in (NR, CONSTRUCTED)):
        gone |= set(_DESCRIBE_A_MATRIX)
    if "z" in changed:
        gone.add("punctured")  # which counts bits, not base columns
    # A gain sets the channel against the quantiser's steps, so it holds for one quantiser on one kind of channel.
    if changed.keys() & {"q", "framing"} or (channel and channel_kind(changed) not in (None, channel)):
        gone.add("gain")
    if "decoder" in changed:
        before, after = base.get("decoder"), changed["decoder"]
        gone.add("type3_share")  # which is what tells the two VNSA decoders apart
        if (before, after) == ("ns-faid", "min-sum"):
            gone |= {"framing", "gain"}
        if (before == "sum-product") != (after == "sum-product") or (before == "ms-ic-app") != (after == "ms-ic-app"):
            gone.add("gain")  # these have quantisers of their own
        if before and (before in SOFT) != (after in SOFT):
            gone |= {"architecture", "max_iterations"}  # a round of bit flipping is no iteration of min-sum
    if base.get("gain") == "llr":  # which follows the channel by itself
        gone.discard("gain")
    return gone.intersection(base)


def merged(kept: Keys, changes: Keys, channel: str | None, check: Callable[[Keys], object]) -> dict[str, Any]:
    """The changes, with as many of the base's keys as `check` accepts beside them. A target stays on its channel."""
    keys = {**kept, **changes}
    if channel and keys.keys() & TARGET_KEYS and "channel" not in changes:
        keys["channel"] = channel
    moved = [name for name in changes if kept.get(name) != changes[name]]
    suspects = dict.fromkeys(
        other for name in moved for other in _MAY_UNSUIT.get(name, ()) if other in kept and other not in changes
    )

    def without(dropped: Collection[str]) -> dict[str, Any]:
        return {name: value for name, value in keys.items() if name not in dropped}

    def is_valid(dropped: Collection[str]) -> bool:
        try:
            check(without(dropped))
        except InputError:
            return False
        return True

    if not suspects or is_valid(()) or not is_valid(suspects):
        return keys
    dropped = set(suspects)
    for name in suspects:
        if is_valid(dropped - {name}):
            dropped.remove(name)
    return without(dropped)


def notes_on_lost_keys(base: Keys, kept: Keys, settled: Keys) -> list[str]:
    """For the keys of a base that still mean something, but have gone back to their defaults."""
    return [
        f"{name} was {shown(value)} in the base design, and goes back to its default with this change"
        for name, value in base.items()
        if name not in (*kept, *_FOLLOW_SILENTLY) and KEYS[name].condition.holds(settled) and settled.get(name) != value
    ]
