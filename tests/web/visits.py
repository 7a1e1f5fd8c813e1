"""What a planner does on the page."""

import os
from pathlib import Path

from playwright.sync_api import expect

from tests.runs.samples import PATIENCE

KEY, READING_KEY = "a-planners-key", "a-visitors-key"


def solved(api, problem, algorithm="edd"):
    """The id of a completed run."""
    body = {"problem": problem, "options": {"algorithm": algorithm, "time_limit": 60}}
    run = api.post("/v1/runs", json=body, params={"wait": PATIENCE}).json()
    assert run["status"] == "completed", run
    return run["id"]


def button(scope, name):
    return scope.get_by_role("button", name=name, exact=True)


def figure(page, name):
    return page.locator(".figure", has=page.get_by_text(name, exact=True)).locator(".value")


def rows(page, table):
    return page.get_by_role("table", name=table, exact=True).locator("tbody tr")


def chart(page):
    return page.get_by_role("application")


def upload(page, zone, name, content):
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    page.get_by_label(f"{zone} file", exact=True).set_input_files(file)


def solve(page, algorithm="edd", time_limit=60):
    page.get_by_label("Algorithm").select_option(algorithm)
    page.get_by_label("Time limit").fill(str(time_limit))
    button(page, "Solve").click()
    expect(chart(page)).to_be_visible()


def downloaded(page, label):
    with page.expect_download() as download:
        button(page, label).click()
    return download.value.suggested_filename, download.value.path().read_bytes()


def find(page, text):
    page.get_by_label("Find a lot").clear()
    page.keyboard.type(text)
    page.keyboard.press("Enter")
    return page.get_by_role("complementary", name="Lot")


def look(page, name):
    """Saves screenshots at two widths, if TESTFLOOR_TEST_SCREENSHOTS names a folder."""
    if folder := os.environ.get("TESTFLOOR_TEST_SCREENSHOTS"):
        size = page.viewport_size
        for width, height in ((1440, 900), (1024, 768)):
            page.set_viewport_size({"width": width, "height": height})
            page.wait_for_timeout(200)
            page.screenshot(path=Path(folder, f"{name}-{width}.png"), full_page=True)
        page.set_viewport_size(size)


def painted(page, colour):
    """The first and last x, then y, at which the chart has this colour; None if nowhere."""
    return page.locator(".sheet canvas").evaluate(
        """async (canvas, [red, green, blue]) => {
          for (const _ of [1, 2]) await new Promise(requestAnimationFrame);
          const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
          copy.drawImage(canvas, 0, 0);
          const { data, width } = copy.getImageData(0, 0, canvas.width, canvas.height);
          const box = [Infinity, -1, Infinity, -1];
          for (let at = 0; at < data.length; at += 4) {
            if (data[at] !== red || data[at + 1] !== green || data[at + 2] !== blue) continue;
            const [x, y] = [(at / 4) % width, Math.floor(at / 4 / width)];
            box.splice(0, 4, Math.min(box[0], x), Math.max(box[1], x), Math.min(box[2], y), y);
          }
          return box[1] < 0 ? null : box;
        }""",
        list(bytes.fromhex(colour)),
    )
