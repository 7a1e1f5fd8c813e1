"""The requests that Swagger prefills. Each works after those that are listed before it."""

from typing import Any

_PROBLEM = {
    "machines": [
        {"id": "T1", "initial_family": "A", "mounted_tools": ["card-A"]},
        {"id": "T2", "maintenance": [{"id": "weekly", "duration": 45, "earliest": 600, "latest": 2000}]},
    ],
    "tools": [{"id": "card-A", "count": 2}],
    "families": [{"id": "A", "tools": ["card-A"]}],
    "crews": [{"id": "technicians", "count": 2}],
    "setups": [{"default": 20, "crew": "technicians"}],
    "products": [
        {"id": "A", "operations": [{"id": "probe", "duration": 60}, {"id": "final", "duration": 30}]}
    ],
    "jobs": [{"id": f"L{number}", "product": "A", "due": 120 * number} for number in (1, 2, 3)],
}
_RUSH = {"product": "A", "due": 150, "weight": 5}
_PROBE = {"job_id": "L1", "operation": "probe"}
_EVENTS: dict[str, tuple[str, dict[str, Any]]] = {
    "job_added": ("A hot lot arrives", {"job": {"id": "L4", **_RUSH}}),
    "job_changed": ("A lot gets another due date", {"job_id": "L2", "changes": {"due": 200}}),
    "job_held": ("A lot goes on hold", {"job_id": "L3"}),
    "job_resumed": ("It comes off hold", {"job_id": "L3"}),
    "setup_started": ("A changeover begins", {**_PROBE, "machine": "T2"}),
    "operation_started": ("A test begins", {**_PROBE, "machine": "T2", "meta": {"operator": "badge 17"}}),
    "operation_progress": ("40 minutes of it are left", {**_PROBE, "remaining": 40}),
    "operation_aborted": ("The lot is taken off", {**_PROBE, "remaining": 35}),
    "operation_finished": ("The step is done", {**_PROBE, "machine": "T2"}),
    "operation_reopened": ("It is to be tested again", _PROBE),
    "operation_pinned": ("A step gets its tester", {"job_id": "L2", "operation": "final", "machine": "T1"}),
    "operation_unpinned": ("It is freed again", {"job_id": "L2", "operation": "final"}),
    "machine_down": ("A tester jams, and keeps its lot", {"machine": "T1", "pauses": True}),
    "machine_up": ("It works again", {"machine": "T1"}),
    "tool_changed": ("A card goes for repair", {"tool": "card-A", "count": 1}),
    "crew_changed": ("A technician goes home", {"crew": "technicians", "count": 1}),
    "maintenance_started": ("A tester's maintenance begins", {"machine": "T2", "maintenance": "weekly"}),
    "maintenance_finished": ("It is done", {"machine": "T2", "maintenance": "weekly"}),
    "floor_changed": ("A tester is added", {"machines": [{"id": "T3"}]}),
    "machine_removed": ("A tester leaves the floor", {"machine": "T2"}),
    "job_removed": ("A lot is scrapped", {"job_id": "L3"}),
}


def _example(summary: str, value: object) -> dict[str, object]:
    return {"summary": summary, "value": value}


SNAPSHOTS = {
    "live": _example(
        "Two testers, replanned every 10 minutes", {"options": {"time_limit": 2}, "problem": _PROBLEM}
    ),
    "replayed": _example(
        "The same with no timer, and a lot under way",
        {
            "options": {"time_limit": 2},
            "every": None,
            "now": 0,
            "problem": _PROBLEM,
            "progress": [{"type": "operation_started", "at": -25, **_PROBE, "machine": "T1"}],
        },
    ),
}
EVENTS = {
    kind: _example(f"{kind}: {summary}", [{"id": f"e{number}", "type": kind, **fields}])
    for number, (kind, (summary, fields)) in enumerate(_EVENTS.items(), 1)
}
WHAT_IFS = {
    "a new order": {"value": {"events": [{"type": "job_added", "job": {"id": "rush", **_RUSH}}]}},
    "a breakdown": {"value": {"events": [{"type": "machine_down", "machine": "T1"}], "time_limit": 1}},
}
