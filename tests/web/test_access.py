"""Access as a real browser meets it."""

from playwright.sync_api import expect

from tests.cli.processes import serving
from tests.runs.samples import ONE_LOT

_POST = """([url, problem, mode]) =>
    fetch(url, {method: "POST", mode, body: JSON.stringify({problem})}).then((answer) => answer.status)"""


def test_without_keys_the_page_works_and_another_site_stores_nothing(browser, tmp_path):
    database = f"sqlite:///{tmp_path}/testfloor.db"
    with serving(tmp_path / "log", "--workers", 0, database_url=database) as (_, client):
        page, runs = browser.new_page(), f"{client.base_url}/v1/runs"
        page.goto(f"http://localhost:{client.base_url.port}/health/live")  # to a browser, another site
        page.evaluate(_POST, [runs, ONE_LOT, "no-cors"])
        assert '"status": 403' in (tmp_path / "log").read_text()
        assert client.get("/v1/runs").json()["runs"] == []

        page.goto(f"{client.base_url}/#/runs")
        assert page.evaluate(_POST, [runs, ONE_LOT, "cors"]) == 202
        page.reload()
        expect(page.get_by_text("one lot")).to_be_visible()
        page.close()
