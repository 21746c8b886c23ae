"""All design keys, in order: the general ones, and between them those of whatever the design chooses."""

import functools
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from codes.channels.axis import Axis
from codes.errors import InputError, nearest, shown
from codes.matrix import MAX_BITS
from dse.design.channels import AXES, PLAIN_CHANNELS, POINT_KEYS, axis_of, chosen_channel, has_target
from dse.design.code_key import CODE_KEYS
from dse.design.interfaces import ArchitectureFamily, ChannelFamily, DecoderFamily
from dse.design.keys import REQUIRED, Ask, Condition, Key, Keys, always, by_name
from dse.design.registry import KINDS, REGISTRY, Registered
from dse.design.serves_key import SERVES_KEYS
from dse.design.technology_key import TECHNOLOGY_KEYS
from dse.design.values import Choice, Flag, Kind, Number, whole

_PLUGIN_HINT = "If it is a plug-in's, load that with --plugin"


class RegisteredName(Choice):
    def __init__(self, kind: type) -> None:
        super().__init__(lambda: REGISTRY.named(kind))

    def hint(self, value: Any) -> str:
        return ". ".join([super().hint(value), *(REGISTRY.faults or [_PLUGIN_HINT])])


def decoder_family(keys: Keys) -> DecoderFamily:
    family: DecoderFamily = REGISTRY.named(DecoderFamily)[keys["decoder"]]
    return family


def channel_family(keys: Keys) -> ChannelFamily | None:
    chosen, axis = chosen_channel(keys, REGISTRY.all(ChannelFamily)), axis_of(keys)
    if chosen and chosen.axis in (None, axis):
        return chosen
    return PLAIN_CHANNELS[axis] if axis else None


def one_point_keys() -> list[str]:
    """Those that choose a channel with no axis, and so stand in place of a setting."""
    return [each.keys[0].name for each in REGISTRY.all(ChannelFamily) if each.axis is None]


def implied_axis(stated: Ask) -> Axis | None:
    """That of the channel which a stated key chooses."""
    chosen = (each for each in REGISTRY.all(ChannelFamily) if each.keys and stated(each.keys[0].name))
    return next((each.axis for each in chosen), None)


def architectures_for(family: DecoderFamily) -> dict[str, ArchitectureFamily]:
    return {
        name: each
        for each in REGISTRY.all(ArchitectureFamily)
        if family.datapath_kind and issubclass(family.datapath_kind, each.builds)
        for name in filter(family.suits_architecture, each.names)
    }


def architecture_family(keys: Keys) -> ArchitectureFamily | None:
    """None too if the one that is named cannot build this decoder."""
    return architectures_for(decoder_family(keys)).get(keys.get("architecture", ""))


def _other_limits(keys: Keys) -> list[int]:
    return _spaced(keys["max_iterations"] / 4, keys["max_iterations"] * 3, 1.06)


def _other_cores(keys: Keys) -> list[int]:
    return _spaced(1, 2 * keys.get("cores", 1), 1.15)


def _spaced(low: float, high: float, ratio: float) -> list[int]:
    """Whole numbers, each at least about this many times the last."""
    steps = range(1 + math.ceil(math.log(high / low, ratio)))
    return sorted({max(1, round(min(high, low * ratio**step, 4096))) for step in steps})


_HARDWARE = Condition(
    lambda keys: decoder_family(keys).has_architecture(keys), "a decoder that has blocks and is not floating-point"
)
# fmt: off
_DECODER_KEYS = by_name(
    Key("decoder", "the algorithm", RegisteredName(DecoderFamily), REQUIRED, names_design=True),
    Key("channel", "on which the target is looked for; bsc for hard decisions, else awgn, unless given",
        Choice(AXES.keys), lambda keys: decoder_family(keys).axis.kind,
        Condition(has_target, "target_fer or target_ber"),
        adjusted_default=lambda keys, stated: (axis := implied_axis(stated)) and axis.kind),
    Key("max_iterations", "when the decoder gives up; 300 for bit flipping, 20 for min-sum, unless given",
        whole(1, 10_000), lambda keys: decoder_family(keys).max_iterations, alternatives=_other_limits),
    Key("early_stop", "stop once all checks are satisfied", Flag(), True),
)
_ARCHITECTURE = Key(
    "architecture", "how the decoder is built; by default to suit the decoder and code",
    RegisteredName(ArchitectureFamily), lambda keys: decoder_family(keys).architecture(keys, lambda _: None), _HARDWARE,
    adjusted_default=lambda keys, stated: decoder_family(keys).architecture(keys, stated),
    rechecked_after=("code", "decoder", "schedule"), names_design=True)
_BOUNDARY_KEYS = by_name(
    Key("pipeline_stages", "clocks from reading a value to writing it back; auto takes the fewest that reach clock",
        whole(1, 64, "auto"), lambda keys: (family := architecture_family(keys)) and family.default_stages, _HARDWARE,
        rechecked_after=("architecture", "decoder"), names_design=True,
        alternatives=lambda keys: [None, *range(1, 11)]),
    Key("cores", "copies of the decoder", whole(1, 4096), 1, _HARDWARE, alternatives=_other_cores),
    Key("io_width", "code bits moved in and out per clock; without it, the core alone", whole(1, MAX_BITS), None,
        _HARDWARE, rechecked_after=("code",)),
)
# fmt: on
# In the order of the table. A kind stands for the keys of what is registered.
_SECTIONS: tuple[Mapping[str, Key] | type, ...] = (
    SERVES_KEYS,
    CODE_KEYS,
    POINT_KEYS,
    _DECODER_KEYS,
    ChannelFamily,
    DecoderFamily,
    TECHNOLOGY_KEYS,
    by_name(_ARCHITECTURE),
    ArchitectureFamily,
    _BOUNDARY_KEYS,
)


def walk(keys: Keys) -> Iterator[Key]:
    """The keys that may mean something for this design. It is lazy, so `keys` may still be being filled in."""
    for section in _SECTIONS:
        if isinstance(section, Mapping):
            yield from section.values()
        elif section is ChannelFamily:
            yield from (key for each in REGISTRY.all(ChannelFamily) for key in each.keys)
        elif section is DecoderFamily:
            yield from decoder_family(keys).keys
        elif architecture := architecture_family(keys):
            yield from architecture.keys


def applying(keys: Keys) -> dict[str, Key]:
    """Those that do mean something for a whole design, each as its owner has it."""
    return by_name(*(key for key in walk(keys) if key.condition.holds(keys)))


def known_keys() -> dict[str, Key]:
    """Where several families have a key of one name, it takes the values of them all."""
    return table_of(REGISTRY.entries)


@functools.lru_cache(maxsize=2)
def table_of(entries: Sequence[Registered]) -> dict[str, Key]:
    table: dict[str, Key] = {}
    for section in _SECTIONS:
        if isinstance(section, Mapping):
            own = dict(section)
        else:
            own = _keys_of([each for each in entries if each.kind is section])
        if taken := table.keys() & own.keys():
            raise InputError(f"the key {min(taken)} has another meaning already: choose another name")
        table |= own
    return table


def _keys_of(entries: list[Registered]) -> dict[str, Key]:
    keys: dict[str, Key] = {}
    for entry in entries:
        for key in entry.thing.keys:
            text = key.condition.text or f"{KINDS[entry.kind]}={' or '.join(entry.names)}"
            first = keys.setdefault(key.name, replace(key, condition=always(text)))
            if key.kind != first.kind or text not in first.condition.text:
                texts = dict.fromkeys([first.condition.text, text])
                widened = {"kind": _widest(key.name, first.kind, key.kind), "condition": always(", or ".join(texts))}
                keys[key.name] = replace(first, **widened, recipe=first.recipe or key.recipe)  # type: ignore[arg-type]
    return keys


def _widest(name: str, one: Kind, other: Kind) -> Kind:
    if one == other:
        return one
    if isinstance(one, Choice) and isinstance(other, Choice):
        return Choice(tuple(dict.fromkeys([*one.names, *other.names])))
    if isinstance(one, Number) and isinstance(other, Number) and one.whole == other.whole:
        low, above = min((one.low, one.above), (other.low, other.above))
        return Number(low, max(one.high, other.high), above, one.whole, tuple(dict.fromkeys(one.words + other.words)))
    raise InputError(f"the key {name} is {one.allowed} elsewhere: give it values of that sort, or another name")


def channel_keys() -> list[str]:
    """All that say which channel a design is on, and where."""
    return [*POINT_KEYS, "channel", *(key.name for each in REGISTRY.all(ChannelFamily) for key in each.keys)]


def hardware_key_names() -> set[str]:
    """All that say how a decoder is built, and not which decoder it is."""
    own = (key.name for each in REGISTRY.all(ArchitectureFamily) for key in each.keys)
    return {*TECHNOLOGY_KEYS, _ARCHITECTURE.name, *own, *_BOUNDARY_KEYS}


def key_named(name: str) -> Key:
    tidy, known = name.strip().lower(), known_keys()
    if tidy not in known:
        raise InputError(f"there is no key {shown(name)}. The nearest is {nearest(name, known)}")
    return known[tidy]


def meaningless(name: str, keys: Keys) -> str:
    """The message for a key that was given where it does not apply. `keys` may be only a part of a design."""
    valid = applying(keys) if "max_iterations" in keys else keys
    return (
        f"{name} means nothing for this design: it goes with {known_keys()[name].condition.text}."
        f" The nearest valid key is {nearest(name, valid)}"
    )
