"""How it is found that some of many frames have ended: after an iteration, or after any layer."""

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from codes.arrays import Array
from codes.decoders.decoder import Outcomes
from codes.decoders.soft.kernels.refill import ONE
from codes.decoders.soft.kernels.tables import Graph, Lanes, Rule, State
from codes.decoders.soft.kernels.values import wrong_lanes
from codes.simd.compiler import inlined
from codes.simd.lists import Degree, members
from codes.simd.vector import load


@inlined
def retire(
    graph: Graph,
    rule: Rule,
    state: State,
    lanes: Lanes,
    busy: np.uint64,
    degree: Degree,
    outcomes: Outcomes,
    wrong_bits: Array,
) -> np.uint64:
    """After an iteration: record the frames that have ended, and return the lanes that go on."""
    expired = _count(rule, lanes)
    candidates = busy if rule.early_stop else busy & expired
    if not candidates:
        return busy
    wrong = _decide(state, lanes) & candidates
    changed: np.uint64 = state.changed[0]
    unsatisfied = changed | _unsatisfied(graph, lanes, wrong & ~changed, degree)
    ended = candidates & (expired | ~unsatisfied)
    _record(graph, lanes, ended, wrong, unsatisfied, outcomes, wrong_bits)
    return busy ^ ended


@inlined
def retire_after_a_layer(
    graph: Graph, rule: Rule, lanes: Lanes, busy: np.uint64, outcomes: Outcomes, wrong_bits: Array
) -> np.uint64:
    """As `retire`, where `follow` has kept the syndrome. Layers are counted in place of iterations."""
    unsatisfied, expired = _in_any(lanes.syndrome), _count(rule, lanes)
    ended = busy & (expired | ~unsatisfied if rule.early_stop else expired)
    if ended:
        _record(graph, lanes, ended, _in_any(lanes.wrong), unsatisfied, outcomes, wrong_bits)
    return busy ^ ended


@inlined
def follow(graph: Graph, state: State, lanes: Lanes, bit: int, busy: np.uint64) -> None:
    """Bring the syndrome up to this bit's decisions."""
    place = np.uint64(bit)
    flipped = (wrong_lanes(load(state.app, place), state.sent[place]) ^ lanes.wrong[place]) & busy
    lanes.wrong[place] ^= flipped
    start, count = members(graph.column_starts, place, ())
    for k in range(count):
        lanes.syndrome[graph.checks[start + np.uint64(k)]] ^= flipped


@inlined
def _in_any(masks: Array) -> np.uint64:
    found = np.uint64(0)
    for place in range(np.uint64(len(masks))):
        found |= masks[place]
    return found


@inlined
def _count(rule: Rule, lanes: Lanes) -> np.uint64:
    """Returns the lanes that are at their limit."""
    expired = np.uint64(0)
    for lane in range(len(lanes.iterations)):
        lanes.iterations[lane] += 1
        expired |= np.uint64(lanes.iterations[lane] >= rule.max_iterations) << np.uint64(lane)
    return expired


@inlined
def _record(
    graph: Graph,
    lanes: Lanes,
    ended: np.uint64,
    wrong: np.uint64,
    unsatisfied: np.uint64,
    outcomes: Outcomes,
    wrong_bits: Array,
) -> None:
    left = ended
    while left:
        place = trailing_zeros(left)
        left &= left - ONE
        frame = lanes.frame[place]
        outcomes.iterations[frame], outcomes.gave_up[frame] = lanes.iterations[place], unsatisfied >> place & ONE
        if wrong >> place & ONE:
            errors = np.uint64(0)
            for bit in range(graph.counted_bits):
                errors += lanes.wrong[bit] >> place & ONE
            outcomes.bit_errors[frame] = errors
            for bit in range(wrong_bits.shape[1]):
                wrong_bits[frame, bit] = lanes.wrong[bit] >> place & ONE


@inlined
def _decide(state: State, lanes: Lanes) -> np.uint64:
    """Note each bit's wrong lanes, and return the lanes with any wrong bit."""
    found = np.uint64(0)
    for bit in range(len(lanes.wrong)):
        lanes.wrong[bit] = wrong = wrong_lanes(load(state.app, bit), state.sent[bit])
        found |= wrong
    return found


@inlined
def _unsatisfied(graph: Graph, lanes: Lanes, suspects: np.uint64, degree: Degree) -> np.uint64:
    """Only lanes with a wrong bit can have an unsatisfied check, so the search ends once each has shown one."""
    found = np.uint64(0)
    for check in range(len(graph.row_starts) - 1):
        if found & suspects == suspects:
            break
        start, count = members(graph.row_starts, check, degree)
        parity = np.uint64(0)
        for k in range(count):
            parity ^= lanes.wrong[graph.columns[start + np.uint64(k)]]
        found |= parity
    return found & suspects
