"""Bit-sliced numbers: a tuple of vectors, lowest bit first, that holds one small number in each bit lane."""

from typing import Any, TypeAlias

from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from codes.simd.vector import VectorType, spread

Sliced: TypeAlias = Any

_PLANE = VectorType(types.uint64)


@intrinsic(prefer_literal=True)
def zeros(typing: Any, bits: Any) -> Any:
    """Zero in every lane. The number of bits must be a constant."""
    number = types.UniTuple(_PLANE, bits.literal_value)

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return context.get_value_type(number)(None)

    return number(bits), emit


@intrinsic
def increment(typing: Any, number: Any, lanes: Any) -> Any:
    """Add one in the given lanes."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        carry, total = arguments[1], []
        for plane in cgutils.unpack_tuple(builder, arguments[0]):
            total.append(builder.xor(plane, carry))
            carry = builder.and_(plane, carry)
        return context.make_tuple(builder, number, total)

    return number(number, lanes), emit


@intrinsic
def count_three(typing: Any, zero: Any, a: Any, b: Any, c: Any) -> Any:
    """How many of the three are set in each lane: a full adder."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        half = builder.xor(arguments[1], arguments[2])
        carry = builder.or_(builder.and_(arguments[1], arguments[2]), builder.and_(half, arguments[3]))
        return builder.insert_value(builder.insert_value(arguments[0], builder.xor(half, arguments[3]), 0), carry, 1)

    return zero(zero, a, b, c), emit


@intrinsic
def add(typing: Any, number: Any, lanes: Any, amount: Any) -> Any:
    """Add an amount in the given lanes. A negative one wraps around, and so subtracts."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        carry, total = arguments[1].type(None), []
        for place, plane in enumerate(cgutils.unpack_tuple(builder, arguments[0])):
            digit = builder.and_(builder.lshr(arguments[2], arguments[2].type(place)), arguments[2].type(1))
            addend = builder.and_(arguments[1], spread(builder, builder.neg(digit), plane.type))
            half = builder.xor(plane, addend)
            total.append(builder.xor(half, carry))
            carry = builder.or_(builder.and_(plane, addend), builder.and_(half, carry))
        return context.make_tuple(builder, number, total)

    return number(number, lanes, types.int64), emit


@intrinsic
def larger(typing: Any, a: Any, b: Any) -> Any:
    """The maximum, decided from the top bit down so that a running maximum has no long carry chain."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        pairs = list(zip(*(cgutils.unpack_tuple(builder, number) for number in arguments), strict=True))
        contending = [builder.not_(pairs[0][0].type(None))] * 2
        result: list[Any] = []
        for pair in reversed(pairs):
            top = builder.or_(*map(builder.and_, pair, contending))
            matched = [builder.or_(plane, builder.not_(top)) for plane in pair]
            contending = list(map(builder.and_, contending, matched))
            result.insert(0, top)
        return context.make_tuple(builder, a, result)

    return a(a, a), emit


@intrinsic
def differs(typing: Any, a: Any, b: Any) -> Any:
    """The lanes in which two numbers are not equal."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        lanes = context.get_value_type(_PLANE)(None)
        for pair in zip(*(cgutils.unpack_tuple(builder, number) for number in arguments), strict=True):
            lanes = builder.or_(lanes, builder.xor(*pair))
        return lanes

    return _PLANE(a, a), emit
