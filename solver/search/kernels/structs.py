"""Named arrays and numbers that kernels receive as one pointer.

A `NamedTuple` is copied field by field into every call, which is slow to run and to compile
once there are dozens of arrays, and its numbers cannot be assigned.
"""

import operator
from typing import Annotated, Any, ClassVar, Self, dataclass_transform, get_origin, get_type_hints

import numpy as np
from llvmlite import ir
from numba import from_dtype, types
from numba.core import cgutils, imputils
from numba.core.typing.templates import AttributeTemplate
from numba.extending import NativeValue, infer_getattr, models, register_model, unbox
from numpy.typing import NDArray

# A field's annotation gives its element type, to which values are converted, and its dimensions.
Flags = Annotated[NDArray[Any], np.bool_, 1]
FlagTable = Annotated[NDArray[Any], np.bool_, 2]
Ints = Annotated[NDArray[Any], np.int32, 1]
IntTable = Annotated[NDArray[Any], np.int32, 2]
Longs = Annotated[NDArray[Any], np.int64, 1]
LongTable = Annotated[NDArray[Any], np.int64, 2]
Floats = Annotated[NDArray[Any], np.float64, 1]
Words = Annotated[NDArray[Any], np.uint64, 1]
WordTable = Annotated[NDArray[Any], np.uint64, 2]

_WORD = ir.IntType(64)
_NUMBERS = {int: types.int64, float: types.float64}


@dataclass_transform(kw_only_default=True)
class Struct:
    """Subclass it like a dataclass, with fields of `int`, `float`, an array alias or a `Struct`.

    Numbers can be assigned in Python and in kernels. Arrays are changed in place, never
    replaced, and in a kernel a negative index does not count from the end.
    """

    _numba_type_: ClassVar["_StructType"]
    _hints: ClassVar[dict[str, Any]]
    _defaults: ClassVar[dict[str, Any]]

    def __init_subclass__(cls) -> None:
        hints = get_type_hints(cls, include_extras=True)
        cls._hints = {name: hint for name, hint in hints.items() if not name.startswith("_")}
        cls._defaults = {name: vars(cls)[name] for name in cls._hints if name in vars(cls)}
        cls._numba_type_ = _StructType(cls.__name__, cls._hints)
        for name, hint in cls._hints.items():
            if hint in _NUMBERS:
                setattr(cls, name, _number(hint, cls._numba_type_.offsets[name]))

    def __init__(self, **fields: Any) -> None:
        fields = self._defaults | fields
        if wrong := fields.keys() ^ self._hints.keys():
            raise TypeError(f"{type(self).__name__}: missing or unknown fields {sorted(wrong)}")
        memory = np.zeros(self._numba_type_.words, np.int64)
        vars(self).update(_memory=memory, _address=memory.ctypes.data)
        for name, value in fields.items():
            hint, offset = self._hints[name], self._numba_type_.offsets[name]
            if hint in _NUMBERS:
                setattr(self, name, value)
            elif get_origin(hint) is Annotated:
                dtype, dimensions = hint.__metadata__
                vars(self)[name] = array = np.ascontiguousarray(value, dtype)
                if array.ndim != dimensions:
                    raise TypeError(f"{name} must have {dimensions} dimensions")
                memory[offset : offset + 1 + dimensions] = array.ctypes.data, *array.shape
            else:
                vars(self)[name] = value
                memory[offset] = value._address

    def replace(self, **changes: Any) -> Self:
        """A copy that shares the arrays not named."""
        return type(self)(**{name: getattr(self, name) for name in self._hints} | changes)

    def __setattr__(self, name: str, value: Any) -> None:
        if self._hints.get(name) not in _NUMBERS and value is not vars(self).get(name):
            raise AttributeError(f"{name} can only be changed in place")
        super().__setattr__(name, value)


def _number(kind: type, offset: int) -> property:
    dtype = np.int64 if kind is int else np.float64

    def read(struct: Any) -> Any:
        return struct._memory.view(dtype).item(offset)

    def write(struct: Any, value: Any) -> None:
        struct._memory.view(dtype)[offset] = value

    return property(read, write)


class _FieldArray(types.Array):
    """An array that is indexed without the test for a negative index."""

    def __init__(self, dtype: Any, dimensions: int) -> None:
        super().__init__(dtype, dimensions, "C", name=f"field({dtype}, {dimensions}d)")


class _StructType(types.Type):
    def __init__(self, name: str, hints: dict[str, Any]) -> None:
        self.fields: dict[str, Any] = {}
        self.offsets: dict[str, int] = {}
        self.words = 0
        for field, hint in hints.items():
            if get_origin(hint) is Annotated:
                kind = _FieldArray(from_dtype(hint.__metadata__[0]), hint.__metadata__[1])
            else:
                kind = _NUMBERS.get(hint) or hint._numba_type_
            self.fields[field], self.offsets[field] = kind, self.words
            self.words += 1 + getattr(kind, "ndim", 0)
        super().__init__(name)

    @property
    def key(self) -> Any:
        return self.name, tuple(self.fields)


register_model(_FieldArray)(models.ArrayModel)
register_model(_StructType)(models.OpaqueModel)


@infer_getattr
class _Fields(AttributeTemplate):
    key = _StructType

    def generic_resolve(self, struct: _StructType, name: str) -> Any:
        return struct.fields.get(name)


@unbox(_StructType)
def _unbox(struct: _StructType, value: Any, unboxing: Any) -> Any:
    address = unboxing.pyapi.object_getattr_string(value, "_address")
    pointer = unboxing.pyapi.long_as_voidptr(address)
    unboxing.pyapi.decref(address)
    return NativeValue(pointer)


def _slot(builder: Any, struct: Any, offset: int, kind: Any) -> Any:
    word = builder.gep(builder.bitcast(struct, _WORD.as_pointer()), [_WORD(offset)])
    return builder.bitcast(word, kind.as_pointer())


@imputils.lower_getattr_generic(_StructType)
def _read(context: Any, builder: Any, struct: _StructType, value: Any, name: str) -> Any:
    field, offset = struct.fields[name], struct.offsets[name]
    native = context.get_value_type(field)

    def constant(word: int, kind: Any) -> Any:
        loaded = builder.load(_slot(builder, value, offset + word, kind))
        loaded.set_metadata("invariant.load", builder.module.add_metadata([]))
        return loaded

    if isinstance(field, _StructType):
        return constant(0, native)
    if not isinstance(field, _FieldArray):
        return builder.load(_slot(builder, value, offset, native))
    position = context.data_model_manager[field].get_field_position
    item_size = _WORD(context.get_abi_sizeof(context.get_data_type(field.dtype)))
    data = constant(0, native.elements[position("data")])
    array = builder.insert_value(native(None), data, position("data"))
    array = builder.insert_value(array, item_size, position("itemsize"))
    items = _WORD(1)
    for axis in reversed(range(field.ndim)):
        length = constant(1 + axis, _WORD)
        array = builder.insert_value(array, length, [position("shape"), axis])
        stride = builder.mul(items, item_size)
        array = builder.insert_value(array, stride, [position("strides"), axis])
        items = builder.mul(items, length)
    return builder.insert_value(array, items, position("nitems"))


@imputils.lower_setattr_generic(_StructType)
def _write(context: Any, builder: Any, signature: Any, arguments: Any, name: str) -> None:
    struct, given = signature.args
    value = context.cast(builder, arguments[1], given, struct.fields[name])
    builder.store(value, _slot(builder, arguments[0], struct.offsets[name], value.type))


def _index_directly(operation: Any) -> Any:
    """Hand the operation to Numba's own arrays, with whole-number indices made unsigned."""

    def lower(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        array, kind, *rest = signature.args
        index = arguments[1]
        if isinstance(kind, types.Integer):
            index, kind = context.cast(builder, index, kind, types.intp), types.uintp
        elif all(isinstance(each, types.Integer) for each in kind):
            parts = zip(cgutils.unpack_tuple(builder, index), kind, strict=True)
            wide = [context.cast(builder, part, each, types.intp) for part, each in parts]
            index, kind = cgutils.pack_array(builder, wide), types.UniTuple(types.uintp, len(wide))
        plain = signature.return_type(types.Array(array.dtype, array.ndim, "C"), kind, *rest)
        return context.get_function(operation, plain)(
            builder, (arguments[0], index, *arguments[2:])
        )

    return lower


for _index in (types.Integer, types.BaseTuple):
    imputils.lower_builtin(operator.getitem, _FieldArray, _index)(_index_directly(operator.getitem))
    imputils.lower_builtin(operator.setitem, _FieldArray, _index, types.Any)(
        _index_directly(operator.setitem)
    )
