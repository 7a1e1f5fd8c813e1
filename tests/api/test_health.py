from app.api.context import ApiContext
from app.storage import workers


def test_without_workers_ready_means_that_a_run_can_be_stored(client):
    assert client.get("/health/ready").json() == {"status": "ready", "workers": 0}


def test_with_workers_ready_means_that_one_of_its_own_is_warm(application, client, service):
    application.state.context = ApiContext(service, own_workers=lambda: {"own"})

    def status_after(worker_id, warm):
        with service.database.writing() as connection:
            workers.beat(connection, worker_id, warm)
        return client.get("/health/ready").status_code

    assert status_after("from before the restart", warm=True) == 503
    assert status_after("own", warm=False) == 503
    assert status_after("own", warm=True) == 200
