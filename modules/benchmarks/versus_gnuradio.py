#!/usr/bin/python3
"""Compares nucast with GNU Radio's gr-dtv on this machine, and prints the tables of the docs.

  modules/benchmarks/versus_gnuradio.py speed         whole processes, file to file
  modules/benchmarks/versus_gnuradio.py sensitivity   the least C/N at which no packet is lost
"""
import argparse
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path

from gr_dvbt import Mode

NUCAST = str(Path(__file__).resolve().parents[2] / "nucast")
GR_DVBT = str(Path(__file__).resolve().with_name("gr_dvbt.py"))
PACKET = 188


def run(*command: str, check: bool = True) -> float:
    """Returns the seconds that a command took."""
    start = time.monotonic()
    subprocess.run(command, check=check, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, timeout=120)
    return time.monotonic() - start


def nucast(arguments: str, check: bool = True) -> float:
    return run(NUCAST, *arguments.split(), check=check)


def gnuradio(direction: str, source: str, target: str, mode: Mode) -> float:
    return run(sys.executable, GR_DVBT, direction, source, target, *mode)


def options(mode: Mode) -> str:
    return f"--mode dvbt --fft {mode.fft} --guard {mode.guard} --constellation {mode.constellation} --rate {mode.rate}"


def make_stream(count: int) -> None:
    noise = random.Random(1)
    packets = (b"\x47\x01\x00\x10" + n.to_bytes(4, "big") + noise.randbytes(PACKET - 8) for n in range(count))
    Path("in.ts").write_bytes(b"".join(packets))


def samples(path: str) -> float:
    return os.path.getsize(path) / 8e6


def race(job: str, ours: Callable[[], float], theirs: Callable[[], float]) -> None:
    pairs = [(ours(), theirs()) for _ in range(3)]
    mine, other = (statistics.median(side) for side in zip(*pairs))
    print(f"| {job} | {mine:.1f} | {other:.1f} | {mine / other:.1f} |", flush=True)


def speed() -> None:
    print("| Job | nucast, Msample/s | GNU Radio | Ratio |\n|---|---|---|---|")
    usual = Mode("2k", "1/16", "qam64", "2/3")
    for mode, packets in (Mode("8k", "1/32", "qam64", "7/8"), 300_000), (usual, 225_000):
        make_stream(packets)
        gnuradio("tx", "in.ts", "dvbt.cf32", mode)
        size = samples("dvbt.cf32")

        def their_receiver() -> float:
            return size / gnuradio("rx", "dvbt.cf32", "out.ts", mode)

        race(f"Receive DVB-T {' '.join(mode)}", lambda: size / nucast("rx dvbt.cf32 out.ts"), their_receiver)
    make_stream(150_000)
    for constellation, rate, cn in ("nuq64-2d", "1/2", 13.5), ("nuq256-2d", "3/4", 23):
        nucast(f"tx in.ts clean.cf32 --constellation {constellation} --rate {rate}")
        nucast(f"channel clean.cf32 turbo.cf32 --cn {cn}")
        job = f"Receive turbo {constellation} {rate} at C/N {cn} dB"
        race(job, lambda: samples("turbo.cf32") / nucast("rx turbo.cf32 out.ts"), their_receiver)
    make_stream(400_000)
    size = 400_000 * 1632 / 6048 * 2176 / 1e6
    race(
        f"Transmit DVB-T {' '.join(usual)}",
        lambda: size / nucast(f"tx in.ts {os.devnull} --format cf32 {options(usual)}"),
        lambda: size / gnuradio("tx", "in.ts", os.devnull, usual),
    )


def is_whole(least: int) -> bool:
    """Whether out.ts holds an unbroken run of packets of in.ts that leaves out little more than its ends."""
    sent, received = Path("in.ts").read_bytes(), Path("out.ts").read_bytes()
    margin = (len(received) // PACKET - least) // 2 * PACKET
    return margin >= 0 and received[margin : margin + least * PACKET] in sent


def least_cn(receive: Callable[[], float], profile: str, packets: int, start: float) -> str:
    """Bisects the 16 dB above `start`, to 0.125 dB."""
    low, high = start, start + 16
    while high - low > 0.13:
        cn = (low + high) / 2
        nucast(f"channel clean.cf32 noisy.cf32 --cn {cn} --profile {profile}")
        Path("out.ts").write_bytes(b"")
        receive()
        low, high = (low, cn) if is_whole(packets) else (cn, high)
    return f"{high:.1f}" if high < start + 16 else f"over {high:.0f}"


def sensitivity(links: list[str]) -> None:
    print("| Link | Channel | nucast | GNU Radio |\n|---|---|---|---|")
    for link in links:
        constellation, rate, profile = link.split(",")
        mode = Mode("2k", "1/8", constellation, rate)
        bits = {"qpsk": 2, "qam16": 4, "qam64": 6}[constellation] * Fraction(rate)
        frame = int(63 * bits)
        make_stream(40 * frame)
        gnuradio("tx", "in.ts", "clean.cf32", mode)
        start = round(3.2 * float(bits)) - 1
        ours = least_cn(lambda: nucast("rx noisy.cf32 out.ts", check=False), profile, 30 * frame, start)
        theirs = least_cn(lambda: gnuradio("rx", "noisy.cf32", "out.ts", mode), profile, 30 * frame, start)
        print(f"| {constellation} {rate} | {profile} | {ours} | {theirs} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("what", choices=["speed", "sensitivity"])
    usual = ["qpsk,1/2,gaussian", "qam16,3/4,gaussian", "qam64,2/3,gaussian", "qam64,2/3,f1", "qam64,2/3,p1"]
    parser.add_argument("links", nargs="*", default=usual, metavar="CONSTELLATION,RATE,PROFILE")
    arguments = parser.parse_args()
    nucast("--version")
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        if arguments.what == "speed":
            speed()
        else:
            sensitivity(arguments.links)


if __name__ == "__main__":
    main()
