#!/usr/bin/python3
"""Counts the packets of one transport stream that are missing from another. Null packets do not count.

  count_lost.py SENT RECEIVED     prints: sent, missed before the first that arrived, lost from then on
"""
import sys
from collections.abc import Iterator

SIZE = 188
RUN = 64  # Video repeats itself, so a place is known only by this many packets in a row.
REACH = 200_000


def packets(path: str) -> Iterator[bytes]:
    """The packets that are neither null nor flagged as damaged."""
    with open(path, "rb") as file:
        while len(packet := file.read(SIZE)) == SIZE:
            if not packet[1] & 0x80 and (packet[1] & 0x1F, packet[2]) != (0x1F, 0xFF):
                yield packet


def main(sent_path: str, received_path: str) -> None:
    sent = [hash(packet) for packet in packets(sent_path)]
    received = [hash(packet) for packet in packets(received_path)]
    position, first, arrived = 0, None, 0
    for index, packet in enumerate(received):
        if first is None or sent[position : position + 1] != [packet]:
            run = received[index : index + RUN]
            places = range(position, min(position + REACH, len(sent)))
            found = next((n for n in places if sent[n] == packet and sent[n : n + len(run)] == run), None)
            if found is None:
                continue
            position = found
        first = position if first is None else first
        position += 1
        arrived += 1
    missed = 0 if first is None else first
    print(len(sent), missed, len(sent) - missed - arrived)


if __name__ == "__main__":
    main(*sys.argv[1:])
