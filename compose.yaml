# The passwords go into URLs, so keep them to letters and digits. See docs/install.md.

x-connections: &connections
  DATABASE_URL: postgresql://alisio:${POSTGRES_PASSWORD:?is required}@postgres:5432/alisio
  REDIS_URL: redis://:${REDIS_PASSWORD:?is required}@redis:6379
  ALISIO_OPEN_METEO_KEY: ${ALISIO_OPEN_METEO_KEY:-}

x-alisio: &alisio
  build: .
  restart: unless-stopped
  # Reaps the processes that a task leaves behind.
  init: true
  stop_grace_period: 30s
  depends_on:
    postgres:
      condition: service_healthy
    redis:
      condition: service_healthy

services:
  api:
    <<: *alisio
    command: [serve, --host, 0.0.0.0, --no-worker]
    environment:
      <<: *connections
      ALISIO_ADMIN_TOKEN: ${ALISIO_ADMIN_TOKEN:?is required}
    ports:
      - 127.0.0.1:${ALISIO_PORT:-4000}:4000
    volumes:
      - uploads:/var/lib/alisio
    # Readiness, where the image checks only liveness.
    healthcheck:
      test:
        [CMD, node, -e, "fetch('http://127.0.0.1:4000/readyz').then(({ ok }) => process.exit(ok ? 0 : 1))"]
      interval: 10s
      timeout: 5s
      start_period: 60s

  worker:
    <<: *alisio
    command: [worker]
    environment: *connections
    # A worker has no port for the image's check to ask.
    healthcheck:
      disable: true

  postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: alisio
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?is required}
    shm_size: 256mb
    volumes:
      # From version 18 the image keeps its data here, and no longer in a folder `data` below.
      - postgres:/var/lib/postgresql
    healthcheck:
      # Over TCP, since the server that sets up a new volume answers on its socket only.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, alisio]
      interval: 5s
      start_period: 60s

  redis:
    image: redis:8
    restart: unless-stopped
    # BullMQ needs its keys never to be evicted.
    command:
      - redis-server
      - --requirepass
      - ${REDIS_PASSWORD:?is required}
      - --appendonly
      - 'yes'
      - --maxmemory-policy
      - noeviction
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?is required}
    volumes:
      - redis:/data
    healthcheck:
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]
      interval: 5s
      start_period: 30s

volumes:
  uploads:
  postgres:
  redis:
