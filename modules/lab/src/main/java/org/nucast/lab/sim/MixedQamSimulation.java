package org.nucast.lab.sim;

import java.util.HashMap;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.nucast.constellation.Cells;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.CrossQam;
import org.nucast.constellation.Detection;
import org.nucast.constellation.SymbolDetector;

/**
 * Uncoded QAM at the rate of a shaped modem, which is no whole number of bits. The two sizes on either side of it share
 * the cells, at powers that put their points equally far apart.
 */
final class MixedQamSimulation implements Simulation {
    private static final int UNIT_CELLS = 1 << 14;

    /** One size of QAM, with the power that it has when its points are one apart. */
    private record Size(Constellation qam, int bits, SymbolDetector detector, double power) {
        static Size withBits(int bits) {
            Constellation qam = CrossQam.withBits(bits);
            double spacing = IntStream.range(1, qam.size())
                    .mapToDouble(n -> Math.hypot(qam.i(n) - qam.i(0), qam.q(n) - qam.q(0)))
                    .min()
                    .orElseThrow();
            return new Size(qam, bits, new SymbolDetector(qam, Detection.ML), 1 / (spacing * spacing));
        }
    }

    private final MessagePlan plan;
    private final Map<Double, Double> rates = new HashMap<>();
    private final Map<Integer, Size> sizes = new HashMap<>();
    private final Cells cells = new Cells(UNIT_CELLS);
    private final int[] sent = new int[UNIT_CELLS];
    private final int[] received = new int[UNIT_CELLS];

    MixedQamSimulation(MessagePlan plan) {
        this.plan = plan;
    }

    @Override
    public String name() {
        return "QAM at the rate of " + plan.tree().constellation();
    }

    @Override
    public double bitsPerCell(double snrDb) {
        return rates.computeIfAbsent(
                snrDb, db -> Math.max(1, plan.netBitsPerCell(plan.bitsBeside(db, plan::netBitsPerCell))));
    }

    @Override
    public void run(CellChannel channel, RandomGenerator random, Tally tally) {
        double rate = bitsPerCell(channel.snrDb());
        Size small = sizes.computeIfAbsent((int) rate, Size::withBits);
        Size large = sizes.computeIfAbsent((int) rate + 1, Size::withBits);
        double largeShare = rate - small.bits;
        double meanPower = (1 - largeShare) * small.power + largeShare * large.power;
        int largeCells = (int) Math.round(largeShare * UNIT_CELLS);
        send(small, UNIT_CELLS - largeCells, small.power / meanPower, channel, random);
        count(small, UNIT_CELLS - largeCells, tally);
        send(large, largeCells, large.power / meanPower, channel, random);
        count(large, largeCells, tally);
    }

    private void send(Size size, int count, double power, CellChannel channel, RandomGenerator random) {
        float gain = (float) Math.sqrt(power);
        for (int n = 0; n < count; n++) {
            sent[n] = random.nextInt(size.qam.size());
            cells.i()[n] = gain * (float) size.qam.i(sent[n]);
            cells.q()[n] = gain * (float) size.qam.q(sent[n]);
        }
        channel.apply(cells, count);
        for (int n = 0; n < count; n++) {
            cells.i()[n] /= gain;
            cells.q()[n] /= gain;
        }
    }

    private void count(Size size, int count, Tally tally) {
        size.detector.detect(cells, count, received);
        ErrorCount bits = tally.ber();
        ErrorCount symbols = tally.rate(Measure.SER);
        for (int n = 0; n < count; n++) {
            bits.add(size.bits, Integer.bitCount(sent[n] ^ received[n]));
            symbols.add(1, sent[n] == received[n] ? 0 : 1);
        }
    }
}
