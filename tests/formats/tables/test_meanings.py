"""What an MES's export means is read, or asked about: never guessed in silence."""

import random
from datetime import date, datetime, time, timedelta

import pytest

from app.formats.faults import InvalidInputError
from app.formats.problem import parse_problem
from app.formats.tables.headers.columns import LOTS
from app.formats.tables.imports import import_problem
from app.formats.tables.options import ProblemOptions
from app.formats.tables.preview import preview
from app.formats.tables.template import template_xlsx
from app.formats.tables.writing import workbook_bytes
from tests.formats.tables.files import LIMIT, codes, drawn, faults, lots, whole

START = "2026-12-21T06:00:00+08:00"


def read(text, **options):
    return lots(text, **{"origin": START} | options)


def values(answer, field):
    return [job.get(field) for job in answer["jobs"]]


@pytest.mark.parametrize(
    ("headers", "cells", "minutes"),
    [
        ("Test Time (hh:mm)", "4:30", 270),
        ("Test Time [mm:ss]", "45:30", 45.5),
        ("Run Hrs", "4.5", 270),
        ("TEST_TIME_SEC", "90", 1.5),
        ("TestTimeMin", "90", 90),
        ("Prüfzeit (Std.)", "2", 120),
        ("処理時間(時間)", "2", 120),
        ("処理時間", "2", 2),
        ("測試時間 Test Time (h)", "2", 120),
        ("Wafers,Min/Wafer", "25,10", 250),
        ("Wafers,Hours per wafer", "25,0.1", 150),
        ("Qty,Test Time (s/unit)", "12000,2.4", 480),
        ("Qty,Test Time per Unit (ms)", "12000,2400", 480),
        ("Qty,Unit Test Time (s)", "9000,7", 1050),
        ("Qty (k),Sec/pc", "12,2.4", 480),
        ("Qty,Wafers,Min/Wafer", "50000,25,10", 250),
        ("Wafers,Dies,s/die", "25,6000,1", 100),
        ("Menge,Sek. pro Stück", "600,3", 30),
        ("片數,每片測試時間(分)", "25,10", 250),
        ("枚数,1枚あたりの処理時間（分）", "25,10", 250),  # noqa: RUF001
        ("Qty,UPH", "12000,4000", 180),
        ("Qty,Target UPH", "1000,3000", 20),
        ("Wafers,WPH", "25,5", 300),
        ("Qty,Throughput (pcs/min)", "600,20", 30),
        ("Menge,Stück/h", "600,300", 120),
        ("Qty,Test Time per lot (s)", "12000,30", 0.5),
    ],
)
def test_a_time_is_read_as_its_header_says(headers, cells, minutes):
    answer = read(f"Lot,{headers}\nL1,{cells}\n")
    assert values(answer, "duration") == [minutes]
    assert codes(answer) <= {"unknown_column"}


@pytest.mark.parametrize(
    ("header", "field", "minutes"),
    [
        ("Plan (h)", "duration", 150),
        ("Plan (h)", "duration (min)", 2.5),
        ("Plan [s/unit]", "Test Time", 25),
        ("Plan (s)", "duration per unit", 25),
        ("Plan", "rate (units/min)", 240),
    ],
)
def test_a_mapped_column_keeps_what_the_mapping_does_not_change(header, field, minutes):
    answer = read(f"Lot,Qty,{header}\nL1,600,2.5\n", column=[f"{header}={field}"])
    assert (values(answer, "duration"), answer["warnings"]) == ([minutes], [])


@pytest.mark.parametrize(
    ("text", "options", "minutes", "code"),
    [
        ("Lot,Test Time (min)\nL1,45:30", {}, 45.5, "clock_assumed"),
        ("Lot,Test Time\nL1,45:30", {}, 2730, "clock_assumed"),
        ("Lot,Plan (shifts)\nL1,2", {"column": ["Plan (shifts)=duration"]}, 2, "unit_assumed"),
        ("Lot,Qty,Test Time (s)\nL1,3000,90", {}, 1.5, "time_per_unit"),
        ("Lot,Test Time,UoM\nL1,4.5,H", {}, 270, "columns_joined"),
        ("Lot,Qty,Duration\nL1,12000,2.4", {}, 2.4, "time_per_unit"),
        ("Lot,Qty,Test Time (s),UPH\nL1,12000,2.4,4000", {}, 180, "cell_ignored"),
        ("Lot,Qty,Test Time (h),UPH\nL1,12000,4,4000", {}, 240, "cell_ignored"),
        ("Lot,Qty,Sec/Unit,Sites\nL1,12000,2.4,4", {}, 120, "sites_assumed"),
    ],
)
def test_a_time_in_doubt_is_read_aloud(text, options, minutes, code):
    answer = read(text, **options)
    assert (values(answer, "duration"), codes(answer)) == ([minutes], {code})


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Lot,Qty,Test Time (s)\nL1,12000,2.4", '"Test Time (s)=duration per unit"'),
        ("Lot,Wafers,Test Time\nL1,25,8", '"Test Time=duration per wafer"'),
        ("Lot,Min/Wafer\nL1,10", "no column holds the lots' quantity"),
        ("Lot,Qty,UPH\nL1,,4000", "Give its quantity"),
        ("Lot,Qty,UPH\nL1,5,0", "above 0"),
        ("Lot,Wafers,Sec/Die\nL1,25,2", "counts wafers"),
        ("Lot,Wafers,Time/Wafer\nL1,25,4:30", "hours or minutes"),
        ("Lot,Test Time (hh:mm)\nL1,0.1875", "share of a day"),
    ],
)
def test_a_time_with_two_meanings_is_asked_about(text, cause):
    (fault,) = faults(text)
    assert cause in fault.message


def test_units_may_stand_in_a_row_of_their_own():
    assert values(read("Lot,Qty,Test Time\n,pcs,h\nL1,5,2\n"), "duration") == [120]


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("Due Date,Due Time", "2026-12-22,14:00"),
        ("Due Time,Due Date", "2:00 PM,2026-12-22 00:00:00"),
        ("Due Date,Due Time", "22.12.2026,140000"),
        ("Due Date,Due Time", "2026-12-22 14:00,"),
        ("Termin,Uhrzeit", "22. Dez. 2026,14:00 Uhr"),
        ("納期,納期時刻", "2026/12/22(火),14時"),
        ("Due", "22-DEC-26 02.00.00.000000 PM"),
        ("Due", "22-DEC-26 07.00.00.000000000 AM EUROPE/BERLIN"),
        ("Due", "Dec 22 2026  2:00:00:000PM"),
        ("Due", "22DEC2026:14:00:00"),
        ("Due", "2026-12-22-14.00.00.000000"),
        ("Due", "20261222 140000"),
        ("Due", "2026年12月22日 午後2時00分"),
        ("Due (UTC)", "2026-12-22 06:00"),
    ],
)
def test_a_date_is_read_as_systems_print_it(headers, cells):
    answer = read(f"Lot,Duration,{headers}\nL1,60,{cells}\n")
    assert datetime.fromisoformat(*values(answer, "due")) == datetime.fromisoformat("2026-12-22T14:00+08:00")
    assert codes(answer) <= {"columns_joined"}


def test_a_time_of_day_that_is_none_is_named_in_its_row():
    (fault,) = faults("Lot,Duration,Due Date,Due Time\nL1,5,2026-12-22,14:00\nL2,5,2026-12-22,EOD\n")
    assert (fault.pointer, '"EOD"' in fault.message) == ("/rows/3/Due Date", True)


def test_a_header_can_give_the_order_of_a_date():
    assert values(read("Lot,Duration,Due (dd/mm/yyyy)\nL1,5,03/01/2027 06:00"), "due") == [
        "2027-01-03T06:00:00+08:00"
    ]


def test_a_workbook_with_dates_and_times_apart():
    def draw(book, sheet):
        sheet.write_row("A1", ["Lot", "Due Date", "Due Time", "Test Time (min)"])
        sheet.write("A2", "L1")
        sheet.write("B2", date(2026, 12, 22), book.add_format({"num_format": "m/d/yy"}))
        sheet.write("C2", time(14), book.add_format({"num_format": "h:mm"}))
        sheet.write("D2", timedelta(hours=45, minutes=30), book.add_format({"num_format": "[h]:mm"}))

    answer = read(drawn(draw))
    assert (values(answer, "due"), codes(answer)) == (["2026-12-22T14:00:00+08:00"], {"clock_assumed"})


@pytest.mark.parametrize(
    "none",
    [
        "9999-12-31",
        "31.12.9999 23:59",
        "31-DEC-4712",
        "2099/12/31",
        "1900-01-01",
        "00.00.0000",
        "2958465",
        "0",
        "TBD",
    ],
)
def test_a_date_that_stands_for_none(none):
    answer = read(f"Lot,Duration,Due\nL1,5,2026-12-22 06:00\nL2,5,{none}\n")
    assert (values(answer, "due"), codes(answer)) == (["2026-12-22T06:00:00+08:00", None], {"read_as_empty"})


@pytest.mark.parametrize(
    ("number", "day"),
    [
        *(
            (number, "2026-12-22")
            for number in (
                46378,
                20261222,
                22122026,
                261222,
                2026356,
                202612221400,
                1797940800,
                1797940800000,
            )
        ),
        (202652, "2026-12-21"),
    ],
)
def test_a_date_without_its_format_is_not_taken_for_minutes(number, day):
    text = f"Lot,Duration,Due\nL1,5,{number}\nL2,5,2958465\n"
    (fault,) = faults(text)
    assert (fault.code, str(number) in fault.message) == ("ambiguous_date", True)
    first, second = values(read(text, date_numbers="dates"), "due")
    assert (first[:10], second) == (day, None)


def test_large_numbers_among_small_ones_count_from_the_start():
    answer = read("Lot,Duration,Due\nL1,5,600\nL2,5,9000\nL3,5,46378\n")
    assert (values(answer, "due"), answer["warnings"]) == ([600, 9000, 46378], [])


@pytest.mark.parametrize(
    ("header", "week"),
    [("Due", "2027-W01"), ("Due", "WW01"), ("Termin", "KW 1/2027"), ("Due WW", "2701"), ("Due Week", "1")],
)
def test_a_week_is_read_aloud(header, week):
    text = f"Lot,Duration,{header}\nL1,5,{week}\n"
    first, last = (read(text, due_time=which) for which in ("start", "end"))
    assert [values(each, "due")[0][:10] for each in (first, last)] == ["2027-01-04", "2027-01-11"]
    assert codes(first) == {"week_as_date"}


@pytest.mark.parametrize(
    "row",
    [
        *(
            f",{label},90"
            for label in (
                "Total (2 lots)",
                "TOTAL:",
                "Sub-total",
                "MCU Total",
                "2 lots",
                "Summe",
                "Gesamt: 2 Lose",
            )
        ),
        *(f",{label},90" for label in ("小計", "合 计", "総計", "共2批", "MCU 集計", "*** Grand Total ***")),
        *(
            "Total,2,90",
            "MCU Ergebnis,,90",
            "(2 rows affected)",
            "---,---,---",
            ",Lots: 2,",
            "Page 1 of 1",
            "Printed by MES on Monday",
        ),
    ],
)
def test_a_total_or_a_footer_is_no_lot(row):
    answer = read(f"Family,Lot,Duration\nTotal Energy,TOTAL-01,60\nA,SUM2,30\n{row}\n")
    assert (values(answer, "id"), codes(answer)) == (["TOTAL-01", "SUM2"], {"row_skipped"})


def test_a_total_in_an_unknown_language_is_suspected():
    assert codes(read("Lot,Duration\nL1,60\nL2,30\nYhteensä,90\n")) == {"total_suspected"}


@pytest.mark.parametrize(
    "headers",
    [
        "Lot No.,Device,Qty,Commit Date,Current Step,On Hold,Priority",
        "Losnummer,Artikel,Menge,Liefertermin,Arbeitsgang,Gesperrt,Priorität",
        "批次号,产品型号,数量,交货日期,当前站点,扣留,优先级",
        "批號,機種,片數,交期,站別,暫停,優先級",
        "ロットNo.,品種,枚数,納期,現工程,保留,優先度",
    ],
)
def test_the_usual_headers_in_four_languages(headers):
    fields = [LOTS.match(header).field for header in headers.split(",")]
    assert fields == ["id", "product", "quantity", "due", "current_step", "hold", "priority"]


def test_a_loose_name_gives_way_to_a_usual_one_and_both_to_the_user():
    text = "Batch,Lot,Duration\nB1,L1,5\n"
    assert (values(read(text), "id"), values(read(text, column=["Batch=id"]), "id")) == (["L1"], ["B1"])


def test_lots_on_hold_or_gone_are_left_out_aloud():
    states = [
        "0.0,Waiting",
        "Y,",
        "No probe card,",
        ",ENG HOLD",
        "N,Shipped",
        "No hold,Hold released",
        "-,Running",
    ]
    answer = read(
        "Lot,Duration,Hold,Status\n" + "".join(f"L{n},5,{state}\n" for n, state in enumerate(states))
    )
    assert values(answer, "id") == ["L0", "L5", "L6"]
    assert [job["id"] for job in answer["held"]] == ["L1", "L2", "L3"]
    assert codes(answer) == {"lots_held", "lots_gone", "lots_running"}


def test_a_priority_counts_once_its_direction_is_stated():
    text = "Lot,Duration,Priority\nL1,5,1\nL2,5,P2\nL3,5,5 - low\nL4,5,\n"
    unstated = read(text)
    assert (values(unstated, "weight"), codes(unstated)) == ([None] * 4, {"priority_ignored"})
    assert unstated["jobs"][0]["meta"] == {"Priority": "1"}
    assert values(read(text, priority="smallest_first"), "weight") == [5, 4, 1, None]
    assert values(read(text, priority="largest_first"), "weight") == [1, 2, 5, None]
    assert values(read("Lot,Duration,Prio,Hot\nL1,5,High,\nL2,5,normal,N\nL3,5,,Y\n"), "weight") == [2, 1, 5]


def on_template(text, **options):
    return import_problem(template_xlsx(), ProblemOptions(**options), LIMIT, text.encode())


def test_a_lot_goes_on_from_its_current_step():
    answer = on_template("Lot,Device,Qty,Step\nL1,PMIC,25,BAKE\nL2,PMIC,25,FINAL_TEST\nL3,MCU,25,\n")
    routes = [[step.id for step in job.operations] for job in parse_problem(answer["problem"]).jobs]
    assert routes == [["bake", "final test"], ["final test"], ["probe", "final test"]]
    (fault,) = faults("Lot,Device,Qty,Step\nL1,MCU,25,bake\n", on_template)
    assert (fault.pointer, fault.code) == ("/rows/2/Step", "unknown_reference")


def test_decembers_lots_on_a_floor_that_starts_in_march():
    text = "Lot,Device,Qty,Due\nL1,MCU,25,2026-12-22 06:00\n"
    assert "far_start" in codes(on_template(text))
    assert "far_start" not in codes(on_template(text, origin=START))


@pytest.mark.parametrize("text", ["Lot,Plan\nL1,5\nL2,6", "Lot,Device,Plan\nL1,A,5\nL2,B,6"])
def test_an_unknown_time_column_is_named_as_the_cause(text):
    with pytest.raises(InvalidInputError) as caught:
        whole(text, testers=2)
    (fault,) = caught.value.faults
    assert (fault.code, '"Plan=duration"' in fault.message) == ("missing_column", True)
    assert [warning.code for warning in caught.value.warnings] == ["unknown_column"]


def test_a_bare_list_takes_a_changeover_time():
    problem = parse_problem(whole("Lot,Family,Duration\nL1,A,5", testers=1, changeover=20)["problem"])
    assert problem.setup_time(problem.machines[0], "B", "A") == 20 * 60


def test_a_route_may_be_by_the_wafer_or_by_speed():
    floor = {"Lots": [("Lot", "Product", "Qty"), ("L1", "P", 30)], "Testers": [("Tester",), ("T1",)]}
    routes = [("Product", "Min/Wafer", "UPH"), ("P", 2, None), ("P", None, 90)]
    (job,) = parse_problem(whole(workbook_bytes(floor | {"Routes": routes}))["problem"]).jobs
    assert [step.duration for step in job.operations] == [3600, 1200]


def test_the_fields_of_a_preview_given_back_as_a_mapping_change_nothing():
    text = "Lot,Qty (k),Sec/pc,UPH,Due Date,Due Time,Arrival (h),Note\nL1,2,3,,2026-12-22,14:00,1,x\n"
    shown = preview(text.encode(), ProblemOptions(), LIMIT)
    assert (shown["rows"], shown["row_count"]) == ([text.split()[-1].split(",")], 1)
    mapping = [
        f"{column['header']}={column['field'] or 'meta'}" + (f" ({column['unit']})" if column["unit"] else "")
        for column in shown["columns"]
    ]
    assert read(text, column=mapping)["jobs"] == read(text)["jobs"]


def test_any_header_over_any_cell_gives_jobs_or_faults():
    chance, read_whole = random.Random(0), 0
    headers = (
        "Qty|Wafers|UPH|Min/Wafer|Test Time (hh:mm)|Duration|Duration: "
        "T1 (s/unit)|Sites|Due|Due Time|Due WW|Arrival "
        "(UTC+99)|Prio|Hot|Hold|Step|Device|Status|Time"
    )
    cells = "|0|1|-1|25|2.5|1e99|4:30|24:00|46378|202653|99991231|WW54|9999-12-31|0001-01-01|2026-12-22|"
    cells += 'Y|T1=3|{"T1":"x"}|[]|²|h'
    for _ in range(800):
        chosen = chance.sample(headers.split("|"), 3)
        rows = [["Lot", *chosen], *([f"L{n}", *chance.choices(cells.split("|"), k=3)] for n in range(2))]
        try:
            read_whole += bool(whole("\n".join(map(";".join, rows)), testers=1)["problem"])
        except InvalidInputError as error:
            assert error.faults
    assert read_whole > 5
