"""Where the area of some designs goes."""

from collections.abc import Sequence

import numpy as np

from dse.display.drawing import Plot, label_axes, literal
from dse.display.figures import known
from dse.display.point import PricedPoint
from dse.lists import unique


def parts_plot(points: Sequence[PricedPoint]) -> Plot:
    area = known(points, ("area_mm2", "slices"))[0]
    points = [point for point in points if getattr(point, area)]
    names = unique(part.name for point in points for part in point.parts)
    figure = Plot(8.5, 1.2 + 0.4 * len(points) + 0.09 * len(names))
    axes, left = figure.subplots(), np.zeros(len(points))
    for i, name in enumerate(names):
        widths = [sum(getattr(part, area) for part in point.parts if part.name == name) for point in points]
        axes.barh(
            range(len(points)), widths, left=left, label=literal(name), color=f"C{i % 10}", hatch="//" * (i // 10)
        )
        left += widths
    label_axes(axes, area, "")
    axes.set_yticks(range(len(points)), [literal(point.name or point.design["decoder"]) for point in points])
    axes.invert_yaxis()
    figure.legend(loc="outside lower center", ncols=3, frameon=False)
    return figure
