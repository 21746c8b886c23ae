"""Which rows are worked on together and in which order, and how much hardware that takes."""

from collections.abc import Mapping
from typing import NamedTuple

from codes.errors import InputError
from codes.matrix import Code
from codes.structure.layers import Schedule, layering, schedule


def plan_for(code: Code, style: str, rows_per_layer: int, parallelism: int, permutation: str) -> Schedule:
    """Raises InputError if such an architecture does not suit the code."""
    found = layering(code)
    widest = max(map(len, found.layers))
    rows = "base rows" if found.unit > 1 else "checks"
    if style == "full-layers" and not found.full:
        raise InputError(
            f"architecture=full-layers needs layers that each hold every bit, and {code.name} has none:"
            " choose layered or pipelined"
        )
    if rows_per_layer > widest:
        raise InputError(
            f"rows_per_layer={rows_per_layer} is too many: no layer of {code.name} has more than {widest}"
            f" {rows} that share no bit"
        )
    if style == "full-layers" and rows_per_layer != widest:
        raise InputError(f"a full layer of {code.name} is {widest} {rows}: leave out rows_per_layer, or choose layered")
    if found.unit % parallelism:
        divisors = ", ".join(str(each) for each in range(1, found.unit + 1) if found.unit % each == 0)
        raise InputError(f"parallelism={parallelism} must divide the checks of a base row: one of {divisors}")
    if found.unit == 1 and permutation != "mux":
        raise InputError(f"{code.name} is not made of single circulants, so it needs permutation=mux")
    return schedule(code, rows_per_layer, avoid_stalls=style == "pipelined")


class Extent(NamedTuple):
    """What the hardware needs room for."""

    unit: int  # checks to a base row
    steps: int  # of the longest iteration
    all_steps: int  # of an iteration of each code
    dc: int
    banks: int  # one for each base column
    links: int  # as in `Schedule`

    @classmethod
    def of(cls, plans: Mapping[Code, Schedule], rows_per_layer: int, parallelism: int) -> "Extent":
        if len(units := {plan.unit for plan in plans.values()}) > 1:
            raise InputError(f"one layered decoder serves codes of one z, and these have {sorted(units)}")
        unit, steps = units.pop(), [steps_of(plan, parallelism) for plan in plans.values()]
        dc, banks = max(int(code.row_degrees.max()) for code in plans), max(code.n for code in plans) // unit
        links = min(sum(plan.links for plan in plans.values()), rows_per_layer * dc * banks)
        return cls(unit, max(steps), sum(steps), dc, banks, links)


def steps_of(plan: Schedule, parallelism: int) -> int:
    """In one iteration."""
    return len(plan.layers) * plan.unit // parallelism
