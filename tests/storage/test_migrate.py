from contextlib import closing

import pytest
import sqlalchemy as sa
from alembic import command

from app.startup import StartupError
from app.storage.database import Database
from app.storage.migrate import alembic_config, migrate
from app.storage.tables import metadata


def test_the_migrations_make_exactly_the_declared_tables(service):
    with service.database.writing() as connection:
        assert metadata.tables.keys() <= set(sa.inspect(connection).get_table_names())
        command.check(alembic_config(connection))  # raises on any difference


def test_a_database_of_a_later_release_is_refused(database_url):
    with closing(Database(database_url)) as database:
        migrate(database)
        with database.writing() as connection:
            connection.exec_driver_sql("UPDATE alembic_version SET version_num = '9999'")
        with pytest.raises(StartupError, match="later Testfloor"):
            migrate(database)


def test_a_file_that_is_no_database_is_named_and_left_alone(tmp_path):
    path = tmp_path / "notes.txt"
    path.write_text("lots to probe\n" * 100)
    with pytest.raises(StartupError, match=r"notes\.txt: file is not a database"):
        migrate(Database(f"sqlite:///{path}"))
    assert path.read_text() == "lots to probe\n" * 100
