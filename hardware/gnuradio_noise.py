#!/usr/bin/python3
"""A GNU Radio flowgraph that adds noise between the bench's transmitter and receiver.

  gnuradio_noise.py [FROM_PORT TO_PORT]     on 127.0.0.1; 5555 and 5556 suit gnuradio-bench.json
"""
import signal
import sys

from gnuradio import analog, blocks, gr, zeromq

NOISE_RMS = 0.02
TIMEOUT_MS = 100
QUEUED_MESSAGES = 8  # Short queues let the bench's changes of level come through soon.


def main(from_port: str = "5555", to_port: str = "5556") -> None:
    size = gr.sizeof_gr_complex
    source = zeromq.pull_source(size, 1, f"tcp://127.0.0.1:{from_port}", TIMEOUT_MS, False, QUEUED_MESSAGES)
    noise = analog.noise_source_c(analog.GR_GAUSSIAN, NOISE_RMS)
    adder = blocks.add_cc()
    sink = zeromq.push_sink(size, 1, f"tcp://127.0.0.1:{to_port}", TIMEOUT_MS, False, QUEUED_MESSAGES)

    flowgraph = gr.top_block()
    flowgraph.connect(source, adder, sink)
    flowgraph.connect(noise, (adder, 1))
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    flowgraph.run()


if __name__ == "__main__":
    main(*sys.argv[1:])
