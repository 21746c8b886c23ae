"""What-if queries: a base design beside a changed one."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Any

from codes.errors import InputError
from dse.design.design import Base, Design
from dse.design.sweep import expand
from dse.design.table import channel_family, channel_keys
from dse.evaluation.diagnosis import diagnosed, in_the_cache
from dse.evaluation.differences import Difference, differences, moved_parts
from dse.evaluation.queries import evaluations_from, taken_effort
from dse.evaluation.results import SCHEMA, Evaluation, unique
from dse.evaluation.simulation import Effort
from dse.evaluation.sources import cached

if TYPE_CHECKING:
    import pandas


@dataclass(frozen=True)
class Comparison:
    """What `whatif` gives."""

    base: Evaluation
    changed: Evaluation
    differences: list[Difference]
    parts: list[Difference]  # those whose area moved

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
        import pandas

        return pandas.DataFrame(list(map(asdict, self.differences)))


def whatif(base: Base, /, **keys: Any) -> Comparison:
    """The base beside the design with these keys changed. It takes the settings of `evaluate` too."""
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
