"""Files of frames, words and traces: NumPy's own, or text with a row on each line."""

import io
import re
from pathlib import Path

import numpy as np

from codes import textfile
from codes.arrays import Array
from codes.errors import InputError, located, shown

MAX_BYTES = 2**28


def read_frames(path: Path) -> Array:
    content = textfile.read_bytes(path, MAX_BYTES)
    with located(str(path)):
        if content.startswith(b"\x93NUMPY"):
            return _from_npy(content)
        return _from_text(textfile.decode(content))


def _from_npy(content: bytes) -> Array:
    try:
        return np.asarray(np.load(io.BytesIO(content), allow_pickle=False))
    except (ValueError, EOFError, MemoryError) as error:
        raise InputError(f"this is no whole .npy file of numbers: {shown(error, 120)}") from None


def _from_text(text: str) -> Array:
    rows: list[Array] = []
    for number, line in enumerate(text.replace("\N{MINUS SIGN}", "-").split("\n"), start=1):
        words = re.findall(r"""[^\s,;"'\[\]]+""", line.partition("#")[0])
        if len(words) == 1 and not words[0].strip("01"):  # bits with nothing between them
            words = list(words[0])
        if not words:
            continue
        try:
            rows.append(np.array(words, np.float64))
        except ValueError as error:
            word = str(error).rpartition(": ")[2]
            raise InputError(f"line {number}: {shown(word)} is not a number; start a title or comment with #") from None
        if len(words) != len(rows[0]):
            raise InputError(f"line {number} has {len(words)} values, and the first frame has {len(rows[0])}")
    if not rows:
        raise InputError("it holds no frames")
    table = np.array(rows)
    return table.astype(np.int64) if (np.abs(table) < 2**53).all() and (table == np.floor(table)).all() else table


def words_file(words: Array, path: Path) -> bytes:
    content = io.BytesIO()
    if path.suffix.lower() == ".npy":
        np.save(content, words)
    else:
        np.savetxt(content, words, "%d", "," if path.suffix.lower() == ".csv" else " ")
    return content.getvalue()


def trace_file(trace: list[dict[str, Array]], path: Path) -> bytes:
    """Frames count from 1. In .npz each signal has a row for each entry of `frame` and `iteration`."""
    if path.suffix.lower() == ".npz":
        content, signals = io.BytesIO(), {name: np.concatenate([each[name] for each in trace]) for name in trace[0]}
        frames = np.repeat(np.arange(1, len(trace) + 1), [len(each["iteration"]) for each in trace])
        np.savez_compressed(content, allow_pickle=False, frame=frames, **signals)
        return content.getvalue()
    separator = "," if path.suffix.lower() == ".csv" else " "
    lines = [separator.join(["# frame", "iteration", "signal", "values"])]
    for frame, signals in enumerate(trace, start=1):
        for row, iteration in enumerate(signals["iteration"].tolist()):
            for name in (name for name in signals if name != "iteration"):
                lines.append(separator.join([str(frame), str(iteration), name, *map(str, signals[name][row])]))
    return "\n".join([*lines, ""]).encode()
