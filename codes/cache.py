"""Where compiled kernels and finished counts are kept between runs."""

import functools
import hashlib
import os
from pathlib import Path

import platformdirs


@functools.cache
def cache_folder() -> Path | None:
    """It is named after all of this package's source, so nothing in it goes stale. None if it cannot be written."""
    sources = sorted(Path(__file__).parent.rglob("*.py"))
    version = hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()[:16]
    folder = Path(os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("ldpc-dse")) / version
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError:
        return None
    return folder if os.access(folder, os.W_OK) else None
