"""Real `testfloor` processes."""

import os
import re
import subprocess
import sys
from contextlib import closing, contextmanager

import httpx
import sqlalchemy as sa

from app.storage import tables
from app.storage.database import Database
from tests.runs.samples import PATIENCE, eventually

COMMAND = [sys.executable, "-m", "app.cli"]


def run(*arguments, stdin=None, **settings):
    return subprocess.run(
        [*COMMAND, *map(str, arguments)],
        env=_environment(settings),
        input=stdin,
        capture_output=True,
        text=True,
        timeout=PATIENCE,
    )


@contextmanager
def running(log, *arguments, **settings):
    """The command in a process group of its own, as in a terminal, with its standard error in `log`."""
    with log.open("w") as errors:
        process = subprocess.Popen(
            [*COMMAND, *map(str, arguments)],
            env=_environment(settings),
            stdout=subprocess.PIPE,
            stderr=errors,
            start_new_session=True,
        )
    with process:
        try:
            yield process
        finally:
            process.kill()
            print(log.read_text())


@contextmanager
def serving(log, *arguments, **settings):
    """A ready server and a client for it."""
    with running(log, "serve", "--port", 0, *arguments, **settings) as process:
        eventually(lambda: process.poll() is not None or "Ready" in log.read_text())
        url = re.search(r"Ready.* (http://\S+)/docs", log.read_text())[1]
        with httpx.Client(base_url=url, timeout=2 * PATIENCE, trust_env=False) as client:
            yield process, client


def worker_pids(database_url):
    with closing(Database(database_url)) as database, database.reading() as connection:
        return list(connection.scalars(sa.select(tables.workers.c.pid).where(tables.workers.c.warm)))


def children_of(pid):
    return [child for child, (parent, _) in _table().items() if parent == pid]


def is_alive(pid):
    return not _table().get(pid, (0, "Z"))[1].startswith("Z")


def _table():
    lines = subprocess.check_output(["ps", "-A", "-o", "pid=,ppid=,stat="], text=True).splitlines()
    return {int(pid): (int(parent), state) for pid, parent, state in map(str.split, lines)}


def _environment(settings):
    return os.environ | {f"TESTFLOOR_{name.upper()}": str(value) for name, value in settings.items()}
