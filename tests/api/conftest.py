"""A client that holds every answer against the OpenAPI description."""

import re
from contextlib import ExitStack, closing

import jsonschema
import pytest
from fastapi.testclient import TestClient

from app.api.application import create_app
from app.api.context import ApiContext
from app.service import Service
from app.settings import Settings
from tests.runs.samples import ONE_LOT


@pytest.fixture(scope="session")
def application():
    return create_app(None)


@pytest.fixture
def client(application, service):
    application.state.context = ApiContext(service)
    with TestClient(application, "http://localhost", raise_server_exceptions=False) as client:
        client.event_hooks["response"].append(
            lambda response: assert_described(application.openapi(), response)
        )
        yield client


@pytest.fixture
def configure(application, client, service):
    """Changes the settings of the application behind `client`."""
    with ExitStack() as services:

        def configure(**changes):
            settings = Settings(database_url=service.settings.database_url, **changes)
            application.state.context = ApiContext(services.enter_context(closing(Service.open(settings))))

        yield configure


@pytest.fixture
def run_id(client):
    return client.post("/v1/runs", json={"problem": ONE_LOT}).json()["id"]


def assert_described(description, response):
    request = response.request
    for template, operations in description["paths"].items():
        operation = operations.get(request.method.lower())
        if operation and re.fullmatch(re.sub(r"\{\w+\}", "[^/]+", template), request.url.path):
            described = operation["responses"][str(response.status_code)]
            if response.read():
                media_type = response.headers["content-type"].partition(";")[0]
                content = described["content"][media_type]
                if media_type.endswith("json"):
                    schema = {**content["schema"], "components": description["components"]}
                    jsonschema.Draft202012Validator(schema).validate(response.json())
