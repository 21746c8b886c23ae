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
from dse.study.search.known import BASELINE, PRESET, known_candidates
from dse.study.search.neighbours import Neighbours
from dse.study.search.proposals import LIMIT, Candidate, Proposal, Workshop
from dse.study.search.standing import losses_of
from dse.study.search.variants import Variants

BATCH = 8  # fixed, so that the search does not depend on the number of workers
_VARIANTS, _NEIGHBOURS = 3, 4  # of a batch at most, for as long as Optuna has more to offer
_STARTS = 6  # good designs whose hardware a new decoder is first tried on
_SURVEYED = 192  # other hardware that a good decoder is priced on now and then, shared between the modes
_SLACK = 0.02  # a decoder that lags by more on cost alone is not simulated; a better one may save a few iterations


class Good(NamedTuple):
    """A leader, or a design that would be one but for a constraint."""

    candidate: Candidate
    point: Evaluation


class Planner:
    def __init__(self, workshop: Workshop, variants: Variants) -> None:
        self._workshop, self._variants, self._neighbours = workshop, variants, Neighbours(workshop, variants)
        self._designs: set[Hashable] = set()
        self._decoders: set[Hashable] = set()

    def mark_as_tried(self, candidate: Candidate) -> None:
        self._designs.add(candidate.essence)
        # A known design keeps its own gain and hardware, so its decoder may still be tuned.
        if candidate.modes and not candidate.proposal.origin.startswith((BASELINE, PRESET)):
            self._decoders.add(self._workshop.decoder_of(candidate))

    def batch(
        self, number: int, leaders: Sequence[Good], others: Sequence[Good], advice: Iterable[Proposal]
    ) -> list[Proposal]:
        """Empty if nothing new can reach the front."""
        self._number, self._leaders = number, losses_of(self._workshop.study.goals, [each.point for each in leaders])
        order = randomness.permutation(randomness.stream("leaders", self._workshop.study.seed, number), len(leaders))
        good = [*(leaders[place] for place in order), *others]
        self._starts: list[Keys] = [self._variants.free_choices(each.candidate.proposal) for each in good[:_STARTS]]
        self._dismissed: list[Candidate] = []
        variants, neighbours = self._variants_of(good), self._neighbours_of(good)
        sources = [
            (iter(self._known), BATCH),
            (variants, _VARIANTS),
            (neighbours, _NEIGHBOURS),
            (self._advised(advice), BATCH),
            (variants, BATCH),
            (neighbours, BATCH),
        ]
        batch: list[Proposal] = []
        for source, most in sources:
            batch += self._taken(source, min(most, BATCH - len(batch)))
        # With nothing feasible, what was dismissed shows the user why.
        return batch if leaders else batch + self._taken(iter(self._dismissed), BATCH - len(batch))

    def _taken(self, source: Iterator[Candidate], count: int) -> list[Proposal]:
        taken = []
        for candidate in itertools.islice((each for each in source if each.essence not in self._designs), count):
            self.mark_as_tried(candidate)
            taken.append(candidate.proposal)
        return taken

    @functools.cached_property
    def _known(self) -> list[Candidate]:
        return list(known_candidates(self._workshop))

    def _variants_of(self, good: Sequence[Good]) -> Iterator[Candidate]:
        """Good decoders on other hardware or under another limit, where that is forecast to extend the front."""
        by_decoder: dict[Hashable, list[Good]] = {}
        for each in good if self._workshop.free_keys() else ():
            by_decoder.setdefault(self._workshop.decoder_of(each.candidate), []).append(each)

        def of_one(same: list[Good], is_surveyed: bool) -> Iterator[Candidate]:
            parent, point = same[0]
            starts: list[Keys] = [
                *self._starts,
                *(self._variants.free_choices(each.candidate.proposal) for each in same),
            ]
            if is_surveyed:
                starts += self._variants.random_choices(_SURVEYED // len(parent.modes), "survey", self._number)
            for candidate, standing in self._variants.by_forecast(parent, starts, self._leaders):
                if standing.rank == (0, 0, 0) and standing.lag < -1e-9:
                    yield _from(f"variant of {point.name}", candidate)

        is_due = self._number.bit_count() == 1
        return _in_turn([of_one(same, is_due and not place) for place, same in enumerate(by_decoder.values())])

    def _neighbours_of(self, good: Sequence[Good]) -> Iterator[Candidate]:
        def of_one(place: int) -> Iterator[Candidate]:
            parent, point = good[place]
            draw = 1000 * BATCH * self._number + 500 + place
            for sketch in self._neighbours.of(parent, point, draw):
                yield from self._developed(sketch, f"neighbour of {point.name}")

        return _in_turn(list(map(of_one, range(len(good)))))

    def _advised(self, advice: Iterable[Proposal]) -> Iterator[Candidate]:
        for proposal in advice:
            sketch = self._variants.repaired(proposal)
            if sketch.refusal.startswith(FAILED):
                yield _from(proposal.origin, sketch)
            else:
                yield from self._developed(sketch, proposal.origin)

    def _developed(self, sketch: Candidate, origin: str) -> Iterator[Candidate]:
        """A new decoder, tuned and on its best hardware; or nothing, if it is not worth a simulation."""
        workshop, variants = self._workshop, self._variants
        if sketch.cost is None:
            self._dismissed.append(_from(origin, sketch))
            return
        if workshop.decoder_of(sketch) in self._decoders:
            return
        sketch, standing = variants.by_cost(self._under_a_good_limit(sketch), self._starts, self._leaders)
        is_limit_free = LIMIT in workshop.free_keys(sketch.modes[0])
        if standing.lag > _SLACK or (standing.hardware_excess > 0 and not is_limit_free):
            self._dismissed.append(_from(origin, sketch))
            return
        candidate = workshop.tuned(sketch.proposal)
        if candidate.cost and workshop.free_keys(candidate.modes[0]):
            found = variants.by_forecast(candidate, self._starts, self._leaders)
            candidate = next((each.candidate for each in found), candidate)
        yield _from(origin, candidate)

    def _under_a_good_limit(self, sketch: Candidate) -> Candidate:
        start: Keys = self._starts[0] if self._starts else {}
        if LIMIT not in start or LIMIT not in self._workshop.free_keys(sketch.modes[0]):
            return sketch
        moved = self._workshop.sketch(sketch.proposal.choosing({LIMIT: start[LIMIT]}))
        return moved if moved.cost else sketch


def _from(origin: str, candidate: Candidate) -> Candidate:
    return replace(candidate, proposal=replace(candidate.proposal, origin=origin))


def _in_turn(sources: list[Iterator[Candidate]]) -> Iterator[Candidate]:
    while sources:
        source = sources.pop(0)
        if (candidate := next(source, None)) is not None:
            sources.append(source)
            yield candidate
