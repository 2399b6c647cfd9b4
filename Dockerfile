FROM python:3.11-slim-bookworm AS build
# For a mirror: docker compose build --build-arg PIP_INDEX_URL=...
ARG PIP_INDEX_URL
RUN python -m venv /opt/tilth
COPY requirements.txt .
RUN /opt/tilth/bin/pip install --no-cache-dir --require-hashes --no-deps -r requirements.txt
COPY . /source
RUN /opt/tilth/bin/pip install --no-cache-dir --no-deps /source

FROM python:3.11-slim-bookworm
RUN useradd --uid 10001 --create-home tilth && install -d -o tilth -g tilth -m 700 /data /backups
COPY --from=build /opt/tilth /opt/tilth
ENV PATH=/opt/tilth/bin:$PATH \
    PYTHONUNBUFFERED=1 \
    TILTH_DATA_DIR=/data \
    TILTH_BACKUP_DIR=/backups \
    GUNICORN_CMD_ARGS="--bind 0.0.0.0:8000"
USER tilth
WORKDIR /data
VOLUME ["/data", "/backups"]
EXPOSE 8000
CMD ["tilth", "serve", "--host", "0.0.0.0"]
