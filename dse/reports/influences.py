"""Which of a study's choices mattered."""

import numpy as np
from scipy.stats import rankdata

from dse.display.labels import label
from dse.display.table import Table
from dse.study.outcome import Outcome


def influences(found: Outcome) -> Table:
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
            # A choice that only a few trials have can explain only their part of the whole ranking.
            part = (own**2).sum(axis=0) / np.maximum(((ranks - ranks.mean(axis=0)) ** 2).sum(axis=0), 1e-12)
            shares[name] = np.maximum(0, 1 - left) * part
    rows = [
        [name, *(f"{share:.0%}" for share in each)] for name, each in sorted(shares.items(), key=lambda x: -x[1].max())
    ]
    title = "Which choices mattered: the share of the trials' ranking that each explains alone"
    return Table(title, ["Choice", *(label(goal.name, found.front) for goal in goals.objectives)], rows)
