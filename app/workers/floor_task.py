"""A solver child's work on a floor."""

from collections.abc import Callable

from app.domain.solution import Solution
from app.floors.planning.replan import Replan
from app.floors.planning.situation import MEMORY, SITUATION
from app.floors.rendering.plan import render_dispatch, render_news, render_plan
from app.floors.rendering.problem import render_problem
from app.formats.json_text import encode_json
from app.runs.placements import decode_placements
from app.solvers.budget import Budget
from app.storage.packing import pack, unpack
from app.storage.records import Draft, Snapshot
from app.workers.messages import Task
from app.workers.publisher import Publisher
from app.workers.snapshots import snapshot_of, summary_of

_WORTH_REPORTING = 1  # seconds; a shorter search would only be slowed by reports of its progress


def replan_floor(task: Task, budget: Budget, send: Callable[[Snapshot], None]) -> Solution:
    assert task.situation is not None
    draft = decode_placements(unpack(task.start_from)) if task.start_from else None
    replan = Replan(SITUATION.validate_json(task.situation), draft)
    problem = pack(encode_json(render_problem(replan.problem, replan.situation.state.layout)))
    with Publisher[Solution](lambda better: send(_snapshot(replan, better, problem))) as publisher:
        report = publisher.offer if task.time_limit > _WORTH_REPORTING else None
        solution = replan.improve(budget, task.options["algorithm"], task.options["parameters"], report)
        publisher.offer(solution)
    return solution


def _snapshot(replan: Replan, solution: Solution, problem: bytes) -> Snapshot:
    plan = replan.plan(solution)
    news = render_news(replan.situation, replan.remaining, plan)
    document = render_plan(replan.situation, plan) | news
    counts = {name: part if isinstance(part, int) else len(part) for name, part in news["changes"].items()}
    del counts["jobs"]
    summary = summary_of(document) | {"now": news["now"], "now_at": news["now_at"]}
    summary |= {"blocked_count": len(news["blocked"]), "change_counts": counts}
    summary["at_risk_count"] = sum(job["at_risk"] for job in document["jobs"])
    lists = {machine: pack(encode_json(items)) for machine, items in render_dispatch(plan, document).items()}
    draft = Draft(pack(encode_json(document)), pack(MEMORY.dump_json(plan.memory)), summary, lists)
    own = snapshot_of(replan.problem, solution, news)
    return Snapshot(pack(own.document), pack(own.placements), own.summary, problem, draft)
