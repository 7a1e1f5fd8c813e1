import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from app.formats.faults import InvalidInputError
from app.formats.json_text import decode_json, encode_json
from tests.formats.plans import faults_of


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "utf-32-le"])
def test_every_unicode_encoding_reads_the_same(encoding):
    assert decode_json('{"id": "晶圓\\ud83d\\ude00"}'.encode(encoding)) == {"id": "晶圓😀"}


@pytest.mark.parametrize(
    ("raw", "pointer", "words"),
    [
        (b" ", "", "empty"),
        (b'{"a": 1,\n "b": x}', "", "line 2, column 7"),
        (b'{"a": [1,]}', "", "line 1"),
        (b'{\n"a": "caf\xe9"}', "", "0xE9 on line 2"),
        (b'{"a": [NaN]}', "/a/0", "NaN"),
        (b'{"a": -1e999}', "/a", "finite"),
        (b'{"a": {"b": 1, "b": 2}}', "/a/b", "2 times"),
        (b'{"id": "a\\u0000"}', "/id", "NUL"),
        (b'{"\\udc00": 1}', "/\\udc00", "surrogate"),
        (b"[" * 65 + b"]" * 65, "/0" * 64, "nested"),
        (b"[" * 100_000, "", "nested"),
        (b"1" * 5000, "", "digits"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_what_cannot_be_read_faithfully_is_refused(raw, pointer, words):
    (fault,) = faults_of(raw, decode_json)
    assert fault.pointer == pointer
    assert words in fault.message


@settings(max_examples=200, derandomize=True, deadline=None, database=None)
@given(st.binary(max_size=12) | st.text('[]{}":,\\u0d8e1.- ', max_size=12).map(str.encode))
def test_any_bytes_are_refused_or_survive_a_round_trip(raw):
    try:
        value = decode_json(raw)
    except InvalidInputError as error:
        assert error.faults
    else:
        assert decode_json(encode_json(value)) == value
