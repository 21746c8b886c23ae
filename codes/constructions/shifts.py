"""Other shifts for the circulants of a quasi-cyclic code, chosen by the short cycles that they close."""

import functools
import itertools
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TypeAlias

import numpy as np

from codes import randomness
from codes.arrays import Array
from codes.errors import InputError
from codes.matrix import Code

Shifts: TypeAlias = tuple[int, ...]  # one for each circulant, base row by base row

MAX_SIZE = 5 * 10**7  # circulants x ones: the time that it takes to weigh every circulant once follows this
_LONGEST = 12  # cycles that are longer do next to no harm
_HARM_PER_CHECK = 0.25  # a cycle does less harm the more checks its bits have, and so the longer it is
_SWEEPS = 2
_DRAW_WORK, _LEAST_WORK = 300_000, 4000  # circulants x ones, over all attempts; a small code counts as this many ones
_VERIFIED = 4  # of the shifts that look best
_MOST_MOVES, _MOST_WORK = 3000, 10**8  # towards a girth; a move's work is the code's ones


def shifts_of(code: Code) -> Shifts:
    if code.z is None or code.z < 2 or code.shift_block:
        raise InputError(f"shifts needs a quasi-cyclic code with z of 2 or more, and {code.name} is not one")
    return tuple(shift for _, _, shift in code.circulants())


def with_shifts(code: Code, shifts: Shifts) -> Code:
    own, z = shifts_of(code), code.z or 1
    if len(shifts) != len(own) or max(shifts) >= z:
        raise InputError(
            f"shifts needs {len(own)} numbers from 0 to {z - 1}, one for each circulant of {code.name}, row by row"
        )
    circulants = [(row, column, shift) for (row, column, _), shift in zip(code.circulants(), shifts, strict=True)]
    if len(set(circulants)) < len(circulants):
        raise InputError("shifts gives two circulants of one block the same shift, so that they would cancel")
    moved = Code.from_circulants(code.name, (code.m // z, code.n // z), z, circulants)
    return replace(code, rows=moved.rows, columns=moved.columns)


class Lifting:
    """A code's circulants with shifts that can be changed one by one. Cycles are counted as closed walks."""

    def __init__(self, code: Code, girth: int = 6) -> None:
        self._shifts, self._z, self._girth = np.array(shifts_of(code)), code.z or 1, girth
        self._rows, self._columns, _ = np.array(code.circulants()).T
        if len(self._shifts) * code.edges > MAX_SIZE:
            raise InputError(
                f"{code.name} is too large for a search of its shifts: circulants x ones is"
                f" {len(self._shifts) * code.edges:.2g}, and the limit is {MAX_SIZE:.0e}"
            )
        self._code = code
        self._harm = _HARM_PER_CHECK**code.column_degrees
        # Bits of degree 1 or 2 are the mark of a parity part that is laid out for a simple encoder.
        kept = (code.n - code.m) // self._z if code.column_degrees.min() < 3 else code.n
        self.free: list[int] = np.flatnonzero(self._columns < kept).tolist()

    @property
    def shifts(self) -> Shifts:
        return tuple(self._shifts.tolist())

    def scramble(self, key: np.uint64) -> None:
        self._shifts[self.free] = randomness.integers(key, self._z, len(self.free))

    def too_short(self, circulant: int) -> float:
        """How many cycles below the girth run through one of its edges."""
        return float(self._walks(circulant, self._girth - 2, with_itself=True)[self._shifts[circulant]])

    def harm(self, circulant: int) -> float:
        return float(self._walks(circulant, _LONGEST, with_itself=True, weighed=True)[self._shifts[circulant]])

    def move(self, circulant: int, key: np.uint64, must_change: bool = False, weighed: bool = True) -> None:
        """To the shift with the fewest cycles below the girth, and of those the one whose cycles do least harm."""
        short = self._walks(circulant, self._girth - 2)
        harm = self._walks(circulant, _LONGEST, weighed=True) if weighed else np.zeros(self._z)
        ranked = np.lexsort((randomness.uniform(key, self._z), harm.astype(np.float32), short)).tolist()
        if must_change:
            ranked.remove(self._shifts[circulant])

        def cycles_with(shift: int) -> tuple[float, float]:
            """The ranking misses the cycles that pass through the circulant twice."""
            self._shifts[circulant] = shift
            return self.too_short(circulant), float(np.float32(self.harm(circulant))) if weighed else 0

        self._shifts[circulant] = min(ranked[:_VERIFIED], key=cycles_with)

    def reach_girth(self, key: np.uint64) -> bool:
        """Move the circulants that lie on a cycle below the girth, until there is none or the effort is spent."""
        moves = min(_MOST_MOVES, _MOST_WORK // self._code.edges)
        for sweep in range(1 + moves // len(self._shifts)):
            faulty = [each for each in range(len(self._shifts)) if self.too_short(each)]
            if not set(faulty).intersection(self.free):
                return not faulty
            for number, place in enumerate(randomness.permutation(key + np.uint64(sweep), len(faulty))):
                if faulty[place] in self.free and self.too_short(faulty[place]):
                    # The first must change, or the search would stay in a local minimum.
                    self.move(faulty[place], randomness.stream(int(key), sweep, number), number == 0, weighed=False)
        return False

    def among(self, bits: Sequence[int]) -> list[int]:
        """The circulants of the edges that join these bits to each other."""
        checks = self._code.rows
        is_theirs = np.isin(self._code.columns, bits)
        joining = is_theirs & (np.bincount(checks[is_theirs], minlength=self._code.m)[checks] > 1)
        blocks = set(zip(checks[joining] // self._z, self._code.columns[joining] // self._z, strict=True))
        return [each for each in self.free if (self._rows[each], self._columns[each]) in blocks]

    def _walks(self, circulant: int, longest: int, with_itself: bool = False, weighed: bool = False) -> Array:
        """For each shift, the walks that the circulant's first edge would close to a cycle of up to this length."""
        z, copies = self._z, np.arange(self._z)
        checks = (self._rows[:, None] * z + copies).ravel()
        bits = (self._columns[:, None] * z + (self._shifts[:, None] + copies) % z).ravel()
        is_open = np.ones(len(checks))
        is_open[circulant * z : circulant * z + (1 if with_itself else z)] = 0
        to_bits, arrivals = is_open * (checks == checks[circulant * z]), np.zeros(self._code.n)
        for length in range(2, longest + 1, 2):
            to_bits *= self._harm[bits] if weighed else 1
            at_bits = np.bincount(bits, to_bits, self._code.n)
            arrivals += at_bits
            if length < longest:
                to_checks = (at_bits[bits] - to_bits) * is_open
                to_bits = (np.bincount(checks, to_checks)[checks] - to_checks) * is_open
        return np.asarray(arrivals.reshape(-1, z)[self._columns[circulant]])


@functools.lru_cache(maxsize=256)
def drawn_shifts(code: Code, girth: int, seed: int) -> Shifts:
    """Random ones, improved one by one. Of several such attempts, the one whose cycles do least harm."""
    lifting, harms = Lifting(code, girth), {}
    for attempt in range(max(1, _DRAW_WORK // (len(lifting.shifts) * max(code.edges, _LEAST_WORK)))):
        lifting.scramble(randomness.stream("shifts", seed, attempt))
        for sweep, circulant in itertools.product(range(_SWEEPS), lifting.free):
            lifting.move(circulant, randomness.stream("shifts", seed, attempt, sweep, circulant))
        if attempt == 0:
            lifting.reach_girth(randomness.stream("girth", seed))
        if not any(map(lifting.too_short, lifting.free)):
            harms[lifting.shifts] = sum(map(lifting.harm, lifting.free))
    if not harms:
        raise InputError(f"this draw found no shifts of girth {girth} for {code.name}")
    return min(harms, key=harms.__getitem__)


def shifts_nearby(code: Code, girth: int, failing: Sequence[Sequence[int]], seed: int) -> Iterator[Shifts]:
    """Each has one shift changed: first those that hold the failing sets of bits together, then the most harmful."""
    lifting = Lifting(code, girth)
    blamed = [each for bits in failing for each in lifting.among(bits)]
    for circulant in sorted(lifting.free, key=lambda each: (-blamed.count(each), -lifting.harm(each))):
        moved = Lifting(code, girth)
        moved.move(circulant, randomness.stream("nearby", seed, circulant), must_change=True)
        if not moved.too_short(circulant):
            yield moved.shifts
