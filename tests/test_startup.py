import logging

from app.startup import WithoutRepeats


def test_only_a_recent_warning_from_the_same_line_is_dropped():
    unique = WithoutRepeats()

    def passes(created, lineno=1, levelno=logging.WARNING):
        return unique.filter(
            logging.makeLogRecord({"created": created, "lineno": lineno, "levelno": levelno})
        )

    assert [passes(0), passes(9), passes(9, lineno=2), passes(11)] == [True, False, True, True]
    assert passes(12, levelno=logging.ERROR)
