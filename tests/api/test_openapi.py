import json
import re
import subprocess
import sys
from pathlib import Path

from app.formats.examples import examples
from app.solvers.registry import ALGORITHMS

COMMITTED = Path(__file__).parents[2] / "docs" / "openapi.json"


def body_examples(application, path):
    description = application.openapi()
    shared = {
        f"#/components/examples/{name}": each for name, each in description["components"]["examples"].items()
    }
    offered = description["paths"][path]["post"]["requestBody"]["content"]["application/json"]["examples"]
    return {name: shared.get(each.get("$ref"), each)["value"] for name, each in offered.items()}


def test_the_committed_description_is_current(application):
    is_current = json.loads(COMMITTED.read_text()) == application.openapi()
    assert is_current, "The API has changed. Run `make openapi` and review the difference."


def test_every_reference_has_its_schema(application):
    description = application.openapi()
    referred = set(re.findall(r'"#/components/schemas/([^"]+)"', json.dumps(description)))
    assert referred == description["components"]["schemas"].keys()


def members(value):
    """Every object in a JSON value, but for examples."""
    if isinstance(value, dict):
        yield value
        value = [each for name, each in value.items() if name != "examples"]
    for each in value if isinstance(value, list) else ():
        yield from members(each)


def test_every_property_and_parameter_is_described(application):
    description = application.openapi()
    properties = [
        (f"{schema.get('title')}.{name}", each)
        for schema in members(description)
        for name, each in schema.get("properties", {}).items()
    ]
    parameters = [
        (f"{path} {each['name']}", each)
        for path, methods in description["paths"].items()
        for method in methods.values()
        for each in method.get("parameters", [])
    ]
    assert properties
    assert parameters
    assert [name for name, each in properties + parameters if not each.get("description")] == []


def test_every_prefilled_example_is_accepted(application, client):
    runs = body_examples(application, "/v1/runs")
    assert runs.keys() == examples().keys() == body_examples(application, "/v1/comparisons").keys()
    assert json.dumps(application.openapi()).count('"name": "mixed-120"') == 1
    for body in runs.values():
        assert client.post("/v1/runs", json=body).status_code == 202
    for body in body_examples(application, "/v1/evaluations").values():
        assert client.post("/v1/evaluations", json=body).json()["valid"]


def test_swagger_ui_needs_no_other_site(client):
    addresses = re.findall(r'https?://[^"\']+', client.get("/docs").text)
    assert len(addresses) == 3
    for address in addresses:
        assert address.startswith("http://localhost/")
        assert client.get(address).status_code == 200


def test_the_catalogue_lists_every_algorithm_and_example(client):
    algorithms = client.get("/v1/algorithms").json()["algorithms"]
    assert {each["name"]: each["parameters"]["type"] for each in algorithms} == dict.fromkeys(
        ALGORITHMS, "object"
    )
    assert [each["name"] for each in client.get("/v1/examples").json()["examples"]] == list(examples())


def test_the_api_loads_no_solver():
    code = "import sys, app.api.application; print({'numba', 'ortools'} & sys.modules.keys())"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
