"""A calibration from start to finish: on the shipped rows, the user's own results or a cell library."""

import os
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from codes.errors import InputError
from costmodels.backends import liberty as libraries
from costmodels.backends import macro_liberty
from dse.calibration import calibration, macro_table
from dse.calibration.rows import Row, read_rows
from dse.evaluation.simulation import Effort
from dse.reports.calibration import write_folder
from dse.reports.calibration_answer import Calibration
from dse.reports.calibration_folder import calibration_folder

ERRORS, MAX_FRAMES = 50, 5_000_000  # for each simulated point


def calibrate(
    table: str | os.PathLike[str] | None = None,
    /,
    *,
    liberty: libraries.Paths | None = None,
    dont_use: str | Sequence[str] = (),
    memories: str | os.PathLike[str] | None = None,
    out: str | os.PathLike[str] | None = None,
    max_frames: int | None = None,
    errors: int | None = None,
    seed: int | None = None,
    workers: int | None = None,
    report: Callable[[str, float], None] = lambda *_: None,
) -> Calibration:
    """Fit a technology to your own results or cell library. With neither, refit and test the shipped ones.

    table: a CSV file of your results, with a row for each design.
    liberty: the Liberty files of one cell library, or of memory macros, or of both.
    dont_use: patterns of cells to leave out, such as "*_16".
    memories: a CSV file of memory macros.
    out: a folder for the report, and for `technology.yaml`. By default nothing is written.
    max_frames, errors, seed, workers: for simulating the papers' error rates. By default 5e6 frames or 50 errors.
    report: a function that is told the progress, as a description and the share that is done.

    >>> _ = Path("mine.csv").write_text("preset,area_mm2\\nle2018-gdbf,0.72\\nle2018-csts,0.74\\nle2018-vnsa,0.66")
    >>> _ = dse.calibrate("mine.csv", out="mine")
    >>> round(dse.cost("le2018-gdbf", technology="mine/technology.yaml").area_mm2, 1)
    0.7
    """
    errors, max_frames = ERRORS if errors is None else errors, MAX_FRAMES if max_frames is None else max_frames
    effort = Effort(errors, max_frames, 1 if seed is None else seed, workers)
    files = libraries.listed(liberty) if liberty else []
    macro_files = [path for path in files if macro_liberty.is_macros(path)]
    has_cells = len(files) > len(macro_files)
    if table is not None and has_cells:
        raise InputError("give a table or a library of cells with --liberty, not both")
    if dont_use and not has_cells:
        raise InputError("--dont-use goes with a library of cells: give --liberty")
    macros = [each for path in macro_files for each in macro_liberty.read(path)]
    macros += macro_table.read(Path(memories)) if memories is not None else []
    if macros and table is None and not has_cells:
        raise InputError("memory macros go with the logic's prices: give a table of results or a library of cells too")
    inputs, rows = [*files, *(Path(each) for each in (table, memories) if each is not None)], list[Row]()
    if table is not None:
        rows = [row for row in read_rows(Path(table)) if row.is_fitted]
        inputs += [value for row in rows for value in (row.design or {}).values() if isinstance(value, Path)]
    folder = None if out is None else calibration_folder(Path(out), inputs, own=bool(inputs))
    if has_cells:
        fits = calibration.on_library(libraries.read(files, dont_use), macros, effort, report)
    elif table is not None:
        fits = calibration.on_own_rows(Path(table), rows, macros)
    else:
        fits = calibration.on_published_rows(effort, report)
    if folder is not None:
        write_folder(fits, folder, own=bool(inputs))
        fits = replace(fits, folder=folder.path, notes=(*fits.notes, *folder.notes))
    return Calibration(**vars(fits))
