FROM python:3.11-slim AS build
WORKDIR /source
COPY pyproject.toml constraints.txt README.md ./
COPY app app
COPY migrations migrations
RUN python -m venv /opt/testfloor && /opt/testfloor/bin/pip install --no-cache-dir -c constraints.txt .

FROM python:3.11-slim
COPY --from=build /opt/testfloor /opt/testfloor
RUN useradd --system --uid 10001 --create-home testfloor \
    && install -d -o testfloor /data /var/cache/testfloor
ENV PATH=/opt/testfloor/bin:$PATH \
    TESTFLOOR_CACHE_DIR=/var/cache/testfloor \
    TESTFLOOR_DATABASE_URL=sqlite:////data/testfloor.db
USER 10001
WORKDIR /data
RUN testfloor compile
EXPOSE 8000
# The start period allows for compiling again, on a CPU unlike the one that built the image.
HEALTHCHECK --interval=10s --timeout=5s --start-period=90s \
    CMD ["python", "-c", "import http.client as h; c = h.HTTPConnection('127.0.0.1', 8000); c.request('GET', '/health/ready'); exit(c.getresponse().status != 200)"]
ENTRYPOINT ["testfloor"]
CMD ["serve", "--host", "0.0.0.0"]
