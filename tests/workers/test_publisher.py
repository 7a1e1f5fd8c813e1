import threading

import pytest

from app.workers.publisher import Publisher
from tests.runs.samples import eventually


def test_the_first_goes_out_at_once_and_a_burst_as_its_last():
    published = []
    with Publisher(published.append, interval=1000) as publisher:
        publisher.offer("first")
        assert published == ["first"]
        for number in range(1000):
            publisher.offer(number)
    assert published == ["first", 999]


def test_a_later_one_goes_out_after_the_interval_off_the_callers_thread():
    threads = []
    with Publisher(lambda _: threads.append(threading.get_ident()), interval=0.01) as publisher:
        publisher.offer("first")
        publisher.offer("second")
        assert eventually(lambda: threads[1:]) != [threading.get_ident()]


def test_the_last_goes_out_even_if_the_solver_fails():
    published = []
    with pytest.raises(ZeroDivisionError), Publisher(published.append, interval=1000) as publisher:
        publisher.offer("first")
        publisher.offer("last")
        raise ZeroDivisionError
    assert published[-1] == "last"
