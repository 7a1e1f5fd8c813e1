"""IC final testing, after Pearn, Chung, Chen and Yang (2004). The defaults give the paper's case."""

import math
import random
from typing import Any

_LOTS = 120
_PRODUCTS = ("P1", "P2", "P3", "P4", "P5", "P6")
_PASSES = ("FT1", "FT2", "FT3")
# Table 1: each work centre's machines, and what they are like.
_CENTRES: dict[str, tuple[int, dict[str, int]]] = {
    "testers": (5, {"max_workload": 4320}),
    "cycling": (12, {"batch_size": 10, "load_time": 20}),
    "burn-in": (13, {"batch_size": 10, "load_time": 30}),
    "laser": (8, {"max_workload": 1440}),
    "scan": (9, {"max_workload": 1440}),
    "bake": (6, {"batch_size": 10, "load_time": 5}),
    "package": (10, {"max_workload": 1440}),
}
# Table 2: for each of two orders, its products with their lots and lead times in hours.
_ORDERS = (
    (("P1", 10, 48), ("P2", 16, 72), ("P3", 15, 60), ("P4", 12, 120), ("P5", 4, 96), ("P6", 8, 144)),
    (("P1", 30, 72), ("P3", 25, 108)),
)
# Table 4, by product.
_LIKE_TIMES, _UNLIKE_TIMES = (30, 30, 30, 30, 35, 30), (15, 35, 20, 60, 50, 75)
_CYCLING, _BAKE = (360, 360, 360, 360, 720, 720), (0, 600, 0, 360, 0, 600)
# Table 5: from idle, then from each product, to each product.
_Setups = tuple[tuple[int, ...], ...]
_LIKE_SETUPS: _Setups = ((20,) * 6,) * 7
_UNLIKE_SETUPS: _Setups = (
    (150, 120, 100, 180, 150, 160),
    (0, 10, 20, 15, 5, 20),
    (10, 0, 25, 10, 20, 5),
    (20, 25, 0, 5, 10, 5),
    (5, 10, 5, 0, 5, 5),
    (30, 20, 10, 5, 0, 15),
    (20, 5, 5, 5, 15, 0),
)
SCENARIOS = {  # table 3
    "d": (_LIKE_TIMES, _LIKE_SETUPS),
    "e": (_LIKE_TIMES, _UNLIKE_SETUPS),
    "f": (_UNLIKE_TIMES, _LIKE_SETUPS),
    "g": (_UNLIKE_TIMES, _UNLIKE_SETUPS),
}


def final_test(jobs: int = _LOTS, *, scenario: str = "d", seed: int = 0) -> dict[str, Any]:
    """Orders and machines grow with the lots. Seeds other than 0 add up to a day of lead time."""
    times, setups = SCENARIOS[scenario]
    return {
        "name": f"final-test-{scenario}-{jobs}",
        "machines": [
            {"id": f"{centre}-{n + 1}", "group": centre, **kind}
            for centre, (count, kind) in _CENTRES.items()
            for n in range(math.ceil(count * jobs / _LOTS))
        ],
        "products": [
            {"id": product, "operations": _route(product, times[n], _CYCLING[n], _BAKE[n])}
            for n, product in enumerate(_PRODUCTS)
        ],
        "setups": [
            _table("testers", setups, [f"/{name}" for name in _PASSES]),
            *(_table(centre, setups, [""]) for centre in ("laser", "scan", "package")),
        ],
        "jobs": _jobs(jobs, seed),
        "objective": ["workload"],
    }


def _route(product: str, serial: int, cycling: int, bake: int) -> list[dict[str, Any]]:
    def test(name: str) -> dict[str, Any]:
        return {"id": name, "duration": {"testers": serial}, "family": f"{product}/{name}"}

    def visit(centre: str, minutes: int) -> dict[str, Any]:
        return {"id": centre, "duration": {centre: minutes}}

    tested = [test("FT1"), visit("cycling", cycling), test("FT2") | {"max_wait": 96 * 60}]
    finished = [visit("laser", serial), visit("scan", serial), visit("bake", bake), visit("package", serial)]
    return [*tested, visit("burn-in", 1440), test("FT3"), *finished]


def _table(centre: str, setups: _Setups, passes: list[str]) -> dict[str, Any]:
    """A change of pass costs the setup from idle."""
    families = [(product + name, n, name) for n, product in enumerate(_PRODUCTS) for name in passes]
    return {
        "on": centre,
        "initial": {family: setups[0][n] for family, n, _ in families},
        "between": {
            old: {
                new: setups[m + 1 if old_pass == new_pass else 0][n]
                for new, n, new_pass in families
                if new != old
            }
            for old, m, old_pass in families
        },
    }


def _jobs(count: int, seed: int) -> list[dict[str, Any]]:
    chance, jobs = random.Random(seed), list[dict[str, Any]]()
    for repeat in range(math.ceil(count / _LOTS)):
        size, listed, before = min(_LOTS, count - len(jobs)), 0, len(jobs)
        for order, lines in enumerate(_ORDERS, 1 + repeat * len(_ORDERS)):
            for product, lots, hours in lines:
                deadline = 60 * (hours + (chance.randint(0, 24) if seed else 0))
                listed += lots
                jobs += [
                    {"id": f"O{order}-{product}-{n + 1}", "product": product, "deadline": deadline}
                    for n in range(before + listed * size // _LOTS - len(jobs))
                ]
    return jobs
