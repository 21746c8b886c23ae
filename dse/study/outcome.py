"""What a study found."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from dse.output.labels import value_text
from dse.results import SCHEMA, ErrorRates, Evaluation, Results, unique
from dse.study.search import FAILED, Trial, trial_name
from dse.study.study import Study

if TYPE_CHECKING:
    import pandas


@dataclass(frozen=True)
class Exploration:
    """`front` and `baselines` were simulated on fresh noise; `history` holds the search's own figures."""

    study: Study
    front: Results[Evaluation]
    baselines: Results[Evaluation]
    history: list[Trial]
    stopped: str  # the budget that ran out: trials or minutes, or enumerated if none did; or interrupted or unfinished
    folder: Path
    curves: list[ErrorRates]  # of the best design and the baselines

    @classmethod
    def unfinished(
        cls, study: Study, baselines: Results[Evaluation], history: list[Trial], stopped: str, folder: Path
    ) -> "Exploration":
        points = [trial.point for trial in history if trial.point and trial.status == "complete"]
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
    def warnings(self) -> list[str]:
        goals, shown = self.study.goals, [*self.front, *self.baselines]
        found = [*self.study.notes, *self.front.warnings, *self.baselines.warnings]
        found += [
            f"{name} rests on a prior for {', '.join(names)}: no measured row backs that ranking"
            for name in goals.names
            if (names := [point.name for point in shown if point.basis.get(name) == "prior"])
        ]
        if len({point.design["technology"] for point in shown}) > 1:
            found.append("these designs are on different technologies, so their costs compare libraries as well")
        if failures := [trial.status for trial in self.history if trial.status.startswith(FAILED)]:
            found.append(f"{len(failures)} trials failed (see trials.csv). The first {failures[0]}")
        if not self.is_confirmed:
            found.append(
                f"the study is {self.stopped} after {self.trials} trials, so its front may owe something to luck:"
                " the same explore command goes on"
            )
        if refusals := [trial.status for trial in self.history if not trial.cost and trial.status not in failures]:
            found.append(f"{len(refusals)} trials were not valid designs (see trials.csv). The first: {refusals[0]}")
        if unranked := [each.point for each in self.history if each.point and goals.losses(each.point) is None]:
            found.append(
                f"{len(unranked)} trials lack an objective, so they cannot be on the front: {unranked[0].name} is one"
            )
        if self.stopped == "minutes":
            found.append(f"time ran out after {self.trials} of {self.study.budget.trials} trials: run again to go on")
        if not self.front and self.history:
            found.append("the front is empty: " + self._why_empty())
        return unique(found)

    def _why_empty(self) -> str:
        points = [trial.point or trial.cost for trial in self.history if trial.cost is not None]
        goals = self.study.goals
        for constraint in goals.constraints if points else ():
            known = sorted((point for point in points if hasattr(point, constraint.name)), key=constraint.excess)
            if known and constraint.excess(known[0]) > 0:
                misses = ", ".join(f"{point.name} at {value_text(point, constraint.name)}" for point in known[:3])
                return f"no trial has {constraint}; the nearest are {misses}"
        return "no trial met all constraints with every objective known, both in the search and on fresh noise"

    def trial_rows(self) -> list[dict[str, Any]]:
        on_front = {point.name for point in self.front}
        return [
            {
                "name": trial_name(trial.number),
                "on_front": trial_name(trial.number) in on_front,
                "feasible": trial.point is not None and self.study.goals.feasible(trial.point),
                **trial.choices,
                "status": trial.status,
                **((trial.point or trial.cost).to_row() if trial.cost else {}),
            }
            for trial in self.history
        ]

    def to_dict(self) -> dict[str, Any]:
        return {
            "schema": SCHEMA,
            "warnings": self.warnings,
            "trials": self.trials,
            "stopped": self.stopped,
            "out": str(self.folder),
            "front": [point.to_dict() for point in self.front],
            "baselines": [point.to_dict() for point in self.baselines],
        }

    def to_pandas(self) -> "pandas.DataFrame":
        """The front."""
        return self.front.to_pandas()
