"""How far a design lies from those that a technology was fitted to, and what that adds to its error.

Something is *unseen* if none of those designs has it. A *spread* is half the width of a 95% interval, in natural
logarithms.
"""

import math
from typing import Literal, NamedTuple

import numpy as np

from codes.arrays import Array
from codes.errors import word_list
from costmodels.structure import Structure
from costmodels.technologies.conditions import Conditions, scale_of
from costmodels.technologies.records import Fit
from costmodels.technologies.technology import Technology, named_technology

Basis = Literal["fitted", "extrapolated", "prior"]

# A design counts as wholly unseen at these distances from the fitted ones, and as partly unseen when it is nearer.
UNSEEN_DOUBLINGS = 8  # of its sizes
UNSEEN_NODE = 2.0  # as a factor
UNSEEN_OVERDRIVE = 1.4  # the same, for the supply over the usual one. Delay is steep there, so this goes on growing.

# Where too few papers report a figure to leave one out, it takes the error of this other figure.
_STAND_INS = {"slices": "luts", "brams": "flip_flops", "power_mw": "luts"}


class Extrapolation(NamedTuple):
    """How far one figure of one design is extrapolated."""

    unseen: Array  # a flag for each part
    unseen_spread: float  # on such a part
    spread: float  # on the whole figure
    gaps: list[str]  # each completes "the designs that this technology was fitted to ..."
    is_of_the_whole: bool = True  # False if only the unseen parts are extrapolated

    @property
    def basis(self) -> Basis:
        return "prior" if self.unseen.any() else "extrapolated" if self.gaps else "fitted"

    def spreads(self, unseen_shares: Array) -> Array:
        """For figures of which these shares are unseen. Only the conditions can add more than a wholly unseen part."""
        return np.minimum(
            np.hypot(self.unseen_spread * unseen_shares, self.spread), max(self.unseen_spread, self.spread)
        )


def extrapolation_of(
    structure: Structure, present: Array, technology: Technology, conditions: Conditions, metric: str
) -> Extrapolation:
    """`present` marks the parts that this technology has to pay for."""
    fit = technology.fits.get(metric)
    moved, gaps = _moved(technology, conditions, metric)
    if fit is None:
        outside = _outside_spread(technology, metric)
        return Extrapolation(present, outside, outside * moved, ["come with no such measurement"])
    unseen = present & np.array([part.identity not in fit.parts for part in structure.parts])
    novelty = 0.0
    if structure.architecture not in fit.architectures:
        gaps.append(f"do not include the {structure.architecture} architecture")
        novelty = 1.0
    elif unseen.any():
        names = [structure.label(part) for part, new in zip(structure.parts, unseen, strict=True) if new]
        gaps.append(f"have no {word_list(names, 'or')}")
    doublings, ranges = _past_the_ranges(structure, fit)
    if ranges:
        gaps.append(f"have only {word_list(ranges)}")
    novelty = min(1.0, math.hypot(novelty, doublings / UNSEEN_DOUBLINGS))
    own, outside = _unseen_spread(technology, fit, metric), _outside_spread(technology, metric)
    spread = min(math.hypot(own * novelty, outside * moved), max(own, outside * max(1, moved)))
    # A library's own architectures say nothing of a part that it has no prices for, such as RAM.
    of_a_part = own if technology.is_typical else max(own, outside)
    return Extrapolation(unseen, of_a_part, spread, gaps, novelty + moved > 0)


def _outside_spread(technology: Technology, metric: str) -> float:
    """The error that the typical technology made on papers and architectures that it had not seen."""
    typical = technology if technology.is_typical else named_technology(technology.model.typical)
    fits = (typical.fits.get(name) for name in (metric, _STAND_INS.get(metric, "area_mm2"), "clock_mhz"))
    return next((max(fit.left_out.values()) for fit in fits if fit and fit.left_out), 0.0)


def _unseen_spread(technology: Technology, fit: Fit, metric: str) -> float:
    """What an unseen architecture adds to the error of a seen one."""
    if "architecture" not in fit.left_out:
        return _outside_spread(technology, metric)
    # A few architectures can show less error than the papers by chance, so at least half of theirs is added.
    of_papers = fit.left_out.get("paper", 0)
    return math.sqrt(max(of_papers**2 / 4, fit.left_out["architecture"] ** 2 - of_papers**2))


def _past_the_ranges(structure: Structure, fit: Fit) -> tuple[float, list[str]]:
    """By how many doublings its sizes lie outside the fitted ranges, and those ranges in words."""
    doublings, ranges = 0.0, []
    for name, size in structure.size.items():
        low, high = fit.ranges.get(name, (size, size))
        if not low * 0.999 <= size <= high * 1.001:
            doublings += abs(math.log2((1 + size) / (1 + max(0, low if size < low else high))))
            ranges.append(f"{name} {' to '.join(f'{round(end, 3):,g}' for end in sorted({low, high}))}")
    return doublings, ranges


def process_of(technology: Technology, conditions: Conditions) -> dict[str, float]:
    """The node and the relative supply, as a fit's `ranges` state them."""
    factors = scale_of(technology, conditions)
    return {"node_nm": conditions.node_nm or technology.node_nm or 1, "overdrive": factors.overdrive}


def _moved(technology: Technology, conditions: Conditions, metric: str) -> tuple[float, list[str]]:
    """How far the conditions that bear on this metric are from the fitted ones, where 1 is wholly unseen."""
    if technology.family != "asic":
        return 0.0, []
    fit, own = technology.fits.get(metric), process_of(technology, Conditions())
    past = {}
    for name, value in process_of(technology, conditions).items():
        low, high = (fit.ranges if fit else {}).get(name, (own[name], own[name]))
        past[name] = math.log(max(1, 0.999 * low / value, value / high / 1.001))
    node = min(1.0, past["node_nm"] / math.log(UNSEEN_NODE))
    supply = 0.0 if metric == "area_mm2" else past["overdrive"] / math.log(UNSEEN_OVERDRIVE)
    stage = float(conditions.stage not in (None, technology.stage) and not technology.is_typical)
    causes = {
        "are at another node": node,
        "run at another supply voltage": supply,
        f"were measured after {technology.stage}, not after {conditions.stage}": stage,
    }
    return math.hypot(min(1.0, math.hypot(node, stage)), supply), [text for text, far in causes.items() if far]
