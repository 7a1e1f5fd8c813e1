import threading

import pytest

from app.workers.publisher import Publisher
from tests.runs.samples import eventually


def test_the_first_goes_out_at_once_off_the_callers_thread_and_a_burst_as_its_last():
    published = []
    with Publisher(lambda item: published.append((item, threading.get_ident())), interval=1000) as publisher:
        publisher.offer("first")
        assert eventually(lambda: published)[0][1] != threading.get_ident()
        for number in range(1000):
            publisher.offer(number)
    assert [item for item, _ in published] == ["first", 999]


def test_the_last_goes_out_even_if_the_solver_fails():
    published = []
    with pytest.raises(ZeroDivisionError), Publisher(published.append, interval=1000) as publisher:
        publisher.offer("first")
        publisher.offer("last")
        raise ZeroDivisionError
    assert published[-1] == "last"
