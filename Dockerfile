# The daemon, the command line and the index builder. See docs/operations.md.
ARG BASE=debian:12-slim

FROM ${BASE} AS build
RUN apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends \
    ccache cmake dpkg-dev file g++ ninja-build pkg-config python3 \
    libabsl-dev libcli11-dev libhwy-dev libssl-dev libxxhash-dev \
    libbz2-dev liblzma-dev libzstd-dev zlib1g-dev \
    grpc-proto libgrpc++-dev libprotobuf-dev protobuf-compiler protobuf-compiler-grpc \
    libcpp-httplib-dev libspdlog-dev prometheus-cpp-dev
WORKDIR /src
COPY . .
RUN --mount=type=cache,id=nearseq-ccache,target=/ccache \
    export CCACHE_DIR=/ccache CCACHE_BASEDIR=/src \
    && cmake -S . -B build -G Ninja -DCMAKE_CXX_COMPILER_LAUNCHER=ccache \
       -DNEARSEQ_TESTS=OFF -DNEARSEQ_SCHEME_DESIGNER=OFF \
    && cmake --build build -j "$(nproc)" \
    && cpack --config build/CPackConfig.cmake -D CPACK_COMPONENTS_ALL=programs

FROM ${BASE}
RUN --mount=type=bind,from=build,source=/src/build/packages,target=/packages \
    apt-get update \
    && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends \
       /packages/nearseq_*.deb \
    && apt-get clean && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --user-group --no-create-home --shell /usr/sbin/nologin nearseq \
    && install -d -o nearseq -g nearseq /data
# In numbers, so that Kubernetes can tell that it is not root.
USER 10001:10001
WORKDIR /data
# Who can reach these is decided by how the container's ports are published.
ENV NEARSEQD_LISTEN=0.0.0.0:50051 NEARSEQD_METRICS=0.0.0.0:9464 NEARSEQD_PATHS=/data
EXPOSE 50051 9464
HEALTHCHECK --interval=15s --timeout=10s --start-period=10m \
    CMD nearseq genomes --timeout 5 --retries 0 >/dev/null || exit 1
CMD ["nearseqd"]
