"""What all plots share: colours, axes, error bars and files."""

import io
from collections.abc import Sequence
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from dse.display.labels import LOGARITHMIC, PLOT_MARK, label
from dse.display.point import Point

FRONT_COLOUR, TRIAL_COLOUR = "#0b5cad", "#a9b1ba"
BASELINE_COLOURS = ["#d1495b", "#e08e0b", "#2a9d6f", "#7d4fc2", "#6b4f2a", "#222222"]
MARKERS = "sD^PX*ph"


class Plot(Figure):
    """It shows itself in a notebook, also where pyplot has not been loaded."""

    def __init__(self, width: float, height: float) -> None:
        super().__init__(figsize=(width, height), layout="constrained")

    def _repr_png_(self) -> bytes:
        return render(self, "png", dpi=100)


def render(figure: Figure, kind: str, dpi: int = 160) -> bytes:
    """As png, pdf or svg."""
    content = io.BytesIO()
    with matplotlib.rc_context({"svg.hashsalt": "ldpc-dse", "pdf.fonttype": 42}):
        figure.savefig(content, format=kind, dpi=dpi, metadata={"Creator": PLOT_MARK})
    return content.getvalue()


def literal(text: str) -> str:
    """Matplotlib would read $...$ as a formula, and hide a label that starts with an underscore."""
    text = text.encode(errors="backslashreplace").decode()
    return (" " if text.startswith("_") else "") + text.replace("$", r"\$")


def positions(points: Sequence[Point], name: str) -> list[float]:
    """An error rate with no errors seen stands at its upper bound."""
    return [getattr(point, f"{name}_high" if getattr(point, name) is None else name) for point in points]


def are_bounds(points: Sequence[Point], name: str) -> list[bool]:
    return [getattr(point, name) is None for point in points]


class Bars:
    """Each figure's own 95% interval."""

    reference: Point | None = None

    def is_compared(self, name: str) -> bool:
        """Whether its bars are those of a comparison with the reference."""
        return False

    def lengths(self, points: Sequence[Point], name: str) -> list[list[float]]:
        """Downwards and upwards, as `errorbar` takes them."""
        estimates = [point.estimate(name) or (0.0, 0.0, 0.0) for point in points]
        down = [max(0.0, value - low) for value, low, _ in estimates]
        return [down, [max(0.0, high - value) for value, _, high in estimates]]

    def caption(self, names: Sequence[str]) -> list[str]:
        if self.reference is None or not any(map(self.is_compared, names)):
            return []
        return ["Bars are 95% intervals: for costs and speeds, of the comparison with the ringed design."]

    def ring(self, axes: Axes, points: Sequence[Point], xs: Sequence[float], ys: Sequence[float]) -> None:
        """The reference, if it is among these."""
        for point, x, y in zip(points, xs, ys, strict=True):
            if point is self.reference:
                axes.plot(x, y, "o", ms=11, mfc="none", mec="#1c242c", mew=0.8, zorder=6)


def mark_bounds(
    axes: Axes, x: Sequence[Any], y: Sequence[float], bounds: Sequence[bool], marker: str = "v", colour: str = "black"
) -> None:
    if any(bounds):
        known = axes.get_legend_handles_labels()[1]
        text = "no errors seen: upper bound"
        where = zip(*((a, b) for a, b, bound in zip(x, y, bounds, strict=True) if bound), strict=True)
        axes.plot(*where, marker, ms=11, mfc="none", mec=colour, label=None if text in known else text)


def label_axes(axes: Axes, x: str, y: str, points: Sequence[Point] = ()) -> None:
    axes.set(xlabel=label(x, points), ylabel=label(y, points))
    if x in LOGARITHMIC:
        axes.set_xscale("log")
    if y in LOGARITHMIC:
        axes.set_yscale("log")
    axes.grid(color="#e6e9ec", which="both", linewidth=0.6)
    axes.set_axisbelow(True)
    axes.spines[["top", "right"]].set_visible(False)


def add_caption(figure: Figure, channels: Sequence[str], further: Sequence[str] = ()) -> None:
    """Many channels are a sweep, which the axis or the legend shows."""
    if lines := [*(f"Channel: {each}" for each in channels if len(channels) <= 3), *further]:
        figure.suptitle(literal("\n".join(lines)), fontsize="small", wrap=True)


def add_legend(figure: Figure, columns: int, **style: Any) -> None:
    """Below all panels, with each label once."""
    legend = {text: mark for axes in figure.axes for mark, text in zip(*axes.get_legend_handles_labels(), strict=True)}
    if legend:
        figure.legend(legend.values(), legend, loc="outside lower center", ncols=columns, frameon=False, **style)
