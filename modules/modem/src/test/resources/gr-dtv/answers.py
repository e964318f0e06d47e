#!/usr/bin/python3
"""Prints what GNU Radio's DVB-T transmitter sends in every mode: answers.py > answers.csv

The payload is one packet, over and over, so that all after the first frame is the same however a transmitter leads in.
GrDtvAnswersTest reduces nucast's samples in the same way.
"""
import itertools
import zlib
from typing import NamedTuple

import numpy as np
from gnuradio import blocks, digital, dtv, gr
from numpy.typing import NDArray

PACKET = [0x47] + [n * n % 251 for n in range(1, 188)]
LOW_PACKET = [0x47] + [n * n % 241 for n in range(1, 188)]
CELL_ID = 0xC35A
SYMBOLS = 68
FRAMES = 4
FIRST_TPS_CARRIER = 34

# nucast fills its outer interleaver with this many packets before its first frame begins.
FILLING_PACKETS = 16

# Every cell lies well away from the edges of a grid with four steps to the unit of figure 9a.
STEPS = 4

# For each constellation, gr-dtv's name and its positive levels on an axis.
CONSTELLATIONS = {"qpsk": (dtv.MOD_QPSK, 1), "qam16": (dtv.MOD_16QAM, 2), "qam64": (dtv.MOD_64QAM, 4)}
RATES = {"1/2": dtv.C1_2, "2/3": dtv.C2_3, "3/4": dtv.C3_4, "5/6": dtv.C5_6, "7/8": dtv.C7_8}
GUARDS = {32: dtv.GI_1_32, 16: dtv.GI_1_16, 8: dtv.GI_1_8, 4: dtv.GI_1_4}
ALPHAS = {0: dtv.NH, 1: dtv.ALPHA1, 2: dtv.ALPHA2, 4: dtv.ALPHA4}
SIZES = {2: dtv.T2k, 8: dtv.T8k}


class Mode(NamedTuple):
    kilo: int
    constellation: str
    rate: str
    guard: int
    alpha: int = 0
    low_rate: str = ""


def coded(packet: list[int], bits: int, rate: str, cells: int) -> NDArray[np.uint8]:
    """The words that one stream's coders make, of so many bits each, for all the frames."""
    sink = blocks.vector_sink_b(cells)
    graph = gr.top_block()
    graph.connect(
        blocks.vector_source_b(packet, repeat=True),
        dtv.dvbt_energy_dispersal(1),
        dtv.dvbt_reed_solomon_enc(p=2, m=8, gfpoly=0x11D, n=255, k=239, t=8, s=51, blocks=8),
        dtv.dvbt_convolutional_interleaver(136, 12, 17),
        blocks.skiphead(gr.sizeof_char, FILLING_PACKETS * 204),
        dtv.dvbt_inner_coder(1, cells, list(CONSTELLATIONS.values())[bits // 2 - 1][0], dtv.NH, RATES[rate]),
        blocks.head(cells, (2 + FRAMES) * SYMBOLS),
        sink,
    )
    graph.run()
    return np.array(sink.data(), np.uint8)


def words(mode: Mode, cells: int) -> list[int]:
    """gr-dtv's hierarchical bit interleaver is not used. Its plain one deals a word's first half to the even label bits
    and its second half to the odd ones, so it follows clause 4.3.4.1 if each half starts with a high-priority bit."""
    bits = 2 * (1 + list(CONSTELLATIONS).index(mode.constellation))
    if not mode.alpha:
        return list(coded(PACKET, bits, mode.rate, cells).tobytes())
    high, low = coded(PACKET, 2, mode.rate, cells), coded(LOW_PACKET, bits - 2, mode.low_rate, cells)
    rest = bits // 2 - 1
    first, second = (high >> 1) << rest | low >> rest, (high & 1) << rest | low % (1 << rest)
    return list((first << rest + 1 | second).astype(np.uint8).tobytes())


def transmit(mode: Mode) -> NDArray[np.complex64]:
    """The symbols of the four frames after the first, a row each, without their guards."""
    points, cells = 1024 * mode.kilo, 756 * mode.kilo
    length = points + points // mode.guard
    size, qam, rate = SIZES[mode.kilo], CONSTELLATIONS[mode.constellation][0], RATES[mode.rate]
    # With no low-priority stream, the field for its rate is 000, which gr-dtv calls 1/2.
    hierarchy, low_rate = ALPHAS[mode.alpha], RATES[mode.low_rate or "1/2"]
    sink = blocks.vector_sink_c()
    graph = gr.top_block()
    graph.connect(
        blocks.vector_source_b(words(mode, cells), False, cells),
        dtv.dvbt_bit_inner_interleaver(cells, qam, dtv.NH, size),
        dtv.dvbt_symbol_inner_interleaver(cells, size, 1),
        dtv.dvbt_map(cells, qam, hierarchy, size, 1),
        dtv.dvbt_reference_signals(
            gr.sizeof_gr_complex, cells, points, qam, hierarchy, rate, low_rate, GUARDS[mode.guard], size, 1, CELL_ID
        ),
        digital.ofdm_cyclic_prefixer(points, length),
        blocks.head(gr.sizeof_gr_complex, (1 + FRAMES) * SYMBOLS * length),
        sink,
    )
    graph.run()
    return np.array(sink.data(), np.complex64).reshape(-1, length)[SYMBOLS:, -points:]


def answers(mode: Mode) -> list[str]:
    """Each frame's TPS word, then the CRC-32 of all bins of the even symbols, and of the odd ones."""
    bins = np.fft.fft(transmit(mode))
    first_carrier = -426 * mode.kilo
    levels = max(mode.alpha, 1) + 2 * np.arange(CONSTELLATIONS[mode.constellation][1])
    pilot = STEPS * 4 / 3 * np.sqrt(2 * np.mean(levels**2))
    bins *= pilot / abs(bins[0, first_carrier])
    grid = np.rint(np.stack([bins.real, bins.imag], axis=-1)).astype(np.int8)
    signs = bins[:, first_carrier + FIRST_TPS_CARRIER].real.reshape(FRAMES, SYMBOLS) > 0
    tps_words = ["".join("01"[int(a != b)] for a, b in itertools.pairwise(frame)) for frame in signs]
    tps = " ".join(f"{int(word, 2):017x}" for word in tps_words)
    return [tps] + [f"{zlib.crc32(grid[parity::2].tobytes()):08x}" for parity in (0, 1)]


def main() -> None:
    # Its warnings about buffer sizes go to standard output.
    gr.logging().set_default_level(gr.log_levels.err)
    print(f"# Written by answers.py with GNU Radio {gr.version()}.")
    print("# fft,constellation,rate,guard,tps,even_symbols,odd_symbols,alpha,low_rate")
    guards = itertools.cycle(GUARDS)
    modes = [Mode(kilo, qam, rate, next(guards)) for kilo, qam, rate in itertools.product(SIZES, CONSTELLATIONS, RATES)]
    rates = itertools.cycle(RATES)
    for kilo, constellation, alpha in itertools.product(SIZES, ("qam16", "qam64"), (1, 2, 4)):
        modes.append(Mode(kilo, constellation, next(rates), next(guards), alpha, next(rates)))
    for mode in modes:
        link = f"{mode.kilo}k", mode.constellation, mode.rate, f"1/{mode.guard}"
        print(*link, *answers(mode), mode.alpha, mode.low_rate, sep=",")


if __name__ == "__main__":
    main()
