"""How kernels are compiled and cached."""

import hashlib
import inspect
import os
import re
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

Function = TypeVar("Function", bound=Callable[..., Any])

Row = Any  # one element of a structured array; inside a kernel its fields are attributes
Rows = NDArray[Any]
Ints = NDArray[np.int64]
Floats = NDArray[np.float64]

NONE = -1  # in place of an index

_SOLVERS = Path(__file__).parents[1]
_IMPORT = re.compile(r"^from app\.solvers\.([\w.]+) import (.*)", re.MULTILINE)


def row_type(**fields: type) -> np.dtype[Any]:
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


@cache
def _imported_sources(source: Path) -> list[Path]:
    """The solvers' modules that this one imports."""
    found = []
    for package, names in _IMPORT.findall(source.read_text(encoding="utf-8")):
        path = _SOLVERS.joinpath(*package.split("."))
        found += [path.with_suffix(".py"), *(path / f"{name}.py" for name in re.findall(r"\w+", names))]
    return [path for path in found if path.is_file()]


def _cache_folder(module: Path) -> Path:
    """Named for the module's source and all that it imports: numba misses a change in a called file."""
    sources = [module]
    for source in sources:
        sources += [each for each in dict.fromkeys(_imported_sources(source)) if each not in sources]
    digest = hashlib.sha256(b"".join(source.read_bytes() for source in sources))
    return cache_root() / f"{module.parent.name}-{digest.hexdigest()[:16]}"


# Kernels allocate nothing, so reference counting is off (`_nrt`): counting a tuple of arrays on
# every call would cost more than a move does.
_OPTIONS: dict[str, Any] = {"nogil": True, "_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}

_INNER_OPTIONS: dict[str, Any] = {**_OPTIONS, "no_cpython_wrapper": True}  # wrappers are slow to compile
_CONFIG: Any = numba.config  # its settings are made at run time


def entry(function: Function) -> Function:
    """A kernel that Python calls. It is cached on disk with all that it calls."""
    usual = _CONFIG.CACHE_DIR
    _CONFIG.CACHE_DIR = str(_cache_folder(Path(inspect.getfile(function))))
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
