"""API replicas and workers on one database, and a client that behaves as an MES should."""

import os
import random
import secrets
import subprocess
import sys
import time
from contextlib import closing, contextmanager, suppress

import httpx
import sqlalchemy as sa

from app.storage import tables
from app.storage.database import Database
from drills.databases import free_port, own_database

PATIENCE = 120  # seconds; only a failing drill waits this long


def eventually(probe, patience=PATIENCE):
    """The probe's first true value."""
    give_up = time.monotonic() + patience
    while not (value := probe()):
        assert time.monotonic() < give_up, f"waited {patience} s in vain"
        time.sleep(0.05)
    return value


class Process:
    def __init__(self, arguments, environment, log):
        self._command = [sys.executable, "-m", "app.cli", *arguments]
        self._environment, self.log, self.popen = environment, log, None
        self.revive()

    def revive(self):
        """What a service manager does."""
        if self.popen is None or self.popen.poll() is not None:
            with self.log.open("a") as log:
                self.popen = subprocess.Popen(
                    self._command, env=self._environment, stderr=log, start_new_session=True
                )

    def kill(self):
        self.popen.kill()
        self.popen.wait()


class Site:
    def __init__(self, database, logs, settings):
        self.database, self.apis, self.workers, self.urls = database, [], [], []
        self.key, self._logs, self._ports = secrets.token_hex(16), logs, [database.port]
        self.tables = Database(database.url)
        self.client = httpx.Client(
            headers={"Authorization": f"Bearer {self.key}"}, timeout=60, trust_env=False
        )
        # None of the caller's settings: they could name a real database, or real webhooks.
        self._environment = {
            name: value
            for name, value in os.environ.items()
            if not name.startswith("TESTFLOOR_") or name == "TESTFLOOR_CACHE_DIR"
        }
        for name, value in {
            "database_url": database.url,
            "api_keys": self.key,
            "threads": 1,
            **settings,
        }.items():
            self._environment[f"TESTFLOOR_{name.upper()}"] = str(value)

    def add_api(self):
        self._ports.append(port := free_port(self._ports))
        self.urls.append(f"http://127.0.0.1:{port}")
        arguments, log = ["serve", "--workers", "0", "--port", str(port)], self._logs / f"api-{port}.log"
        self.apis.append(Process(arguments, self._environment, log))

    def add_worker(self):
        log = self._logs / f"worker-{len(self.workers) + 1}.log"
        self.workers.append(Process(["worker"], self._environment, log))

    def revive(self):
        for process in (*self.apis, *self.workers):
            process.revive()

    def make_whole(self):
        """Start whatever is dead, and wait until every process is at work."""

        def is_whole():
            self.revive()  # each time: a worker whose solver was killed as it loaded exits a bit later
            return all(self.once("GET", "/health/ready", url).status_code == 200 for url in self.urls) and (
                {worker.popen.pid for worker in self.workers} <= set(self._warm().values())
            )

        eventually(is_whole)

    def once(self, method, path, url=None, **request):
        """The status is 599 if there was no answer."""
        with suppress(httpx.TransportError):
            return self.client.request(method, (url or random.choice(self.urls)) + path, **request)
        return httpx.Response(599)

    def call(self, method, path, **request):
        """The JSON of a success. It asks again after a 503 or no answer. Anything else fails the drill."""

        def answered():
            answer = self.once(method, path, **request)
            assert answer.status_code != 503 or "Retry-After" in answer.headers
            return answer.status_code not in (503, 599) and answer

        answer = eventually(answered)
        assert answer.is_success, f"{method} {path}: {answer.status_code} {answer.text}"
        return answer.json()

    def holder_of(self, run_id):
        with self.tables.reading() as connection:
            worker_id = connection.scalar(sa.select(tables.runs.c.worker_id).filter_by(id=run_id))
        pid = eventually(lambda: self._warm().get(worker_id))
        return next(worker for worker in self.workers if worker.popen.pid == pid)

    def close(self):
        for process in (*self.apis, *self.workers):
            process.kill()
        self.client.close()
        self.tables.close()

    def _warm(self):
        with self.tables.reading() as connection:
            rows = connection.execute(sa.select(tables.workers).filter_by(warm=True))
            return {row.id: row.pid for row in rows}


@contextmanager
def running_site(kind, logs, apis=1, workers=2, small_disk=False, **settings):
    """All of its processes start together, on an empty database."""
    logs.mkdir(parents=True, exist_ok=True)
    with own_database(kind, small_disk) as database, closing(Site(database, logs, settings)) as site:
        for add in [site.add_api] * apis + [site.add_worker] * workers:
            add()
        site.make_whole()
        yield site
