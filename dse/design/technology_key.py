"""The `technology` key: a shipped name, or a file that `calibrate` wrote."""

import functools
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from codes.errors import InputError
from costmodels.technologies import technology
from costmodels.technologies.technology import Technology
from dse.design.values import NameOrFile
from dse.storage import document

TECHNOLOGY = NameOrFile(technology.names, "technologies", "technology file")


def technology_of(keys: Mapping[str, Any]) -> Technology:
    name = keys["technology"]
    return _read(name, name.stat().st_mtime_ns) if isinstance(name, Path) else technology.named_technology(name)


def check_scaling(keys: Mapping[str, Any]) -> None:
    technology_of(keys).scaled_to(keys.get("node_nm"), keys.get("voltage"))


@functools.lru_cache(maxsize=8)
def _read(path: Path, version: int) -> Technology:
    entries = document.read(path).mapping("a technology file", Technology.model_fields)
    about = entries.get("about")
    document.check_format(entries, technology.FORMAT)
    content = {name: node.plain() for name, node in entries.items() if node.value not in ("null", "~", "")}
    try:
        return Technology.model_validate(content | {"about": about.plain() if about else ""})
    except ValidationError as invalid:
        first = invalid.errors()[0]
        node = entries.get(str(first["loc"][0])) if first["loc"] else None
        what = ".".join(map(str, first["loc"]))
        raise InputError(f"{node.place if node else path}: {what}{': ' * bool(what)}{first['msg']}") from None
