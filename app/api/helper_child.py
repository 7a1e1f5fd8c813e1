"""A helper process. It does one piece of work at a time, within caps that the kernel enforces."""

import os
import resource
import select
import signal
import sys
import threading
import traceback
from collections.abc import Callable
from functools import lru_cache
from importlib import import_module
from multiprocessing.connection import Connection

from app.service import Service
from app.settings import Settings
from app.startup import configure_logging, spare_the_collector


def main(pipe: Connection) -> None:
    """For each `(settings, work, seconds)` it sends `(result, error)`. It ends when the pipe closes."""
    # A service manager signals every process at once, and the API still wants to finish its requests.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    threading.Thread(target=_end_with_api, args=(pipe,), daemon=True).start()
    configure_logging("info")
    import_module("app.api.application")
    spare_the_collector()
    try:
        while True:
            pipe.send(_perform(*pipe.recv()))
    except MemoryError:
        os.abort()  # as native code does when it is refused memory
    except (EOFError, OSError):
        os._exit(0)


def _end_with_api(pipe: Connection) -> None:
    """Also in the middle of long work."""
    hang_up = select.poll()
    hang_up.register(pipe, select.POLLHUP)
    hang_up.poll()
    os._exit(0)


def _perform(
    settings: Settings, work: Callable[[Service], object], seconds: float
) -> tuple[object, Exception | None]:
    _, hard = resource.getrlimit(resource.RLIMIT_DATA)
    most = settings.max_helper_bytes
    resource.setrlimit(
        resource.RLIMIT_DATA, (most if hard == resource.RLIM_INFINITY else min(most, hard), hard)
    )
    # Processor time, so that neither a busy host nor a wait for the database counts. SIGPROF is left to
    # end the process, because a handler would not run while native code does.
    signal.setitimer(signal.ITIMER_PROF, seconds)
    try:
        return work(_own_service(settings)), None
    except MemoryError:
        raise
    except Exception as error:
        error.add_note(traceback.format_exc())  # the traceback itself does not cross to the API
        return None, error
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)


@lru_cache(maxsize=1)
def _own_service(settings: Settings) -> Service:
    return Service.open(settings)


if __name__ == "__main__":
    main(Connection(int(sys.argv[1])))
