"""The papers beside this tool, as tables and plots."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from dse.calibration.pairs import CHOSEN, STATUSES, Pair
from dse.calibration.records import split
from dse.display.drawing import Plot, label_axes
from dse.display.labels import label, number
from dse.display.table import Table
from dse.reports import pages

_GAPS = {"ebn0_gap": "Gap in Eb/N0 (dB)", "crossover_gap": "Gap in crossover"}


class Section(NamedTuple):
    """One table or figure of a paper."""

    table: Table
    tally: str
    plot: str | None


def status_table(pairs: Sequence[Pair]) -> Table:
    counts = Counter((pair.paper, pair.status) for pair in pairs)
    papers = sorted({pair.paper for pair in pairs})
    rows = [[paper, *(str(counts[paper, status] or "-") for status in STATUSES)] for paper in papers]
    return Table("Published figures beside this tool's", ["Paper", *map(str.capitalize, STATUSES)], rows)


def sections(pairs: Sequence[Pair]) -> dict[str, list[Section]]:
    """For each paper."""
    found: dict[str, list[Section]] = {}
    for source in sorted(
        {pair.source for pair in pairs}, key=lambda name: (name.split()[0], "Table" not in name, name)
    ):
        own = [pair for pair in pairs if pair.source == source]
        header = ["Design", "Figure", "Published", "Here", "Criterion", "Status", "Note"]
        tally = ", ".join(f"{count} {status}" for status, count in Counter(pair.status for pair in own).most_common())
        is_curve = all(pair.figure == "fer" and not pair.statement for pair in own)
        plot = pages.embedded(curves_plot(own)) if is_curve else None
        found.setdefault(own[0].paper, []).append(Section(Table(source, header, list(map(_row, own))), tally, plot))
    return found


def _row(pair: Pair) -> list[str]:
    figure = pair.figure.removesuffix("_ratio")
    name = _GAPS.get(figure, label(figure)) if figure == pair.figure else f"Ratio of {label(figure).split(' (')[0]}"
    design = f"{pair.statement}\n{pair.design}".strip()
    return [design, name, _text(pair.published, pair), _here(pair), pair.criterion, pair.status, pair.note]


def _text(value: float, pair: Pair) -> str:
    if pair.figure == "fer" or abs(value) >= 1000:
        return number(value, pair.figure)
    return f"{value:.2g}" if pair.figure in _GAPS else f"{value:.4g}"


def _here(pair: Pair) -> str:
    if pair.model is None:
        return "-" if pair.model_high is None else f"< {_text(pair.model_high, pair)}"
    lines = [_text(pair.model, pair)]
    if pair.model_low is not None and pair.model_high is not None:
        lines.append(f"{_text(pair.model_low, pair)} to {_text(pair.model_high, pair)}")
    if pair.criterion.startswith("factor") and pair.published not in (0, 1) and pair.status != CHOSEN:
        factor = pair.model / pair.published
        lines[0] += f" (x {factor:.2f})" if pair.figure == "fer" else f" ({factor - 1:+.1%})"
    return "\n".join(lines)


def curves_plot(pairs: Sequence[Pair]) -> Plot:
    """Against the key that takes the most values, with a curve for each of the rest."""
    keys = [split(pair.design)[1] for pair in pairs]
    across = max(keys[0], key=lambda name: len({each.get(name) for each in keys}))
    curves: dict[str, dict[float, Pair]] = {}
    for pair, each in zip(pairs, keys, strict=True):
        name = " ".join(f"{key}={value}" for key, value in each.items() if key != across)
        curves.setdefault(name, {})[float(each[across])] = pair
    figure = Plot(8.5, 5.8)
    axes = figure.subplots()
    for i, (name, curve) in enumerate(curves.items()):
        colour, chosen = f"C{i}", any(pair.status == CHOSEN for pair in curve.values())
        title = f"{name} ({CHOSEN})" if chosen else name
        published = [pair.published for pair in curve.values()]
        axes.plot(list(curve), published, "o-", color=colour, mfc="none", ms=8, linewidth=0.8, label=title)
        for x, pair in curve.items():
            if here := pair.estimate:
                bar = [[here.value - here.low], [here.high - here.value]]
                axes.errorbar(x, here.value, bar, fmt="o", color=colour, ms=4, capsize=2)
            elif pair.model_high:
                axes.plot(x, pair.model_high, "v", color=colour, ms=6)
    label_axes(axes, across, "fer")
    key = "Rings are published. Dots are simulated here, with 95% intervals; triangles are upper bounds."
    axes.set_title(f"{pairs[0].source}\n{key}", fontsize="medium")
    figure.legend(loc="outside lower center", ncols=2, frameon=False, fontsize="small")
    return figure
