"""What every Testfloor process needs first. Imports nothing slow."""

import logging
import signal
import threading


class StartupError(Exception):
    """The operator has something to put right. The message says what, and is shown without a traceback."""


def configure_logging(level: str) -> None:
    """Log to standard error. Libraries only warn, unless the level is `debug`."""
    logging.basicConfig(format="%(asctime)s %(levelname)s %(message)s", level=logging.WARNING)
    logging.getLogger("app").setLevel(level.upper())
    if level == "debug":
        logging.getLogger("uvicorn").setLevel(logging.INFO)


def stop_on_signals() -> threading.Event:
    """An event that SIGINT and SIGTERM set."""
    stopping = threading.Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        # Set from another thread: a handler may interrupt the main one while it holds the event's lock.
        signal.signal(number, lambda *_: threading.Thread(target=stopping.set).start())
    return stopping
