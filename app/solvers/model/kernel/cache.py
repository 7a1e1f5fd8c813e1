"""Compiled kernels on disk. Whatever is wrong with the cache costs a compile, and never a start.

numba's own files would not do: it needs to write where it reads, misses a change in a called file, and
fails on a damaged file or a full disk.
"""

import hashlib
import inspect
import logging
import os
import pickle
import re
import sys
import tempfile
import uuid
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba
from numba.core import caching, serialize
from numba.core.compiler import CompileResult

_SOLVERS = Path(__file__).parents[2]
_IMPORT = re.compile(r"^from app\.solvers\.([\w.]+) import (.*)", re.MULTILINE)
_CHECKSUM_BYTES = hashlib.sha256().digest_size
_NUMBA: Any = numba

log = logging.getLogger(__name__)


class KernelCache(caching.NullCache):
    """In place of a dispatcher's own cache. Each signature has a file: a checksum, then the machine code."""

    def __init__(self, function: Callable[..., Any]) -> None:
        module = Path(inspect.getfile(function))
        self._folder = _folder_name(module)  # now, while the files are those that were imported
        self._name = f"{module.stem}.{function.__qualname__}"

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        target_context.refresh()
        for root in _roots():
            path = root / self._file(sig, target_context.codegen())
            try:
                content = path.read_bytes()
            except OSError:
                continue
            checksum, code = content[:_CHECKSUM_BYTES], content[_CHECKSUM_BYTES:]
            if hashlib.sha256(code).digest() == checksum:  # damaged machine code would crash the process
                return CompileResult._rebuild(target_context, *pickle.loads(code))  # type: ignore[no-untyped-call]
            log.warning("The compiled kernel %s is damaged, and is not used", path)
        return None

    def save_overload(self, sig: Any, cres: Any) -> None:
        if cres.library.has_dynamic_globals:  # addresses that only this process has
            log.warning("The kernel %s cannot be cached: it uses a large global array", self._name)
            return
        code = serialize.dumps(cres._reduce())  # type: ignore[no-untyped-call]
        name, content = self._file(sig, cres.codegen), hashlib.sha256(code).digest() + code
        for root in _roots():
            try:
                _write_whole(root / name, content)
                return
            except OSError as error:
                _warn_once(f"Cannot keep kernels in {root}: {error.strerror}. Check TESTFLOOR_CACHE_DIR.")

    def _file(self, sig: Any, codegen: Any) -> Path:
        target = sig, codegen.magic_tuple(), numba.__version__, _NUMBA.config.BOUNDSCHECK, sys.version
        digest = hashlib.sha256(repr(target).encode()).hexdigest()
        return Path(self._folder, f"{self._name}-{digest[:16]}")


def _roots() -> Iterator[Path]:
    """The cache, and a temporary one for what it lacks and cannot take."""
    user_cache = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")  # noqa: PTH111 (never raises)
    yield Path(os.environ.get("TESTFLOOR_CACHE_DIR") or Path(user_cache) / "testfloor")
    with suppress(OSError):
        spare = Path(tempfile.gettempdir(), f"testfloor-kernels-{os.getuid()}")
        spare.mkdir(mode=0o700, exist_ok=True)
        status = spare.lstat()
        if status.st_uid == os.getuid() and not status.st_mode & 0o077:  # its files are run as code
            yield spare


def _write_whole(path: Path, content: bytes) -> None:
    """Other processes may be reading it, or writing the same."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f"draft-{uuid.uuid4().hex}")
    try:
        draft.write_bytes(content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


@cache
def _warn_once(text: str) -> None:
    log.warning("%s", text)


@cache
def _folder_name(module: Path) -> str:
    """For the module's source and all that it imports."""
    sources = [module]
    for source in sources:
        sources += [each for each in dict.fromkeys(_imported_sources(source)) if each not in sources]
    digest = hashlib.sha256(b"".join(source.read_bytes() for source in sources))
    return f"{module.parent.name}-{digest.hexdigest()[:16]}"


@cache
def _imported_sources(source: Path) -> list[Path]:
    """The solvers' modules that this one imports."""
    found = []
    for package, names in _IMPORT.findall(source.read_text(encoding="utf-8")):
        path = _SOLVERS.joinpath(*package.split("."))
        inner = ["__init__", *re.findall(r"\w+", names)]  # if it is a package
        found += [path.with_suffix(".py"), *(path / f"{name}.py" for name in inner)]
    return [path for path in found if path.is_file()]
