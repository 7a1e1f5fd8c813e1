"""The bounds of a CSV file."""

import pytest

from tests.formats.tables.files import faults, lots


@pytest.mark.parametrize("blank", ["\n", "\r\n", ",,\n"])
def test_any_number_of_blank_lines_may_end_the_file(blank):
    answer = lots("id,duration,due\nL1,5,\n" + blank * 1_100_000)
    assert (answer["jobs"], answer["warnings"]) == ([{"id": "L1", "duration": 5}], [])


def test_blank_lines_count_in_the_numbers_of_the_rows():
    assert faults("id,duration\n\n,\nL1,x\n")[0].pointer == "/rows/4/duration"


@pytest.mark.parametrize(
    "filler", ["\n" * 1_048_576, "," * 16_384, "," * 9999 + "x\n" * 9999], ids=["rows", "columns", "cells"]
)
def test_a_table_larger_than_a_spreadsheet_is_refused(filler):
    assert [fault.code for fault in faults(f"id,duration\n{filler}L1,5\n")] == ["too_large"]
