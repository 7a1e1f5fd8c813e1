"""Databases for the tests: SQLite, and PostgreSQL as well if TESTFLOOR_TEST_POSTGRES_URL is set."""

import compileall
import os
import subprocess
import sys
import uuid
from contextlib import closing, contextmanager

import pytest

POSTGRES_URL = os.environ.get("TESTFLOOR_TEST_POSTGRES_URL")


def pytest_xdist_setupnodes(config):
    """Before the parallel workers start, or each process would compile the same modules and kernels."""
    compileall.compile_dir(config.rootpath / "app", quiet=1)  # even with PYTHONDONTWRITEBYTECODE
    subprocess.run([sys.executable, "-m", "app.cli", "compile"], cwd=config.rootpath, check=True)


@pytest.fixture(scope="session", autouse=True)
def _without_the_callers_settings():
    """A developer's own TESTFLOOR_DATABASE_URL or keys must never reach a test."""
    with pytest.MonkeyPatch.context() as patch:
        for name in list(os.environ):
            if name.startswith("TESTFLOOR_") and not name.startswith(("TESTFLOOR_CACHE", "TESTFLOOR_TEST")):
                patch.delenv(name)
        yield


@pytest.fixture(scope="session", params=["sqlite", "postgresql"] if POSTGRES_URL else ["sqlite"])
def new_database(request, tmp_path_factory):
    """A context manager that gives the URL of an empty database."""
    import sqlalchemy as sa

    @contextmanager
    def sqlite():
        yield f"sqlite:///{tmp_path_factory.mktemp('database') / 'testfloor.db'}"

    @contextmanager
    def postgresql(options=""):
        server = sa.make_url(POSTGRES_URL).set(drivername="postgresql+psycopg")
        name = f"testfloor_test_{uuid.uuid4().hex[:12]}"
        with sa.create_engine(server, isolation_level="AUTOCOMMIT", poolclass=sa.NullPool).connect() as admin:
            admin.exec_driver_sql(f"CREATE DATABASE {name} {options}")
            try:
                yield server.set(database=name).render_as_string(hide_password=False)
            finally:
                admin.exec_driver_sql(f"DROP DATABASE {name} WITH (FORCE)")

    return sqlite if request.param == "sqlite" else postgresql


@pytest.fixture
def database_url(new_database):
    with new_database() as url:
        yield url


@pytest.fixture(scope="session")
def _migrated_url(new_database):
    from app.storage.database import Database
    from app.storage.migrate import migrate

    with new_database() as url:
        with closing(Database(url)) as database:
            migrate(database)
        yield url


@pytest.fixture
def service(_migrated_url):
    """The service on a migrated database with empty tables, and no worker."""
    from app.service import Service
    from app.settings import Settings
    from app.storage.tables import metadata

    with closing(Service.open(Settings(database_url=_migrated_url))) as service:
        with service.database.writing() as connection:
            for table in reversed(metadata.sorted_tables):
                connection.execute(table.delete())
        yield service


@pytest.fixture
def sqlite_only(service):
    """For a slow test in which the database plays no part."""
    if not service.database.is_sqlite:
        pytest.skip("runs on SQLite")


@pytest.fixture(scope="session")
def compiled():
    """The kernels are in their cache, so that no timeout in a test has to allow for compiling."""
    from app.solvers.solve import warm_up

    warm_up(print)
