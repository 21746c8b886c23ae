"""A 64-byte vector type for Numba kernels.

Only portable LLVM operations are used: the same kernel becomes AVX-512, AVX2, SSE or NEON code, with the same
results. A vector is loaded from a row of an array made by `rows`, and takes that array's element type.
Operators work lane by lane; a number on the right stands for itself in every lane.
"""

import operator
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, models, overload, register_model
from numpy.typing import DTypeLike

from codes.arrays import Array

BYTES = 64

Vector: TypeAlias = Any


def rows(count: int, dtype: DTypeLike) -> Array:
    """Zeroed room for `count` vectors, each on a cache line of its own."""
    raw = np.zeros((count + 1) * BYTES, np.uint8)
    skip = -raw.ctypes.data % BYTES
    return raw[skip : skip + count * BYTES].reshape(count, BYTES).view(dtype)


class VectorType(types.Type):
    def __init__(self, element: Any) -> None:
        self.element = element
        self.lanes = 8 * BYTES // element.bitwidth
        super().__init__(f"vector({element})")


@register_model(VectorType)
class _VectorModel(models.PrimitiveModel):
    def __init__(self, manager: Any, vector: VectorType) -> None:
        element = manager.lookup(vector.element).get_value_type()
        super().__init__(manager, vector, ir.VectorType(element, vector.lanes))


def _address(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    array_type = signature.args[0]
    data = context.make_array(array_type)(context, builder, arguments[0]).data
    vectors = builder.bitcast(data, context.get_value_type(VectorType(array_type.dtype)).as_pointer())
    return builder.gep(vectors, [context.cast(builder, arguments[1], signature.args[1], types.intp)])


def _as_vector(context: Any, builder: Any, value: Any, given: Any, wanted: VectorType) -> Any:
    if isinstance(given, VectorType):
        return value
    undefined = ir.Constant(context.get_value_type(wanted), ir.Undefined)
    scalar = context.cast(builder, value, given, wanted.element)
    first = builder.insert_element(undefined, scalar, ir.IntType(32)(0))
    return builder.shuffle_vector(first, undefined, ir.VectorType(ir.IntType(32), wanted.lanes)(None))


@intrinsic
def load(typing: Any, array: Any, row: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(_address(context, builder, signature, arguments), align=array.dtype.bitwidth // 8)

    return VectorType(array.dtype)(array, row), emit


@intrinsic
def store(typing: Any, array: Any, row: Any, vector: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        address = _address(context, builder, signature, arguments)
        builder.store(arguments[2], address, align=array.dtype.bitwidth // 8)

    return types.void(array, row, VectorType(array.dtype)), emit


@intrinsic
def filled(typing: Any, array: Any, number: Any) -> Any:
    """A vector of the array's type, with this number in every lane."""
    vector = VectorType(array.dtype)

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return _as_vector(context, builder, arguments[1], number, vector)

    return vector(array, number), emit


@intrinsic
def any_set(typing: Any, vector: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        lanes = builder.icmp_unsigned("!=", arguments[0], arguments[0].type(None))
        bits = builder.bitcast(lanes, ir.IntType(vector.lanes))
        return builder.icmp_unsigned("!=", bits, bits.type(0))

    return types.boolean(vector), emit


def call_llvm(builder: Any, name: str, *arguments: Any) -> Any:
    """Call one of LLVM's own functions, whose result has the type of its first argument."""
    vector = arguments[0].type
    function = ir.FunctionType(vector, [argument.type for argument in arguments])
    full_name = f"llvm.{name}.v{vector.count}{vector.element.intrinsic_name}"
    return builder.call(cgutils.get_or_insert_function(builder.module, function, full_name), arguments)


def lanewise(build: Callable[[Any, Any, Any], Any]) -> Any:
    """An operation on two vectors, or a vector and a number, from the LLVM code that `build` emits."""

    @intrinsic
    def operation(typing: Any, a: Any, b: Any) -> Any:
        def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            return build(builder, arguments[0], _as_vector(context, builder, arguments[1], b, a))

        return (a(a, b), emit) if a == b or isinstance(b, types.Number) else None

    return operation


def _define(symbols: list[Any], operation: Any) -> None:
    def implementation(a: Any, b: Any) -> Any:
        return (lambda a, b: operation(a, b)) if isinstance(a, VectorType) else None

    for symbol in symbols:
        overload(symbol, strict=False, jit_options={"forceinline": True})(implementation)


_xor = lanewise(ir.IRBuilder.xor)
_define([operator.xor, operator.ixor], _xor)
_define([operator.and_, operator.iand], lanewise(ir.IRBuilder.and_))
_define([operator.or_, operator.ior], lanewise(ir.IRBuilder.or_))
_define([operator.add, operator.iadd], lanewise(ir.IRBuilder.add))
_define([operator.mul], lanewise(ir.IRBuilder.mul))
_define([operator.rshift], lanewise(ir.IRBuilder.lshr))


@overload(operator.invert, strict=False, jit_options={"forceinline": True})
def _invert(a: Any) -> Any:
    return (lambda a: _xor(a, -1)) if isinstance(a, VectorType) else None
