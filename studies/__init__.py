"""The shipped study files, and under designs/ the presets. This package is data."""

from pathlib import Path

__all__ = ["presets", "shipped"]

_FOLDER = Path(__file__).parent


def shipped() -> dict[str, Path]:
    return {path.stem: path for path in sorted(_FOLDER.glob("*.yaml"))}


def presets() -> dict[str, Path]:
    return {path.stem: path for path in sorted(_FOLDER.glob("designs/*.yaml"))}
