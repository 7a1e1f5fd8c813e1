"""Families that slip past their changeovers or their tools."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import chain

from app.domain.problem import Machine
from app.domain.setups import SetupTable
from app.formats.faults import Fault
from app.formats.warnings.subject import Subject
from app.formats.wording import named, quote

_MOST_TABLES = 200  # each is compared with every family, and one warning is all that comes of it


def spelt_two_ways(subject: Subject) -> Iterator[Fault]:
    problem = subject.problem
    if not (subject.written.get("setups") or problem.families):
        return
    used = {operation.family: f"/jobs/{index}" for index, operation in reversed([*subject.operations()])}
    used |= {
        family: f"/machines/{index}/initial_family"
        for index, machine in enumerate(problem.machines)
        if (family := machine.initial_family) is not None and family not in used
    }
    declared = dict.fromkeys(problem.families)
    for table in dict.fromkeys(machine.setups for machine in problem.machines):
        declared |= dict.fromkeys([*table.between, *table.initial])
    first = {_spelling(name): name for name in declared}
    for name, pointer in reversed(used.items()):
        if name not in declared and (other := first.setdefault(_spelling(name), name)) != name:
            text = (
                f"{quote(name)} and {quote(other)} count as two families, with changeovers and tools apart."
            )
            yield Fault(pointer, "family_spelling", f"{text} If they are one, spell them alike.")
            return


def free_changeovers(subject: Subject) -> Iterator[Fault]:
    """A table with a `default`, even of 0, has said what the changes cost that it does not list."""
    listing = {
        None if table.get("on") is None else str(table["on"]): index
        for index, table in enumerate(subject.written.get("setups") or ())
        if table.get("default") is None and table.get("rule") is None
    }
    if not listing:
        return
    by_place: dict[str | None, set[str]] = defaultdict(set)
    for _, operation in subject.operations():
        for place in (None,) if isinstance(operation.duration, int) else operation.duration:
            by_place[place].add(operation.family)
    users: dict[SetupTable, list[Machine]] = defaultdict(list)
    for machine in subject.problem.machines:
        users[machine.setups].append(machine)
    own = {None if table.get("on") is None else str(table["on"]) for table in subject.written["setups"]}
    for table, machines in [*users.items()][:_MOST_TABLES]:
        on = next((place for place in (machines[0].id, machines[0].group) if place and place in own), None)
        if on in listing and (table.between or table.initial):
            places = {place for machine in machines for place in (None, machine.id, machine.group)}
            running = set().union(*(by_place.get(place, ()) for place in places))
            before = running | {machine.initial_family for machine in machines if machine.initial_family}
            if text := _unlisted(table, before, running):
                fix = "List the times, or give the table a `default`."
                yield Fault(f"/setups/{listing[on]}", "free_changeover", f"{text} {fix}")
                return


def without_tools(subject: Subject) -> Iterator[Fault]:
    declared = subject.written.get("families") or ()
    if not declared or not all(family.get("tools") for family in declared):
        return
    silent = {id(route) for route in subject.routes if all(step.get("tools") is None for _, step in route)}
    known = subject.problem.families
    bare = [
        (index, job.operations[0].family)
        for index, job in enumerate(subject.problem.jobs)
        if job.operations
        and id(subject.route_of_job[index]) in silent
        and not any(operation.family in known for operation in job.operations)
    ]
    if bare:
        names = named("family", (family for _, family in bare), "families")
        text = f"Every declared family needs tools, but the undeclared {names} will run without any."
        yield Fault(f"/jobs/{bare[0][0]}", "family_without_tools", f"{text} Add it to `families`.")


def unused_tools(subject: Subject) -> Iterator[Fault]:
    written, tools = subject.written, subject.problem.tools
    if not tools or not subject.problem.jobs:
        return
    owners = [
        *written["machines"],
        *(written.get("families") or ()),
        *(step for product in written.get("products") or () for step in product["operations"]),
        *(step for _, step in subject.steps),
    ]
    kits = (kit for owner in owners if (kit := owner.get("tools")))
    needed = {str(tool) for kit in kits for tool in (chain(*kit.values()) if isinstance(kit, dict) else kit)}
    cards = {family.probe_card for family in subject.problem.families.values()}
    # Spare tools are usual. It is a mistake only if none is needed, or a family names it as its card.
    if idle := [tool for tool in tools if tool not in needed and (not needed or tool in cards)]:
        text = f"Nothing needs the {named('tool', idle)}, so the plan ignores how many there are."
        fix = "List it in the `tools` of a family, step or machine; `probe_card` only sets changeovers."
        yield Fault(f"/tools/{[*tools].index(idle[0])}", "tool_not_needed", f"{text} {fix}")


def _unlisted(table: SetupTable, before: set[str], after: set[str]) -> str | None:
    listed = set(table.between).union(table.initial, *table.between.values())
    if len(before) > 1 and (absent := sorted(before - listed)):
        names = named("family", absent, "families")
        return f"The setup table lacks the {names}, so changing to or from it takes no time."
    for one in sorted(before):
        row = table.between.get(one, {})
        if (
            other := min((each for each in after if each != one and each not in row), default=None)
        ) is not None:
            return (
                f"The setup table has no time from {quote(one)} to {quote(other)}, so that change takes none."
            )
    return None


def _spelling(name: str) -> str:
    return "".join(name.casefold().split())
