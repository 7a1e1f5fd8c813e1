"""Two unlike tool groups, after section 5 of Wang, Wang and Chen (2012)."""

import math
import random
from collections import Counter
from typing import Any, NamedTuple

_RECIPES = 16
_JOBS_IN_A_LONG_LIST = 50


class Scenario(NamedTuple):
    jobs_a_machine: int
    longest_setup: int
    due_within: int


SCENARIOS = dict(  # table 4
    enumerate((Scenario(jobs, setup, due) for jobs in (5, 10) for setup in (5, 10) for due in (450, 225)), 1)
)


def groups(
    jobs: int = 40, *, machines: int | None = None, scenario: int = 1, seed: int = 0
) -> dict[str, Any]:
    chance, design = random.Random(seed), SCENARIOS[scenario]
    machines = machines or math.ceil(jobs / design.jobs_a_machine)
    in_first = chance.randint(1, max(1, machines - 1))
    group_of = ["A"] * in_first + ["B"] * (machines - in_first)
    recipe_of = _recipes(jobs, chance)
    recipes = list(dict.fromkeys(recipe_of))
    durations = _durations(recipe_of, group_of, chance)
    return {
        "name": f"groups-s{scenario}-{jobs}",
        "machines": [
            {
                "id": f"M{n + 1}",
                "group": group,
                "available_from": chance.randint(0, 20),
                "initial_family": chance.choice(recipes),
            }
            for n, group in enumerate(group_of)
        ],
        "setups": [
            {
                "on": group,
                "between": {
                    old: {new: chance.randint(0, design.longest_setup) for new in recipes if new != old}
                    for old in recipes
                },
            }
            for group in dict.fromkeys(group_of)
        ],
        "jobs": [
            {"id": f"J{n + 1}", "family": recipe, **_times(durations[recipe], design, chance)}
            for n, recipe in enumerate(recipe_of)
        ],
        "objective": ["tardy_jobs", "makespan"],
    }


def long_lists(jobs: int = 100, *, machines: int | None = None, seed: int = 0) -> dict[str, Any]:
    """Section 5.4: the first scenario with fifty jobs a machine."""
    problem = groups(jobs, machines=machines or math.ceil(jobs / _JOBS_IN_A_LONG_LIST), seed=seed)
    return problem | {"name": f"long-lists-{jobs}"}


def _recipes(jobs: int, chance: random.Random) -> list[str]:
    """Each recipe takes a uniform part of the jobs that are left, which gives main and minor products."""
    recipes: list[str] = []
    for number in range(1, _RECIPES + 1):
        left = jobs - len(recipes)
        recipes += [f"R{number}"] * (left if number == _RECIPES else chance.randint(0, left))
    return recipes


def _durations(recipe_of: list[str], group_of: list[str], chance: random.Random) -> dict[str, dict[str, int]]:
    """The paper says only that "one or more" groups can run a recipe.

    Here one recipe in four is confined to one group, unless that would be more than its share of the jobs.
    """
    room = {group: len(recipe_of) * count / len(group_of) for group, count in Counter(group_of).items()}
    durations = {}
    for recipe, jobs in Counter(recipe_of).items():
        able, only = list(room), chance.choice(list(room))
        if chance.random() < 0.25 and jobs <= room[only]:
            able, room[only] = [only], room[only] - jobs
        durations[recipe] = {group: chance.randint(10, 20) for group in able}
    return durations


def _times(durations: dict[str, int], design: Scenario, chance: random.Random) -> dict[str, Any]:
    release = chance.randint(0, 90)
    due = release + max(chance.randint(0, design.due_within), min(durations.values()) + 1)  # a hot job
    return {"duration": dict(durations), "release": release, "due": due}
