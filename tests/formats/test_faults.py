import pickle
from typing import Literal

import pytest
from pydantic import Field, ValidationError

from app.formats.faults import Fault, InvalidInputError, WireModel, faults_from_validation


class Down(WireModel):
    type: Literal["down"]
    until: int | float | None = None


class Up(WireModel):
    type: Literal["up"]


class Report(WireModel):
    event: Down | Up = Field(discriminator="type")
    notes: dict[str, list[int | bool]] | None = None


def test_pointers_name_only_what_is_in_the_json():
    with pytest.raises(ValidationError) as caught:
        Report.model_validate(
            {"event": {"type": "down", "until": "x" * 500, "untl": 1}, "notes": {"int": [[]]}}
        )
    faults = faults_from_validation(caught.value, Report, "/report")
    assert [f.pointer for f in faults] == ["/report/event/until", "/report/event/untl", "/report/notes/int/0"]
    assert len(faults[0].message) < 200
    assert faults[1].message == 'Unknown field "untl". Did you mean "until"?'


def test_the_error_crosses_a_process_boundary():
    faults = [Fault("/a", "code", "Message.")]
    assert pickle.loads(pickle.dumps(InvalidInputError(faults))).faults == faults
