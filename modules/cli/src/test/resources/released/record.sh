#!/usr/bin/env bash
# Has a release write its fixtures: record.sh NUCAST FOLDER
# FOLDER holds the inputs, copied from the last release: in.ts, plan.csv, mask.csv, bench.json and commands.txt.
set -euo pipefail
nucast=$(realpath "$1")
root=$(git rev-parse --show-toplevel)
# shellcheck source=/dev/null
source "$root/hardware/simulator/env.sh"
cd "$2"
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT

"$nucast" design nuqam --points 16 --snr 6 --effort 0.1 -o nuqam.csv
"$nucast" design pairwise --points 4 --p0 0.7 --ebn0 8 -o biased.csv
"$nucast" design shaped --points 8 --method cutting-plane -o shaped.csv

# record NAME DB OPTIONS: sends in.ts, at a level so low that the samples take only the few bits that the link needs.
record() {
  local name=$1 level=$2
  shift 2
  "$nucast" tx in.ts "$name.sigmf-meta" --format cs8 --guard 1/32 "$@"
  local paths=()
  [[ $* == *--mimo* ]] && paths=(--rx-antennas 2)
  "$nucast" channel "$name.sigmf-meta" "$scratch/quiet.cs8" --level "$level" "${paths[@]}"
  rm "$name.sigmf-data"
  gzip -9n <"$scratch/quiet.cs8" >"$name.sigmf-data.gz"
}
record turbo-catalogue -26 --constellation nuq16-2d --rate 2/5 --block 1632 --bandwidth 1M
record turbo-table -26 --constellation nuqam.csv --rate 2/5
record turbo-rotated -26 --constellation qam16 --rate 2/5 --block 4800 --rotate
record turbo-8k -33 --constellation qpsk --rate 1/3 --fft 8k
record ldpc-shaped -26 --mode ldpc --bitrate 5M --interleave 30ms
record turbo-interleaved -30 --constellation qpsk --rate 1/3 --interleave 30ms
record turbo-diversity -33 --constellation qpsk --rate 1/3 --mimo diversity
record turbo-multiplex -33 --constellation qpsk --rate 1/3 --mimo multiplex
record uncoded -22 --mode uncoded --constellation biased.csv
record shaped -19 --mode shaped --constellation shaped.csv

while read -ra words; do
  "$nucast" "${words[@]}" </dev/null
done <commands.txt
rm ./*.cs8 out.*

"$nucast" devices driver=sim --probe --json - | sed "s|$root/||g" >devices.json
"$nucast" bench bench.json -o "$scratch"
mv "$scratch"/results.{json,csv} .

"$nucast" loopback --cn 20 --monitor 0 2>"$scratch/log" &
until page=$(grep -o 'http://127.0.0.1:[0-9]*' "$scratch/log") &&
  curl -sf --noproxy '*' "$page/api/status" -o status.json && grep -q '"stage" *: *"payload"' status.json; do
  kill -0 $!
  sleep 1
done
kill $!
