#!/usr/bin/env bash
# Builds both images of the Dockerfile with no image registry, on stand-ins for its base images, and runs links in them.
# Needs root, buildah, mmdebstrap, JDK 25, Maven and the network. The images lie under TMPDIR until it ends.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=/dev/null
source packaging/java.sh
find_jdk

work=$(mktemp -d)
trap 'jobs -p | xargs -r kill 2>/dev/null || true; wait; rm -rf "$work"' EXIT
export BUILDAH_ISOLATION=chroot
buildah=(buildah --root "$work/images" --runroot "$work/run" --storage-driver vfs)

mmdebstrap --quiet --variant=minbase bookworm "$work/debian.tar"
base=$("${buildah[@]}" from scratch)
"${buildah[@]}" add --quiet "$base" "$work/debian.tar" /
"${buildah[@]}" config --env PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin "$base"
"${buildah[@]}" commit --quiet "$base" debian:12-slim

# Debian's packages of both link to files elsewhere, and some of those links may lead nowhere.
copy_in() {
  mkdir -p "$work/tools$2"
  (cd "$1" && find -L . -type f -print0 | xargs -0 cp -L --preserve=mode --parents -t "$work/tools$2")
}
maven=$(readlink -f "$(command -v mvn)")
copy_in "${jdk:?}" /opt/java/openjdk
copy_in "${maven%/bin/mvn}" /usr/share/maven
"${buildah[@]}" copy --quiet "$base" "$work/tools" /
"${buildah[@]}" run "$base" ln -s /usr/share/maven/bin/mvn /usr/bin/mvn
"${buildah[@]}" config --env JAVA_HOME=/opt/java/openjdk "$base"
"${buildah[@]}" commit --quiet --rm "$base" maven:3.9-eclipse-temurin-25

for target in nucast gnuradio; do
  "${buildah[@]}" build --layers --pull-never -f docker/Dockerfile --ignorefile docker/Dockerfile.dockerignore \
    --target "$target" -t "$target" .
  "${buildah[@]}" from --pull-never --name "$target" "$target"
done

# buildah takes the image's user, but not its entry point.
entry_point() {
  "${buildah[@]}" inspect --format '{{index .OCIv1.Config.Entrypoint 0}}' "$1"
}
nucast() {
  "${buildah[@]}" run nucast -- "$(entry_point nucast)" "$@"
}
expect_whole() {
  python3 -c 'import json, sys
result = json.load(sys.stdin)
sys.exit(not (result["packets"] > 1000 and result["packets_uncorrected"] == 0 and 11 < result["mer_db"] < 15))'
}

[[ $("${buildah[@]}" run nucast id -un) == nucast && $("${buildah[@]}" run gnuradio id -un) == nucast ]]
nucast loopback --json - | expect_whole
nucast ber --snr 10,11 --max-bits 1e6 --plot ber.png

# With chroot, the containers share this machine's loopback.
"${buildah[@]}" run gnuradio -- timeout 30 "$(entry_point gnuradio)" /opt/nucast/flowgraphs/noise.grc --cn 14 &
nucast tx testcard zmq-push://127.0.0.1:5555 --callsign N0CALL --duration 2 &
nucast rx zmq-pull://127.0.0.1:5556 out.mp4 --idle 3 --json - | expect_whole
wait
echo "Both images were built, and carried a link."
