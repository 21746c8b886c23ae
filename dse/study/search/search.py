"""The search: batches of proposals, which are stored, and then raced."""

from collections.abc import Iterator

from dse.design.design import parse_keys
from dse.design.keys import Keys
from dse.evaluation.costing import Pricer
from dse.evaluation.results import Evaluation
from dse.evaluation.simulation import Effort
from dse.evaluation.sources import stored
from dse.storage.store import Store
from dse.study.goals import physical_fault
from dse.study.race import Evaluator, Race, Trial, trial_name
from dse.study.search.adviser import Adviser
from dse.study.search.planner import Good, Planner
from dse.study.search.proposals import Candidate, Proposal, Workshop
from dse.study.search.standing import lag, losses_of, miss
from dse.study.search.variants import Variants
from dse.study.study import Study

_NEAR_MISSES, _NEAR = 12, 0.25  # at most so many, each of which misses by at most this share


class Search:
    def __init__(self, study: Study, store: Store, effort: Effort, evaluate: Evaluator, pricer: Pricer) -> None:
        self._study, self._store, self._workshop = study, store, Workshop(study, pricer)
        self._planner = Planner(self._workshop, Variants(self._workshop, stored(store, effort), effort))
        self._candidates: dict[str, Candidate] = {}  # by the name of their trial
        self._grid = study.space.every_choice(study.budget.trials)
        self.size = len(self._grid) if self._grid else study.budget.trials
        self.race, self.adviser = Race(study.goals, evaluate, study.budget.batch), Adviser(study)

    @property
    def enumerates(self) -> bool:
        return self._grid is not None

    def batches(self) -> Iterator[list[Trial]]:
        """They end early if nothing new is found. A resumed study passes through its stored batches again."""
        for number in range(self.size):
            first = len(self._candidates)
            if first >= self.size or not (proposals := self._proposals(number)[: self.size - first]):
                return
            trials = self.race.enter([self._trial(first + i, each) for i, each in enumerate(proposals)])
            for trial in trials:
                self.adviser.tell(self._candidates[trial_name(trial.number)], trial)
            yield trials

    def _proposals(self, number: int) -> list[Proposal]:
        key, size = f"{self._study.identity}-{number}", self._study.budget.batch
        if self._grid:
            return [Proposal(each, 0) for each in self._grid[number * size :][:size]]
        if released := self._store.get("batch", key):
            return [self._as_released(choices, number * size + i) for i, choices in enumerate(released)]
        if self._store.get("proposals", key) is None:
            leaders, lags = self._good(self.race.leaders), self._lags()
            others, behind = self._good(self._near_misses(lags)), self._good(self._runners_up(lags))
            batch = self._planner.batch(number, leaders, others, behind, self.adviser)
            if not batch:
                return []
            self._store.put("proposals", key, [each.to_plain() for each in batch])
        return list(map(Proposal.from_plain, self._store.get("proposals", key)))

    def _as_released(self, choices: Keys, number: int) -> Proposal:
        """Release 0.1.0 stored only choices. Where a recipe gives another value now, its trial's record has the old."""
        proposal, trial = Proposal(choices, number), self._store.get("trial", f"{self._study.identity}-{number}")
        then, now = ((trial or {}).get("point") or {}).get("design", {}), self._workshop.sketch(proposal).modes
        names = [name for name in then if self._study.space.uses_recipe(name, choices)]
        values = parse_keys({name: then[name] for name in names})
        return Proposal(
            choices, number, {name: each for name, each in values.items() if not now or now[0][name] != each}
        )

    def _good(self, points: list[Evaluation]) -> list[Good]:
        return [Good(self._candidates[point.name], point) for point in points]

    def _near_misses(self, lags: list[tuple[Evaluation, float]]) -> list[Evaluation]:
        """Those that break the constraints least, of the designs that no leader dominates."""
        goals = self._study.goals
        ahead = [point for point, behind in lags if behind < 0 and not goals.feasible(point)]
        ahead.sort(key=lambda point: miss(goals, point))
        return [each for each in ahead[:_NEAR_MISSES] if miss(goals, each) <= _NEAR or not self.race.leaders]

    def _runners_up(self, lags: list[tuple[Evaluation, float]]) -> list[Evaluation]:
        """The feasible designs, with those first that lag least."""
        return [point for point, _ in sorted(lags, key=lambda each: each[1]) if self._study.goals.feasible(point)]

    def _lags(self) -> list[tuple[Evaluation, float]]:
        """Each simulated design, and how far it is behind the leaders."""
        goals = self._study.goals
        leaders = losses_of(goals, self.race.leaders)
        points = [trial.point for trial in self.race.trials if trial.point and goals.losses(trial.point) is not None]
        return [(each, lag(losses_of(goals, [each])[0], leaders)) for each in points]

    def _trial(self, number: int, proposal: Proposal) -> Trial:
        candidate = self._candidates[trial_name(number)] = self._workshop.named(proposal, trial_name(number))
        self._planner.mark_as_tried(candidate)
        cost, status = candidate.cost, candidate.refusal
        if cost and self._study.goals.hopes(cost) is None:
            status = physical_fault(cost) or "too costly"
        return Trial(number, dict(candidate.proposal.choices), status, cost, origin=proposal.origin)
