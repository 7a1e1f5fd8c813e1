from playwright.sync_api import expect

from tests.runs.samples import ONE_LOT, case
from tests.web.visits import KEY, button, chart, downloaded, figure, find, rows, solve, solved


def test_a_key_is_asked_for_and_then_serves_progress_stop_and_downloads(visit, api):
    page = visit("/", key=None, expects=[401])
    page.get_by_label("API key").fill("a-wrong-key")
    page.keyboard.press("Enter")
    expect(page.get_by_role("alert")).to_have_text("That key was not accepted.")
    page.get_by_label("API key").fill(KEY)
    page.keyboard.press("Enter")

    page.get_by_role("button", name="mixed-120").click()
    solve(page, "search", time_limit=600)
    expect(page.get_by_text("Solving", exact=True)).to_be_visible()
    expect(page.locator(".trend")).to_be_visible()  # a second schedule has come
    button(page, "Stop").click()
    expect(page.get_by_text("stopped after")).to_be_visible()

    run = api.get(f"/v1/runs/{page.url.rpartition('/')[2]}").json()
    assert (run["status"], run["stop_reason"]) == ("completed", "stopped")
    expect(figure(page, "Setup time")).to_have_text(f"{run['metrics']['setup_time']:,}min")
    assert downloaded(page, "JSON") == ("mixed-120.json", api.get(f"/v1/runs/{run['id']}/schedule").content)
    button(page, "Forget key").click()
    expect(page.get_by_label("API key")).to_be_visible()


def test_no_key_is_asked_for_unless_the_service_refuses(visit):
    def let_in(route):
        assert "authorization" not in route.request.headers
        route.fulfill(json={"runs": [], "floors": [], "next_cursor": None})

    page = visit("/#/runs", key=None, routes=[("**/v1/**", let_in)])
    expect(page.get_by_text("No runs yet")).to_be_visible()
    page.get_by_role("link", name="Floors").click()
    expect(page.get_by_text("No floors yet")).to_be_visible()


def test_two_runs_are_compared_and_one_is_solved_again(visit, api):
    problem = case("probe-10") | {"name": "twice"}
    runs = [solved(api, problem, algorithm) for algorithm in ("edd", "weighted_savings")]
    first, second = (api.get(f"/v1/runs/{run}").json()["metrics"]["workload"] for run in runs)
    assert first > second
    page = visit("/#/runs")
    page.get_by_label("Compare twice, edd").check()
    page.get_by_label("Compare twice, weighted_savings").check()
    button(page, "Compare").click()
    expect(chart(page)).to_have_count(2)
    workload = rows(page, "Figures of both runs").filter(has_text="Workload")
    expect(workload).to_contain_text(f"{first:,} min{second:,} min\u2212{first - second:,} minB")
    expect(find(page, "L4").get_by_label("Route")).to_have_count(2)

    page.get_by_role("link", name="twice by weighted_savings").click()
    page.get_by_role("link", name="Solve again").click()
    expect(page.get_by_text("Ready: 10 lots on 3 machines")).to_be_visible()
    expect(page.get_by_label("Algorithm")).to_have_value("weighted_savings")


def test_an_outage_and_a_deleted_run_are_each_explained(visit, api):
    run = solved(api, ONE_LOT)
    outage = ("**/v1/**", lambda route: route.abort())
    page = visit(f"/#/runs/{run}", expects=["ERR_FAILED", 404], routes=[outage])
    expect(page.get_by_role("alert")).to_contain_text("The service cannot be reached")
    page.unroute("**/v1/**")
    button(page, "Try again").click()
    page.on("dialog", lambda question: question.accept())
    button(page, "Delete").click()
    page.wait_for_url("**/#/runs")
    page.go_back()
    expect(page.get_by_role("alert")).to_contain_text("Not found")


def test_progress_resumes_after_its_stream_is_cut(visit, api):
    run = api.get(f"/v1/runs/{solved(api, ONE_LOT)}").json()
    queued = run | {"status": "queued", "outcome": None}
    routes = [
        (f"**/v1/runs/{run['id']}", lambda route: route.fulfill(json=queued)),
        ("**/events", lambda route: route.abort()),
    ]
    page = visit(f"/#/runs/{run['id']}", expects=["ERR_FAILED"], routes=routes)
    expect(page.get_by_text("Not up to date")).to_be_visible()
    page.unroute("**/events")
    expect(chart(page)).to_be_visible()
    expect(page.get_by_text("Not up to date")).to_be_hidden()


def test_swaggers_try_it_out_gives_a_schedule(visit):
    page = visit("/docs", key=None)
    page.locator(".auth-wrapper .authorize").click()
    page.locator(".auth-container input").fill(KEY)
    page.keyboard.press("Enter")
    page.locator(".close-modal").click()
    route = page.locator("#operations-Runs-create_run")
    route.locator(".opblock-summary-control").click()
    route.locator(".opblock-section-request-body .examples-select select").select_option("hot-lot")
    route.locator("button.execute").click()
    answer = route.locator(".live-responses-table tbody")
    expect(answer.locator(".response-col_status")).to_have_text("202")
    expect(answer).to_contain_text('"status": "completed"')
    expect(answer).to_contain_text('"job": "J4"')
