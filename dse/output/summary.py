"""A study's answer in words and tables, for the terminal and the report."""

from dse.design.keys import KEYS
from dse.output.labels import label, value_text
from dse.output.tables import Table, comparison
from dse.study.goals import ERROR_RATES
from dse.study.outcome import Exploration


def tables(found: Exploration) -> list[Table]:
    figures = [
        name for name in dict.fromkeys([*found.study.goals.names, "area_mm2", "slices", "cycles"]) if name not in KEYS
    ]
    searched = [
        name
        for name in found.study.space.dimensions
        if any(name in point.design and not _is_written_out(point.design[name]) for point in found.front)
    ]
    front = comparison("Front, on fresh noise", found.front, figures, searched or ["decoder"], named=True)
    baselines = comparison("Baselines", found.baselines, figures, ["decoder"], named=True)
    return [table for table in (front, baselines) if table.rows]


def _is_written_out(value: object) -> bool:
    return isinstance(value, tuple) and any(isinstance(each, str) for each in value)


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
        else:
            lines.append(f"No design of the front beats {baseline.name} in every objective.")
    return lines
