#!/usr/bin/python3
"""Runs flowgraphs/dvbt_tx.grc's or dvbt_rx.grc's chain of gr-dtv blocks from file to file, in any mode.

  gr_dvbt.py tx|rx INPUT OUTPUT FFT GUARD CONSTELLATION RATE
"""
import sys
from typing import Any, NamedTuple


class Mode(NamedTuple):
    fft: str
    guard: str
    constellation: str
    rate: str


def run(direction: str, source: str, target: str, mode: Mode) -> None:
    from gnuradio import blocks, digital, dtv, fft, gr

    scale = {"2k": 1, "8k": 4}[mode.fft]
    points, cells = 2048 * scale, 1512 * scale
    guard = points // int(mode.guard.removeprefix("1/"))
    size = getattr(dtv, f"T{mode.fft}")
    qam = {"qpsk": dtv.MOD_QPSK, "qam16": dtv.MOD_16QAM, "qam64": dtv.MOD_64QAM}[mode.constellation]
    rate = getattr(dtv, "C" + mode.rate.replace("/", "_"))
    interval = getattr(dtv, "GI_" + mode.guard.replace("/", "_"))
    frame = dict(constellation=qam, hierarchy=dtv.NH, transmission=size)
    tps = (qam, dtv.NH, rate, rate, interval, size, 0, 0)
    outer = dict(p=2, m=8, gfpoly=0x11D, n=255, k=239, t=8, s=51, blocks=8)
    sample = gr.sizeof_gr_complex

    graph = gr.top_block()
    last: Any = blocks.file_source(1 if direction == "tx" else sample, source)

    def then(block: Any) -> None:
        nonlocal last
        graph.connect(last, block)
        last = block

    if direction == "tx":
        then(dtv.dvbt_energy_dispersal(1))
        then(dtv.dvbt_reed_solomon_enc(**outer))
        then(dtv.dvbt_convolutional_interleaver(136, 12, 17))
        then(dtv.dvbt_inner_coder(1, cells, qam, dtv.NH, rate))
        then(dtv.dvbt_bit_inner_interleaver(cells, **frame))
        then(dtv.dvbt_symbol_inner_interleaver(cells, size, 1))
        then(dtv.dvbt_map(cells, gain=1, **frame))
        then(dtv.dvbt_reference_signals(sample, cells, points, *tps))
        then(digital.ofdm_cyclic_prefixer(points, points + guard))
    else:
        then(dtv.dvbt_ofdm_sym_acquisition(1, points, 1704 * scale + 1, guard, 30))
        then(fft.fft_vcc(points, True, [], True))
        then(dtv.dvbt_demod_reference_signals(sample, points, cells, *tps))
        then(dtv.dvbt_demap(cells, gain=1, **frame))
        then(dtv.dvbt_symbol_inner_interleaver(cells, size, 0))
        then(dtv.dvbt_bit_inner_deinterleaver(cells, **frame))
        then(blocks.vector_to_stream(1, cells))
        then(dtv.dvbt_viterbi_decoder(qam, dtv.NH, rate, 768))
        then(dtv.dvbt_convolutional_deinterleaver(136, 12, 17))
        then(dtv.dvbt_reed_solomon_dec(**outer))
        then(dtv.dvbt_energy_descramble(8))
    then(blocks.file_sink(sample if direction == "tx" else 1, target))
    graph.run()


if __name__ == "__main__":
    if len(sys.argv) != 8:
        sys.exit(__doc__)
    run(sys.argv[1], sys.argv[2], sys.argv[3], Mode(*sys.argv[4:]))
