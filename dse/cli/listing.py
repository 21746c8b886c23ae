"""The list command."""

from collections.abc import Callable
from pathlib import Path

import click

from dse.cli import options

Entries = list[dict[str, str]]


def _named(descriptions: dict[str, str]) -> Entries:
    return [{"name": name, "about": about} for name, about in descriptions.items()]


def _files(paths: dict[str, Path]) -> Entries:
    from dse import document

    return _named({name: document.read(path).plain()["about"] for name, path in paths.items()})


def _codes() -> Entries:
    from codes import catalogue
    from dse.design.code_key import CONSTRUCTED

    return _named(catalogue.names() | CONSTRUCTED)


def _decoders() -> Entries:
    from dse.design.keys import DECODERS

    return _named(DECODERS)


def _presets() -> Entries:
    import studies

    return _files(studies.presets())


def _studies() -> Entries:
    import studies

    return _files(studies.shipped())


def _technologies() -> Entries:
    from costmodels import technology

    known = map(technology.named_technology, technology.names())
    return [
        {"name": each.name, "about": each.about, "stage": each.stage}
        | {"rows": ", ".join(f"{fit.rows} {metric}" for metric, fit in each.fits.items())}
        for each in known
    ]


def _components() -> Entries:
    from costmodels.components import registry
    from dse.components import parameters

    return [entry | {"keys": " ".join(parameters(entry["name"]))} for entry in _named(registry.descriptions())]


def _keys() -> Entries:
    from dse.design.keys import KEYS, REQUIRED
    from dse.output.labels import key_text

    def default(value: object) -> str:
        return "must be given" if value is REQUIRED else "" if value is None or callable(value) else key_text(value)

    return [
        {"name": key.name, "about": key.about, "values": key.kind.allowed}
        | {"default": default(key.default), "with": key.condition.text}
        for key in KEYS.values()
    ]


_TOPICS: dict[str, Callable[[], Entries]] = {
    "codes": _codes,
    "decoders": _decoders,
    "presets": _presets,
    "technologies": _technologies,
    "components": _components,
    "studies": _studies,
    "keys": _keys,
}


@click.command("list")
@click.argument("topic", type=click.Choice(list(_TOPICS), case_sensitive=False))
@options.as_json
def list_things(topic: str, as_json: bool) -> None:
    """What there is: codes, decoders, presets, studies, keys and more."""
    from dse.cli import terminal
    from dse.output.tables import Table
    from dse.results import SCHEMA

    entries = _TOPICS[topic]()
    if as_json:
        terminal.show_json({"schema": SCHEMA, "warnings": [], topic: entries})
    else:
        terminal.show_table(Table("", list(entries[0]), [list(entry.values()) for entry in entries]))
