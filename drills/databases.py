"""Databases that a drill may restart, freeze and fill, because they are its own. Needs Linux."""

import os
import random
import shutil
import signal
import socket
import subprocess
import tempfile
from contextlib import contextmanager, suppress
from pathlib import Path

_PORTS = range(20000, 30000)  # not ephemeral ones, which another process could take during a restart
_SMALL_DISK = "160m"


class UnavailableHereError(Exception):
    """This machine lacks what the drill needs."""


def free_port(taken=()):
    """At random, because a port is not held while its server is down, and other drills may be running."""
    for port in random.SystemRandom().sample(_PORTS, 100):
        with suppress(OSError), socket.create_server(("127.0.0.1", port)):
            if port not in taken:
                return port
    raise UnavailableHereError(f"found no free port from {_PORTS[0]} to {_PORTS[-1]}")


def children_of(pid):
    lists = Path("/proc", str(pid)).glob("task/*/children")
    return [int(child) for listed in lists for child in listed.read_text().split()]


@contextmanager
def scratch_disk(small=False):
    """A folder, which if `small` is a filesystem of its own."""
    with tempfile.TemporaryDirectory(prefix="testfloor-drill-") as folder:
        mount = ["mount", "-t", "tmpfs", "-o", f"size={_SMALL_DISK}", "tmpfs", folder]
        if small and subprocess.run(mount, capture_output=True).returncode:
            raise UnavailableHereError("mounting a small filesystem needs root")
        try:
            yield Path(folder)
        finally:
            if small:
                subprocess.run(["umount", "--lazy", folder], check=True)


class Sqlite:
    port = None

    def __init__(self, folder):
        self.folder, self.url = folder, f"sqlite:///{folder / 'testfloor.db'}"

    def start(self):
        """There is no server."""

    stop = start


class Postgres:
    def __init__(self, folder):
        found = [shutil.which("initdb"), *sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))[::-1]]
        if not (initdb := next(filter(None, found), None)):
            raise UnavailableHereError("PostgreSQL's initdb is not installed")
        self.folder, self.port = folder, free_port()
        self.url = f"postgresql+psycopg://drill@127.0.0.1:{self.port}/postgres"
        self._programs, self._data = Path(initdb).resolve().parent, folder / "data"
        self._user = "postgres" if os.geteuid() == 0 else None  # it refuses to run as root
        if self._user:
            shutil.chown(folder, self._user)
        self._call("initdb", "--username=drill", "--auth=trust", "--encoding=UTF8", "--no-sync")

    def start(self):
        options = f"-p {self.port} -c listen_addresses=127.0.0.1 -c unix_socket_directories="
        if self._call("pg_ctl", "status", check=False).returncode:
            self._call("pg_ctl", "start", "--options", options, "--log", self.folder / "postgres.log")

    def stop(self):
        """As in a crash: without a checkpoint, and without a word to its clients."""
        self._call("pg_ctl", "stop", "--mode=immediate", check=False)

    @contextmanager
    def frozen(self):
        """Its connections stay open, and nothing comes back on them."""
        postmaster = int((self._data / "postmaster.pid").read_text().split()[0])
        os.kill(postmaster, signal.SIGSTOP)
        family = [*children_of(postmaster), postmaster]
        try:
            _signal_all(family, signal.SIGSTOP)
            yield
        finally:
            _signal_all(family, signal.SIGCONT)

    def _call(self, program, *arguments, check=True):
        command = [self._programs / program, "--pgdata", self._data, *arguments]
        return subprocess.run(
            command, user=self._user, cwd=self.folder, stdout=subprocess.DEVNULL, check=check
        )


def _signal_all(pids, number):
    for pid in pids:
        with suppress(ProcessLookupError):
            os.kill(pid, number)


@contextmanager
def own_database(kind, small_disk=False):
    with scratch_disk(small_disk) as folder:
        database = {"sqlite": Sqlite, "postgresql": Postgres}[kind](folder)
        try:
            database.start()
            yield database
        finally:
            database.stop()
