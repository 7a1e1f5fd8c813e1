"""A real `testfloor serve` for a benchmark to talk to. Memory is read from /proc, so this needs Linux."""

import os
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import httpx

_LONGEST_START = 300


@dataclass(frozen=True)
class LiveService:
    client: httpx.Client
    pid: int
    seconds_to_ready: float

    def megabytes(self) -> float:
        """Resident now, in the API, the worker and the solver together."""
        return resident_megabytes(self.pid)


def resident_megabytes(pid: int) -> float:
    """Of a process and all of its descendants."""
    return _resident_pages(pid) * os.sysconf("SC_PAGE_SIZE") / 1e6


def _resident_pages(pid: int) -> int:
    with suppress(OSError):
        process = Path("/proc", str(pid))
        children = " ".join(path.read_text() for path in process.glob("task/*/children")).split()
        return int((process / "statm").read_text().split()[1]) + sum(
            _resident_pages(int(c)) for c in children
        )
    return 0


@contextmanager
def live_service(folder: Path, **settings: str) -> Iterator[LiveService]:
    """Its SQLite database and its log are in `folder`."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    settings = {"database_url": f"sqlite:///{folder / 'testfloor.db'}", **settings}
    environment = os.environ | {f"TESTFLOOR_{name.upper()}": value for name, value in settings.items()}
    command = [sys.executable, "-m", "app.cli", "serve", "--port", str(port)]
    began = time.monotonic()
    with (
        (folder / "serve.log").open("a") as log,
        subprocess.Popen(command, env=environment, stderr=log) as server,
        httpx.Client(base_url=f"http://127.0.0.1:{port}", timeout=120, trust_env=False) as client,
    ):
        try:
            while not _is_ready(client):
                if server.poll() is not None or time.monotonic() - began > _LONGEST_START:
                    sys.exit(f"The service did not start:\n{(folder / 'serve.log').read_text()}")
                time.sleep(0.1)
            yield LiveService(client, server.pid, time.monotonic() - began)
        finally:
            server.terminate()


def _is_ready(client: httpx.Client) -> bool:
    with suppress(httpx.TransportError):
        return client.get("/health/ready").is_success
    return False
