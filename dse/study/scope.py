"""What a study covers: its space in each of its modes, with samples that show what its designs are like."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from codes.channels.axis import Axis
from codes.errors import InputError, located
from dse.design import overrides
from dse.design.channels import AXES, CHANNEL_KEYS, axis_of, has_target
from dse.design.design import Design
from dse.design.keys import Keys, is_tuned
from dse.design.table import applying, decoder_family, implied_axis
from dse.design.technology_key import check_scaling, technology_of
from dse.design.tuning import UNTUNED
from dse.evaluation.costing import costs_at_any_clock
from dse.evaluation.simulation import Effort
from dse.evaluation.targets import check_target
from dse.lists import unique
from dse.storage.document import Node
from dse.study.goals import Goals
from dse.study.luck import figure_of
from dse.study.modes import (
    InModes,
    StudyMode,
    check_each_is_served,
    check_files_are_read_alike,
    check_one_hardware,
    completed,
    design_in,
    hardware_keys,
    implied_serves,
    in_each_mode,
    keys_of_the_mode,
    stated_modes,
)
from dse.study.space import Space, dimension


class _ModeSpace(NamedTuple):
    """In a study without modes, the whole space."""

    space: Space
    samples: list[Design]
    place: str


@dataclass(frozen=True)
class Scope:
    modes: tuple[StudyMode, ...]
    sample: InModes
    _spaces: list[_ModeSpace]
    _lost_keys: list[str]

    @property
    def space(self) -> Space:
        """In the first mode."""
        return self._spaces[0].space

    def check(self, goals: Goals, baselines: Sequence[InModes], effort: Effort) -> None:
        for index, (space, samples, place) in enumerate(self._spaces):
            with located(place):
                for design in filter(has_target, [*samples, *(each[index] for each in baselines)]):
                    check_target(design, effort)
                _check_known(goals, space, samples[0])

    def notes(self, goals: Goals) -> list[str]:
        notes = [*self._lost_keys, *unique(note for each in self._spaces for note in _on_untuned_keys(each))]
        if any(len(_axes(each.space, each.samples[0])) > 1 for each in self._spaces):
            notes.append(
                "some designs look for the target on channel=bsc and others on channel=awgn, so they are not compared"
                " alike: give one channel under design"
            )
        for name in goals.names:
            targets = [each.space.fixed.get(f"target_{name}", 0) for each in self._spaces]
            if all(targets):
                notes.append(
                    f"every design has {name}={max(targets):g} at its target, so that goal judges only noise: use"
                    " ebn0 or crossover"
                )
        return notes


def read_scope(design: Keys, searched: Node, section: Node, changes: Keys, where: str) -> Scope:
    """`changes` override the design and every mode. If they leave just one, the study has no modes."""
    stated = stated_modes(section, searched.mapping("space"))
    bases = [design_in(mode, design) for mode in stated] or [design]
    overridden = [_space(base, searched, changes) for base in bases]
    modes = completed(stated, [each.fixed for each in overridden]) if stated else ()
    if len(modes) > 1:
        spaces = _in_modes(overridden[0], modes)
    else:
        modes, spaces = (), [_sampled(overridden[0], where, "under design")]
    with located(where):
        sample = in_each_mode(spaces[0].samples[0], modes, spaces[0].space.dimensions, [UNTUNED] * len(modes))
        if modes:
            check_one_hardware(list(map(costs_at_any_clock, sample)))
    lost = []
    for base, each in zip(bases, overridden, strict=True):
        index = [mode.keys for mode in modes].index(keys_of_the_mode(each.fixed)) if modes else 0
        lost += overrides.notes_on_lost_keys(base, each.fixed, sample[index])
    return Scope(modes, sample, spaces, unique(lost))


def _in_modes(space: Space, modes: Sequence[StudyMode]) -> list[_ModeSpace]:
    hardware = hardware_keys(space.fixed)
    check_files_are_read_alike(modes)
    if "serves" in space.dimensions:
        check_each_is_served(modes, space.dimensions["serves"].samples)
    elif "serves" not in hardware and all("code" in mode.keys for mode in modes):
        hardware |= implied_serves(modes)
    return [
        _sampled(replace(space, fixed=hardware | dict(mode.keys)), mode.place, "under design or in each mode")
        for mode in modes
    ]


def _sampled(space: Space, place: str, sections: str) -> _ModeSpace:
    with located(place):
        samples = space.samples()
        if samples[0].setup.channel is None and not has_target(samples[0]):
            raise InputError(
                f"a study needs a channel: give {', '.join(CHANNEL_KEYS)}, channel_table or target_fer {sections}"
            )
    return _ModeSpace(space, samples, place)


def _space(fixed: Keys, space: Node, changes: Keys) -> Space:
    searched = space.mapping("space")
    if not searched:
        raise space.error("a study needs a space: at least one key with a list of choices or a range")
    if both := [name for name in searched if name in fixed]:
        raise searched[both[0]].error(f"{both[0]} is under both design and space: keep one")
    dimensions = {name: dimension(name, node) for name, node in searched.items()}
    dimensions = {name: each for name, each in dimensions.items() if name not in changes}
    changed = {name: value for name, value in changes.items() if fixed.get(name) != value}
    axis = None if "channel" in dimensions else axis_of(fixed)
    gone = overrides.outdated(fixed, changed, axis)
    kept = {name: value for name, value in fixed.items() if name not in gone}

    def check(keys: Keys) -> None:
        check_scaling(Space(keys, dimensions, set(changes)).samples()[0])

    return Space(overrides.merged(kept, changes, axis, check), dimensions, set(changes))


def _on_untuned_keys(mode: _ModeSpace) -> Iterator[str]:
    space = mode.space
    for design in mode.samples:
        for name, key in applying(design).items():
            varied = [each for each in key.retuned_after if each in space.dimensions and each in applying(design)]
            if varied and name not in space.dimensions and not is_tuned(space.fixed.get(name)):
                yield (
                    f"this study varies {' and '.join(varied)} and does not tune {name}, so some designs may correct"
                    f" far worse than they could: put `{name}: tune` under design"
                )
                return


def _check_known(goals: Goals, space: Space, sample: Design) -> None:
    """Refuse a figure that no design of the study can have, or that they have in different units."""
    missing = set(CHANNEL_KEYS) - {axis.key for axis in _axes(space, sample)}
    searched = space.dimensions.get("technology")
    technologies = searched.samples if searched else [sample["technology"]]
    families = {technology_of({"technology": each}).family for each in technologies}
    if "asic" not in families:
        missing |= {"area_mm2", "throughput_per_mm2"}
    if "fpga" not in families:
        missing |= {"slices", "luts", "flip_flops", "brams", "hue_mbps", "throughput_per_kslice"}
    for name in goals.names:
        if figure_of(name) in missing:
            raise InputError(f"no design on this study's channel and technology has {name}")
        if figure_of(name) == "throughput_per_area" and len(families) > 1:
            raise InputError(
                f"{name} is in Gb/s/mm2 on an ASIC and in Gb/s per 1,000 slices on an FPGA, so it cannot rank one"
                " against the other: give each kind a study of its own, or use throughput_gbps"
            )


def _axes(space: Space, sample: Design) -> set[Axis]:
    """Those of the designs' channels. Under a target, each decoder has its own unless the study names one."""
    searched = space.dimensions.get("channel") or space.dimensions.get("decoder")
    is_named = "channel" in space.fixed or implied_axis(sample.get)
    if not has_target(sample) or searched is None or (is_named and "channel" not in space.dimensions):
        return {axis for axis in [axis_of(sample)] if axis}
    if "channel" in space.dimensions:
        return {AXES[each] for each in searched.samples}
    return {decoder_family({"decoder": each}).axis for each in searched.samples}
