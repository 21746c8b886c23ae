"""The description of a soft-decision decoder. docs/soft-decisions.md gives every rounding, saturation and tie."""

import math
from collections.abc import Collection
from dataclasses import dataclass, field, replace

import numpy as np

from codes.arrays import Array
from codes.channels.quantiser import Quantiser, largest
from codes.decoders.soft.framing import Framing, FramingByDegree, check_framing
from codes.errors import InputError
from codes.identity import identity
from codes.matrix import Code

SCALE_ONE = 1 << 16
FLOAT_MESSAGES, FLOAT_SUMS = 1e30, 1e36  # far from any useful value, and from overflow
SUM_PRODUCT_MESSAGES = 60.0


@dataclass(frozen=True)
class MinSum:
    """A check's magnitude to a bit is max(scale x F(the least of the other inputs) - offset, 0).

    With a `second_min_offset` only the least input of all is found: the bit that alone holds it gets
    F(least) + second_min_offset, and every other bit the usual function of that least input.
    F is the framing function of the bit that an input comes from, and `framing` unless its degree has its own.
    """

    framing: Framing | None = None
    scale: float = 1.0
    round_to_nearest: bool = False
    offset: float = 0
    second_min_offset: float | None = None
    framing_by_degree: FramingByDegree = ()

    @property
    def identity(self) -> str:
        later = {"framing_by_degree": self.framing_by_degree} if self.framing_by_degree else {}
        return identity(
            "MinSum",
            framing=self.framing,
            scale=self.scale,
            round_to_nearest=self.round_to_nearest,
            offset=self.offset,
            second_min_offset=self.second_min_offset,
            **later,
        )

    @property
    def framings(self) -> tuple[Framing | None, ...]:
        """Each function once, `framing` first."""
        return tuple(dict.fromkeys([self.framing, *dict(self.framing_by_degree).values()]))

    @property
    def is_framed(self) -> bool:
        return any(self.framings)

    def for_degree(self, degree: int) -> "MinSum":
        """With the one function that bits of this degree have."""
        return replace(self, framing=dict(self.framing_by_degree).get(degree, self.framing), framing_by_degree=())

    def for_degrees(self, degrees: Collection[int]) -> "MinSum":
        """The same on bits of these degrees, with no function that none of them has."""
        own = {degree: self.for_degree(degree).framing for degree in sorted(degrees)}
        usual = self.framing if self.framing in own.values() else own[min(own)]
        others = tuple((degree, each) for degree, each in own.items() if each and each != usual)
        return replace(self, framing=usual, framing_by_degree=others)

    @property
    def multiplier(self) -> int:
        """The scale in 65536ths, rounded up so that 0.8 x 5 is 4."""
        return math.ceil(self.scale * SCALE_ONE - 1e-6)

    def frame(self, magnitudes: Array, degrees: Array | None = None) -> Array:
        """`degrees` are those of the bits that they come from. Without them, all take `framing`."""
        framed = magnitudes if self.framing is None else np.array(self.framing, magnitudes.dtype)[magnitudes]
        if degrees is None:
            return framed
        for degree, framing in self.framing_by_degree:
            framed = np.where(degrees == degree, np.array(framing, magnitudes.dtype)[magnitudes], framed)
        return framed

    def surest(self, limit: float) -> float:
        """The greatest framed magnitude of inputs up to this limit."""
        return max(each[int(limit)] if each else limit for each in self.framings)

    def shrink(self, magnitudes: Array) -> Array:
        if magnitudes.dtype.kind == "f":
            product = magnitudes * np.float32(self.multiplier / SCALE_ONE)
        else:
            half = SCALE_ONE // 2 if self.round_to_nearest else 0
            product = (magnitudes * self.multiplier + half) // SCALE_ONE
        return np.asarray(np.maximum(product - magnitudes.dtype.type(self.offset), 0))


@dataclass(frozen=True)
class SumProduct:
    @property
    def identity(self) -> str:
        return identity("SumProduct")


@dataclass(frozen=True)
class MessagePassing:
    rule: MinSum | SumProduct = field(default_factory=MinSum)
    q: int | None = None  # bits of messages; None for floating point
    q_app: int | None = None  # bits of a posteriori values
    gain: float | None = None  # the channel value is gain x y; None for the true log-likelihood ratio
    layered: bool = True
    extrinsic: bool = True  # False for MS-IC-APP, whose checks read the a posteriori values themselves
    max_iterations: int = 20
    early_stop: bool = True
    q_channel: int | None = None  # bits of channel values, if they are fewer than q
    clip_messages: bool = False  # messages are clipped in place of sums, so that saturating loses nothing
    # Each check is tested on the values that it writes. That proves a codeword only if no bit's sign changes after
    # its first update of the iteration, so a change fails the test too.
    running_stop: bool = False
    layer_ends: tuple[int, ...] = ()  # all checks are tested whenever so many are done; the last is their number

    def __post_init__(self) -> None:
        if self.running_stop and not self.layered:
            raise InputError("stop_test=running tests each layer on the way, so it needs schedule=layered")
        if self.layer_ends and not self.layered:
            raise InputError("stop_test=layer tests all checks after each layer, so it needs schedule=layered")
        if self.q is None:
            if isinstance(self.rule, MinSum) and self.rule.is_framed:
                raise InputError("a framing function needs a word length: q=float has no levels to map")
            return
        if not isinstance(self.rule, MinSum):
            raise InputError(f"sum-product is a floating-point baseline: q must be float, not {self.q}")
        if self.q_app is None or self.q_app < self.q:
            raise InputError(f"q_app={self.q_app} must be at least q={self.q}: it holds a sum of q-bit values")
        if (self.q_channel or 0) > self.q:
            raise InputError(f"q_channel={self.q_channel} must be at most q={self.q}")
        if self.rule.framing is not None:
            check_framing(self.rule.framing, self.q)
        for degree, framing in self.rule.framing_by_degree:
            check_framing(framing, self.q, f"framing_by_degree for degree {degree}")
        for name in ("offset", "second_min_offset"):
            steps = getattr(self.rule, name) or 0
            if steps != int(steps) or steps > self.message_limit:
                limit = self.message_limit
                raise InputError(f"{name}={steps:g} counts quantiser steps: a whole number from 0 to {limit} here")

    @property
    def identity(self) -> str:
        names = "q_channel", "clip_messages", "running_stop", "layer_ends"
        later = {name: value for name in names if (value := getattr(self, name))}
        return identity(
            "SoftDecoder",
            rule=self.rule,
            q=self.q,
            q_app=self.q_app,
            gain=self.gain,
            layered=self.layered,
            extrinsic=self.extrinsic,
            max_iterations=self.max_iterations,
            early_stop=self.early_stop,
            **later,
        )

    @property
    def quantiser(self) -> Quantiser:
        return Quantiser(self.q_channel or self.q, self.gain)

    @property
    def app_limit(self) -> float:
        return FLOAT_SUMS if self.q_app is None else largest(self.q_app)

    @property
    def difference_limit(self) -> float:
        """Where an a posteriori value less a message saturates. If messages are clipped, it never gets that far."""
        return self.app_limit + self.message_limit if self.clip_messages else self.app_limit

    @property
    def message_limit(self) -> float:
        """Where a check's inputs saturate."""
        if self.q is None:
            return FLOAT_MESSAGES if isinstance(self.rule, MinSum) else SUM_PRODUCT_MESSAGES
        return largest(self.q) if self.extrinsic else self.app_limit

    @property
    def is_mute(self) -> bool:
        """Whether its scale, offset or framing makes every message 0, so that it can correct nothing."""
        if self.q is None or not isinstance(self.rule, MinSum) or self.rule.second_min_offset is not None:
            return False
        # While all messages are 0, no input is above the largest channel value.
        limit = largest(self.q_channel) if self.q_channel else self.message_limit
        return not self.rule.shrink(np.array([self.rule.surest(limit)])).any()

    def check(self, code: Code) -> None:
        if self.layer_ends and self.layer_ends[-1] != code.m:
            raise InputError(f"the layers have {self.layer_ends[-1]} checks, and {code.name} has {code.m}")
        if not self.layered and self.q is not None and self.widest_sum(code) >= 2**15:
            raise InputError(
                f"a bit of {code.name} has {code.column_degrees.max()} checks, too many for flooding at these word"
                " lengths: their sum must fit 16 bits"
            )

    def widest_sum(self, code: Code) -> float:
        """The greatest magnitude that must be held before it is saturated."""
        if self.layered:
            # Where checks share a bit, what each has changed is held too: from one message to its opposite.
            return max(self.difference_limit, 2 * self.message_limit if code.at_once > 1 else 0)
        return max(self.app_limit, self.message_limit * (int(code.column_degrees.max()) + 1))
