"""Each rule is broken by one change to a schedule that keeps them all."""

import pytest

from app.domain.checker import check
from app.domain.schedule import Placement, Schedule
from app.formats.problem import parse_problem
from tests.formats.plans import case, full_floor


def broken(data, placements):
    return {fault.rule for fault in check(parse_problem(data), Schedule(tuple(placements)))}


def test_the_unchanged_schedule_breaks_nothing():
    assert broken(*full_floor()) == set()


@pytest.mark.parametrize(
    ("index", "change", "rules"),
    [
        (4, {"job": "L9"}, {"unknown_operation", "missing_operation"}),
        (4, {"machine": "T9"}, {"unknown_machine"}),
        (0, {"machine": "O1"}, {"eligibility"}),
        (0, {"setup_start": 1}, {"setup"}),
        (5, {"end": 36}, {"duration"}),
        (1, {"setup_start": 14, "start": 14, "end": 24}, {"overlap"}),
        (4, {"setup_start": 14, "start": 19, "end": 27}, {"not_ready"}),
        (5, {"setup_start": 29, "start": 34, "end": 38}, {"pin"}),
        (3, {"remount": True}, {"remount"}),
    ],
)
def test_a_changed_placement_breaks_its_rule(index, change, rules):
    data, placements = full_floor()
    placements[index] = placements[index]._replace(**change)
    assert broken(data, placements) == rules


@pytest.mark.parametrize(
    ("section", "index", "change", "rule"),
    [
        ("machines", 1, {"available_from": 16}, "overlap"),
        ("machines", 1, {"downtime": [{"start": 14, "end": 16}]}, "downtime"),
        ("machines", 2, {"batch_size": None}, "overlap"),
        ("jobs", 0, {"size": 3}, "batch_size"),
        ("jobs", 2, {"tools": ["card"]}, "tool"),
        ("setups", 0, {"needs_job": True}, "not_ready"),
    ],
)
def test_a_stricter_problem_breaks_its_rule(section, index, change, rule):
    data, placements = full_floor()
    data[section][index] |= change
    data["jobs"][3].pop("pin")
    assert broken(data, placements) == {rule}


def test_min_wait_is_a_rule():
    data, placements = full_floor()
    data["products"][0]["operations"][1]["min_wait"] = 3
    assert broken(data, placements) == {"not_ready"}


def test_an_operation_runs_exactly_once():
    data, placements = full_floor()
    assert broken(data, placements[1:]) == {"missing_operation"}
    assert broken(data, [*placements, placements[0]]) == {"repeated_operation"}


def test_a_batch_has_one_family():
    together = [Placement(job, "1", "O1", 0, 600, 2400) for job in ("L1", "L3")]
    alone = Placement("L2", "1", "O1", 2400, 3000, 6000)
    assert broken(case("rules/oven"), [*together, alone]) == {"batch_family"}


def test_a_tool_stays_mounted_through_a_gap_unless_it_is_remounted():
    away = [Placement("L1", "1", "T1", 0, 1200, 1800), Placement("L1", "2", "T2", 1800, 3000, 3600)]
    data = case("rules/card-remounted")
    assert broken(data, [*away, Placement("L1", "3", "T1", 3600, 3600, 4200)]) == {"tool"}
    assert broken(data, [*away, Placement("L1", "3", "T1", 3600, 4800, 5400, True)]) == set()
