"""An allocation that is written out unit by unit also fixes p0 and type3_share. This keeps the three in step."""

from collections.abc import Callable
from typing import Any

from codes.decoders.bitflip.allocation import retype
from codes.errors import InputError
from dse.design.keys import Keys

VNSA = ("vnsa-pgdbf", "vnsa-im-pgdbf")
P0 = 0.7


def type3_share(keys: Keys) -> float:
    """The default, which is what tells the two VNSA decoders apart."""
    return float(keys["decoder"] == "vnsa-im-pgdbf")


def is_explicit(keys: Keys) -> bool:
    return isinstance(keys.get("allocation"), tuple)


def shares(stated: Keys) -> dict[str, float]:
    """p0 and type3_share as the allocation has them. A stated value is kept if it rounds to that."""
    found = {}
    for name, (units, total) in _counts(stated).items():
        if name in stated and not _agrees(stated, name, stated[name]):
            raise InputError(
                f"{name}={stated[name]:g} contradicts the allocation, which has {units / total:.4g}: leave it out"
            )
        if name in stated or total:
            found[name] = stated[name] if name in stated else round(units / total, 4)
    return found


def inherit(base: Keys, changes: Keys, has_new_shape: Callable[[], bool]) -> tuple[dict[str, Any], list[str]]:
    """What is left of a base design's allocation after these changes, and a note if it is gone."""
    kept = dict(base)
    if is_explicit(changes):
        return {name: value for name, value in kept.items() if name not in ("p0", "type3_share")}, []
    if not is_explicit(base) or changes.get("decoder", base["decoder"]) not in VNSA:
        return kept, []
    kept = shares(base) | kept
    moved = {
        "the code": has_new_shape(),
        "allocation_seed": "allocation_seed" in changes,
        "p0": "p0" in changes and not _agrees(base, "p0", changes["p0"]),
    }
    causes = [cause for cause, has_moved in moved.items() if has_moved]
    if "allocation" in changes or causes:
        del kept["allocation"]
        note = f"{' and '.join(causes)} changed, so a random allocation replaces the base design's own"
        return kept, [] if "allocation" in changes else [note]
    share = changes.get("type3_share")
    if share is None and changes.get("decoder", base["decoder"]) != base["decoder"]:
        share = type3_share(changes)
    if share is not None and not _agrees(base, "type3_share", share):
        kept["allocation"] = retype(base["allocation"], share, seed=1)
    return kept, []


def _counts(keys: Keys) -> dict[str, tuple[int, int]]:
    units = "".join(keys["allocation"])
    return {
        "p0": (units.count("1"), len(units)),
        "type3_share": (units.count("3"), len(units) - units.count("1")),
    }


def _agrees(keys: Keys, name: str, value: float) -> bool:
    units, total = _counts(keys)[name]
    return abs(value * total - units) <= 0.5 * len(keys["allocation"]) + 1e-4 * total
