"""A baseline under a study's conditions, and the conditions in which two designs still differ."""

import contextlib
from collections.abc import Sequence
from typing import Any

from codes.errors import InputError, located
from costmodels.technologies.conditions import supply_in
from dse.design import overrides
from dse.design.code_key import CODE_KEYS, code_of
from dse.design.design import Design
from dse.design.keys import Keys
from dse.design.serves_key import served
from dse.design.table import channel_keys
from dse.design.technology_key import check_scaling, conditions_of, technology_of
from dse.design.values import key_text
from dse.evaluation.costing import costs_at_any_clock, is_overclocked
from dse.evaluation.results import Costs
from dse.study.modes import InModes, StudyMode, hardware_keys
from dse.study.space import Choices, Space
from dse.study.worst import in_mode, modes_of

_OPTIONAL = ("node_nm", "voltage", "stage", "device", "io_width", "clock")
_OF_A_TECHNOLOGY = ("node_nm", "voltage", "stage", "device")


def under_conditions(base: Design, space: Space, modes: Sequence[StudyMode], sample: InModes) -> InModes:
    """In the study's modes, as one piece of hardware."""
    if not modes:
        return [_moved(base, space, sample[0], {})]
    designs: list[Design] = []
    for number, (mode, like) in enumerate(zip(modes, sample, strict=True), start=1):
        with located(f"mode {number}"):
            keys = _taken_from(mode, base, space, like) | (hardware_keys(designs[0]) if designs else {})
            designs.append(_moved(base, space, like, keys))
    return designs


def _taken_from(mode: StudyMode, base: Design, space: Space, sample: Design) -> dict[str, Any]:
    """It keeps its own code unless the modes say, and its own gain if the mode's is for another quantiser."""
    fixed = {name: value for name, value in hardware_keys(base).items() if name not in space.dimensions}
    gone = overrides.outdated(sample, {name: value for name, value in fixed.items() if sample.get(name) != value}, None)
    keys = {name: mode.keys[name] for name in mode.varied if name in mode.keys and name not in gone}
    if not CODE_KEYS.keys().isdisjoint(mode.varied):
        keys |= {name: value for name, value in mode.keys.items() if name in CODE_KEYS}
        if "serves" in sample and "serves" not in base:
            keys["serves"] = sample["serves"]
    return keys


def _moved(base: Design, space: Space, sample: Design, keys: Keys) -> Design:
    """On the study's channel and technology, and at each other condition that the study fixes and the design allows."""

    def only_choice(name: str) -> Any:
        searched = space.dimensions.get(name)
        return searched.values[0] if isinstance(searched, Choices) and len(searched.values) == 1 else None

    def is_offered(name: str) -> bool:
        searched = space.dimensions.get(name)
        if isinstance(searched, Choices) and (name == "technology" or only_choice(name) is not None):
            return base.get(name) in searched.values
        return searched is not None and name in base

    names = [name for name in (*channel_keys(), "technology") if name in sample and not is_offered(name)]
    design = Design.lenient(base, {name: sample[name] for name in names} | dict(keys))
    if "paper" in design and not is_offered("paper"):  # Else it alone would be charged its authors' registers.
        design = Design.lenient(design, {"paper": sample.get("paper", "none")})
    for name in _OPTIONAL if design.setup.hardware else ():
        if value := space.fixed.get(name, only_choice(name)):
            with contextlib.suppress(InputError):
                check_scaling(moved := Design.lenient(design, {name: value}))
                design = moved
    if design["clock"] != "max" and is_overclocked(costs_at_any_clock(design)):
        return Design.lenient(design, {"clock": "max"})
    return design


def differing_in_any_mode(baseline: Costs, other: Costs) -> str:
    pairs = list(zip(modes_of(baseline), modes_of(other), strict=True))
    texts = [differing_conditions(mine.design, theirs.design) for mine, theirs in pairs]
    if len(set(texts)) == 1:
        return texts[0]
    return next(text + in_mode(baseline, mine) for text, (mine, _) in zip(texts, pairs, strict=True) if text)


def differing_conditions(baseline: Design, other: Design) -> str:
    """As in "mine has clock=200 against max"; or nothing."""
    mine, theirs = _conditions(baseline), _conditions(other)
    if mine["technology"] != theirs["technology"]:
        names = [name for name in mine if name not in _OF_A_TECHNOLOGY]
    else:
        names = list(mine)
    if "serves" in baseline and "serves" in other and _served_names(baseline) == _served_names(other):
        names.remove("serves")
    if mine["code"] != theirs["code"] and mine["code"].name == theirs["code"].name:
        # One name stands for many codes, which their other keys tell apart.
        sizes = [name for name in CODE_KEYS if name not in mine and baseline.get(name) != other.get(name)]
        mine, theirs = (
            {**own, **{name: of.get(name) for name in sizes}} for own, of in ((mine, baseline), (theirs, other))
        )
        names = [*(sizes or ["code"]), *names[1:]]
    pairs = [
        f"{name}={key_text(mine[name])} against {key_text(theirs[name])}"
        for name in names
        if mine[name] != theirs[name]
    ]
    return f"{baseline.name} has {', '.join(pairs)}" if pairs else ""


def _conditions(design: Design) -> dict[str, Any]:
    technology = technology_of(design)
    return {
        "code": code_of({**design, "errors_on": "all"}),
        **{name: design.get(name) for name in ("serves", "errors_on", *channel_keys(), "clock", "io_width")},
        "technology": technology,
        **{name: design.get(name, getattr(technology, name)) for name in _OF_A_TECHNOLOGY},
        "voltage": supply_in(technology, conditions_of(design)),
    }


def _served_names(design: Design) -> set[str]:
    return {mode.name for mode in served(design).modes}
