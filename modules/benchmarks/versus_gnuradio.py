#!/usr/bin/python3
"""Compares nucast with GNU Radio's gr-dtv on this machine, and prints the tables of the docs.

  modules/benchmarks/versus_gnuradio.py speed         whole processes, file to file, with every receiver's output checked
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

NUCAST = os.environ.get("NUCAST", str(Path(__file__).resolve().parents[2] / "nucast"))
GR_DVBT = str(Path(__file__).resolve().with_name("gr_dvbt.py"))
PACKET = 188
PACKETS = 150_000
USUAL = Mode("2k", "1/16", "qam64", "2/3")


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
    with open("in.ts", "wb") as stream:
        stream.writelines(packets)


def samples(path: str) -> float:
    return os.path.getsize(path) / 8e6


def checked(seconds: float, packets: int, share: float) -> float:
    """A time counts only if that share of the packets came out whole."""
    if not is_whole(int(share * packets)):
        sys.exit("a receiver's output is not what was sent")
    os.remove("out.ts")
    return seconds


def race(job: str, ours: Callable[[], float], theirs: Callable[[], float]) -> None:
    pairs = [(ours(), theirs()) for _ in range(3)]
    mine, other = (statistics.median(side) for side in zip(*pairs))
    print(f"| {job} | {mine:.1f} | {other:.1f} | {statistics.median(a / b for a, b in pairs):.2f} |", flush=True)


def race_dvbt(job: str, mode: Mode, packets: int, share: float) -> None:
    """GNU Radio's transmitter neither leads in nor flushes, and its receiver takes some frames to start."""
    make_stream(packets)
    gnuradio("tx", "in.ts", "air.cf32", mode)
    size = samples("air.cf32")
    race(
        f"Receive {job}",
        lambda: size / checked(nucast("rx air.cf32 out.ts"), packets, share),
        lambda: size / checked(gnuradio("rx", "air.cf32", "out.ts", mode), packets, share / 2),
    )


def race_own(job: str, link: str, channel: str, receiver: str = "", name: str = "air.cf32", size: int = 8) -> None:
    """What GNU Radio cannot receive is set against its rate on peer.cf32. An instant has `size` bytes."""
    nucast(f"tx in.ts clean.cf32 {link}")
    nucast(f"channel clean.cf32 {name} {channel}")
    os.remove("clean.cf32")
    instants = os.path.getsize(name) / size / 1e6
    race(
        f"Receive {job}",
        lambda: instants / checked(nucast(f"rx {name} out.ts {receiver}"), PACKETS, 0.99),
        lambda: samples("peer.cf32") / checked(gnuradio("rx", "peer.cf32", "out.ts", USUAL), PACKETS // 2, 0.9),
    )
    os.remove(name)


def peak_megabytes(packets: int) -> float:
    make_stream(packets)
    with subprocess.Popen([NUCAST, "loopback", "in.ts", "--cn", "15"], stderr=subprocess.DEVNULL) as process:
        return os.wait4(process.pid, 0)[2].ru_maxrss / 1024


def speed() -> None:
    # First, since a child's peak memory starts from that of this process.
    print(f"loopback: {peak_megabytes(30_000):.0f} MB for 30 000 packets, {peak_megabytes(300_000):.0f} MB for 300 000")
    print(f"rx --help: {statistics.median(nucast('rx --help') for _ in range(5)):.2f} s\n")
    print("| Job | nucast, Msample/s | GNU Radio | Ratio |\n|---|---|---|---|")
    race_dvbt("DVB-T 2K 64-QAM 2/3", USUAL, 225_000, 0.99)
    race_dvbt("DVB-T 8K 64-QAM 7/8", Mode("8k", "1/32", "qam64", "7/8"), 300_000, 0.98)
    race_dvbt("12 frames of that in 2K", USUAL, 3024, 0.8)
    make_stream(PACKETS // 2)
    gnuradio("tx", "in.ts", "peer.cf32", USUAL)
    make_stream(PACKETS)
    mistuned = "--cfo 7k --ppm 20"
    race_own("that in 2K at C/N 20 dB, mistuned", options(USUAL), f"--cn 20 {mistuned}")
    wide = "--bandwidth 8M --sample-rate 10M"
    race_own(
        "a cs16 capture at 10 Msample/s of that in 8 MHz and 8K",
        f"--mode dvbt --fft 8k --rate 2/3 {wide}",
        f"--cn 25 {mistuned} {wide}",
        "--sample-rate 10M",
        "air.cs16",
        4,
    )
    race_own("turbo `nuq64-2d` 1/2 at C/N 13.5 dB", "", "--cn 13.5")
    race_own("turbo `nuq256-2d` 3/4 at C/N 23 dB", "--constellation nuq256-2d --rate 3/4", "--cn 23")
    race_own("ldpc at 3.69 bit/cell and C/N 13 dB", "--mode ldpc --bitrate 11.7M", "--cn 13")
    two = "--rx-antennas 2"
    race_own("two turbo layers at C/N 14 dB", "--mimo multiplex", f"--tx-antennas 2 {two} --xpd 10 --cn 14", two, size=16)
    make_stream(400_000)
    size = 400_000 * 1632 / 6048 * 2176 / 1e6
    race(
        "Transmit DVB-T 2K 64-QAM 2/3",
        lambda: size / nucast(f"tx in.ts {os.devnull} --format cf32 {options(USUAL)}"),
        lambda: size / gnuradio("tx", "in.ts", os.devnull, USUAL),
    )


def is_whole(least: int) -> bool:
    """Whether out.ts holds an unbroken run of packets of in.ts that leaves out little more than its ends."""
    sent, whole = Path("in.ts").read_bytes(), Path("out.ts").read_bytes()
    packets = (whole[at : at + PACKET] for at in range(0, len(whole), PACKET))
    received = b"".join(packet for packet in packets if packet[1:3] != b"\x1f\xff")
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
