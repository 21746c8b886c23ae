"""What-if queries: a base design beside a changed one."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import asdict, dataclass
from functools import partial
from typing import TYPE_CHECKING, Any

from codes.cache import cache_folder
from codes.errors import InputError
from dse.design.design import Base, Design
from dse.design.keys import POINT_KEYS
from dse.design.soft_defaults import channel_kind
from dse.design.sweep import expand
from dse.evaluation.diagnosis import diagnosed
from dse.evaluation.differences import Difference, differences, moved_parts
from dse.evaluation.queries import evaluations_from, take_effort
from dse.evaluation.results import SCHEMA, Evaluation, unique
from dse.evaluation.simulation import Effort, one_at_a_time
from dse.storage import store

if TYPE_CHECKING:
    import pandas

_MAX_CACHE = 2**22  # bytes


@dataclass(frozen=True)
class Comparison:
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
    effort = take_effort(keys)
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
    with _kept_counts() as kept:
        source = one_at_a_time(effort) if kept is None else partial(kept.runs, effort=effort)
        points = dict(zip(designs, diagnosed(evaluations_from(source, designs, effort), kept), strict=True))
    pairs = [(points[one], points[other]) for one, other in zip(bases, changed, strict=True)]
    return [Comparison(*pair, differences(*pair), moved_parts(*pair)) for pair in pairs]


def _bases(base: Design, changed: Sequence[Design]) -> list[Design]:
    """One for each changed design. A base that names no channel takes that design's."""
    if channel_kind(base):
        return [base] * len(changed)
    names = (*POINT_KEYS, "channel")
    return [Design.lenient(base, {name: each[name] for name in names if name in each}) for each in changed]


@contextmanager
def _kept_counts() -> Iterator[store.Store | None]:
    """None if the cache is in use or cannot be written. One that is damaged or has grown large starts anew."""
    with ExitStack() as stack:
        kept = None
        with suppress(InputError, OSError):
            if folder := cache_folder():
                kept = stack.enter_context(store.cache(folder / "counts", _MAX_CACHE))
        yield kept
