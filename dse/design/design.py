"""A design: every key that means something for it, checked and with the defaults filled in."""

import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, TypeAlias

import yaml

import studies
from codes import textfile
from codes.errors import InputError, located, nearest, shown
from codes.matrix import Code
from dse.design import overrides
from dse.design.build import Setup, build
from dse.design.channels import axis_of
from dse.design.code_key import CODE_KEYS, Matrix, code_of
from dse.design.idle_keys import idle_key_warnings
from dse.design.interfaces import DecoderFamily
from dse.design.keys import Key, Keys, is_tuned, settle, settle_only
from dse.design.registry import REGISTRY
from dse.design.serves_key import SERVES_KEYS, Served
from dse.design.signature import method_takes_design_keys
from dse.design.table import applying, architecture_family, decoder_family, key_named, known_keys, meaningless, walk
from dse.design.technology_key import check_scaling
from dse.design.tuning import UNTUNED, Tuning, tuned
from dse.storage import document
from dse.storage.document import Node

FORMAT = 1
_LONGEST_LIST = 80  # characters, in a repr

Base: TypeAlias = "Design | Mapping[str, Any] | str | os.PathLike[str] | None"


class Design(Mapping[str, Any]):
    """A code, a decoder, its hardware and a channel: a read-only mapping of checked keys, with the defaults filled in.

    base: a preset's name, a design file, a dict of keys or another `Design`. It may be left out.
    keys: design keys, which override it. `ldpc-dse list keys` describes them. Bad ones raise `InputError`.

    >>> design = dse.Design("le2018-vnsa-im", p0=0.8, allocation="spaced")
    >>> design.p0, design["code"]
    (0.8, 'dv3-r050-n1296')
    """

    name: str
    notes: tuple[str, ...]
    setup: Setup
    tuning: Tuning | None  # if any key was given as `tune`

    @method_takes_design_keys
    def __init__(self, base: Base = None, /, **keys: Any) -> None:
        changes = parse_keys(keys)
        self._settle(base, changes)
        if unused := [name for name in changes if name not in self]:
            raise InputError(meaningless(unused[0], self))

    @classmethod
    def lenient(cls, base: Base, changes: Keys, tuning: Tuning | None = None) -> "Design":
        """For sweeps and searches: parsed keys, of which those that mean nothing here are left out.

        A `tuning` that is known saves the simulations for the keys that say `tune`.
        """
        design = cls.__new__(cls)
        design._settle(base, changes, tuning)
        return design

    def _settle(self, base: Base, changes: Keys, tuning: Tuning | None = None) -> None:
        parent = base if base is None or isinstance(base, Design) else _load(base)
        stated, notes = (dict(changes), []) if parent is None else parent.overridden(changes)
        known = {**stated, **decoder_family(stated).implied(stated)} if "decoder" in stated else stated

        def choose(key: Key, before: Keys) -> Any:
            if key.name not in known:
                return key.adjusted_default_for(before, known.get)
            # A value was read for any owner of a key of this name, and this owner may allow less.
            is_shared = key.kind != known_keys()[key.name].kind
            return key.kind.parse(key.name, known[key.name]) if is_shared else known[key.name]

        self._keys = settle(walk, choose)
        self.tuning = None
        if wanted := [name for name, key in applying(self._keys).items() if key.ladder and is_tuned(known.get(name))]:

            def keys_with(values: Keys) -> dict[str, Any]:
                return settle(walk, lambda key, before: values.get(key.name, choose(key, before)))

            values, remarks = tuning or tuned(wanted, keys_with)
            self._keys = keys_with({name: values[name] for name in wanted if name in values})
            self.tuning = Tuning({name: self._keys[name] for name in wanted}, remarks)
        # Only what was stated is passed on, so that a change of one key moves the defaults of others.
        self._stated = {name: value for name, value in stated.items() if name in self._keys}
        notes += overrides.notes_on_lost_keys(parent._stated, stated, self._keys) if parent else []
        if parent and (architecture := architecture_family(self._keys)):
            notes += architecture.notes_on_a_change(parent, self._keys)
        self.name, self.setup, self.notes = parent.name if parent else "", build(self._keys), tuple(notes)
        self._keys |= self.setup.found

    def overridden(self, changes: Keys) -> tuple[dict[str, Any], list[str]]:
        """The keys that this design states, after these changes, and notes on what was lost."""
        changed = {name: value for name, value in changes.items() if self.get(name) != value}
        gone = overrides.outdated(self._stated, changed, axis_of(self))
        if "serves" in self and changed.keys() & CODE_KEYS.keys():
            gone |= self._written_out_for_its_code()

        def has_new_shape() -> bool:
            stated = {name: value for name, value in self._stated.items() if name not in gone}
            code = code_of(settle_only(SERVES_KEYS | CODE_KEYS, stated | dict(changes)))
            return (code.n, code.z) != (self.setup.code.n, self.setup.code.z)

        kept, notes = self.family.inherited(self._stated, changes, has_new_shape)
        kept = {name: value for name, value in kept.items() if name not in gone}

        def check(keys: Keys) -> None:
            check_scaling(Design.lenient(None, keys, UNTUNED))

        keys = overrides.merged(kept, changes, axis_of(self), check)
        return keys, [*self.notes, *notes]

    def _written_out_for_its_code(self) -> set[str]:
        """A file that was written out states its defaults too, and such a gain suits only the code that was running."""
        keys = (key for key in applying(self).values() if key.is_before_the_decoder and self.states(key.name))
        return {key.name for key in keys if self[key.name] == key.default_for(self)}

    @property
    def family(self) -> DecoderFamily:
        return decoder_family(self)

    @property
    def warnings(self) -> list[str]:
        """On keys that an override has reset, keys that were tuned on another channel, and keys that do nothing."""
        return [
            *self.notes,
            *(self.tuning.notes if self.tuning else ()),
            *idle_key_warnings(self._keys, self._stated),
            *REGISTRY.faults,
        ]

    @property
    def stated(self) -> dict[str, Any]:
        """The keys that were given, without the defaults."""
        return dict(self._stated)

    def states(self, name: str) -> bool:
        """Whether the key was given, and is not just a default."""
        return name in self._stated

    def __getitem__(self, name: str) -> Any:
        return self._keys[name]

    def __getattr__(self, name: str) -> Any:
        if name in vars(self).get("_keys", ()):
            return self._keys[name]
        raise AttributeError(f"this design has no {name}")

    def __iter__(self) -> Iterator[str]:
        return iter(self._keys)

    def __len__(self) -> int:
        return len(self._keys)

    def __hash__(self) -> int:
        return hash(tuple(self._keys.items()))

    def __repr__(self) -> str:
        def short(value: Any) -> str:
            return "(...)" if isinstance(value, tuple) and len(repr(value)) > _LONGEST_LIST else repr(value)

        return f"Design({', '.join(f'{name}={short(value)}' for name, value in self.items())})"

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]

    def _ipython_key_completions_(self) -> list[str]:
        return list(self)

    def to_dict(self) -> dict[str, Any]:
        """The keys as plain data, which `Design(**keys)` reads back."""
        return {name: plain_value(value) for name, value in self.items()}

    def to_yaml(self) -> str:
        """The text of a design file."""
        return yaml_text(self)


def yaml_text(keys: Keys, folder: Path | None = None) -> str:
    """A design file for this folder."""
    plain = {name: plain_value(value, folder) for name, value in keys.items()}
    return yaml.safe_dump({"format": FORMAT} | plain, sort_keys=False, allow_unicode=True)


def plain_value(value: Any, folder: Path | None = None) -> Any:
    """Files inside `folder` are named from there, so that it can be moved."""
    if isinstance(value, Served):
        return Served.of(plain_value(each, folder) for each in value.entries).plain()
    if isinstance(value, Path) and folder and value.is_relative_to(folder.absolute()):
        return value.relative_to(folder.absolute()).as_posix()
    if isinstance(value, Code | Matrix):
        return value.name
    return list(value) if isinstance(value, tuple) else str(value) if isinstance(value, Path) else value


def parse_keys(given: Mapping[str, Any]) -> dict[str, Any]:
    """Check each name and value on its own. In Python, None leaves a key out."""
    keys = {}
    for name, value in given.items():
        with located(value.place if isinstance(value, Node) else ""):
            key = key_named(name)
            if key.name in keys:
                raise InputError(f"{key.name} is given twice")
            if value is not None:
                plain = key.kind.in_folder(value.plain(), value.folder) if isinstance(value, Node) else value
                keys[key.name] = key.kind.parse(key.name, plain)
    return keys


def find_file(name: str | os.PathLike[str], shipped: Mapping[str, Path], what: str, folder: Path = Path()) -> Path:
    """A shipped file by its name, or else the user's own."""
    if not isinstance(name, str | os.PathLike):
        raise InputError(
            f"a {what}'s name, a file or a mapping belongs here, not a {type(name).__name__}; a matrix is code="
        )
    word = os.fspath(name)
    if isinstance(name, str) and word.strip().lower() in shipped:
        return shipped[word.strip().lower()]
    if textfile.exists(path := folder / os.path.expanduser(word)):  # noqa: PTH111
        return path
    raise InputError(
        f"{shown(word, 200)} is neither a file nor a shipped {what}. The nearest {what} is {nearest(word, shipped)}"
    )


def find_preset(name: str | os.PathLike[str], folder: Path = Path()) -> Path:
    return find_file(name, studies.presets(), "preset", folder)


def _load(source: Mapping[str, Any] | str | os.PathLike[str]) -> Design:
    """As a base, whose keys that say `tune` are tuned only once the changes to it are known."""
    if isinstance(source, Mapping):
        return Design(**source)
    path = find_preset(source)
    entries = document.read(path).mapping("a design file")
    if "space" in entries:
        raise InputError(f"{path} is a study, not a design: run it with `ldpc-dse explore`")
    document.check_format(entries, FORMAT)
    keys = parse_keys(entries)
    with located(str(path)):
        design = Design.lenient(None, keys, UNTUNED)
    for name in keys:
        if name not in design:
            raise entries[name].error(meaningless(name, design))
    design.name = textfile.name_of(path)
    return design
