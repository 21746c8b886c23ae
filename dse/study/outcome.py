"""What a study found."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from codes.errors import word_list
from dse.display.figures import rows_in_one_unit_each
from dse.display.warnings import FOR_SOME
from dse.evaluation.result_list import Results
from dse.evaluation.results import SCHEMA, ErrorRates, Evaluation
from dse.lists import grouped, unique
from dse.study.baselines import differing_in_any_mode
from dse.study.omissions import on_close_calls, on_unranked_trials, why_empty
from dse.study.race import COMPLETE, FAILED, Trial, trial_name
from dse.study.study import Study
from dse.study.verdicts import is_unimproved, verdict
from dse.study.worst import WorstCosts


@dataclass(frozen=True)
class Outcome:
    """`front` and `baselines` were simulated on fresh noise; `history` holds the search's own figures."""

    study: Study
    front: Results[Evaluation]
    baselines: Results[Evaluation]
    history: list[Trial]
    stopped: str  # the budget that ran out, trials or minutes; enumerated or exhausted; interrupted or unfinished
    folder: Path
    curves: list[ErrorRates]  # of the best design and the baselines
    close_calls: Sequence[Evaluation] = ()  # that only the width of an interval keeps off the front

    @classmethod
    def unfinished(
        cls, study: Study, baselines: Results[Evaluation], history: list[Trial], stopped: str, folder: Path
    ) -> "Outcome":
        points = [trial.point for trial in history if trial.point and trial.status == COMPLETE]
        return cls(study, Results(study.goals.front(points)), baselines, history, stopped, folder, [])

    @property
    def is_confirmed(self) -> bool:
        return self.stopped not in ("interrupted", "unfinished")

    @property
    def noise(self) -> str:
        return "on fresh noise" if self.is_confirmed else "so far, not yet confirmed"

    @property
    def trials(self) -> int:
        return len(self.history)

    @property
    def has_failed(self) -> bool:
        """Whether no trial gave figures, and that for a fault and not for the constraints."""
        faulty = any(trial.status.startswith(FAILED) for trial in self.history)
        invalid = bool(self.history) and not any(trial.cost for trial in self.history)
        return (faulty or invalid) and not any(trial.point for trial in self.history)

    @property
    def verdicts(self) -> list[str]:
        """One for each baseline."""
        return [verdict(self.study.goals, self.front, baseline) for baseline in self.baselines]

    @property
    def unimproved(self) -> list[str]:
        """A sentence for each baseline that nothing improves on."""
        sentences = []
        for baseline in self.baselines if self.history else ():
            if is_unimproved(self.study.goals, self.front, baseline):
                conditions = self._differing_conditions(baseline)
                sentences.append(
                    f"nothing that was tried improves on {baseline.name}" + (conditions and f", but {conditions}")
                )
        return sentences

    @property
    def warnings(self) -> list[str]:
        goals, shown = self.study.goals, [*self.front, *self.baselines]
        found = [*self.study.notes, *self.unimproved, *_with_their_designs(shown)]
        on_priors = grouped(goals.names, lambda goal: _named([p for p in shown if p.basis.get(goal) == "prior"]))
        found += [
            f"the ranking by {word_list(names)} rests on a prior for {designs}. Some prices were assumed and not"
            " fitted, so the order of close designs may be wrong: check the finalists with ldpc-dse synth"
            for designs, names in on_priors.items()
            if designs
        ]
        if len({point.design["technology"] for point in shown}) > 1:
            found.append("these designs are on different technologies, so their costs compare libraries as well")
        for conditions in filter(None, map(self._differing_conditions, self.baselines)):
            found.append(f"a baseline is not under the conditions of the study's designs: {conditions}")
        found += on_close_calls(self.study, self.close_calls)
        on_front = {point.name for point in self.front}
        found += on_unranked_trials(goals, [each for each in self.history if trial_name(each.number) not in on_front])
        if not self.is_confirmed:
            found.append(
                f"the study is {self.stopped} after {self.trials} trials. Its front has not been confirmed on fresh"
                " noise, and may owe something to luck. Run the same explore command to go on"
            )
        if self.stopped == "minutes":
            found.append(
                f"time ran out after {self.trials} of {self.study.budget.trials} trials, so better designs may exist."
                " Run the same command to go on"
            )
        if self.stopped == "exhausted":
            found.append(
                f"the search ended after {self.trials} of {self.study.budget.trials} trials, as it found no other"
                " design worth trying. It may have missed one: to try all, give as many trials as the space has designs"
            )
        if not self.front and self.history:
            found.append("the front is empty: " + why_empty(goals, self.history))
        return unique(found)

    def _differing_conditions(self, baseline: Evaluation) -> str:
        """From the best design, or else from the first trial."""
        designs = [*self.front[:1], *(trial.cost for trial in self.history if trial.cost)]
        return differing_in_any_mode(baseline, designs[0]) if designs else ""

    def is_feasible(self, trial: Trial) -> bool:
        """For sure: a short run's interval may still reach past a bound."""
        is_on_front = any(point.name == trial_name(trial.number) for point in self.front)
        return is_on_front or bool(trial.point and self.study.goals.feasible(trial.point))

    def trial_rows(self) -> list[dict[str, Any]]:
        on_front = {point.name for point in self.front}
        rows = [
            {
                "name": trial_name(trial.number),
                "on_front": trial_name(trial.number) in on_front,
                "feasible": self.is_feasible(trial),
                **trial.choices,
                "status": trial.status,
                "origin": trial.origin,
                **((trial.point or trial.cost).to_row() if trial.cost else {}),
            }
            for trial in self.history
        ]
        return rows_in_one_unit_each(rows)

    def mode_rows(self) -> list[dict[str, Any]]:
        """One for each mode of each design of the front, and of each baseline."""
        rows = [
            {
                "name": point.name,
                "role": role,
                "mode": number,
                "worst_in": " ".join(name for name, worst in point.worst_modes.items() if worst == number),
                **mode.to_row(),
            }
            for role, points in (("front", self.front), ("baseline", self.baselines))
            for point in points
            if isinstance(point, WorstCosts)
            for number, mode in enumerate(point.modes, start=1)
        ]
        return rows_in_one_unit_each(rows)

    def to_dict(self) -> dict[str, Any]:
        modes = {"modes": [mode.label for mode in self.study.modes]} if self.study.modes else {}
        return {
            "schema": SCHEMA,
            "warnings": self.warnings,
            "trials": self.trials,
            "stopped": self.stopped,
            "out": str(self.folder),
            "constraints": [
                {"name": each.name, each.side: each.bound} | ({"mode": each.mode} if each.mode else {})
                for each in self.study.goals.constraints
            ],
            **modes,
            "verdicts": self.verdicts,
            "front": [point.to_dict() for point in self.front],
            "baselines": [point.to_dict() for point in self.baselines],
        }


def _with_their_designs(points: Sequence[Evaluation]) -> list[str]:
    """Their warnings. One that is not for all of them says which it is for."""
    holders = grouped(((text, point) for point in points for text in unique(point.warnings)), lambda pair: pair[0])
    return [
        text if len(pairs) == len(points) else f"{text}{FOR_SOME}{_named([point for _, point in pairs])})"
        for text, pairs in holders.items()
    ]


def _named(points: Sequence[Evaluation], most: int = 3) -> str:
    names = [point.name for point in points]
    return ", ".join(names[:most]) + (f" and {len(names) - most} more" if names[most:] else "")
