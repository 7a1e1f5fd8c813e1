"""Metrics for Prometheus. All but the traffic come from the database, so every replica gives the same."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import UTC, datetime, timedelta
from typing import TypeVar

from fastapi import APIRouter, Response
from prometheus_client import generate_latest
from prometheus_client.core import GaugeMetricFamily, Metric
from prometheus_client.registry import Collector

from app.api.context import ApiContext, Context
from app.api.openapi import text_of
from app.storage.database import UNAVAILABLE
from app.storage.figures import Figures
from app.storage.records import Status, Trigger

Labels = TypeVar("Labels", bound=tuple[str, ...])

_WINDOW = timedelta(minutes=15)
_KINDS = ("run", *Trigger)
_QUANTILES = (0.5, 0.95, 1)

router = APIRouter(tags=["Health"])


@router.get("/metrics", response_class=Response, responses=text_of("text/plain", "Prometheus's text format."))
def get_metrics(context: Context) -> Response:
    """The queue, waiting and solving times, the age of each plan, the workers, and this server's traffic."""
    text = generate_latest(_Stored(context)) + generate_latest(context.traffic.registry)
    return Response(text, media_type="text/plain; version=0.0.4")


class _Stored(Collector):
    def __init__(self, context: ApiContext) -> None:
        self._service = context.service
        self._write_check = context.write_check

    def collect(self) -> Iterator[Metric]:
        try:
            figures = self._service.figures(datetime.now(UTC) - _WINDOW)
        except UNAVAILABLE:
            figures = None
        is_up = figures is not None and not self._write_check.obstacle(self._service.database)
        yield _gauge("database_up", "Whether the database answers and takes writes.", (), {(): is_up})
        if figures is not None:
            yield from _runs(figures)
            yield from _floors(figures)
            yield from _workers(figures, self._service.settings.worker_timeout)
            yield _gauge("webhooks_pending", "Messages still to deliver.", (), {(): figures.undelivered})


def _runs(figures: Figures) -> Iterator[Metric]:
    now = datetime.now(UTC)
    queued, running = (
        {(kind,): figures.unended.get((status, kind), (0, now)) for kind in _KINDS}
        for status in (Status.QUEUED, Status.RUNNING)
    )
    ages = {kind: (now - oldest).total_seconds() for kind, (_, oldest) in queued.items()}
    yield _gauge("queue_depth", "Runs that wait.", ["kind"], {kind: n for kind, (n, _) in queued.items()})
    yield _gauge("queue_oldest_seconds", "The age of the oldest run that waits.", ["kind"], ages)
    yield _gauge(
        "runs_running", "Runs being solved.", ["kind"], {kind: n for kind, (n, _) in running.items()}
    )
    lately = "of the runs that ended in the last 15 minutes"
    by = ["kind", "quantile"]
    yield _gauge("run_wait_seconds", f"Time until a worker's start, {lately}.", by, _spread(figures.waits))
    yield _gauge("run_solve_seconds", f"Time on a worker, {lately}.", by, _spread(figures.solves))
    yield _gauge("runs_ended", f"The count {lately}.", ["status", "stop_reason"], Counter(figures.endings))


def _floors(figures: Figures) -> Iterator[Metric]:
    now, floors = datetime.now(UTC), figures.floors
    ages = {(name,): (now - at).total_seconds() for name, at, _, _ in floors if at}
    timers = {(name,): every for name, _, every, _ in floors if every}
    failing = {(name,): fails for name, _, _, fails in floors}
    yield _gauge("plan_age_seconds", "The age of the floor's current plan.", ["floor"], ages)
    yield _gauge("plan_interval_seconds", "The floor's `every`.", ["floor"], timers)
    yield _gauge("floor_failing", "Whether the floor's last replan gave no plan.", ["floor"], failing)


def _workers(figures: Figures, timeout: float) -> Iterator[Metric]:
    states = Counter({("warm",): 0, ("cold",): 0, ("silent",): 0})
    for _, _, warm, silence in figures.workers:
        states["silent" if silence > timeout else "warm" if warm else "cold",] += 1
    silences = {(name, host): silence for name, host, _, silence in figures.workers}
    yield _gauge("workers", "Workers, by whether their solver is loaded.", ["state"], states)
    yield _gauge("worker_heartbeat_age_seconds", "Time since its last one.", ["worker", "host"], silences)


def _spread(times: Iterable[tuple[str, float]]) -> dict[tuple[str, ...], float]:
    by_kind: dict[str, list[float]] = {}
    for kind, seconds in sorted(times):
        by_kind.setdefault(kind, []).append(seconds)
    return {
        (kind, str(share)): rising[min(int(share * len(rising)), len(rising) - 1)]
        for kind, rising in by_kind.items()
        for share in _QUANTILES
    }


def _gauge(name: str, meaning: str, labels: Sequence[str], values: Mapping[Labels, float]) -> Metric:
    gauge = GaugeMetricFamily(f"testfloor_{name}", meaning, labels=labels)
    for key, value in values.items():
        gauge.add_metric([str(part) for part in key], value)
    return gauge
