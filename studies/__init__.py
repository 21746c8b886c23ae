"""The shipped study files, and under designs/ the presets. This package is data."""

from pathlib import Path

__all__ = ["presets", "shipped"]

_FOLDER = Path(__file__).parent


def shipped() -> dict[str, Path]:
    """The file of each shipped study, by the name that `explore` takes.

    >>> shipped()["vnsa-allocation"].name
    'vnsa-allocation.yaml'
    """
    return {path.stem: path for path in sorted(_FOLDER.glob("*.yaml"))}


def presets() -> dict[str, Path]:
    """The design file of each preset, by the name that `Design` and the commands take.

    >>> presets()["le2018-gdbf"].name
    'le2018-gdbf.yaml'
    """
    return {path.stem: path for path in sorted(_FOLDER.glob("designs/*.yaml"))}
