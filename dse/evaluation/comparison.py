"""What-if queries: a base design beside a changed one."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Any

from codes.errors import InputError
from dse.design.design import Base, Design
from dse.design.signature import takes_design_keys
from dse.design.sweep import expand, varying
from dse.design.table import channel_family, channel_keys
from dse.display.answer import Answer
from dse.display.frames import data_frame
from dse.display.labels import describe, label, number, value_text
from dse.display.table import INTERVAL, Table
from dse.display.tables import notes_on
from dse.evaluation.diagnosis import diagnosed, in_the_cache
from dse.evaluation.differences import Difference, differences, moved_parts
from dse.evaluation.percentages import change_or_verdict, interval_of
from dse.evaluation.queries import evaluations_from, taken_effort
from dse.evaluation.results import SCHEMA, Evaluation
from dse.evaluation.simulation import Effort
from dse.evaluation.sources import cached
from dse.lists import unique

if TYPE_CHECKING:
    import pandas

    from dse.display.drawing import Plot

_COLUMNS = ("Base", "Changed", "Difference", INTERVAL)


@dataclass(frozen=True, repr=False)
class Comparison(Answer):
    """What `whatif` gives.

    base, changed: an `Evaluation` of each design.
    differences: a `Difference` for each figure.
    parts: a `Difference` for each part whose area moved, most first.

    >>> found = dse.whatif("le2015-gdbf", cores=2, errors=10)
    >>> round(found.changed.throughput_gbps / found.base.throughput_gbps, 6)
    2.0
    """

    base: Evaluation
    changed: Evaluation
    differences: list[Difference]
    parts: list[Difference]

    @property
    def warnings(self) -> list[str]:
        return unique(self.base.warnings + self.changed.warnings)

    def to_dict(self) -> dict[str, Any]:
        sides = {"base": self.base.to_dict(), "changed": self.changed.to_dict()}
        moves = {"differences": list(map(asdict, self.differences)), "parts": list(map(asdict, self.parts))}
        return {"schema": SCHEMA, "warnings": self.warnings, **sides, **moves}

    def to_row(self) -> dict[str, Any]:
        fields = ("difference", "difference_low", "difference_high", "verdict")
        moves = {f"{move.name}_{field}": getattr(move, field) for move in self.differences for field in fields}
        return self.changed.to_row() | {"role": "changed"} | moves

    def to_pandas(self) -> "pandas.DataFrame":
        """A row for each figure."""
        return data_frame(list(map(asdict, self.differences)))

    def table(self) -> Table:
        """A row for each figure."""
        sides = [self.base, self.changed]
        rows = [
            [
                label(move.name, sides),
                *(value_text(side, move.name) for side in sides),
                change_or_verdict(move),
                interval_of(move),
            ]
            for move in self.differences
        ]
        return Table(self._change(), ["Figure", *_COLUMNS], rows, notes=notes_on(sides))

    def plot(self) -> "Plot":
        """The main figures of the changed design, with a line at those of the base."""
        from dse.display.sweep_plot import sweep_plot

        return sweep_plot([self.changed], bases=[self.base])

    def overview(self) -> list[Table]:
        rows = [
            [each.name, number(each.base or 0), number(each.changed or 0), change_or_verdict(each), interval_of(each)]
            for each in self.parts
        ]
        parts = Table("Parts that moved", [label("slices" if self.base.slices else "area_mm2"), *_COLUMNS], rows)
        return [self.table(), parts] if rows else [self.table()]

    def _change(self) -> str:
        before, after = self.base.design, self.changed.design
        keys = unique([*varying([before, after]), *(key for key in after.stated if key not in before)])
        old, new = describe(self.base, keys) or "as it is", describe(self.changed, keys) or "the same"
        return f"{self.base.name or 'base'}: {old}, changed to {new}"

    def _gist(self) -> str:
        main = [move for move in self.differences if move.name in ("fer", "area_mm2", "slices", "throughput_gbps")]
        return f"of {self._change()}: {', '.join(f'{move.name} {change_or_verdict(move)}' for move in main)}"


@takes_design_keys
def whatif(base: Base, /, **keys: Any) -> Comparison:
    """A design beside a change to it: how far each figure moves, and which parts do.

    base: a preset's name, a design file, a dict of keys or a `Design`.
    keys: the design keys to change, and the settings of `fer`.

    >>> found = dse.whatif("le2015-gdbf", max_iterations=5, crossover=0.03, errors=10)
    >>> found.changed.design.max_iterations
    5
    """
    with taken_effort(keys) as effort:
        if len(expand([base], keys)) > 1:
            raise InputError("these keys sweep several designs: use dse.sweep for that")
        return compare_all(base, keys, effort)[0]


def compare_all(base: Base, keys: Mapping[str, Any], effort: Effort) -> list[Comparison]:
    """All meet the same noise, and counts are kept, so a change of hardware alone simulates nothing twice."""
    if not keys:
        raise InputError("whatif needs a change: give key=value words after the base design")
    changed = expand([base], keys)
    bases = _bases(Design(base), changed)
    designs = list(dict.fromkeys([*bases, *changed]))
    points = dict(zip(designs, diagnosed(evaluations_from(cached(effort), designs, effort), in_the_cache), strict=True))
    pairs = [(points[one], points[other]) for one, other in zip(bases, changed, strict=True)]
    return [Comparison(*pair, differences(*pair), moved_parts(*pair)) for pair in pairs]


def _bases(base: Design, changed: Sequence[Design]) -> list[Design]:
    """One for each changed design. A base that names no channel takes that design's."""
    if channel_family(base):
        return [base] * len(changed)
    names = channel_keys()
    return [Design.lenient(base, {name: each[name] for name in names if name in each}) for each in changed]
