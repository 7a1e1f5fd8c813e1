"""How kernels are compiled and cached."""

import hashlib
import inspect
import os
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

Function = TypeVar("Function", bound=Callable[..., Any])

Record = Any  # one element of a structured array; inside a kernel its fields are attributes
Records = NDArray[Any]
Ints = NDArray[np.int64]
Floats = NDArray[np.float64]

NONE = -1  # in place of an index


def record(**fields: type) -> np.dtype[Any]:
    return np.dtype(list(fields.items()), align=True)


@cache
def cache_root() -> Path:
    user_cache = os.environ.get("XDG_CACHE_HOME") or Path("~/.cache").expanduser()
    root = Path(os.environ.get("TESTFLOOR_CACHE_DIR") or Path(user_cache) / "testfloor")
    try:
        root.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=root).close()
    except OSError:  # numba's own fallback would not be keyed by all the sources
        return Path(tempfile.mkdtemp(prefix="testfloor-kernels-"))
    return root


def _cache_folder(engine: Path) -> Path:
    """Named for the engine's sources and the shared kernels: numba misses a change in a called file."""
    digest = hashlib.sha256()
    for source in sorted({*Path(__file__).parent.glob("*.py"), *engine.glob("*.py")}):
        text = source.read_bytes()
        if source.parent == engine or b"@inline" in text:
            digest.update(text)
    return cache_root() / f"{engine.name}-{digest.hexdigest()[:16]}"


# Kernels allocate nothing, so reference counting is off (`_nrt`): counting a tuple of arrays on
# every call would cost more than a move does.
_OPTIONS: dict[str, Any] = {"nogil": True, "_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}

_INNER_OPTIONS: dict[str, Any] = {**_OPTIONS, "no_cpython_wrapper": True}  # wrappers are slow to compile
_CONFIG: Any = numba.config  # its settings are made at run time


def entry(function: Function) -> Function:
    """A kernel that Python calls. It is cached on disk with all that it calls."""
    usual = _CONFIG.CACHE_DIR
    _CONFIG.CACHE_DIR = str(_cache_folder(Path(inspect.getfile(function)).parent))
    try:
        return cast(Function, numba.njit(cache=True, **_OPTIONS)(function))
    finally:
        _CONFIG.CACHE_DIR = usual


def inline(function: Function) -> Function:
    """A kernel that only kernels call, merged into each caller. For small ones, and those called once."""
    return cast(Function, numba.njit(forceinline=True, **_INNER_OPTIONS)(function))


def subroutine(function: Function) -> Function:
    """A kernel that only kernels call, compiled once however many call it."""
    return cast(Function, numba.njit(**_INNER_OPTIONS)(function))
