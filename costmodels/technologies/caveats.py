"""The warnings that go with a price. Each says what happened, what that means for the figures, and what to do."""

import math
from collections.abc import Iterator, Mapping

from codes.errors import InputError, word_list
from codes.estimate import Estimate
from costmodels.components.memories import rams_in_macros
from costmodels.structure import Structure
from costmodels.technologies.asic_memories import TYPICAL_MACROS
from costmodels.technologies.conditions import Conditions, capacity_in, device_in
from costmodels.technologies.extrapolation import Basis, Extrapolation
from costmodels.technologies.technology import Technology

FEWEST_TO_HOLD_OUT = 3  # designs
_CONGESTED = 0.5  # utilisation
_FIGURES = {"clock_mhz": "clock", "area_mm2": "area", "power_mw": "power", "luts": "LUTs", "brams": "block RAMs"}
_MEANINGS = {"extrapolated": "So this is an extrapolation", "prior": "So this rests on assumed prices (priors)"}


def check_clock(clock_mhz: float | None, top: Estimate, technology: Technology) -> None:
    """Refuse a clock that lies above even the interval of the top clock."""
    if clock_mhz is not None and clock_mhz > top.high:
        raise InputError(f"clock={clock_mhz:g} is above {_limit(top, technology)}: give a lower one, or clock=max")


def on_the_clock(clock_mhz: float | None, top: Estimate, technology: Technology) -> Iterator[str]:
    if clock_mhz is not None and clock_mhz > top.value:
        yield (
            f"clock={clock_mhz:g} may not be met: it is above {_limit(top, technology)}. The figures assume that it is"
            " met: to be safe, give a lower one, or clock=max"
        )


def _limit(top: Estimate, technology: Technology) -> str:
    return f"this design's top clock on {technology.name}, {top.value:.0f} MHz ({top.low:.0f} to {top.high:.0f})"


def overflows(totals: Mapping[str, Estimate], technology: Technology, conditions: Conditions) -> list[str]:
    taken, device = {name: math.ceil(each.value) for name, each in totals.items()}, device_in(technology, conditions)
    where = device.name if device else f"{technology.name} device"
    return [
        f"the design does not fit the {where}: it takes {taken[name]:,} {name} of {limit:,}. Choose a larger device,"
        " or a smaller design"
        for name, limit in capacity_in(technology, conditions).items()
        if taken.get(name, 0) > limit
    ]


def on_the_layout(structure: Structure, technology: Technology, utilisation: float | None) -> Iterator[str]:
    if utilisation and utilisation < _CONGESTED:
        yield (
            f"routing limits this design: its wires need so much room that cells fill only {utilisation:.0%} of the"
            " core. The area includes that room. A less parallel design has fewer wires"
        )
    if technology.family == "asic" and technology.format > 1 and structure.memory == "ram":
        least = (technology.macros or TYPICAL_MACROS).least_words
        rams = [(copies * ram.width, ram.words) for copies, ram in rams_in_macros(structure.block)]
        shallow = [(columns, words) for columns, words in rams if 2 * words <= least]
        if 4 * sum(columns for columns, _ in shallow) > sum(columns for columns, _ in rams):
            yield (
                f"no macro has fewer than {least} words, so a RAM of {max(shallow)[1]} takes the room of {least}:"
                " memory=auto makes such memories of latches or flip-flops"
            )


def on_extrapolation(extrapolations: Mapping[str, Extrapolation], technology: Technology) -> Iterator[str]:
    """One warning for all the figures that have the same causes."""
    affected: dict[tuple[Basis, str], list[str]] = {}
    for metric, each in extrapolations.items():
        if each.gaps:
            figure = _FIGURES.get(metric, metric.replace("_", "-"))
            affected.setdefault((each.basis, ". They ".join(each.gaps)), []).append(figure)
    for (basis, gaps), figures in affected.items():
        yield (
            f"{word_list(figures)} on {technology.name}: the designs that this technology was fitted to {gaps}."
            f" {_MEANINGS[basis]}: go by the interval, or calibrate with your own results"
        )


def on_the_technology(technology: Technology, conditions: Conditions) -> Iterator[str]:
    name, fits = technology.name, technology.fits.values()
    if technology.format == 1:
        yield (
            f"{name} was fitted by an earlier release, without today's models of memories and layout: run calibrate"
            " on its table again to refit it"
        )
    if conditions.device and not technology.speed:
        yield (
            f"{name} does not say which device it was fitted on, so the clock is not adjusted to the speed grade of"
            f" {conditions.device}: calibrate it with a column device"
        )
    if max((fit.designs for fit in fits), default=0) < FEWEST_TO_HOLD_OUT:
        yield (
            f"{name} was fitted to too few designs to check it against one that is left out. So its accuracy is"
            " untested: take its intervals as a rough guide"
        )
    if technology.synthesis and technology.family == "asic" and conditions.stage != "layout":
        yield (
            f"figures on {name} are before layout, so they leave out wires, the clock tree, glitches and spacing:"
            " stage=layout adds them"
        )
    if len(scales := [library.scale for fit in fits for library in fit.libraries.values()]) > 1:
        yield (
            f"{name} was fitted to sources that may have used different libraries, and each design's area is scaled"
            " like the source that it most resembles. So areas of different decoder families may be"
            f" {max(scales) / min(scales):.1f} times out of proportion: compare those on another technology"
        )
