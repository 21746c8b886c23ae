"""How one code is worked through: which rows together, and in how many steps."""

import functools
import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from codes.matrix import Code
from codes.modes import CodeSet
from codes.structure.blocks import BaseMatrix, Pattern, base_matrix, block_form
from codes.structure.layers import MAX_BASE_ROWS, Layers, gathered, layering, narrowed, unit_of
from codes.structure.shared_blocks import stalls_within
from codes.structure.stalls import Timetable, timetable


class Grain(NamedTuple):
    """How much is worked on at once."""

    rows_per_layer: int
    parallelism: int
    regrouped: bool


@dataclass(frozen=True)
class Plan:
    base: BaseMatrix  # with z = 1 where the decoder works on single checks
    steps: int  # to a layer
    layers: Layers  # before they are put in order for a pipeline

    @property
    def lanes(self) -> int:
        """Those that the code uses."""
        return self.base.z // self.steps

    @property
    def all_steps(self) -> int:
        return self.steps * len(self.layers)

    @functools.cached_property
    def shares_blocks(self) -> bool:
        return _repeats_a_column(self.base.rows)

    def circulants(self, row: int) -> list[tuple[int, int]]:
        """The base column and the shift of each."""
        columns, start = self.base.rows[row], self._row_starts[row]
        return list(zip(columns, self.base.shifts[start : start + len(columns)], strict=True))

    def timetable(self, stages: int) -> Timetable:
        return timetable(self.base.rows, self.layers, stages, self.steps)

    def cycles(self, stages: int) -> list[int]:
        """Of each layer in the timetable, with its stalls."""
        layers, waits = self.timetable(stages)
        within = stalls_within(self.base, layers, self.steps, stages) if self.shares_blocks else [0] * len(layers)
        return [before + self.steps + inside for before, inside in zip(waits, within, strict=True)]

    @functools.cached_property
    def _row_starts(self) -> list[int]:
        return [0, *itertools.accumulate(map(len, self.base.rows))]


@functools.lru_cache(maxsize=64)
def plan_of(code: Code, grain: Grain) -> Plan:
    """For the rows as they were given: in a timetable's order they may group otherwise."""
    if unit_of(code, grain.parallelism) > 1:
        base = base_matrix(code)
        assert base is not None
        return plan_of_blocks(base, grain)
    checks = BaseMatrix(1, code.n, tuple(map(tuple, code.row_lists())), (0,) * code.edges)
    is_gathered = grain.rows_per_layer > 1 or grain.regrouped
    layers = layering(code, 1, grain.regrouped).layers if is_gathered else [range(code.m)]
    return Plan(checks, 1, narrowed(layers, grain.rows_per_layer))


def plan_of_blocks(base: BaseMatrix, grain: Grain) -> Plan:
    return Plan(base, steps_for(base.z, grain.parallelism), _layers(base.rows, base.dv, grain))


@functools.lru_cache(maxsize=1024)
def steps_for(z: int, parallelism: int) -> int:
    """The fewest that share the checks of a base row evenly."""
    return next(steps for steps in itertools.count(math.ceil(z / parallelism)) if z % steps == 0)


def widest_layer(codes: CodeSet, regrouped: bool) -> int:
    """The most base rows that share no bit, in any of the codes."""
    patterns = {mode.base.rows: mode.base.dv for mode in codes.modes}
    return max(len(layer) for rows, dv in patterns.items() for layer in _gathered(rows, dv, regrouped))


def notes_on(code: Code, grain: Grain) -> Iterator[str]:
    """Warnings that the design, perhaps only by default, makes less of the matrix than it could."""
    plan, lanes = plan_of(code, grain), grain.parallelism
    z = plan.base.z
    if plan.steps > (fewest := math.ceil(z / lanes)):
        yield (
            f"{lanes - plan.lanes} of the {lanes} lanes are idle on {code.name}: steps must divide z={z}, so a layer"
            f" takes {plan.steps}, where architecture=block-serial takes {fewest}"
        )
    if z == 1 and (form := block_form(code)) and form.z > 1:
        yield (
            f"this design works on single checks, though {code.name} has blocks of {form.z}: to work on those, give"
            f" parallelism={form.z}, or a divisor of it above 1"
        )
    elif not grain.regrouped and len(plan.base.rows) > MAX_BASE_ROWS:
        as_they_come, fewest = (len(layering(code, z, each).layers) for each in (False, True))
        if as_they_come >= 2 * fewest:
            yield (
                f"in their given order, the rows of {code.name} fall into {as_they_come:,} layers: regroup=true packs"
                f" them into {fewest:,}, so that more can be worked on at once"
            )


_gathered = functools.lru_cache(maxsize=256)(gathered)


@functools.lru_cache(maxsize=256)
def _layers(rows: Pattern, dv: int, grain: Grain) -> Layers:
    is_gathered = grain.rows_per_layer > 1 or grain.regrouped
    return narrowed(_gathered(rows, dv, grain.regrouped) if is_gathered else [range(len(rows))], grain.rows_per_layer)


@functools.lru_cache(maxsize=256)
def _repeats_a_column(rows: Pattern) -> bool:
    return any(len(set(row)) < len(row) for row in rows)
