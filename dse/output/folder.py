"""Everything that a study writes beside its store."""

import itertools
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
from dse.output import files, pages, plots, study_plots, summary
from dse.output.labels import describe, key_text, known, label, value_text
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
    # An unfinished study has only its front drawn, and only in the report, so that Ctrl-C is quick.
    chosen = [
        point for point in (*found.front[:1], *found.front[1:][-1:], *found.baselines) if point.parts
    ] * found.is_confirmed
    figures = {"front": study_plots.front_plot(found)}
    figures |= {"curves": study_plots.curves_plot(found)} if found.curves else {}
    figures |= {"areas": study_plots.breakdown_plot(chosen)} if chosen else {}
    for name, kind in itertools.product(("front", "curves", "areas"), ("png", "pdf")):
        if name in figures and found.is_confirmed:
            plots.save(figures[name], folder / f"{name}.{kind}")
        else:
            (folder / f"{name}.{kind}").unlink(missing_ok=True)
    files.write(folder / "report.html", _report(found, figures))


def _spots(found: Exploration, figure: Figure) -> list[dict[str, Any]]:
    """What shows over each point of the front plot. Later ones lie on top."""
    on_front, axes = {point.name for point in found.front}, study_plots.front_axes(found)
    others = [trial.point for trial in found.history if trial.point and trial.point.name not in on_front]
    keys = list(dict.fromkeys(["decoder", *found.study.space.dimensions]))
    names = list(dict.fromkeys([*axes, "area_mm2", "slices", "cycles"]))
    return [
        {
            "name": point.name,
            "left": left,
            "top": top,
            "lines": [
                describe(point, keys),
                *(f"{label(name, [point])}: {value_text(point, name)}" for name in known([point], names)),
            ],
        }
        for point, left, top in study_plots.places(figure, [*others, *found.baselines, *found.front], *axes)
    ]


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


def _report(found: Exploration, figures: dict[str, Figure]) -> str:
    study, points = found.study, [*found.front, *found.baselines]
    settings: dict[str, Any] = {name: key_text(value) for name, value in study.space.fixed.items()}
    settings |= {name: _searched(dimension) for name, dimension in study.space.dimensions.items()}
    settings |= {
        "objectives": ", ".join(f"{goal.direction} {goal.name}" for goal in study.goals.objectives),
        "constraints": ", ".join(map(str, study.goals.constraints)) or "none",
        "trials": f"{found.trials} of {study.budget.trials}, each simulated to at most {study.budget.errors} errors",
        "seed": f"{study.seed} for the search"
        + (f", {points[0].seed} for the fresh noise" if points and found.is_confirmed else ""),
        "versions": ", ".join(f"{name} {metadata.version(name)}" for name in ("ldpc-dse", "optuna", "numba")),
    }
    return pages.render(
        "study.html",
        found=found,
        plots={name: pages.embedded(figure) for name, figure in figures.items()},
        spots=_spots(found, figures["front"]),
        headline=summary.headline(found),
        influences=summary.influences(found),
        verdicts=summary.verdicts(found),
        tables=summary.tables(found),
        settings=settings,
        technologies={point.design["technology"]: technology_of(point.design) for point in points}.values(),
    )


def _searched(dimension: Dimension) -> str:
    if isinstance(dimension, Choices):
        return "searched: " + " | ".join(map(key_text, dimension.values))
    return f"searched from {dimension.low:g} to {dimension.high:g}" if isinstance(dimension, Range) else "searched"
