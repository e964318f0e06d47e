# From the project's root: docker build -f docker/Dockerfile -t nucast .

FROM maven:3.9-eclipse-temurin-25 AS build
WORKDIR /src
COPY . .
RUN mvn -B -q -pl modules/cli -am -Dmaven.test.skip package \
 && mkdir /opt/nucast \
 && tar -xzf modules/cli/target/nucast-*.tar.gz -C /opt/nucast --strip-components=1 \
 && cp modules/cli/src/main/resources/org/nucast/cli/clip.ts /opt/nucast/

FROM debian:12-slim AS base
RUN useradd --create-home --uid 1000 --groups plugdev nucast
WORKDIR /home/nucast

# Runs a flowgraph without a window. Kept apart, since GNU Radio is larger than all the rest.
FROM base AS gnuradio
RUN apt-get update \
 && apt-get install -y --no-install-recommends gnuradio python3-yaml \
 && rm -rf /var/lib/apt/lists/*
COPY --from=build /opt/nucast/flowgraphs /opt/nucast/flowgraphs
USER nucast
ENTRYPOINT ["/opt/nucast/flowgraphs/headless.py"]

# ffmpeg is for films and the monitor's picture, and the fonts are for plots.
FROM base AS nucast
RUN apt-get update \
 && apt-get install -y --no-install-recommends soapysdr0.8-module-uhd soapysdr0.8-module-lms7 soapysdr-tools \
    ffmpeg fontconfig fonts-dejavu-core \
 && rm -rf /var/lib/apt/lists/*
COPY --from=build /opt/java/openjdk /opt/java/openjdk
COPY --from=build /opt/nucast /opt/nucast
ENV JAVA_HOME=/opt/java/openjdk
USER nucast
# The first run makes the cache that later ones start from.
RUN /opt/nucast/bin/nucast --version
ENTRYPOINT ["/opt/nucast/bin/nucast"]
CMD ["--help"]
