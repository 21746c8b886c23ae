"""Everything that a study writes beside its store."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from importlib import metadata
from pathlib import Path
from typing import Any

import yaml

from dse.design.code_key import CODE_KEYS
from dse.design.values import key_text
from dse.display import warnings as weighing
from dse.display.drawing import Plot, render
from dse.display.figures import known
from dse.display.labels import describe, label
from dse.display.parts_plot import parts_plot
from dse.lists import unique
from dse.reports import pages, study_plots, summary
from dse.reports.design_files import design_files
from dse.reports.exports import is_our_table
from dse.reports.front_plot import front_axes, front_plot, places, reference_of
from dse.reports.influences import influences
from dse.storage import files
from dse.storage.ownership import Folder
from dse.study.outcome import Outcome
from dse.study.space import Choices, Dimension, Range
from dse.study.worst import worst_text

_LISTING = ".study.sha256"
_PLOTS = ("front", "curves", "areas")


def study_folder(path: Path, trial_keys: Callable[[int], dict[str, Any] | None], inputs: Iterable[Path]) -> Folder:
    folder = Folder(path, _LISTING, inputs, _written_by_first_release(path, trial_keys))
    folder.tidy()
    return folder


def _written_by_first_release(path: Path, trial_keys: Callable[[int], dict[str, Any] | None]) -> Iterator[str]:
    """It kept no list of its files, so they are known by name, heading or content."""
    names = [
        "report.html",
        "optuna.log",
        "trials.csv",
        *(f"{name}.{kind}" for name in _PLOTS for kind in ("png", "pdf")),
    ]
    yield from (name for name in names if (path / name).is_file())
    if (path / "front.csv").is_file() and is_our_table(path / "front.csv"):
        yield "front.csv"
    for file in path.glob("designs/trial-*.yaml"):
        number = file.stem.removeprefix("trial-")
        if number.isdecimal() and (keys := trial_keys(int(number))) and _holds(file, keys):
            yield f"designs/{file.name}"


def _holds(file: Path, keys: dict[str, Any]) -> bool:
    """Whether it is just these keys, written out. The store does not have the paths of a user's own files."""
    own = [name for name, value in keys.items() if isinstance(value, dict)]
    unknown = {*own, *(CODE_KEYS if "code" in own else ()), "format"}
    try:
        held = yaml.safe_load(text := file.read_text("utf-8"))
        if text != yaml.safe_dump(held, sort_keys=False, allow_unicode=True):
            return False
        return all(held.get(name) == keys.get(name) for name in {*held, *keys} - unknown)
    except (OSError, ValueError, AttributeError, yaml.YAMLError):
        return False


def write_folder(found: Outcome, folder: Folder) -> Outcome:
    """Gives the outcome back, with a note on each file that had to be left alone."""
    folder.write("front.csv", files.csv_text(found.front.to_rows()))
    folder.write("trials.csv", files.csv_text(found.trial_rows()))
    if found.study.modes:
        folder.write("modes.csv", files.csv_text(found.mode_rows()))
    for point in found.front:
        for name, text in design_files(point, found.study.modes, folder.path / "designs").items():
            folder.write(f"designs/{name}", text)
    figures = {"front": front_plot(found)}
    if found.curves:
        figures["curves"] = study_plots.curves_plot(found)
    # An unfinished study has only its front drawn, and only in the report, so that Ctrl-C is quick.
    if found.is_confirmed:
        chosen = [*found.front[:1], *found.front[1:][-1:], *found.baselines]
        if priced := [point for point in chosen if point.parts]:
            figures["areas"] = parts_plot(priced)
        if chosen and (labels := [mode.label for mode in found.study.modes]):
            figures["modes"] = study_plots.modes_plot(chosen, labels, summary.figures_by_mode(found))
        for name, figure in figures.items():
            folder.write(f"{name}.png", render(figure, "png"))
            figure.set_layout_engine(None)  # That has laid it out, which takes half of the time.
            folder.write(f"{name}.pdf", render(figure, "pdf"))
    folder.write("report.html", _report(_noted(found, folder.notes), figures))
    folder.remove_stale(kept=["optuna.log"])
    folder.tidy()
    return _noted(found, folder.notes)


def _noted(found: Outcome, notes: list[str]) -> Outcome:
    return replace(found, study=replace(found.study, notes=[*found.study.notes, *notes]))


def _spots(found: Outcome, figure: Plot) -> list[dict[str, Any]]:
    """What shows over each point of the front plot. Later ones lie on top."""
    on_front, axes = {point.name for point in found.front}, front_axes(found)
    others = [trial.point for trial in found.history if trial.point and trial.point.name not in on_front]
    keys = unique(["decoder", *found.study.space.dimensions])
    names = unique([*axes, *found.study.goals.names, "area_mm2", "slices", "clock_mhz", "cycles"])
    return [
        {
            "name": point.name,
            "left": left,
            "top": top,
            "lines": [
                describe(point, keys),
                *(f"{label(name, [point])}: {worst_text(point, name)}" for name in known([point], names)),
            ],
        }
        for point, left, top in places(figure, [*others, *found.baselines, *found.front], *axes)
    ]


def _report(found: Outcome, figures: dict[str, Plot]) -> str:
    study, points = found.study, [*found.front, *found.baselines]
    varied = {name for mode in study.modes for name in mode.varied}
    settings = {name: key_text(value) for name, value in study.space.fixed.items() if name not in varied}
    settings |= {name: _searched(dimension) for name, dimension in study.space.dimensions.items()}
    settings |= {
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
        facts=summary.facts(found),
        warnings=weighing.in_order(found.warnings),
        reference=reference_of(found),
        headline=summary.headline(found),
        influences=influences(found),
        verdicts=found.verdicts,
        tables=summary.tables(found),
        mode_tables=summary.mode_tables(found),
        settings=settings,
    )


def _searched(dimension: Dimension) -> str:
    if isinstance(dimension, Choices):
        return "searched: " + " | ".join(map(key_text, dimension.values))
    return f"searched from {dimension.low:g} to {dimension.high:g}" if isinstance(dimension, Range) else "searched"
