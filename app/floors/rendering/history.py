"""A floor's realised figures, and what it has learned."""

from collections import Counter
from dataclasses import fields

from app.floors.history import Day, Learning
from app.floors.learning.estimates import Estimates, Factor, Value
from app.floors.state import FloorState, Json
from app.formats.scores_out import number


def render_figures(state: FloorState, most_days: int) -> Json:
    """Of a digested history. The newest day comes first."""
    days, unit = sorted(state.history.days.items(), reverse=True)[:most_days], state.unit_seconds
    sums = {f.name: sum(getattr(day, f.name) for _, day in days) for f in fields(Day) if f.name != "starts"}
    total = Day(**sums, starts=sum((Counter(day.starts) for _, day in days), Counter()))
    return {"days": [{"date": date, **_day(day, unit)} for date, day in days], "total": _day(total, unit)}


def _day(day: Day, unit: int) -> Json:
    starts = sum(day.starts.values())
    return {
        "finished": day.finished,
        "late": day.with_due - day.on_time,
        "on_time_share": _share(day.on_time, day.with_due),
        "weighted_tardiness": number(round(day.weighted_tardiness), unit),
        "mean_cycle_time": number(round(day.cycle_time / day.finished), unit) if day.finished else None,
        "setup_time": number(day.setup_time, unit),
        "changeovers": day.changeovers,
        "breakdowns": day.breakdowns,
        "planned_starts": starts,
        "on_planned_machine_share": _share(starts - day.starts.get("other_machine", 0), starts),
        "in_turn_share": _share(day.starts.get("in_turn", 0), starts),
    }


def _share(part: int, whole: int) -> float | None:
    return round(part / whole, 4) if whole else None


def render_settings(learning: Learning) -> Json:
    """As a PUT takes them."""
    return {
        "enabled": learning.enabled,
        "steps": [
            {"product": product or None, "operation": operation, "factor": factor}
            for product, row in learning.steps.items()
            for operation, factor in row.items()
        ],
        "setups": [{"on": table or None, "factor": factor} for table, factor in learning.setups.items()],
        "variation": learning.variation,
        "breakdown_share": learning.breakdown_share,
        "margin": learning.margin,
        "short_lists": learning.short_lists,
    }


def render_learned(state: FloorState, estimates: Estimates, margin: Value) -> Json:
    unit = state.unit_seconds
    return {
        "settings": render_settings(state.learning),
        "variation": estimates.variation._asdict(),
        "breakdown_share": estimates.breakdown_share._asdict(),
        "margin": margin._asdict(),
        "short_lists": estimates.short_lists._asdict(),
        "steps": [
            {"product": product or None, "operation": operation, **_factor(each)}
            for (product, operation), each in estimates.steps.items()
        ],
        "setups": [{"on": table or None, **_factor(each)} for table, each in estimates.setups.items()],
        "machines": [
            {
                "id": name,
                "breakdowns": count,
                "mean_time_between_failures": number(round(up / count), unit) if count else None,
                "mean_time_to_repair": number(round(down / count), unit) if count else None,
            }
            for name, (count, up, down) in estimates.machines.items()
        ],
    }


def _factor(factor: Factor) -> Json:
    used = factor.used
    return {
        "samples": factor.samples,
        "measured": factor.measured,
        "factor": used.value,
        "source": used.source,
    }
