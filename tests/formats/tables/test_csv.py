"""A lot list as people save it reads the same as a clean one, or says what would settle it."""

import random
from datetime import UTC, datetime, timedelta

import pytest

from app.formats.faults import InvalidInputError
from tests.formats.tables.files import codes, faults, lots

CLEAN = "id,family,duration,due\n007,A,90.5,120\nL2,B,45,1200\n"
JOBS = [
    {"id": "007", "family": "A", "duration": 90.5, "due": 120},
    {"id": "L2", "family": "B", "duration": 45, "due": 1200},
]
SAME = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 unmarked": CLEAN.encode("utf-16-le"),
    "utf-16 big-endian": CLEAN.encode("utf-16-be"),
    "unicode text": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "old mac": CLEAN.replace("\n", "\r"),
    "semicolons": CLEAN.replace(",", ";"),
    "tabs": CLEAN.replace(",", "\t"),
    "declared delimiter": "sep=|\n" + CLEAN.replace(",", "|"),
    "decimal commas": "id;family;duration;due\n007;A;90,5;120\nL2;B;45;1.200\n",
    "quoted decimal commas": 'id,family,duration,due\n007,A,"90,5",120\nL2,B,45,1200\n',
    "thousands": CLEAN.replace("1200", '"1,200"'),
    "empty rows": "\n,,,\n" + CLEAN.replace("\n", "\n\n,,,\n"),
    "trailing delimiters": CLEAN.replace("\n", ",,\n"),
    "spaces": ' ID , FAMILY ,Duration,  dUe\n "007" , A , 90.5 ,120\nL2,B,45,1200',
    "usual names": CLEAN.replace("id,family,duration,due", "Lot ID,Product Family,Test_Time,Due Date"),
    "other order": "due,duration,family,id\n120,90.5,A,007\n1200,45,B,L2\n",
    "protected zeros": CLEAN.replace("007", '="007"'),
    "units": "id,family,duration (s),Due [h]\n007,A,5430,2\nL2,B,2700,20\n",
    "written lengths": "id,family,duration,due\n007,A,1:30:30,120\nL2,B,0.75 h,1200\n",
}


@pytest.mark.parametrize("form", SAME)
def test_each_form_reads_the_same_with_nothing_to_warn_of(form):
    assert lots(SAME[form]) == {"jobs": JOBS, "origin": None, "time_unit": "minute", "warnings": []}


def test_rows_that_are_no_lots_are_skipped_aloud():
    answer = lots(f"Lot list, week 10\n\n{CLEAN}{CLEAN.splitlines()[0]}\nTotal,,135.5,\n")
    assert answer["jobs"] == JOBS
    skipped, title = answer["warnings"]
    assert title["message"] == 'Row 1: "Lot list week 10" is above the header, and was skipped.'
    assert (skipped["pointer"], skipped["message"][-20:]) == ("/rows/6", "ame goes for 1 more.")


@pytest.mark.parametrize(
    ("encoding", "header", "family"),
    [
        ("big5", "批號,產品族,工時", "測試"),
        ("big5", "id,family,duration", "電源管理晶片"),
        ("gbk", "批号,产品族,工时", "测试"),
        ("gbk", "id,family,duration", "电源芯片"),
        ("cp932", "id,family,duration", "マイコン試作"),
        ("cp1252", "id,family,duration", "Müller Größe"),
        ("cp1252", "id,family,duration", "85°C"),
    ],
)
def test_a_code_page_is_read_and_named_in_a_warning(encoding, header, family):
    answer = lots(f"{header}\nL1,{family},5\n".encode(encoding))
    assert answer["jobs"] == [{"id": "L1", "family": family, "duration": 5}]
    assert codes(answer) == {"encoding_assumed"}


@pytest.mark.parametrize(
    ("encoding", "family"), [("big5", "測試"), ("gbk", "怖鸽可鲍ü"), ("cp949", "반도체")]
)
def test_bytes_that_are_words_in_two_code_pages_need_the_option(encoding, family):
    raw = f"id,family,duration\nL1,{family},5\n".encode(encoding)
    (fault,) = faults(raw)
    assert (fault.pointer, fault.code) == ("/rows/2", "ambiguous_encoding")
    assert family in fault.message
    assert lots(raw, encoding=encoding)["jobs"][0]["family"] == family


def test_one_stray_byte_does_not_turn_utf_8_into_a_code_page():
    (fault,) = faults("id,family,duration\nL1,Dôsö-Tiçfé,5\n".encode() + b"L2,Ro\xeb,5\n")
    assert fault.message.startswith("Line 3 is not utf-8")


@pytest.mark.parametrize(
    "due",
    [
        *(
            "2026-03-25 14:30",
            "2026/3/25 2:30 PM",
            "25/03/2026 14:30",
            "3/25/2026 2:30:00 pm",
            "25.03.2026 14:30",
        ),
        *("25-Mar-26 14:30", "Mar 25, 2026 2:30 PM", "2026/3/25 下午 02:30:00", "2026年3月25日 14:30"),
    ],
)
def test_a_date_with_one_reading_needs_no_option(due):
    answer = lots(f'id,duration,due\nL1,5,"{due}"\n', origin="2026-03-25T06:00:00+08:00")
    assert (answer["jobs"][0]["due"], answer["warnings"]) == ("2026-03-25T14:30:00+08:00", [])


@pytest.mark.parametrize(
    ("due", "option", "readings"),
    [
        (
            "03/04/2026 06:00",
            "date_order",
            {"dmy": "2026-04-03T06:00:00+02:00", "mdy": "2026-03-04T06:00:00+01:00"},
        ),
        (
            "2026-10-25 02:30",
            "repeated_hour",
            {"first": "2026-10-25T02:30:00+02:00", "second": "2026-10-25T02:30:00+01:00"},
        ),
        ("46083.25", "date_numbers", {"dates": "2026-03-02T06:00:00+01:00", "times": 46083.25}),
        ("1,234", "decimal", {"point": 1234, "comma": 1.234}),
    ],
)
def test_an_ambiguous_cell_names_its_row_its_column_and_the_option(due, option, readings):
    text = f"Lot;Duration;Due Date\nL1;5;\nL2;5;{due}\n"
    (fault,) = faults(text, time_zone="Europe/Berlin")
    assert fault.pointer == "/rows/3/Due Date"
    assert fault.message.startswith(f'Row 3, column C ("Due Date"): "{due}"')
    assert f"`{option}`" in fault.message
    for choice, value in readings.items():
        assert lots(text, time_zone="Europe/Berlin", **{option: choice})["jobs"][1]["due"] == value


def test_one_clear_date_settles_the_others_and_a_contrary_one_is_refused():
    text = "id,duration,due\nL1,5,03/04/2026 06:00\nL2,5,25/04/2026 06:00\n"
    answer = lots(text, origin="2026-04-01T00:00Z")
    assert (answer["jobs"][0]["due"], codes(answer)) == ("2026-04-03T06:00:00+00:00", {"date_order_assumed"})
    assert [fault.pointer for fault in faults(text + "L3,5,04/26/2026 06:00\n")] == ["/rows/4/due"]


def test_what_dates_leave_open_is_assumed_aloud():
    text = "id,duration,due\nL1,5,2026-03-04\nL2,5,2026-03-03\n"
    answer = lots(text)
    assert answer["jobs"][0]["due"] == "2026-03-04T00:00:00+00:00"
    assert timedelta() <= datetime.now(UTC) - datetime.fromisoformat(answer["origin"]) < timedelta(minutes=5)
    assert codes(answer) == {"origin_assumed", "time_zone_assumed", "due_time_assumed"}
    settled = lots(text, origin="2026-03-02T06:00:00 08:00", due_time="end")  # a query turns + into a space
    assert (settled["jobs"][0]["due"], settled["warnings"]) == ("2026-03-05T00:00:00+08:00", [])


def test_an_unknown_column_is_kept_until_it_is_named():
    text = "Lot,Duration,Dedline\nL1,5,60\n"
    answer = lots(text)
    assert answer["jobs"][0]["meta"] == {"Dedline": "60"}
    assert '"Dedline=deadline"' in answer["warnings"][0]["message"]
    assert lots(text, column=["Dedline=deadline"])["jobs"] == [{"id": "L1", "duration": 5, "deadline": 60}]


def test_every_field_of_a_job_has_a_column():
    text = (
        "id;product;duration;Duration: T2;testers;tools;pin;pin start;"
        "planned machine;size;weight;qty;meta;operations\n"
        'L1;;5;;T1, G;a, b;T1;30;T1;2;0.5;25;{"x": 1};\n'
        "L2;P;T1=3, T3=4;;;none;;;;;;;;\nL3;;;7;;;;;;;;;;\nL4;P;;;;;;;;;;;;\n"
        'L5;;;;;;;;;;;;;[{"duration": 1}]\n'
    )
    first = {
        "id": "L1",
        "duration": {"T1": 5, "G": 5},
        "tools": ["a", "b"],
        "pin": {"machine": "T1", "start": 30},
    }
    assert lots(text)["jobs"] == [
        first | {"planned_machine": "T1", "size": 2, "weight": 0.5, "quantity": 25, "meta": {"x": 1}},
        {"id": "L2", "family": "P", "duration": {"T1": 3, "T3": 4}, "tools": []},
        {"id": "L3", "duration": {"T2": 7}},
        {"id": "L4", "product": "P"},
        {"id": "L5", "operations": [{"duration": 1}]},
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("", {("", "invalid_file")}),
        ('{"jobs": []}', {("", "invalid_file")}),
        ("name,duration\nL1,5", {("/rows/1", "missing_column")}),
        ("id,due,Due Date\nL1,5,6", {("/rows/1/Due Date", "duplicate_column")}),
        ("id,duration\nL1,5,5", {("/rows/2", "extra_cells")}),
        ('id,duration\nL1,5\n"L2,5\nL3,5', {("/rows/3", "invalid_file")}),
        ("id,duration,due\nL1,5,2026-03-29 02:30", {("/rows/2/due", "invalid_time")}),
        (
            "id,duration,weight\nL1,soon,1\nL1,5,-1\n,5,1\nL4,,1",
            {
                ("/rows/2/duration", "invalid_time"),
                ("/rows/3/id", "duplicate_id"),
                ("/rows/3/weight", "invalid_value"),
                ("/rows/4/id", "missing_field"),
                ("/rows/5/duration", "route_needed"),
            },
        ),
    ],
)
def test_all_faults_are_reported_at_their_cells(text, expected):
    assert {(fault.pointer, fault.code) for fault in faults(text, time_zone="Europe/Berlin")} == expected


def test_any_damage_gives_jobs_or_faults_and_never_a_crash():
    chance, read = random.Random(0), 0
    sample = (
        b'id,duration,due,tools,meta\nL1,1:30,2026-03-02 06:00+08:00,"a,b",{}\nL2,"1,5",25/03/2026,[],x\n'
    )
    for _ in range(1000):
        raw = bytearray(sample)
        for _ in range(chance.randint(1, 3)):
            at = chance.randrange(len(raw))
            raw[at : at + chance.randint(0, 2)] = bytes([chance.choice(b'09e.,:;-+="\n\0\xb4\xff {[P')])
        try:
            read += bool(lots(bytes(raw))["jobs"])
        except InvalidInputError as error:
            assert error.faults
    assert read > 100
