"""What a study found."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from dse.output.labels import describe, interval_text, value_text
from dse.results import SCHEMA, Costs, ErrorRates, Evaluation, Results, rows_in_one_unit_each, unique
from dse.study.baselines import differing_conditions
from dse.study.goals import OVERCLOCKED, TOO_LARGE
from dse.study.luck import SAMPLED
from dse.study.race import COMPLETE, FAILED, Trial, trial_name
from dse.study.study import Study
from dse.study.verdicts import is_unimproved, verdict
from dse.targets import missed_target

if TYPE_CHECKING:
    import pandas

_SHOWN = 3  # designs, in a warning


def _with_interval(point: Costs, name: str) -> str:
    interval = interval_text(point, name) if name in SAMPLED and getattr(point, name) is not None else ""
    return value_text(point, name) + (f" ({interval})" if interval else "")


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
    close_calls: Sequence[Evaluation] = ()  # that only the width of an interval keeps off the front

    @classmethod
    def unfinished(
        cls, study: Study, baselines: Results[Evaluation], history: list[Trial], stopped: str, folder: Path
    ) -> "Exploration":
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
        found = [*self.study.notes, *self.unimproved, *self.front.warnings, *self.baselines.warnings]
        found += [
            f"{name} rests on a prior for {', '.join(names)}: no measured row backs that ranking"
            for name in goals.names
            if (names := [point.name for point in shown if point.basis.get(name) == "prior"])
        ]
        if len({point.design["technology"] for point in shown}) > 1:
            found.append("these designs are on different technologies, so their costs compare libraries as well")
        for conditions in filter(None, map(self._differing_conditions, self.baselines)):
            found.append(f"a baseline is not under the conditions of the study's designs: {conditions}")
        found += map(self._on_close_call, self.close_calls[:_SHOWN])
        found += self._on_trials_left_out()
        if not self.is_confirmed:
            found.append(
                f"the study is {self.stopped} after {self.trials} trials, so its front may owe something to luck:"
                " the same explore command goes on"
            )
        if self.stopped == "minutes":
            found.append(f"time ran out after {self.trials} of {self.study.budget.trials} trials: run again to go on")
        if not self.front and self.history:
            found.append("the front is empty: " + self._why_empty())
        return unique(found)

    def _differing_conditions(self, baseline: Evaluation) -> str:
        """From the best design, or else from the first trial."""
        designs = [*self.front[:1], *(trial.cost for trial in self.history if trial.cost)]
        return differing_conditions(baseline.design, designs[0].design) if designs else ""

    def _on_close_call(self, point: Evaluation) -> str:
        constraint = next(each for each in self.study.goals.constraints if each.excess(point) > 0)
        keys = describe(point, list(self.study.space.dimensions))
        cure = "errors" if point.stopped == "errors" and point.converged else "max_frames"
        return (
            f"{point.name} ({keys}) would be on the front if it has {constraint}, which is not yet sure: its figure is"
            f" {_with_interval(point, constraint.name)}. Raise {cure} under budget to settle it"
        )

    def _on_trials_left_out(self) -> list[str]:
        groups: dict[str, list[Trial]] = {}
        for trial in self.history:
            if cause := self._why_left_out(trial):
                groups.setdefault(cause, []).append(trial)
        return [
            f"{len(trials)} trials {cause} (see trials.csv). The first is {trial_name(trials[0].number)}"
            + (f": {trials[0].status}" if cause in ("failed", "were not valid designs") else "")
            for cause, trials in groups.items()
        ]

    def _why_left_out(self, trial: Trial) -> str:
        if trial.status.startswith(FAILED):
            return "failed"
        if trial.cost is None:
            return "were not valid designs"
        if trial.status == OVERCLOCKED:
            return "have a clock above their top clock, and so are not feasible"
        if trial.status == TOO_LARGE:
            return "do not fit the device (the technology's capacity), and so are not feasible"
        if trial.point is None or self.study.goals.losses(trial.point) is not None:
            return ""
        if any(point.name == trial.point.name for point in self.front):
            return ""  # it had more luck on fresh noise
        return (
            "do not reach the target" if missed_target(trial.point) else "lack an objective, so they cannot be ranked"
        )

    def _why_empty(self) -> str:
        points = [trial.point or trial.cost for trial in self.history if trial.cost is not None]
        goals = self.study.goals
        for constraint in goals.constraints if points else ():
            known = sorted(
                (point for point in points if point and hasattr(point, constraint.name)), key=constraint.excess
            )
            if known and constraint.excess(known[0]) > 0:
                misses = ", ".join(
                    f"{point.name} at {_with_interval(point, constraint.name)}" for point in known[:_SHOWN]
                )
                has = "surely has" if constraint.name in SAMPLED else "has"
                return f"no trial {has} {constraint}; the nearest are {misses}"
        return "no trial is feasible"

    def trial_rows(self) -> list[dict[str, Any]]:
        on_front = {point.name for point in self.front}
        rows = [
            {
                "name": trial_name(trial.number),
                "on_front": trial_name(trial.number) in on_front,
                "feasible": trial_name(trial.number) in on_front
                or bool(trial.point and self.study.goals.feasible(trial.point)),
                **trial.choices,
                "status": trial.status,
                **((trial.point or trial.cost).to_row() if trial.cost else {}),
            }
            for trial in self.history
        ]
        return rows_in_one_unit_each(rows)

    def to_dict(self) -> dict[str, Any]:
        return {
            "schema": SCHEMA,
            "warnings": self.warnings,
            "trials": self.trials,
            "stopped": self.stopped,
            "out": str(self.folder),
            "constraints": [{"name": each.name, each.side: each.bound} for each in self.study.goals.constraints],
            "verdicts": self.verdicts,
            "front": [point.to_dict() for point in self.front],
            "baselines": [point.to_dict() for point in self.baselines],
        }

    def to_pandas(self) -> "pandas.DataFrame":
        """The front."""
        return self.front.to_pandas()
