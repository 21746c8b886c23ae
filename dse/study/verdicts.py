"""How a front compares with each baseline, in words."""

from collections.abc import Sequence

from dse.design.channels import IN_DECIBELS
from dse.display.labels import label
from dse.evaluation.results import Evaluation
from dse.study.baselines import differing_in_any_mode
from dse.study.goals import Goals
from dse.study.luck import ERROR_RATES
from dse.study.worst import worst_text


def is_unimproved(goals: Goals, front: Sequence[Evaluation], baseline: Evaluation) -> bool:
    """Whether it is feasible, and no design of the front is better in any objective but for sampling error."""
    return goals.feasible(baseline) and all(goals.matches(baseline, point) for point in front)


def verdict(goals: Goals, front: Sequence[Evaluation], baseline: Evaluation) -> str:
    text, rival = _outcome(goals, front, baseline)
    if rival and (conditions := differing_in_any_mode(baseline, rival)):
        text += f" They are not compared alike: {conditions}."
    if fault := goals.fault(baseline):
        text = f"{baseline.name} is not feasible: {fault}. In the objectives alone: {text}"
    return text


def _outcome(goals: Goals, front: Sequence[Evaluation], baseline: Evaluation) -> tuple[str, Evaluation | None]:
    """With the design of the front that it is about."""
    if goals.losses(baseline) is None:
        return f"{baseline.name} cannot be compared.", None
    if not front:
        return f"No design can be compared with {baseline.name}.", None
    lead = next((goal for goal in goals.objectives if goal.name not in ERROR_RATES), goals.objectives[0])
    if better := [point for point in front if goals.beats(point, baseline)]:
        best = min(better, key=lambda point: lead.loss(point) or 0)
        return f"{best.name} beats {baseline.name}: {_against(goals, lead.name, best, baseline)}.", best
    equal = [point for point in front if goals.matches(point, baseline)]
    if ahead := [point for point in equal if not goals.matches(baseline, point)]:
        best = min(ahead, key=lambda point: lead.loss(point) or 0)
        figures = _against(goals, lead.name, best, baseline)
        return f"{best.name} is better than {baseline.name}, and worse only within sampling error: {figures}.", best
    if equal:
        return f"{equal[0].name} is as good as {baseline.name}, within sampling error.", equal[0]
    if beaten := [point for point in front if goals.beats(baseline, point)]:
        figures = _against(goals, lead.name, baseline, beaten[0])
        others = f" It also beats {', '.join(point.name for point in beaten[1:])}." if beaten[1:] else ""
        return f"{baseline.name} beats {beaten[0].name}: {figures}.{others}", beaten[0]
    return f"No design of the front beats {baseline.name} in every objective.", front[0]


def _against(goals: Goals, lead: str, winner: Evaluation, loser: Evaluation) -> str:
    figures = []
    for name, _ in goals.objectives:
        figures.append(f"{label(name, [winner])} {worst_text(winner, name)} against {worst_text(loser, name)}")
        mine, theirs = getattr(winner, name), getattr(loser, name)
        if name == lead and mine and theirs:
            figures[-1] += f" ({mine - theirs:+.2f} dB)" if name in IN_DECIBELS else f" ({mine / theirs - 1:+.1%})"
    return "; ".join(figures)
