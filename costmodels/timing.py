"""How many clock cycles a decoder takes."""

import math
from typing import Any, NamedTuple

import numpy as np


class Timing(NamedTuple):
    """The clock cycles that a decoder takes. Throughput and latency follow from these and the simulated iterations.

    A plug-in's architecture usually states only these:

    per_iteration: the cycles of an iteration, stalls included.
    extra: the further cycles of each frame.
    stalls: those cycles of an iteration in which the pipeline waits.
    interval: after how many a core takes the next frame, if it need not finish this one first.

    The others are for ports, and for cores that are filled word by word:

    transfer: the cycles to move a frame in. It takes as many to move it out.
    cores: how many frames are decoded side by side.
    loading: those per frame to fill and empty a core whose figures leave that out, as its paper's do.
    intake: from an idle core seeing `in_valid` to its taking the last word, with both ends counted.
    delivery: from its finding `out_room` high to `out_last`, with both ends counted.
    turnaround: those per frame in which a buffer is with the core or starting up, and so cannot transfer.
    port_delay: what the pipelines of the port add to the latency.
    layer_ends: the cycles of an iteration up to the end of each layer, if a frame can stop there.

    The methods take a number of iterations, or an array of them.

    >>> from costmodels import Timing
    >>> Timing(per_iteration=12, extra=3).latency(5)
    63
    >>> unrolled = Timing(per_iteration=0, extra=20, interval=1)
    >>> unrolled.latency(5), int(unrolled.between_frames(5))
    (20, 1)
    """

    per_iteration: int = 1
    extra: int = 0
    stalls: int = 0
    interval: int | None = None
    transfer: int = 0
    cores: int = 1
    loading: int = 0
    intake: int = 0
    delivery: int = 0
    turnaround: int = 0
    port_delay: int = 0
    layer_ends: tuple[int, ...] = ()

    def loaded(self) -> "Timing":
        """The timing of the core as it is built, which has to be filled and emptied."""
        return self._replace(extra=self.extra + self.loading, loading=0)

    def iterating(self, iterations: Any) -> Any:
        """The cycles of these iterations. A layer counts as an equal share of one, though it may have more stalls."""
        if not self.layer_ends:
            return self.per_iteration * iterations
        whole, part = np.divmod(iterations, 1)
        ends = (0, *self.layer_ends)
        return self.per_iteration * whole + np.interp(part, np.linspace(0, 1, len(ends)), ends)

    def stalled(self, iterations: Any) -> Any:
        """The stalls among the cycles of these iterations."""
        if not self.layer_ends:
            return self.stalls * iterations
        return np.round(self.iterating(iterations) - (self.per_iteration - self.stalls) * iterations, 9)

    def of_one_frame(self, iterations: float) -> "Timing":
        """The timing of a frame that takes these, for use with the whole number of iterations that it begins."""
        skipped = self.per_iteration * math.ceil(iterations) - round(self.iterating(iterations))
        return self._replace(extra=self.extra - skipped, layer_ends=())

    def decoding(self, iterations: Any) -> Any:
        """The cycles from the core taking a frame to its word being ready."""
        return self.extra + self.iterating(iterations)

    def decoding_share(self, iterations: float) -> float:
        """The share of a frame's cycles that go to decoding, in a core that has to be filled and emptied."""
        return float(self.decoding(iterations) / self.loaded().decoding(iterations))

    def occupied(self, iterations: Any) -> Any:
        """The cycles for which a frame keeps the next one out of the core."""
        return self.decoding(iterations) if self.interval is None else np.full(np.shape(iterations), self.interval)

    def between_frames(self, iterations: Any) -> Any:
        """The cycles from frame to frame in one core. Transfers overlap decoding, and the cores share one port."""
        return np.maximum(self.occupied(iterations), max(self.cores * self.transfer, self.transfer + self.turnaround))

    def latency(self, iterations: Any) -> Any:
        """The cycles from a frame starting to arrive to its word having left."""
        return self.decoding(iterations) + 2 * self.transfer + self.port_delay
