"""Runs the inherited tests on one registered thing."""

from collections.abc import Callable, Iterator
from typing import Any

from codes.errors import InputError, PluginError, nearest, shown
from costmodels.blocks import Component
from dse.design.design import Design, parse_keys
from dse.design.interfaces import ArchitectureFamily, ChannelFamily, DecoderFamily
from dse.design.keys import Keys
from dse.design.registry import REGISTRY, Registered
from dse.design.table import architectures_for
from dse.design.values import key_text
from dse.plugins import checks

CODE = "tanner-155"
POINTS = {"crossover": 0.02, "ebn0": 3.5}  # where a decoder that works at all is far better than none
_TESTED = (DecoderFamily, ChannelFamily, ArchitectureFamily, Component)


def check(name: str, /, **keys: Any) -> list[str]:
    """Run the tests that a registered decoder, channel, architecture or component inherits, and name those it passed.

    name: what it was registered as.
    keys: design keys to put on top of its `examples`, which the tests run on.

    The first test that fails raises InputError.

    >>> check("gdbf")[0]
    'keeps codewords: decoder=gdbf'
    """
    entries = [each for each in REGISTRY.entries if name in each.names and each.kind in _TESTED]
    if not entries:
        known = [name for each in REGISTRY.entries for name in each.names]
        raise InputError(
            f"nothing that has tests is registered as {shown(name)}. The nearest is {nearest(name, known)}"
        )
    passed = []
    for test, subject, case in (each for entry in entries for each in _cases(entry, name, parse_keys(keys))):
        title = f"{test.__name__.replace('_', ' ')}: {case}"
        try:
            test(subject)
        except (InputError, AssertionError) as error:
            raise PluginError(f"{name} fails the test `{title}`: {error}") from error
        passed.append(title)
    if not passed:
        raise InputError(f"{name} has no `examples`, so give the keys to test it with")
    return passed


def _cases(entry: Registered, name: str, given: Keys) -> Iterator[tuple[Callable[[Any], None], Any, str]]:
    if entry.kind is Component:
        yield from ((test, entry.thing, name) for test in checks.COMPONENT)
        return
    for example in entry.thing.examples or ([{}] if given else []):
        changes = {**parse_keys(example), **given}
        design, tests = _design(entry, name, changes)
        if entry.kind is not ChannelFamily and checks.can_be_repeated(design):
            tests = (*tests, *checks.REPEATABLE)
        case = " ".join(
            f"{key}={key_text(design[key])}" for key in dict.fromkeys(["decoder", *changes]) if key in design
        )
        yield from ((test, design, case) for test in tests)


def _design(entry: Registered, name: str, changes: Keys) -> tuple[Design, tuple[checks.DesignCheck, ...]]:
    """With the tests for it. Keys that mean nothing for this one of a family's names are left out."""
    decoders: dict[str, DecoderFamily] = REGISTRY.named(DecoderFamily)
    if entry.kind is DecoderFamily:
        chosen, tests = {"decoder": name}, checks.DECODER
    elif entry.kind is ArchitectureFamily:
        built = [each for each, family in decoders.items() if architectures_for(family).get(name) is entry.thing]
        if not built:
            raise PluginError(f"plug-in {name}: no decoder has the kind of datapath that it builds")
        chosen, tests = {"decoder": built[0], "architecture": name}, checks.ARCHITECTURE
    else:
        suited = [each for each, family in decoders.items() if entry.thing.axis in (None, family.axis)]
        chosen, tests = {"decoder": suited[0]}, checks.CHANNEL
    keys = {"code": CODE, **chosen, **changes}
    axis = entry.thing.axis if entry.kind is ChannelFamily else decoders[keys["decoder"]].axis
    return Design.lenient(
        None, keys if axis is None or keys.keys() & POINTS else keys | {axis.key: POINTS[axis.key]}
    ), tests
