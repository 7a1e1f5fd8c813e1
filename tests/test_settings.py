import re
from pathlib import Path

import pytest

from app.settings import Settings, load_settings, warn_of_misspelt_settings
from app.startup import StartupError


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("DATABASE_URL", "secret"),
        ("DATABASE_URL", "mysql://me:secret@localhost/fab"),
        ("DATABASE_URL", "sqlite://"),
        ("API_KEYS", " , "),
        ("API_KEYS", '["secret"]'),
        ("READ_API_KEYS", " , "),
        ("ALLOWED_HOSTS", "http://secret"),
        ("ALLOWED_ORIGINS", "secret.example"),
        ("WEBHOOK_STANDARD_SECRET", "whsec_secret!"),
        ("THREADS", "0"),
        ("MAX_TIME_LIMIT", "nan"),
    ],
)
def test_a_bad_setting_is_named_without_its_value(monkeypatch, name, value):
    monkeypatch.setenv(f"TESTFLOOR_{name}", value)
    with pytest.raises(StartupError, match=f"TESTFLOOR_{name}") as raised:
        load_settings()
    assert "secret" not in str(raised.value)


def test_secrets_are_read_but_never_shown(monkeypatch):
    monkeypatch.setenv("TESTFLOOR_API_KEYS", "secret-1, secret-2,")
    monkeypatch.setenv("TESTFLOOR_DATABASE_URL", "postgres://me:secret%40@localhost/fab")
    settings = load_settings()
    assert [key.get_secret_value() for key in settings.api_keys] == ["secret-1", "secret-2"]
    assert settings.database_url == "postgresql+psycopg://me:secret%40@localhost/fab"
    assert "secret" not in repr(settings)


def test_a_misspelt_setting_is_pointed_out(monkeypatch, caplog):
    monkeypatch.setenv("TESTFLOOR_API_KEY", "secret")
    warn_of_misspelt_settings()
    assert caplog.messages == ["TESTFLOOR_API_KEY is not a setting. Did you mean TESTFLOOR_API_KEYS?"]


def test_the_compose_file_passes_on_every_setting():
    passed_on = re.findall(
        r"^ +TESTFLOOR_(\w+):", Path(__file__).parents[1].joinpath("docker-compose.yml").read_text(), re.M
    )
    assert set(passed_on) == {name.upper() for name in Settings.model_fields}
