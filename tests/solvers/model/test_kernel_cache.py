import errno
import tempfile
from pathlib import Path

import pytest

from app.solvers.model import kernel, timing
from app.solvers.model.kernel import cache, entry


def double(number):
    return 2 * number


def compiles():
    """Whether a new process would have to."""
    compiled = entry(double)
    assert compiled(21) == 42
    return not compiled.stats.cache_hits


@pytest.fixture(autouse=True)
def root(tmp_path, monkeypatch):
    monkeypatch.setenv("TESTFLOOR_CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    return tmp_path / "cache"


@pytest.fixture
def refuse_writes(monkeypatch):
    """File modes would not stop root."""
    write = Path.write_bytes

    def refuse(under, number):
        def write_elsewhere(path, content):
            if path.is_relative_to(under):
                raise OSError(number, errno.errorcode[number])
            return write(path, content)

        monkeypatch.setattr(Path, "write_bytes", write_elsewhere)

    return refuse


@pytest.mark.parametrize(
    "damage",
    [lambda _: b"", lambda old: old[:-100], lambda old: old[:900] + bytes(99) + old[999:]],
    ids=["empty", "cut", "overwritten"],
)
def test_a_damaged_file_is_named_and_replaced(root, caplog, damage):
    assert [compiles(), compiles()] == [True, False]
    [path] = root.glob("*/*")
    path.write_bytes(damage(path.read_bytes()))
    assert [compiles(), compiles()] == [True, False]
    assert str(path) in caplog.text


def test_a_read_only_cache_is_used(tmp_path, refuse_writes, caplog):
    assert compiles()
    refuse_writes(tmp_path, errno.EROFS)
    assert not compiles()
    assert not caplog.text


def test_what_a_full_cache_cannot_take_is_kept_in_the_temporary_folder(root, refuse_writes, caplog):
    refuse_writes(root, errno.ENOSPC)
    assert [compiles(), compiles()] == [True, False]
    assert f"{root}: ENOSPC" in caplog.text


def test_a_temporary_folder_that_others_may_write_to_is_not_used(root, tmp_path, refuse_writes):
    refuse_writes(root, errno.ENOSPC)
    assert compiles()
    next(tmp_path.glob("testfloor-kernels-*")).chmod(0o777)
    assert compiles()


def test_the_key_covers_a_package_that_a_kernel_imports_from():
    assert Path(kernel.__file__) in cache._imported_sources(Path(timing.__file__))
