"""The tables that drive a block-serial core: each mode's settings, and programs and shifts, which modes may share."""

import functools
import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass

from codes.structure.blocks import BaseMatrix, Pattern
from codes.structure.serial.cached import programs_for
from codes.structure.serial.program import Program
from costmodels.architectures.block_serial.pipeline import Pipeline
from costmodels.architectures.block_serial.shape import Shape
from costmodels.architectures.framers import column_functions
from costmodels.components.arithmetic import address_bits
from costmodels.components.memories import Rom
from costmodels.netlist import packed


@dataclass(frozen=True)
class Tables:
    """Their sizes are quick to find. Their contents are written out only for Verilog."""

    pipeline: Pipeline

    @functools.cached_property
    def programs(self) -> dict[Pattern, Program]:
        pipeline, patterns = self.pipeline, self.pipeline.shape.patterns
        wanted = [
            (rows, pipeline.limits(pipeline.shape.steps_of(base)), base.is_staircase) for rows, base in patterns.items()
        ]
        return dict(zip(patterns, programs_for(tuple(wanted)), strict=True))

    @functools.cached_property
    def columns(self) -> int:
        """In a bank."""
        shape = self.pipeline.shape
        return max(2, *(math.ceil(base.columns / shape.banks) for base in shape.patterns.values()))

    @functools.cached_property
    def places(self) -> int:
        """For the circulants of a bank that have been read and not yet written."""
        return 1 + max(visit.place for program in self.programs.values() for visit in program.visits)

    @functools.cached_property
    def messages(self) -> int:
        """Words in a bank."""
        banks = range(self.pipeline.shape.banks)
        return max(steps * len(self.programs[rows].in_bank(b)) for rows, steps in self._most_steps for b in banks)

    @functools.cached_property
    def records(self) -> int:
        """Words of minima."""
        return max(steps * len(rows) for rows, steps in self._most_steps)

    @functools.cached_property
    def _most_steps(self) -> list[tuple[Pattern, int]]:
        shape = self.pipeline.shape
        return list({base.rows: shape.steps_of(base) for base in sorted(self._bases, key=lambda base: base.z)}.items())

    @property
    def _bases(self) -> list[BaseMatrix]:
        return [mode.base for mode in self.pipeline.shape.served.modes]

    @functools.cached_property
    def _shift_lists(self) -> dict[tuple[int, ...], tuple[int, ...]]:
        """For each code's shifts, the stored list that starts with them: 5G's high rates are parts of its lowest."""
        found: dict[tuple[int, ...], tuple[int, ...]] = {}
        stored: dict[tuple[int, ...], list[tuple[int, ...]]] = {}  # by their first row's
        for base in sorted(self._bases, key=lambda base: -len(base.shifts)):
            alike = stored.setdefault(base.shifts[: len(base.rows[0])], [])
            found[base.shifts] = next((each for each in alike if each[: len(base.shifts)] == base.shifts), base.shifts)
            if found[base.shifts] not in alike:
                alike.append(base.shifts)
        return found

    @functools.cached_property
    def settings(self) -> dict[str, list[int]]:
        """Each for every mode."""
        shape, bases, programs = self.pipeline.shape, self._bases, self.programs
        lists = dict.fromkeys(self._shift_lists.values())
        shifts = dict(zip(lists, itertools.accumulate(map(len, lists), initial=0), strict=False))
        entries = itertools.accumulate((each.period for each in programs.values()), initial=0)
        homes = itertools.accumulate((len(each.bank_of) for each in programs.values()), initial=0)
        starts = dict(zip(programs, zip(entries, homes, strict=True), strict=False))
        found = {
            "last_lane": [(base.z - 1) % shape.lanes for base in bases],
            "last_column": [base.columns - 1 for base in bases],
            "program_start": [starts[base.rows][0] for base in bases],
            "last_slot": [programs[base.rows].period - 1 for base in bases],
            "first_shift": [shifts[self._shift_lists[base.shifts]] for base in bases],
        }
        if shape.is_stepped:
            found["last_step"] = [shape.steps_of(base) - 1 for base in bases]
        if shape.banks > 1:
            found["first_home"] = [starts[base.rows][1] for base in bases]
        return found

    @functools.cached_property
    def setting_bits(self) -> dict[str, int]:
        bits = {name: address_bits(1 + max(values)) for name, values in self.settings.items()}
        roms = {"program_start": self.program_rom, "first_shift": self.shift_rom, "first_home": self.home_rom}
        bits |= {name: address_bits(rom.words) for name, rom in roms.items() if rom}
        return bits | {"last_lane": address_bits(self.pipeline.shape.lanes)}

    @property
    def mode_fields(self) -> dict[str, int]:
        """The settings in which modes differ. The others are constants."""
        return {name: bits for name, bits in self.setting_bits.items() if len(set(self.settings[name])) > 1}

    @functools.cached_property
    def bank_fields(self) -> dict[str, int]:
        """What a slot of a program says to one bank."""
        shape, place = self.pipeline.shape, address_bits(self.places)
        fields = {"takes": 1, "first_visit": 1, "column": address_bits(self.columns), "place": place}
        fields |= {"circulant": address_bits(max(len(base.shifts) for base in shape.patterns.values()))}
        fields |= {"writes": 1, "written_place": place}
        if shape.framer.choice_bits:
            fields["framing"] = shape.framer.choice_bits
        if shape.merges:
            fields["moves"] = 1
        if shape.lacks_an_edge:
            fields["lacks"] = 1
        return fields

    @property
    def home_fields(self) -> dict[str, int]:
        return {"bank": address_bits(self.pipeline.shape.banks), "column": address_bits(self.columns)}

    @property
    def mode_rom(self) -> Rom | None:
        return Rom(len(self._bases), sum(self.mode_fields.values())) if self.mode_fields else None

    @functools.cached_property
    def program_rom(self) -> Rom:
        width = 1 + self.pipeline.shape.banks * sum(self.bank_fields.values())
        return Rom(sum(program.period for program in self.programs.values()), width)

    @functools.cached_property
    def shift_rom(self) -> Rom:
        words = sum(map(len, set(self._shift_lists.values())))
        return Rom(words, address_bits(self.pipeline.shape.served.largest_z))

    @property
    def home_rom(self) -> Rom | None:
        """With one bank, a column's home is its number."""
        words = sum(len(program.bank_of) for program in self.programs.values())
        return Rom(words, sum(self.home_fields.values())) if self.pipeline.shape.banks > 1 else None

    def mode_words(self) -> list[int]:
        modes, fields = zip(*self.settings.values(), strict=True), self.mode_fields
        return [packed(dict(zip(self.settings, each, strict=True)), fields.items()) for each in modes]

    def shift_words(self) -> list[int]:
        return list(itertools.chain(*dict.fromkeys(self._shift_lists.values())))

    def home_words(self) -> list[int]:
        fields = self.home_fields.items()
        return [packed(home, fields) for program in self.programs.values() for home in _homes(program)]

    def program_words(self) -> Iterator[int]:
        """Whether the layer ends, and then the banks' fields, with bank 0 lowest."""
        shape, bits = self.pipeline.shape, sum(self.bank_fields.values())
        for rows, program in self.programs.items():
            ends = {layer.end for layer in program.layers}
            for slot, banks in enumerate(_operations(program, shape.patterns[rows], shape)):
                word = int(slot in ends)
                for operation in reversed(banks):
                    word = word << bits | packed(operation, self.bank_fields.items())
                yield word


def _homes(program: Program) -> list[dict[str, int]]:
    """Each base column's bank, and its number there."""
    return [{"bank": bank, "column": program.bank_of[:j].count(bank)} for j, bank in enumerate(program.bank_of)]


def _operations(program: Program, base: BaseMatrix, shape: Shape) -> list[list[dict[str, int]]]:
    """By slot and bank."""
    slots: list[list[dict[str, int]]] = [[{} for _ in range(shape.banks)] for _ in range(program.period)]
    homes, functions, visited = _homes(program), column_functions(shape.datapath.rule, base.rows), set[int]()
    for layer in program.layers:
        for visit in layer.visits:
            bank = program.bank_of[visit.column]
            source = {"column": homes[visit.column]["column"], "circulant": visit.circulant}
            slots[visit.read][bank] |= source | {
                "takes": 1,
                "framing": functions[visit.column],
                "moves": not visit.is_merged,
                "first_visit": visit.column not in visited,
                "place": visit.place,
                "lacks": base.is_staircase and (layer.row, visit.column) == (0, base.columns - 1),
            }
            slots[visit.write % program.period][bank] |= {"writes": 1, "written_place": visit.place}
            if visit.is_merged:
                slots[(visit.write - 1) % program.period][bank] |= source | {"moves": 1}
        visited.update(visit.column for visit in layer.visits)
    return slots
