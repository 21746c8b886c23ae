"""A decoder's best hardware and iteration limit, found by local search on the cost model."""

import bisect
import functools
import itertools
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from codes import randomness
from codes.arrays import Array
from codes.errors import ClusterError
from dse.design.keys import Keys
from dse.evaluation.results import Costs
from dse.evaluation.simulation import Effort
from dse.evaluation.sources import Source
from dse.study.goals import undominated
from dse.study.search.forecast import Forecast
from dse.study.search.moves import moves, values_of
from dse.study.search.proposals import LIMIT, Candidate, Proposal, Workshop
from dse.study.search.standing import Standing, standing
from dse.study.space import FromRecipe

_PRICED = 32  # variants in one local search, beside those that it starts from
_REPAIRS = 12
_SLACK = 0.02  # a decoder that lags by more on cost alone is not simulated; a better one may save a few iterations


class Variant(NamedTuple):
    candidate: Candidate
    standing: Standing


class Variants:
    """What it finds depends on its arguments alone, so a study that is resumed finds the same."""

    def __init__(self, workshop: Workshop, source: Source, effort: Effort) -> None:
        self._workshop, self._source, self._effort = workshop, source, effort
        self._forecast = functools.lru_cache(maxsize=256)(self._simulate)
        self._foretold = functools.lru_cache(maxsize=3000)(_foretold)

    def free_choices(self, proposal: Proposal) -> dict[str, Any]:
        return {name: proposal.choices[name] for name in self._workshop.free_keys() if name in proposal.choices}

    def random_choices(self, count: int, *labels: int | str) -> list[Keys]:
        """For the hardware. They are all that there are, if there are no more."""
        dimensions = self._workshop.study.space.dimensions
        axes = {
            name: each.grid() or list(each.samples)
            for name in self._workshop.free_keys()
            if name != LIMIT and not isinstance(each := dimensions[name], FromRecipe)
        }
        if math.prod(map(len, axes.values())) <= count:
            return [dict(zip(axes, each, strict=True)) for each in itertools.product(*axes.values())]
        draws = {name: randomness.integers(randomness.stream(name, *labels), len(axes[name]), count) for name in axes}
        return [{name: axes[name][draws[name][i]] for name in axes} for i in range(count)]

    def repaired(self, proposal: Proposal, held: Iterable[str] = ()) -> Candidate:
        """Its sketch; or, if that makes no design, one on other hardware that does."""
        kept = {name: proposal.choices[name] for name in held}
        others = [{**each, **kept} for each in self.random_choices(_REPAIRS, "repair") if each]
        sketches = (self._workshop.sketch(proposal.choosing(each)) for each in [{}, *others])
        return next((each for each in sketches if each.modes), None) or self._workshop.sketch(proposal)

    def affordable(self, candidate: Candidate, starts: Sequence[Keys], leaders: Array) -> Candidate | None:
        """On hardware whose cost leaves it a chance, if some is found. Nothing is simulated, so its limit stays."""
        has_limits = bool(self._limits(candidate))

        def is_settled(best: Standing) -> bool:
            return best.hardware_excess == 0 and best.lag <= _SLACK

        if is_settled(standing(self._workshop.study.goals, _cost(candidate), leaders)):
            return candidate
        names = [name for name in self._workshop.free_keys() if name != LIMIT]
        [(found, best), *_] = self._search(candidate, names, starts, leaders, _cost, is_settled)
        # A smaller limit may yet meet a bound on throughput.
        return found if best.lag <= _SLACK and (best.hardware_excess == 0 or has_limits) else None

    def by_forecast(self, candidate: Candidate, starts: Sequence[Keys], leaders: Array, is_new: bool) -> list[Variant]:
        """Those that come nearest to being feasible and ahead of the leaders, and that do not dominate each other.

        A new decoder may well prove poor, so it gets only the best of the starts, where that meets the bounds on
        hardware. There are none if the decoder fails, or clearly breaks a bound on errors whatever its limit.
        """
        if (forecast := self._forecast(candidate.proposal)) is None or forecast.is_hopeless:
            return []

        def is_settled(best: Standing) -> bool:
            return is_new and bool(starts) and best.hardware_excess == 0

        figures, limits = functools.partial(self._foretold, forecast), self._limits(candidate)
        names = [name for name in self._workshop.free_keys() if name != LIMIT]
        # A longer limit may need faster hardware, which no single move gives, so that limit has a search of its own.
        place = bisect.bisect_left(limits, True, key=lambda limit: forecast.meets_error_bounds(int(limit)))
        others = starts
        if (
            0 < place < len(limits)
            and (needed := self._workshop.candidate(candidate.proposal.choosing({LIMIT: limits[place]}))).cost
        ):
            found = self._search(needed, names, starts, leaders, figures, is_settled)
            if is_new:
                return found
            others = [*starts, *(self.free_choices(each.candidate.proposal) for each in found)]
        return self._search(candidate, [*names, LIMIT] if limits else names, others, leaders, figures, is_settled)

    def _limits(self, candidate: Candidate) -> list[Any]:
        is_free = LIMIT in self._workshop.free_keys(candidate.modes[0]) and candidate.modes[0].setup.decoder.early_stop
        return values_of(candidate.distributions[LIMIT]) if is_free else []

    def _simulate(self, proposal: Proposal) -> Forecast | None:
        """None if the decoder fails, which the race will record."""
        candidate = self._workshop.candidate(proposal)
        limits = self._limits(candidate)
        longest = self._workshop.candidate(proposal.choosing({LIMIT: limits[-1]})).cost if limits else None
        try:
            return Forecast(self._workshop.study.goals, _cost(candidate), longest, self._source, self._effort)
        except (OSError, ClusterError):
            raise
        except Exception:
            return None

    def _search(
        self,
        candidate: Candidate,
        names: Sequence[str],
        starts: Sequence[Keys],
        leaders: Array,
        figures: Callable[[Candidate], Costs],
        is_settled: Callable[[Standing], bool],
    ) -> list[Variant]:
        """Tries each best variant's moves of these keys in turn, until none is left untried."""
        workshop, decoder = self._workshop, self._workshop.decoder_of(candidate)
        priced: dict[Proposal, Variant | None] = {}

        def price(proposal: Proposal) -> None:
            if proposal not in priced and (found := workshop.candidate(proposal)).proposal not in priced:
                is_variant = found.modes and workshop.decoder_of(found) == decoder and found.cost
                ranked = is_variant and Variant(found, standing(workshop.study.goals, figures(found), leaders))
                priced[found.proposal] = ranked or None

        for start in [{}, *starts]:
            price(candidate.proposal.choosing({name: start[name] for name in names if name in start}))
        most, tried = len(priced) + _PRICED, set[Proposal]()
        while True:
            best = _best([each for each in priced.values() if each])
            untried = [each.candidate for each in best if each.candidate.proposal not in tried]
            if not untried or len(priced) >= most or is_settled(best[0].standing):
                return best
            tried.add(untried[0].proposal)
            for proposal in _one_move_from(untried[0], names):
                price(proposal)


def _cost(candidate: Candidate) -> Costs:
    assert candidate.cost is not None
    return candidate.cost


def _foretold(forecast: Forecast, candidate: Candidate) -> Costs:
    return forecast.of(_cost(candidate))


def _best(variants: list[Variant]) -> list[Variant]:
    """Those that extend the front the most come first. Of those that tie in everything, the first stands for all."""
    least = min(each.standing.rank for each in variants)
    tied = {each.standing.losses.tobytes(): each for each in reversed(variants) if each.standing.rank == least}
    ranked = list(tied.values())
    kept = [ranked[place] for place in undominated([each.standing.losses for each in ranked])]
    return sorted(kept, key=lambda each: (each.standing.is_useless, each.standing.lag))


def _one_move_from(candidate: Candidate, names: Sequence[str]) -> Iterator[Proposal]:
    proposal = candidate.proposal
    for name in (name for name in names if name in proposal.choices):
        for value in moves(candidate.distributions[name], proposal.choices[name], far=True):
            yield proposal.choosing({name: value})
