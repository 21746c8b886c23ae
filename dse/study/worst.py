"""One design's results in several modes, as one result that has each figure of the mode that is worst in it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any, TypeVar, cast

from dse.design.channels import AXES, CHANNEL_KEYS, has_target
from dse.display.labels import value_text
from dse.evaluation.results import FIGURES, Costs, Evaluation
from dse.evaluation.targets import missed_target
from dse.lists import unique

Known = TypeVar("Known", bound=Costs)

# These stay with the FER that they give.
_COUNTS = ("frames", "frame_errors", "bit_errors", "effective_errors", "decodes")
_ABOUT_THE_COUNTS = ("method", "stopped", "smallest_failures")
_MORE_IS_BETTER = (
    "clock_mhz", "top_clock_mhz", "throughput_gbps", "info_throughput_gbps", "worst_throughput_gbps",
    "throughput_per_area", "throughput_per_mm2", "throughput_per_kslice", "hue_mbps",
    *(axis.key for axis in AXES.values() if axis.cleaner < 0),
)  # fmt: skip


@dataclass(frozen=True, kw_only=True, repr=False)
class WorstCosts(Costs):
    """Modes count from 1. Its `design` is in the mode that corrects worst, or in the first before it is simulated."""

    modes: Sequence[Costs]
    worst_modes: dict[str, int]  # for each figure in which the modes differ

    def to_dict(self) -> dict[str, Any]:
        modes = [{"mode": number} | mode.to_dict() for number, mode in enumerate(self.modes, start=1)]
        return super().to_dict() | {"modes": modes}

    def to_row(self) -> dict[str, Any]:
        """A key in which the modes differ is left empty, since the figures beside it come from several of them."""
        row, own = super().to_row(), [mode.to_row() for mode in self.modes]
        del row["modes"], row["worst_modes"]
        differing = [name for name in row if any(each.get(name) != row[name] for each in own)]
        descriptions = (*self.design, *CHANNEL_KEYS, "n", "rate", "code_description", "channel_description")
        emptied = {name: None for name in differing if name in descriptions and name not in self.worst_modes}
        return row | emptied | {f"worst_mode_{name}": number for name, number in self.worst_modes.items()}


@dataclass(frozen=True, kw_only=True, repr=False)
class WorstEvaluation(WorstCosts, Evaluation):
    pass


def modes_of(point: Known) -> Sequence[Known]:
    """A result of a study without modes is its own only mode."""
    return cast(Sequence[Known], point.modes) if isinstance(point, WorstCosts) else [point]


def shown_mode(point: Costs) -> int:
    """The one that its `design` is in."""
    return [mode.design for mode in modes_of(point)].index(point.design) + 1


def misses_a_target(point: Evaluation) -> bool:
    return any(map(missed_target, modes_of(point)))


def in_mode(point: Costs, mode: Costs) -> str:
    """As in " in mode 3"; or nothing, if the point has no modes."""
    places = [number for number, each in enumerate(modes_of(point), start=1) if each is mode]
    return f" in mode {places[0]}" if isinstance(point, WorstCosts) else ""


def worst_text(point: Costs, name: str) -> str:
    """A figure, with the mode that it comes from."""
    number = point.worst_modes.get(name) if isinstance(point, WorstCosts) else None
    return value_text(point, name) + (f" in mode {number}" if number else "")


def worst_case(modes: Sequence[Known], signs: Mapping[str, int]) -> Known:
    """`signs` has 1 for a figure that the study minimises, and -1 for one that it maximises."""
    if len(modes) == 1:
        return modes[0]
    kind = WorstEvaluation if isinstance(modes[0], Evaluation) else WorstCosts
    settable = [each.name for each in fields(kind) if each.init]
    signs = dict.fromkeys(_MORE_IS_BETTER, -1) | dict(signs)
    worst = {name: _worst_place(modes, name, signs.get(name, 1)) for name in _figures_of(modes, signs)}
    shown = modes[_place_that_corrects_worst(modes, worst)]
    data = dict(vars(shown))
    for name, place in worst.items():
        data[name] = getattr(modes[place], name)
        for end in (f"{name}_low", f"{name}_high"):
            if end in data:
                data[end] = _worst_end(modes, name, end, signs.get(name, 1))
    evaluated = [mode for mode in modes if isinstance(mode, Evaluation)]
    if evaluated:
        data |= {
            name: getattr(modes[worst["fer"]], name) for name in (*_COUNTS, *_ABOUT_THE_COUNTS) if name not in worst
        }
        data["converged"] = all(mode.converged for mode in evaluated)
        data["seconds"] = sum(mode.seconds for mode in evaluated)
    data["parts"] = modes[worst["power_mw"]].parts  # so that they add up
    data["basis"] = {name: modes[worst.get(name, 0)].basis.get(name, basis) for name, basis in shown.basis.items()}
    data["warnings"] = _warnings(modes)
    data["modes"] = tuple(modes)
    data["worst_modes"] = {name: place + 1 for name, place in worst.items() if _differ(modes, name)}
    return cast(Known, kind(**{name: data[name] for name in settable}))


def _figures_of(modes: Sequence[Costs], signs: Mapping[str, int]) -> list[str]:
    """A channel is a figure only where it is found for a target. Otherwise it is part of the mode."""
    is_found = any(has_target(mode.design) for mode in modes)
    return [
        name
        for name in FIGURES
        if hasattr(modes[0], name)
        and not name.endswith(("_low", "_high"))
        and (name not in _COUNTS or name in signs)
        and (name not in CHANNEL_KEYS or is_found)
    ]


def _worst_place(modes: Sequence[Costs], name: str, sign: int) -> int:
    """An error rate with no errors counts as its upper bound, and any other figure that is unknown as the worst."""

    def badness(mode: Costs) -> float:
        value = getattr(mode, name)
        value = getattr(mode, f"{name}_high", None) if value is None else value
        return math.inf if value is None else sign * float(value)

    return max(range(len(modes)), key=lambda place: badness(modes[place]))


def _worst_end(modes: Sequence[Costs], name: str, end: str, sign: int) -> float | None:
    """Any mode may prove to be the worst, so each end of the interval is the worst that any of them has."""
    if all(getattr(mode, end) is None for mode in modes):
        return None
    ends = [getattr(mode, name) if getattr(mode, end) is None else getattr(mode, end) for mode in modes]
    return None if None in ends else float(max(ends, key=lambda each: sign * each))


def _place_that_corrects_worst(modes: Sequence[Costs], worst: Mapping[str, int]) -> int:
    first = modes[0]
    if not isinstance(first, Evaluation):
        return 0
    is_found = all(has_target(mode.design) for mode in modes)
    return worst[first.axis.key if first.axis and is_found else "fer"]


def _differ(modes: Sequence[Costs], name: str) -> bool:
    return len({(getattr(mode, name), getattr(mode, f"{name}_high", None)) for mode in modes}) > 1


def _warnings(modes: Sequence[Costs]) -> list[str]:
    """One that does not hold for all modes says for which."""
    warnings = []
    for text in unique(text for mode in modes for text in mode.warnings):
        numbers = [str(number) for number, mode in enumerate(modes, start=1) if text in mode.warnings]
        where = f"in mode{'s' if numbers[1:] else ''} {', '.join(numbers)}, "
        warnings.append(text if len(numbers) == len(modes) else where + text)
    return warnings
