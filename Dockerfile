# The tapdyn command in a container, for macOS, Windows and other Linux distributions:
#
#   docker build -t tapdyn .
#   docker run --rm -v "${PWD}:/work" tapdyn
#
# The second writes figures/ in the current directory. A target and settings may follow it.
ARG BASE=debian:13
FROM ${BASE}

WORKDIR /opt/tapdyn
COPY packages.txt .
COPY pipeline/scripts/install-packages pipeline/scripts/
RUN apt-get -qq update && \
    DEBIAN_FRONTEND=noninteractive apt-get -qq -y install --no-install-recommends git make tini >/dev/null && \
    pipeline/scripts/install-packages build && apt-get clean

COPY . .
RUN make build && cmake --install build --strip --component programs >/dev/null && rm -r build

WORKDIR /work
ENTRYPOINT ["/opt/tapdyn/cmake/container-entry"]
CMD ["figures"]
