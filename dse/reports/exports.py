"""The files that --csv, --plot and the like name. One that exists is replaced only if this tool wrote it."""

import re
from pathlib import Path

from codes.cache import Entry
from codes.errors import InputError
from dse.display.labels import PLOT_MARK
from dse.storage import files
from dse.storage.ownership import checksum, keep_copy

# Release 0.1.0 had no mark, but its PNGs have 160 dots an inch and its SVGs our grid's colour.
_FIRST_PLOTS = (b"pHYs\0\0\x18\x9b", b"#e6e9ec")
_MAX_BYTES = 2**28
# The tables that are not results of designs, each by headings that it always has.
_OTHER_TABLES = (
    {"name", "delay_ns_low", "energy_pj_high"},
    {"name", "row_degrees", "stalls_are_fewest"},
    {"rate", "target_ber", "framing", "ebn0", "crossover", "gain"},
    {"source", "subject", "held_out_low", "held_out_variant"},
)


def check(option: str, path: Path) -> None:
    if _is_surely_free(path):
        return
    recognise = {"csv": is_our_table, "plot": _is_our_plot}.get(option)
    if _remembered(path) or not (recognise and recognise(path)):
        raise InputError(
            f"--{option} {path} exists, and is not as ldpc-dse wrote it, so it is left alone: choose another name"
        )


def save(option: str, path: Path, content: str | bytes) -> list[str]:
    """Gives a warning if what was there only looked like ours, and so is kept as a copy."""
    check(option, path)  # again, since the command itself may have written there
    data, warnings = files.encoded(content), []
    if not _is_surely_free(path) and checksum(path) != checksum(data):
        warnings.append(f"no checksum shows whether {path} had been edited, so it is kept as {keep_copy(path).name}")
    if path.is_file() or not path.exists():
        # With the old checksum too, in case the run is killed before the next line.
        _note_for(path).remember({"checksums": [checksum(data), checksum(path) if path.is_file() else ""]})
    files.write(path, data)
    return warnings


def _is_surely_free(path: Path) -> bool:
    return not path.is_file() or not path.stat().st_size or checksum(path) in _remembered(path)


def is_our_table(path: Path) -> bool:
    """By its headings. A table of results to which a column was added is the user's."""
    from dse.design.table import known_keys
    from dse.evaluation.results import Evaluation

    with path.open(encoding="utf-8", errors="replace", newline="") as file:
        first, more = file.readline(2**16), file.read(1)
    headings = set(first.removesuffix("\r\n").split(","))
    if not first.endswith("\r\n"):
        return False
    if any(table <= headings for table in _OTHER_TABLES) or (headings == {"name"} and not more):
        return True
    known = {*known_keys(), *Evaluation.field_names(), "role", "rate"}
    figures = {re.sub(r"^(basis|worst_mode)_|_(difference(_low|_high)?|verdict)$", "", heading) for heading in headings}
    return "warnings" in headings and bool(headings & {"fer_low", "clock_mhz_low"}) and figures <= known


def _is_our_plot(path: Path) -> bool:
    with path.open("rb") as file:
        content = file.read(_MAX_BYTES)
    return PLOT_MARK.encode() in content or (b"Matplotlib" in content and any(each in content for each in _FIRST_PLOTS))


def _note_for(path: Path) -> Entry:
    """Where the checksum of what was written to this path is kept, so that an edit shows."""
    return Entry("written", str(path.resolve()))


def _remembered(path: Path) -> list[str]:
    return _note_for(path).recall(lambda data: list(data["checksums"])) or []
