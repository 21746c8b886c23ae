"""The calibration report's section on other people's chips."""

import itertools
from collections.abc import Sequence

import numpy as np

from dse.calibration import chips
from dse.calibration.chips import Outside
from dse.display.drawing import FRONT_COLOUR, TRIAL_COLOUR, Plot, label_axes
from dse.display.labels import label, number
from dse.display.table import Table


def summary_table(rows: Sequence[Outside]) -> Table:
    lines = [
        [each["family"].upper(), label(each["metric"]), str(each["rows"]), str(each["papers"])]
        + [f"{each[name]:.2f}" for name in ("median_factor", "worst_factor")]
        + [f"{each['covered']:.0%}", f"x/÷ {each['interval_factor']:.2f}"]
        for each in chips.summarise(rows)
    ]
    header = ["Kind", "Figure", "Values", "Papers", "Median factor off", "Worst", "In interval", "Median interval"]
    return Table("Other people's chips, each with its whole paper left out", header, lines, labels=2)


def designs_table(rows: Sequence[Outside]) -> Table:
    lines = [
        [
            f"{row.name}\n{row.source}",
            label(row.metric),
            *map(number, (row.published, row.held_out)),
            f"{number(row.held_out_low)} to {number(row.held_out_high)}",
            f"{row.held_out / row.published:.2f}",
        ]
        for row in rows
    ]
    return Table("Each figure", ["Design", "Figure", "Published", "Left out", "Its 95% interval", "Ratio"], lines)


def undescribed_by_reason() -> dict[str, list[str]]:
    listed = sorted(chips.undescribed(), key=lambda each: each["why"])
    groups = itertools.groupby(listed, key=lambda each: each["why"])
    return {why: [f"{each['name']} ({each['source']})" for each in group] for why, group in groups}


def parity_plot(rows: Sequence[Outside]) -> Plot:
    """Block RAMs are left to the table: too few designs state any."""
    panels = sorted({(row.family, row.metric) for row in rows if row.metric != "brams"})
    down = -(-len(panels) // 3)
    figure = Plot(10.8, 3.4 * down)
    for i, (family, metric) in enumerate(panels):
        own = [row for row in rows if (row.family, row.metric) == (family, metric)]
        x, y, low, high = np.array(
            [(row.published, row.held_out, row.held_out_low, row.held_out_high) for row in own]
        ).T
        ends = 0.85 * min(*x, *low), 1.15 * max(*x, *high)
        axes = figure.add_subplot(down, 3, i + 1)
        axes.plot(ends, ends, color=TRIAL_COLOUR, linewidth=1)
        axes.errorbar(x, y, [y - low, high - y], fmt="o", ms=3.5, color=FRONT_COLOUR, elinewidth=0.8)
        label_axes(axes, "Published", "Model, without that paper")
        axes.set(xscale="log", yscale="log", xlim=ends, ylim=ends, title=f"{family.upper()}: {label(metric)}")
    return figure
