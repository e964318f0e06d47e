package org.nucast.benchmarks;

import java.util.Arrays;
import java.util.Random;
import org.nucast.constellation.Cells;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.GaussianNoise;
import org.nucast.modem.CellCode;
import org.nucast.modem.DecoderSettings;
import org.nucast.modem.Link;
import org.nucast.modem.Mode;
import org.nucast.modem.internal.mode.Modes;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Ldpc mode from cells to bytes and back, 1 dB over the threshold: demapper, LDPC and BCH decoders, and the matcher. The
 * result named {@code bits} counts a block's bytes.
 */
public class LdpcBenchmarks extends Measured {
    private static final int BLOCKS = 16;

    /** Blocks differ in size from link to link, so the benchmarks count their bits. */
    @AuxCounters
    @State(Scope.Thread)
    public static class Counter {
        public long bits;

        @Setup(Level.Iteration)
        public void reset() {
            bits = 0;
        }
    }

    @Param({"0.5", "0.99", "2", "3.69", "5.32", "7"})
    public double bitsPerCell;

    private CellCode code;
    private byte[] sent;
    private byte[] received;
    private Cells clean;
    private Cells noisy;

    @Setup
    public void send() {
        Link link = Link.builder().mode(Mode.LDPC).bitsPerCell(bitsPerCell).build();
        code = CellCode.of(link, DecoderSettings.DEFAULT);
        sent = new byte[BLOCKS * code.blockBytes()];
        received = new byte[sent.length];
        new Random(1).nextBytes(sent);
        clean = new Cells(BLOCKS * code.blockCells());
        noisy = new Cells(clean.capacity());
        code.encode(sent, BLOCKS, noisy);
        double snr = Decibels.toPower(Modes.of(link).thresholdDb(link).orElseThrow() + 1);
        GaussianNoise noise = new GaussianNoise(2);
        noise.add(noisy.i(), 0, noisy.capacity(), Math.sqrt(0.5 / snr));
        noise.add(noisy.q(), 0, noisy.capacity(), Math.sqrt(0.5 / snr));
        Arrays.fill(noisy.weight(), (float) snr);
    }

    @Benchmark
    public void decode(Counter counter) {
        code.decode(noisy, BLOCKS, received);
        if (!Arrays.equals(received, sent)) {
            throw new IllegalStateException("a block was lost");
        }
        counter.bits += (long) Byte.SIZE * sent.length;
    }

    @Benchmark
    public void encode(Counter counter) {
        code.encode(sent, BLOCKS, clean);
        counter.bits += (long) Byte.SIZE * sent.length;
    }
}
