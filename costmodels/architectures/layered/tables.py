"""The schedules as tables of numbers, which tell each group what to do in each layer.

A word of a bank holds every s-th value of its base column, for s steps, and step t takes every s-th check from the t-th
on. So a circulant's shift comes apart into an `offset`, shift mod s, which is added to the step to give the word, and a
`turn` of the lanes, shift div s, which is one more once that sum has wrapped round.
"""

import functools
from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from costmodels.architectures.framers import column_functions
from costmodels.architectures.layered.core import Core, StopTest
from costmodels.architectures.layered.layout import Layout, Slot, arrangement, is_lone
from costmodels.architectures.layered.plan import Plan
from costmodels.components.arithmetic import address_bits
from costmodels.components.memories import Rom
from costmodels.netlist import packed

Entry: TypeAlias = dict[str, int]  # the fields that it leaves out are 0


def layer_entries(core: Core, plan: Plan) -> Iterator[Entry]:
    """What does not depend on z, for each layer in the order of the timetable."""
    layout, seen = core.layout, set[int]()
    (layers, waits), functions = plan.timetable(core.stages), column_functions(core.datapath.rule, plan.base.rows)
    for number, (layer, wait) in enumerate(zip(layers, waits, strict=True)):
        entry = {"stalls": wait, "last_layer": int(number == len(layers) - 1)}
        entry |= {f"row{place}": row for place, row in enumerate(layer)}
        slots = layout.slots(plan, layer)
        for group, slot in slots.items():
            entry[f"choice{group}"] = 1 + layout.links[group].index(layout.link(slot))
            entry[f"first{group}"] = int(slot.column not in seen)
            entry[f"framing{group}"] = core.framer(group).functions.index(functions[slot.column])
            entry[f"merges{group}"] = int(slot.merges)
            entry[f"gap{group}"] = int(slot.has_gap)
            entry[f"lone{group}"] = int(is_lone(plan, slot))
        seen.update(slot.column for slot in slots.values())
        yield entry


def layer_fields(core: Core) -> dict[str, int]:
    """The bits of those fields of an entry that steer the groups."""
    layout = core.layout
    fields = {f"choice{group}": core.choice_bits(group) for group in range(layout.groups)}
    fields |= {f"framing{group}": bits for group in range(layout.groups) if (bits := core.framer(group).choice_bits)}
    flags = {
        "first": range(layout.groups) if core.tests_on_the_way else (),
        "merges": layout.merging_groups,
        "gap": layout.gap_groups,
        "lone": layout.lone_groups if core.stop_test is StopTest.RUNNING else (),
    }
    return fields | {f"{flag}{group}": 1 for flag, groups in flags.items() for group in sorted(groups)}


def shift_entry(plan: Plan, slots: dict[int, Slot]) -> Entry:
    """`apart` is how much further a slot is turned than the one that it merges with."""
    entry = {}
    for number, slot in slots.items():
        entry[f"turn{number}"], entry[f"offset{number}"] = divmod(slot.shift, plan.steps)
        if slot.merges:
            entry[f"apart{number}"] = (slot.shift - slots[number - 1].shift) // plan.steps
    return entry


@functools.lru_cache(maxsize=8)
def shifts_after_layers(core: Core) -> list[list[int]]:
    """With one code: how far each bank is turned after each layer, which is as the last that had it has left it."""
    [plan], layout = core.layout.plans, core.layout
    layers, shifts, found = plan.timetable(core.stages).layers, [0] * layout.banks, []
    for layer in (*layers, *layers):
        for slot in layout.slots(plan, layer).values():
            shifts[slot.column] = slot.shift
        found.append(list(shifts))
    return found[len(layers) :]


def resting_shifts(core: Core) -> list[int]:
    """With one code: how far each bank is turned between two iterations."""
    return list(shifts_after_layers(core)[-1]) if core.layout.has_shifters else [0] * core.layout.banks


def turns_of_words(core: Core, bank: int) -> list[list[int]]:
    """For each word of a bank: by how many lanes it is turned after each layer."""
    steps, shifts = core.layout.steps, [each[bank] for each in shifts_after_layers(core)]
    return [[(each // steps + (word < each % steps)) % core.layout.lanes for each in shifts] for word in range(steps)]


def entries_of_one_code(core: Core) -> Iterator[Entry]:
    """All that a layer needs. Its `turn` and `lead` are from how the layer before left the bank."""
    [plan], shifts = core.layout.plans, resting_shifts(core)
    for entry, layer in zip(layer_entries(core, plan), plan.timetable(core.stages).layers, strict=True):
        slots = core.layout.slots(plan, layer)
        entry |= shift_entry(plan, slots)
        for group, slot in slots.items():
            further = (slot.shift - shifts[slot.column]) % plan.base.z
            entry[f"turn{group}"], entry[f"lead{group}"] = divmod(further, plan.steps)
        for slot in slots.values():
            shifts[slot.column] = slot.shift
        yield entry


class Table(NamedTuple):
    words: int
    fields: dict[str, int]  # the bits of each, the lowest first

    @property
    def rom(self) -> Rom:
        return Rom(self.words, sum(self.fields.values()))

    def word(self, entry: Entry) -> int:
        return packed(entry, reversed(self.fields.items()))


@dataclass(frozen=True)
class Tables:
    """For several codes. Their sizes are known without any layer being put in order.

    A mode points to its layers, which codes of one pattern share, and to its shifts, which a code shares with any
    that has the same first rows. Each place in a layer has a copy of the table of shifts.
    """

    core: Core

    @functools.cached_property
    def modes(self) -> Table:
        core, layout = self.core, self.core.layout
        fields = {
            "last_step": core.address_bits,
            "last_lane": core.turn_bits,
            "last_column": address_bits(layout.banks),
            "first_entry": address_bits(self.layers.words),
            "first_row": address_bits(self.shifts.words),
        }
        return _table(len(layout.plans), fields)

    @functools.cached_property
    def layers(self) -> Table:
        core = self.core
        row_bits = address_bits(max(len(plan.base.rows) for plan in core.layout.plans))
        fields = {"stalls": (core.stages - 1).bit_length(), "last_layer": 1}
        fields |= {f"row{place}": row_bits for place in range(core.layout.places)}
        return _table(sum(len(plan.layers) for plan in self._orders.values()), fields | layer_fields(core))

    @functools.cached_property
    def shifts(self) -> Table:
        core, layout = self.core, self.core.layout
        fields: dict[str, int] = {}
        for slot in range(layout.dc):
            fields |= {f"turn{slot}": core.turn_bits, f"offset{slot}": core.address_bits}
            if any(group % layout.dc == slot for group in layout.merging_groups):
                fields[f"apart{slot}"] = core.turn_bits
        return _table(sum(len(plan.base.rows) for plan in _rows_held(layout)[0]), fields)

    def mode_entries(self) -> Iterator[Entry]:
        first_entries, count = {}, 0
        for key, plan in self._orders.items():
            first_entries[key], count = count, count + len(plan.layers)
        for plan, first_row in zip(self.core.layout.plans, _rows_held(self.core.layout)[1], strict=True):
            yield {
                "last_step": plan.steps - 1,
                "last_lane": plan.lanes - 1,
                "last_column": plan.base.columns - 1,
                "first_entry": first_entries[self._order_of(plan)],
                "first_row": first_row,
            }

    def layer_entries(self) -> Iterator[Entry]:
        for plan in self._orders.values():
            yield from layer_entries(self.core, plan)

    def shift_entries(self) -> Iterator[Entry]:
        layout = self.core.layout
        for plan in _rows_held(layout)[0]:
            for row in range(len(plan.base.rows)):
                yield shift_entry(plan, layout.row_slots(plan, row))

    @functools.cached_property
    def _orders(self) -> dict[Hashable, Plan]:
        return {self._order_of(plan): plan for plan in self.core.layout.plans}

    def _order_of(self, plan: Plan) -> Hashable:
        """It is the same for codes that have the same timetable."""
        return arrangement(plan), min(plan.steps, self.core.stages - 1)


def _table(words: int, fields: dict[str, int]) -> Table:
    return Table(words, {name: bits for name, bits in fields.items() if bits})


@functools.lru_cache(maxsize=8)
def _rows_held(layout: Layout) -> tuple[list[Plan], list[int]]:
    """The codes whose rows are in the table of shifts, and where the rows of each mode start."""
    held: list[Plan] = []
    by_size: dict[int, list[tuple[Plan, int]]] = {}
    starts, count = [0] * len(layout.plans), 0
    for number, plan in sorted(enumerate(layout.plans), key=lambda each: -len(each[1].base.rows)):
        others = by_size.setdefault(plan.base.z, [])
        starts[number] = next((start for other, start in others if _begins_with(other, plan)), count)
        if starts[number] == count:
            others.append((plan, count))
            held.append(plan)
            count += len(plan.base.rows)
    return held, starts


def _begins_with(longer: Plan, plan: Plan) -> bool:
    rows, shifts = plan.base.rows, plan.base.shifts
    return longer.base.shifts[: len(shifts)] == shifts and longer.base.rows[: len(rows)] == rows
