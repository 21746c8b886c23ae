"""Lays a code out in vectors: a bit of many frames in each, or, where that would not fit the cache, many bits."""

import functools
import itertools
from typing import Any, NamedTuple

import numpy as np

from codes.arrays import Array, starts_of
from codes.decoders.soft.kernels.tables import Layout, Pieces
from codes.matrix import Code
from codes.simd import vector
from codes.structure.layers import runs
from codes.structure.shared_blocks import turns

BLOCK = 64  # bits; words are padded to whole blocks
_CACHE_BYTES = 2**22  # that one core can count on
# Times, in updates of one edge: of a scattered piece, and of an edge of many frames once they are out of the cache.
_PIECE_TIME, _UNCACHED_TIME = 0.7, 1.5


class Plan(NamedTuple):
    layout: Layout
    vectors: int  # of `State.app`
    degrees: Array  # of the bits of each edge of the layout
    order: Array | None = None  # with one frame: the bits as they lie in `State.app`, after one spare vector
    places: Array | None = None  # of each bit in that order

    @property
    def time(self) -> float:
        return len(self.layout.places) + _PIECE_TIME * len(self.layout.scattered.homes)


class _Seats(NamedTuple):
    """Where each edge of the code is worked on."""

    edges: Array  # of the layout
    lanes: Array  # a mask
    places: Array  # where lane 0 would lie, if all lanes' bits lay side by side as this one does
    vectors: int  # that the bits take, with spare ones. The copies come after them.


def padded(code: Code) -> int:
    return code.n + -code.n % BLOCK


@functools.lru_cache(maxsize=16)
def quickest_plan(code: Code, layer_ends: tuple[int, ...], kind: Any, may_fold: bool) -> Plan:
    """For one frame or for many, whichever should be quicker. Both give the same counts."""
    if may_fold and vector.BYTES * (code.n + code.edges) > _CACHE_BYTES:
        width = vector.lanes_of(kind)
        if code.m >= width * (len(_steps_without_shared_bits(code, layer_ends)) - 1):
            folded = for_one_frame(code, layer_ends, kind)
            if folded.time < _UNCACHED_TIME * code.edges / width:
                return folded
    return for_many_frames(code, layer_ends, kind)


def for_many_frames(code: Code, layer_ends: tuple[int, ...], kind: Any) -> Plan:
    """Where no checks share a bit in a step, all between two stop tests is one step."""
    width = vector.lanes_of(kind)
    steps = np.arange(0, code.m + 1, code.at_once) if code.at_once > 1 else np.array([0, *(layer_ends or [code.m])])
    places = width * code.columns.astype(np.int64)
    seats = _Seats(np.arange(code.edges), np.full(code.edges, _all_of(width)), places, padded(code) + 1)
    return _plan(code, seats, code.row_starts, steps, np.isin(steps[1:], layer_ends or code.m), kind)


@functools.lru_cache(maxsize=1)
def _steps_without_shared_bits(code: Code, layer_ends: tuple[int, ...]) -> Array:
    """The first check of each, and then the number of checks. Steps that the code has of its own are kept."""
    if code.at_once > 1:
        return np.arange(0, code.m + 1, code.at_once)
    lists, layers = code.row_lists(), itertools.pairwise((0, *(layer_ends or [code.m])))
    return np.array([*(first + run[0] for first, end in layers for run in runs(lists[first:end])), code.m])


def for_one_frame(code: Code, layer_ends: tuple[int, ...], kind: Any) -> Plan:
    """Checks that follow each other in a step share a vector. Along a circulant, their bits lie side by side too."""
    width, rows, every = vector.lanes_of(kind), code.rows.astype(np.int64), np.arange(code.m)
    steps = _steps_without_shared_bits(code, layer_ends)
    stretch_starts = np.maximum.accumulate(every * (np.isin(every, steps) | _differs_from_the_last(code)))
    lanes = (every - stretch_starts) % width
    checks, row_starts = np.cumsum(lanes == 0) - 1, starts_of(code.row_degrees[lanes == 0])
    ranks = np.arange(code.edges) - code.row_starts[rows]
    edges, masks = row_starts[checks[rows]] + ranks, np.uint64(1) << lanes[rows].astype(np.uint64)
    own_steps, ends = np.append(checks, checks[-1] + 1)[steps], np.isin(steps[1:], layer_ends or code.m)

    def in_order(order: Array) -> Plan:
        places = np.argsort(order)
        seats = _Seats(edges, masks, width + places[code.columns] - lanes[rows], padded(code) // width + 2)
        plan = _plan(code, seats, row_starts, own_steps, ends, kind)
        return plan._replace(order=order.astype(np.uint32), places=places.astype(np.uint32))

    # Where circulants are interleaved, as DVB-S2's parity bits are, the order in which checks meet the bits mends that.
    met = np.append(code.columns[np.lexsort((ranks, stretch_starts[rows]))], np.arange(code.n))
    orders = [np.arange(code.n)] if code.z else [np.arange(code.n), met[np.sort(np.unique(met, return_index=True)[1])]]
    plans = list(map(in_order, orders))
    return plans[-1] if plans[-1].time < 0.8 * plans[0].time else plans[0]


def _differs_from_the_last(code: Code) -> Array:
    """For each check: in its degree, or in that of one of its bits."""
    degrees = code.column_degrees[code.columns]
    unlike = degrees != degrees[np.arange(code.edges) - code.row_degrees[code.rows]]
    return np.asarray((np.diff(code.row_degrees, prepend=-1) != 0) | (np.bincount(code.rows, unlike, code.m) > 0))


def _all_of(width: int) -> np.uint64:
    return np.uint64(2**width - 1)


def _plan(code: Code, seats: _Seats, row_starts: Array, step_starts: Array, ends_a_layer: Array, kind: Any) -> Plan:
    width, count, turn = vector.lanes_of(kind), int(row_starts[-1]), turns(code)
    # A piece is the lanes of an edge that have their place and their turn in common.
    order = np.lexsort((seats.places, turn, seats.edges))
    firsts = np.flatnonzero(np.diff([seats.edges[order], turn[order], seats.places[order]], prepend=-1).any(axis=0))
    lanes = np.bitwise_or.reduceat(seats.lanes[order], firsts)
    edges, turn_of, homes = (each[order[firsts]] for each in (seats.edges, turn, seats.places))
    is_copied = (lanes != _all_of(width)) | (turn_of > 0)
    copied, edge_starts = np.unique(edges[is_copied]), row_starts[step_starts]
    step_of = np.searchsorted(edge_starts, np.arange(count), side="right") - 1
    numbers = np.arange(len(copied)) - np.searchsorted(copied, edge_starts)[step_of[copied]]
    places = np.zeros(count, np.uint32)
    places[edges] = homes
    places[copied] = width * (seats.vectors + 2 * numbers)
    distinct, mask_of = np.unique(lanes, return_inverse=True)
    masks = vector.rows(len(distinct), kind)
    masks[:] = -(distinct[:, None] >> np.arange(width, dtype=np.uint64) & np.uint64(1)).astype(int)

    def pieces(wanted: Array) -> Pieces:
        found = np.flatnonzero(wanted)
        found = found[np.lexsort((turn_of[found], step_of[edges[found]]))]
        starts = starts_of(np.bincount(step_of[edges[found]], minlength=len(ends_a_layer)))
        return Pieces(starts, homes[found].astype(np.uint32), places[edges[found]], mask_of[found].astype(np.uint32))

    scattered, shared = pieces(is_copied & (turn_of == 0)), pieces(turn_of > 0)
    steps, degrees = step_starts.astype(np.int64), np.zeros(count, int)
    degrees[seats.edges] = code.column_degrees[code.columns]
    layout = Layout(row_starts, places, _revisits(code, seats, count), steps, ends_a_layer, scattered, shared, masks)
    return Plan(layout, seats.vectors + 2 * int(numbers.max(initial=0)) + 2, degrees)


def _revisits(code: Code, seats: _Seats, count: int) -> Array:
    """Shared bits are left out, since they are watched where their changes are added."""
    own = np.flatnonzero(turns(code) == 0)
    later = np.delete(own, np.unique(code.columns[own], return_index=True)[1])
    revisits = np.zeros(count, np.uint64)
    np.bitwise_or.at(revisits, seats.edges[later], seats.lanes[later])
    return revisits
