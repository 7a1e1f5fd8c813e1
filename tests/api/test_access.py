def test_keys_guard_every_route_but_health(application, client, configure):
    configure(api_keys="first,second")
    for path, operations in application.openapi()["paths"].items():
        for method in operations:
            answer = client.request(method, path.replace("{", "").replace("}", ""))
            assert answer.status_code == (200 if path.startswith("/health") else 401), path
    assert client.get("/docs").status_code == 200


def test_only_a_whole_key_opens_the_service(client, configure):
    configure(api_keys="first,second")

    def status(header):
        return client.get("/v1/runs", headers={"Authorization": header}).status_code

    assert status("Bearer first") == status("bearer second") == 200
    for header in (
        "Bearer firs",
        "Bearer first,second",
        "Bearer",
        "first",
        "Basic first",
        b"Bearer f\xefrst",
    ):
        assert status(header) == 401
