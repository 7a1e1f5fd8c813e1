"""Frame times of the page's chart at 10,000 operations, in headless Chromium without a GPU.

python -m benchmarks.page [--port P]
"""

import argparse
import json
import shutil
import statistics
import tempfile
import time
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.cli.processes import run, serving

_FRAMES = 120
# Zooms in and out, a step a frame. Asking for a pixel makes Chromium paint within the time taken.
_ZOOMING = """async (frames) => {
  const { Gantt } = await import("./assets/chart/gantt.js");
  const canvas = document.querySelector(".sheet canvas");
  const { draw } = Gantt.prototype;
  const [work, stamps] = [[], []];
  Gantt.prototype.draw = function () {
    const start = performance.now();
    draw.call(this);
    canvas.getContext("2d").getImageData(0, 0, 1, 1);
    work.push(performance.now() - start);
  };
  for (let frame = 0; frame < frames; frame++) {
    const deltaY = frame < frames / 2 ? -4 : 4;
    canvas.dispatchEvent(new WheelEvent("wheel", { ctrlKey: true, deltaY, clientX: 600, cancelable: true }));
    stamps.push(await new Promise(requestAnimationFrame));
  }
  Gantt.prototype.draw = draw;
  return [work, (1000 * (frames - 1)) / (stamps.at(-1) - stamps[0])];
}"""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--port", type=int, default=0)
    port = parser.parse_args().port
    problem = json.loads(run("generate", "probing", "--jobs", 10_000, "--machines", 120).stdout)
    with (
        tempfile.TemporaryDirectory() as folder,
        serving(Path(folder, "log"), "--port", port, database_url=f"sqlite:///{folder}/page.db") as (_, api),
        sync_playwright() as playwright,
    ):
        body = {"problem": problem, "options": {"algorithm": "edd", "time_limit": 60}}
        solved = api.post("/v1/runs?wait=120", json=body).raise_for_status().json()
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=["--disable-gpu"])
        page = browser.new_page(viewport={"width": 1920, "height": 1080})
        start = time.perf_counter()
        page.goto(str(api.base_url.join(f"/#/runs/{solved['id']}")))
        name = page.get_by_role("application").get_attribute("aria-label")
        print(f"{name}, shown in {time.perf_counter() - start:.1f} s")
        # Once the reasons have come, the server is idle.
        page.get_by_text("not known yet").wait_for(state="detached")
        print("| View | Median frame | 95th percentile | Frames a second |\n|---|---|---|---|")
        for view in ("Testers", "Groups", "Lots"):
            page.get_by_role("button", name=view, exact=True).click()
            work, rate = page.evaluate(_ZOOMING, _FRAMES)
            median, slow = statistics.median(work), statistics.quantiles(work, n=20)[-1]
            print(f"| {view} | {median:.1f} ms | {slow:.1f} ms | {rate:.0f} |")


if __name__ == "__main__":
    main()
