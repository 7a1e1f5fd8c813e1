"""Requests generated from the OpenAPI description, sent to a real server on loopback."""

import os
import subprocess
import sys

import pytest

from tests.cli.processes import serving
from tests.floors.working import inline_runner
from tests.runs.samples import ONE_LOT

# Not "every request that fits the schema is accepted": no schema can say that a lot's machine must exist.
CHECKS = (
    "not_a_server_error",
    "status_code_conformance",
    "content_type_conformance",
    "response_headers_conformance",
    "response_schema_conformance",
)
# Most requests go to a run and a floor that exist. None is held open.
CONFIG = """
[parameters]
"query.wait" = 0

[[operations]]
include-path-regex = "^/v1/runs/.*/events"
parameters = {{ "path.id" = "{run}" }}

[[operations]]
include-path-regex = "^/v1/runs/"
exclude-method = "DELETE"
parameters = {{ "path.id" = "{run}", "query.wait" = 0 }}

[[operations]]
include-path-regex = "^/v1/comparisons/"
exclude-method = "DELETE"
parameters = {{ "path.id" = "{comparison}", "query.wait" = 0 }}

[[operations]]
include-path-regex = "^/v1/floors/[^/]+/"
parameters = {{ "path.id" = "f", "path.machine" = "T1", "query.wait" = 0 }}
"""


@pytest.mark.usefixtures("compiled")
def test_no_generated_request_gets_a_5xx_or_an_answer_that_is_not_described(service, tmp_path):
    if service.database.is_sqlite and "TESTFLOOR_TEST_POSTGRES_URL" in os.environ:
        pytest.skip("slow, and about to run on PostgreSQL, which refuses more")
    settings = {"database_url": service.settings.database_url, "api_keys": "key"}
    with serving(tmp_path / "log", "--workers", 0, **settings) as (_, client):
        client.headers["Authorization"] = "Bearer key"
        body = {"problem": ONE_LOT, "options": {"algorithm": "edd"}}
        comparison = client.post("/v1/comparisons", json={"problem": ONE_LOT}).json()["id"]
        client.put("/v1/floors/f", json=body | {"every": None})
        inline_runner(service).run(run := client.post("/v1/floors/f/runs").json()["id"])
        assert client.get("/v1/floors/f/schedule").is_success
        (tmp_path / "schemathesis.toml").write_text(CONFIG.format(run=run, comparison=comparison))
        command = [
            *(sys.executable, "-m", "schemathesis.cli", "run", f"{client.base_url}/openapi.json"),
            *("--header", "Authorization: Bearer key", "--checks", ",".join(CHECKS)),
            *("--suppress-health-check", "all", "--generation-database", "none", "--no-shrink"),
            *("--seed", "1", "--phases", "examples,fuzzing", "--max-examples", "5"),
            *os.environ.get("TESTFLOOR_TEST_FUZZ_FLAGS", "").split(),
        ]
        direct = os.environ | {"NO_PROXY": "127.0.0.1", "no_proxy": "127.0.0.1"}
        result = subprocess.run(command, cwd=tmp_path, env=direct, capture_output=True, text=True)
        print(result.stdout, result.stderr)
        assert result.returncode == 0
    assert '"exception"' not in (tmp_path / "log").read_text()
