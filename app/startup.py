"""What every Testfloor process needs first. Imports nothing slow."""

import gc
import json
import logging
import os
import signal
import sys
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import UTC, datetime

_subject: ContextVar[Mapping[str, object] | None] = ContextVar("subject", default=None)


class StartupError(Exception):
    """The operator has something to put right. The message says what, and is shown without a traceback."""


class WithoutRepeats(logging.Filter):
    """One warning in ten seconds from each line of code. DBOS gives 20 a second while a database is away."""

    def __init__(self) -> None:
        super().__init__()
        self._quiet_until: dict[tuple[str, int], float] = {}

    def filter(self, record: logging.LogRecord) -> bool:
        source = record.pathname, record.lineno
        if record.levelno == logging.WARNING and record.created < self._quiet_until.get(source, 0):
            return False
        self._quiet_until[source] = record.created + 10
        return True


@contextmanager
def logging_about(**fields: object) -> Iterator[None]:
    """Every line that this thread or task logs within the block carries the fields."""
    token = _subject.set({**(_subject.get() or {}), **fields})
    try:
        yield
    finally:
        _subject.reset(token)


class JsonLines(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "message": record.getMessage(),
            "logger": record.name,
            "pid": record.process,
            **(_subject.get() or {}),
        }
        if record.exc_info:
            line["exception"] = self.formatException(record.exc_info)
        return json.dumps(line, default=str)


def configure_logging(level: str) -> None:
    """Log to standard error, as JSON unless a person is reading. Libraries only warn, except at `debug`."""
    handler = logging.StreamHandler()
    form = os.environ.get("TESTFLOOR_LOG_FORMAT") or ("text" if sys.stderr.isatty() else "json")
    if form.lower() == "json":
        handler.setFormatter(JsonLines())
    logging.basicConfig(format="%(asctime)s %(levelname)s %(message)s", level="WARNING", handlers=[handler])
    logging.captureWarnings(True)
    logging.getLogger("app").setLevel(level.upper())
    if level == "debug":
        logging.getLogger("uvicorn").setLevel(logging.INFO)
    dbos = logging.getLogger("dbos")
    if not dbos.handlers:
        dbos.addHandler(logging.NullHandler())  # or it would add one with a format of its own
        dbos.addFilter(WithoutRepeats())


def spare_the_collector() -> None:
    """Call it once the libraries are loaded. By default, half of reading a large problem is collecting."""
    gc.freeze()
    gc.set_threshold(100_000)


def stop_on_signals() -> threading.Event:
    """An event that SIGINT and SIGTERM set."""
    stopping = threading.Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        # Set from another thread: a handler may interrupt the main one while it holds the event's lock.
        signal.signal(number, lambda *_: threading.Thread(target=stopping.set).start())
    return stopping
