"""Address tables, as in DVB-S2: a line for every z information bits, with the checks that the first of them is in."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from codes.constructions.staircase import DVB_S2_BLOCK, staircase_code
from codes.errors import InputError
from codes.formats import lifting, separators
from codes.formats.lines import Line, Sheet
from codes.formats.options import Options
from codes.matrix import Code, check_size

_DVB_LENGTHS = (16_200, 64_800)
_RIVALS = 3  # so many larger numbers of checks are tried against the least


class _Sizes(NamedTuple):
    """What the keys and the file say, and what follows from it."""

    z: int | None
    n: int | None
    k: int | None
    m: int | None


def matches(sheet: Sheet, options: Options) -> bool:
    """Shifts stay below z, and lists of each check's bits name every bit. Addresses do neither."""
    if options.z_scaling is not None or options.zero_block is not None:
        return False
    if not all(_is_a_list(line) for line in sheet.lines):
        return False
    rows = [line.numbers() for line in sheet.lines]
    lengths, largest, sizes = [len(row) for row in rows], max(map(max, rows)), _sizes(sheet, options)
    if not sizes.z or not 1 < sizes.z <= largest or sum(lengths) > largest or min(lengths) < 2:
        return False
    if sizes.n == sizes.z * lengths[-1]:  # a base matrix, whose shifts are for another z
        return False
    if sizes.n and (sizes.m or options.n) and 2 * largest >= (sizes.m or sizes.n - sizes.z * len(rows)):
        return True
    # The longer lines come first. If only the last is short, it is a table that was cut.
    return lengths == sorted(lengths, reverse=True) and len(set(lengths[:-1])) > 1


def _is_a_list(line: Line) -> bool:
    """Different numbers from 0, with no empty cell between them."""
    cells = line.filled
    if len(set(cells)) < len(cells) or not all(type(cell) is int and cell >= 0 for cell in cells):
        return False
    return line.cells[line.cells.index(cells[0]) :][: len(cells)] == cells


def read(sheet: Sheet, options: Options) -> Code:
    separators.check(sheet.lines)
    rows = [tuple(address for address in line.numbers() if address != -1) for line in sheet.lines]
    for line, row in zip(sheet.lines, rows, strict=True):
        if not row or min(row) < 0 or len(set(row)) < len(row):
            raise line.error("each line of an address table lists different checks, counted from 0; only -1 may pad it")
    if len(rows) > 2 and all(row[0] == len(row) - 1 for row in rows):
        raise sheet.lines[0].error("each line starts with its own length, which is no address: delete that column")
    z, n, stated_k, m = _sizes(sheet, options)
    if z is None:
        raise InputError("give z, the number of bits that a line of addresses stands for: z=360 in DVB-S2")
    k, largest = z * len(rows), max(map(max, rows))
    if stated_k not in (None, k) or (n and m and n != k + m):
        said = f"K={stated_k}" if stated_k not in (None, k) else f"N={n} and M={m}"
        raise sheet.lines[-1].error(
            f"{len(rows)} lines of addresses at z={z} make K={k}, which does not fit {said}: the table is truncated,"
            " or a size is wrong"
        )
    reading, notes = f"read as DVB-style addresses, for K={k}", []
    if n is None and m is None:
        m = _least_checks(rows, z)
        notes.append(f"{reading}. N is not stated, and {k + m} is the least that holds them all: n overrides it")
    elif m is None:
        assert n is not None
        m = n - k
        if m <= 0 or m % z:
            raise InputError(f"n={n} must be K={k} plus a multiple of z={z}, since each line stands for z bits")
        if largest < m - z or options.code_format is None:
            notes.append(f"{reading} and M={m}. If K should be more, the table is truncated")
    if largest >= m:
        line = next(line for line, row in zip(sheet.lines, rows, strict=True) if largest in row)
        raise line.error(f"address {largest} is not below the {m} checks that N={k + m} and K={k} leave")
    return replace(staircase_code("", rows, z, m), notes=tuple(notes))


def _sizes(sheet: Sheet, options: Options) -> _Sizes:
    n, k, m, q = (_stated(sheet, name) for name in "nkmq")
    n, stated = options.n or n, lifting.stated_in(sheet)
    z = options.z or (stated.z if stated and not stated.vague else None)
    if m in (z, DVB_S2_BLOCK):  # the standards' name for z
        z, m = z or m, None
    m = m or (n - k if n and k and n > k else None)
    if z is None and m and q and m % q == 0:
        z = m // q
    elif z is None and k == DVB_S2_BLOCK * len(sheet.lines):
        z = DVB_S2_BLOCK
    return _Sizes(z, n, k, m or (q * z if q and z and n else None))


def _stated(sheet: Sheet, name: str) -> int | None:
    values = list(sheet.stated(f"{name}(?:_?ldpc)?"))
    return values[0] if len(values) == 1 and values[0] else None


def _least_checks(rows: list[tuple[int, ...]], z: int) -> int:
    """The least M that holds every address, if something else speaks for it too: the last z checks may have none.

    Addresses are chosen to give all checks the same degree, which any other M undoes. DVB-S2's short frames are not all
    so, but their length is known.
    """
    addresses = [address for row in rows for address in row]
    least = max(addresses) // z + 1
    n = z * (len(rows) + least)
    check_size(least * z, n)
    spread, *rivals = (_spread(addresses, least + more) for more in range(1 + _RIVALS))
    if spread >= min(rivals) or not (spread <= 1 or (z == DVB_S2_BLOCK and n in _DVB_LENGTHS)):
        raise InputError(
            f"as DVB-style addresses, these lines make K={z * len(rows)}, but do not tell the code's length: give n,"
            f" which is {n} or more. If each line lists a check's bits, give code_format=rows"
        )
    return least * z


def _spread(addresses: list[int], q: int) -> float:
    """By how much the degrees of q z checks differ. An address reaches the checks that equal it mod q."""
    degrees = np.bincount(np.remainder(addresses, q), minlength=q)
    return float(np.ptp(degrees)) if degrees.all() else np.inf  # Nobody designs checks without information.
