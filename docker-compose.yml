# Set POSTGRES_PASSWORD and TESTFLOOR_API_KEYS, then: docker compose up --build --scale worker=3

x-testfloor: &testfloor
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 15s
  depends_on:
    database:
      condition: service_healthy

# The password is kept out of the URL, where its punctuation would need escaping.
x-database-access: &database-access
  TESTFLOOR_DATABASE_URL: postgresql://testfloor@database/testfloor
  PGPASSWORD: ${POSTGRES_PASSWORD:?Choose a password for the database}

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
      <<: *database-access
      TESTFLOOR_API_KEYS: ${TESTFLOOR_API_KEYS:?Choose the keys that clients must send}
      TESTFLOOR_READ_API_KEYS: ${TESTFLOOR_READ_API_KEYS:-}
    ports:
      - "8000:8000"

  worker:
    <<: *testfloor
    command: ["worker"]
    environment: *database-access
    healthcheck:
      disable: true # the image's check asks the API; /health/ready counts the warm workers

volumes:
  database:
