"""What a design key is: its values, its default, and where it means something."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from codes.errors import InputError
from dse.design.values import Kind

if TYPE_CHECKING:
    from optuna.trial import BaseTrial

Keys: TypeAlias = Mapping[str, Any]
Ask: TypeAlias = Callable[[str], Any]  # gives the stated value of a key that is still to be settled, or None
Failing: TypeAlias = Callable[[], Sequence[Sequence[int]]]  # finds the sets of bits that a design fails on

REQUIRED = object()
TUNE = "tune"


def is_tuned(value: Any) -> bool:
    return isinstance(value, str) and value == TUNE


def draw_of(trial: "BaseTrial") -> int:
    """A seed for what a recipe draws at random. A trial that is made from another keeps that one's."""
    return int(trial.user_attrs.get("number", trial.number))


class Condition(NamedTuple):
    holds: Callable[[Keys], bool]
    text: str


def when(name: str, *values: Any) -> Condition:
    return Condition(lambda keys: keys.get(name) in values, f"{name}={' or '.join(values)}")


def always(text: str = "") -> Condition:
    """For a key that goes with all the designs of its owner, which the text describes."""
    return Condition(lambda keys: True, text)


class Recipe(NamedTuple):
    """What `search` does for a key in a study: it builds a valid value from a few numbers that a trial suggests.

    propose: gives the value, from an Optuna trial, the keys before this one, and a function that asks for a later key.
    settles: other keys, which then follow from the value.
    stand_in: makes of some keys a like design that is valid with no value yet.
    nearby: gives values near a good design's, likeliest first. It is given that design's keys, a function that finds
        the sets of bits which it fails on, and a seed.
    value_in: gives what a design has in effect if it leaves the key out.

    >>> halves = dse.Recipe(lambda trial, keys, ask: 2.0 ** -trial.suggest_int("halvings", 0, 4))
    >>> key = dse.Key("alpha", "the damping", dse.Number(0, 1), 0.5, recipe=halves)
    """

    propose: Callable[["BaseTrial", Keys, Ask], Any]
    settles: tuple[str, ...] = ()
    stand_in: Callable[[Keys], Keys] = lambda keys: keys
    nearby: Callable[[Keys, Failing, int], Iterable[Any]] = lambda keys, failing, seed: ()
    value_in: Callable[[Keys], Any] = lambda keys: None


class Ladder(NamedTuple):
    """What `tune` does for a key: it climbs up and down these values, which are in order."""

    values: Sequence[Any]
    start: Any


@dataclass(frozen=True)
class Key:
    """A design key of a plug-in. Its default and its condition may look at the keys before it.

    name: as users write it.
    about: a few words for `ldpc-dse list keys`.
    kind: the values that it takes: a `Number`, `Choice` or `Flag`.
    default: a value, a function of the keys before it, or None to leave the key out.
    condition: the designs that it means something for. By default, all of its owner's.

    Few keys need any of these:

    recipe: a `Recipe`, for `search` in a study.
    ladder: gives the values that `tune` climbs, for a key whose kind allows that word.
    retuned_after: the keys that its best value follows more closely than its default does.
    alternatives: gives the values that `improve` tries.
    from_range: makes a valid value of one that a study drew from a range.
    adjusted_default: stands in for a default that a later key would make invalid. It gives None if the usual one holds.
    rechecked_after: the keys whose change may leave it invalid. `code` stands for all of the code's.
    names_design: whether it tells the rows of a calibration apart.
    is_incidental: whether it varies between builds of what a paper calls one design.
    is_before_the_decoder: whether it is no part of the hardware, so that the modes of a study may differ in it.

    >>> dse.Key("alpha", "the damping", dse.Number(0, 1), 0.5).kind.allowed
    'a number from 0 to 1'
    """

    name: str
    about: str
    kind: Kind
    default: Any = None  # or REQUIRED
    condition: Condition = always()  # noqa: RUF009
    _: KW_ONLY
    adjusted_default: Callable[[Keys, Ask], Any] | None = None
    rechecked_after: tuple[str, ...] = ()
    recipe: Recipe | None = None
    ladder: Callable[[Keys], Ladder] | None = None
    retuned_after: tuple[str, ...] = ()
    alternatives: Callable[[Keys], Sequence[Any]] | None = None
    from_range: Callable[[Any, Keys], Any] | None = None
    names_design: bool = False
    is_incidental: bool = False
    is_before_the_decoder: bool = False

    def default_for(self, keys: Keys) -> Any:
        return self.default(keys) if callable(self.default) else self.default

    def adjusted_default_for(self, keys: Keys, stated: Ask) -> Any:
        return self.adjusted_default(keys, stated) if self.adjusted_default else None


def by_name(*keys: Key) -> dict[str, Key]:
    return {key.name: key for key in keys}


def settle(walk: Callable[[Keys], Iterable[Key]], choose: Callable[[Key, Keys], Any]) -> dict[str, Any]:
    """Ask for each key that means something. An answer of None takes the default, and `tune` the start of its ladder.

    `walk` is given the keys as they are being filled in, so what it yields may depend on the earlier ones.
    """
    keys: dict[str, Any] = {}
    for key in walk(keys):
        if key.condition.holds(keys):
            value = choose(key, keys)
            value = key.default_for(keys) if value is None else value
            if key.ladder and is_tuned(value):
                value = key.ladder(keys).start
            if value is REQUIRED:
                cause = "decoder" if "decoder" in keys else "code"
                because = f" with {cause}={keys[cause]}" if key.condition.text else ""
                raise InputError(f"{key.name} must be given{because}: {key.kind.allowed}")
            if value is not None:
                keys[key.name] = value
    return keys


def settle_only(table: Mapping[str, Key], stated: Keys) -> dict[str, Any]:
    """For some keys that make no whole design."""
    return settle(lambda _: table.values(), lambda key, _: stated.get(key.name))
