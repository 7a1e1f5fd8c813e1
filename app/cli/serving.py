"""`testfloor serve`."""

import errno
import ipaddress
import logging
import os
import socket
import threading
from contextlib import closing, suppress
from functools import partial
from typing import TYPE_CHECKING

from app.startup import StartupError, configure_logging, spare_the_collector, stop_on_signals
from app.workers.supervisor import Supervisor

if TYPE_CHECKING:
    from app.api.context import ApiContext

log = logging.getLogger(__name__)


def run_server(host: str, port: int, workers: int) -> None:
    stopping = stop_on_signals()
    from app.settings import load_settings, warn_of_misspelt_settings

    settings = load_settings()
    configure_logging(settings.log_level)
    warn_of_misspelt_settings()
    with (
        _listen(host, port, settings.has_keys or settings.open_to_network) as listener,
        closing(Supervisor(workers)) as supervisor,
    ):
        # Imported once the workers have started, so that all load side by side.
        from app.api import helpers
        from app.service import Service
        from app.storage.migrate import migrate
        from app.workers.heartbeat import retire

        helpers.pool.keep_one_ready()
        with closing(Service.open(settings)) as service:
            migrate(service.database)
            supervisor.release(on_death=partial(retire, service.database))

            import uvicorn

            from app.api.application import create_app
            from app.api.context import ApiContext

            def is_closing() -> bool:
                return server.should_exit

            context = ApiContext(service, supervisor.worker_ids, is_closing)
            config = uvicorn.Config(
                create_app(context),
                log_config=None,
                access_log=False,
                timeout_graceful_shutdown=5,
            )
            server: uvicorn.Server = uvicorn.Server(config)
            url = f"http://{f'[{host}]' if ':' in host else host}:{listener.getsockname()[1]}"
            log.info("Listening on %s", url)
            threading.Thread(target=_announce, args=(context, url, stopping), daemon=True).start()
            spare_the_collector()
            if not stopping.is_set():
                server.run([listener])
            log.info("Shutting down")
            supervisor.close()


def _listen(host: str, port: int, may_leave_loopback: bool) -> socket.socket:
    """Bound before anything else starts, so that a busy port leaves nothing behind."""
    try:
        family, *_, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        if not (may_leave_loopback or ipaddress.ip_address(address[0]).is_loopback):
            raise StartupError(
                f"Without keys, anyone who reaches {host} could read and change every plan. "
                "Set TESTFLOOR_API_KEYS or, on a network that you trust, TESTFLOOR_OPEN_TO_NETWORK=true."
            )
        listener = socket.create_server(address, family=family)
    except socket.gaierror as error:
        raise StartupError(f"Cannot listen on {host}: {error.strerror}. Check --host.") from None
    except OSError as error:
        busy = error.errno == errno.EADDRINUSE
        fix = "Stop what is using it, or choose another --port." if busy else "Check --host and --port."
        cause = os.strerror(error.errno or 0)
        raise StartupError(f"Cannot listen on {host}:{port}: {cause}. {fix}") from None
    # asyncio sets this only on sockets of its own. Without it, a kept-alive client waits 40 ms an answer.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def _announce(context: "ApiContext", url: str, stopping: threading.Event) -> None:
    from app.storage.database import UNAVAILABLE

    while not stopping.wait(0.2):
        with suppress(*UNAVAILABLE):
            if not (own := context.own_workers()) or own & context.service.warm_workers():
                log.info("Ready. Try it at %s/docs", url)
                return
