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


def test_a_reading_key_changes_nothing(application, client, configure, run_id):
    configure(api_keys="writer,both", read_api_keys="reader,both")
    for path, operations in application.openapi()["paths"].items():
        for method in operations:
            harmless = method == "get" or path.startswith(("/v1/evaluations", "/v1/imports"))
            for key in ("reader", "both"):
                headers = {"Authorization": f"Bearer {key}"}
                answer = client.request(method, path.replace("{", "").replace("}", ""), headers=headers)
                assert (answer.status_code not in (401, 403)) if harmless else answer.status_code == 403, path
    assert client.delete(f"/v1/runs/{run_id}", headers={"Authorization": "Bearer writer"}).status_code == 204


def test_reading_keys_alone_close_the_service(client, configure):
    configure(read_api_keys="reader")
    assert client.get("/v1/runs").status_code == client.post("/v1/runs").status_code == 401


def test_swagger_ui_can_send_the_key_to_every_guarded_route(application):
    description = application.openapi()
    assert description["components"]["securitySchemes"]["ApiKey"]["scheme"] == "bearer"
    for path, operations in description["paths"].items():
        for operation in operations.values():
            assert ({"ApiKey": []} in operation.get("security", [])) != path.startswith("/health"), path
