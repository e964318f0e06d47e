#!/usr/bin/python3
"""Runs a flowgraph without its window, and as fast as its samples come.

Sliders keep their starting values, and throttles are taken out. Other options go to the flowgraph:

  flowgraphs/headless.py flowgraphs/noise.grc --cn 12
  flowgraphs/headless.py flowgraphs/display.grc --record shown
"""
import argparse
import importlib
import subprocess
import sys
import tempfile
from pathlib import Path
from types import ModuleType
from typing import Any

import yaml

Yaml = dict[str, Any]


def replace_display(block: Yaml, record: Path | None) -> None:
    inputs = int(block["parameters"].get("nconnections", 1))
    if record and inputs == 1:
        block["id"] = "blocks_file_sink"
        block["parameters"] = {"type": "complex", "file": str(record / f"{block['name']}.cf32"), "unbuffered": "True"}
    else:
        block["id"] = "blocks_null_sink"
        block["parameters"] = {"type": "complex", "num_inputs": str(inputs)}


def remove_window(graph: Yaml, record: Path | None) -> None:
    graph["options"]["parameters"].update(generate_options="no_gui", run_options="run")
    graph["blocks"] = [block for block in graph["blocks"] if block["name"] != "window_size"]
    for block in graph["blocks"]:
        if block["id"].startswith("variable_qtgui_"):
            block.update(id="variable", parameters={"value": block["parameters"]["value"]})
        elif block["id"].startswith("qtgui_"):
            replace_display(block, record)
        elif block["id"].startswith("blocks_throttle"):
            # Marking it bypassed would miswire a throttle that feeds several blocks.
            kept = {name: value for name, value in block["parameters"].items() if name in ("type", "vlen")}
            block.update(id="blocks_copy", parameters=kept)


def compile_graph(graph: Yaml) -> ModuleType:
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "headless.grc")
        source.write_text(yaml.safe_dump(graph))
        compiler = subprocess.run(["grcc", "-o", folder, source], capture_output=True, text=True)
        if compiler.returncode != 0:
            sys.exit(compiler.stdout + compiler.stderr)
        sys.path.insert(0, folder)
        return importlib.import_module(graph["options"]["parameters"]["id"])


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter, allow_abbrev=False
    )
    parser.add_argument("flowgraph", type=argparse.FileType(), help="a .grc file; name it before its own options")
    parser.add_argument("--record", type=Path, metavar="FOLDER", help="save the input of each one-trace display")
    options, sys.argv[1:] = parser.parse_known_args()
    if options.record:
        options.record.mkdir(parents=True, exist_ok=True)
    graph = yaml.safe_load(options.flowgraph)
    remove_window(graph, options.record)
    program = compile_graph(graph)
    print("Running; Ctrl-C stops.", file=sys.stderr, flush=True)
    program.main()


if __name__ == "__main__":
    main()
