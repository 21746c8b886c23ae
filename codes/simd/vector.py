"""A 64-byte vector type for Numba kernels.

Only portable LLVM operations are used: the same kernel becomes AVX-512, AVX2, SSE or NEON code, with the same
results. A vector is loaded from a row of an array made by `rows`, and takes that array's element type.
`codes.simd.operations` has what can be done with it.
"""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic, models, register_model
from numpy.typing import DTypeLike

from codes.arrays import Array

BYTES = 64

Vector: TypeAlias = Any


def rows(count: int, dtype: DTypeLike) -> Array:
    """Zeroed room for `count` vectors, each on a cache line of its own."""
    raw = np.zeros((count + 1) * BYTES, np.uint8)
    skip = -raw.ctypes.data % BYTES
    return raw[skip : skip + count * BYTES].reshape(count, BYTES).view(dtype)


def lanes_of(dtype: DTypeLike) -> int:
    return BYTES // np.dtype(dtype).itemsize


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


def spread(builder: Any, scalar: Any, vector: Any) -> Any:
    first = builder.insert_element(vector(ir.Undefined), scalar, ir.IntType(32)(0))
    return builder.shuffle_vector(first, first, ir.VectorType(ir.IntType(32), vector.count)(None))


def as_vector(context: Any, builder: Any, value: Any, given: Any, wanted: VectorType) -> Any:
    if isinstance(given, VectorType):
        return value
    return spread(builder, context.cast(builder, value, given, wanted.element), context.get_value_type(wanted))


def _place(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    array_type = signature.args[0]
    data = context.make_array(array_type)(context, builder, arguments[0]).data
    first = builder.gep(data, [context.cast(builder, arguments[1], signature.args[1], types.intp)])
    return builder.bitcast(first, context.get_value_type(VectorType(array_type.dtype)).as_pointer())


def _load_and_store(address: Callable[..., Any]) -> tuple[Any, Any]:
    @intrinsic
    def load(typing: Any, array: Any, where: Any) -> Any:
        def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            return builder.load(address(context, builder, signature, arguments), align=array.dtype.bitwidth // 8)

        return VectorType(array.dtype)(array, where), emit

    @intrinsic
    def store(typing: Any, array: Any, where: Any, vector: Any) -> Any:
        def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            builder.store(
                arguments[2], address(context, builder, signature, arguments), align=array.dtype.bitwidth // 8
            )

        return types.void(array, where, VectorType(array.dtype)), emit

    return load, store


load, store = _load_and_store(_address)  # a row
load_at, store_at = _load_and_store(_place)  # from any number of the array on, whether a row starts there or not


def _lane_address(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    element = context.get_value_type(signature.args[0].dtype)
    first = builder.bitcast(_address(context, builder, signature, arguments), element.as_pointer())
    return builder.gep(first, [context.cast(builder, arguments[2], signature.args[2], types.intp)])


@intrinsic
def get(typing: Any, array: Any, row: Any, lane: Any) -> Any:
    """array[row, lane], without looking up the length of a row."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(_lane_address(context, builder, signature, arguments))

    return array.dtype(array, row, lane), emit


@intrinsic
def put(typing: Any, array: Any, row: Any, lane: Any, number: Any) -> Any:
    """array[row, lane] = number, likewise."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        value = context.cast(builder, arguments[3], number, array.dtype)
        builder.store(value, _lane_address(context, builder, signature, arguments))

    return types.void(array, row, lane, number), emit


@intrinsic
def filled(typing: Any, array: Any, number: Any) -> Any:
    """A vector of the array's type, with this number in every lane."""
    vector = VectorType(array.dtype)

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return as_vector(context, builder, arguments[1], number, vector)

    return vector(array, number), emit
