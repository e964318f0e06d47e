package org.nucast.lab.design;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.nucast.constellation.Cells;
import org.nucast.dsp.Decibels;
import org.nucast.lab.internal.sweep.Crossing;
import org.nucast.lab.sim.CellChannel;
import org.nucast.modem.CellCode;
import org.nucast.modem.DecoderSettings;
import org.nucast.modem.Link;
import org.nucast.shaping.Capacity;
import org.nucast.shaping.Fading;

/**
 * Counts the turbo decoder's bit errors on one link. A batch's payload and noise follow from its number alone, so links
 * that are compared meet the same luck. Not thread-safe.
 */
final class TurboTrial {
    static final double TARGET_BER = 2e-4;

    /** About this many payload bits make a batch. */
    static final int BATCH_BITS = 256 * 576;

    private static final double STEP_DB = 0.2;

    private final Link link;
    private final Fading fading;
    private final CellCode code;
    private final int blocks;
    private final Cells cells;
    private final byte[] sent;
    private final byte[] received;

    TurboTrial(Link link, Fading fading) {
        this.link = link;
        this.fading = fading;
        code = CellCode.of(link, DecoderSettings.DEFAULT);
        blocks = Math.ceilDiv(BATCH_BITS / link.blockBits(), 32) * 32; // The decoder works on up to 32 at once.
        cells = new Cells(blocks * code.blockCells());
        sent = new byte[blocks * code.blockBytes()];
        received = new byte[sent.length];
    }

    Race.Counter at(double snrDb) {
        return (firstBatch, batches) -> bitErrors(snrDb, firstBatch, batches);
    }

    long bitErrors(double snrDb, long firstBatch, int batches) {
        return LongStream.range(firstBatch, firstBatch + batches)
                .map(batch -> bitErrors(snrDb, batch))
                .sum();
    }

    /**
     * The Es/N0 at which the BER falls to 2e-4, or NaN if it never does. It climbs from the capacity limit, which costs
     * little while errors are many.
     *
     * @param errors how many bit errors to count at each step; 3000 give about 0.02 dB
     */
    double thresholdDb(int errors, long firstBatch) {
        double carried = link.rate().value() * link.constellation().bitsPerCell();
        double limitDb =
                Capacity.snrDbFor(link.constellation(), carried, fading).orElse(Double.NaN);
        Crossing.Level before = new Crossing.Level(limitDb - STEP_DB, 0.5, true);
        for (int step = 0; limitDb + step * STEP_DB < Capacity.MAX_SNR_DB; step++) {
            Crossing.Level level = measure(limitDb + step * STEP_DB, errors, firstBatch);
            Optional<Crossing> crossing = Crossing.of(List.of(before, level), TARGET_BER);
            if (crossing.isPresent()) {
                return crossing.get().decibels();
            }
            before = level;
        }
        return Double.NaN;
    }

    /** A step with no errors goes on until its bound is below the target. */
    private Crossing.Level measure(double snrDb, int wanted, long firstBatch) {
        long errors = 0;
        long bits = 0;
        for (long batch = firstBatch; ; batch++) {
            errors += bitErrors(snrDb, batch);
            bits += 8L * sent.length;
            Crossing.Level level = Crossing.Level.of(snrDb, errors, bits, 8 * code.blockBytes());
            boolean enough = errors >= wanted || bits * TARGET_BER >= wanted;
            if (enough && (level.hasErrors() || level.berOrBound() <= TARGET_BER)) {
                return level;
            }
        }
    }

    private long bitErrors(double snrDb, long batch) {
        SplittableRandom random = new SplittableRandom(batch);
        random.nextBytes(sent);
        code.encode(sent, blocks, cells);
        new CellChannel(snrDb, Decibels.toPower(fading.riceFactorDb()), random.nextLong())
                .apply(cells, cells.capacity());
        code.decode(cells, blocks, received);
        long errors = 0;
        for (int n = 0; n < sent.length; n++) {
            errors += Integer.bitCount((sent[n] ^ received[n]) & 0xFF);
        }
        return errors;
    }
}
