"""Times the circulants for one order of the layers, and searches the orders by annealing."""

from typing import NamedTuple

from codes.arrays import Array
from codes.simd.compiler import inlined, kernel
from codes.structure.serial.program import Limits

_UNSET, _NEVER = -1, 2**40
_HEAT = 0.3  # early moves may add a slot, and this share of the pipeline's depth


class Circulants(NamedTuple):
    starts: Array  # of each base row
    columns: Array
    is_merged: Array
    is_shared: Array  # its block has several


class Times(NamedTuple):
    """The slots of the last iteration that was timed."""

    reads: Array  # by circulant
    writes: Array
    ends: Array  # by place in the order
    urgency: Array  # by circulant: lower if its column is needed again sooner
    by_column: Array  # two rows to work in


@inlined
def _rank(circulants: Circulants, order: Array, times: Times) -> None:
    """By the layers until the column is read again, and then by those until the read after that."""
    layers, next_use, wait_after = len(order), times.by_column[0], times.by_column[1]
    next_use[:] = 2 * layers
    wait_after[:] = layers
    for position in range(2 * layers - 1, -1, -1):
        row = order[position % layers]
        for k in range(circulants.starts[row + 1] - 1, circulants.starts[row] - 1, -1):
            column = circulants.columns[k]
            wait = next_use[column] - position
            times.urgency[k] = 0 if circulants.is_shared[k] else wait * (layers + 1) + wait_after[column]
            if not circulants.is_merged[k]:
                next_use[column], wait_after[column] = position, wait


@inlined
def _read(circulants: Circulants, banks: Array, limits: Limits, times: Times, row: int, before: int, slot: int) -> int:
    """The most urgent of those that are ready, slot after slot. It gives the slot of the last."""
    first, end, ready = circulants.starts[row], circulants.starts[row + 1], times.by_column[0]
    times.reads[first:end] = _UNSET
    left = end - first
    while left:
        slot += 1
        for bank in range(limits.banks):
            chosen, urgency = _UNSET, _NEVER
            for k in range(first, end):
                column = circulants.columns[k]
                is_open = times.reads[k] == _UNSET and banks[column] == bank and ready[column] <= slot
                if is_open and times.urgency[k] < urgency:
                    chosen, urgency = k, times.urgency[k]
            for k in range(circulants.starts[before], circulants.starts[before + 1]):
                if circulants.is_merged[k] and times.writes[k] == slot + 1 and banks[circulants.columns[k]] == bank:
                    chosen = _UNSET
            if chosen != _UNSET:
                times.reads[chosen] = slot
                left -= 1
    return slot


@inlined
def _write(circulants: Circulants, banks: Array, limits: Limits, times: Times, row: int, layer_end: int) -> int:
    """As `_read`, for the writes."""
    first, end, ready = circulants.starts[row], circulants.starts[row + 1], times.by_column[0]
    times.writes[first:end] = _UNSET
    left, slot = end - first, layer_end
    while left:
        slot += 1
        for bank in range(limits.banks):
            chosen, urgency = _UNSET, _NEVER
            for k in range(first, end):
                column = circulants.columns[k]
                if times.writes[k] != _UNSET or banks[column] != bank or times.urgency[k] >= urgency:
                    continue
                if circulants.is_merged[k]:
                    is_open = times.writes[k - 1] != _UNSET and ready[column] < slot
                else:
                    is_open = (layer_end if circulants.is_shared[k] else times.reads[k]) + limits.read_to_write <= slot
                if is_open:
                    chosen, urgency = k, times.urgency[k]
            if chosen != _UNSET:
                times.writes[chosen] = slot
                ready[circulants.columns[chosen]] = slot + limits.write_to_read
                left -= 1
    return slot


@kernel()
def timed(circulants: Circulants, order: Array, banks: Array, limits: Limits, times: Times, warm_up: int) -> int:
    """The slots of an iteration that follows so many layers."""
    _rank(circulants, order, times)
    times.by_column[0] = 0
    times.writes[:] = _UNSET
    layers, slot, written, start = len(order), 0, 0, 0
    for position in range(-warm_up, layers):
        if position == 0:
            start = slot
        row, before = order[position % layers], order[(position - 1) % layers]
        # A layer's minima take the place of the last one's, which must have been written by then.
        slot = max(_read(circulants, banks, limits, times, row, before, slot), written)
        written = _write(circulants, banks, limits, times, row, slot)
        times.ends[position % layers] = slot
    return slot - start


@kernel()
def anneal(circulants: Circulants, plans: Array, limits: Limits, times: Times, warm_up: int, draws: Array) -> None:
    """A plan is the order of the layers and then each column's bank. The first of three equal ones becomes the best.

    `draws` has four numbers from 0 to 1 for each move.
    """
    layers, best, now, tried = len(circulants.starts) - 1, plans[0], plans[1], plans[2]
    least = period = timed(circulants, now[:layers], now[layers:], limits, times, warm_up)
    for move in range(len(draws)):
        _copy(now, tried)
        _move(tried, layers, limits.banks, draws[move])
        found = timed(circulants, tried[:layers], tried[layers:], limits, times, warm_up)
        temperature = (1 + _HEAT * limits.write_to_read) * (1 - move / len(draws))
        if found <= period + temperature * draws[move, 3]:
            now, tried, period = tried, now, found
        if found < least:
            least = found
            _copy(now, best)


@inlined
def _copy(source: Array, target: Array) -> None:
    for i in range(len(source)):
        target[i] = source[i]


@inlined
def _move(plan: Array, layers: int, banks: int, draw: Array) -> None:
    """Swap two columns' banks, or two layers; or reverse a stretch of layers, or move its first to its end."""
    if banks > 1 and draw[0] < 0.5:
        i, j = layers + int(draw[1] * (len(plan) - layers)), layers + int(draw[2] * (len(plan) - layers))
        plan[i], plan[j] = plan[j], plan[i]
        return
    kind, start, span = int(draw[0] * 6) % 3, int(draw[1] * layers), 1 + int(draw[2] ** 2 * (layers - 1))
    for k in range((1, (span + 1) // 2, span)[kind]):
        i, j = (start + k) % layers, (start + (span, span - k, k + 1)[kind]) % layers
        plan[i], plan[j] = plan[j], plan[i]
