"""What-if queries: a base design beside a changed one, with an interval on each difference."""

import math
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

from codes.cache import cache_folder
from codes.errors import InputError
from codes.estimate import Estimate, ratio
from dse import store
from dse.design.design import Base, Design
from dse.design.sweep import expand
from dse.queries import evaluate_all, take_effort
from dse.results import SCHEMA, Evaluation, unique
from dse.simulation import Effort, Source, in_turn

if TYPE_CHECKING:
    import pandas

_AREAS = ("area_mm2", "slices", "luts", "flip_flops", "brams")
_PATH_DOUBT = 1.8  # of a change in the critical path: a judgement, as for a part that no row has
_MAX_CACHE = 2**22  # bytes
_DERIVED = {
    "throughput_gbps": (["clock_mhz"], ["cycles"]),
    "latency_ns": (["cycles"], ["clock_mhz"]),
    "throughput_per_area": (["clock_mhz"], ["cycles", "area"]),
    "energy_pj_per_bit": (["energy_per_cycle", "cycles"], []),
}


class _Move(NamedTuple):
    """The intervals of changed less base, and of changed over base."""

    low: float
    high: float
    factor: Estimate | None = None

    @classmethod
    def known_base(cls, old: float, new: float, low: float, high: float) -> "_Move":
        """For a step that shares the base's error."""
        positive = old > 0 and new > 0 and old + low > 0
        return cls(low, high, Estimate(new / old, 1 + low / old, 1 + high / old) if positive else None)


@dataclass(frozen=True)
class Difference:
    """Changed less base. The verdict is higher, lower, same, no measurable difference, or unknown."""

    name: str
    base: float | None
    changed: float | None
    difference: float | None
    difference_low: float | None
    difference_high: float | None
    verdict: str
    ratio_low: float | None = None  # of changed over base, whose own error counts too
    ratio_high: float | None = None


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
    designs = [Design(base), *expand([base], keys)]
    with _remembering(effort) as source:
        first, *others = evaluate_all(designs, effort, source)
    return [Comparison(first, other, _differences(first, other), _moved_parts(first, other)) for other in others]


@contextmanager
def _remembering(effort: Effort) -> Iterator[Source]:
    with ExitStack() as stack:
        folder, kept = cache_folder(), None
        try:
            if folder is not None:
                journal = folder / "counts" / store.JOURNAL
                if journal.exists() and journal.stat().st_size > _MAX_CACHE:
                    journal.unlink()
                kept = stack.enter_context(store.opened(journal.parent))
        except (InputError, OSError):
            pass  # in use or damaged: the counts are only simulated again
        yield in_turn(effort) if kept is None else lambda jobs: kept.runs(jobs, effort)


def _difference(name: str, base: float | None, changed: float | None, move: _Move | None) -> Difference:
    step = None if base is None or changed is None else changed - base
    if move is None:
        return Difference(name, base, changed, step, None, None, "unknown")
    low, high, factor = move
    verdict = (
        "same" if low == high == 0 else "higher" if low > 0 else "lower" if high < 0 else "no measurable difference"
    )
    return Difference(name, base, changed, step, low, high, verdict, *(factor[1:] if factor else (None, None)))


def _estimate(point: Evaluation, name: str) -> Estimate | None:
    """An error rate with no errors seen counts as 0, up to its bound."""
    bound = getattr(point, f"{name}_high")
    return point.estimate(name) or (None if bound is None else Estimate(0.0, 0.0, bound))


def _sampled(base: Evaluation, changed: Evaluation, name: str) -> _Move | None:
    """As if the two were independent, which on common noise errs on the safe side."""
    old, new = _estimate(base, name), _estimate(changed, name)
    if old is None or new is None:
        return None
    one, other = base.design.setup, changed.design.setup
    if old == new and (one.decoder, one.code) == (other.decoder, other.code):
        return _Move(0.0, 0.0, Estimate.exact(1.0))
    step = new.value - old.value
    return _Move(
        step - math.hypot(new.value - new.low, old.high - old.value),
        step + math.hypot(new.high - new.value, old.value - old.low),
        ratio(1, [new], [old]) if min(old.low, new.low) > 0 and name != "ebn0" else None,
    )


def _part_steps(
    base: Evaluation, changed: Evaluation, name: str, scale: float = 1.0
) -> dict[str, tuple[float, float, tuple[float, float]]]:
    """Each part before, and after times `scale`. Its step is as uncertain as the part itself is."""
    steps = {}
    for title in dict.fromkeys(part.name for part in (*base.parts, *changed.parts)):
        sides = [next((part for part in point.parts if part.name == title), None) for point in (base, changed)]
        old, new = (factor * (getattr(part, name, 0) or 0.0) for factor, part in zip((1, scale), sides, strict=True))
        if not math.isclose(old, new, rel_tol=1e-9):
            doubt = max(getattr(part, f"{name}_high") / getattr(part, name) for part in sides if getattr(part, name, 0))
            low, high = sorted([(new - old) / doubt, (new - old) * doubt])
            steps[title] = old, new, (low, high)
    return steps


def _on_one_technology(base: Evaluation, changed: Evaluation) -> bool:
    return all(base.design.get(key) == changed.design.get(key) for key in ("technology", "node_nm", "voltage"))


def _modelled(base: Evaluation, changed: Evaluation, name: str, scale: float = 1.0) -> _Move | None:
    """On one technology, what did not move carries no error."""
    old, new = getattr(base, name), getattr(changed, name)
    if old is None or new is None:
        return None
    if not _on_one_technology(base, changed) or (
        name == "clock_mhz" and {base.design["clock"], changed.design["clock"]} != {"max"}
    ):
        return _sampled(base, changed, name)
    if name == "clock_mhz":
        low, high = sorted(old * (new / old) ** power - old for power in (1 / _PATH_DOUBT, _PATH_DOUBT))
        return _Move.known_base(old, new, low, high)
    spans = [span for _, _, span in _part_steps(base, changed, name, scale).values()]
    return _Move.known_base(old, new * scale, sum(low for low, _ in spans), sum(high for _, high in spans))


def _derived(old: float, new: float, above: list[_Move | None], below: list[_Move | None]) -> _Move | None:
    tops, bottoms = ([each.factor for each in side if each and each.factor] for side in (above, below))
    if len(tops + bottoms) < len(above + below):
        return None
    value, low, high = ratio(1, tops, bottoms)
    # Without error in any factor, the move is the step itself, to the last digit.
    low, high = (new if end == value else new * end / value for end in (low, high))
    return _Move.known_base(old, new, low - old, high - old)


def _differences(base: Evaluation, changed: Evaluation) -> list[Difference]:
    moves = {
        name: _sampled(base, changed, name) for name in ("crossover", "ebn0", "fer", "ber", "iterations", "cycles")
    }
    if (rounds := moves["iterations"]) and rounds[:2] == (0, 0) and base.cycles and changed.cycles:
        step = changed.cycles - base.cycles  # the same frames, on other hardware
        moves["cycles"] = _Move.known_base(base.cycles, changed.cycles, step, step)
    moves |= {name: _modelled(base, changed, name) for name in ("clock_mhz", *_AREAS)}
    # Power at the base's clock, so that the clock's error is counted once.
    per_cycle = moves["power_mw"] = _modelled(
        base, changed, "power_mw", (base.clock_mhz or 1) / (changed.clock_mhz or 1)
    )
    if _on_one_technology(base, changed) and base.power_mw and changed.power_mw:
        moves["power_mw"] = _derived(base.power_mw, changed.power_mw, [per_cycle, moves["clock_mhz"]], [])
    inputs = moves | {"energy_per_cycle": per_cycle, "area": moves["slices" if base.slices else "area_mm2"]}
    for name, sides in _DERIVED.items():
        above, below = ([inputs[each] for each in side] for side in sides)
        moves[name] = _derived(getattr(base, name), getattr(changed, name), above, below)
    return [
        _difference(name, getattr(base, name), getattr(changed, name), move)
        for name, move in moves.items()
        if any(getattr(point, each, None) is not None for point in (base, changed) for each in (name, f"{name}_high"))
    ]


def _moved_parts(base: Evaluation, changed: Evaluation) -> list[Difference]:
    if not (base.parts and changed.parts and _on_one_technology(base, changed)):
        return []
    parts = [
        _difference(title, old, new, _Move.known_base(old, new, *span))
        for title, (old, new, span) in _part_steps(base, changed, "slices" if base.slices else "area_mm2").items()
    ]
    return sorted(parts, key=lambda each: -abs(each.difference or 0))
