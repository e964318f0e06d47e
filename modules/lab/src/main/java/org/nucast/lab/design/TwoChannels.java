package org.nucast.lab.design;

import org.nucast.constellation.Constellation;
import org.nucast.modem.Link;
import org.nucast.shaping.Fading;

/** Where sets for fading compete: Rayleigh cells, and a few AWGN cells, each at an Es/N0 of their own. */
record TwoChannels(Link link, double rayleighDb, double awgnDb) {
    /** AWGN's curve is steeper, so a decibel there counts for a third or more of one on Rayleigh cells. */
    private static final int RAYLEIGH_BATCHES_TO_ONE = 4;

    /** A little above the threshold's, for more errors in a given time, but low enough for a floor to show. */
    private static final double RACE_BER = 5e-4;

    /** At high rates on Rayleigh cells the curve is flatter, and takes more than one step to follow. */
    private static final double DB_PER_DECADE = 0.5;

    private static final int PROBE_STEPS = 3;

    /** Moved towards where this set has the BER of a race. */
    TwoChannels following(Constellation set, long firstBatch, int batches) {
        return new TwoChannels(
                link,
                follow(trial(set, Fading.RAYLEIGH), rayleighDb, firstBatch, batches),
                follow(trial(set, Fading.NONE), awgnDb, firstBatch, batches));
    }

    Race.Counter counter(Constellation set) {
        TurboTrial rayleigh = trial(set, Fading.RAYLEIGH);
        TurboTrial awgn = trial(set, Fading.NONE);
        return (firstBatch, batches) -> rayleigh.bitErrors(rayleighDb, firstBatch, batches)
                + awgn.bitErrors(awgnDb, firstBatch, Math.ceilDiv(batches, RAYLEIGH_BATCHES_TO_ONE));
    }

    private static double follow(TurboTrial trial, double startDb, long firstBatch, int batches) {
        double snrDb = startDb;
        for (int step = 0; step < PROBE_STEPS; step++) {
            double ber = (1.0 + trial.bitErrors(snrDb, firstBatch, batches)) / batches / TurboTrial.BATCH_BITS;
            snrDb += DB_PER_DECADE * Math.log10(ber / RACE_BER);
        }
        return snrDb;
    }

    private TurboTrial trial(Constellation set, Fading fading) {
        return new TurboTrial(link.toBuilder().constellation(set).build(), fading);
    }
}
