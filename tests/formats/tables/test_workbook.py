"""Workbooks in: what their cells hide, their bounds, and whole problems."""

from datetime import date, datetime, time, timedelta

import pytest

from app.formats.faults import InvalidInputError
from app.formats.problem import parse_problem
from app.formats.tables.imports import import_jobs, import_lots_into, import_problem
from app.formats.tables.options import ProblemOptions, TableOptions
from app.formats.tables.template import template_xlsx
from app.formats.tables.writing import workbook_bytes
from tests.formats.tables.files import LIMIT, codes, drawn, edited, faults, lots, whole

ONE = [("id", "duration"), ("L1", 5)]
SHEET = "xl/worksheets/sheet1.xml"


def test_cells_read_as_the_spreadsheet_shows_them():
    def draw(book, sheet):
        def styled(code):
            return book.add_format({"num_format": code})

        sheet.merge_range("B1:E1", "Lots of week 10", None)
        sheet.write_row("B3", ["Lot No.", "Family", "Due Date", "Run time"])
        sheet.write("B4", 123, styled("00000"))
        sheet.write_column("B5", ["007", 42])
        sheet.merge_range("C4:C6", "A", None)
        sheet.write_column("D4", [datetime(2026, 3, 2, 14, 20), date(2026, 3, 3)], styled("m/d/yy h:mm"))
        sheet.write("E4", time(1, 30), styled("h:mm"))
        sheet.write("E5", timedelta(hours=26), styled("[h]:mm"))
        sheet.write_formula("E6", "=0.1+0.2", None, 0.1 + 0.2)
        sheet.set_row(5, options={"hidden": True})

    answer = lots(drawn(draw), origin="2026-03-02 06:00", time_zone="Asia/Taipei", due_time="end")
    assert answer["jobs"] == [
        {"id": "00123", "family": "A", "due": "2026-03-02T14:20:00+08:00", "duration": 90},
        {"id": "007", "family": "A", "due": "2026-03-03T00:00:00+08:00", "duration": 1560},
        {"id": "42", "family": "A", "duration": 0.3},
    ]
    assert codes(answer) == {"above_header", "hidden_row"}


def test_an_error_or_a_formula_without_a_result_is_not_an_empty_cell():
    def draw(_, sheet):
        sheet.write_row("A1", ["id", "duration", "due"])
        sheet.write_column("A2", ["L1", "L2"])
        sheet.write_column("B2", [5, 5])
        sheet.write_formula("C2", "=NA()", None, "#N/A")
        sheet.write_formula("C3", "=B3*2", None, 77)

    found = faults(edited(drawn(draw), SHEET, lambda xml: xml.replace(b"<v>77</v>", b"<v></v>")))
    assert [fault.pointer for fault in found] == ["/sheets/Sheet1/rows/2/due", "/sheets/Sheet1/rows/3/due"]
    assert "#N/A" in found[0].message and "formula without its result" in found[1].message


@pytest.mark.parametrize("spelling", [b'<c r="XFD1048576"', b"<c s='0' r='XFD1048576'"])
def test_a_stray_cell_far_away_is_refused_before_its_grid_is_made(spelling):
    book = drawn(lambda _, sheet: (sheet.write("A1", "id"), sheet.write("XFD1048576", 1)))
    (fault,) = faults(edited(book, SHEET, lambda xml: xml.replace(b'<c r="XFD1048576"', spelling)))
    assert fault.code == "too_large"
    assert "row 1048576, column XFD" in fault.message


def test_a_long_text_that_many_cells_share_is_refused_before_it_is_copied():
    book = drawn(lambda _, sheet: sheet.write_column("A1", ["id", *["x" * 30_000] * 100]))
    with pytest.raises(InvalidInputError, match="over 400,000 bytes of text"):
        import_jobs(book, TableOptions(), 100_000)


@pytest.mark.parametrize(
    ("number", "code"), [(-5, "yyyy-mm-dd"), (-0.5, "h:mm"), (-1e18, "yyyy-mm-dd"), (1e10, "[h]:mm")]
)
def test_a_number_that_makes_no_date_is_named_with_its_cell(number, code):
    def draw(book, sheet):
        sheet.write_row("A1", ["id", "duration", "due"])
        sheet.write_row("A2", ["L1", 5])
        sheet.write("C2", number, book.add_format({"num_format": code}))

    (fault,) = faults(drawn(draw))
    assert "row 2, column C" in fault.message and "formatted as a date or time, but is none" in fault.message


def test_of_merges_that_overlap_the_upper_one_counts_and_blank_rows_stay_blank():
    def draw(_, sheet):
        sheet.write_row("A1", ["id", "duration", "family"])
        sheet.merge_range("C2:C4", "A", None)
        for row in (2, 4, 5):
            sheet.write_row(f"A{row}", [f"L{row}", 5])

    again = b'<mergeCell ref="C3:C5"/><mergeCell ref="C2:C4"/></mergeCells>'
    answer = lots(edited(drawn(draw), SHEET, lambda xml: xml.replace(b"</mergeCells>", again)))
    assert [job.get("family") for job in answer["jobs"]] == ["A", "A", None]


def test_a_workbook_is_measured_unpacked():
    padded = edited(workbook_bytes({"Lots": ONE}), SHEET, lambda xml: xml + b" " * 200_000)
    assert len(padded) < 10_000
    assert import_jobs(padded, TableOptions(), 300_000)["jobs"] == [{"id": "L1", "duration": 5}]
    with pytest.raises(InvalidInputError, match="unpacks to"):
        import_jobs(padded, TableOptions(), 100_000)


@pytest.mark.parametrize(
    ("raw", "cause"),
    [
        (workbook_bytes({"Lots": ONE})[:2000], "damaged"),
        (edited(workbook_bytes({"Lots": ONE}), SHEET, lambda xml: xml[:-40]), "damaged"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "old XLS"),
    ],
    ids=["cut", "bad xml", "xls"],
)
def test_what_is_no_workbook_is_named(raw, cause):
    assert cause in faults(raw)[0].message


def test_two_sheets_of_lots_need_the_option():
    book = workbook_bytes({"Monday": ONE, "Tuesday": [ONE[0], ("L2", 6)]})
    assert [(fault.pointer, fault.code) for fault in faults(book)] == [("/query/sheet", "ambiguous_sheet")]
    answer = lots(book, sheet="tuesday")
    assert (answer["jobs"], codes(answer)) == ([{"id": "L2", "duration": 6}], {"sheet_ignored"})


def test_the_template_uses_every_sheet_without_a_warning():
    answer = whole(template_xlsx())
    problem = parse_problem(answer["problem"])
    machine, lot = problem.machine_by_id, problem.job_by_id["00105"]
    assert answer["warnings"] == []
    assert problem.origin.isoformat() == "2026-03-02T06:00:00+08:00"
    assert (lot.release, lot.deadline) == (3.5 * 3600, 14 * 3600)
    steps = zip(lot.operations, ("T1", "O1", "F1"), strict=True)
    assert [(step.id, step.duration, problem.tools_needed(machine[on], [step])) for step, on in steps] == [
        ("probe", {"T1": 2304, "T2": 2016}, {"card-pmic": 1}),
        ("bake", {"ovens": 7200}, {"tray": 2}),
        ("final test", {"final": 1800}, {"board-pmic": 1, "handler": 1}),
    ]
    assert (lot.operations[2].max_wait_after, machine["T1"].maintenance[0].latest) == (
        (("probe", 43200),),
        24 * 3600,
    )
    assert list(machine["F1"].down_in(0, 24 * 3600)) == [(6 * 3600, 6.5 * 3600), (16 * 3600, 24 * 3600)]
    assert problem.crews["technicians"].on_duty(0, 7 * 3600) == [(0, 2), (6 * 3600, 1), (6.5 * 3600, 2)]
    changes = [("F1", None, "PMIC"), ("F1", "MCU", "PMIC"), ("F1", "PMIC", "MCU"), ("T1", "MCU", "PMIC")]
    assert [problem.setup_time(machine[on], *pair) / 60 for on, *pair in changes] == [15, 25, 20, 70]
    assert (machine["T2"].downtime[0].start, machine["O1"].batch_size) == (4 * 3600, 2)


def test_setups_as_a_list_equal_the_matrix():
    floor = {"Lots": ONE, "Testers": [("id",), ("T1",)]}
    matrix = [("hours", "A", "B"), ("Idle", 0.5), ("A", None, 1)]
    listed = [("From", "To", "Time"), ("idle", "A", 30), ("A", "B", 60)]
    for rows in (matrix, listed):
        setups = whole(workbook_bytes(floor | {"Setup matrix": rows}))["problem"]["setups"]
        assert setups == [{"initial": {"A": 30}, "between": {"A": {"B": 60}}}]


def test_faults_of_the_problem_name_their_cells():
    book = {
        "Lots": [("Lot", "Product"), ("L1", "P"), ("L2", "Q")],
        "Testers": [("Tester",), ("T1",), ("T1",)],
        "Routes": [("Product", "Step", "Testers", "Duration"), ("P", "probe", "T9", 5)],
    }
    found = {fault.pointer: fault.message for fault in faults(workbook_bytes(book), whole)}
    assert found.keys() == {
        *("/sheets/Lots/rows/3/Product", "/sheets/Testers/rows/3/Tester", "/sheets/Routes/rows/2/Testers")
    }
    assert 'already used at sheet "Testers", row 2' in found["/sheets/Testers/rows/3/Tester"]


def test_a_bad_setting_names_its_cell_and_an_option_overrides_it():
    book = workbook_bytes({"Lots": ONE, "Settings": [("Time zone", "Mars"), ("Time unit", "Hours")]})
    assert [fault.pointer for fault in faults(book, whole, testers=1)] == ["/sheets/Settings/rows/1/B"]
    assert whole(book, testers=1, time_zone="UTC")["problem"]["time_unit"] == "hour"


def test_a_lot_list_alone_becomes_a_problem_once_it_has_testers():
    text = "Lot,Duration,Release\nL1,5,2026-03-02 08:00\nL2,5,2026-03-02 07:00\n"
    assert [fault.pointer for fault in faults(text, whole)] == ["/query/testers"]
    problem = parse_problem(whole(text, testers=2, origin="2026-03-02 07:00")["problem"])
    assert ([*problem.machine_by_id], [job.release for job in problem.jobs]) == (["T1", "T2"], [3600, 0])
    assert whole("Lot,Duration,Tester\nL1,5,X7\n")["problem"]["machines"] == [{"id": "X7"}]


def test_a_lot_list_takes_its_clock_from_the_floor_that_it_joins():
    listed = b"Lot,Family,Duration (min),Due\nN1,MCU,30,2026-03-02 09:00\n"
    floor = {"origin": "2026-03-02T06:00:00+08:00", "time_unit": "hour", "machines": [{"id": "T1"}]}
    into_json = import_lots_into(floor, listed, ProblemOptions(), LIMIT)
    into_book = import_problem(template_xlsx(), ProblemOptions(), LIMIT, listed)
    for answer in (into_json, into_book):
        (job,) = (problem := parse_problem(answer["problem"])).jobs
        assert (job.due, problem.options(job, job.operations[0])[0][1]) == (3 * 3600, 1800)
        assert all(machine.batch_size is None for machine, _ in problem.options(job, job.operations[0]))
    assert (codes(into_json), codes(into_book)) == (set(), {"lots_replaced", "kept_from_ovens"})
