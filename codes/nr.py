"""How 5G NR lifts and punctures its base graphs (3GPP TS 38.212, 5.3.2)."""

from collections.abc import Sequence
from dataclasses import replace

from codes.errors import InputError
from codes.matrix import Code

# Each size, with the number of its set.
LIFTING_SIZES = dict(
    sorted((a << j, i) for i, a in enumerate((2, 3, 5, 7, 9, 11, 13, 15)) for j in range(8) if a << j <= 384)
)
SHAPES = {(46, 68): 316, (42, 52): 197}  # with their numbers of circulants

Entry = tuple[int, int, Sequence[int]]  # base row, base column, a shift for each set


def lift(name: str, entries: Sequence[Entry], z: int | None, base_rows: int | None = None) -> Code:
    """Fewer base rows give a higher rate."""
    if z not in LIFTING_SIZES:
        problem = "needs a lifting size" if z is None else f"has no lifting size {z}"
        raise InputError(f"{name} {problem}: give z, one of {', '.join(map(str, LIFTING_SIZES))}")
    rows, columns = 1 + max(entry[0] for entry in entries), 1 + max(entry[1] for entry in entries)
    kept = base_rows or rows
    if not 4 <= kept <= rows:
        raise InputError(f"base_rows={base_rows} must be from 4 to {rows} for {name}")
    circulants = [(row, column, shifts[LIFTING_SIZES[z]]) for row, column, shifts in entries if row < kept]
    code = Code.from_circulants(name, (kept, columns - rows + kept), z, circulants)
    return replace(code, punctured=tuple(range(2 * z)))
