"""The study that asks for the smallest decoder that does a given design's job."""

import contextlib
from pathlib import Path
from typing import Any

import yaml

from codes.errors import InputError
from dse.design.channels import POINT_KEYS, TARGET_KEYS, axis_of, has_target
from dse.design.code_key import CODE_KEYS, READING_KEYS
from dse.design.design import Design, plain_value
from dse.design.keys import TUNE, Key, Keys
from dse.design.serves_key import served
from dse.design.table import applying, architectures_for, channel_keys, hardware_key_names, implied_axis
from dse.design.technology_key import TECHNOLOGY_KEYS, technology_of
from dse.design.tuning import UNTUNED
from dse.design.values import Choice, Flag, key_text
from dse.evaluation.costing import costs, is_overclocked
from dse.study.study import FORMAT

TARGET_FER = 1e-3
MOST_MODES = 12
_SEARCH_SHARE = 0.75  # of the minutes; the rest is for the baseline, the last batch and the fresh noise
_TRIALS = 5000
_ALWAYS_STATED = ("channel", "technology", *POINT_KEYS)


def comparable(design: Design) -> tuple[Design, list[str]]:
    """At its target and at a clock that it reaches, with notes. Raises InputError if there can be no such study."""
    if why := design.family.why_no_cost(design):
        raise InputError(f"improve looks for less area, and {why}")
    design.setup.code.check_usable()
    if not has_target(design):
        axis = axis_of(design) or implied_axis(design.get) or design.family.axis
        design = Design.lenient(design, {"target_fer": TARGET_FER, "channel": axis.kind}, UNTUNED)
    if not is_overclocked(cost := costs(design)):
        return design, list(design.notes)
    note = (
        f"clock={design['clock']:g} is above this design's estimated top clock of {cost.top_clock_mhz:.0f} MHz, so"
        " every design is compared at its own top clock"
    )
    return Design.lenient(design, {"clock": "max"}, UNTUNED), [*design.notes, note]


def study_text(design: Design, folder: Path, baseline: str, loss: float, minutes: float) -> str:
    """`design` has a target, and `baseline` is its file, relative to the study's `folder`."""
    axis, area = axis_of(design), technology_of(design).model.area
    assert axis is not None
    space, modes = _space(design), _modes(design, folder)
    bound = {"max": loss, "above" if axis.cleaner > 0 else "below": baseline} | (
        {} if axis.in_decibels else {"unit": "dB"}
    )
    constraints = {axis.key: bound, "worst_throughput_gbps": {"at_least": baseline}}
    if area == "slices":
        constraints["brams"] = {"at_most": baseline}
    target = next(f"{name.removeprefix('target_').upper()} {design[name]:g}" for name in TARGET_KEYS if name in design)
    about = f"The least area within {loss:g} dB of {design.name} at {target}, with no less worst-case throughput."
    if len(served(design)) > len(modes) > 0:
        about += f" It is judged on {len(modes)} of the {len(served(design))} codes that it serves."
    sections = {
        "format": FORMAT,
        "about": about,
        "design": _fixed(design, space, folder, is_in_modes=bool(modes)),
        "space": space,
        **({"modes": modes} if modes else {}),
        "objectives": {area: "min"},
        "constraints": constraints,
        "baselines": [baseline],
        "budget": {"trials": _TRIALS, "minutes": float(f"{_SEARCH_SHARE * minutes:.3g}")},
    }
    return yaml.safe_dump(sections, sort_keys=False, allow_unicode=True, default_flow_style=None, width=120)


def _of_the_job() -> set[str]:
    """The keys that say what the decoder is for, and that stay."""
    return {"serves", *CODE_KEYS, *channel_keys(), *TECHNOLOGY_KEYS, "early_stop", "io_width"}


def _fixed(design: Design, space: Keys, folder: Path, is_in_modes: bool) -> dict[str, Any]:
    names = [name for name in design if name in _of_the_job() and (design.states(name) or name in _ALWAYS_STATED)]
    if is_in_modes:
        names = [name for name in names if name not in CODE_KEYS or _is_for_all_modes(design, name)]
    keys = {name: plain_value(design[name], folder) for name in names}
    keys |= {} if "decoder" in space else {"decoder": design["decoder"]}
    return keys | {name: TUNE for name, key in applying(design).items() if key.retuned_after}


def _is_for_all_modes(design: Design, name: str) -> bool:
    return name == "errors_on" or (name in READING_KEYS and isinstance(design["code"], Path))


def _modes(design: Design, folder: Path) -> list[dict[str, Any]]:
    """The code that runs, and the others that it serves: all, or some from the smallest to the largest."""
    codes, running = served(design), design.setup.given_code
    others = sorted((each for each in codes.listed if not each.has_the_matrix_of(running)), key=lambda each: each.n)
    if "serves" not in design or not others:
        return []
    if len(others) >= MOST_MODES:
        others = [others[i * (len(others) - 1) // (MOST_MODES - 2)] for i in range(MOST_MODES - 1)]
    own = [name for name in CODE_KEYS if design.states(name) or (name in ("code", "z") and name in design)]
    first = {name: design[name] for name in own if not _is_for_all_modes(design, name)}
    modes = (first, *(each.keys for each in others))
    return [{name: plain_value(value, folder) for name, value in each.items()} for each in modes]


def _space(design: Design) -> dict[str, Any]:
    """Each key's own alternatives. The design's values are among them, so that it is the first trial."""
    job = {name: value for name, value in design.items() if name in _of_the_job()}
    decoders = _valid(job, "decoder", design.family.alternatives(design)) or [design]
    builds = _valid(job | {"decoder": decoders[0]["decoder"]}, "architecture", list(architectures_for(design.family)))
    offered: dict[str, list[Any]] = {
        name: [each[name] for each in designs] for name, designs in (("decoder", decoders), ("architecture", builds))
    }
    for other in (design, *decoders, *builds):
        for name, key in applying(other).items():
            if name not in _of_the_job() and not key.retuned_after:
                offered.setdefault(name, []).extend(_alternatives(key, design, other))
    for name, key in applying(design).items():
        if offered.get(name):
            offered[name] += [design.get(name, False if isinstance(key.kind, Flag) else None)]
        elif name in offered and design.get(name) != key.default_for(design):
            offered[name] = [design[name], None]
    lists = {name: _tidied(values) for name, values in offered.items()}
    return {name: values for name, values in lists.items() if len(values) > 1 or (values and design.states(name))}


def _valid(stated: Keys, name: str, values: list[Any]) -> list[Design]:
    """The designs that these values make, where all else of the decoder is left at its default."""
    designs = []
    for value in values:
        with contextlib.suppress(InputError):
            designs.append(Design.lenient(None, {**stated, name: value}, UNTUNED))
    return designs


def _alternatives(key: Key, design: Design, other: Design) -> list[Any]:
    """For a key of `other`, which is like the design but for its decoder or architecture."""
    if key.name not in hardware_key_names():
        return list(key.alternatives({**other, **design})) if key.alternatives else []
    if key.name == "architecture":
        return []
    every = key.kind.names if isinstance(key.kind, Choice) else [False, True] if isinstance(key.kind, Flag) else []
    values = list(key.alternatives({**design, **other}) if key.alternatives else every)
    return [value for value in values if value is None or _valid(other.stated, key.name, [value])]


def _tidied(values: list[Any]) -> list[Any]:
    """As a file lists them, with words before numbers. An allocation that is written out counts as a searched one."""
    texts = (key_text(each) if each is None or isinstance(each, tuple) else each for each in values)
    distinct = dict.fromkeys("search" if each == "explicit" else each for each in texts)
    numbers = sorted(each for each in distinct if not isinstance(each, str))
    return [*(each for each in distinct if isinstance(each, str)), *(_short(each) for each in numbers)]


def _short(number: Any) -> Any:
    return int(number) if isinstance(number, float) and number.is_integer() else number
