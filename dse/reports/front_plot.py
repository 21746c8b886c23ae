"""The plot of a front, among the other trials, the baselines and the bounds."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib import ticker
from matplotlib.axes import Axes

from codes.errors import InputError
from dse.calibration.records import published_figures
from dse.display import figures
from dse.display.drawing import (
    BASELINE_COLOURS,
    FRONT_COLOUR,
    MARKERS,
    TRIAL_COLOUR,
    Plot,
    add_legend,
    are_bounds,
    label_axes,
    literal,
    mark_bounds,
    positions,
)
from dse.display.labels import LOGARITHMIC, describe, number
from dse.display.point import has
from dse.evaluation.compared_bars import ComparedBars, in_the_middle
from dse.evaluation.results import Evaluation, Result
from dse.lists import grouped, unique
from dse.study.outcome import Outcome

_BOUND_COLOUR = "#b8293d"
_MOST_FURTHER_PANELS = 3
_WIDE_RANGE = 15  # from the least to the greatest, past which a linear axis squeezes the small designs together


def front_axes(found: Outcome) -> tuple[str, str]:
    """The first two goals. A single one is drawn against the error rate, or the channel that was found for it."""
    points = [*found.front, *found.baselines]
    x, y = unique([*found.study.goals.names, *figures.found_channels(points), "fer", "iterations"])[:2]
    return (y, x) if x in LOGARITHMIC and y not in LOGARITHMIC else (x, y)


def reference_of(found: Outcome) -> Result | None:
    """The design that the bars of modelled figures count from. An unfinished study has none, for a quick Ctrl-C."""
    return in_the_middle(found.front or found.baselines) if found.is_confirmed else None


def front_plot(found: Outcome, x: str | None = None, y: str | None = None, series: str | None = None) -> Plot:
    """Each bounded figure that is on neither axis gets a panel below, unless the axes were chosen."""
    drawn = _Drawn(found, series)
    usual = front_axes(found)
    across, up = (drawn.chosen(given) if given else name for given, name in zip((x, y), usual, strict=True))
    bounded = [each.name for each in found.study.goals.constraints if each.name not in (across, up) and not (x or y)]
    names = [up, *figures.known(drawn.everything, bounded)[:_MOST_FURTHER_PANELS]]
    heights = [4.4, *[1.7] * (len(names) - 1)]
    figure = Plot(8.5, 1.3 + sum(heights))
    panels = figure.subplots(len(names), sharex=True, squeeze=False, height_ratios=heights)[:, 0]
    is_a_line = len(found.study.goals.objectives) == 2 and {across, up} == set(usual)
    others = drawn.near_the_front(across, up)
    for axes, name in zip(panels, names, strict=True):
        drawn.trials(axes, others, across, name)
        drawn.front(axes, across, name, is_joined=is_a_line and name == up)
        drawn.baselines(axes, across, name)
        label_axes(axes, across, name, drawn.everything)
        for axis, set_scale, shown in ((axes.xaxis, axes.set_xscale, across), (axes.yaxis, axes.set_yscale, name)):
            if drawn.has_a_wide_range(shown):
                set_scale("log")
                axis.set(major_locator=ticker.LogLocator(subs=(1, 2, 5)), major_formatter="{x:g}")
                axis.set_minor_formatter(ticker.NullFormatter())
        if name != up:
            _fit_a_low_panel(axes)
        axes.label_outer()
    for axes, name in zip(panels, names, strict=True):
        drawn.bounds(axes, across, name)
    panels[0].set_title(literal(drawn.caption([across, *names], len(drawn.others) - len(others))), fontsize="small")
    add_legend(figure, 3, fontsize="small")
    return figure


def _fit_a_low_panel(axes: Axes) -> None:
    axes.set_ylabel(axes.get_ylabel().replace(" (", "\n("))
    if axes.get_yscale() == "log":  # Within two decades Matplotlib would label more ticks than there is room for.
        axes.yaxis.set_minor_locator(ticker.LogLocator(subs=(2, 5)))


def places(figure: Plot, points: Sequence[Evaluation], x: str, y: str) -> list[tuple[Evaluation, float, float]]:
    """Where the points lie on a front plot that has been rendered, in percent from its top left."""
    points, axes = [point for point in points if has(point, x) and has(point, y)], figure.axes[0]
    pixels = axes.transData.transform(np.array([positions(points, x), positions(points, y)]).T.reshape(-1, 2))
    shares = figure.transFigure.inverted().transform(pixels).tolist()
    return [
        (point, 100 * left, 100 * (1 - up))
        for point, pixel, (left, up) in zip(points, pixels, shares, strict=True)
        if axes.bbox.contains(*pixel)
    ]


class _Drawn:
    def __init__(self, found: Outcome, series: str | None) -> None:
        self._found, self._bars, self._series = found, ComparedBars(reference_of(found)), figures.names_in(series)
        on_front = {point.name for point in found.front}
        self.others = [trial.point for trial in found.history if trial.point and trial.point.name not in on_front]
        self.everything = [*found.front, *found.baselines, *self.others]
        keys = unique(key for point in self.everything for key in point.design)
        figures.check_names(self._series, keys or self._series, "a key of these designs")

    def chosen(self, name: str) -> str:
        first, *others = figures.chosen(self.everything, name) if self.everything else [name]
        if others:
            raise InputError(f"a front's axis shows one figure: choose {first} or {others[0]}")
        return first

    def near_the_front(self, x: str, y: str) -> list[Evaluation]:
        """Trials that lie far off would squeeze the front into a corner."""
        near = self.others
        for name in (x, y):
            if self._found.front and (shown := self._on_the_scale([*self._found.front, *self._found.baselines], name)):
                low, high = min(shown), max(shown)
                reach = max(0.6 * (high - low), 1.5 if name in LOGARITHMIC else 0.3 * abs(high))
                near = [
                    p for p in near if all(low - reach <= at <= high + reach for at in self._on_the_scale([p], name))
                ]
        return near

    def has_a_wide_range(self, name: str) -> bool:
        values = self._on_the_scale([*self._found.front, *self._found.baselines], name)
        return self._bars.is_compared(name) and 0 < _WIDE_RANGE * min(values, default=0) < max(values, default=0)

    @staticmethod
    def _on_the_scale(points: Sequence[Evaluation], name: str) -> list[float]:
        values = positions([point for point in points if has(point, name)], name)
        return [float(np.log10(value)) for value in values if value > 0] if name in LOGARITHMIC else values

    def caption(self, names: Sequence[str], left_out: int) -> str:
        lines = []
        if modes := self._found.study.modes:
            lines.append(f"Each figure is that of the worst of {len(modes)} modes.")
        lines += self._bars.caption(names)
        if left_out:
            lines.append(f"{left_out} trial{'s lie' if left_out > 1 else ' lies'} beyond the axes.")
        return "\n".join(lines)

    def trials(self, axes: Axes, points: Sequence[Evaluation], x: str, y: str) -> None:
        goals = self._found.study.goals
        # A short run's wide interval alone does not show that a constraint is broken.
        groups = grouped(points, lambda point: goals.losses(point) is None or goals.hopes(point) is None)
        for is_out, title, marker in ((False, "other trials", "o"), (True, "infeasible trials", "x")):
            self._draw(axes, groups.get(is_out, []), x, y, title, False, color=TRIAL_COLOUR, marker=marker, ms=3.5)

    def front(self, axes: Axes, x: str, y: str, is_joined: bool) -> None:
        front = [point for point in self._found.front if has(point, x) and has(point, y)]
        if is_joined:
            axes.plot(positions(front, x), positions(front, y), color=FRONT_COLOUR, linewidth=1.2, zorder=3)
        for place, (keys, points) in enumerate(
            grouped(front, lambda point: describe(point, self._series, front)).items()
        ):
            colour = f"C{place % 10}" if self._series else FRONT_COLOUR
            title = f"front, {keys or self._found.noise}"
            self._draw(axes, points, x, y, title, True, color=colour, marker="o", ms=5, zorder=5)

    def baselines(self, axes: Axes, x: str, y: str) -> None:
        found = self._found
        for place, point in enumerate(found.baselines):
            style: dict[str, Any] = {"color": BASELINE_COLOURS[place % len(BASELINE_COLOURS)]}
            style["marker"] = MARKERS[place % len(MARKERS)]
            self._draw(axes, [point], x, y, point.name, True, ms=8, zorder=4, **style)
            # A paper's figures are not those of the worst mode, and reading its tables would hold up Ctrl-C.
            paper = published_figures(point.design) if found.is_confirmed and not found.study.modes else {}
            if x in paper and y in paper:
                title = literal(f"{point.name}, as published")
                axes.plot(paper[x], paper[y], linestyle="", mfc="none", ms=9, label=title, **style)

    def bounds(self, axes: Axes, x: str, y: str) -> None:
        """Where each mode has a bound of its own, the worst figure must at least meet the loosest."""
        kinds = grouped(self._found.study.goals.constraints, lambda each: (each.name, each.side, each.mode is None))
        for (name, side, is_for_all), constraints in kinds.items():
            bounds = sorted((each.bound for each in constraints), reverse=side == "min")
            bound = bounds[0] if is_for_all else bounds[-1]
            if name not in (x, y) or (name in LOGARITHMIC and bound <= 0):
                continue
            title = f"{name} at {'most' if side == 'max' else 'least'} {number(bound, name)}"
            title += "" if is_for_all else " (loosest mode)"
            line, span = (axes.axvline, axes.axvspan) if name == x else (axes.axhline, axes.axhspan)
            line(bound, color=_BOUND_COLOUR, linestyle="--", linewidth=1, label=title)
            limits = axes.get_xlim() if name == x else axes.get_ylim()
            span(bound, limits[side == "max"], color=_BOUND_COLOUR, alpha=0.06, linewidth=0)
            (axes.set_xlim if name == x else axes.set_ylim)(limits)

    def _draw(
        self, axes: Axes, points: Sequence[Evaluation], x: str, y: str, title: str, with_bars: bool, **style: Any
    ) -> None:
        if not (points := [point for point in points if has(point, x) and has(point, y)]):
            return
        xs, ys = positions(points, x), positions(points, y)
        axes.plot(xs, ys, label=literal(title), linestyle="", **style)
        if with_bars:
            bars = self._bars.lengths(points, y), self._bars.lengths(points, x)
            limits = axes.dataLim.frozen()
            axes.errorbar(xs, ys, *bars, fmt="none", ecolor=style["color"], elinewidth=0.8, alpha=0.45)
            axes.dataLim.set(limits)  # A long bar runs off the plot, and does not squeeze the points.
            self._bars.ring(axes, points, xs, ys)
        for name, marker in ((y, "v"), (x, "<")):
            mark_bounds(axes, xs, ys, are_bounds(points, name), marker, "black" if with_bars else TRIAL_COLOUR)
