"""The test benches, one for each kind of ports, and the files of vectors that they read."""

import string
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Mapping
from importlib import resources
from typing import ClassVar

import numpy as np

from codes.arrays import Array
from costmodels.architectures.common import Hardware
from costmodels.architectures.in_flight import FrameEachClock, Slotted
from costmodels.architectures.ports.port import Port
from costmodels.architectures.word_core import WordShape
from costmodels.components.arithmetic import address_bits
from costmodels.netlist import packed
from costmodels.rtl.frames import Frame, known_range
from costmodels.rtl.vectors import hex_lines

VECTOR_FILES = ("inputs.hex", "words.hex", "endings.hex")


class Bench(ABC):
    """It is given its frames one by one, and then knows its text."""

    template: ClassVar[str]

    def __init__(self, hardware: Hardware, tests_checks: bool) -> None:
        self._hardware, self._tests_checks = hardware, tests_checks
        self._bits, self._lines, self._most_cycles = hardware.architecture.input_bits, Counter[str](), 0

    def add(self, frame: Frame) -> dict[str, str]:
        """What this frame adds to each of the files."""
        frame = frame._replace(satisfied=frame.satisfied and self._tests_checks)
        self._most_cycles = max(self._most_cycles, frame.mode.timing.latency(frame.iterations))
        texts = dict(zip(VECTOR_FILES, self._vectors(frame), strict=True))
        self._lines.update({name: text.count("\n") for name, text in texts.items()})
        return texts

    def text(self) -> str:
        return _filled(
            self.template,
            clock=_filled("clock.v").strip(),
            frames=self._lines["endings.hex"],
            lines=self._lines["words.hex"],
            input_bits=self._bits,
            most_cycles=self._most_cycles,
            **self._sizes(),
        )

    @abstractmethod
    def _vectors(self, frame: Frame) -> tuple[str, str, str]: ...

    @abstractmethod
    def _sizes(self) -> Mapping[str, object]: ...


def _filled(template: str, **values: object) -> str:
    text = (resources.files("costmodels.rtl") / "benches" / template).read_text("utf-8")
    return string.Template(text).substitute(values)


def bench_for(hardware: Hardware, tests_checks: bool) -> Bench:
    if port := hardware.port:
        return _StreamBench(hardware, tests_checks, port)
    if lanes := hardware.architecture.word_lanes:
        return _WordBench(hardware, tests_checks, lanes)
    architecture = hardware.architecture
    if isinstance(architecture, FrameEachClock):
        core = _filled("in_order.v", iteration_bits=hardware.max_iterations.bit_length())
    elif isinstance(architecture, Slotted) and architecture.slots > 1:
        core = _filled("in_slots.v", slot_bits=address_bits(architecture.slots))
    else:
        return _FrameBench(hardware, tests_checks)
    return _InFlightBench(hardware, tests_checks, core.strip())


class _FrameBench(Bench):
    template = "frames.v"

    def _vectors(self, frame: Frame) -> tuple[str, str, str]:
        ending = f"{frame.satisfied:x}{frame.mode.timing.decoding(frame.iterations):08x}\n"
        return hex_lines(frame.values[None], self._bits), hex_lines(frame.word[None], 1), ending

    def _sizes(self) -> dict[str, int]:
        return {"n": self._hardware.served.largest.n}


class _InFlightBench(Bench):
    template = "in_flight.v"

    def __init__(self, hardware: Hardware, tests_checks: bool, core: str) -> None:
        """`core` has its instance, and says which frame is ending."""
        super().__init__(hardware, tests_checks)
        self._core = core

    def _vectors(self, frame: Frame) -> tuple[str, str, str]:
        ending = f"{frame.satisfied:x}_" + _numbers(frame.iterations, frame.mode.timing.decoding(frame.iterations))
        return hex_lines(frame.values[None], self._bits), hex_lines(frame.word[None], 1), ending

    def _sizes(self) -> dict[str, object]:
        return {"n": self._hardware.served.largest.n, "core": self._core}


class _WordBench(Bench):
    template = "words.v"

    def __init__(self, hardware: Hardware, tests_checks: bool, lanes: int) -> None:
        super().__init__(hardware, tests_checks)
        self._lanes = lanes

    def _vectors(self, frame: Frame) -> tuple[str, str, str]:
        shape = WordShape.of(self._hardware.served.modes[frame.mode.number], self._lanes)
        values = np.where(frame.known, -(2 ** (self._bits - 1)), frame.values)
        inputs, words = (_cut(each.reshape(shape.columns, shape.z), self._lanes) for each in (values, frame.word))
        cycles = frame.mode.timing.decoding(frame.iterations)
        ending = _numbers(frame.mode.number, shape.z, shape.words, frame.satisfied, frame.iterations, cycles)
        return hex_lines(inputs, self._bits), hex_lines(words, 1), ending

    def _sizes(self) -> dict[str, int]:
        return {
            "lanes": self._lanes,
            "mode_bits": address_bits(len(self._hardware.served)),
            "iteration_bits": self._hardware.max_iterations.bit_length(),
        }


class _StreamBench(Bench):
    template = "streams.v"

    def __init__(self, hardware: Hardware, tests_checks: bool, port: Port) -> None:
        super().__init__(hardware, tests_checks)
        self._port, self._pace = port, port.pace()

    def _vectors(self, frame: Frame) -> tuple[str, str, str]:
        port, known = self._port, known_range(frame.known)
        assert known is not None
        inputs, words = (_cut(each[None], port.lanes) for each in (frame.values, frame.word))
        asked = _packed(port.input_fields, mode=frame.mode.number, known_first=known.start, known_past=known.stop)
        status = _packed(port.output_fields, success=frame.satisfied, malformed=0, iterations=frame.iterations)
        last_beat = self._pace.last_beat(frame.mode.timing, frame.iterations)
        ending = f"{asked:016x}_{len(words):08x}_{status:08x}_{last_beat:016x}\n"
        return hex_lines(inputs, self._bits), hex_lines(words, 1), ending

    def _sizes(self) -> dict[str, int]:
        return self._port.widths


def _cut(rows: Array, lanes: int) -> Array:
    """Each row into lines of so many values, its last one filled up with zeros."""
    return np.pad(rows, ((0, 0), (0, -rows.shape[1] % lanes))).reshape(-1, lanes)


def _packed(fields: dict[str, int], **values: int) -> int:
    """The first field is lowest, as in `tuser`."""
    return packed(values, reversed(fields.items()))


def _numbers(*numbers: int) -> str:
    return "_".join(f"{each:08x}" for each in numbers) + "\n"
