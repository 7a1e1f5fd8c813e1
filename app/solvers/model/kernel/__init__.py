"""Kernels: the functions that numba compiles, their three decorators, and the types of their arrays."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

from app.solvers.model.kernel.cache import KernelCache
from app.solvers.model.kernel.linking import EntryCompiler, InnerCompiler

Function = TypeVar("Function", bound=Callable[..., Any])

Row = Any  # one element of a structured array; inside a kernel its fields are attributes
Rows = NDArray[Any]
Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

NONE = -1  # in place of an index


def row_type(**fields: type) -> np.dtype[Any]:
    return np.dtype(list(fields.items()), align=True)


# Kernels allocate nothing, so reference counting is off (`_nrt`): counting a tuple of arrays on
# every call would cost more than a move does.
_OPTIONS: dict[str, Any] = {"nogil": True, "_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}

_INNER_OPTIONS: dict[str, Any] = {**_OPTIONS, "no_cpython_wrapper": True, "pipeline_class": InnerCompiler}


def entry(function: Function) -> Function:
    """A kernel that Python calls. It is cached on disk with all that it calls."""
    dispatcher = numba.njit(pipeline_class=EntryCompiler, **_OPTIONS)(function)
    dispatcher._cache = KernelCache(function)
    return cast(Function, dispatcher)


def inline(function: Function) -> Function:
    """A kernel that only kernels call, merged into each caller. For small ones, and those called once."""
    return cast(Function, _for_any_constant(numba.njit(forceinline=True, **_INNER_OPTIONS)(function)))


def subroutine(function: Function) -> Function:
    """A kernel that only kernels call, compiled once however many call it."""
    return cast(Function, _for_any_constant(numba.njit(**_INNER_OPTIONS)(function)))


def _for_any_constant(dispatcher: Any) -> Any:
    """numba would compile a kernel again for each constant that it is called with, to no gain."""
    resolve = dispatcher.get_call_template
    dispatcher.get_call_template = lambda args, kws: resolve(tuple(map(numba.types.unliteral, args)), kws)
    return dispatcher
