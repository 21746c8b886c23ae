"""Where compiled kernels and finished counts are kept between runs."""

import functools
import hashlib
import os
from pathlib import Path

import platformdirs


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
