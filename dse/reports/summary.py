"""A study's answer in words and tables, for the terminal and the report."""

from collections.abc import Sequence

import numpy as np
from scipy.stats import rankdata

from dse.evaluation.labels import describe, found_channels, interval_text, known, label, value_text
from dse.evaluation.results import Evaluation, unique
from dse.reports.tables import Table, comparison
from dse.reports.tables import context as context_of
from dse.study.luck import SAMPLED, figure_of
from dse.study.outcome import Exploration
from dse.study.worst import WorstCosts, modes_of, worst_text

_MOST_KEYS_ACROSS, _MOST_SIDE_BY_SIDE = 10, 4
_UNASKED = ("clock_mhz", "throughput_gbps", "latency_ns", "power_mw")


def tables(found: Exploration) -> list[Table]:
    figures, worst = _figures(found), ", each figure in its worst mode" if found.study.modes else ""
    searched = [
        name
        for name in found.study.space.dimensions
        if any(name in point.design and not _is_written_out(point.design[name]) for point in found.front)
    ]
    if len(searched) > _MOST_KEYS_ACROSS and len(found.front) <= _MOST_SIDE_BY_SIDE:
        return [_side_by_side(found, f"Front and baselines, {found.noise}{worst}", figures)]
    if len(searched) > _MOST_KEYS_ACROSS:
        searched = _differing(found.front, searched)
    front = comparison(
        f"Front, {found.noise}{worst}", found.front, figures, searched or ["decoder"], named=True, text=worst_text
    )
    baselines = comparison(f"Baselines{worst}", found.baselines, figures, ["decoder"], named=True, text=worst_text)
    return [table for table in (front, baselines) if table.rows]


def _side_by_side(found: Exploration, title: str, figures: list[str]) -> Table:
    """A column for each design. With so many keys open, figures that no goal names may have moved far."""
    points = [*found.front, *found.baselines]
    names = (name for point in points for name in point.design if not _is_written_out(point.design[name]))
    keys = _differing(points, unique(names))
    across = comparison(title, points, unique([*figures, *_UNASKED]), keys, named=True, text=worst_text)
    header, *rows = map(list, zip(across.header, *across.rows, strict=True))
    return Table(title, header, rows)


def _differing(points: Sequence[Evaluation], keys: list[str]) -> list[str]:
    return [name for name in keys if len({point.design.get(name) for point in points}) > 1]


def _figures(found: Exploration) -> list[str]:
    channels = found_channels([mode for point in (*found.front, *found.baselines) for mode in modes_of(point)])
    names = unique([*found.study.goals.names, *channels, "area_mm2", "slices", "cycles"])
    return [name for name in names if name not in found.study.space.dimensions]


def figures_by_mode(found: Exploration) -> list[str]:
    """Those of the tables in which the modes differ, and the FER."""
    points = [point for point in (*found.front, *found.baselines) if isinstance(point, WorstCosts)]
    names = unique([*map(figure_of, _figures(found)), "fer"])
    differing = [name for name in names if any(name in point.worst_modes for point in points)]
    return known([mode for point in points for mode in point.modes], differing or ["fer"])


def mode_tables(found: Exploration) -> list[Table]:
    """One for each design of the front and each baseline, with a row for each mode."""
    figures = figures_by_mode(found)

    def cell(point: WorstCosts, number: int, name: str) -> str:
        mode = point.modes[number - 1]
        interval = interval_text(mode, name) if name in SAMPLED and getattr(mode, name) is not None else ""
        text = f"{value_text(mode, name)} ({interval})" if interval else value_text(mode, name)
        return f"{text} worst" if point.worst_modes.get(name) == number else text

    return [
        Table(
            f"{point.name} in each mode",
            ["Mode", *(label(name, [point]) for name in figures)],
            [
                [f"{number}: {mode.label}", *(cell(point, number, name) for name in figures)]
                for number, mode in enumerate(found.study.modes, start=1)
            ],
        )
        for point in (*found.front, *found.baselines)
        if isinstance(point, WorstCosts)
    ]


def context(found: Exploration) -> list[str]:
    """The codes and channels of the front and the baselines; or of the trials, if there is no front."""
    tried = [trial.cost for trial in found.history if trial.cost]
    points = [*(found.front or tried), *found.baselines]
    serves = [f"Serves: {found.study.space.fixed['serves']}"] if "serves" in found.study.space.fixed else []
    if not found.study.modes:
        return serves + context_of(points)
    by_mode = [context_of([modes_of(point)[place] for point in points]) for place in range(len(found.study.modes))]
    shared = [line for line in by_mode[0] if all(line in lines for lines in by_mode)]
    return (
        serves
        + shared
        + [
            ". ".join([f"Mode {number}: {mode.label}", *(line for line in lines if line not in shared)])
            for number, (mode, lines) in enumerate(zip(found.study.modes, by_mode, strict=True), start=1)
        ]
    )


def _is_written_out(value: object) -> bool:
    return isinstance(value, tuple) and any(isinstance(each, str) for each in value)


def headline(found: Exploration) -> str:
    """A baseline that is as good as the whole front, or that beats its first design, is named before it."""
    sentences = [f"{text[0].upper()}{text[1:]}." for text in found.unimproved]
    if not found.front:
        outcome = "gave figures" if found.has_failed else "is feasible"
        return " ".join([f"None of {found.trials} trials {outcome}.", *sentences])
    best, goals = found.front[0], found.study.goals
    ahead = [point.name for point in found.baselines if goals.feasible(point) and goals.beats(point, best)]
    keys = describe(best, [name for name in found.study.space.dimensions if not _is_written_out(best.design.get(name))])
    names = unique([*goals.names, *found_channels([best])])
    figures = "; ".join(f"{label(name, [best])} {worst_text(best, name)}" for name in names)
    lead = "Best of the trials" if sentences or ahead else "Best"
    if len(goals.objectives) > 1:
        sentences.append(f"The front has {len(found.front)} design{'s' if len(found.front) > 1 else ''}.")
        lead += " in the first objective"
    if goals.constraints:
        lead += " under the constraints"
    sentences.append(f"{lead}: {best.name} ({keys}), with {figures}.")
    if len(goals.objectives) == 1 and len(found.front) > 1:
        sentences.append(f"It is one of {len(found.front)} that tie.")
    if ahead:
        sentences.append(f"It is beaten by {' and '.join(ahead)}.")
    return " ".join(sentences)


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
            # A choice that only a few trials have can explain only their part of the whole ranking.
            part = (own**2).sum(axis=0) / np.maximum(((ranks - ranks.mean(axis=0)) ** 2).sum(axis=0), 1e-12)
            shares[name] = np.maximum(0, 1 - left) * part
    rows = [
        [name, *(f"{share:.0%}" for share in each)] for name, each in sorted(shares.items(), key=lambda x: -x[1].max())
    ]
    title = "Which choices mattered: the share of the trials' ranking that each explains alone"
    return Table(title, ["Choice", *(label(goal.name, found.front) for goal in goals.objectives)], rows)
