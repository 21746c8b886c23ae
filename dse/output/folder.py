"""Everything that a study writes beside its store."""

import re
from importlib import metadata
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from codes.formats import alist
from codes.matrix import Code
from dse.design.code_key import Matrix
from dse.design.design import Design
from dse.design.keys import CODE_KEYS
from dse.design.technology_key import technology_of
from dse.output import files, pages, plots, summary
from dse.output.labels import key_text
from dse.study.outcome import Exploration
from dse.study.space import Choices, Dimension, Range


def write_folder(found: Exploration) -> None:
    folder = found.folder
    files.write_csv(folder / "front.csv", [point.to_row() for point in found.front])
    files.write_csv(folder / "trials.csv", found.trial_rows())
    current = {f"{point.name}.yaml": _design_file(point.design, folder / "designs") for point in found.front}
    for old in folder.glob("designs/*.yaml"):
        if re.fullmatch(r"trial-\d+\.yaml", old.name) and old.name not in current:
            old.unlink()
    for name, text in current.items():
        files.write(folder / "designs" / name, text)
    figure = plots.front_plot(found)
    for kind in ("png", "pdf"):
        plots.save(figure, folder / f"front.{kind}")
    files.write(folder / "report.html", _report(found, figure))


def _design_file(design: Design, folder: Path) -> str:
    """A matrix that was given in Python is written beside it."""
    if not isinstance(design["code"], Code | Matrix):
        return design.to_yaml()
    code = design.setup.code
    name = f"matrix-{code.fingerprint[:8]}.alist"
    files.write(folder / name, alist.write(code))
    keys = {key: value for key, value in design.to_dict().items() if key not in CODE_KEYS or key == "errors_on"}
    keys |= {"code": folder / name, "z": code.z or 1, "transpose": False}
    return Design(**keys, punctured=[bit + 1 for bit in code.punctured] or None).to_yaml()


def _report(found: Exploration, figure: Figure) -> str:
    study, points = found.study, [*found.front, *found.baselines]
    settings: dict[str, Any] = {name: key_text(value) for name, value in study.space.fixed.items()}
    settings |= {name: _searched(dimension) for name, dimension in study.space.dimensions.items()}
    settings |= {
        "objectives": ", ".join(f"{goal.direction} {goal.name}" for goal in study.goals.objectives),
        "constraints": ", ".join(map(str, study.goals.constraints)) or "none",
        "trials": f"{found.trials} of {study.budget.trials}, each simulated to {study.budget.errors} errors",
        "seed": f"{study.seed} for the search" + (f", {points[0].seed} for the fresh noise" if points else ""),
        "versions": ", ".join(f"{name} {metadata.version(name)}" for name in ("ldpc-dse", "optuna", "numba")),
    }
    return pages.render(
        "study.html",
        found=found,
        plot=pages.embedded(figure),
        verdicts=summary.verdicts(found),
        tables=summary.tables(found),
        settings=settings,
        technologies={point.design["technology"]: technology_of(point.design) for point in points}.values(),
    )


def _searched(dimension: Dimension) -> str:
    if isinstance(dimension, Choices):
        return "searched: " + " | ".join(map(key_text, dimension.values))
    return f"searched from {dimension.low:g} to {dimension.high:g}" if isinstance(dimension, Range) else "searched"
