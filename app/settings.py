"""Settings, read from `TESTFLOOR_*` environment variables."""

import base64
import logging
import os
import re
from difflib import get_close_matches
from typing import Annotated, Literal
from urllib.parse import urlsplit

from pydantic import Field, SecretStr, ValidationError, ValidationInfo, field_validator
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict
from sqlalchemy import make_url
from sqlalchemy.exc import ArgumentError

from app.startup import StartupError

PREFIX = "TESTFLOOR_"
_READ_ELSEWHERE = ("CACHE_DIR",)
_DRIVERS = {
    "sqlite": "sqlite",
    "sqlite+pysqlite": "sqlite",
    "postgres": "postgresql+psycopg",
    "postgresql": "postgresql+psycopg",
    "postgresql+psycopg": "postgresql+psycopg",
}

log = logging.getLogger(__name__)


class Settings(BaseSettings):
    model_config = SettingsConfigDict(
        env_prefix=PREFIX, env_ignore_empty=True, frozen=True, allow_inf_nan=False
    )

    database_url: str = Field(default="sqlite:///testfloor.db", repr=False)
    api_keys: Annotated[tuple[SecretStr, ...], NoDecode] = ()
    read_api_keys: Annotated[tuple[SecretStr, ...], NoDecode] = ()
    open_to_network: bool = False
    allowed_hosts: Annotated[tuple[str, ...], NoDecode] = ()
    allowed_origins: Annotated[tuple[str, ...], NoDecode] = ()
    threads: int | None = Field(default=None, ge=1, le=256)
    max_time_limit: float = Field(default=3600, gt=0, le=7 * 86400)
    max_body_bytes: int = Field(default=64 * 2**20, gt=0)
    max_operations: int = Field(default=50_000, gt=0)
    max_machines: int = Field(default=2_000, gt=0)
    max_nesting: int = Field(default=64, ge=10, le=128)
    max_horizon_days: float = Field(default=36500, gt=0, le=36500)
    max_queued_runs: int = Field(default=10_000, gt=0)
    max_requests_per_second: float = Field(default=1000, gt=0)
    max_helper_bytes: int = Field(default=1536 * 2**20, ge=256 * 2**20, lt=2**63)
    max_helper_seconds: float = Field(default=60, gt=0, le=86400)
    max_solver_bytes: int = Field(default=8 * 2**30, gt=0)
    worker_timeout: float = Field(default=15, ge=1, le=3600)
    retention_days: float = Field(default=90, gt=0, le=36500)
    floor_retention_days: float = Field(default=7, gt=0, le=36500)
    webhook_urls: Annotated[tuple[SecretStr, ...], NoDecode] = ()
    webhook_standard_secret: SecretStr | None = Field(default=None, repr=False)
    webhook_secret: SecretStr | None = Field(default=None, validate_default=True, repr=False)
    log_level: Literal["debug", "info", "warning", "error"] = "info"
    log_format: Literal["json", "text"] | None = None  # `configure_logging` reads it before settings load

    @property
    def has_keys(self) -> bool:
        return bool(self.api_keys or self.read_api_keys)

    @property
    def heartbeat_interval(self) -> float:
        return self.worker_timeout / 5

    @property
    def webhook_keys(self) -> list[bytes]:
        """Each signs every message."""
        plain, standard = self.webhook_secret, self.webhook_standard_secret
        keys = [plain.get_secret_value().encode()] if plain else []
        return [*keys, _standard_key(standard)] if standard else keys

    @field_validator("database_url")
    @classmethod
    def _supported_database(cls, text: str) -> str:
        expected = "use sqlite:///FILE or postgresql://USER:PASSWORD@HOST/DATABASE"
        try:
            url = make_url(text)
        except (ArgumentError, ValueError):
            raise ValueError(f"this is not a database URL; {expected}") from None
        if url.drivername not in _DRIVERS:
            raise ValueError(f"{url.drivername!r} is not supported; {expected}")
        url = url.set(drivername=_DRIVERS[url.drivername])
        if url.drivername == "sqlite" and url.database in (None, "", ":memory:"):
            raise ValueError(f"workers cannot share a database in memory; {expected}")
        return url.render_as_string(hide_password=False)

    @field_validator("api_keys", "read_api_keys", mode="before")
    @classmethod
    def _split_keys(cls, value: object) -> object:
        if not isinstance(value, str):
            return value
        keys = value.replace(",", " ").split()
        if not keys or not value.isascii() or any(mark in value for mark in "[]\"'"):
            raise ValueError("give ASCII keys with commas between them, and no quotes or brackets")
        return keys

    @field_validator("allowed_hosts", "allowed_origins", mode="before")
    @classmethod
    def _split_names(cls, value: object, info: ValidationInfo) -> object:
        if not isinstance(value, str):
            return value
        names = value.lower().replace(",", " ").split()
        if info.field_name == "allowed_hosts":
            shape, expected = r"[\w.-]+", "names such as testfloor.fab.example, without a port"
        else:
            shape, expected = r"https?://[^/]+", "sites such as https://mes.fab.example:8443, without a path"
        if not all(name == "*" or re.fullmatch(shape, name) for name in names):
            raise ValueError(f"give * or {expected}, with commas between them")
        return names

    @field_validator("webhook_urls", mode="before")
    @classmethod
    def _split_urls(cls, value: object) -> object:
        if not isinstance(value, str):
            return value
        urls = list(dict.fromkeys(value.replace(",", " ").split()))
        if not all(parts.scheme in ("http", "https") and parts.hostname for parts in map(urlsplit, urls)):
            raise ValueError("give http:// or https:// addresses with commas between them")
        return urls

    @field_validator("webhook_standard_secret")
    @classmethod
    def _is_standard(cls, secret: SecretStr | None) -> SecretStr | None:
        if secret is not None and len(_standard_key(secret)) < 16:
            raise ValueError("give whsec_ and the base64 of at least 16 random bytes")
        return secret

    @field_validator("webhook_secret")
    @classmethod
    def _signs_webhooks(cls, secret: SecretStr | None, info: ValidationInfo) -> SecretStr | None:
        if secret is None and info.data.get("webhook_standard_secret", "faulty, and reported") is not None:
            return None
        if info.data.get("webhook_urls") and len(secret.get_secret_value() if secret else "") < 16:
            raise ValueError("webhooks are signed, so give a secret of at least 16 characters")
        return secret

    @field_validator("log_level", "log_format", mode="before")
    @classmethod
    def _any_case(cls, value: object) -> object:
        return value.lower() if isinstance(value, str) else value


def _standard_key(secret: SecretStr) -> bytes:
    """As the Standard Webhooks libraries read it. Empty if it is not base64."""
    text = secret.get_secret_value().removeprefix("whsec_")
    try:
        return base64.b64decode(text + "=" * (-len(text) % 4), validate=True)
    except ValueError:
        return b""


def load_settings() -> Settings:
    """Raises `StartupError` naming every bad variable. Values are left out: they may be secrets."""
    try:
        return Settings()
    except ValidationError as error:
        faults = (
            f"{PREFIX}{str(fault['loc'][0]).upper()}: {fault['msg'].removeprefix('Value error, ')}."
            for fault in error.errors()
        )
        raise StartupError("\n".join(faults)) from None


def warn_of_misspelt_settings() -> None:
    """A misspelt TESTFLOOR_API_KEYS would otherwise leave the service open without a word."""
    known = [*(name.upper() for name in Settings.model_fields), *_READ_ELSEWHERE]
    for name in (variable.removeprefix(PREFIX) for variable in os.environ if variable.startswith(PREFIX)):
        if name not in known and (nearest := get_close_matches(name, known, n=1, cutoff=0.85)):
            log.warning("%s%s is not a setting. Did you mean %s%s?", PREFIX, name, PREFIX, nearest[0])
    if os.environ.get(f"{PREFIX}WEBHOOK_SECRET", "").startswith("whsec_"):
        log.warning(
            "%sWEBHOOK_SECRET is used as it is written. For a Standard Webhooks library, "
            "give a whsec_ secret as %sWEBHOOK_STANDARD_SECRET.",
            PREFIX,
            PREFIX,
        )
