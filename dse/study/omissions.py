"""Why trials are not on the front, where the user may not expect that."""

from collections.abc import Sequence

from dse.display.labels import describe, interval_text, value_text
from dse.evaluation.results import Costs, Evaluation
from dse.study.goals import OVERCLOCKED, TOO_LARGE, Constraint, Goals
from dse.study.luck import SAMPLED
from dse.study.race import FAILED, Trial, trial_name
from dse.study.study import Study
from dse.study.worst import misses_a_target

_SHOWN = 3  # designs, at most


def on_close_calls(study: Study, points: Sequence[Evaluation]) -> list[str]:
    warnings = []
    for point in points[:_SHOWN]:
        constraint = next(each for each in study.goals.constraints if each.excess(point) > 0)
        keys = describe(point, list(study.space.dimensions))
        mode = constraint.worst_mode(point)
        cure = "errors" if mode.stopped == "errors" and mode.converged else "max_frames"
        warnings.append(
            f"{point.name} ({keys}) would be on the front if it has {constraint}, which is not yet sure: its figure is"
            f" {_judged_figure(point, constraint)}. Raise {cure} under budget to settle it"
        )
    return warnings


def on_unranked_trials(goals: Goals, trials: Sequence[Trial]) -> list[str]:
    """One warning for each cause."""
    groups: dict[str, list[Trial]] = {}
    for trial in trials:
        if cause := _why_unranked(goals, trial):
            groups.setdefault(cause, []).append(trial)
    warnings = []
    for cause, (first, *others) in groups.items():
        detail = f": {first.status}" if first.cost is None or first.status.startswith(FAILED) else ""
        if first.cost and not first.cost.parts and not detail:
            detail = f": {first.cost.design.family.why_no_cost(first.cost.design)}"
        count = f"{len(others) + 1} trials" if others else "1 trial"
        warnings.append(f"{count} {cause} (see trials.csv). The first is {trial_name(first.number)}{detail}")
    return warnings


def why_empty(goals: Goals, trials: Sequence[Trial]) -> str:
    points = [trial.point or trial.cost for trial in trials if trial.cost]
    for constraint in goals.constraints:
        known = sorted((point for point in points if hasattr(point, constraint.name)), key=constraint.excess)
        if known and constraint.excess(known[0]) > 0:
            misses = ", ".join(f"{point.name} at {_judged_figure(point, constraint)}" for point in known[:_SHOWN])
            has = "surely has" if constraint.name in SAMPLED else "has"
            return f"no trial {has} {constraint}; the nearest are {misses}"
    return "no trial is feasible"


def _why_unranked(goals: Goals, trial: Trial) -> str:
    if trial.status.startswith(FAILED):
        return "failed"
    if trial.cost is None:
        return "made no valid design"
    if trial.status == OVERCLOCKED:
        return "had a clock above the top clock, which is not feasible"
    if trial.status == TOO_LARGE:
        return "did not fit the device's capacity, which is not feasible"
    if trial.point is None or goals.losses(trial.point) is not None:
        return ""
    return (
        "did not reach the target" if misses_a_target(trial.point) else "lacked an objective, and could not be ranked"
    )


def _judged_figure(point: Costs, constraint: Constraint) -> str:
    mode, name = constraint.worst_mode(point), constraint.name
    interval = interval_text(mode, name) if name in SAMPLED and getattr(mode, name) is not None else ""
    return value_text(mode, name) + (f" ({interval})" if interval else "") + constraint.where(point)
