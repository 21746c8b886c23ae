"""A study file, read and checked in full before any work starts."""

import functools
import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import studies
from codes.errors import InputError, located
from dse import document
from dse.design.design import Design, find_file, find_preset, parse_keys
from dse.design.keys import CHANNEL_KEYS, TARGET_KEYS, Keys, displaced, displacement_notes
from dse.design.soft_defaults import channel_kind
from dse.design.technology_key import technology_of
from dse.design.values import SEED, Choice, Kind, Number, whole
from dse.document import Node
from dse.results import FIGURES
from dse.simulation import COUNT, METHOD, Effort
from dse.study.fingerprint import fingerprint
from dse.study.goals import Constraint, Goals, Objective
from dse.study.space import Space, dimension
from dse.targets import check_target, has_target

FORMAT = 1
SECTIONS = ("about", "format", "design", "space", "objectives", "constraints", "baselines", "budget", "seed")
BUDGET: dict[str, Kind] = {
    "trials": whole(1, 100_000),
    "minutes": Number(0, 10**6, above=True),
    "errors": COUNT,
    "max_frames": COUNT,
    "method": METHOD,
}


class Budget(NamedTuple):
    trials: int = 100
    minutes: float | None = None
    errors: int = 100  # for each trial
    max_frames: int | None = None
    method: str = "auto"


@dataclass(frozen=True)
class Study:
    name: str
    about: str
    space: Space
    goals: Goals
    baselines: list[Design]
    budget: Budget
    seed: int
    notes: list[str]
    fingerprint: str  # of all that steers the search, but not of how long it goes on


def load(source: str | os.PathLike[str] | Mapping[str, Any], keys: Keys, trials: int | None, seed: int | None) -> Study:
    """`keys` override the study's design, and pin what it would have searched."""
    if isinstance(source, Mapping):
        name, where, root = "study", "", Node.of(source)
    else:
        path = find_file(source, studies.shipped(), "study")
        name, where, root = path.stem, str(path), document.read(path)
    sections = dict.fromkeys(SECTIONS[2:], Node("", where)) | root.mapping("a study", SECTIONS)
    about = str(sections.get("about", Node("")).plain())
    document.check_format(sections, FORMAT)

    stated = parse_keys(sections["design"].mapping("design"))
    space = _space(stated, sections["space"], parse_keys(keys))
    with located(where):
        samples = space.samples()
        if samples[0].setup.channel is None and not has_target(samples[0]):
            raise InputError(f"a study needs a channel: give {', '.join(CHANNEL_KEYS)} or target_fer under design")
    budget = {key: _read(BUDGET[key], key, node) for key, node in sections["budget"].mapping("budget", BUDGET).items()}
    if trials is not None:
        budget["trials"] = BUDGET["trials"].parse("trials", trials)
    seeds = sections["seed"] if seed is None else Node(seed)
    baseline = functools.partial(_baseline, space=space, sample=samples[0])
    goals = Goals(_objectives(sections["objectives"]), _constraints(sections["constraints"], baseline))
    references = [each.reference for each in goals.constraints if each.reference is not None]
    baselines = list(dict.fromkeys([*map(baseline, sections["baselines"].items()), *references]))
    notes = [
        f"baseline {each.name} is on another code, {each.setup.code.name}"
        for each in baselines
        if "code" not in space.dimensions and each.setup.code != samples[0].setup.code
    ]
    notes += displacement_notes(stated, space.fixed, samples[0])
    with located(where):
        for design in filter(has_target, [*samples, *baselines]):
            check_target(design, Effort(max_frames=budget.get("max_frames"), method=budget.get("method", "auto")))
        _check_known(goals, space, samples[0])
    chosen_seed = 1 if seeds.value == "" else _read(SEED, "seed", seeds)
    spending = Budget(**budget)
    identity = fingerprint(
        space.fixed, space.dimensions, goals.objectives, goals.constraints, chosen_seed, spending[2:]
    )
    return Study(name, about, space, goals, baselines, spending, chosen_seed, notes, identity)


def _read(kind: Kind, name: str, node: Node) -> Any:
    with located(node.place):
        return kind.parse(name, node.plain())


def _space(fixed: Keys, space: Node, overrides: Keys) -> Space:
    searched = space.mapping("space")
    if not searched:
        raise space.error("a study needs a space: at least one key with a list of choices or a range")
    for name in fixed.keys() & searched.keys():
        raise searched[name].error(f"{name} is under both design and space: keep one")
    dimensions = {name: dimension(name, node) for name, node in searched.items()}
    changed = {name: value for name, value in overrides.items() if fixed.get(name) != value}
    fixed = {name: value for name, value in fixed.items() if name not in displaced(fixed, changed)} | dict(overrides)
    return Space(fixed, {name: each for name, each in dimensions.items() if name not in overrides}, set(overrides))


def _check_known(goals: Goals, space: Space, sample: Design) -> None:
    """Refuse a figure that no design of the study can have."""
    missing = {"ebn0" if channel_kind(sample) == "bsc" else "crossover"}
    if "technology" not in space.dimensions:
        on_fpga = technology_of(sample).family == "fpga"
        missing |= {"area_mm2"} if on_fpga else {"slices", "luts", "flip_flops", "brams", "hue_mbps"}
    for name in goals.names:
        if name.removesuffix("_low").removesuffix("_high") in missing:
            raise InputError(f"no design on this study's channel and technology has {name}")


def _objectives(section: Node) -> tuple[Objective, ...]:
    entries = section.mapping("objectives", FIGURES)
    if not entries:
        raise section.error("a study needs objectives, such as {throughput_per_area: max, fer: min}")
    return tuple(Objective(name, _read(Choice(("min", "max")), name, node)) for name, node in entries.items())


def _constraints(section: Node, baseline: Callable[[Node], Design]) -> tuple[Constraint, ...]:
    """With `above` or `below`, min and max bound how far the figure lies above or below that design's."""
    constraints = []
    for name, node in section.mapping("constraints", FIGURES).items():
        entries = node.mapping(f"the constraint on {name}", ("min", "max", "above", "below"))
        limits = {side: _read(Number(), f"{name} {side}", entries[side]) for side in ("min", "max") if side in entries}
        if not limits or limits.get("min", float("-inf")) > limits.get("max", float("inf")):
            raise node.error(f"the constraint on {name} needs a min, a max, or a min below a max")
        references = [baseline(entries[way]) for way in ("above", "below") if way in entries]
        if len(references) > 1:
            raise node.error(f"the constraint on {name} takes above or below, not both")
        if "below" in entries:
            limits = {"max" if side == "min" else "min": -limit for side, limit in limits.items()}
        constraints += [Constraint(name, side, limit, *references) for side, limit in limits.items()]
    return tuple(constraints)


def _baseline(node: Node, space: Space, sample: Design) -> Design:
    """On the study's channel and technology, unless the study searches those."""
    if not isinstance(node.value, str | os.PathLike):
        raise node.error("a baseline is the name of a preset or a design file")
    with located(node.place):
        base = Design(find_preset(node.value, node.folder))
        names = [name for name in (*CHANNEL_KEYS, *TARGET_KEYS, "channel", "technology") if name in sample]
        shared = {name: sample[name] for name in names if name not in space.dimensions or name not in base}
        return Design.lenient(base, shared)
