"""The codes that one piece of hardware serves. Each is a mode, and is lifted only if its whole matrix is needed."""

import functools
import itertools
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from codes import cache, catalogue, nr
from codes.matrix import Code
from codes.structure.blocks import BaseMatrix, base_matrix
from codes.structure.shift_form import ShiftForm, shift_form

_STANDARDS = ("wifi", "wimax", "wigig", "dvbs2")
BASE_GRAPHS = ("nr-bg1", "nr-bg2")


@dataclass(frozen=True)
class Mode:
    source: Code | str | Path  # a design's one code, a name in the catalogue, or a file
    z: int | None = None  # these two for a 5G base graph
    base_rows: int | None = None
    content: Code | None = None  # of a file

    @property
    def keys(self) -> dict[str, Any]:
        """The design keys that name its code. A design's one code needs none."""
        if isinstance(self.source, Code):
            return {}
        return {"code": self.source} | ({"z": self.z, "base_rows": self.base_rows} if self.z else {})

    @property
    def code(self) -> Code:
        if isinstance(self.source, Code):
            return self.source
        return self.content or catalogue.named_code(str(self.source), self.z, self.base_rows)

    @functools.cached_property
    def blocks(self) -> BaseMatrix | None:
        """None for a code that has no circulants."""
        if not isinstance(self.source, str):
            return base_matrix(self.code)
        if self.z and self.base_rows:
            return _base_graph(self.source, self.z).first_rows(self.base_rows)
        return _base_of(self.source)

    @property
    def base(self) -> BaseMatrix:
        assert self.blocks is not None
        return self.blocks

    @property
    def shift(self) -> ShiftForm | None:
        """None unless it is a shift-LDPC code."""
        return shift_form(self.code)

    @property
    def n(self) -> int:
        return self.blocks.n if self.blocks else self.code.n

    @property
    def m(self) -> int:
        return self.blocks.m if self.blocks else self.code.m

    @property
    def bit_degrees(self) -> set[int]:
        if (base := self.blocks) is None:
            return set(self.code.column_degrees.tolist()) - {0}
        degrees = Counter(itertools.chain.from_iterable(base.rows))
        return {*degrees.values(), degrees[base.columns - 1] - 1} if base.is_staircase else {*degrees.values()}

    @property
    def name(self) -> str:
        if self.z:
            return f"{self.source} z={self.z} base_rows={self.base_rows}"
        return self.source if isinstance(self.source, str) else self.code.name

    def has_the_matrix_of(self, code: Code) -> bool:
        """Puncturing and shortening do not count, since they need no other mode."""
        if (self.m, self.n) != (code.m, code.n):
            return False
        return self.blocks == base_matrix(code) if self.blocks else self.code.row_lists() == code.row_lists()


@dataclass(frozen=True)
class CodeSet:
    """A mode's number is its place in `modes`. Going through the set itself lifts every code."""

    modes: tuple[Mode, ...]
    has_a_guest: bool = False  # the last mode only runs on programmable hardware that was sized for the others

    @staticmethod
    def of(*codes: Code) -> "CodeSet":
        """The same object for the same codes, so that what is worked out for it can be kept."""
        return _set_of(codes, tuple(code.name for code in codes))

    def __hash__(self) -> int:
        return hash((len(self.modes), self.modes[0], self.modes[-1]))  # Sets are looked up often, and some are large.

    def __len__(self) -> int:
        return len(self.modes)

    def __iter__(self) -> Iterator[Code]:
        return (mode.code for mode in self.modes)

    @property
    def listed(self) -> tuple[Mode, ...]:
        """Those that the hardware is sized for."""
        return self.modes[:-1] if self.has_a_guest else self.modes

    @functools.cached_property
    def largest(self) -> Mode:
        """Of the longest that are listed, the one with the most checks."""
        return max(self.listed, key=lambda mode: (mode.n, mode.m))

    @functools.cached_property
    def largest_z(self) -> int:
        return max(mode.blocks.z if mode.blocks else 1 for mode in self.modes)

    @functools.cached_property
    def dv(self) -> int:
        """The most checks that a bit has."""
        return max(mode.blocks.dv if mode.blocks else int(mode.code.column_degrees.max()) for mode in self.modes)

    @functools.cached_property
    def bit_degrees(self) -> frozenset[int]:
        return frozenset().union(*(mode.bit_degrees for mode in self.modes))

    @functools.cached_property
    def dc(self) -> int:
        """The most bits that a check has."""
        return max(mode.blocks.dc if mode.blocks else int(mode.code.row_degrees.max()) for mode in self.modes)

    @functools.cached_property
    def shift_limits(self) -> dict[str, int] | None:
        """The greatest z, dv and dc, if all that are listed are shift-LDPC codes."""
        if not all(mode.shift for mode in self.listed):
            return None
        return {name: max(getattr(mode.shift, name) for mode in self.listed) for name in ("z", "dv", "dc")}

    def number_of(self, code: Code) -> int | None:
        return next((number for number, mode in enumerate(self.modes) if mode.has_the_matrix_of(code)), None)


@functools.lru_cache(maxsize=64)
def _set_of(codes: tuple[Code, ...], names: tuple[str, ...]) -> CodeSet:
    """The names are an argument since equal matrices may differ in them."""
    return CodeSet(tuple(map(Mode, codes)))


def set_names() -> list[str]:
    """Whole standards, a 5G base graph at one lifting size, and single codes."""
    lifted = (f"{graph}-z{z}" for graph in BASE_GRAPHS for z in nr.LIFTING_SIZES)
    return [*_STANDARDS, "nr", *lifted, *catalogue.names()]


@functools.cache
def named_modes(name: str) -> tuple[Mode, ...]:
    """A 5G base graph has a mode for each lifting size and each number of base rows."""
    if name == "nr":
        return _joined(BASE_GRAPHS)
    if name in BASE_GRAPHS:
        return _joined(f"{name}-z{z}" for z in nr.LIFTING_SIZES)
    if name in _STANDARDS:
        return _joined(each for each in catalogue.names() if each.startswith(f"{name}-"))
    if name.startswith(BASE_GRAPHS):
        graph, z = name.split("-z")
        most_rows = len(_base_graph(graph, int(z)).rows)
        return tuple(Mode(graph, int(z), rows) for rows in range(nr.FEWEST_ROWS, most_rows + 1))
    return (Mode(name),)


def _joined(names: Iterable[str]) -> tuple[Mode, ...]:
    return tuple(itertools.chain.from_iterable(map(named_modes, names)))


@functools.cache
def _base_graph(name: str, z: int) -> BaseMatrix:
    return nr.base_graph(catalogue.base_graph_entries(name), z)


def _base_of(name: str) -> BaseMatrix | None:
    """It is kept, since finding the blocks of all DVB-S2's codes takes seconds."""
    entry = cache.Entry("base matrices", f"{name} {cache.source_version()}")
    return entry.recall_or(lambda: base_matrix(catalogue.named_code(name)), BaseMatrix.from_plain)
