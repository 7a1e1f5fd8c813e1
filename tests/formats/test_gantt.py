from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from app.formats.gantt import gantt_svg
from tests.formats.plans import case, document, floor, full_floor
from tests.formats.weekend import weekend

SVG = "{http://www.w3.org/2000/svg}"


def chart(*given):
    return ElementTree.fromstring(gantt_svg(document(*given)).encode())


def labels(root):
    return [element.text for element in root.iter(f"{SVG}text")]


def bars(root):
    return {rect[0].text: rect for rect in root.iter(f"{SVG}rect") if len(rect)}


def test_the_chart_shows_groups_setups_downtime_batches_and_late_lots():
    root = chart(*full_floor())
    assert {"testers", "No group", "T1", "T2", "O1", "L1", "A \u00d72", "125% of limit", "A", "B"} <= set(
        labels(root)
    )
    drawn = bars(root)
    assert drawn["Setup for B: 5 s"].get("fill") == "url(#tf-setup)"
    assert drawn["Down 40 to 45"].get("fill") == "url(#tf-down)"
    batch = drawn[
        "Batch 1\nL1, operation bake, late by 7 s\nL2, operation bake, late by 2 s\nFamily A\n27 to 47"
    ]
    same, other = drawn["L4, operation 1\nFamily A\n33 to 37"], drawn["L3, operation 1\nFamily B\n20 to 28"]
    assert batch.get("fill") == same.get("fill") != other.get("fill")
    assert float(batch.get("width")) == pytest.approx(5 * float(same.get("width")), abs=1)
    flags = [path for path in root.iter(f"{SVG}path") if path.get("fill")]
    assert len(flags) == 2  # the legend's, and the late batch's


def test_with_an_origin_the_axis_shows_round_clock_times_and_dates():
    root = chart(floor({"id": 1, "duration": 600}, origin="2026-03-02T21:47:00+08:00"))
    assert {"22:00", "00:00", "2026-03-02", "2026-03-03", "Clock time, UTC+08:00"} <= set(labels(root))


def test_closed_time_pauses_and_maintenance_are_drawn_on_the_floors_own_clock():
    root = ElementTree.fromstring(gantt_svg(weekend()))
    drawn = [
        (rect[0].text, *map(float, map(rect.get, ("x", "width"))))
        for rect in root.iter(f"{SVG}rect")
        if len(rect)
    ]
    closed, upkeep = (
        next(each for each in drawn if each[0].startswith(word)) for word in ("Closed", "Maintenance")
    )
    assert closed[0] == "Closed 2026-10-24 23:00 to 2026-10-25 06:00"
    assert "2026-10-25 02:30 UTC+2 to 2026-10-25 02:30 UTC+1" in upkeep[0]
    hour = upkeep[2]
    _, before, after = (each for each in drawn if each[0].endswith("07:00\nPaused for 480 min"))
    assert (before[2], after[2], closed[2]) == pytest.approx((hour * 2 / 3, hour, 8 * hour), abs=1)
    ticks = {text.text: float(text.get("x")) for text in root.iter(f"{SVG}text")}
    assert (ticks["23:00"], ticks["06:00"]) == pytest.approx((closed[1], after[1]), abs=1)
    assert ticks["02:00 UTC+1"] - ticks["02:00 UTC+2"] == pytest.approx(hour, abs=1)
    assert {"Clock time, Europe/Berlin", "Closed", "Paused", "Maintenance"} <= ticks.keys()


@pytest.mark.parametrize(("hours", "tick", "after"), [(6, "03:00", 2), (400, "2026-03-12", 95)])
def test_the_axis_skips_the_hour_that_the_clocks_skip(hours, tick, after):
    zone = {"origin": "2026-03-08T00:00:00-05:00", "time_zone": "America/New_York", "time_unit": "hour"}
    root = chart(floor({"id": 1, "duration": hours}, **zone))
    (bar,) = bars(root).values()
    x = next(float(text.get("x")) for text in root.iter(f"{SVG}text") if text.text == tick)
    assert (x - float(bar.get("x"))) / float(bar.get("width")) * hours == pytest.approx(after, abs=0.1)
    assert "02:00" not in labels(root)


def test_a_run_of_bars_too_short_to_label_is_labelled_once():
    lots = ({"id": f"lot-{k}", "family": "FT1", "duration": 1} for k in range(200))
    assert "FT1 \u00d7200" in labels(chart(floor(*lots, machines=[{"id": "T1"}])))


def test_an_empty_schedule_still_has_its_rows():
    assert "T1" in labels(chart(case("rules/no-jobs")))


def test_the_legend_stays_short_with_hundreds_of_families():
    root = chart(floor(*({"id": k, "duration": 1} for k in range(833))))
    assert any(label.startswith("and 785 more families") for label in labels(root))
    assert len(bars(root)) == 833 and int(root.get("height")) < 400


def test_a_schedule_that_ends_after_the_calendar_is_drawn_in_numbers():
    jobs = ({"id": k, "duration": 2e7} for k in range(220))
    assert "Time in minutes" in labels(
        chart(floor(*jobs, machines=[{"id": 1}], origin="2026-01-01T00:00:00Z"))
    )


@settings(max_examples=60, derandomize=True, deadline=None, database=None)
@given(st.text("<>&\"']\x01\x0b\uffff晶a /", min_size=1, max_size=200) | st.just("</text><b>"))
def test_any_id_stays_text(name):
    root = chart(floor({"id": name, "duration": 1}, machines=[{"id": name, "group": name}], name=name))
    shapes = {"svg", "defs", "pattern", "rect", "circle", "path", "text", "title"}
    assert {element.tag.removeprefix(SVG) for element in root.iter()} == shapes
