"""The modes of a study: the codes and channels that one piece of hardware is judged on."""

import itertools
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from pathlib import Path

from codes.errors import InputError, located
from dse.design import overrides
from dse.design.channels import POINT_KEYS, axis_of
from dse.design.code_key import CODE_KEYS, CONSTRUCTED, NR, READING_KEYS, code_of
from dse.design.design import Design, parse_keys
from dse.design.keys import TUNE, Keys, settle_only
from dse.design.serves_key import SERVES_KEYS, Served, check_served
from dse.design.table import channel_keys, known_keys, one_point_keys
from dse.design.tuning import Tuning
from dse.design.values import key_text
from dse.evaluation.results import Costs
from dse.storage.document import Node

InModes = Sequence[Design]  # one design in each mode; in a study without modes, just itself

MAX_MODES = 200
_AS_A_FILE = "write this matrix out with `ldpc-dse code ... --out FILE.alist`, and name that file"
_OF_THE_HARDWARE = ("area_mm2", "slices", "luts", "flip_flops", "brams", "top_clock_mhz")


@dataclass(frozen=True)
class StudyMode:
    keys: Keys  # all that the study fixes in it, but for the hardware's
    varied: Sequence[str]  # the keys that any of the study's modes sets
    place: str = ""  # in the study's file

    @property
    def texts(self) -> dict[str, str]:
        """The keys that tell it from the others."""
        return {name: key_text(self.keys[name]) for name in self.varied if name in self.keys}

    @property
    def label(self) -> str:
        return " ".join(f"{name}={text}" for name, text in self.texts.items())


def mode_keys() -> list[str]:
    """Those that one piece of hardware can be run with at several values."""
    return [*CODE_KEYS, *channel_keys(), *(key.name for key in known_keys().values() if key.is_before_the_decoder)]


def hardware_keys(design: Keys) -> dict[str, object]:
    others = mode_keys()
    return {name: value for name, value in design.items() if name not in others}


def keys_of_the_mode(design: Keys) -> dict[str, object]:
    return {name: design[name] for name in mode_keys() if name in design}


def stated_modes(section: Node, searched: Collection[str]) -> list[StudyMode]:
    """Each with only the keys that it gives itself."""
    nodes = section.items()
    if section.value != "" and (not isinstance(section.value, list) or not 2 <= len(nodes) <= MAX_MODES):
        raise section.error(
            f"modes must be a list of 2 to {MAX_MODES} mappings, such as [{{ebn0: 2}}, {{ebn0: 3}}]. The keys of a"
            " single mode go under design"
        )
    modes: list[StudyMode] = []
    for number, node in enumerate(nodes, start=1):
        entries = node.mapping(f"mode {number}")
        keys = parse_keys(entries)
        for name in keys:
            if name not in mode_keys():
                raise entries[name].error(
                    f"{name} is part of the hardware, which all modes share: put it under design or space. A mode"
                    f" takes the keys of the code (code, z, base_rows, k, sent_bits, punctured, shortened), those of"
                    f" the channel ({', '.join(channel_keys())}), and gain"
                )
            if name in searched:
                raise entries[name].error(f"{name} is under both modes and space: keep one")
        if keys in (earlier := [mode.keys for mode in modes]):
            raise node.error(f"mode {number} is the same as mode {earlier.index(keys) + 1}: keep one")
        modes.append(StudyMode(keys, list(keys), f"{node.place}: mode {number}".removeprefix(": ")))
    return modes


def design_in(mode: StudyMode, design: Keys) -> Keys:
    """The keys of a study's design, under a mode's. Its point of the channel replaces the design's, of any kind."""
    points = (*POINT_KEYS, *one_point_keys())
    replaced = (*points, "channel") if any(name in mode.keys for name in points) else ()
    kept = {name: value for name, value in design.items() if name not in replaced}
    return overrides.merged(kept, mode.keys, axis_of(design), lambda keys: None)


def completed(modes: Sequence[StudyMode], fixed: Sequence[Keys]) -> tuple[StudyMode, ...]:
    """From all that the study fixes in each. Overrides may have made some alike, and then the first stands for them."""
    distinct: list[tuple[Keys, str]] = []
    for mode, keys in zip(modes, fixed, strict=True):
        own = keys_of_the_mode(keys)
        if all(own != earlier for earlier, _ in distinct):
            distinct.append((own, mode.place))
    varied = [
        name
        for name in mode_keys()
        if any(name in mode.keys for mode in modes) or len({keys.get(name) for keys, _ in distinct}) > 1
    ]
    return tuple(StudyMode(keys, varied, place) for keys, place in distinct)


def implied_serves(modes: Sequence[StudyMode]) -> Keys:
    """The key `serves`, if the modes have several matrices."""
    entries, matrices = [], set()
    for mode in modes:
        with located(mode.place):
            code = code_of(settle_only(CODE_KEYS, mode.keys))
        entries.append(f"{code.name}-z{code.z}" if mode.keys["code"] in NR else mode.keys["code"])
        matrices.add((code.n, code.rows.tobytes(), code.columns.tobytes()))
    if len(matrices) == 1:
        return {}
    for mode, entry in zip(modes, entries, strict=True):
        if not isinstance(entry, str | Path) or entry in CONSTRUCTED:
            with located(mode.place):
                raise InputError(f"one decoder serves only named codes and files: {_AS_A_FILE}")
    return {"serves": Served.of(entries)}


def check_each_is_served(modes: Sequence[StudyMode], choices: Sequence[Served]) -> None:
    for mode, serves in itertools.product(modes, choices):
        with located(mode.place):
            check_served(settle_only(SERVES_KEYS | CODE_KEYS, {**mode.keys, "serves": serves}))


def check_files_are_read_alike(modes: Sequence[StudyMode]) -> None:
    """As `serves` reads them."""
    files = [mode for mode in modes if isinstance(mode.keys.get("code"), Path)]
    for mode, name in itertools.product(files, READING_KEYS):
        if mode.keys.get(name) != files[0].keys.get(name):
            with located(mode.place):
                raise InputError(f"{name} must be the same for all the files that one decoder serves, or {_AS_A_FILE}")


def in_each_mode(
    first: Design, modes: Sequence[StudyMode], searched: Collection[str], tunings: Sequence[Tuning] = ()
) -> InModes:
    """A design of the study, from that in its first mode. A gain that is tuned or a default follows each mode."""
    shared = hardware_keys(first) | {name: first[name] for name in searched if name in first}
    for name in first.tuning.values if first.tuning and modes else ():
        if name not in mode_keys():
            raise InputError(f"all modes share {name}, so it cannot be tuned for each: list its values under space")
        shared |= {name: TUNE} if name in searched else {}
    designs = [first]
    for number, mode in enumerate(modes[1:], start=2):
        with located(f"mode {number}"):
            designs.append(Design.lenient(None, shared | dict(mode.keys), tunings[number - 1] if tunings else None))
            _check_defaults_agree(first, designs[-1], searched)
        designs[-1].name = first.name
    return designs


def _check_defaults_agree(first: Design, other: Design, searched: Collection[str]) -> None:
    """Else the order of the modes would choose the decoder."""
    for key in first.family.keys:
        is_a_default = key.name in hardware_keys(first) and not first.states(key.name) and key.name not in searched
        if is_a_default and (one := key.default_for(first)) != (another := key.default_for(other)):
            raise InputError(
                f"by default {key.name} is {key_text(another)} here and {key_text(one)} in mode 1, and all modes share"
                " it: give it under design or space"
            )


def check_one_hardware(costs: Sequence[Costs]) -> None:
    for number, cost in enumerate(costs, start=1):
        if any(getattr(cost, name) != getattr(costs[0], name) for name in _OF_THE_HARDWARE):
            raise InputError(
                f"mode {number} makes other hardware than mode 1: give serves under design, with the codes of all modes"
            )
