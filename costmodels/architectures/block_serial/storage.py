"""All that a block-serial core holds: its memories, and the signals that its pipeline carries from stage to stage."""

import functools
import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from costmodels.architectures.block_serial.tables import Tables
from costmodels.components.arithmetic import address_bits
from costmodels.components.memories import Delay

FLAG = True


class Carried(NamedTuple):
    """A signal that arises in the first of these stages and is needed in the others.

    A stage that only some cores need is written `condition and "stage"`, and is passed over where that is False.
    """

    bits: int  # True for a flag
    stages: tuple[str | bool, ...]

    def delays(self, clocks: dict[str, int]) -> Iterator[tuple[str, str, Delay]]:
        """From stage to stage."""
        source, *needed = (each for each in self.stages if isinstance(each, str))
        for before, after in itertools.pairwise([source, *sorted(needed, key=clocks.__getitem__)]):
            yield before, after, Delay(int(self.bits), clocks[after] - clocks[before])


def _carried(**signals: tuple[int, *tuple[str | bool, ...]]) -> dict[str, Carried]:
    """Each is its bits and then its stages. A condition in place of the bits gives a flag, or leaves it out."""
    return {name: Carried(bits, tuple(stages)) for name, (bits, *stages) in signals.items() if bits}


@dataclass(frozen=True)
class Storage:
    tables: Tables

    @functools.cached_property
    def bits(self) -> dict[str, int]:
        """Of each kind of signal. It is 0 for one that this core has no need of."""
        tables, shape = self.tables, self.tables.pipeline.shape
        datapath, magnitude = shape.datapath, shape.datapath.width - 1
        bits = {
            "step": address_bits(shape.steps) if shape.is_stepped else 0,
            "lane": address_bits(shape.lanes),
            "position": tables.shift_rom.width,
            "column": address_bits(tables.columns),
            "row": address_bits(self.rows),
            "place": address_bits(tables.places),
            "waiting": address_bits(tables.places * shape.steps),
            "bank": address_bits(shape.banks) if shape.banks > 1 else 0,
            "message_address": address_bits(tables.messages) if shape.stores_messages else 0,
            "record_address": address_bits(tables.records) if shape.compressed else 0,
            "iterations": datapath.decoder.max_iterations.bit_length(),
            "value": datapath.q_app,
            "difference": datapath.difference_bits,
            "second": 1 if datapath.single_min else magnitude,
            # What is kept of a value that has been read: all of it, its sign, or nothing.
            "before": datapath.q_app if shape.merges else int(shape.tests),
            "stored": self._stored_bits,
        }
        bits["index"] = bits["bank"] + bits["place"]
        bits["record"] = magnitude + bits["second"] + bits["index"]
        bits["kept"] = int(shape.has_absent_edges) + bits["before"] + bits["difference"]
        bits["tag"] = bits["column"] + bits["message_address"] + int(shape.tests) + int(shape.merges)
        return bits

    @property
    def _stored_bits(self) -> int:
        shape = self.tables.pipeline.shape
        if not shape.stores_messages:
            return 0
        return shape.datapath.q if shape.clips else 1 if shape.compressed else shape.datapath.message_width

    @property
    def rows(self) -> int:
        """Of a memory of values. With several words to a column there are two, for its even and its odd words."""
        return self.tables.columns * math.ceil(self.tables.pipeline.shape.steps / 2)

    @functools.cached_property
    def in_the_core(self) -> dict[str, Carried]:
        shape, bits = self.tables.pipeline.shape, self.bits
        finish, subtract = shape.tests and "finish", shape.lacks_an_edge and "subtract"
        return _carried(
            step=(bits["step"], "issue", "entry", "turn", subtract, "minima", finish, "write"),
            home=(bits["bank"] + bits["column"], "issue", "entry"),
            wraps=(FLAG, "issue", "entry"),
            fresh=(FLAG, "issue", "entry"),
            odd=(FLAG, "issue", "entry"),
            last_word=(FLAG, "issue", "out"),
            slot=(self.tables.program_rom.width, "table", "entry"),
            first=(FLAG, "entry", "minima", finish),
            ends=(FLAG, "entry", "minima", finish),
            closes=(FLAG, "entry", "write"),
            passes=(shape.has_test_pass, "entry", "add", "write"),
            recalls_record=(shape.compressed, "entry", "recall"),
            old_record=(bits["record_address"], "entry", "recall"),
            records=(shape.compressed, "entry", "minima"),
            new_record=(bits["record_address"], "entry", "minima"),
            decisions=(shape.lanes, "subtract", "out"),
        )

    @functools.cached_property
    def in_a_bank(self) -> dict[str, Carried]:
        shape, bits = self.tables.pipeline.shape, self.bits
        word = shape.lanes * bits["value"]
        return _carried(
            takes=(FLAG, "entry", "frame"),
            framing=(shape.framer.choice_bits, "entry", "frame"),
            reads=(FLAG, "entry", "read"),
            unloads=(FLAG, "entry", "lookup", "subtract"),
            unturned=(FLAG, "entry", "lookup"),
            notes=(FLAG, "entry", "turn"),
            note=(bits["column"] + 1, "entry", "turn"),
            column=(bits["column"], "entry", "locate"),
            place=(bits["place"], "entry", shape.compressed and "rebuild", "minima"),
            kept_at=(bits["waiting"], "entry", "frame"),
            lacks=(shape.lacks_an_edge, "entry", "subtract"),
            recalls=(shape.stores_messages, "entry", "recall", "rebuild"),
            message=(bits["message_address"], "entry", "recall"),
            tag=(bits["tag"], "entry", "frame"),
            writes=(FLAG, "entry", "fetch", shape.tests and "finish", "write"),
            written_place=(bits["place"], "entry", "minima"),
            fetched_from=(bits["waiting"], "entry", "fetch"),
            shift=(bits["position"], "lookup", "turn"),
            turned=(bits["position"], "lookup", "turn"),
            position=(bits["position"], "turn", "split"),
            word=(bits["step"], "split", "locate"),
            offset=(bits["lane"], "split", "locate", "pick"),
            last=(bits["lane"], "locate", "pick"),
            rows=(2 * bits["row"] if shape.is_stepped else 0, "locate", "read"),
            swaps=(shape.is_stepped, "locate", "data"),
            window=(2 * word if shape.is_stepped else word, "data", "pick"),
            written_column=(bits["column"], "minima", "write"),
            written_message=(bits["message_address"], "minima", "write"),
            revisits=(shape.tests, "minima", "finish"),
            merges=(shape.merges, "minima", "finish"),
        )

    @functools.cached_property
    def in_an_edge_unit(self) -> dict[str, Carried]:
        shape, bits = self.tables.pipeline.shape, self.bits
        stored = 0 if shape.clips else bits["stored"]  # A clipped message is found only at the end.
        absent_to_the_end = (shape.tests or shape.merges) and "finish"
        return _carried(
            value=(bits["value"], "shifted", "subtract"),
            stored=(bits["stored"], "recalled", "rebuild"),
            old=(shape.datapath.q if shape.stores_messages else 0, "rebuild", "subtract"),
            kept=(bits["kept"], "subtract", "frame"),
            current=(bits["value"] if shape.merges else 0, "frame", "minima"),
            reread=(bits["value"] if shape.merges else 0, "minima", "finish"),
            absent=(shape.has_absent_edges, "minima", "add", absent_to_the_end),
            before=(bits["before"], "minima", "finish"),
            difference=(bits["difference"], "minima", "add"),
            message=(shape.datapath.message_width, "minima", "deframe"),
            addend=(shape.datapath.check_q, "deframe", "add"),
            unclipped=(shape.datapath.q if shape.clips else 0, "add", "finish"),
            sum=(bits["value"], "add", "finish"),
            to_store=(stored, "deframe", "write") if stored else (bits["stored"], "finish", "write"),
            updated=(bits["value"], "finish", "write"),
        )

    @functools.cached_property
    def in_a_check_unit(self) -> dict[str, Carried]:
        shape, bits = self.tables.pipeline.shape, self.bits
        several = bits["second"] + bits["bank"] if shape.banks > 1 else 0
        return _carried(
            old_record=(bits["record"] if shape.compressed else 0, "recalled", "rebuild"),
            arrival=(shape.datapath.width + several, "frame", "minima"),
            fails=(shape.tests, "finish", "write"),
        )

    @property
    def control_flip_flops(self) -> int:
        """Those of the sequencer and its helpers, which are written out in the core's Verilog."""
        tables, pipeline, bits = self.tables, self.tables.pipeline, self.bits
        shape, settings = pipeline.shape, tables.setting_bits
        sequencer = 3 + bits["step"] + settings["last_column"] + settings["program_start"] + settings["last_slot"] + 2
        mode = sum(tables.mode_fields.values()) + (bits["position"] if shape.is_stepped else 0)
        layers = 2 + 2 * bits["record_address"] + shape.banks * bits["message_address"]
        verdict = 1 + bits["iterations"] + (2 if shape.tests else 0)
        activity = pipeline.clocks["write"] + pipeline.clocks["out"] + (shape.lanes if shape.is_gated else 0)
        return sequencer + mode + layers + verdict + activity
