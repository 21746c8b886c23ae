"""What a decoder needs room for to run all its codes, and which group of lanes takes which circulant."""

import functools
import itertools
from collections import Counter
from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from codes.modes import CodeSet
from codes.structure.shared_blocks import SplitBank, split_banks
from costmodels.architectures.layered.plan import Grain, Plan, plan_of, plan_of_blocks


class Slot(NamedTuple):
    """A circulant, as a group of lanes works on it."""

    column: int
    shift: int
    merges: bool = False  # it meets the same word as the slot before, so it adds its change to that one's values
    has_gap: bool = False  # its first check lacks the edge, as one does in DVB-S2


class Link(NamedTuple):
    """Wires between a group and a bank."""

    bank: int
    turn: int  # that the wires themselves make


@dataclass(frozen=True, eq=False)
class Layout:
    plans: tuple[Plan, ...]  # one for each mode
    lanes: int
    places: int
    has_shifters: bool  # else every shift has its own wires

    @functools.cached_property
    def is_flexible(self) -> bool:
        """Then its shifters turn any number of lanes, and its schedules are in ROMs."""
        return len(self.plans) > 1 or self.plans[0].lanes < self.lanes

    @functools.cached_property
    def z(self) -> int:
        return max(plan.base.z for plan in self.plans)

    @functools.cached_property
    def banks(self) -> int:
        return max(plan.base.columns for plan in self.plans)

    @functools.cached_property
    def steps(self) -> int:
        """To a layer, and so the words of a bank."""
        return max(plan.steps for plan in self.plans)

    @functools.cached_property
    def all_steps(self) -> int:
        """Of the longest iteration."""
        return max(plan.all_steps for plan in self.plans)

    @functools.cached_property
    def lanes_by_steps(self) -> dict[int, int]:
        """For each number of steps that a code takes, the most lanes that such a code uses."""
        return dict(sorted({(plan.steps, plan.lanes) for plan in self.plans}))

    @functools.cached_property
    def dc(self) -> int:
        """The slots of a place."""
        return max(2, sum(self.sockets), *(plan.base.dc for plan in self.distinct))

    @property
    def groups(self) -> int:
        return self.places * self.dc

    @property
    def checks(self) -> int:
        return self.places * self.lanes

    @property
    def edges(self) -> int:
        """That it has units for."""
        return self.groups * self.lanes

    @functools.cached_property
    def sockets(self) -> tuple[int, ...]:
        """The first slots of a place are in runs of these lengths, each for circulants that meet one word."""
        sharing = (plan for plan in self.distinct if plan.shares_blocks)
        rows = [list(map(len, _meetings(plan, row)[0])) for plan in sharing for row in range(len(plan.base.rows))]
        return tuple(map(max, itertools.zip_longest(*rows, fillvalue=0)))

    @functools.cached_property
    def merging_groups(self) -> frozenset[int]:
        layers = self._distinct_layers() if self.sockets else ()
        return frozenset(group for _, slots in layers for group, slot in slots.items() if slot.merges)

    @functools.cached_property
    def links(self) -> list[list[Link]]:
        """Of each group."""
        found = [set[Link]() for _ in range(self.groups)]
        for _, slots in self._distinct_layers():
            for group, slot in slots.items():
                found[group].add(self.link(slot))
        # One that no layer has work for is built like the others.
        return [sorted(each) or [Link(0, 0)] for each in found]

    def link(self, slot: Slot) -> Link:
        return Link(slot.column, 0 if self.has_shifters else slot.shift)

    @functools.cached_property
    def is_irregular(self) -> bool:
        """Whether a check unit ever has fewer edges than inputs."""
        return any(
            plan.base.is_staircase or len(plan.base.shifts) < len(plan.layers) * self.groups for plan in self.distinct
        )

    @functools.cached_property
    def gap_groups(self) -> frozenset[int]:
        """Those that ever take a circulant with a gap."""
        return frozenset(group for _, slots in self._staircase_layers for group, slot in slots.items() if slot.has_gap)

    @functools.cached_property
    def lone_groups(self) -> frozenset[int]:
        """Those that ever take the only edge of the bit which the gap leaves out."""
        return frozenset(
            group for plan, slots in self._staircase_layers for group, slot in slots.items() if is_lone(plan, slot)
        )

    @functools.cached_property
    def split_banks(self) -> dict[int, SplitBank]:
        found: dict[int, SplitBank] = {}
        for plan in (each for each in self.distinct if each.shares_blocks):
            for column, bank in split_banks(plan.base, plan.steps).items():
                found[column] = SplitBank(*map(max, bank, found.get(column, bank)))
        return found

    def slots(self, plan: Plan, layer: tuple[int, ...]) -> dict[int, Slot]:
        """By group. The others are idle in this layer."""
        return {
            place * self.dc + number: slot
            for place, row in enumerate(layer)
            for number, slot in self.row_slots(plan, row).items()
        }

    def row_slots(self, plan: Plan, row: int) -> dict[int, Slot]:
        shared, single = _meetings(plan, row)
        starts = itertools.accumulate(self.sockets, initial=0)
        slots = {
            start + i: Slot(*circulant, merges=i > 0)
            for start, meeting in zip(starts, shared, strict=False)
            for i, circulant in enumerate(meeting)
        }
        free = [number for number in range(self.dc) if number not in slots]
        slots |= {number: Slot(*circulant) for number, circulant in zip(free, single, strict=False)}
        if plan.base.is_staircase and row == 0:
            gap = plan.base.columns - 1, plan.base.z - 1
            slots = {number: slot._replace(has_gap=slot[:2] == gap) for number, slot in slots.items()}
        return slots

    @functools.cached_property
    def distinct(self) -> list[Plan]:
        """One plan for each arrangement."""
        return list({arrangement(plan): plan for plan in self.plans}.values())

    def _distinct_layers(self) -> Iterator[tuple[Plan, dict[int, Slot]]]:
        return ((plan, self.slots(plan, layer)) for plan in self.distinct for layer in plan.layers)

    @functools.cached_property
    def _staircase_layers(self) -> list[tuple[Plan, dict[int, Slot]]]:
        staircases = (plan for plan in self.distinct if plan.base.is_staircase)
        return [(plan, self.slots(plan, layer)) for plan in staircases for layer in plan.layers]


@functools.lru_cache(maxsize=32)
def layout_of(codes: CodeSet, grain: Grain, has_shifters: bool) -> Layout:
    if len(codes) == 1:
        plans = [plan_of(codes.largest.code, grain)]
    else:
        plans = [plan_of_blocks(mode.base, grain) for mode in codes.modes]
    return Layout(tuple(plans), grain.parallelism, grain.rows_per_layer, has_shifters)


def arrangement(plan: Plan) -> Hashable:
    """It is the same for codes that have the same base columns in the same slots."""
    return plan if plan.shares_blocks else (plan.base.rows, plan.base.is_staircase)


def is_lone(plan: Plan, slot: Slot) -> bool:
    """Whether this slot's last check is the only one that the last bit of the staircase has."""
    return plan.base.is_staircase and slot[:2] == (plan.base.columns - 1, 0)


def _meetings(plan: Plan, row: int) -> tuple[list[list[tuple[int, int]]], list[tuple[int, int]]]:
    """The circulants of a row that meet one word together, the most first; and all the others."""
    circulants = plan.circulants(row)
    if not plan.shares_blocks:
        return [], circulants
    words = [(column, shift % plan.steps) for column, shift in circulants]
    met = Counter(words)
    shared = [
        [circulant for circulant, own in zip(circulants, words, strict=True) if own == word]
        for word, count in met.most_common()
        if count > 1
    ]
    return shared, [circulant for circulant, word in zip(circulants, words, strict=True) if met[word] == 1]
