"""What a study searches over, and how a trial's choices become a design."""

import itertools
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeAlias

from codes.bitflip.allocation import blend
from codes.errors import InputError, located
from dse.costing import IDEAL
from dse.design.code_key import code_of
from dse.design.design import Design, parse_keys
from dse.design.keys import KEYS, Key, Keys, implied, key_named, meaningless, settle
from dse.design.sweep import values_of
from dse.design.values import Flag, NameOrFile, Number
from dse.document import Node

if TYPE_CHECKING:
    from optuna import Trial


@dataclass(frozen=True)
class Choices:
    values: tuple[Any, ...]

    @property
    def samples(self) -> tuple[Any, ...]:
        return self.values

    def suggest(self, trial: "Trial", name: str) -> Any:
        labels = [",".join(map(str, value)) if isinstance(value, tuple) else str(value) for value in self.values]
        if len(set(labels)) < len(labels):
            labels = [f"{text} {i + 1}" for i, text in enumerate(labels)]
        return self.values[labels.index(trial.suggest_categorical(name, labels))]


@dataclass(frozen=True)
class Range:
    low: float
    high: float
    step: float | None
    log: bool

    @property
    def samples(self) -> tuple[Any, ...]:
        return self.high, self.low

    def suggest(self, trial: "Trial", name: str) -> Any:
        if isinstance(self.low, int):
            return trial.suggest_int(name, self.low, int(self.high), step=int(self.step or 1), log=self.log)
        value = trial.suggest_float(name, self.low, self.high, step=self.step, log=self.log)
        return min(max(float(f"{value:.{10 if self.step else 4}g}"), self.low), self.high)


@dataclass(frozen=True)
class Search:
    """The key's value is built from a few numbers, once the other keys are known."""

    name: str

    @property
    def samples(self) -> tuple[Any, ...]:
        return (KEYS[self.name].default,)

    def suggest(self, trial: "Trial", name: str) -> None:
        return None


Dimension: TypeAlias = Choices | Range | Search


def _search_allocation(trial: "Trial", keys: dict[str, Any]) -> None:
    disorder = trial.suggest_float("allocation.disorder", 0, 1, step=0.05)
    # The first few clumps matter most, so none at all is a choice of its own.
    clumped = trial.suggest_categorical("allocation.clumped", [False, True])
    clumping = trial.suggest_float("allocation.clumping", 0.02, 1, log=True) if clumped else 0.0
    # Each trial draws anew: a seed has no neighbours to learn from.
    seed = keys.pop("allocation_seed") + trial.number
    keys["allocation"] = blend(code_of(keys), keys.pop("p0"), keys.pop("type3_share"), seed, disorder, clumping)


SEARCHES: dict[str, Callable[["Trial", dict[str, Any]], None]] = {"allocation": _search_allocation}


@dataclass(frozen=True)
class Space:
    fixed: Keys
    dimensions: dict[str, Dimension]
    overridden: set[str]  # after an override, the file's own keys may rightly mean nothing

    def propose(self, trial: "Trial") -> Design:
        """Raises InputError if the trial's choices do not go together."""

        def choose(key: Key, above: Keys) -> Any:
            dimension = self.dimensions.get(key.name)
            if (
                key.name == "schedule"
                and not dimension
                and key.name not in self.fixed
                and above["decoder"] != "sum-product"
            ):
                return implied({"architecture": choose(KEYS["architecture"], above)}).get("schedule")
            value = dimension.suggest(trial, key.name) if dimension else self.fixed.get(key.name)
            # In fixed point, offsets count whole steps.
            in_steps = isinstance(dimension, Range) and key.name.endswith("offset") and above.get("q") != "float"
            return float(round(value or 0)) if in_steps else value

        keys = settle(choose)
        for name, dimension in self.dimensions.items():
            if isinstance(dimension, Search) and name in keys:
                SEARCHES[name](trial, keys)
        return Design.lenient(None, keys)

    def samples(self) -> list[Design]:
        """Designs from the corners of the space, enough to use every key. Raises InputError if there are none."""
        axes = {name: dimension.samples for name, dimension in self.dimensions.items()}
        unused, designs, refusals = set(self.overridden) or {*self.fixed, *axes}, [], []
        # The keys that others depend on are the ones with named choices, so those change fastest.
        order = sorted(axes, key=lambda name: not isinstance(KEYS[name].kind, Number))
        for values in itertools.islice(itertools.product(*(axes[name] for name in order)), 500):
            try:
                designs.append(Design.lenient(None, {**self.fixed, **dict(zip(order, values, strict=True))}))
            except InputError as refusal:
                refusals.append(refusal)
                continue
            unused -= set(designs[-1])
            if not unused and designs[-1].get("rng") != "ideal":
                return designs
        if not designs or (unused and refusals):
            raise refusals[0]
        if unused:
            raise InputError(meaningless(min(unused), designs[0]))
        raise InputError(f"{IDEAL}: choose csts, lfsr or ivrg")


def dimension(name: str, node: Node) -> Dimension:
    with located(node.place):
        key = key_named(name)
    if isinstance(node.value, dict):
        return _range(key, node)
    if str(node.value).lower() == "search":
        if name not in SEARCHES:
            raise node.error(f"`search` suits only {', '.join(SEARCHES)}: give {name} a list or a range")
        return Search(name)
    if isinstance(node.value, list) or isinstance(key.kind, NameOrFile):
        values = [parse_keys({name: each})[name] for each in node.items()]
    else:
        if isinstance(key.kind, Number) and "," in str(node.value):
            raise node.error(f"{name}: write a list in brackets, and decimals with a point")
        with located(node.place):
            values = values_of(key, node.value)
    if not values:
        raise node.error(f"{name} has an empty list of choices")
    return Choices(tuple(dict.fromkeys(values)))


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
