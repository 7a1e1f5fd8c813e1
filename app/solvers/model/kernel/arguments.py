"""Passing a tuple of arrays between kernels by its address.

numba passes a tuple as all of its words, and an array has seven. For a `Shop` that makes every call slow, and
the code much longer to compile.
"""

from typing import Any, TypeVar

from numba import types
from numba.core import cgutils
from numba.core.datamodel import models
from numba.core.typing.templates import AttributeTemplate, infer_getattr
from numba.core.typing.typeof import typeof_impl
from numba.extending import NativeValue, lower_getattr_generic, register_model, unbox

Class = TypeVar("Class", bound=type)


class _Address(types.Type):
    def __init__(self, fields: Any) -> None:
        self.fields = fields
        super().__init__(name=f"&{fields.name}")

    @property
    def key(self) -> Any:
        return self.fields


def by_address(named_tuple: Class) -> Class:
    """For a named tuple that Python passes to kernels, and of which they only read fields."""

    @typeof_impl.register(named_tuple)
    def _typeof(value: Any, context: Any) -> Any:
        return _Address(typeof_impl.dispatch(tuple)(value, context))

    return named_tuple


@register_model(_Address)
class _AddressModel(models.PrimitiveModel):
    def __init__(self, manager: Any, address: _Address) -> None:
        super().__init__(manager, address, manager.lookup(address.fields).get_value_type().as_pointer())


@unbox(_Address)
def _unbox(address: _Address, value: Any, context: Any) -> Any:
    native = context.unbox(address.fields, value)
    on_stack = cgutils.alloca_once_value(context.builder, native.value)
    return NativeValue(on_stack, is_error=native.is_error, cleanup=native.cleanup)


@infer_getattr
class _Fields(AttributeTemplate):
    key = _Address

    def generic_resolve(self, address: _Address, name: str) -> Any:
        return address.fields[address.fields.fields.index(name)]


@lower_getattr_generic(_Address)
def _read_field(context: Any, builder: Any, address: _Address, pointer: Any, name: str) -> Any:
    field = builder.load(cgutils.gep_inbounds(builder, pointer, 0, address.fields.fields.index(name)))
    field.set_metadata("invariant.load", builder.module.add_metadata([]))
    return field
