"""Fills a batch with designs that have not been tried, from each source in turn."""

import functools
import itertools
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from codes import randomness
from dse.design.keys import Keys
from dse.evaluation.results import Evaluation
from dse.study.race import FAILED
from dse.study.search.adviser import Adviser
from dse.study.search.known import BASELINE, PRESET, known_candidates
from dse.study.search.neighbours import Neighbours
from dse.study.search.proposals import LIMIT, Candidate, Proposal, Workshop
from dse.study.search.standing import is_useless, losses_of
from dse.study.search.variants import Variants

# The shares of a batch that variants and neighbours take at most, while Optuna has more to offer. Climbing suits one
# best design better than it does a front.
_FOR_ONE_BEST, _WHILE_EXPLORING, _FOR_A_FRONT = (3 / 8, 6 / 8), (1 / 8, 1 / 8), (3 / 8, 3 / 8)
_VARIANT = "variant"
_STARTS = 4  # good designs whose hardware a new decoder is first tried on
_SECOND_CHANCES = 8  # decoders behind the front that get other hardware, once nothing else is left
_SURVEYED = 96  # other hardware that a good decoder is priced on, in batches 4, 8, 16 and so on


class Good(NamedTuple):
    """A leader, or a design that may become one under a small change."""

    candidate: Candidate
    point: Evaluation


class Planner:
    """It keeps only what the stored proposals tell it again, so a study that is resumed goes on as it would have."""

    def __init__(self, workshop: Workshop, variants: Variants) -> None:
        self.workshop, self.variants, self.neighbours = workshop, variants, Neighbours(workshop, variants)
        self.tried_decoders: set[Hashable] = set()
        self._tried_designs: set[Hashable] = set()

    def mark_as_tried(self, candidate: Candidate) -> None:
        self._tried_designs.add(candidate.essence)
        # A known design keeps its own gain, and hands it on to its variants, so their decoder may still be tuned.
        is_tuned = any(each.values for each in candidate.proposal.tunings)
        inheriting = (BASELINE, PRESET, _VARIANT) if is_tuned else (BASELINE, PRESET)
        if candidate.modes and not candidate.proposal.origin.startswith(inheriting):
            self.tried_decoders.add(self.workshop.decoder_of(candidate))

    def batch(
        self, number: int, leaders: Sequence[Good], others: Sequence[Good], behind: Sequence[Good], adviser: Adviser
    ) -> list[Proposal]:
        """Known designs have batches of their own, so that the rest can build on them. Empty if nothing is left."""
        size = self.workshop.study.budget.batch
        if batch := self._taken(iter(self._known), size):
            return batch
        sources = _Sources(self, number, leaders, others)
        variants, neighbours = sources.variants(), sources.neighbours()
        shares = (
            _FOR_ONE_BEST if sources.is_for_one_best else _WHILE_EXPLORING if adviser.is_exploring else _FOR_A_FRONT
        )
        for source, most in (
            (variants, round(size * shares[0])),
            (neighbours, round(size * shares[1])),
            (sources.advised(adviser.proposals({each.point.name for each in leaders})), size),
            (variants, size),
            (neighbours, size),
            (iter(sources.put_off), size),
            (sources.second_chances(behind), size),
            # With nothing feasible, what was dismissed shows the user why.
            (iter(sources.dismissed), 0 if leaders else size),
        ):
            batch += self._taken(source, min(most, size - len(batch)))
        return batch

    def _taken(self, source: Iterator[Candidate], count: int) -> list[Proposal]:
        taken = []
        for candidate in itertools.islice((each for each in source if each.essence not in self._tried_designs), count):
            self.mark_as_tried(candidate)
            taken.append(candidate.proposal)
        return taken

    @functools.cached_property
    def _known(self) -> list[Candidate]:
        return list(known_candidates(self.workshop))


class _Sources:
    """Of one batch's candidates. Each does its work only when it is asked for one more."""

    def __init__(self, planner: Planner, number: int, leaders: Sequence[Good], others: Sequence[Good]) -> None:
        self._planner, self._workshop, self._variants = planner, planner.workshop, planner.variants
        study = planner.workshop.study
        order = randomness.permutation(randomness.stream("leaders", study.seed, number), len(leaders)).tolist()
        working = [place for place, each in enumerate(leaders) if not is_useless(study.goals, each.point)]
        # The ends of a front are the hardest to reach, so one of them comes first, each in turn.
        end = working[-(number % 2)] if working else None
        order.sort(key=lambda place: (place not in working, place != end))
        self._number, self._good = number, [*(leaders[place] for place in order), *others]
        self._leaders = losses_of(study.goals, [each.point for each in leaders])
        self._starts = self._hardware_of(self._good[:_STARTS])
        self.is_for_one_best = len(study.goals.objectives) == 1
        self.put_off: list[Candidate] = []
        self.dismissed: list[Candidate] = []

    def variants(self) -> Iterator[Candidate]:
        """Good decoders on other hardware or under another limit, where that is forecast to extend the front."""
        is_survey_due = self._number > 2 and self._number.bit_count() == 1
        for place, same in enumerate(self._by_decoder(self._good).values()):
            yield from self._variants_of(same, is_survey_due and not place)

    def second_chances(self, behind: Sequence[Good]) -> Iterator[Candidate]:
        """Variants of decoders that have no good design, since each may only have been tried on poor hardware."""
        good = self._by_decoder(self._good)
        others = (same for decoder, same in self._by_decoder(behind).items() if decoder not in good)
        for same in itertools.islice(others, _SECOND_CHANCES):
            yield from self._variants_of(same, is_surveyed=False)

    def neighbours(self) -> Iterator[Candidate]:
        """A front grows all along. One best design has its neighbours tried first, and then the near misses theirs."""
        sources = map(self._neighbours_of, range(len(self._good)))
        return itertools.chain.from_iterable(sources) if self.is_for_one_best else _in_turn(sources)

    def advised(self, advice: Iterable[Proposal]) -> Iterator[Candidate]:
        for proposal in advice:
            yield from self._developed(self._variants.repaired(proposal), proposal.origin)

    def _by_decoder(self, designs: Sequence[Good]) -> dict[Hashable, list[Good]]:
        """A decoder with a baseline's gain and with a tuned one are two. There are none if no key is free."""
        groups: dict[Hashable, list[Good]] = {}
        for each in designs if self._workshop.free_keys() else ():
            tuned = tuple(tuple(tuning.values.values()) for tuning in each.candidate.proposal.tunings)
            groups.setdefault((self._workshop.decoder_of(each.candidate), tuned), []).append(each)
        return groups

    def _hardware_of(self, good: Sequence[Good]) -> list[Keys]:
        return [self._variants.free_choices(each.candidate.proposal) for each in good]

    def _variants_of(self, same: list[Good], is_surveyed: bool) -> Iterator[Candidate]:
        parent, point = same[0]
        starts = [*self._starts, *self._hardware_of(same)]
        if is_surveyed:
            starts += self._variants.random_choices(_SURVEYED, "survey", self._number)
        for candidate, standing in self._variants.by_forecast(parent, starts, self._leaders, is_new=False):
            if standing.rank == (0, 0, 0) and standing.lag < -1e-9:
                variant = _from(f"{_VARIANT} of {point.name}", candidate)
                if standing.is_useless:
                    self.put_off.append(variant)
                else:
                    yield variant

    def _neighbours_of(self, place: int) -> Iterator[Candidate]:
        parent, point = self._good[place]
        draw = int(randomness.stream("draw", self._workshop.study.seed, self._number, place)) % 2**31
        for sketch in self._planner.neighbours.of(parent, point, draw):
            yield from self._developed(sketch, f"neighbour of {point.name}")

    def _developed(self, sketch: Candidate, origin: str) -> Iterator[Candidate]:
        """A new decoder, tuned and on its best hardware; or nothing, if it is not worth a simulation."""
        workshop, variants = self._workshop, self._variants
        if sketch.modes and workshop.decoder_of(sketch) in self._planner.tried_decoders:
            return
        sketch = self._under_a_good_limit(sketch)
        if sketch.refusal.startswith(FAILED):  # A fault is never passed over in silence.
            yield _from(origin, sketch)
            return
        affordable = sketch.cost and variants.affordable(sketch, self._starts, self._leaders)
        if not affordable:
            self.dismissed.append(_from(origin, sketch))
            return
        candidate = workshop.tuned(affordable.proposal)
        if candidate.cost and workshop.free_keys(candidate.modes[0]):
            found = variants.by_forecast(candidate, self._starts, self._leaders, is_new=True)
            candidate = next((each.candidate for each in found), candidate)
            self._starts = self._starts or [variants.free_choices(each.candidate.proposal) for each in found[:_STARTS]]
        yield _from(origin, candidate)

    def _under_a_good_limit(self, sketch: Candidate) -> Candidate:
        start = self._starts[0] if self._starts else {}
        if LIMIT not in start or not sketch.modes or LIMIT not in self._workshop.free_keys(sketch.modes[0]):
            return sketch
        moved = self._workshop.sketch(sketch.proposal.choosing({LIMIT: start[LIMIT]}))
        return moved if moved.modes else sketch


def _from(origin: str, candidate: Candidate) -> Candidate:
    return replace(candidate, proposal=replace(candidate.proposal, origin=origin))


def _in_turn(sources: Iterable[Iterator[Candidate]]) -> Iterator[Candidate]:
    waiting = list(sources)
    while waiting:
        source = waiting.pop(0)
        if (candidate := next(source, None)) is not None:
            waiting.append(source)
            yield candidate
