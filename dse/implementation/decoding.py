"""The user's own frames through the bit-true model, as a golden reference for their RTL."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from codes.arrays import Array
from codes.decoders.decoder import Step, stops_per_iteration
from codes.errors import InputError
from codes.matrix import Code
from dse.design.design import Base, Design
from dse.display.answer import Answer
from dse.display.table import Table
from dse.evaluation.results import SCHEMA
from dse.implementation.frames import checked_frames
from dse.implementation.one_decoder import check_one_decoder, decoder_warnings

MAX_TRACE_VALUES = 50_000_000


@dataclass(frozen=True, repr=False)
class Decoded(Answer):
    """What `decode` gives.

    words: the decoded words, as an array of 0 and 1 with a row for each frame.
    iterations: what each frame took. With stop_test=layer it may end in a fraction of an iteration.
    satisfied: for each frame, whether all checks hold. With stop_test=running, whether that test has shown it.
    row_order: the matrix's checks, counted from 0, in the order in which the decoder takes them.
    trace: if it was asked for, `trace[frame][signal]` has a row for each entry of `trace[frame]["iteration"]`.
    warnings: on how the frames were read.

    >>> dse.decode("le2015-gdbf", [[1] + [0] * 154])
    <Decoded 1 of 1 frames satisfy all checks>
    """

    words: Array
    iterations: Array
    satisfied: Array
    row_order: Array
    trace: list[dict[str, Array]] | None
    warnings: list[str]

    def to_dict(self) -> dict[str, Any]:
        """Without the trace."""
        lists = {name: getattr(self, name).tolist() for name in ("words", "iterations", "satisfied", "row_order")}
        return {"schema": SCHEMA, "warnings": self.warnings, "frames": len(self.words), **lists}

    def table(self) -> Table:
        """A row for each frame."""
        rows = [
            [str(i + 1), f"{self.iterations[i]:g}", "yes" if self.satisfied[i] else "no", str(word.sum())]
            for i, word in enumerate(self.words)
        ]
        return Table(self._gist(), ["Frame", "Iterations", "Satisfied", "Ones in the word"], rows)

    def _gist(self) -> str:
        return f"{self.satisfied.sum():,} of {len(self.words):,} frames satisfy all checks"


def decode(design: Base, /, frames: Any, trace: bool = False, **keys: Any) -> Decoded:
    """Decode your own frames, bit for bit as the design's decoder does.

    design, keys: a preset, design file, dict or `Design`, and design keys that override it.
    frames: a row for each, with bits for a hard decoder, and otherwise the quantised channel values, positive for 0.
    trace: whether to keep the decoder's signals after each iteration, or with stop_test=layer after each layer.

    >>> decode("le2015-gdbf", [[1] + [0] * 154]).iterations.tolist()
    [1]
    """
    settled = Design(design, **keys)
    setup = settled.setup
    setup.code.check_usable()
    check_one_decoder(settled)
    received, notes = checked_frames(frames, setup.given_code, setup.decoder.quantiser)
    unknown = setup.given_code.unknown_bits
    layers = stops_per_iteration(setup.decoder)
    words, iterations = np.zeros(received.shape, np.uint8), np.zeros(len(received), float if layers > 1 else np.int64)
    passed = np.ones(len(received), bool)
    checks, edges = _places(setup.given_code, setup.arranged)
    if (np.diff(checks) < 0).any():
        notes.append("this architecture takes the checks in another order than the matrix has them: see row_order")
    recorder = _Recorder(len(received), checks, edges, layers) if trace else None
    for step in setup.decoder.steps(setup.code, received[:, unknown], every=trace):
        step = _with_known_bits(step, setup.arranged) if setup.arranged.shortened else step
        words[step.frames], iterations[step.frames] = step.word, step.number
        if step.passed is not None:
            passed[step.frames] = step.passed
        if recorder:
            recorder.record(step)
    if not setup.decoder.early_stop:
        iterations[:] = setup.decoder.max_iterations
    satisfied = passed & np.array([not setup.given_code.syndrome(word).any() for word in words])
    warnings = [*notes, *decoder_warnings(settled)]
    return Decoded(words, iterations, satisfied, np.argsort(checks), recorder.trace() if recorder else None, warnings)


def _with_known_bits(step: Step, code: Code) -> Step:
    """A shortened bit is not decoded, and its signals are given as 0."""

    def spread(values: Array, places: Array) -> Array:
        whole = np.zeros((len(values), len(places)), values.dtype)
        whole[:, places] = values
        return whole

    bits = np.isin(np.arange(code.n), code.unknown_bits)
    return step._replace(
        word=spread(step.word, bits),
        signals={name: spread(values, bits) for name, values in step.signals.items()},
        edge_signals={name: spread(values, bits[code.columns]) for name, values in step.edge_signals.items()},
    )


class _Recorder:
    """Checks and edges are put back in the order of the user's matrix, whatever order the decoder takes them in."""

    def __init__(self, frames: int, checks: Array, edges: Array, layers: int) -> None:
        self._rows: list[dict[str, list[Any]]] = [{} for _ in range(frames)]
        self._checks, self._edges, self._layers = checks, edges, layers
        self._values = 0

    def record(self, step: Step) -> None:
        before, layer = divmod(round(step.number * self._layers) - 1, self._layers)
        signals = {"iteration": np.full(len(step.frames), before + 1)}
        if self._layers > 1:
            signals["layer"] = np.full(len(step.frames), layer + 1)
        signals |= {"word": step.word, **step.signals}
        signals |= {name: values[:, self._checks] for name, values in step.check_signals.items()}
        signals |= {name: values[:, self._edges] for name, values in step.edge_signals.items()}
        self._values += sum(values.size for values in signals.values())
        if self._values > MAX_TRACE_VALUES:
            raise InputError(f"the trace is past the limit of {MAX_TRACE_VALUES:,} values: trace fewer frames")
        for name, values in signals.items():
            kind = {"b": np.uint8, "f": np.float32}.get(values.dtype.kind, np.int32)
            for frame, row in zip(step.frames.tolist(), values.astype(kind), strict=True):
                self._rows[frame].setdefault(name, []).append(row)

    def trace(self) -> list[dict[str, Array]]:
        return [{name: np.array(rows) for name, rows in frame.items()} for frame in self._rows]


def _places(given: Code, arranged: Code) -> tuple[Array, Array]:
    """Where each of the given code's checks and edges is in the arranged one."""
    places: dict[tuple[int, ...], list[int]] = {}
    for row, bits in enumerate(arranged.row_lists()):
        places.setdefault(tuple(bits), []).append(row)
    checks = np.array([places[tuple(bits)].pop(0) for bits in given.row_lists()])
    within = np.arange(given.edges) - given.row_starts[given.rows]
    return checks, arranged.row_starts[checks[given.rows]] + within
