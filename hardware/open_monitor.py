#!/usr/bin/python3
"""Asks of a monitor what its open page and a player do, until the monitor goes away.

  open_monitor.py URL     prints: updates fetched, bytes of video taken
"""
import http.client
import json
import sys
import threading
import time
import urllib.request

PAUSE_SECONDS = 0.15  # as the page's main.js
GONE = (OSError, http.client.HTTPException)
opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def play(url: str, sizes: list[int]) -> None:
    try:
        with opener.open(f"{url}/stream.ts") as stream:
            while piece := stream.read(1 << 16):
                sizes.append(len(piece))
    except GONE:
        pass


def main(url: str) -> None:
    sizes: list[int] = []
    threading.Thread(target=play, args=(url, sizes), daemon=True).start()
    updates, latest = 0, 0.0
    try:
        while True:
            with opener.open(f"{url}/update?after={latest}") as answer:
                history = json.load(answer)["view"]["history"]
            latest = history[-1]["seconds"] if history else latest
            updates += 1
            time.sleep(PAUSE_SECONDS)
    except GONE:
        print(updates, sum(sizes))


if __name__ == "__main__":
    main(sys.argv[1].rstrip("/"))
