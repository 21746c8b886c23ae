"""From a design to the study of smaller ones, and its answer."""

import os
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from codes.errors import InputError
from codes.threads import usual_threads
from dse.design.design import Base, Design, find_preset, yaml_text
from dse.design.sweep import expand
from dse.design.tuning import UNTUNED
from dse.design.values import SEED, Number
from dse.evaluation.simulation import Effort
from dse.reports.design_files import with_its_files
from dse.reports.exploration import Exploration
from dse.storage import store as storage
from dse.storage.ownership import Folder
from dse.study.improvement import comparable, study_text
from dse.study.study import Study, load
from dse.workflows.explore import run

LOSS, MINUTES = 0.1, 10.0
STUDY_FILE = "study.yaml"
_LISTING = ".improve.sha256"


def improve(
    design: Base = None,
    /,
    *,
    loss: float = LOSS,
    minutes: float = MINUTES,
    out: str | os.PathLike[str] | None = None,
    seed: int | None = None,
    workers: int | None = None,
    scheduler: Any = None,
    **keys: Any,
) -> Exploration:
    """The least area within `loss` dB of the design at its target, which is FER 1e-3 unless it names one.

    The codes and the technology stay, block RAM does not grow, and worst-case throughput does not fall.

    design: a preset's name, a design file, a dict of keys or a `Design`.
    loss: the Eb/N0 that it may lose, in dB.
    minutes: about how long it may take.
    out: the folder for the study that it writes and runs. By default results/NAME-improved. A rerun goes on from it.
    seed, workers, scheduler: as for `explore`.
    keys: design keys, which override the design.

    >>> found = dse.improve("nguyenly2017-ms", loss=0.1, minutes=5)  # doctest: +SKIP
    >>> found.table(baseline="nguyenly2017-ms")  # doctest: +SKIP
    """
    where = Effort(workers=workers, scheduler=scheduler)
    with usual_threads(where.workers):
        study, folder = written_study(design, keys, loss, minutes, out, seed)
        found = run(study, folder, where, lambda *_: None)
    if found.stopped == "interrupted":
        raise KeyboardInterrupt
    return found


def written_study(
    base: Base, keys: Mapping[str, Any], loss: Any, minutes: Any, out: str | os.PathLike[str] | None, seed: Any
) -> tuple[Study, Path]:
    """With its folder, which also gets a copy of the design."""
    loss, minutes = Number(0, 10).parse("loss", loss), Number(0, 10**6, above=True).parse("minutes", minutes)
    seed = None if seed is None else SEED.parse("seed", seed)
    design, *others = expand([base], keys, UNTUNED)
    if others:
        raise InputError("improve takes one design, and no sweep")
    design, notes = comparable(design)
    name = design.name or "design"
    path = Path("results", f"{name}-improved") if out is None else Path(out)
    inputs = {find_preset(base)} if isinstance(base, str | os.PathLike) else set()
    with storage.opened(path):
        folder, baseline = Folder(path, _LISTING, inputs), f"baseline/{name}.yaml"
        folder.check([STUDY_FILE, baseline])
        folder.write(baseline, yaml_text(with_its_files(design, design.stated, path / "baseline"), path / "baseline"))
        copy = Design.lenient(path / baseline, {}, UNTUNED)
        folder.write(STUDY_FILE, study_text(copy, path, baseline, loss, minutes))
        folder.tidy()
    study = load(path / STUDY_FILE, {}, None, seed)
    return replace(study, name=f"{name}-improved", notes=[*notes, *study.notes], files=study.files | inputs), path
