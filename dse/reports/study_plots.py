"""A study's plots beside its front: error rates against the channel, and each mode."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from dse.calibration.records import published_curve
from dse.display.drawing import MARKERS, Bars, Plot, add_legend, are_bounds, label_axes, literal, mark_bounds, positions
from dse.display.figures import known
from dse.display.labels import LOGARITHMIC
from dse.display.point import has
from dse.display.sweep_plot import sweep_plot
from dse.evaluation.results import Evaluation
from dse.study.luck import SAMPLED
from dse.study.outcome import Outcome
from dse.study.worst import modes_of, shown_mode


def curves_plot(found: Outcome) -> Plot:
    figure = sweep_plot(found.curves, y=known(found.curves, ("fer", "iterations")))
    axes, names = figure.axes[0], list(dict.fromkeys(point.name for point in found.curves))
    limits, drawn = axes.get_xlim(), False
    number = shown_mode([*found.front, *found.baselines][0])
    for point in (modes_of(each)[number - 1] for each in found.baselines):
        if point.name in names and point.crossover and (curve := published_curve(point.design)):
            inside = [(crossover, fer) for crossover, fer in curve if limits[0] <= crossover <= limits[1]]
            axes.plot(*np.array(inside).reshape(-1, 2).T, "o", mfc="none", ms=9, mec=f"C{names.index(point.name) % 10}")
            drawn = True
    titles = [f"Mode {number}: {found.study.modes[number - 1].label}"] if found.study.modes else []
    if drawn:
        titles.append("Rings are published points")
    axes.set_title(literal("\n".join(titles)), fontsize="medium")
    return figure


def modes_plot(points: Sequence[Evaluation], labels: Sequence[str], figures: Sequence[str]) -> Plot:
    """A panel for each figure, with a row for each mode."""
    height = 1.8 + 0.08 * len(labels) * max(4, len(points))
    figure = Plot(2.6 + 3.2 * len(figures), min(height, 40))
    panels = figure.subplots(1, len(figures), sharey=True, squeeze=False)[0]
    for axes, name in zip(panels, figures, strict=True):
        for i, point in enumerate(points):
            shift = 0.6 * ((i + 0.5) / len(points) - 0.5)
            modes = {row + shift: mode for row, mode in enumerate(modes_of(point)) if has(mode, name)}
            own = list(modes.values())
            values, bars = positions(own, name), Bars().lengths(own, name)
            style: dict[str, Any] = {"color": f"C{i % 10}", "marker": ("o" + MARKERS)[i % 9], "ms": 4, "linestyle": ""}
            # The cost model's error is the same in every mode, and would hide how they differ.
            axes.errorbar(
                values,
                list(modes),
                None,
                bars if modes and name in SAMPLED else None,
                label=literal(point.name),
                **style,
            )
            mark_bounds(axes, values, list(modes), are_bounds(own, name), "<")
        label_axes(axes, name, "", points)
        if name in LOGARITHMIC:  # Whole decades, since labels between them would run into each other.
            low, high = np.log10(axes.get_xlim())
            axes.set_xlim(10 ** np.floor(low), 10 ** np.ceil(high))
            axes.tick_params(axis="x", which="minor", labelbottom=False)
    panels[0].set_yticks(range(len(labels)), [literal(f"{i}: {text}") for i, text in enumerate(labels, start=1)])
    panels[0].set_ylim(len(labels) - 0.5, -0.5)
    add_legend(figure, 3)
    return figure
