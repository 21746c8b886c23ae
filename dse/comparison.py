"""What-if queries: a base design beside a changed one, with an interval on each difference."""

import math
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Any

from codes.cache import cache_folder
from codes.errors import InputError
from codes.estimate import Estimate, ratio
from dse import store
from dse.design.design import Base, Design
from dse.design.sweep import expand
from dse.queries import evaluate_all, take_effort
from dse.results import SCHEMA, Evaluation, Results, unique
from dse.simulation import Effort, Source, in_turn

if TYPE_CHECKING:
    import pandas

_AREAS = ("area_mm2", "slices", "luts", "flip_flops", "brams", "power_mw")
_PATH_DOUBT = 1.8  # of a change in the critical path: a judgement, as for a part that no row has
_MAX_CACHE = 2**22  # bytes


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


def _difference(name: str, base: float | None, changed: float | None, span: tuple[float, float] | None) -> Difference:
    step = None if base is None or changed is None else changed - base
    if span is None:
        return Difference(name, base, changed, step, None, None, "unknown")
    low, high = span
    verdict = (
        "same" if low == high == 0 else "higher" if low > 0 else "lower" if high < 0 else "no measurable difference"
    )
    return Difference(name, base, changed, step, low, high, verdict)


def _sampled(base: Evaluation, changed: Evaluation, name: str) -> tuple[float, float] | None:
    """As if the two were independent, which on common noise errs on the safe side."""
    ends = [[getattr(point, name + end) for end in ("", "_low", "_high")] for point in (base, changed)]
    if ends[0] == ends[1] and (base.design.setup.decoder, base.design.setup.code) == (
        changed.design.setup.decoder,
        changed.design.setup.code,
    ):
        return 0.0, 0.0
    if any(low is None for _, low, _ in ends):
        return None if None in (ends[0][0], ends[1][0]) else (ends[1][0] - ends[0][0],) * 2
    old, new = (Estimate(value or 0.0, low, high) for value, low, high in ends)
    step = new.value - old.value
    return step - math.hypot(new.value - new.low, old.high - old.value), step + math.hypot(
        new.high - new.value, old.value - old.low
    )


def _part_steps(
    base: Evaluation, changed: Evaluation, name: str
) -> dict[str, tuple[float, float, tuple[float, float]]]:
    """Each part before and after. Its step is as uncertain as the part itself is."""
    steps = {}
    for title in dict.fromkeys(part.name for part in (*base.parts, *changed.parts)):
        sides = [next((part for part in point.parts if part.name == title), None) for point in (base, changed)]
        old, new = (getattr(part, name, 0) or 0.0 for part in sides)
        if not math.isclose(old, new, rel_tol=1e-9):
            doubt = max(getattr(part, f"{name}_high") / getattr(part, name) for part in sides if getattr(part, name, 0))
            low, high = sorted([(new - old) / doubt, (new - old) * doubt])
            steps[title] = old, new, (low, high)
    return steps


def _on_one_technology(base: Evaluation, changed: Evaluation) -> bool:
    return all(base.design.get(key) == changed.design.get(key) for key in ("technology", "node_nm", "voltage"))


def _modelled(base: Evaluation, changed: Evaluation, name: str) -> tuple[float, float] | None:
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
        return low, high
    spans = [span for _, _, span in _part_steps(base, changed, name).values()]
    return sum(low for low, _ in spans), sum(high for _, high in spans)


def _differences(base: Evaluation, changed: Evaluation) -> list[Difference]:
    spans = {
        name: _sampled(base, changed, name) for name in ("crossover", "ebn0", "fer", "ber", "iterations", "cycles")
    }
    if base.cycles != changed.cycles and spans["iterations"] == (0, 0) and base.cycles and changed.cycles:
        spans["cycles"] = (changed.cycles - base.cycles,) * 2  # the same frames, on other hardware
    spans |= {name: _modelled(base, changed, name) for name in ("clock_mhz", *_AREAS)}

    def factor(name: str) -> Estimate:
        old, new, span = getattr(base, name), getattr(changed, name), spans[name] or (0, 0)
        return Estimate(1, min(1, max(0.01, (old + span[0]) / new)), max(1, (old + span[1]) / new))

    area = "slices" if base.slices else "area_mm2"
    derived = {
        "throughput_gbps": (["clock_mhz"], ["cycles"]),
        "latency_ns": (["cycles"], ["clock_mhz"]),
        "throughput_per_area": (["clock_mhz"], ["cycles", area]),
        "energy_pj_per_bit": (["power_mw", "cycles"], []),
    }
    for name, (above, below) in derived.items():
        spans[name] = None
        if all(spans[each] is not None for each in above + below):
            _, low, high = ratio(getattr(changed, name), list(map(factor, above)), list(map(factor, below)))
            spans[name] = low - getattr(base, name), high - getattr(base, name)
    points = Results([base, changed])
    return [
        _difference(name, getattr(base, name), getattr(changed, name), span)
        for name, span in spans.items()
        if any(getattr(point, each, None) is not None for point in points for each in (name, f"{name}_high"))
    ]


def _moved_parts(base: Evaluation, changed: Evaluation) -> list[Difference]:
    if not (base.parts and changed.parts and _on_one_technology(base, changed)):
        return []
    steps = _part_steps(base, changed, "slices" if base.slices else "area_mm2")
    return sorted(
        (_difference(title, *step) for title, step in steps.items()), key=lambda each: -abs(each.difference or 0)
    )
