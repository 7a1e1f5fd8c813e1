"""What every Testfloor process needs first. Imports nothing slow."""

import logging
import signal
import threading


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


def configure_logging(level: str) -> None:
    """Log to standard error. Libraries only warn, unless the level is `debug`."""
    logging.basicConfig(format="%(asctime)s %(levelname)s %(message)s", level=logging.WARNING)
    logging.getLogger("app").setLevel(level.upper())
    if level == "debug":
        logging.getLogger("uvicorn").setLevel(logging.INFO)
    dbos = logging.getLogger("dbos")
    if not dbos.handlers:
        dbos.addHandler(logging.NullHandler())  # or it would add one with a format of its own
        dbos.addFilter(WithoutRepeats())


def stop_on_signals() -> threading.Event:
    """An event that SIGINT and SIGTERM set."""
    stopping = threading.Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        # Set from another thread: a handler may interrupt the main one while it holds the event's lock.
        signal.signal(number, lambda *_: threading.Thread(target=stopping.set).start())
    return stopping
