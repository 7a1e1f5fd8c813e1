import pytest
from playwright.sync_api import expect

from tests.web.visits import button, chart, find, painted, rows, solved

FIRST_FAMILY, SECOND_FAMILY, LATE = "7db7e8", "f6b560", "b3121b"
ROUTE = [{"id": "probe", "duration": {"T1": 60}}, {"id": "bake", "duration": {"O1": 80}}]
SHIFT = {
    "machines": [{"id": "T1"}, {"id": "O1", "batch_size": 2}],
    "jobs": [
        {"id": "L1", "family": "A", "duration": {"T1": 60}, "due": 60},
        {"id": "L2", "family": "B", "operations": ROUTE, "due": 170},
    ],
}


@pytest.fixture(scope="module")
def address(api):
    return f"/#/runs/{solved(api, SHIFT)}"


def test_bars_are_to_scale_and_can_be_hovered_zoomed_and_dragged(visit, address):
    page = visit(address)
    left, right, top, _ = painted(page, FIRST_FAMILY)
    second = painted(page, SECOND_FAMILY)
    assert (second[1] - left) / (right - left) == pytest.approx(200 / 60, rel=0.02)
    assert painted(page, LATE)[0] == pytest.approx(second[0], abs=1)  # only the late lot is underlined

    page.locator(".sheet canvas").hover(position={"x": left + 20, "y": top + 5})
    expect(page.locator(".tooltip")).to_contain_text("L1TesterT1FamilyARuns0 \u2013 60\xa0min")
    page.keyboard.down("Control")
    page.mouse.wheel(0, -100)
    page.keyboard.up("Control")
    expect(page.get_by_label("Time in view")).to_be_enabled()
    zoomed = painted(page, FIRST_FAMILY)[1]
    assert zoomed > right + 50
    page.mouse.move(700, page.locator(".sheet canvas").bounding_box()["y"] + top)
    page.mouse.down()
    page.mouse.move(600, page.locator(".sheet canvas").bounding_box()["y"] + top)
    page.mouse.up()
    assert painted(page, FIRST_FAMILY)[1] == pytest.approx(zoomed - 100, abs=1)
    button(page, "Fit").click()
    assert painted(page, FIRST_FAMILY)[1] == right

    button(page, "Lots").click()
    _, _, top, bottom = painted(page, SECOND_FAMILY)
    assert bottom - top < 22  # both of its steps in one row


def test_the_keyboard_walks_the_bars_and_opens_a_route_whose_reasons_add_up(visit, address):
    page = visit(address)
    chart(page).focus()
    for key, words in (
        ("ArrowRight", "L1"),
        ("ArrowRight", "probe (1 of 2)"),
        ("ArrowDown", "bake (2 of 2)"),
    ):
        page.keyboard.press(key)
        expect(page.locator(".tooltip")).to_contain_text(words)
    page.keyboard.press("Enter")
    side = page.get_by_role("complementary", name="Lot")
    expect(side.locator(".route li")).to_contain_text(["T1 · probe", "O1 · bake"])
    expect(side.locator(".parts li")).to_have_text(
        ["Waiting for T1behind L160 min", "Running on T160 min", "Running on O180 min", "In all200 min"]
    )
    assert painted(page, FIRST_FAMILY) is None  # the other lot fades
    page.keyboard.press("Escape")
    expect(side).to_be_hidden()
    find(page, "L9")
    expect(page.get_by_text("Not in this schedule")).to_be_visible()
    expect(find(page, "l1")).to_contain_text("To spare")


def test_missed_limits_are_listed_with_the_conflict_behind_them(visit, api):
    lots = [{"id": name, "duration": 30, "deadline": end} for name, end in (("A", 50), ("B", 50), ("C", 500))]
    page = visit(f"/#/runs/{solved(api, {'machines': [{'id': 'T1'}], 'jobs': lots})}")
    expect(rows(page, "Missed limits")).to_have_text(["DeadlineB10 min"])
    button(page, "Find the conflict").click()
    expect(page.get_by_text("Lots: A, B", exact=True)).to_be_visible()
    expect(page.get_by_text("Any one of these would mend it")).to_be_visible()


def test_a_problem_without_lots_has_an_empty_chart_in_every_view(visit, api):
    page = visit(f"/#/runs/{solved(api, {'machines': [{'id': 'T1'}], 'jobs': []})}")
    for view in ("Groups", "Lots", "Testers"):
        button(page, view).click()
        chart(page).press("ArrowDown")
        assert painted(page, FIRST_FAMILY) is None
    for tab in page.get_by_role("tab").all():
        tab.click()
        expect(page.get_by_role("tabpanel")).not_to_be_empty()
