"""A GNU Radio flowgraph that passes samples from one ZeroMQ stream block to another, unchanged."""
import argparse

from gnuradio import blocks, gr, zeromq


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("source", choices=["pull", "sub", "req"])
    parser.add_argument("source_port", type=int)
    parser.add_argument("sink", choices=["push", "pub", "rep"])
    parser.add_argument("sink_port", type=int)
    parser.add_argument("--tags", action="store_true", help="pass tags, and add one every 5000 samples")
    parser.add_argument("--key", help="of both the subscriber and the publisher")
    options = parser.parse_args()

    def endpoint(name: str, port: int) -> gr.basic_block:
        key = [options.key] if options.key else []
        return getattr(zeromq, name)(gr.sizeof_gr_complex, 1, f"tcp://127.0.0.1:{port}", 100, options.tags, -1, *key)

    graph = gr.top_block()
    graph.connect(
        endpoint(f"{options.source}_source", options.source_port),
        blocks.stream_to_tagged_stream(gr.sizeof_gr_complex, 1, 5000, "packet_len"),
        endpoint(f"{options.sink}_sink", options.sink_port),
    )
    graph.run()


if __name__ == "__main__":
    main()
