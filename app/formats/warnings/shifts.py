"""Calendars, crews and time zones that do not act as their author expects."""

from collections.abc import Iterator

from app.formats.faults import Fault
from app.formats.warnings.subject import Subject
from app.formats.wording import named, quote


def time_zones(subject: Subject) -> Iterator[Fault]:
    origin, zone = subject.problem.origin, subject.problem.time_zone
    if origin is None:
        if zone is not None:
            text = "Without an `origin` the plan has no clock times, so `time_zone` does nothing. Add one."
            yield Fault("/time_zone", "time_zone_ignored", text)
    elif zone is None:
        if subject.written.get("calendars"):
            text = f"There is no `time_zone`, so calendars are read in {origin.tzname()} all year."
            fix = 'Give the floor\'s zone, such as "Europe/Berlin".'
            yield Fault("/time_zone", "time_zone_assumed", f"{text} {fix}")
    elif origin.utcoffset() and (local := origin.astimezone(zone)).utcoffset() != origin.utcoffset():
        text = f"`origin` says {origin:%H:%M}, but the clocks in {zone} then show {local:%H:%M}."
        yield Fault("/origin", "origin_offset", f"{text} Check its offset: the zone's is {local:%z}.")


def unused(subject: Subject) -> Iterator[Fault]:
    written = subject.written
    shifts = [shift for crew in written.get("crews") or () for shift in crew.get("shifts") or ()]
    for kind, users, fix in (
        ("calendar", [*written["machines"], *shifts], "of a machine or a shift"),
        ("crew", written.get("setups") or (), "of a setup table"),
    ):
        declared = [str(each["id"]) for each in written.get(f"{kind}s") or ()]
        used = {str(user[kind]) for user in users if user.get(kind) is not None}
        if idle := [name for name in declared if name not in used]:
            text = f"Nothing refers to the {named(kind, idle)}, so the plan ignores it."
            pointer = f"/{kind}s/{declared.index(idle[0])}"
            yield Fault(pointer, f"{kind}_not_used", f"{text} Give {quote(idle[0])} as the `{kind}` {fix}.")
