"""The decoders next to a good design's."""

import contextlib
import itertools
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from optuna.distributions import FloatDistribution

from codes import randomness
from codes.errors import InputError
from dse.design.design import Design
from dse.design.keys import Keys
from dse.design.table import applying
from dse.evaluation.results import Evaluation
from dse.evaluation.targets import as_simulated
from dse.study.search.moves import moves
from dse.study.search.proposals import Candidate, Proposal, Workshop
from dse.study.search.variants import Variants
from dse.study.space import SEARCH, Choices
from dse.study.worst import modes_of

_PAIRS = 16  # of moves that are made together
_NEARBY = 16  # values of a recipe


class Neighbours:
    def __init__(self, workshop: Workshop, variants: Variants) -> None:
        self._workshop, self._variants = workshop, variants
        self._nearby: dict[tuple[Design, str], list[Any]] = {}  # by design and key

    def of(self, parent: Candidate, point: Evaluation, draw: int) -> Iterator[Candidate]:
        """Sketches: the parent itself to be tuned anew, single moves, a new draw, and then two moves at once.

        Another architecture counts as a move here, since it may decode otherwise. It comes first, as it seldom
        costs errors.
        """
        proposal, free = parent.proposal, set(self._workshop.free_keys(parent.modes[0])) - {"architecture"}
        singles = [
            {name: value}
            for name, distribution in parent.distributions.items()
            if name not in free
            for value in moves(distribution, proposal.choices[name])
        ]
        key = randomness.stream("neighbours", self._workshop.study.seed, point.name)
        singles = [singles[place] for place in randomness.permutation(key, len(singles))]
        singles.sort(key=lambda move: "architecture" not in move)
        pairs = [one | other for one, other in itertools.combinations(singles, 2) if one.keys() != other.keys()]
        pairs = [pairs[place] for place in randomness.permutation(~key, len(pairs))[:_PAIRS]]

        yield self._workshop.sketch(proposal)
        by_choices = (self._moved(parent, each) for each in singles)
        for pair in itertools.zip_longest(by_choices, self._by_recipes(parent, point)):
            yield from filter(None, pair)
        yield self._workshop.sketch(replace(proposal, draw=draw))
        yield from filter(None, (self._moved(parent, each) for each in pairs))

    def _moved(self, parent: Candidate, changes: Keys) -> Candidate | None:
        decoder = self._workshop.decoder_of(parent)
        for proposal in self._giving_way(parent.proposal.choosing(changes)):
            sketch = self._variants.repaired(proposal, held=changes)
            if sketch.modes and self._workshop.decoder_of(sketch) != decoder:
                return self._rescaled(sketch, parent, changes)
        return None

    def _giving_way(self, proposal: Proposal) -> Iterator[Proposal]:
        """A recipe's value may be at odds with a move, or undo it. Then the recipe gives another, or is left out."""
        yield proposal
        for dropped in proposal.values:
            yield replace(proposal, values={name: each for name, each in proposal.values.items() if name != dropped})
        for name, dimension in self._workshop.study.space.dimensions.items():
            if isinstance(dimension, Choices) and {None, SEARCH} <= set(dimension.values):
                yield proposal.choosing({name: dimension.choice_for(None)})

    def _rescaled(self, sketch: Candidate, parent: Candidate, changes: Keys) -> Candidate:
        """A gain that is searched in a range moves as its default does, or a longer word would only look worse."""
        before, after, moved = parent.modes[0], sketch.modes[0], {}
        for name, key in applying(after).items():
            span = parent.distributions.get(name)
            is_continuous = isinstance(span, FloatDistribution) and not span.step and name not in changes
            if key.ladder and is_continuous and not changes.keys().isdisjoint(key.retuned_after):
                starts = [key.ladder(each).start for each in (before, after)]
                if not any(isinstance(each, str) for each in starts):
                    moved[name] = before[name] * starts[1] / starts[0]
        return self._workshop.sketch(sketch.proposal.choosing(moved)) if moved else sketch

    def _by_recipes(self, parent: Candidate, point: Evaluation) -> Iterator[Candidate]:
        proposal, design = parent.proposal, as_simulated(modes_of(point)[0])
        for name, key in applying(design).items():
            if key.recipe and name in design and self._workshop.study.space.uses_recipe(name, proposal.choices):
                if (design, name) not in self._nearby:
                    self._nearby[design, name] = []
                    with contextlib.suppress(InputError):
                        nearby = key.recipe.nearby(design, lambda: _failing_sets(design), self._workshop.study.seed)
                        self._nearby[design, name] = list(itertools.islice(nearby, _NEARBY))
                for value in self._nearby[design, name]:
                    yield self._workshop.sketch(replace(proposal, values={**proposal.values, name: value}))


def _failing_sets(design: Design) -> list[list[int]]:
    """Those that the rare-event estimator finds, with bits counted from 0. There are none if it cannot look."""
    from codes.estimators.rare.survey import survey

    setup = design.setup
    if setup.decoder.rare_event_obstacle or not setup.channel or not setup.channel.hard_error_rate(setup.code.rate):
        return []
    failures = survey(setup.code, setup.decoder, setup.channel, seed=0).failures
    return [setup.given_code.unknown_bits[list(each.stuck)].tolist() for each in failures]
