"""Keys that a design accepts, but that change nothing beside its other keys."""

from collections.abc import Iterator

from codes.decoders.soft.framing import framing_bits
from dse.design import hardware_keys
from dse.design.keys import KEYS, Keys


def idle_key_warnings(keys: Keys, stated: Keys) -> list[str]:
    """None is for a key at its default, since a design file that was written out holds them all."""
    return [
        f"{name} does nothing here: {reason}"
        for name, reason in _idle_keys(keys)
        if name in stated and stated[name] != KEYS[name].default_for(keys)
    ]


def _idle_keys(keys: Keys) -> Iterator[tuple[str, str]]:
    if "framing" not in keys:
        yield "framing_bits", "it needs framing, or `framing: search` in a study"
    elif (bits := framing_bits(keys["framing"])) < keys.get("framing_bits", 0):
        yield "framing_bits", f"this framing takes {bits} bits whatever the limit"
    if keys.get("scale") == 1:
        yield "rounding", "it rounds the scaled minimum, and scale is 1"
    if keys.get("q") == "float" and "scale" in keys and not keys["offset"] and "second_min_offset" not in keys:
        yield "gain", "with no offset, floating-point min-sum decides the same at any gain"
    if keys.get("p0") == 1:
        for name in ("allocation_seed", "type3_share"):
            yield name, "with p0=1 no unit is idle"
        if isinstance(keys.get("allocation"), str):
            yield "allocation", "with p0=1 no unit is idle"
        if keys.get("rng") != "ivrg":
            yield "rng_seed", "with p0=1 every flip is granted"
    if keys["decoder"] == "ms-ic-app" and "memory" in keys and keys["parallelism"] == hardware_keys.parallelism(keys):
        yield "memory", "ms-ic-app stores no messages, and at full parallelism its values are in registers"
    if keys.get("q") == "float" or keys.get("rng") == "ideal":
        for name in ("node_nm", "voltage", "clock", "max_finder", "cores", "io_width"):
            yield name, "this decoder is not hardware"
