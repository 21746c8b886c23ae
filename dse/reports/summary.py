"""A study's answer in words and tables, for the terminal and the report."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from dse.design.channels import POINT_KEYS
from dse.design.technology_key import technology_of
from dse.display import conditions
from dse.display.baselines import Baseline
from dse.display.figures import Names, chosen, found_channels, known
from dse.display.labels import describe, interval_text, label, value_text
from dse.display.point import PricedPoint, is_priced
from dse.display.table import Table
from dse.display.tables import row_each
from dse.evaluation.percentages import against
from dse.evaluation.results import Costs, Evaluation
from dse.lists import unique
from dse.study.goals import in_words
from dse.study.luck import SAMPLED, figure_of
from dse.study.outcome import Outcome
from dse.study.worst import WorstCosts, modes_of, worst_text

_MOST_KEYS_ACROSS, _MOST_SIDE_BY_SIDE = 10, 4
_UNASKED = ("throughput_gbps", "latency_ns", "power_mw")


def tables(found: Outcome, most: int | None = None) -> list[Table]:
    """Of a front with more than `most` designs, so many are shown, from end to end."""
    figures, worst = _figures(found), _in_the_worst_mode(found)
    if len(_searched(found)) > _MOST_KEYS_ACROSS and len(found.front) <= _MOST_SIDE_BY_SIDE:
        front = _side_by_side(found, f"Front and baselines, {found.noise}{worst}", figures)
        return [replace(front, notes=context(found))]
    title, shown = f"Front, {found.noise}{worst}", list(found.front)
    if most and len(shown) > most:
        title += f": {most} of its {len(shown)} designs, which front.csv has in full"
        shown = [shown[round(place)] for place in np.linspace(0, len(shown) - 1, most)]
    front = row_each(title, shown, figures, _key_columns(found), _cell)
    baselines = row_each(f"Baselines{worst}", found.baselines, figures, ["decoder"], _cell)
    filled = [table for table in (front, baselines) if table.rows]
    return [*filled[:-1], *(replace(table, notes=context(found)) for table in filled[-1:])]


def one_table(found: Outcome, figures: Names, baseline: Baseline | None) -> Table:
    points = [*found.front, *found.baselines]
    cell, notes = (_cell, []) if baseline is None else against(points, baseline)
    title = f"Front and baselines, {found.noise}{_in_the_worst_mode(found)}"
    table = row_each(title, points, chosen(points, figures) or _figures(found), _key_columns(found), cell)
    return replace(table, notes=[*notes, *context(found)])


def _cell(point: Costs, name: str) -> str:
    return f"{worst_text(point, name)}\n{interval_text(point, name)}".strip()


def _in_the_worst_mode(found: Outcome) -> str:
    return ", each figure in its worst mode" if found.study.modes else ""


def _searched(found: Outcome) -> list[str]:
    return [
        name
        for name in found.study.space.dimensions
        if any(name in point.design and not _is_written_out(point.design[name]) for point in found.front)
    ]


def _key_columns(found: Outcome) -> list[str]:
    searched = _searched(found)
    return (_differing(found.front, searched) if len(searched) > _MOST_KEYS_ACROSS else searched) or ["decoder"]


def _side_by_side(found: Outcome, title: str, figures: list[str]) -> Table:
    """A column for each design. With so many keys open, figures that no goal names may have moved far."""
    points = [*found.front, *found.baselines]
    names = (name for point in points for name in point.design if not _is_written_out(point.design[name]))
    keys = _differing(points, unique(names))
    across = row_each(title, points, unique([*figures, *_UNASKED]), keys, _cell)
    header, *rows = map(list, zip(across.header, *across.rows, strict=True))
    return Table(title, header, [*rows[len(keys) :], *rows[: len(keys)]])


def _differing(points: Sequence[Evaluation], keys: list[str]) -> list[str]:
    return [name for name in keys if len({point.design.get(name) for point in points}) > 1]


def _figures(found: Outcome) -> list[str]:
    channels = found_channels([mode for point in (*found.front, *found.baselines) for mode in modes_of(point)])
    names = unique([*found.study.goals.names, *channels, "area_mm2", "slices", "clock_mhz", "cycles"])
    return [name for name in names if name not in found.study.space.dimensions]


def figures_by_mode(found: Outcome) -> list[str]:
    """Those of the tables in which the modes differ, and the FER."""
    points = [point for point in (*found.front, *found.baselines) if isinstance(point, WorstCosts)]
    names = unique([*map(figure_of, _figures(found)), "fer"])
    differing = [name for name in names if any(name in point.worst_modes for point in points)]
    return known([mode for point in points for mode in point.modes], differing or ["fer"])


def mode_tables(found: Outcome) -> list[Table]:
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


def _described(found: Outcome) -> list[Costs]:
    """The front and the baselines; or the trials, if there is no front."""
    return [*(found.front or [trial.cost for trial in found.history if trial.cost]), *found.baselines]


def context(found: Outcome) -> list[str]:
    return [*_codes_and_channels(found), *conditions.technologies(_described(found))]


def _codes_and_channels(found: Outcome) -> list[str]:
    points, modes = _described(found), found.study.modes
    serves = [f"Serves: {found.study.space.fixed['serves']}"] if "serves" in found.study.space.fixed else []
    if not modes:
        return serves + conditions.codes_and_channels(points)
    by_mode = [conditions.codes_and_channels([modes_of(each)[i] for each in points]) for i in range(len(modes))]
    shared = [line for line in by_mode[0] if all(line in lines for lines in by_mode)]
    own = []
    for number, (mode, lines) in enumerate(zip(modes, by_mode, strict=True), start=1):
        named_already = f"Code: {mode.texts.get('code')}: "
        own_lines = (line.removeprefix(named_already) for line in lines if line not in shared)
        own.append(". ".join([f"Mode {number}: {mode.label}", *own_lines]))
    return serves + shared + own


def facts(found: Outcome) -> dict[str, list[str]]:
    """What a reader must know before any figure, by heading."""
    headed: dict[str, list[str]] = {}
    for line in _codes_and_channels(found):
        heading, _, text = line.partition(": ")
        is_a_mode = heading.startswith("Mode ")
        headed.setdefault("Modes" if is_a_mode else heading, []).append(line if is_a_mode else text)
    points, goals = _described(found), found.study.goals
    if "Channel" in headed and (settings := unique(filter(None, map(_setting, points)))) and not found.study.modes:
        headed["Operating point"] = settings[:12]
    priced = [point for point in points if is_priced(point)]
    technologies = (technology_of(point.design) for point in priced)
    headed["Technology"] = unique(": ".join(filter(None, (each.name, each.about))) for each in technologies)
    headed["Node and stage"] = unique(map(conditions.process, priced))
    headed["Boundary"] = unique(map(_boundary, priced))
    headed["Objectives"] = [
        ", ".join(f"{'lowest' if goal.sign > 0 else 'highest'} {label(goal.name, points)}" for goal in goals.objectives)
    ]
    headed["Constraints"] = in_words(goals.constraints)
    return {heading: lines for heading, lines in headed.items() if lines}


def _setting(point: Costs) -> str:
    return describe(point, list(POINT_KEYS))


def _boundary(point: PricedPoint) -> str:
    if "io_width" in point.design:
        return f"with I/O: the core, its frame buffers, and ports that move {point.design['io_width']} bits a clock"
    return "core only, without frame buffers or ports"


def _is_written_out(value: object) -> bool:
    return isinstance(value, tuple) and any(isinstance(each, str) for each in value)


def headline(found: Outcome) -> str:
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
