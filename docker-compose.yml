# A full server. Put TILTH_HOST and POSTGRES_PASSWORD in .env, then: docker compose up -d --build
name: tilth

x-service: &service
  restart: unless-stopped
  logging:
    driver: local

x-tilth: &tilth
  <<: *service
  build: .
  init: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  environment:
    DATABASE_URL: postgres://tilth@postgres/tilth
    # Apart from the URL, so that it may hold any character.
    PGPASSWORD: ${POSTGRES_PASSWORD:?choose a long random password and put it in .env}
    REDIS_URL: redis://redis/0
    TILTH_PUBLIC_URL: https://${TILTH_HOST:?put the name or address of this server in .env}
    TILTH_EMAIL_URL: ${TILTH_EMAIL_URL:-}
    TILTH_EMAIL_FROM: ${TILTH_EMAIL_FROM:-}
    TILTH_BACKUPS_KEPT: ${TILTH_BACKUPS_KEPT:-7}
    TILTH_MONTHLY_BACKUPS_KEPT: ${TILTH_MONTHLY_BACKUPS_KEPT:-12}
    TILTH_BACKUP_PASSPHRASE: ${TILTH_BACKUP_PASSPHRASE:-}
    TILTH_LOG_LEVEL: ${TILTH_LOG_LEVEL:-INFO}
    WEB_CONCURRENCY: ${WEB_CONCURRENCY:-}
  volumes:
    - data:/data
    - backups:/backups
  depends_on:
    upgrade:
      condition: service_completed_successfully
    redis:
      condition: service_healthy

services:
  postgres:
    <<: *service
    image: postgres:15
    shm_size: 256mb
    environment:
      POSTGRES_USER: tilth
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?choose a long random password and put it in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP: while the image first sets the database up, it answers on the socket alone.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, tilth]
      interval: 5s
      start_period: 2m

  redis:
    <<: *service
    image: redis:7
    # It need keep nothing: the jobs are rows in the database, and are sent again.
    command: [redis-server, --save, ""]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

  upgrade:
    <<: *tilth
    command: [tilth, upgrade]
    restart: "no"
    depends_on:
      postgres:
        condition: service_healthy

  web:
    <<: *tilth
    command: [gunicorn, -c, "python:config.gunicorn"]
    stop_grace_period: 35s
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.build_opener(r.ProxyHandler({})).open('http://127.0.0.1:8000/healthz')"]
      interval: 10s
      start_period: 1m

  worker:
    <<: *tilth
    command: [celery, -A, config, worker, --concurrency, "${WORKER_CONCURRENCY:-2}"]
    stop_grace_period: 1m
    healthcheck:
      test: [CMD-SHELL, 'celery -A config inspect ping --timeout 10 --destination "celery@$$(hostname)"']
      interval: 1m
      timeout: 30s
      start_period: 1m

  beat:
    <<: *tilth
    command: [celery, -A, config, beat]

  caddy:
    <<: *service
    image: caddy:2
    command: [caddy, run, --config, /etc/caddy/Caddyfile, --adapter, caddyfile]
    environment:
      TILTH_HOST: ${TILTH_HOST:?put the name or address of this server in .env}
      TILTH_TLS: ${TILTH_TLS:-internal}
    ports: ["80:80", "443:443"]
    volumes:
      - ./config/Caddyfile:/etc/caddy/Caddyfile:ro
      - caddy:/data
    depends_on:
      web:
        condition: service_healthy
    healthcheck:
      test: [CMD, wget, -q, -Y, "off", -O, /dev/null, "http://127.0.0.1:80/healthz"]
      interval: 30s

volumes:
  backups:
  caddy:
  data:
  postgres:
