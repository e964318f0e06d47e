#!/usr/bin/env bash
# Sends video in real time from a tx process to an rx process, through libSoapySDR and a simulated USRP and LimeSDR.
# Succeeds if no packet is lost and neither radio runs dry or over. Needs ffmpeg, and 2 MB in TMPDIR for each second.
#
#   hardware/soak.sh [SECONDS [BANDWIDTH]]     600 and 4M unless given
set -euo pipefail
seconds=${1:-600}
bandwidth=${2:-4M}
here=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
nucast=$here/../nucast
. "$here/simulator/env.sh"

work=$(mktemp -d)
air=$(mktemp -p /dev/shm nucast-air-XXXXXX)
trap 'kill $(jobs -p) 2>/dev/null || true; wait; rm -rf "$work" "$air"' EXIT
cd "$work"
field() { python3 -c 'import json, sys; print(round(json.load(open(sys.argv[1]))[sys.argv[2]]))' "$@"; }

"$nucast" tx --dry-run --bandwidth "$bandwidth" --json link.json >/dev/null
rate=$(field link.json bit_rate)
video=$((rate * 7 / 10))
ffmpeg -v error -nostdin -f lavfi -i testsrc2=size=320x180:rate=25,noise=alls=20:allf=t -t 4 \
  -c:v mpeg2video -qmin 1 -b:v $video -maxrate $video -bufsize $((video / 2)) clip.mkv
ffmpeg -v error -nostdin -stream_loop -1 -i clip.mkv -t "$seconds" -c copy -muxrate "$rate" sent.ts

radio="soapy:driver=sim,air=$air,journal=journal"
"$nucast" rx "$radio,model=lime,frequency_error=-2600,clock_ppm=-2" received.ts \
  --bandwidth "$bandwidth" --frequency 1.28G --gain 38 --json rx.json &
receiver=$!
until grep -qs 'rx activate' journal; do
  kill -0 $receiver
  sleep 0.1
done
# Pacing by the stream's clock would restamp packets, and the radio sets the pace anyway.
"$nucast" tx sent.ts "$radio,model=b200,frequency_error=1300,clock_ppm=1" \
  --bandwidth "$bandwidth" --frequency 1.28G --gain 80 --pace none --json tx.json
sleep 2
kill $receiver
wait $receiver

read -r sent missed lost < <(python3 "$here/count_lost.py" sent.ts received.ts)
underflows=$(field tx.json underflows)
overflows=$(field rx.json overflows)
echo "$seconds s at $rate bit/s: $sent packets sent, $missed before lock, $lost lost," \
  "$underflows underflows, $overflows overflows"
((lost == 0 && underflows == 0 && overflows == 0 && missed * 188 * 8 < rate))
