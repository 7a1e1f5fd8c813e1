import pytest

from tests.fuzz.trials import PARSERS, is_read


@pytest.mark.parametrize("parser", PARSERS)
def test_damaged_input_is_read_or_refused_and_never_crashes(parser):
    count = 100 if parser == "workbooks" else 300
    read = sum(is_read(parser, 0, number) for number in range(count))
    assert count / 20 < read < count * 0.9, "the inputs no longer reach both outcomes"
