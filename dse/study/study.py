"""A study file, read and checked in full before any work starts."""

import functools
import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import studies
from codes import textfile
from codes.errors import located
from dse.design.channels import CHANNEL_KEYS
from dse.design.design import Design, find_file, find_preset, parse_keys
from dse.design.keys import Keys
from dse.design.tuning import UNTUNED
from dse.design.values import SEED, Choice, Kind, Number, decimal, whole
from dse.evaluation.results import FIGURES
from dse.evaluation.simulation import COUNT, METHOD, Effort
from dse.storage import document
from dse.storage.document import Node
from dse.study.baselines import under_conditions
from dse.study.fingerprint import USUAL_BATCH, plugins_of, results_key, study_identity
from dse.study.goals import Constraint, Goals, Objective
from dse.study.modes import (
    InModes,
    StudyMode,
)
from dse.study.scope import Scope, read_scope
from dse.study.space import Space

FORMAT = 1
SECTIONS = ("about", "format", "design", "space", "modes", "objectives", "constraints", "baselines", "budget", "seed")
_SIDES = {"at_least": "min", "at_most": "max"}
BUDGET: dict[str, Kind] = {
    "trials": whole(1, 100_000),
    "minutes": Number(0, 10**6, above=True),
    "errors": COUNT,
    "max_frames": COUNT,
    "method": METHOD,
    "batch": whole(1, 1000),
}


class Budget(NamedTuple):
    trials: int = 100
    minutes: float | None = None
    errors: int = 100  # for each trial
    max_frames: int | None = None
    method: str = "auto"
    batch: int = USUAL_BATCH  # trials that are proposed and simulated together, whatever the number of workers


@dataclass(frozen=True)
class Study:
    name: str
    about: str
    space: Space  # in the first mode
    modes: tuple[StudyMode, ...]
    goals: Goals
    baselines: list[InModes]
    budget: Budget
    seed: int
    notes: list[str]
    identity: str  # that its proposals are stored under
    fingerprint: str  # and its figures
    plugins: dict[str, str]  # the version of each that it uses
    files: set[Path]  # the study file and those of its baselines


def load(source: str | os.PathLike[str] | Mapping[str, Any], keys: Keys, trials: int | None, seed: int | None) -> Study:
    """`keys` override the study's design, and pin what it would have searched."""
    if isinstance(source, Mapping):
        name, where, root, files = "study", "", Node.of(source), set[Path]()
    else:
        path = find_file(source, studies.shipped(), "study")
        name, where, root, files = textfile.name_of(path), str(path), document.read(path), {path}
    sections = dict.fromkeys(SECTIONS[2:], Node("", where)) | root.mapping("a study", SECTIONS)
    about = str(sections.get("about", Node("")).plain())
    document.check_format(sections, FORMAT)

    design = parse_keys(sections["design"].mapping("design"))
    scope = read_scope(design, sections["space"], sections["modes"], parse_keys(keys), where)
    space, modes = scope.space, scope.modes
    budget = {key: _read(BUDGET[key], key, node) for key, node in sections["budget"].mapping("budget", BUDGET).items()}
    if trials is not None:
        budget["trials"] = BUDGET["trials"].parse("trials", trials)
    seeds = sections["seed"] if seed is None else Node(seed)
    baselines: list[InModes] = []
    baseline = functools.partial(_baseline, scope=scope, known=baselines, files=files)
    for node in sections["baselines"].items():
        baseline(node)
    goals = Goals(_objectives(sections["objectives"]), _constraints(sections["constraints"], baseline))
    scope.check(goals, baselines, Effort(max_frames=budget.get("max_frames"), method=budget.get("method", "auto")))
    notes = scope.notes(goals)
    chosen_seed = 1 if seeds.value == "" else _read(SEED, "seed", seeds)
    spending = Budget(**budget)
    identity = study_identity(
        space, modes, goals, chosen_seed, spending.errors, spending.max_frames, spending.method, spending.batch
    )
    plugins = plugins_of(space, [*(mode.keys for mode in modes), *(each[0] for each in baselines)])
    stored_under = identity, results_key(identity, plugins), plugins
    return Study(name, about, space, modes, goals, baselines, spending, chosen_seed, notes, *stored_under, files)


def _read(kind: Kind, name: str, node: Node) -> Any:
    with located(node.place):
        return kind.parse(name, node.plain())


def _objectives(section: Node) -> tuple[Objective, ...]:
    entries = section.mapping("objectives", FIGURES)
    if not entries:
        raise section.error("a study needs objectives, such as {throughput_per_area: max, fer: min}")
    return tuple(Objective(name, _read(Choice(("min", "max")), name, node)) for name, node in entries.items())


def _constraints(section: Node, baseline: Callable[[Node], Design]) -> tuple[Constraint, ...]:
    constraints = []
    for name, node in section.mapping("constraints", FIGURES).items():
        entries = node.mapping(f"the constraint on {name}", ("min", "max", *_SIDES, "above", "below", "unit"))
        if entries.keys() - _SIDES.keys() or not entries:
            constraints += _limits(name, node, entries, baseline)
        for word in (word for word in _SIDES if word in entries):
            if decimal(entries[word].value) is None:
                constraints.append(Constraint(name, _SIDES[word], 0.0, baseline(entries[word])))
            else:
                constraints.append(Constraint(name, _SIDES[word], _read(Number(), f"{name} {word}", entries[word])))
    return tuple(constraints)


def _limits(name: str, node: Node, entries: dict[str, Node], baseline: Callable[[Node], Design]) -> list[Constraint]:
    """With `above` or `below`, min and max bound how far the figure lies above or below that design's."""
    limits = {side: _read(Number(), f"{name} {side}", entries[side]) for side in ("min", "max") if side in entries}
    if not limits or limits.get("min", float("-inf")) > limits.get("max", float("inf")):
        raise node.error(f"the constraint on {name} needs a min, a max, a min below a max, or at_least or at_most")
    references = [baseline(entries[way]) for way in ("above", "below") if way in entries]
    if len(references) > 1:
        raise node.error(f"the constraint on {name} takes above or below, not both")
    if "below" in entries:
        limits = {"max" if side == "min" else "min": -limit for side, limit in limits.items()}
    if "unit" in entries:
        _read(Choice(("db",)), "unit", entries["unit"])
        if name not in CHANNEL_KEYS or not references:
            raise node.error(f"unit suits only a bound on {' or '.join(CHANNEL_KEYS)} that has above or below")
    reference, in_decibels = next(iter(references), None), "unit" in entries
    return [Constraint(name, side, limit, reference, in_decibels=in_decibels) for side, limit in limits.items()]


def _baseline(node: Node, scope: Scope, known: list[InModes], files: set[Path]) -> Design:
    """Adds it to those that are known, and gives it in the first mode."""
    if not isinstance(node.value, str | os.PathLike):
        raise node.error("a baseline is the name of a preset or a design file")
    with located(node.place):
        files.add(path := find_preset(node.value, node.folder))
        designs = under_conditions(Design.lenient(path, {}, UNTUNED), scope.space, scope.modes, scope.sample)
    if designs not in known:
        known.append(designs)
    return known[known.index(designs)][0]
