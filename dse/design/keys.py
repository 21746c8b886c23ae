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
    """What `search` does for a key in a study: it builds a valid value from a few numbers that a trial suggests."""

    propose: Callable[["BaseTrial", Keys, Ask], Any]
    settles: tuple[str, ...] = ()  # other keys, which then follow from the value
    stand_in: Callable[[Keys], Keys] = lambda keys: keys  # a design like these keys' that is valid with no value yet
    # Values near a good design's, likeliest first. The last argument is a seed.
    nearby: Callable[[Keys, Failing, int], Iterable[Any]] = lambda keys, failing, seed: ()
    value_in: Callable[[Keys], Any] = lambda keys: None  # what a design has in effect if it leaves the key out


class Ladder(NamedTuple):
    """What `tune` does for a key: it climbs up and down these values, which are in order."""

    values: Sequence[Any]
    start: Any


@dataclass(frozen=True)
class Key:
    """`Key("alpha", "the damping", Number(0, 1), 0.5)`. Its default and condition may look at the keys before it."""

    name: str
    about: str
    kind: Kind
    default: Any = None  # a value, a function of the keys before it, REQUIRED, or None to leave the key out
    condition: Condition = always()  # noqa: RUF009
    _: KW_ONLY
    # In place of a default that a later key would make invalid. It gives None if the usual one holds.
    adjusted_default: Callable[[Keys, Ask], Any] | None = None
    # The keys whose change may leave it invalid; `code` stands for all of the code's.
    rechecked_after: tuple[str, ...] = ()
    recipe: Recipe | None = None
    ladder: Callable[[Keys], Ladder] | None = None  # for a key whose kind allows `tune`
    retuned_after: tuple[str, ...] = ()  # the keys that its best value follows more closely than its default does
    alternatives: Callable[[Keys], Sequence[Any]] | None = None  # that `improve` tries, as a study's list has them
    from_range: Callable[[Any, Keys], Any] | None = None  # makes a valid value of one that a study drew from a range
    names_design: bool = False  # it tells the rows of a calibration apart
    is_incidental: bool = False  # it varies between builds of what a paper calls one design
    is_before_the_decoder: bool = False  # it is no part of the hardware, so the modes of a study may differ in it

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
