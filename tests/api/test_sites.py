"""The requests go to the application in this process, whatever their headers say."""

import pytest

OTHER = "http://other.example"


def status(client, method="GET", **headers):
    named = {name.replace("_", "-"): value for name, value in headers.items()}
    return client.request(method, "/v1/runs", headers=named).status_code


@pytest.mark.parametrize("host", ["localhost", "LOCALHOST.:8000", "127.0.0.1:8000", "[::1]:8000"])
def test_without_keys_the_machines_own_names_are_answered(client, host):
    assert status(client, host=host) == 200


def test_without_keys_any_other_name_is_refused(client):
    for host in (
        "other.example",
        "localhost.other.example",
        "127.0.0.1.example:80",
        "192.0.2.1",
        "a@localhost",
    ):
        assert status(client, host=host) == 403, host
    assert client.get("/", headers={"Host": "other.example"}).status_code == 403


def test_without_keys_only_its_own_pages_and_links_to_it_are_answered(client):
    for origin in (OTHER, "null", "http://localhost:3000"):
        assert status(client, "POST", origin=origin) == 403
    for site in ("cross-site", "same-site"):
        assert status(client, sec_fetch_site=site, sec_fetch_dest="script") == 403
        assert status(client, "POST", sec_fetch_site=site, sec_fetch_dest="document") == 403
        assert status(client, sec_fetch_site=site, sec_fetch_dest="document") == 200
    assert status(client, origin="http://localhost") == 200
    assert status(client, origin="https://proxy.example", sec_fetch_site="same-origin") == 200


def test_the_operator_opts_out_by_name(client, configure):
    configure(open_to_network=True, allowed_hosts="Fab.Example", allowed_origins=OTHER)
    assert status(client, host="fab.example:8000") == status(client, host="192.0.2.1") == 200
    assert status(client, host="other.example") == status(client, origin="http://third.example") == 403
    assert client.get("/v1/runs", headers={"Origin": OTHER}).headers["Access-Control-Allow-Origin"] == OTHER


def test_with_keys_any_name_will_do_and_a_named_site_may_send_one(client, configure):
    configure(api_keys="key", allowed_origins=OTHER)
    assert status(client, host="fab.example", authorization="Bearer key") == 200
    asking = {"access_control_request_method": "POST", "access_control_request_headers": "authorization"}
    assert status(client, "OPTIONS", origin=OTHER, **asking) == 200
    assert status(client, "OPTIONS", origin="http://third.example", **asking) == 400
