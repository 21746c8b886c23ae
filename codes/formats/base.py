"""Base matrices: a shift for each circulant, and some mark for each zero block."""

import itertools
from dataclasses import replace

from codes import nr
from codes.errors import InputError
from codes.formats.lines import BLANK, MARK, Cell, Line
from codes.formats.options import Options
from codes.matrix import Code

Z_NAMES = r"zc?|(?:lifting|expansion|circulant|block|sub-?block)[ _-]?(?:size|factor)?"


def expand(rows: list[Line], stated_z: dict[int, int], options: Options) -> Code:
    """`stated_z` holds the values that the file gives for Z, each with its line."""
    z, notes = _choose_z(rows, stated_z, options), []
    marked = _check_marks(rows, options)
    circulants = []
    for i, row in enumerate(rows):
        for j, cell in enumerate(row.cells):
            for shift in _shifts(cell, options):
                if shift >= z and options.z_scaling is None and not (marked and list(stated_z) == [z]):
                    raise row.error(
                        f"shift {shift} is not below z={z}. Check z, or give z_scaling=mod to take shifts mod z,"
                        f" z_scaling=Z0 to scale them down from Z0, or zero_block={shift} if it marks a zero block"
                    )
                if isinstance(options.z_scaling, int) and shift >= options.z_scaling:
                    raise row.error(f"shift {shift} is not below z_scaling={options.z_scaling}")
                circulants.append(
                    (i, j, shift * z // options.z_scaling if isinstance(options.z_scaling, int) else shift)
                )
    shape = len(rows), len(rows[0].cells)
    if shape in nr.SHAPES:
        notes.append(
            f"this has the shape of a 5G base graph, which does not send its first 2z bits: punctured=1-{2 * z}"
        )
    return replace(Code.from_circulants("", shape, z, circulants), notes=tuple(notes))


def _shifts(cell: Cell, options: Options) -> tuple[int, ...]:
    if isinstance(cell, int):
        return (cell,) if cell >= 0 and cell != options.zero_block else ()
    return cell if isinstance(cell, tuple) else ()


def _choose_z(rows: list[Line], stated: dict[int, int], options: Options) -> int:
    only = next(iter(stated)) if len(stated) == 1 and min(stated) > 0 else None
    if options.z is None and only is None:
        other = "; or code_format=rows if each line lists a check's bits" * (rows[0].number > 0)
        example = next((row for row in rows if not set(row.cells) <= {0, 1}), rows[0])
        raise example.error(
            f"this is a base matrix, or else a non-binary code, which cannot be used. Give the size of its"
            f" circulants, as in z=54{other}"
        )
    if only and options.z not in (None, only) and options.z_scaling is None:
        raise Line(stated[only], ()).error(
            f"the file says Z={only}, but z={options.z} was given. Leave z out, or say how the shifts carry over:"
            f" z_scaling=mod or z_scaling={only}"
        )
    return options.z or only or 0


def _check_marks(rows: list[Line], options: Options) -> bool:
    """Whether zero blocks have a mark that cannot be a shift."""
    cells = {cell for row in rows for cell in row.cells}
    marks = sorted((cell for cell in cells if isinstance(cell, str) or (isinstance(cell, int) and cell < 0)), key=str)
    if len(marks) > 1:
        rarest = min(marks, key=lambda mark: sum(row.cells.count(mark) for row in rows))
        names = [{BLANK: "empty cells", MARK: "signs"}.get(str(mark), str(mark)) for mark in marks[:2]]
        raise next(row for row in rows if rarest in row.cells).error(
            f"both {names[0]} and {names[1]} appear, so one may stand for a shift: write shifts from 0 to Z - 1, and"
            " one mark for zero blocks"
        )
    marked = bool(marks)
    if not marked and options.zero_block is None:
        # Four identities at the corners of a rectangle are all 4-cycles, which nobody designs.
        zeros = [{j for j, cell in enumerate(row.cells) if cell == 0} for row in rows[:500]]
        for (_, a), (i, b) in itertools.combinations(enumerate(zeros), 2):
            if len(a & b) > 1:
                raise rows[i].error(
                    "0 may mark a zero block or an unshifted identity: give zero_block=0 for the first, or"
                    " zero_block=none for the second"
                )
    return marked


def write(code: Code) -> str:
    """As AFF3CT's .qc."""
    if code.z is None:
        raise InputError(f"{code.name} is not quasi-cyclic, so it has no .qc form: write .alist or .mtx")
    rows, columns, punctured = code.m // code.z, code.n // code.z, set(code.punctured)
    if rows * columns > 10**7:
        raise InputError(f"a base matrix of {rows:,} x {columns:,} is too large for .qc: write .alist or .mtx")
    blocks: dict[tuple[int, int], list[str]] = {}
    for row, column, shift in code.circulants():
        blocks.setdefault((row, column), []).append(str(shift))
    lines = [f"{columns} {rows} {code.z}", ""]
    lines += [" ".join("+".join(blocks.get((i, j), ["-1"])) for j in range(columns)) for i in range(rows)]
    if punctured:
        whole = {bit // code.z for bit in punctured}
        if len(whole) * code.z != len(punctured):
            raise InputError(".qc can puncture only whole base columns")
        lines += ["", " ".join(str(int(j not in whole)) for j in range(columns))]
    return "\n".join(lines) + "\n"
