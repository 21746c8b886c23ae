"""What a study searches over, and how a trial's choices become a design."""

import contextlib
import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar, TypeAlias

from codes import randomness
from codes.errors import InputError, located
from dse.design.design import Design, parse_keys
from dse.design.idle_keys import idle_keys
from dse.design.keys import Key, Keys, is_tuned, settle
from dse.design.sweep import values_of
from dse.design.table import applying, key_named, known_keys, meaningless, walk
from dse.design.tuning import UNTUNED, Tuning
from dse.design.values import File, Flag, Number
from dse.storage.document import Node

if TYPE_CHECKING:
    from optuna.trial import BaseTrial

_CORNERS = 500


@dataclass(frozen=True)
class Choices:
    values: tuple[Any, ...]  # None leaves the key out

    @property
    def samples(self) -> tuple[Any, ...]:
        return self.values

    def grid(self) -> list[Any]:
        texts = ("none" if value is None else value for value in self.values)
        labels = [",".join(map(str, value)) if isinstance(value, tuple) else str(value) for value in texts]
        return labels if len(set(labels)) == len(labels) else [f"{text} {i + 1}" for i, text in enumerate(labels)]

    def suggest(self, trial: "BaseTrial", name: str) -> Any:
        return self.values[self.grid().index(trial.suggest_categorical(name, self.grid()))]

    def choice_for(self, value: Any) -> Any:
        return self.grid()[self.values.index(value)] if value in self.values else None


@dataclass(frozen=True)
class Range:
    low: float
    high: float
    step: float | None
    log: bool

    @property
    def samples(self) -> tuple[Any, ...]:
        return self.high, self.low

    def grid(self) -> list[Any]:
        """Empty if the values are continuous, or too many to list."""
        step = self.step or (1 if isinstance(self.low, int) else 0)
        count = round((self.high - self.low) / step) + 1 if step else 0
        return [min(self.high, self.low + i * step) for i in range(count)] if count <= 10**5 else []

    def suggest(self, trial: "BaseTrial", name: str) -> Any:
        if isinstance(self.low, int):
            return trial.suggest_int(name, self.low, int(self.high), step=int(self.step or 1), log=self.log)
        value = trial.suggest_float(name, self.low, self.high, step=self.step, log=self.log)
        return min(max(float(f"{value:.{10 if self.step else 4}g}"), self.low), self.high)

    def choice_for(self, value: Any) -> Any:
        if isinstance(value, str) or not self.low <= value <= self.high:
            return None
        steps = (value - self.low) / self.step if self.step else 0
        return value if math.isclose(steps, round(steps), abs_tol=1e-9) else None


@dataclass(frozen=True)
class FromRecipe:
    """The key's value comes from its recipe."""

    name: ClassVar[str] = "search"

    def __str__(self) -> str:
        return self.name

    @property
    def samples(self) -> tuple[Any, ...]:
        return (SEARCH,)

    def grid(self) -> list[Any]:
        return []

    def suggest(self, trial: "BaseTrial", name: str) -> Any:
        return SEARCH


SEARCH = FromRecipe()  # It may be one of a list's choices too.
Dimension: TypeAlias = Choices | Range | FromRecipe


@dataclass(frozen=True)
class Space:
    fixed: Keys
    dimensions: dict[str, Dimension]
    overridden: set[str]  # after an override, the file's own keys may rightly mean nothing

    def propose(self, trial: "BaseTrial", values: Keys | None = None, tuning: Tuning | None = None) -> Design:
        """Raises InputError if the trial's choices do not go together. `values` stand in for what recipes give."""
        return Design.lenient(None, self.keys_for(trial, values or {}), tuning)

    def keys_for(self, trial: "BaseTrial", values: Keys) -> dict[str, Any]:
        def ask(name: str) -> Any:
            dimension = self.dimensions.get(name)
            value = dimension.suggest(trial, name) if dimension else self.fixed.get(name)
            return values.get(name) if value is SEARCH else value

        def choose(key: Key, before: Keys) -> Any:
            dimension, value = self.dimensions.get(key.name), ask(key.name)
            if key.recipe and self.uses_recipe(key.name, trial.params):
                following.extend(name for name in key.recipe.settles if value is None or ask(name) is None)
                value = key.recipe.propose(trial, before, ask) if value is None else value
            elif value is None:
                value = key.adjusted_default_for(before, ask)
            elif isinstance(dimension, Range) and key.from_range:
                value = key.from_range(value, before)
            chosen[key.name] = value
            return value

        following: list[str] = []
        chosen: dict[str, Any] = {}
        keys = settle(walk, choose)
        # A choice that changes nothing is left out, so that it makes neither another design nor a warning.
        following += [name for name, _ in idle_keys(keys) if name in self.dimensions]
        if any(map(is_tuned, chosen.values())):  # Defaults may follow what is tuned, so they are left open.
            keys = {name: value for name, value in chosen.items() if value is not None}
        return {name: value for name, value in keys.items() if name not in following}

    def uses_recipe(self, name: str, choices: Keys) -> bool:
        dimension = self.dimensions.get(name)
        if isinstance(dimension, Choices) and SEARCH in dimension.values:
            return bool(choices.get(name) == dimension.choice_for(SEARCH))
        return isinstance(dimension, FromRecipe)

    def every_choice(self, at_most: int) -> list[dict[str, Any]] | None:
        """A trial's choices for each distinct design, if the space has no more designs than this."""
        from dse.study.replay import Replay

        axes = {name: [] if SEARCH in each.samples else each.grid() for name, each in self.dimensions.items()}
        combinations = math.prod(map(len, axes.values()))
        if not 0 < combinations <= 20 * at_most:
            return None
        if combinations > 4 * _CORNERS and combinations * self._distinct_share(axes) > 2 * at_most:
            return None
        found: dict[Design | str, dict[str, Any]] = {}
        for values in itertools.product(*axes.values()):
            trial = Replay(dict(zip(axes, values, strict=True)))
            try:
                design = self.propose(trial, tuning=UNTUNED)
                found.setdefault(repr(trial.params) if design.tuning else design, trial.params)
            except InputError:
                found[repr(trial.params)] = trial.params
            if len(found) > at_most:
                return None
        return list(found.values())

    def _distinct_share(self, axes: dict[str, list[Any]]) -> float:
        """Of the combinations, from a sample: those that differ only in keys which mean nothing make one design."""
        from dse.study.replay import Replay

        shares = []
        for number in range(100):
            trial = Replay(dict(zip(axes, _drawn(list(axes.values()), number), strict=True)))
            with contextlib.suppress(InputError):
                self.keys_for(trial, {})
            shares.append(1 / math.prod(len(values) for name, values in axes.items() if name not in trial.params))
        return sum(shares) / len(shares)

    def samples(self) -> list[Design]:
        """Designs from the corners of the space, enough to use every key. Raises InputError if there are none."""
        axes = {name: dimension.samples for name, dimension in self.dimensions.items()}
        unused, designs, refusals = set(self.overridden) or {*self.fixed, *axes}, [], []
        # The keys that others depend on are the ones with named choices, so those change fastest.
        order = sorted(axes, key=lambda name: not isinstance(known_keys()[name].kind, Number))
        for values in _corners([axes[name] for name in order]):
            try:
                designs.append(_sample({**self.fixed, **dict(zip(order, values, strict=True))}))
            except InputError as refusal:
                refusals.append(refusal)
                continue
            unused = unused - applying(designs[-1]).keys()
            if not unused and not designs[-1].family.why_never_on_a_front(designs[-1]):
                return designs
        if not designs or (unused and refusals):
            raise refusals[0]
        if unused:
            raise InputError(meaningless(min(unused), designs[0]))
        raise InputError(designs[-1].family.why_never_on_a_front(designs[-1]))


def _corners(axes: list[tuple[Any, ...]]) -> Iterator[Sequence[Any]]:
    """In order. In a large space that would never get to the first axes, so every other one is drawn at random."""
    is_large = math.prod(map(len, axes)) > _CORNERS
    for number, values in enumerate(itertools.islice(itertools.product(*axes), _CORNERS)):
        yield values
        if is_large:
            yield _drawn(axes, number)


def _drawn(axes: Sequence[Sequence[Any]], number: int) -> list[Any]:
    shares = randomness.uniform(randomness.stream("corner", number), len(axes))
    return [axis[int(share * len(axis))] for axis, share in zip(axes, shares, strict=True)]


def _sample(keys: Keys) -> Design:
    """With the keys that a recipe would give left at their defaults, and nothing tuned."""
    recipes = [recipe for name, value in keys.items() if value is SEARCH and (recipe := known_keys()[name].recipe)]
    for recipe in recipes:
        keys = recipe.stand_in(keys)
    given = {name: value for name, value in keys.items() if value is not None and value is not SEARCH}
    design = Design.lenient(None, given, UNTUNED)
    design.setup.code.check_usable()
    for recipe in recipes:
        recipe.value_in(design)  # which may refuse
    return design


def dimension(name: str, node: Node) -> Dimension:
    with located(node.place):
        key = key_named(name)
    if isinstance(node.value, dict):
        return _range(key, node)
    if str(node.value).lower() == SEARCH.name:
        return _from_recipe(key, node)
    if isinstance(node.value, list) or isinstance(key.kind, File):
        values = [_choice(key, each) for each in node.items()]
    else:
        if isinstance(key.kind, Number) and "," in str(node.value):
            raise node.error(f"{name}: write a list in brackets, and decimals with a point")
        with located(node.place):
            values = values_of(key, node.value)
    if not values:
        raise node.error(f"{name} has an empty list of choices")
    return Choices(tuple(dict.fromkeys(values)))


def _from_recipe(key: Key, node: Node) -> FromRecipe:
    if key.recipe is None:
        searchable = sorted(each.name for each in known_keys().values() if each.recipe)
        raise node.error(f"`search` suits only {', '.join(searchable)}: give {key.name} a list or a range")
    return SEARCH


def _choice(key: Key, node: Node) -> Any:
    word = node.value.strip().lower() if isinstance(node.value, str) else ""
    if word in (SEARCH.name, "none") and key.kind.read(word) is None:
        return None if word == "none" else _from_recipe(key, node)
    return parse_keys({key.name: node})[key.name]


def _range(key: Key, node: Node) -> Range:
    entries = node.mapping(f"the range of {key.name}", ("low", "high", "step", "log"))
    if not isinstance(key.kind, Number):
        raise node.error(f"{key.name} takes a list of choices, not a range")
    if not {"low", "high"} <= set(entries):
        raise node.error(f"the range of {key.name} needs both low and high")
    low, high = (parse_keys({key.name: entries[end]})[key.name] for end in ("low", "high"))
    with located(node.place):
        step, log = None, "log" in entries and Flag().parse("log", entries["log"].plain())
        if isinstance(low, str) or isinstance(high, str) or low >= high:
            raise InputError(f"the range of {key.name} needs two numbers, low below high, not {low} and {high}")
        if "step" in entries:
            steps = Number(0, (high - low) * (1 + 1e-9), above=True, whole=key.kind.whole)
            step = steps.parse("step", entries["step"].plain())
            high = type(high)(round(low + step * int((high - low) / step + 1e-9), 12))
        if log and (step or low <= 0):
            raise InputError(f"a log range of {key.name} must start above 0 and have no step")
    return Range(low, high, step, log)
