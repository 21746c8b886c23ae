"""Where compiled kernels and finished answers are kept between runs."""

import contextlib
import functools
import hashlib
import json
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import platformdirs

Value = TypeVar("Value")


def digest_of_files(folder: Path, pattern: str) -> str:
    """The same on every system, whatever its line ends."""
    paths = sorted(folder.glob(pattern), key=Path.as_posix)
    return hashlib.sha256(b"".join(path.read_bytes().replace(b"\r", b"") for path in paths)).hexdigest()[:16]


@functools.cache
def source_version() -> str:
    return digest_of_files(Path(__file__).parent, "**/*.py")


@functools.cache
def cache_folder() -> Path | None:
    """It is named after all of this package's source, so nothing in it goes stale. None if it cannot be written."""
    folder = Path(os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("ldpc-dse")) / source_version()
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError:
        return None
    return folder if os.access(folder, os.W_OK) else None


class Entry(NamedTuple):
    """Plain data that is kept under a key. It is never needed: what is damaged or cannot be written is just missing."""

    kind: str
    key: str  # all that the value depends on

    def recall_or(self, work_out: Callable[[], Value], read: Callable[[Any], Value]) -> Value:
        """The value that was kept, which `read` makes from plain data; or else a new one, which is then kept."""
        value = self.recall(read)
        if value is None:
            value = work_out()
            self.remember(value)
        return value

    def recall(self, read: Callable[[Any], Value]) -> Value | None:
        with contextlib.suppress(OSError, ValueError, TypeError, KeyError, AttributeError):
            if path := self._path():
                return read(json.loads(path.read_bytes()))
        return None

    def remember(self, data: Any) -> None:
        with contextlib.suppress(OSError):
            if path := self._path():
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_text(json.dumps(data), "ascii")

    def _path(self) -> Path | None:
        name, folder = hashlib.sha256(os.fsencode(self.key)).hexdigest()[:32], cache_folder()
        return None if folder is None else folder.parent / self.kind / f"{name}.json"
