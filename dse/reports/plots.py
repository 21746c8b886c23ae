"""The plots of a component, a calibration and a matrix."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from codes.matrix import Code
from dse.display.drawing import BASELINE_COLOURS, FRONT_COLOUR, TRIAL_COLOUR, Plot, label_axes, literal
from dse.display.labels import label

if TYPE_CHECKING:
    from dse.calibration.validation import Check


def component_plot(points: Sequence[dict[str, Any]], swept: Sequence[str], figures: Sequence[str]) -> Plot:
    """Against the last key that is swept, with a curve for each of the rest."""
    figure = Plot(4.3 * max(1, len(figures)), 4.2)
    curves: dict[str, list[dict[str, Any]]] = {}
    for point in points:
        title = " ".join([point["name"], *(f"{key}={point['design'].get(key)}" for key in swept[:-1])])
        curves.setdefault(literal(title), []).append(point)
    for i, name in enumerate(figures):
        axes = figure.add_subplot(1, len(figures), i + 1)
        for title, curve in curves.items():
            x = [point["design"].get(swept[-1]) if swept else 1 for point in curve]
            places = x if all(type(each) in (int, float) for each in x) else [literal(str(each)) for each in x]
            axes.plot(places, np.array([point.get(name) for point in curve], float), "o-", ms=4, label=title)
        label_axes(axes, swept[-1] if swept else "", name)
        axes.legend(frameon=False)
    return figure


def parity_plot(checks: Sequence["Check"]) -> Plot:
    """A panel for each technology and metric: the model over the published figure, unless that is derived."""
    panels = list(dict.fromkeys(check.group for check in checks if not check.derived))
    across = min(3, len(panels))
    down = -(-len(panels) // across)
    figure = Plot(max(6.0, 3.6 * across), 0.4 + 3.1 * down)
    for i, (technology, subject, metric) in enumerate(panels):
        axes = figure.add_subplot(down, across, i + 1)
        own = [check for check in checks if check.group == panels[i]]
        published = [check.published for check in own]
        tested = np.array(
            [(c.published, c.held_out, c.held_out_low, c.held_out_high) for c in own if c.held_out], float
        )
        x, y, low, high = tested.reshape(-1, 4).T
        ends = 0.85 * min([*published, *low]), 1.15 * max([*published, *high])
        axes.plot(ends, ends, color=TRIAL_COLOUR, linewidth=1)
        axes.errorbar(x, y, [y - low, high - y], fmt="o", ms=3.5, color=FRONT_COLOUR, elinewidth=0.8, label="left out")
        axes.plot(published, [check.fitted for check in own], "x", ms=4, color=BASELINE_COLOURS[0], label="fitted")
        label_axes(axes, "Measured", "Model")
        scale = "log" if ends[1] > 100 * ends[0] else "linear"  # A shorter log axis has too few labels, or too many.
        axes.set(
            xscale=scale,
            yscale=scale,
            xlim=ends,
            ylim=ends,
            title=literal(f"{technology}{'' if len(x) else ' (untested)'}\n{subject}s: {label(metric)}"),
        )
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=2, frameon=False)
    return figure


def matrix_plot(code: Code) -> Plot:
    """The ones of H, with its blocks ruled and the columns that are not sent shaded."""
    figure = Plot(9, 1.1 + 8 * min(1.0, max(0.12, code.m / code.n)))
    axes = figure.subplots()
    size = min(12.0, max(0.45, 480 / code.n))
    axes.plot(code.columns + 0.5, code.rows + 0.5, "s", ms=size, mew=0, color=FRONT_COLOUR, rasterized=True)
    for bits, colours in ((code.punctured, "autumn"), (code.shortened, "gray")):
        if bits:
            shade = np.where(np.isin(np.arange(code.n), bits), 1.0, np.nan)[None, :]
            axes.imshow(shade, cmap=colours, alpha=0.15, extent=(0, code.n, code.m, 0), interpolation="nearest")
    if code.z and code.n <= 100 * code.z:
        axes.vlines(range(0, code.n, code.z), 0, code.m, color="#d5dae0", linewidth=0.4)
        axes.hlines(range(0, code.m, code.z), 0, code.n, color="#d5dae0", linewidth=0.4)
    title = f"{code.name}: {code.m} x {code.n}"
    if code.z:
        title += f", z = {code.z}"
    if code.punctured:
        title += ", punctured bits red"
    if code.shortened:
        title += ", shortened bits grey"
    axes.set(xlim=(0, code.n), ylim=(code.m, 0), xlabel="Bit", ylabel="Check", title=literal(title), aspect="auto")
    return figure
