#!/usr/bin/env bash
# Sends video in real time from a tx process to an rx process with its monitor open, through libSoapySDR and two
# simulated radios with their real buffer sizes. Prints the losses and Java's pauses. Succeeds if no packet is lost and
# neither radio runs dry or over. Needs ffmpeg, and 2 MB in TMPDIR for each second.
#
#   hardware/soak.sh [SECONDS [BANDWIDTH [TRANSMITTER [RECEIVER]]]]     600, 4M, lime and b200 unless given
set -euo pipefail
seconds=${1:-600}
bandwidth=${2:-4M}
transmitter=${3:-lime}
receiver=${4:-b200}
here=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
nucast=${NUCAST:-$here/../nucast}
. "$here/simulator/env.sh"

work=$(mktemp -d)
air=$(mktemp -p /dev/shm nucast-air-XXXXXX)
trap 'kill $(jobs -p) 2>/dev/null || true; wait; rm -rf "$work" "$air"' EXIT
cd "$work"
field() {
  python3 -c 'import json, sys
value = json.load(open(sys.argv[1]))[sys.argv[2]]
print("unknown" if value is None else round(value))' "$@"
}

"$nucast" tx --dry-run --bandwidth "$bandwidth" --json link.json >/dev/null
rate=$(field link.json bit_rate)
video=$((rate * 7 / 10))
ffmpeg -v error -nostdin -f lavfi -i testsrc2=size=320x180:rate=25,noise=alls=20:allf=t -t 4 \
  -c:v mpeg2video -qmin 1 -b:v $video -maxrate $video -bufsize $((video / 2)) clip.mkv
ffmpeg -v error -nostdin -stream_loop -1 -i clip.mkv -t "$seconds" -c copy -muxrate "$rate" sent.ts

# Runs nucast, and logs every pause of Java's in the file $1.
logged() { NUCAST_JAVA_OPTS="${NUCAST_JAVA_OPTS:-} -Xlog:safepoint:file=$1::filecount=0" exec "$nucast" "${@:2}"; }

# Sums up that log from line $2 on, against what the journal says the radio buffers.
pauses() {
  awk -v side="$1" -v from="$2" -v rate="$(field link.json sample_rate)" '
    FILENAME == "journal" { if ($1 == side && $2 == "buffers") buffer = 1000 * $3 / rate; next }
    FNR > from && match($0, /Total: [0-9]+/) {
      ms = substr($0, RSTART + 7, RLENGTH - 7) / 1e6
      if (/Collect/) { collections++; total += ms; if (ms > collector) collector = ms }
      else if (ms > other) other = ms
    }
    END {
      printf "%s: %d collections, longest %.1f ms, %.0f ms in all; ", side, collections, collector, total
      printf "longest other pause %.1f ms; the radio buffers %.0f ms\n", other, buffer
    }' journal "$1.pauses"
}

# Waits until the radio of process $2 streams, and prints how many lines its log of pauses has by then.
streaming() {
  until grep -qs "$1 activate" journal; do
    kill -0 "$2" || return
    sleep 0.02
  done
  wc -l <"$1.pauses"
}

declare -A gain=([b200]=80 [b210]=80 [lime]=54 [lime-mini]=54 [lime-ng]=54 [hackrf]=47 [pluto]=80)
radio="soapy:driver=sim,air=$air,journal=journal"
logged rx.pauses rx "$radio,model=$receiver,frequency_error=-2600,clock_ppm=-2" received.ts \
  --bandwidth "$bandwidth" --frequency 1.28G --gain 38 --monitor 0 --json rx.json 2> >(tee rx.log >&2) &
rx=$!
rx_start=$(streaming rx $rx)
python3 "$here/open_monitor.py" "$(sed -n 's/^monitor: //p' rx.log)" >monitor.txt &
watcher=$!
# Pacing by the stream's clock would restamp packets, and the radio sets the pace anyway.
logged tx.pauses tx sent.ts "$radio,model=$transmitter,frequency_error=1300,clock_ppm=1" \
  --bandwidth "$bandwidth" --frequency 1.28G --gain "${gain[$transmitter]}" --pace none --json tx.json &
tx=$!
tx_start=$(streaming tx $tx)
wait $tx
sleep 2
kill $rx
wait $rx $watcher

read -r sent missed lost < <(python3 "$here/count_lost.py" sent.ts received.ts)
read -r updates played <monitor.txt
# The journal has what happened, whether or not a driver tells of it.
underflows=$(grep -c '^tx underflow' journal || true)
overflows=$(grep -c '^rx overflow' journal || true)
echo "$seconds s at $rate bit/s, $transmitter to $receiver: $sent packets sent, $missed before lock, $lost lost"
echo "$underflows underflows (tx counted $(field tx.json underflows))," \
  "$overflows overflows (rx counted $(field rx.json overflows))"
grep -m 5 '^tx underflow' journal || true
echo "monitor: $updates updates, $played bytes of video"
pauses tx "$tx_start"
pauses rx "$rx_start"
((lost == 0 && underflows == 0 && overflows == 0 && missed * 188 * 8 < rate))
