"""Density-evolution thresholds: of one decoder, of a sweep, or of every framing function of a bit length."""

import math
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Any

from codes.channels.axis import Axis
from dse.design.channels import AXES, CHANNEL_KEYS
from dse.design.design import Base
from dse.design.families.soft import evolution
from dse.design.families.soft.defaults import min_sum_rule
from dse.design.signature import takes_design_keys
from dse.design.values import key_text
from dse.display.answer import Answer
from dse.display.frames import data_frame
from dse.display.labels import label
from dse.display.table import Table
from dse.evaluation.results import SCHEMA
from dse.evaluation.simulation import Effort
from dse.evaluation.threshold_cases import Case, cases_of
from dse.lists import unique

if TYPE_CHECKING:
    import pandas

    from dse.display.drawing import Plot

_CLEARLY = 1.1  # the best gain often leaves the floor right at the target
_FEW_BITS = 0.01  # of a code's


@dataclass(frozen=True)
class Threshold:
    """The worst channel on which one decoder still reaches `target_ber` on long codes.

    design, framing: its keys, and its framing function if it has one.
    rate: of the ensemble of codes.
    ebn0, crossover: the threshold, on its kind of channel. It is None if the target is never reached.
    gain: the one that was given, or else the best.
    waterfall_ebn0, waterfall_crossover, floor_ber: for an irregular ensemble at that gain, where the bit error rate
        jumps down, and what it lands on.

    >>> dse.threshold(dv=3, dc=6, decoder="min-sum", q=3, gain=2).best.rate
    0.5
    """

    design: dict[str, Any]
    rate: float
    target_ber: float
    framing: list[int] | None
    ebn0: float | None
    crossover: float | None
    gain: float | None
    waterfall_ebn0: float | None = None
    waterfall_crossover: float | None = None
    floor_ber: float | None = None

    @property
    def loss(self) -> float:
        settings = (axis.cleaner * value for axis in AXES.values() if (value := getattr(self, axis.key)) is not None)
        return next(settings, math.inf)

    def to_row(self) -> dict[str, Any]:
        row = self.design | asdict(self)
        del row["design"]
        return row | {"framing": ",".join(map(str, self.framing or []))}


@dataclass(frozen=True, repr=False)
class Thresholds(Answer):
    """What `threshold` gives. `best` is the point that stands the worst channel.

    points: a `Threshold` for each decoder, in the sweep's order; or best first, for all the framings of some length.
    channel, channel_descriptions: "awgn" or "bsc", and the same in words.
    notes: its warnings.

    >>> dse.threshold(dv=3, dc=6, decoder="min-sum", q=[2, 3], gain=2).best.design["q"]
    3
    """

    points: list[Threshold]
    channel: str
    channel_descriptions: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def axis(self) -> Axis:
        return AXES[self.channel]

    @property
    def best(self) -> Threshold:
        return min(self.points, key=lambda point: point.loss)

    @property
    def varying(self) -> list[str]:
        rows = [point.design | {"framing": str(point.framing)} for point in self.points]
        return [name for name in rows[0] if len({row.get(name) for row in rows}) > 1]

    @property
    def figures(self) -> list[str]:
        """Those that are worth showing."""
        has_waterfalls = any(point.floor_ber is not None for point in self.points)
        return [self.axis.key, *([f"waterfall_{self.axis.key}", "floor_ber"] if has_waterfalls else []), "gain", "rate"]

    @property
    def warnings(self) -> list[str]:
        return list(self.notes)

    def to_dict(self) -> dict[str, Any]:
        head = {"schema": SCHEMA, "warnings": self.warnings, "channel": self.channel}
        head["channel_description"] = "; ".join(self.channel_descriptions)
        return head | asdict(self.best) | {"count": len(self.points), "points": list(map(asdict, self.points))}

    def to_pandas(self) -> "pandas.DataFrame":
        """A row for each point, starting with what was varied."""
        return data_frame(self.to_rows(), [*self.varying, *self.figures])

    def to_rows(self) -> list[dict[str, Any]]:
        return [point.to_row() for point in self.points]

    def table(self) -> Table:
        """A row for each point."""
        rows, columns = self.to_rows(), unique([*self.varying, *self.figures])
        common = " ".join(f"{key}={key_text(value)}" for key, value in rows[0].items() if value and key not in columns)
        cells = [["-" if row.get(name) is None else key_text(row[name]) for name in columns] for row in rows]
        notes = [*(f"Channel: {each}" for each in self.channel_descriptions), f"Keys: {common}"]
        return Table("", list(map(label, columns)), cells, len(self.varying), notes)

    def plot(self) -> "Plot":
        """Against the key that is swept."""
        from dse.display.threshold_plot import threshold_plot

        return threshold_plot(self.to_rows(), self.varying, self.axis.key, self.channel_descriptions)

    def _gist(self) -> str:
        best = key_text(getattr(self.best, self.axis.key))
        return f"of {len(self.points)} decoder{'s' if self.points[1:] else ''}: at best {self.axis.key}={best}"


@takes_design_keys
def threshold(design: Base = None, /, *, workers: int | None = None, **keys: Any) -> Thresholds:
    """The worst channel on which min-sum still works on very long codes, by density evolution.

    design: a preset's name, a design file, a dict of keys or a `Design`. It may be left out.
    workers: the number of threads (all cores).
    keys: `dv` and `dc`, or a `code`, and the decoder's keys, which may be swept. Without a `gain` the best is found.

    >>> dse.threshold(dv=3, dc=6, decoder="min-sum", q=3, gain=2).channel
    'awgn'
    """
    return find_thresholds(design, keys, workers, lambda *_: None)


def find_thresholds(
    base: Base, given: Mapping[str, Any], workers: int | None, report: Callable[[int, int], None]
) -> Thresholds:
    cases, points = cases_of(base, given), []
    with ThreadPoolExecutor(Effort(workers=workers).pool.count()) as executor:
        for point in executor.map(_solve, cases):
            points.append(point)
            report(len(points), len(cases))
    axis, in_words = cases[0].channel.axis, tuple(unique(case.channel_in_words for case in cases))
    notes = tuple(unique([*_notes(cases, points, axis), *_notes_on_waterfalls(cases, points, axis)]))
    if any(case.is_enumerated for case in cases):
        points.sort(key=lambda point: point.loss)
    return Thresholds(points, axis.kind, in_words, notes)


def _solve(case: Case) -> Threshold:
    from codes.estimators.evolution.threshold import Evolution
    from codes.estimators.evolution.waterfall import waterfall

    keys, axis = case.keys, case.channel.axis
    decoder = Evolution(case.ensemble, min_sum_rule(keys), keys["q"], keys.get("q_channel"))
    figures: dict[str, Any] = dict.fromkeys(CHANNEL_KEYS) | {"gain": keys.get("gain")}
    if found := decoder.threshold(case.channel, figures["gain"], case.target_ber):
        figures |= {axis.key: axis.rounded(found.channel.setting, decimals=4), "gain": found.gain}
    if figures["gain"] and not case.ensemble.is_regular and (fall := waterfall(decoder, case.channel, figures["gain"])):
        figures[f"waterfall_{axis.key}"] = axis.rounded(fall.channel.setting, decimals=4)
        figures["floor_ber"] = float(f"{fall.floor:.3g}")
    framing = list(keys["framing"]) if "framing" in keys else None
    plain = {name: getattr(value, "name", value) for name, value in keys.items() if name != "framing"}
    return Threshold(plain, case.ensemble.rate, case.target_ber, framing, **figures)


def _notes(cases: list[Case], points: list[Threshold], axis: Axis) -> Iterator[str]:
    if missing := sum(point.loss == math.inf for point in points):
        extra = min(case.channel.extra_decibels(case.ensemble.rate) for case in cases)
        limit = axis.text(axis.from_decibels(round(axis.threshold_range[1] + extra, 1)))
        yield (
            f"{missing} of {len(points)} decoders do not reach their target_ber even at {limit}: they correct too"
            " little, or have a floor above it"
        )
    if any(case.ensemble.bits[:, 1].sum() > _FEW_BITS for case in cases):
        yield (
            "this code has many bits of degree 1. Density evolution joins them to checks at random, which gives a floor"
            " that a designed code does not have, so this threshold may be decibels too high: simulate the code instead"
        )
    for case in cases:
        yield from evolution.notes_on_degrees(case.keys, case.ensemble.bit_degrees)


def _notes_on_waterfalls(cases: list[Case], points: list[Threshold], axis: Axis) -> Iterator[str]:
    irregular = [point for case, point in zip(cases, points, strict=True) if not case.ensemble.is_regular]
    looked_at = [point for point in irregular if point.gain]
    if gradual := sum(point.floor_ber is None for point in looked_at):
        yield f"{gradual} of {len(points)} decoders have no waterfall: their error rate falls without a jump"
    if floored := sum((point.floor_ber or 0) > _CLEARLY * point.target_ber for point in looked_at):
        yield (
            f"for {floored} of {len(points)} decoders target_ber lies below floor_ber, so {axis.key} is set by the"
            f" floor, and waterfall_{axis.key} is where decoding starts to work. A target_ber above floor_ber chooses"
            " gains and ranks by the waterfall"
        )
