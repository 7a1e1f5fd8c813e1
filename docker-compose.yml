# Set POSTGRES_PASSWORD and TESTFLOOR_API_KEYS, then: docker compose up --build --scale worker=3

x-testfloor: &testfloor
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 15s
  depends_on:
    database:
      condition: service_healthy

x-settings: &settings
  # The password is kept out of the URL, where its punctuation would need escaping.
  TESTFLOOR_DATABASE_URL: postgresql://testfloor@database/testfloor
  PGPASSWORD: ${POSTGRES_PASSWORD:?Choose a password for the database}
  # A name without a value is passed on from the shell or from .env, if it is set there.
  TESTFLOOR_OPEN_TO_NETWORK:
  TESTFLOOR_ALLOWED_HOSTS:
  TESTFLOOR_ALLOWED_ORIGINS:
  TESTFLOOR_THREADS:
  TESTFLOOR_MAX_TIME_LIMIT:
  TESTFLOOR_MAX_BODY_BYTES:
  TESTFLOOR_MAX_OPERATIONS:
  TESTFLOOR_MAX_MACHINES:
  TESTFLOOR_MAX_NESTING:
  TESTFLOOR_MAX_HORIZON_DAYS:
  TESTFLOOR_MAX_QUEUED_RUNS:
  TESTFLOOR_MAX_REQUESTS_PER_SECOND:
  TESTFLOOR_MAX_HELPER_BYTES:
  TESTFLOOR_MAX_HELPER_SECONDS:
  TESTFLOOR_MAX_SOLVER_BYTES:
  TESTFLOOR_WORKER_TIMEOUT:
  TESTFLOOR_RETENTION_DAYS:
  TESTFLOOR_FLOOR_RETENTION_DAYS:
  TESTFLOOR_WEBHOOK_URLS:
  TESTFLOOR_WEBHOOK_STANDARD_SECRET:
  TESTFLOOR_WEBHOOK_SECRET:
  TESTFLOOR_LOG_LEVEL:
  TESTFLOOR_LOG_FORMAT:
  FORWARDED_ALLOW_IPS:

services:
  database:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: testfloor
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Choose a password for the database}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "testfloor"]
      interval: 2s
      retries: 30

  api:
    <<: *testfloor
    command: ["serve", "--host", "0.0.0.0", "--workers", "0"]
    environment:
      <<: *settings
      TESTFLOOR_API_KEYS: ${TESTFLOOR_API_KEYS:?Choose the keys that clients must send}
      TESTFLOOR_READ_API_KEYS: ${TESTFLOOR_READ_API_KEYS:-}
    ports:
      - "8000:8000"

  worker:
    <<: *testfloor
    command: ["worker"]
    environment: *settings
    healthcheck:
      disable: true # the image's check asks the API; /health/ready counts the warm workers

volumes:
  database:
