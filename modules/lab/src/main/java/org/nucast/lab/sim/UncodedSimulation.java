package org.nucast.lab.sim;

import java.util.Locale;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.nucast.constellation.BitBias;
import org.nucast.constellation.Cells;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.Detection;
import org.nucast.constellation.SymbolDetector;

/**
 * A constellation with no code, whose points are sent as often as their probabilities say. A block is one cell, so the
 * block error rate is the SER.
 */
public final class UncodedSimulation implements Simulation {
    private static final int CELLS_PER_BATCH = 4096;
    private static final int BATCHES_PER_UNIT = 16;

    private final Constellation constellation;
    private final Detection rule;
    private final int bits;
    private final SymbolDetector detector;
    private final PointSource source;
    private final Cells cells = new Cells(CELLS_PER_BATCH);
    private final int[] sent = new int[CELLS_PER_BATCH];
    private final int[] decided = new int[CELLS_PER_BATCH];

    public UncodedSimulation(Constellation constellation, Detection rule) {
        this.constellation = constellation;
        this.rule = rule;
        bits = constellation.bitsPerCell();
        detector = new SymbolDetector(constellation, rule);
        source = new PointSource(IntStream.range(0, constellation.size())
                .mapToDouble(constellation::probability)
                .toArray());
    }

    @Override
    public String name() {
        double p0 = BitBias.of(constellation);
        return "uncoded " + constellation
                + (Math.abs(p0 - 0.5) < 1e-9 ? "" : String.format(Locale.ROOT, ", P(0) %.3g, %S", p0, rule));
    }

    @Override
    public double bitsPerCell(double snrDb) {
        return bits;
    }

    @Override
    public void run(CellChannel channel, RandomGenerator random, Tally tally) {
        for (int batch = 0; batch < BATCHES_PER_UNIT; batch++) {
            source.fill(sent, random);
            for (int n = 0; n < sent.length; n++) {
                cells.i()[n] = (float) constellation.i(sent[n]);
                cells.q()[n] = (float) constellation.q(sent[n]);
            }
            channel.apply(cells, sent.length);
            detector.detect(cells, sent.length, decided);
            count(tally.ber(), tally.rate(Measure.SER));
        }
    }

    private void count(ErrorCount bitErrors, ErrorCount symbolErrors) {
        int clean = sent.length;
        for (int n = 0; n < sent.length; n++) {
            if (decided[n] != sent[n]) {
                bitErrors.add(bits, Integer.bitCount(decided[n] ^ sent[n]));
                symbolErrors.add(1, 1);
                clean--;
            }
        }
        bitErrors.addClean(clean, bits);
        symbolErrors.addClean(clean, 1);
    }
}
