"""What the soft-decision kernels work on."""

from typing import NamedTuple

import numpy as np

from codes.arrays import Array


class Variant(NamedTuple):
    """What is compiled in."""

    width: int  # lanes: 64 of int8, 32 of int16 or 16 of float32
    one_frame: bool
    degree: int  # of all checks, or 0
    layered: bool
    extrinsic: bool
    sum_product: bool
    signed_zero: bool  # F(0) is not 0, so the sign of a zero input matters
    clipping: bool
    running_stop: bool
    framing_by_degree: bool
    layer_stop: bool
    shared_bits: bool  # among the checks of a step


class Graph(NamedTuple):
    """Of the code itself: see `Code`."""

    row_starts: Array
    columns: Array
    column_starts: Array
    by_column: Array
    checks: Array  # of each bit in turn
    counted_bits: int


class Pieces(NamedTuple):
    """Lanes that are copied before a step, and worked on in the copy. Places count the numbers of `State.app`."""

    starts: Array  # by step
    homes: Array
    copies: Array  # each is followed by a vector for the values that it started with
    masks: Array  # rows of `Layout.masks`


class Layout(NamedTuple):
    """The decoder's work in vectors: a check or an edge here is a vector of them."""

    row_starts: Array
    places: Array  # of each edge's values in `State.app`
    revisits: Array  # by edge: the lanes whose bit has been written in this iteration
    step_starts: Array  # the first check of each step, and then the number of checks
    ends_a_layer: Array  # by step: whether the stop test follows it
    scattered: Pieces  # of vectors whose bits do not lie side by side
    shared: Pieces  # of bits that an earlier check of the step has too
    masks: Array  # vectors that are negative in a piece's lanes


class Rule(NamedTuple):
    """Magnitudes have the type of the lanes."""

    app_limit: np.number
    difference_limit: np.number
    message_limit: np.number
    # For each function, one vector that lists it, or pairs of vectors: an input, and the output from there up.
    framings: Array
    framing_starts: Array
    functions: Array  # the number of each edge's, if there are several
    surest: np.number  # of the magnitudes that a check compares
    multiplier: int
    round_to_nearest: int
    offset: np.number
    single_minimum: bool
    second_min_offset: np.number
    max_iterations: int  # in layers, if the stop test follows each
    early_stop: bool


class State(NamedTuple):
    app: Array
    sent: Array  # with many frames: for each vector of `app`, the lanes that sent 1
    sent_signs: Array  # with one: laid out as `app`, and negative where 1 was sent
    messages: Array
    scratch: Array  # three vectors for each edge of one check
    kept: Array  # one vector: 0 in the lanes whose frame is new, and -1 in the others
    changed: Array  # one mask: the lanes in which a bit's sign has changed on a revisit


class Lanes(NamedTuple):
    """What many frames need besides."""

    frame: Array
    key: Array
    iterations: Array
    fresh: Array  # the lanes that are being refilled
    fresh_keys: Array  # their keys, as vectors
    draws: Array  # a block's draws for each of those keys
    prefixes: Array  # the same memory, as 16-bit numbers
    coins: Array  # the sent bits, eight to a byte
    channel: Array  # the values that were received, for flooding
    wrong: Array  # by bit: the lanes in which it is
    syndrome: Array  # by check, for a stop test after each layer: the lanes in which it is unsatisfied


class Noise(NamedTuple):
    """`Levels`, with a table of the value that each prefix gives, or `undecided`.

    If there are `gaps`, those are drawn instead. If levels are `listed`, nothing is.
    """

    values: Array
    cuts: Array
    by_prefix: Array
    undecided: np.number
    punctured: Array
    key: np.uint64
    gaps: Array
    listed: Array  # `Patterns`, flat, and the value of level 0
    listed_keys: Array
    listed_words: Array  # in place of those that the keys pick: a block of each frame's bits to an entry
    lowest: int
