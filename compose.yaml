# The reference service on PostgreSQL. Put POSTGRES_PASSWORD and APP_SECRET in .env, then: docker compose up --build
x-database: &database
  POSTGRES_USER: specbound
  POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
  POSTGRES_DB: specbound

services:
  api:
    build: .
    environment:
      <<: *database
      POSTGRES_HOST: database
      APP_SECRET: ${APP_SECRET:?Set APP_SECRET in .env, to 32 characters or more}
    ports: ['127.0.0.1:8000:8000']
    depends_on:
      database: { condition: service_healthy }
    # Longer than SHUTDOWN_TIMEOUT.
    stop_grace_period: 15s
    restart: unless-stopped

  database:
    image: postgres:18
    environment: *database
    volumes: ['database:/var/lib/postgresql']
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, specbound]
      interval: 2s
      retries: 30
    restart: unless-stopped

volumes:
  database:
