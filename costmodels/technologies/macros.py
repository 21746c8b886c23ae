"""Memory macros as a compiler makes them: their sizes, what they cost, and how a larger memory is banked."""

import math
from collections.abc import Sequence
from typing import Annotated, NamedTuple, Self, TypeAlias

import numpy as np
from pydantic import Field, PositiveInt, model_validator

from codes.arrays import Array
from costmodels.technologies.records import Record

_Price: TypeAlias = Annotated[float, Field(ge=0, lt=1e12)]
_Terms: TypeAlias = tuple[_Price, _Price, _Price, _Price]  # for each bit, each column, each word, and each macro

# Up to this depth the periphery sets the access time. Each doubling beyond it lengthens the bit lines.
_SHALLOW_WORDS = 256
# The usual proportions of the terms, to an order of magnitude. They decide only what the measured macros leave open.
_USUAL_AREA, _USUAL_ENERGY, _USUAL_DELAY = (1, 100, 3, 1000), (0.001, 1, 0.001, 5), (1, 0.15, 0.001)
_SCATTER = 0.05
_SECOND_PORT_AREA = 1.8  # as in IHP's SG13G2 macros, for a set that has only one kind


class MeasuredMacro(NamedTuple):
    ports: int  # 1, or 2: one to read and one to write
    words: int
    width: int
    area_um2: float
    energy_pj: float | None  # of one access
    delay_ns: float | None  # from the clock to the data


class Banked(NamedTuple):
    """One memory, as a grid of equal macros."""

    across: int
    deep: int  # of which one is read
    cell_area_um2: float
    periphery_area_um2: float
    energy_pj: float | None  # of one access
    delay_ns: float | None

    @property
    def area_um2(self) -> float:
        return self.cell_area_um2 + self.periphery_area_um2


class Macros(Record):
    least_words: PositiveInt
    most_words: PositiveInt
    widest: PositiveInt
    one_port_um2: _Terms
    two_port_um2: _Terms
    energy_pj: _Terms | None = None
    delay_ns: tuple[_Price, _Price, _Price] | None = None  # at least, for each doubling of depth, and for each column

    @model_validator(mode="after")
    def _check_sizes(self) -> Self:
        if self.least_words > self.most_words:
            raise ValueError("least_words must be at most most_words")
        if not (self.one_port_um2[0] and self.two_port_um2[0]):
            raise ValueError("a bit's area must be above 0")
        return self

    @classmethod
    def fitted(cls, measured: Sequence[MeasuredMacro]) -> "Macros":
        """The compiler is taken to make every size between those that were measured, and no other."""
        one, two = (
            _fit([(_terms(m.words, m.width), m.area_um2) for m in measured if m.ports == ports], _USUAL_AREA)
            for ports in (1, 2)
        )
        # Data sheets tend to repeat the one-port energies for two ports.
        powered = [m for m in measured if m.energy_pj and m.ports == 1] or measured
        return cls.model_validate({
            "least_words": min(m.words for m in measured),
            "most_words": max(m.words for m in measured),
            "widest": max(m.width for m in measured),
            "one_port_um2": one or [each / _SECOND_PORT_AREA for each in two or ()],
            "two_port_um2": two or [each * _SECOND_PORT_AREA for each in one or ()],
            "energy_pj": _fit([(_terms(m.words, m.width), m.energy_pj) for m in powered], _USUAL_ENERGY),
            "delay_ns": _fit([(_delay_terms(m.words, m.width), m.delay_ns) for m in measured], _USUAL_DELAY),
        })  # fmt: skip

    def build(self, words: int, width: int, ports: int = 2) -> Banked:
        """A memory that is too shallow takes the room of the least depth."""
        across, deep = math.ceil(width / self.widest), math.ceil(words / self.most_words)
        one = self.single(max(self.least_words, math.ceil(words / deep)), math.ceil(width / across), ports)
        cells, periphery = across * deep * one.cell_area_um2, across * deep * one.periphery_area_um2
        energy = None if one.energy_pj is None else across * one.energy_pj
        return Banked(across, deep, cells, periphery, energy, one.delay_ns)

    def single(self, words: int, width: int, ports: int) -> Banked:
        """One macro of just this size, whether the compiler makes it or not."""
        terms = _terms(words, width)
        bits, columns, rows, rest = (terms * (self.one_port_um2 if ports == 1 else self.two_port_um2)).tolist()
        energy = float(terms @ self.energy_pj) if self.energy_pj else None
        delay = float(_delay_terms(words, width) @ self.delay_ns) if self.delay_ns else None
        return Banked(1, 1, bits + rows, columns + rest, energy, delay)


def _terms(words: int, width: int) -> Array:
    return np.array([words * width, width, words, 1.0])


def _delay_terms(words: int, width: int) -> Array:
    return np.array([1.0, math.log2(max(1, words / _SHALLOW_WORDS)), width])


def _fit(rows: Sequence[tuple[Array, float | None]], usual: Sequence[float]) -> list[float] | None:
    """Least squares in logarithms: a free scale, and for each term a factor on its usual proportion."""
    from scipy.optimize import least_squares

    if not (known := [(terms, value) for terms, value in rows if value]):
        return None
    terms, values = (np.array(each) for each in zip(*known, strict=True))

    def prices(logs: Array) -> Array:
        return np.asarray(np.exp(logs[0] + logs[1:]) * usual)

    def misses(logs: Array) -> Array:
        return np.append(np.log(terms @ prices(logs) / values) / _SCATTER, logs[1:])

    start = np.append(np.log(values / (terms @ usual)).mean(), np.zeros(len(usual)))
    return [float(f"{price:.4g}") for price in prices(least_squares(misses, start).x)]
