"""What can be done with vectors. Importing this module also gives them their operators.

Everything works lane by lane, and a number on the right stands for itself in every lane. A comparison gives a
mask: an unsigned integer with one bit per lane. Signed integers add and subtract with saturation.

A mask that stays the same throughout a loop is best kept as a vector in memory. Without AVX-512, LLVM would build it
anew in every pass, lane by lane.
"""

import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, overload

from codes.simd.vector import VectorType, as_vector, spread

Build = Callable[..., Any]  # takes LLVM's builder and the operands


def _is_float(value: Any) -> bool:
    return not isinstance(value.type.element, ir.IntType)


def _llvm(name: str) -> Build:
    def build(builder: Any, *operands: Any) -> Any:
        vector = operands[0].type
        function = ir.FunctionType(vector, [operand.type for operand in operands])
        full_name = f"llvm.{name}.v{vector.count}{vector.element.intrinsic_name}"
        return builder.call(cgutils.get_or_insert_function(builder.module, function, full_name), operands)

    return build


def _binary(signed: Build | None, real: Build | None = None, unsigned: Build | None = None, mask: bool = False) -> Any:
    """From the code to emit for each kind of element. Unsigned ones are treated as signed unless it is given."""

    @intrinsic
    def operation(typing: Any, a: Any, b: Any) -> Any:
        build = real if isinstance(a.element, types.Float) else signed if a.element.signed else unsigned or signed
        if build is None or not (a == b or isinstance(b, types.Number)):
            return None

        def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            result = build(builder, arguments[0], as_vector(context, builder, arguments[1], b, a))
            return builder.zext(builder.bitcast(result, ir.IntType(a.lanes)), ir.IntType(64)) if mask else result

        return (types.uint64 if mask else a)(a, b), emit

    return operation


def _unary(build: Build) -> Any:
    @intrinsic
    def operation(typing: Any, a: Any) -> Any:
        return a(a), lambda context, builder, signature, arguments: build(builder, *arguments)

    return operation


def _unsigned(symbol: str) -> Build:
    return lambda builder, a, b: builder.icmp_unsigned(symbol, a, b)


def _compare(symbol: str) -> Build:
    return lambda builder, a, b: (builder.fcmp_ordered if _is_float(a) else builder.icmp_signed)(symbol, a, b)


def _choose(symbol: str) -> Build:
    return lambda builder, a, b: builder.select(_compare(symbol)(builder, a, b), a, b)


def _bits(builder: Any, value: Any) -> Any:
    return builder.bitcast(value, ir.VectorType(ir.IntType(32), value.type.count)) if _is_float(value) else value


def _xor(builder: Any, a: Any, b: Any) -> Any:
    return builder.bitcast(builder.xor(_bits(builder, a), _bits(builder, b)), a.type)


def _flip_sign(builder: Any, value: Any, signs: Any) -> Any:
    signs = _bits(builder, signs)
    negated = builder.fneg(value) if _is_float(value) else builder.neg(value)
    return builder.select(builder.icmp_signed("<", signs, signs.type(None)), negated, value)


def _where_negative(builder: Any, value: Any, mask: Any) -> Any:
    return builder.select(_compare("<")(builder, mask, mask.type(None)), value, value.type(None))


def _absolute(builder: Any, value: Any) -> Any:
    return _llvm("fabs")(builder, value) if _is_float(value) else _flip_sign(builder, value, value)


less, equal = (_binary(_compare(symbol), _compare(symbol), _unsigned(symbol), mask=True) for symbol in ("<", "=="))
minimum, maximum = (_binary(_choose(symbol), _choose(symbol)) for symbol in "<>")
flip_sign = _binary(_flip_sign, _flip_sign)  # negates the first where the second's sign bit is set
masked = _binary(ir.IRBuilder.and_, _where_negative)  # the first where the second is -1, and 0 where that is 0
absolute = _unary(_absolute)


@intrinsic
def select(typing: Any, mask: Any, a: Any, b: Any) -> Any:
    """a in the lanes of the mask, b in the others."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        bits = builder.trunc(arguments[0], ir.IntType(a.lanes))
        lanes = builder.bitcast(bits, ir.VectorType(ir.IntType(1), a.lanes))
        return builder.select(lanes, arguments[1], as_vector(context, builder, arguments[2], b, a))

    return a(types.uint64, a, b), emit


@intrinsic
def look_up(typing: Any, table: Any, indices: Any) -> Any:
    """The table's first 16 lanes at each index below 16. On bytes, LLVM makes one shuffle of 16 look-ups."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        def part(vector: Any, lanes: range) -> Any:
            return builder.shuffle_vector(vector, vector, ir.VectorType(ir.IntType(32), len(lanes))(list(lanes)))

        entries, parts, places = part(arguments[0], range(16)), [], _bits(builder, arguments[1])
        for start in range(0, table.lanes, 16):
            wanted, found = part(places, range(start, start + 16)), entries
            for lane in map(ir.IntType(32), range(16)):
                entry = builder.extract_element(entries, builder.extract_element(wanted, lane))
                found = builder.insert_element(found, entry, lane)
            parts.append(found)
        while len(parts) > 1:
            both = ir.VectorType(ir.IntType(32), 2 * parts[0].type.count)(list(range(2 * parts[0].type.count)))
            parts = [builder.shuffle_vector(a, b, both) for a, b in zip(parts[::2], parts[1::2], strict=True)]
        return parts[0]

    return table(table, table), emit


@intrinsic
def gather(typing: Any, table: Any, indices: Any) -> Any:
    """The entries of a flat array at each index."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        data, found = context.make_array(table)(context, builder, arguments[0]).data, arguments[1]
        for lane in map(ir.IntType(32), range(indices.lanes)):
            entry = builder.load(builder.gep(data, [builder.extract_element(arguments[1], lane)]))
            found = builder.insert_element(found, entry, lane)
        return found

    return indices(table, indices), emit


@intrinsic
def any_set(typing: Any, vector: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        lanes = builder.icmp_unsigned("!=", arguments[0], arguments[0].type(None))
        bits = builder.bitcast(lanes, ir.IntType(vector.lanes))
        return builder.icmp_unsigned("!=", bits, bits.type(0))

    return types.boolean(vector), emit


@intrinsic
def scaled(typing: Any, vector: Any, fraction: Any, nearest: Any) -> Any:
    """Values that are not negative, times fraction / 65536. Integers are rounded down, or to the nearest."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        value = arguments[0]
        if _is_float(value):
            factor = as_vector(context, builder, arguments[1], fraction, vector)
            return builder.fmul(value, builder.fmul(factor, value.type(2.0**-16)))
        # The high half of a 16-bit product is quick everywhere. Bytes take turns in it, odd and even.
        short, wide = ir.VectorType(ir.IntType(16), 32), ir.VectorType(ir.IntType(32), 32)
        factor, carry = (spread(builder, builder.trunc(each, short.element), short) for each in arguments[1:])

        def product(shorts: Any) -> Any:
            twice = builder.mul(builder.zext(builder.shl(shorts, short(1)), wide), builder.zext(factor, wide))
            return builder.lshr(builder.add(builder.trunc(builder.lshr(twice, wide(16)), short), carry), short(1))

        if value.type == short:
            return product(value)
        pairs = builder.bitcast(value, short)
        even, odd = product(builder.and_(pairs, short(255))), product(builder.lshr(pairs, short(8)))
        return builder.bitcast(builder.or_(even, builder.shl(odd, short(8))), value.type)

    return vector(vector, fraction, types.int64), emit


def _define(symbols: list[Any], operation: Any, operands: int = 2) -> None:
    def binary(a: Any, b: Any) -> Any:
        return (lambda a, b: operation(a, b)) if isinstance(a, VectorType) else None

    def unary(a: Any) -> Any:
        return (lambda a: operation(a)) if isinstance(a, VectorType) else None

    for symbol in symbols:
        overload(symbol, strict=False, jit_options={"forceinline": True})(binary if operands == 2 else unary)


_B = ir.IRBuilder
_define([operator.xor, operator.ixor], _binary(_xor, _xor))
_define([operator.and_, operator.iand], _binary(_B.and_))
_define([operator.or_, operator.ior], _binary(_B.or_))
_define([operator.add, operator.iadd], _binary(_llvm("sadd.sat"), _B.fadd, _B.add))
_define([operator.sub], _binary(_llvm("ssub.sat"), _B.fsub, _B.sub))
_define([operator.mul], _binary(_B.mul, _B.fmul))
_define([operator.truediv], _binary(None, _B.fdiv))
_define([operator.lshift], _binary(_B.shl))
_define([operator.rshift], _binary(_B.ashr, None, _B.lshr))
_define([operator.invert], _unary(_B.not_), operands=1)
_define([np.sqrt], _unary(_llvm("sqrt")), operands=1)
