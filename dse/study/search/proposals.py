"""A proposal is all that it takes to make a trial's design again. A candidate is that design with its cost."""

import functools
import json
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from optuna.distributions import BaseDistribution

from codes.errors import InputError, PluginError
from dse.design.design import Design, parse_keys
from dse.design.keys import Keys
from dse.design.table import hardware_key_names
from dse.design.tuning import UNTUNED, Tuning
from dse.evaluation.costing import Pricer, running
from dse.evaluation.results import Costs
from dse.study.goals import essence_of
from dse.study.luck import figure_of
from dse.study.modes import InModes, check_one_hardware, in_each_mode
from dse.study.race import failure
from dse.study.replay import Replay
from dse.study.study import Study

LIMIT = "max_iterations"
_KEPT = 3000  # candidates


@dataclass(frozen=True, eq=False)
class Proposal:
    choices: Keys  # Optuna's parameters
    draw: int  # picks what recipes draw at random
    values: Keys = field(default_factory=dict)  # in place of what recipes would give
    tunings: Sequence[Tuning] = ()  # one for each mode; without them, keys that say `tune` are tuned anew
    origin: str = ""

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Proposal) and self._text == other._text

    def __hash__(self) -> int:
        return hash(self._text)

    @functools.cached_property
    def _text(self) -> str:
        return json.dumps([self.choices, self.draw, self.values, self.tunings], sort_keys=True)

    def choosing(self, changes: Keys) -> "Proposal":
        return replace(self, choices={**self.choices, **changes})

    def to_plain(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in ("choices", "draw", "values", "tunings", "origin")}

    @classmethod
    def from_plain(cls, data: Mapping[str, Any]) -> "Proposal":
        tunings = [Tuning(*each) for each in data["tunings"]]
        return cls(data["choices"], data["draw"], parse_keys(data["values"]), tunings, data["origin"])


@dataclass(frozen=True, eq=False)
class Candidate:
    proposal: Proposal  # with just the choices that were asked for
    distributions: dict[str, BaseDistribution]
    modes: InModes  # none if the choices make no design
    price: Callable[[], Costs | str]  # which is slow, and so is put off; or why it can never be on a front

    @property
    def cost(self) -> Costs | None:
        return None if isinstance(found := self.price(), str) else found

    @property
    def refusal(self) -> str:
        return found if isinstance(found := self.price(), str) else ""

    @functools.cached_property
    def essence(self) -> Hashable:
        return essence(self.modes) if self.modes else json.dumps(self.proposal.choices, sort_keys=True)


def essence(modes: InModes) -> Hashable:
    return tuple(map(essence_of, modes))


class Workshop:
    """Builds and prices a study's proposals."""

    def __init__(self, study: Study, pricer: Pricer) -> None:
        self.study, self._price = study, pricer.costs_at_any_clock
        self.candidate = functools.lru_cache(maxsize=_KEPT)(self.named)
        names = {*map(figure_of, study.goals.names), *study.space.fixed, *study.space.dimensions}
        self._needs_power = not names.isdisjoint(("power_mw", "idle_power_mw", "energy_pj_per_bit"))
        self._needs_wrong_bits = not names.union(*(mode.keys for mode in study.modes)).isdisjoint(("ber", "target_ber"))

    def sketch(self, proposal: Proposal) -> Candidate:
        """Not tuned, which is quick and hardly changes the cost."""
        return self.candidate(replace(proposal, tunings=[UNTUNED] * max(1, len(self.study.modes))))

    def tuned(self, proposal: Proposal) -> Candidate:
        return self.candidate(replace(proposal, tunings=()))

    def free_keys(self, design: Design | None = None) -> list[str]:
        """The searched keys whose effect can be told from one simulation: the hardware's, and the iteration limit.

        The wrong bits that a smaller limit leaves cannot be told, nor anything of a decoder that does not stop early.
        """
        is_limit_free = not self._needs_wrong_bits and (design is None or design["early_stop"])
        names = hardware_key_names() | ({LIMIT} if is_limit_free else set())
        return [name for name in self.study.space.dimensions if name in names]

    def decoder_of(self, candidate: Candidate) -> Hashable:
        """Equal for two that differ only in free keys, and in the values that were tuned."""
        design = candidate.modes[0]
        others = {*hardware_key_names(), *self.free_keys(design), *(design.tuning or UNTUNED).values}
        return tuple((name, value) for name, value in design.items() if name not in others)

    def named(self, proposal: Proposal, name: str = "") -> Candidate:
        """Built anew. With a name it is a trial's."""
        study, trial = self.study, Replay(proposal.choices, proposal.draw)
        try:
            first = study.space.propose(trial, proposal.values, next(iter(proposal.tunings), None))
            first.name = name
            modes = in_each_mode(first, study.modes, study.space.dimensions, proposal.tunings)
            for each in modes:
                each.setup.code.check_usable()
            refusal = first.family.why_never_on_a_front(first)
        except Exception as error:
            refusal = _refusal(error)
        if refusal:
            return Candidate(replace(proposal, choices=trial.params), trial.distributions, (), lambda: refusal)

        @functools.cache
        def price() -> Costs | str:
            try:
                return study.goals.worst_case(self._costs(modes, is_trial=bool(name)))
            except Exception as error:
                return _refusal(error)

        # With the values that were tuned written into the proposal, its variants keep them.
        made = replace(proposal, choices=trial.params, tunings=[design.tuning or UNTUNED for design in modes])
        return Candidate(made, trial.distributions, modes, price)

    def _costs(self, modes: InModes, is_trial: bool) -> list[Costs]:
        """Of a cost, only power and throughput follow the mode, so planning can mostly do with pricing one."""
        first = self._price(modes[0])
        if not is_trial and not self._needs_power and first.parts:
            return [first, *(running(first, each) for each in modes[1:])]
        check_one_hardware(costs := [first, *map(self._price, modes[1:])])
        return costs


def _refusal(error: Exception) -> str:
    return str(error) if isinstance(error, InputError) and not isinstance(error, PluginError) else failure(error)
