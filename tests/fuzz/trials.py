"""One input through one parser. It must be read or refused, in words that can be sent."""

from random import Random

from app.formats.faults import InvalidInputError
from app.formats.json_text import encode_json
from app.formats.tables.imports import import_jobs, import_problem
from app.formats.tables.options import ProblemOptions, TableOptions
from app.formats.tables.preview import preview
from tests.fuzz import inputs

_LIMIT = 2**20
PARSERS = {
    "tables": inputs.table,
    "dates": lambda chance: inputs.column_of(chance, inputs.DATE_HEADERS, inputs.DATES),
    "numbers": lambda chance: inputs.column_of(chance, inputs.LENGTH_HEADERS, inputs.NUMBERS),
    "workbooks": inputs.workbook,
}


def is_read(parser, seed, number):
    """False if it is refused. Any exception is a crash."""
    chance = Random(f"{parser} {seed} {number}")
    raw = PARSERS[parser](chance)
    options = inputs.options(chance, inputs.OPTIONS | (inputs.CSV_OPTIONS if parser == "tables" else {}))
    options.setdefault("origin", "2026-03-02 06:00")  # the default is now, which no seed repeats
    reader, given = chance.choice(
        [
            *[(import_jobs, TableOptions(**options))] * 4,
            *[(import_problem, ProblemOptions(**options, testers=chance.choice([None, 2])))] * 4,
            (preview, ProblemOptions(**options)),
        ]
    )
    try:
        encode_json(reader(raw, given, _LIMIT))
    except InvalidInputError as error:
        assert error.faults and all(fault.message for fault in error.faults)
        encode_json([[each.pointer, each.message] for each in (*error.faults, *error.warnings)])
        return False
    except BaseException as error:
        error.add_note(f"Input {number} of seed {seed}, with {options}: {raw[:400]!r}")
        raise
    return True
