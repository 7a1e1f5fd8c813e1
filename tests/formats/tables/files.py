"""Files for the tests of tables."""

import io
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
import xlsxwriter

from app.formats.faults import InvalidInputError
from app.formats.tables.imports import import_jobs, import_problem
from app.formats.tables.options import ProblemOptions, TableOptions

LIMIT = 2**26


def _bytes(content):
    return content.encode() if isinstance(content, str) else content


def lots(content, **options):
    return import_jobs(_bytes(content), TableOptions(**options), LIMIT)


def whole(content, **options):
    return import_problem(_bytes(content), ProblemOptions(**options), LIMIT)


def faults(content, read=lots, **options):
    with pytest.raises(InvalidInputError) as caught:
        read(content, **options)
    return caught.value.faults


def codes(answer):
    return {warning["code"] for warning in answer["warnings"]}


def drawn(draw):
    """The workbook that `draw(book, sheet)` makes."""
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        draw(book, book.add_worksheet("Sheet1"))
    return output.getvalue()


def edited(workbook, part, change):
    output = io.BytesIO()
    with ZipFile(io.BytesIO(workbook)) as old, ZipFile(output, "w", ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == part else old.read(name))
    return output.getvalue()
