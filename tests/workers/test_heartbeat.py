import pytest
import sqlalchemy as sa

from app.storage import tables, workers
from app.workers.heartbeat import Heartbeat


@pytest.fixture
def known_after(service):
    """Who is left after beats at those times, beside one worker that is silent and one that is not."""
    with service.database.writing() as connection:
        workers.beat(connection, "silent", warm=True)
        connection.execute(sa.update(tables.workers).values(seen_at=tables.workers.c.seen_at - 151))
        workers.beat(connection, "lively", warm=True)
    times = []
    heartbeat = Heartbeat(service.database, "self", timeout=150, clock=lambda: times[-1])

    def known_after(*instants):
        for instant in instants:
            times.append(instant)
            assert heartbeat.beat(warm=True)
        with service.database.reading() as connection:
            return workers.known(connection)

    return known_after


def test_a_silent_worker_is_retired_once_watched_for_a_whole_timeout(known_after):
    assert known_after(0, 30, 60, 90, 120) == {"self", "lively", "silent"}
    assert known_after(150) == {"self", "lively"}


def test_after_an_outage_the_others_get_a_whole_timeout_again(known_after):
    assert "silent" in known_after(0, 30, 60, 90, 120, 500, 550, 600)
    assert "silent" not in known_after(650)
