"""How kernels are compiled and cached."""

import hashlib
import os
import tempfile
from collections.abc import Callable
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


def _cache_folder() -> Path:
    """A folder named for all the sources, because numba misses a change in a file that a kernel calls into."""
    digest = hashlib.sha256(numba.__version__.encode())
    for source in sorted(Path(__file__).parent.rglob("*.py")):
        text = source.read_bytes()
        if b"search.kernel import" in text or source.name == "kernel.py":
            digest.update(text)
    user_cache = os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache"
    root = Path(os.environ.get("TESTFLOOR_CACHE_DIR") or Path(user_cache) / "testfloor")
    folder = root / f"kernels-{digest.hexdigest()[:16]}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:  # numba would fall back to a folder that is not keyed by all the sources
        return Path(tempfile.mkdtemp(prefix="testfloor-kernels-"))
    return folder


CACHE_FOLDER = _cache_folder()

# Kernels allocate nothing, so reference counting is off (`_nrt`): counting a tuple of arrays on
# every call would cost more than a move does.
_OPTIONS: dict[str, Any] = {"nogil": True, "_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def entry(function: Function) -> Function:
    """A kernel that Python calls. It is cached on disk with all that it calls."""
    usual = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(CACHE_FOLDER)
    try:
        return cast(Function, numba.njit(cache=True, **_OPTIONS)(function))
    finally:
        numba.config.CACHE_DIR = usual


def inline(function: Function) -> Function:
    """A kernel that only kernels call, merged into each caller. For small ones, and those called once."""
    return cast(Function, numba.njit(no_cpython_wrapper=True, forceinline=True, **_OPTIONS)(function))


def subroutine(function: Function) -> Function:
    """A kernel that only kernels call, compiled once however many call it."""
    return cast(Function, numba.njit(no_cpython_wrapper=True, **_OPTIONS)(function))
