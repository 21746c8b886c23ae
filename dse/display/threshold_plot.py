"""The plot of density-evolution thresholds."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from dse.display.drawing import BASELINE_COLOURS, FRONT_COLOUR, Plot, add_caption, label_axes


def threshold_plot(rows: Sequence[Mapping[str, Any]], swept: Sequence[str], name: str, channels: Sequence[str]) -> Plot:
    """Against the key that is swept if there is just one, and otherwise in the order of the rows."""
    is_one_number = len(swept) == 1 and all(type(row.get(swept[0])) in (int, float) for row in rows)
    across = swept[0] if is_one_number else None
    figure = Plot(6.5, 4.5)
    axes = figure.subplots()
    x = [row[across] if across else i + 1 for i, row in enumerate(rows)]
    curves = {name: ("at target_ber", FRONT_COLOUR), f"waterfall_{name}": ("waterfall", BASELINE_COLOURS[1])}
    for field, (title, colour) in curves.items():
        if any(row[field] is not None for row in rows):
            y = np.array([row[field] for row in rows], float)
            axes.plot(x, y, "o-" if across else "o", color=colour, ms=4 if len(x) < 100 else 1.5, label=title)
    if len(axes.lines) > 1:
        axes.legend(frameon=False)
    label_axes(axes, across or "Decoder, as listed", name)
    axes.set_title("Density-evolution threshold")
    add_caption(figure, channels)
    return figure
