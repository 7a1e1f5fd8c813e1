from dataclasses import replace

import pytest

from app.formats.faults import InvalidInputError
from app.runs.request import parse_run_request
from app.solvers.algorithm import Parameters
from app.solvers.registry import ALGORITHMS
from tests.runs.samples import ONE_LOT


def faults(body):
    with pytest.raises(InvalidInputError) as raised:
        parse_run_request(body, max_time_limit=3600)
    return {fault.pointer: fault.message for fault in raised.value.faults}


def test_options_have_the_contracts_defaults():
    options = parse_run_request({"problem": ONE_LOT}, 3600).options
    assert options == {"algorithm": "auto", "time_limit": 10, "threads": None, "seed": 0, "parameters": {}}


def test_the_default_time_limit_gives_way_to_a_lower_maximum():
    assert parse_run_request({"problem": ONE_LOT}, 4).options["time_limit"] == 4


def test_faults_in_the_envelope_the_problem_and_the_options_come_together():
    problem = {**ONE_LOT, "jobs": [{"id": "L1", "duration": -1}]}
    found = faults({"problem": problem, "options": {"algorithm": "serch", "threads": 0}, "option": 1})
    assert found.keys() == {"/option", "/problem/jobs/0/duration", "/options/algorithm", "/options/threads"}
    assert "search" in found["/options/algorithm"]


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *[("time_limit", value) for value in (0, 3601, "10", True, None, 10**400)],
        *[
            ("threads", 1.5),
            ("seed", -1),
            ("seed", 2**31),
            ("algorithm", 3),
            ("parameters", []),
            ("limit", 1),
        ],
    ],
    ids=lambda value: str(value)[:12],
)
def test_a_bad_option_is_named(name, value):
    assert faults({"problem": ONE_LOT, "options": {name: value}}).keys() == {f"/options/{name}"}


@pytest.mark.parametrize(
    ("body", "pointer"),
    [
        ([], ""),
        ({}, "/problem"),
        ({"problem": None}, "/problem"),
        ({"problem": ONE_LOT, "options": 5}, "/options"),
    ],
)
def test_a_body_of_the_wrong_shape_is_refused(body, pointer):
    assert faults(body).keys() == {pointer}


def test_a_bare_problem_is_told_to_wrap_itself():
    assert "Wrap it" in faults(ONE_LOT)["/problem"]


def test_an_algorithms_parameters_and_refusal_are_checked(monkeypatch):
    class Depth(Parameters):
        depth: int = 1

    def refusal(_problem, parameters):
        return "Too deep. Use auto." if parameters.depth > 2 else None

    monkeypatch.setitem(ALGORITHMS, "picky", replace(ALGORITHMS["auto"], parameters=Depth, refusal=refusal))

    def body(**parameters):
        return {"problem": ONE_LOT, "options": {"algorithm": "picky", "parameters": parameters}}

    assert parse_run_request(body(depth=2), 60).options["parameters"] == {"depth": 2}
    assert faults(body(depht=2)).keys() == {"/options/parameters/depht"}
    assert faults(body(depth=3)) == {"/options/algorithm": "Too deep. Use auto."}
