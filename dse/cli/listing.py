"""The list command."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

import click

from dse.cli import options

if TYPE_CHECKING:
    from dse.display.table import Table

Entries = list[dict[str, str]]


def _named(descriptions: dict[str, str]) -> Entries:
    return [{"name": name, "about": about} for name, about in descriptions.items()]


def _files(paths: dict[str, Path]) -> Entries:
    from dse.storage import document

    return _named({name: document.read(path).plain()["about"] for name, path in paths.items()})


def _codes() -> Entries:
    from dse.design.code_key import code_names

    return _named(code_names())


def _families(kind: str) -> Entries:
    from dse.design.registry import KINDS, REGISTRY

    families = [each.thing for each in REGISTRY.entries if KINDS[each.kind] == kind]
    return _named({name: about for family in families for name, about in family.names.items()})


def _channels() -> Entries:
    from dse.design.interfaces import ChannelFamily
    from dse.design.registry import REGISTRY

    def keys_of(family: ChannelFamily) -> list[str]:
        own = [key.name for key in family.keys]
        return [family.axis.key, *own] if family.axis else own

    return [
        {"name": name, "about": each.names[name], "keys": " ".join(keys_of(each))}
        for name, each in REGISTRY.named(ChannelFamily).items()
    ]


def _presets() -> Entries:
    import studies

    return _files(studies.presets())


def _studies() -> Entries:
    import studies

    return _files(studies.shipped())


def _technologies() -> Entries:
    from costmodels.technologies import technology

    known = map(technology.for_any_design, technology.names())
    return [
        {"name": each.name, "about": each.about, "stage": each.stage}
        | {"rows": ", ".join(f"{fit.rows} {metric}" for metric, fit in each.fits.items())}
        for each in known
    ]


def _devices() -> Entries:
    from costmodels.technologies import devices

    return [
        {"name": name, "technology": (part := devices.device_of(name)).technology}
        | {figure: f"{count:,}" for figure, count in part.capacity.items()}
        for name in devices.names()
    ]


def _components() -> Entries:
    from costmodels.blocks import Component
    from dse.design.registry import REGISTRY

    return [
        {"name": each.name, "about": (each.__doc__ or " ").splitlines()[0], "keys": " ".join(each.parameters())}
        for each in REGISTRY.named(Component).values()
    ]


def _keys() -> Entries:
    from dse.design.keys import REQUIRED
    from dse.design.table import known_keys
    from dse.design.values import key_text

    def default(value: object) -> str:
        return "must be given" if value is REQUIRED else "" if value is None or callable(value) else key_text(value)

    return [
        {"name": key.name, "about": key.about, "values": key.kind.allowed}
        | {"default": default(key.default), "with": key.condition.text}
        for key in known_keys().values()
    ]


_TOPICS: dict[str, Callable[[], Entries]] = {
    "codes": _codes,
    "decoders": lambda: _families("decoder"),
    "channels": _channels,
    "architectures": lambda: _families("architecture"),
    "presets": _presets,
    "technologies": _technologies,
    "devices": _devices,
    "components": _components,
    "studies": _studies,
    "keys": _keys,
}


def _copy(topic: str, name: str | None, out: Path | None) -> None:
    import studies
    from codes.errors import InputError
    from dse.design.values import Choice
    from dse.storage.ownership import write_new

    shipped = {"studies": studies.shipped(), "presets": studies.presets()}.get(topic)
    if shipped is None or name is None:
        raise InputError("a copy is made as in `list studies vnsa-allocation --out mine.yaml`, of a study or a preset")
    text = shipped[Choice(list(shipped)).parse("name", name)].read_text("utf-8")
    if out is None:
        click.echo(text, nl=False)
    else:
        write_new(out, text)


@click.command("list")
@click.argument("topic", type=click.Choice(list(_TOPICS), case_sensitive=False))
@click.argument("name", required=False)
@click.option(
    "--out", type=click.Path(path_type=Path), metavar="FILE", help="Write the named study or preset here, to edit."
)
@options.plugins
@options.as_json
def list_things(topic: str, name: str | None, out: Path | None, as_json: bool) -> None:
    """What there is: codes, decoders, presets, studies, keys and more."""
    from dse.cli import terminal
    from dse.evaluation.results import SCHEMA

    if name or out:
        _copy(topic, name, out)
        return
    entries = _TOPICS[topic]()
    if as_json:
        terminal.show_json({"schema": SCHEMA, "warnings": [], topic: entries})
    else:
        terminal.show_tables(_table(entries))


def _table(entries: Entries) -> "Table":
    """Several columns of prose would not fit, so all that follows `about` stands under it."""
    from dse.display.table import Table

    if "about" not in entries[0]:
        return Table("", list(entries[0]), [list(entry.values()) for entry in entries])
    rows = [
        [name, "\n".join([about, *(f"{fact}: {text}" for fact, text in facts if text)])]
        for (_, name), (_, about), *facts in (entry.items() for entry in entries)
    ]
    return Table("", ["name", "about"], rows)
