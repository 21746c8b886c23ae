"""The plot of a sweep: a panel for each figure, and a curve for each series."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from matplotlib.axes import Axes

from codes.errors import InputError
from dse.design.channels import CHANNEL_KEYS
from dse.design.sweep import varying
from dse.display import figures
from dse.display.drawing import (
    MARKERS,
    TRIAL_COLOUR,
    Bars,
    Plot,
    add_caption,
    add_legend,
    are_bounds,
    label_axes,
    literal,
    mark_bounds,
    positions,
)
from dse.display.figures import Names
from dse.display.labels import describe, key_label
from dse.display.point import Point, has
from dse.lists import grouped, unique

NAME = "name"  # of the preset or file. It may be an axis or a series, as a key may.
_MARKERS, _DASHES = "o" + MARKERS, ("-", "--", ":", "-.")
_MOST_LABELLED = 24  # points


class _Curve(NamedTuple):
    title: str
    points: list[Point]  # in the order in which they are joined
    along: str | None  # the key that changes from each to the next
    style: dict[str, Any]


def sweep_plot(
    points: Sequence[Point],
    x: str | None = None,
    y: Names = None,
    series: Names = None,
    bases: Sequence[Point] = (),
    bars: Bars | None = None,
) -> Plot:
    """`x` is a key or a figure. By default it is the channel if that is swept, or else the last key that is."""
    if not points:
        raise InputError("there are no results to plot")
    keys = [NAME, *unique(key for point in points for key in point.design)]
    names = figures.chosen(points, y) or figures.in_one_unit_each([*points, *bases], figures.plotted(points))
    figures.check_names(colours := figures.names_in(series), keys, "a key of these designs")
    x = next(iter(figures.names_in(x)), None) or _usual_axis(points, unlike=colours)
    if is_figure := x is not None and x not in keys:
        x, *others = figures.chosen(points, x)
        if others:
            raise InputError(f"throughput per area has two units here: choose {x} or {others[0]} for x")
    curves = _curves(points, _usual_axis(points, unlike=colours) if is_figure else x, colours)

    bars = bars or Bars()
    figure = Plot(max(6.0, 4.3 * len(names)), 4.2 + 0.11 * len(curves))
    panels = figure.subplots(1, max(1, len(names)), squeeze=False)[0]
    for axes, name in zip(panels, names, strict=False):
        if x and is_figure:
            _draw_against_a_figure(axes, curves, x, name, bars)
        else:
            _draw_against_a_key(axes, curves, x, name, bars)
        _draw_bases(axes, bases, x, name)
        label_axes(axes, "Design" if x in (None, NAME) else x or "", name, points)
    add_legend(figure, 1 if len(names) < 2 and max(len(curve.title) for curve in curves) > 28 else 2)
    channels = unique(filter(None, (point.channel_description for point in points)))
    add_caption(figure, channels, bars.caption([*names, x] if x and is_figure else names))
    return figure


def _value(point: Point, key: str) -> Any:
    return point.name if key == NAME else point.design.get(key)


def _swept(points: Sequence[Point]) -> list[str]:
    presets = grouped((point.design for point in points), lambda design: design.name).values()
    return unique(key for designs in presets for key in varying(designs))


def _is_numeric(points: Sequence[Point], key: str) -> bool:
    return all(type(_value(point, key)) in (int, float) for point in points)


def _usual_axis(points: Sequence[Point], unlike: Sequence[str]) -> str | None:
    numeric = [key for key in _swept(points) if key not in unlike and _is_numeric(points, key)]
    return next((key for key in numeric if key in CHANNEL_KEYS), numeric[-1] if numeric else None)


def _curves(points: Sequence[Point], along: str | None, colours: Sequence[str]) -> list[_Curve]:
    """Points are joined only if they differ in `along` alone. Each value of the keys `colours` has its colour."""
    apart = [key for key in unique([*colours, *_swept(points)]) if key not in (along, NAME)]
    is_numeric = along is not None and _is_numeric(points, along)

    def title_of(point: Point) -> str:
        name = "" if along == NAME else point.name
        return f"{name} {describe(point, apart, points)}".strip() or ("" if along == NAME else point.design["decoder"])

    lines = grouped(points, lambda point: (along == NAME or point.name, *(_value(point, key) for key in apart)))
    by_colour = grouped(lines.items(), lambda line: tuple(_value(line[1][0], key) for key in colours) or line[0])
    curves = []
    for colour, group in enumerate(by_colour.values()):
        for place, (_, line) in enumerate(group):
            style = {"color": f"C{colour % 10}", "marker": _MARKERS[(place + colour // 10) % len(_MARKERS)], "ms": 4}
            style["linestyle"] = _DASHES[place % len(_DASHES)] if is_numeric else ""
            ordered = sorted(line, key=lambda point: _value(point, along or "")) if is_numeric else line
            curves.append(_Curve(literal(title_of(line[0])), ordered, along, style))
    return curves


def _draw_against_a_key(axes: Axes, curves: Sequence[_Curve], key: str | None, name: str, bars: Bars) -> None:
    everything = [point for curve in curves for point in curve.points]
    is_numeric = key is not None and _is_numeric(everything, key)
    words = unique(_value(point, key) for point in everything) if key and not is_numeric else []
    for number, curve in enumerate(curves):
        points = [point for point in curve.points if has(point, name)]
        if key is None:
            places = [float(number)] * len(points)
        elif is_numeric:
            places = [_value(point, key) for point in points]
        else:  # side by side, so that their bars do not hide each other
            places = [words.index(_value(point, key)) + 0.5 * ((number + 0.5) / len(curves) - 0.5) for point in points]
        _draw(axes, curve, points, places, None, name, bars)
    if not is_numeric:
        ticks = [literal(key_label(word, key or "", everything)) for word in words]
        axes.set_xticks(range(len(words)), ticks, rotation=20, ha="right")
        axes.set_xlim(-0.5, len(words or curves) - 0.5)
    elif all(type(_value(point, key or "")) is int for point in everything):
        axes.locator_params("x", integer=True)


def _draw_against_a_figure(axes: Axes, curves: Sequence[_Curve], x: str, name: str, bars: Bars) -> None:
    for curve in curves:
        points = [point for point in curve.points if has(point, x) and has(point, name)]
        places, heights = positions(points, x), positions(points, name)
        _draw(axes, curve, points, places, x, name, bars)
        mark_bounds(axes, places, heights, are_bounds(points, x), "<")
        if curve.along and sum(len(each.points) for each in curves) <= _MOST_LABELLED:
            for point, place in zip(points, zip(places, heights, strict=True), strict=True):
                text = literal(describe(point, [curve.along]))
                axes.annotate(text, place, (5, 4), textcoords="offset points", fontsize="x-small")


def _draw(
    axes: Axes, curve: _Curve, points: Sequence[Point], places: list[float], x: str | None, y: str, bars: Bars
) -> None:
    """`x` is None where the places are a key's."""
    if not points:
        return
    heights, bounds = positions(points, y), are_bounds(points, y)
    measured = [float("nan") if bound else value for value, bound in zip(heights, bounds, strict=True)]
    lengths = bars.lengths(points, y), bars.lengths(points, x) if x else None
    axes.errorbar(
        places, measured, *lengths, capsize=2, linewidth=1.2, elinewidth=0.7, label=curve.title, **curve.style
    )
    dots: dict[str, Any] = {**curve.style, "linestyle": ""}
    axes.plot(places, heights, **dots)
    mark_bounds(axes, places, heights, bounds)
    if bars.caption([x, y] if x else [y]):
        bars.ring(axes, points, places, heights)


def _draw_bases(axes: Axes, bases: Sequence[Point], x: str | None, name: str) -> None:
    """Those of a what-if."""
    levels = [(base.design.get(x or ""), level) for base in bases if (level := getattr(base, name))]
    if len(bases) > 1 and x in CHANNEL_KEYS and levels:
        axes.plot(*zip(*sorted(levels), strict=True), color=TRIAL_COLOUR, linestyle="--", label="base")
    else:
        for _, level in levels:
            axes.axhline(level, color=TRIAL_COLOUR, linestyle="--", label="base")
