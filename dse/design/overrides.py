"""Which keys of a base design, or of a study's design, outlive a change of others."""

from collections.abc import Callable, Collection, Hashable
from typing import Any

from codes.channels.axis import Axis
from codes.errors import InputError, shown
from dse.design.channels import CHANNEL_KEYS, POINT_KEYS, axis_of, has_target
from dse.design.code_key import CODE_KEYS, CONSTRUCTED, NR
from dse.design.interfaces import ChannelFamily, DecoderFamily
from dse.design.keys import Keys, is_tuned
from dse.design.registry import REGISTRY
from dse.design.table import applying, decoder_family, implied_axis, known_keys, one_point_keys
from dse.design.technology_key import technology_of

_DESCRIBE_A_MATRIX = (
    "z", "base_rows", "code_format", "code_variable", "transpose", "zero_block", "z_scaling", "punctured",
    "shortened", "n",
)  # fmt: skip
_MAKE_A_MATRIX = {"serves", "code", "dv", "dc", "z", "n", "k", "sent_bits", "code_seed", "base_rows", "code_variable"}


def outdated(base: Keys, changed: Keys, axis: Axis | None) -> set[str]:
    """The keys that these changes give another meaning. `axis` is that of the base's channel."""
    gone: set[str] = set()
    if changed.keys() & {*POINT_KEYS, *one_point_keys()}:
        gone |= set(POINT_KEYS)
    if changed.keys() & CHANNEL_KEYS:  # A target names no other channel, and is refused beside these.
        gone |= set(one_point_keys())
    if "code" in changed and not any({base.get("code"), changed["code"]} <= set(kind) for kind in (NR, CONSTRUCTED)):
        gone |= set(_DESCRIBE_A_MATRIX)
    if changed.keys() & _MAKE_A_MATRIX:
        gone.add("shifts")
    if "device" in changed and "technology" in base and technology_of(base).family == "asic":
        gone.add("technology")
    if "z" in changed:
        gone |= {"punctured", "shortened"}  # which count bits, not base columns
    # There are two ways to size a 5G code, but z needs a base graph.
    if "k" in changed:
        gone |= {"z", "base_rows"}
    elif "z" in changed and changed.get("code", base.get("code")) != "nr":
        gone |= {"k", "sent_bits"}
    on_another_scale = _changes_scale(base, changed, axis, gone)
    # A study that searches the decoder may hold keys of any family.
    for family in [decoder_family(base)] if "decoder" in base else REGISTRY.all(DecoderFamily):
        gone |= family.outdated(base, changed, on_another_scale)
    if "decoder" in base and "decoder" in changed:
        before, after = decoder_family(base), decoder_family(changed)
        # Two families may have different keys of one name.
        shared = [(key.name, key.about, key.kind) for key in after.keys]
        gone |= {key.name for key in before.keys if (key.name, key.about, key.kind) not in shared}
        if before.axis != after.axis:
            gone |= {"architecture", "max_iterations"}  # A round on hard decisions is no iteration on soft ones.
    return {name for name in gone.intersection(base) if not is_tuned(base[name])}


def _changes_scale(base: Keys, changed: Keys, axis: Axis | None, gone: set[str]) -> bool:
    """Whether the channel's values are measured otherwise after these changes."""

    def scale(keys: Keys, axis: Axis | None) -> Hashable:
        families = [each for each in REGISTRY.all(ChannelFamily) if each.axis in (None, axis)]
        given = (each for each in reversed(families) if each.keys and each.keys[0].name in keys)
        return next((each.scale(keys) for each in given), axis)

    before = scale(base, axis)
    after = {name: value for name, value in base.items() if name not in gone} | dict(changed)
    return before is not None and before != scale(after, axis_of(changed) or implied_axis(changed.get) or axis)


def merged(kept: Keys, changes: Keys, axis: Axis | None, check: Callable[[Keys], object]) -> dict[str, Any]:
    """The changes, with as many of the base's keys as `check` accepts beside them. A target stays on its axis.

    Where only one of two can stay, it is the earlier in the table.
    """
    keys = {**kept, **changes}
    if axis and has_target(keys) and "channel" not in changes:
        keys["channel"] = (implied_axis(changes.get) or axis).kind
    moved = {"code" if name in (*CODE_KEYS, "serves") else name for name in changes if kept.get(name) != changes[name]}
    suspects = [
        name
        for name, key in known_keys().items()
        if name in kept and name not in changes and moved & set(key.rechecked_after)
    ]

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
    # These follow other keys, or have a note of their own.
    silent = [*POINT_KEYS, *one_point_keys(), "z"]
    for key in known_keys().values():
        if key.recipe and key.recipe.settles:
            silent += [key.name, *key.recipe.settles]
    notes = [
        f"{name} was {shown(value)} in the base design, and goes back to its default with this change."
        f" To choose it yourself, give {name} too"
        for name, value in base.items()
        if name not in kept and name not in silent and settled.get(name) != value and name in applying(settled)
    ]
    if "shifts" in base and "serves" in settled:
        notes.append("shifts cannot go with serves, so this is another code than the base design's: serve it as a file")
    for family in REGISTRY.all(ChannelFamily):
        if family.keys and (name := family.keys[0].name) in base and name not in settled:
            why = f"goes with {family.axis.key}" if family.axis else "is a channel of its own"
            notes.append(f"{name} {why}, so this change leaves the base design's channel")
    return notes
