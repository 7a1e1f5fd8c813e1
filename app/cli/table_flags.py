"""The flags that say how to read a CSV or XLSX file, for every command that takes one."""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Annotated, Any

from typer import Option


def _declare(
    testers: Annotated[int | None, Option(help="With only a lot list: the number of like testers.")] = None,
    changeover: Annotated[
        float | None, Option(help="With only a lot list: the time that a changeover takes.")
    ] = None,
    origin: Annotated[
        str | None, Option(help="When the plan of a CSV or XLSX file starts: a date and time, or now.")
    ] = None,
    time_unit: Annotated[
        str | None, Option(metavar="second|minute|hour", help="The unit of the file's times.")
    ] = None,
    time_zone: Annotated[
        str | None, Option(help="The zone of the file's dates, such as Asia/Taipei.")
    ] = None,
    date_order: Annotated[
        str | None, Option(metavar="dmy|mdy|ymd", help="How to read a date such as 03/04/2026.")
    ] = None,
    repeated_hour: Annotated[
        str | None,
        Option(
            metavar="first|second", help="Which is meant when the clocks go back and a time occurs twice."
        ),
    ] = None,
    due_time: Annotated[
        str | None,
        Option(metavar="start|end", help="Whether a due date with no time means the day's start or end."),
    ] = None,
    date_numbers: Annotated[
        str | None,
        Option(
            metavar="dates|times", help="Whether a number such as 46083 is a date or a time from the start."
        ),
    ] = None,
    decimal: Annotated[
        str | None, Option(metavar="point|comma", help="The decimal mark, for a number such as 1,234.")
    ] = None,
    priority: Annotated[
        str | None, Option(metavar="smallest_first|largest_first", help="Which priority is the most urgent.")
    ] = None,
    encoding: Annotated[str | None, Option(help="A CSV file's encoding, such as big5 or cp1252.")] = None,
    delimiter: Annotated[
        str | None, Option(metavar="comma|semicolon|tab|pipe", help="What separates a CSV file's columns.")
    ] = None,
    sheet: Annotated[str | None, Option(help="The sheet that lists the lots.")] = None,
    header_row: Annotated[int | None, Option(help="The row of the lot list's header.")] = None,
    column: Annotated[
        list[str] | None, Option(metavar="HEADER=FIELD", help="What a column holds. Repeat it for several.")
    ] = None,
) -> None:
    """Only its signature is used: Typer has no groups of options."""


def with_table_flags(command: Callable[..., None]) -> Callable[..., None]:
    """Adds the flags to a command, which gets those that were given as `table_options`."""
    flags, own = inspect.signature(_declare).parameters, dict(inspect.signature(command).parameters)
    del own["table_options"]
    signature = inspect.Signature([*own.values(), *flags.values()])

    @wraps(command)
    def run(*arguments: Any, **keywords: Any) -> None:
        given = signature.bind(*arguments, **keywords).arguments
        options = {name: value for name in flags if (value := given.pop(name, None)) not in (None, [])}
        command(**given, table_options=options)

    run.__signature__ = signature  # type: ignore[attr-defined]
    run.__annotations__ = {name: each.annotation for name, each in signature.parameters.items()}
    return run
