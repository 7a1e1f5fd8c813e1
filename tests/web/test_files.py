"""How the page's files are served. These need no browser."""

import re
from pathlib import Path
from posixpath import dirname, normpath

import pytest
from fastapi.testclient import TestClient

import app
from app.api.application import create_app
from app.api.context import ApiContext
from app.service import Service
from app.settings import Settings


@pytest.fixture(scope="module")
def client():
    return TestClient(create_app(ApiContext(Service.open(Settings()))), "http://localhost")


def test_the_page_reaches_every_file_and_each_is_served_as_its_type(client):
    types = {"js": "text/javascript", "css": "text/css", "svg": "image/svg+xml"}
    waiting, seen = re.findall(r'"assets/([^"]+)"', client.get("/").text), {"index.html"}
    while waiting:
        if (name := waiting.pop()) not in seen:
            seen.add(name)
            answer = client.get(f"/assets/{name}")
            assert answer.headers["content-type"].startswith(types[name.rpartition(".")[2]]), name
            imports = re.findall(r'from "([^"]+)";', answer.text)
            waiting += [normpath(f"./{dirname(name)}/{each}") for each in imports]
    folder = Path(app.__file__).parent / "web"
    assert seen == {file.relative_to(folder).as_posix() for file in folder.rglob("*.*")}


def test_the_policy_allows_only_this_sites_files(client):
    policy = client.get("/").headers["content-security-policy"]
    assert "default-src 'none'" in policy
    assert {source for rule in policy.split("; ") for source in rule.split()[1:]} == {
        "'none'",
        "'self'",
        "'script'",
    }


def test_an_unchanged_file_is_not_sent_twice(client):
    first = client.get("/assets/main.js")
    assert first.headers["cache-control"] == "no-cache"
    assert client.get("/assets/main.js", headers={"If-None-Match": first.headers["etag"]}).status_code == 304
    assert client.get("/", headers={"If-None-Match": first.headers["etag"]}).status_code == 200


@pytest.mark.parametrize("name", ["missing.js", "chart", "%2e%2e/settings.py"])
def test_nothing_else_is_an_asset(client, name):
    assert client.get(f"/assets/{name}").status_code == 404


def test_the_page_is_not_part_of_the_api(client):
    assert not [path for path in client.app.openapi()["paths"] if path == "/" or "assets" in path]
