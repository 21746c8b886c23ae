"""A study's answer in words and tables, for the terminal and the report."""

import numpy as np
from scipy.stats import rankdata

from dse.output.labels import describe, label, value_text
from dse.output.tables import Table, comparison
from dse.study.goals import ERROR_RATES
from dse.study.outcome import Exploration


def tables(found: Exploration) -> list[Table]:
    figures = [
        name
        for name in dict.fromkeys([*found.study.goals.names, "area_mm2", "slices", "cycles"])
        if name not in found.study.space.dimensions
    ]
    searched = [
        name
        for name in found.study.space.dimensions
        if any(name in point.design and not _is_written_out(point.design[name]) for point in found.front)
    ]
    front = comparison(f"Front, {found.noise}", found.front, figures, searched or ["decoder"], named=True)
    baselines = comparison("Baselines", found.baselines, figures, ["decoder"], named=True)
    return [table for table in (front, baselines) if table.rows]


def _is_written_out(value: object) -> bool:
    return isinstance(value, tuple) and any(isinstance(each, str) for each in value)


def headline(found: Exploration) -> str:
    if not found.front:
        return f"None of {found.trials} trials is feasible."
    best, goals = found.front[0], found.study.goals
    keys = describe(best, [name for name in found.study.space.dimensions if not _is_written_out(best.design.get(name))])
    figures = "; ".join(f"{label(name, [best])} {value_text(best, name)}" for name in goals.names)
    lead = (
        "Best"
        if len(goals.objectives) == 1
        else f"The front has {len(found.front)} design{'s' * (len(found.front) > 1)}. Best in the first objective"
    )
    return f"{lead}{' under the constraints' * bool(goals.constraints)}: {best.name} ({keys}), with {figures}."


def influences(found: Exploration) -> Table:
    """For each searched choice, the share of each objective's variance in rank that it alone explains."""
    goals = found.study.goals
    trials = [
        (trial.choices, losses) for trial in found.history if trial.point and (losses := goals.losses(trial.point))
    ]
    ranks = rankdata([losses for _, losses in trials], axis=0)
    shares = {}
    for name in dict.fromkeys(name for choices, _ in trials for name in choices):
        have = [i for i, (choices, _) in enumerate(trials) if name in choices]
        values, own = [trials[i][0][name] for i in have], ranks[have] - ranks[have].mean(axis=0)
        many = not isinstance(values[0], str) and len(set(values)) > 4
        groups = (rankdata(values, "min") - 1) * 4 // len(have) if many else np.unique(values, return_inverse=True)[1]
        within = sum(((own[groups == g] - own[groups == g].mean(axis=0)) ** 2).sum(axis=0) for g in set(groups))
        if 1 < len(set(groups)) < len(have) - 3:
            # Adjusted, so that a choice with no effect comes out near 0 however few the trials.
            left = within / (len(have) - len(set(groups))) / np.maximum((own**2).sum(axis=0) / (len(have) - 1), 1e-12)
            shares[name] = np.where(own.any(axis=0), np.maximum(0, 1 - left), 0)
    rows = [
        [name, *(f"{share:.0%}" for share in each)] for name, each in sorted(shares.items(), key=lambda x: -x[1].max())
    ]
    title = "Which choices mattered: the share of the trials' ranking that each explains alone"
    return Table(title, ["Choice", *(label(goal.name, found.front) for goal in goals.objectives)], rows)


def verdicts(found: Exploration) -> list[str]:
    """For each baseline, the front's best design among those that are no worse in any objective."""
    goals = found.study.goals
    lead = next((goal for goal in goals.objectives if goal.name not in ERROR_RATES), goals.objectives[0])
    lines = []
    for baseline in found.baselines:
        theirs = getattr(baseline, lead.name)
        better = [point for point in found.front if getattr(point, lead.name) and goals.beats(point, baseline)]
        if not theirs:
            lines.append(f"{baseline.name} has no {label(lead.name)} to compare with.")
        elif better:
            best = min(better, key=lambda point: lead.sign * getattr(point, lead.name))
            figures = [
                f"{label(n, [best])} {value_text(best, n)} against {value_text(baseline, n)}"
                for n, _ in goals.objectives
            ]
            figures[goals.objectives.index(lead)] += f" ({getattr(best, lead.name) / theirs - 1:+.1%})"
            lines.append(f"{best.name} beats {baseline.name}: {'; '.join(figures)}.")
        elif equal := [point.name for point in found.front if goals.matches(point, baseline)]:
            lines.append(f"{equal[0]} is as good as {baseline.name}, within sampling error.")
        else:
            lines.append(f"No design of the front beats {baseline.name} in every objective.")
    return lines
