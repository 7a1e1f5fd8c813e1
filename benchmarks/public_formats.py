"""Readers for six public benchmark formats. A file's folder names its format."""

import gzip
import json
from collections.abc import Callable, Iterator
from itertools import islice
from math import prod
from pathlib import Path
from typing import Any

Document = dict[str, Any]


class _Numbers:
    """The whole numbers of a text, in order. Words between them are passed over."""

    def __init__(self, text: str) -> None:
        self._rest: Iterator[int] = (int(word) for word in text.split() if word.lstrip("-").isdigit())

    def one(self) -> int:
        return next(self._rest)

    def some(self, count: int | None) -> list[int]:
        return list(islice(self._rest, count))

    def durations(self, count: int) -> dict[str, int]:
        """Pairs of a machine's number and a time."""
        pairs = self.some(2 * count)
        return {f"M{machine}": time for machine, time in zip(pairs[::2], pairs[1::2], strict=True)}

    def matrix(self, prefix: str, size: int) -> Document:
        return {
            f"{prefix}{row}": {
                f"{prefix}{column}": time for column, time in enumerate(self.some(size)) if time
            }
            for row in range(size)
        }


def _unrelated(text: str) -> Document:
    """Vallada and Ruiz: each job's time on each machine, and then a setup matrix for each machine."""
    heading, _, body = text.strip().split("\n", 2)
    (job_count, machine_count), numbers = _Numbers(heading).some(2), _Numbers(body)
    machines = [f"M{number}" for number in range(machine_count)]
    return {
        "machines": [{"id": machine} for machine in machines],
        "jobs": [{"id": f"J{job}", "duration": numbers.durations(machine_count)} for job in range(job_count)],
        "setups": [{"on": machine, "between": numbers.matrix("J", job_count)} for machine in machines],
        "objective": ["makespan"],
    }


def _weighted_tardiness(text: str) -> Document:
    """Cicirello: columns of times, weights and due dates, then setups, where job -1 is an idle machine."""
    count = _Numbers(text.partition("Problem Size:")[2]).one()
    numbers = _Numbers(text.partition("Process Times:")[2])
    columns = zip(numbers.some(count), numbers.some(count), numbers.some(count), strict=True)
    rows: dict[str, Document] = {}
    while entry := numbers.some(3):
        rows.setdefault(f"J{entry[0]}", {})[f"J{entry[1]}"] = entry[2]
    return {
        "machines": [{"id": "M0"}],
        "jobs": [
            {"id": f"J{job}", "duration": duration, "weight": weight, "due": due}
            for job, (duration, weight, due) in enumerate(columns)
        ],
        "setups": [{"initial": rows.pop("J-1"), "between": rows}],
        "objective": ["weighted_tardiness"],
    }


def _complex_job_shop(text: str) -> Document:
    """Knopp, Dauzère-Pérès and Yugma: routes of families, batch sizes, each family's machines, and setups."""
    numbers = _Numbers(text)
    job_count, machine_count, family_count = numbers.some(3)
    jobs: list[Document] = []
    routes = []
    for job in range(job_count):
        jobs.append(
            {"id": f"J{job}", **dict(zip(("release", "due", "weight"), numbers.some(3), strict=True))}
        )
        routes.append(numbers.some(numbers.one()))
    machines = [
        {"id": f"M{machine}", "batch_size": size if size > 1 else None}
        for machine, size in enumerate(numbers.some(machine_count))
    ]
    steps = [{"family": f"F{f}", "duration": numbers.durations(numbers.one())} for f in range(family_count)]
    return {
        "machines": machines,
        "jobs": [
            job | {"operations": [steps[f] for f in route]} for job, route in zip(jobs, routes, strict=True)
        ],
        "setups": [{"between": numbers.matrix("F", family_count)}],
        "objective": ["weighted_tardiness"],
    }


def _flexible_job_shop(text: str) -> Document:
    """The FJSPLib format: for each operation of each job, its machines, from 1, and their times."""
    heading, body = text.strip().split("\n", 1)
    (job_count, machine_count), numbers = _Numbers(heading).some(2), _Numbers(body)

    def route() -> list[Document]:
        return [{"duration": numbers.durations(numbers.one())} for _ in range(numbers.one())]

    return {
        "machines": [{"id": f"M{number}"} for number in range(1, machine_count + 1)],
        "jobs": [{"id": f"J{job}", "operations": route()} for job in range(job_count)],
        "objective": ["makespan"],
    }


def _hybrid_flow_shop(text: str) -> Document:
    """Ruiz and co-authors: the machines at each stage, and then each job's time at each stage."""
    numbers = _Numbers(text)
    job_count, stage_count = numbers.some(2)
    sizes = {f"S{stage}": size for stage, size in enumerate(numbers.some(stage_count))}
    return {
        "machines": [
            {"id": f"{s}-{number}", "group": s} for s, size in sizes.items() for number in range(size)
        ],
        "jobs": [
            {"id": f"J{job}", "operations": [{"duration": {stage: numbers.one()}} for stage in sizes]}
            for job in range(job_count)
        ],
        "objective": ["makespan"],
    }


def _final_test(text: str) -> Document:
    """Wu and Chien: the copies of each type of tester, handler and accessory; a line that is not needed;
    a machine for each combination of types; the transfer times; and a line for each operation."""
    lines = iter(_Numbers(line).some(None) for line in text.splitlines() if line.strip())
    counts = {kind: next(lines) for kind in ("tester", "handler", "accessory")}
    next(lines)
    machines = [f"M{number}" for number in range(prod(map(len, counts.values())))]
    kits = [[f"{kind}{type_}" for kind, type_ in zip(counts, next(lines), strict=True)] for _ in machines]
    transfers = {machine: dict(zip(machines, next(lines), strict=True)) for machine in machines}
    routes: dict[int, list[Document]] = {}
    for job, _, *choices in lines:
        durations: dict[str, int] = {}
        for machine, time in zip(choices[::2], choices[1::2], strict=True):  # a machine may be listed twice
            durations[machines[machine]] = min(time, durations.get(machines[machine], time))
        routes.setdefault(job, []).append({"duration": durations})
    return {
        "machines": [{"id": machine, "tools": kit} for machine, kit in zip(machines, kits, strict=True)],
        "tools": [
            {"id": f"{kind}{type_}", "count": count}
            for kind, own in counts.items()
            for type_, count in enumerate(own, 1)
        ],
        "transfers": {"between": transfers},
        "jobs": [{"id": f"J{job}", "operations": route} for job, route in routes.items()],
        "objective": ["makespan"],
    }


_READERS: dict[str, Callable[[str], Document]] = {
    "unrelated": _unrelated,
    "weighted_tardiness": _weighted_tardiness,
    "complex_job_shop": _complex_job_shop,
    "flexible_job_shop": _flexible_job_shop,
    "hybrid_flow_shop": _hybrid_flow_shop,
    "final_test": _final_test,
}


def read_public(path: Path) -> Document:
    return {"name": path.name, **_READERS[path.parent.name](path.read_text("utf-8-sig"))}


def read_case(path: Path) -> dict[str, Any]:
    """A problem in the service's own format, perhaps compressed, or a public file."""
    if path.suffix == ".gz":
        return json.loads(gzip.decompress(path.read_bytes()))
    return json.loads(path.read_bytes()) if path.suffix == ".json" else read_public(path)
