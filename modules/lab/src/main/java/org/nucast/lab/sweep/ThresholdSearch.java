package org.nucast.lab.sweep;

import java.io.IOException;

/**
 * Finds where a curve crosses its target without a grid. Rough probes climb in doubling steps, since points with many
 * errors are cheap, and then halve the bracket; only its two ends are measured in full.
 */
final class ThresholdSearch {
    private static final double MIN_SNR_DB = -30;
    private static final double MAX_SNR_DB = 70;
    private static final double MAX_STEP_DB = 8;
    private static final double MIN_WIDTH_DB = 0.125;

    /** Across a bracket whose BERs differ by no more, the logarithm of the BER is as good as straight. */
    private static final double NARROW_RATIO = 5;

    private static final int MAX_SHIFTS = 8;

    private final Meter meter;
    private final double targetBer;

    ThresholdSearch(Meter meter, double targetBer) {
        this.meter = meter;
        this.targetBer = targetBer;
    }

    /** Leaves its points with the meter. They give no threshold if the curve never crosses, as with an error floor. */
    void from(double startDb) throws IOException {
        Point previous = meter.probe(startDb);
        int direction = isAbove(previous) ? 1 : -1;
        for (double step = 1; ; step = Math.min(2 * step, MAX_STEP_DB)) {
            double snrDb = previous.snrDb() + direction * step;
            if (snrDb < MIN_SNR_DB || snrDb > MAX_SNR_DB) {
                break;
            }
            Point next = meter.probe(snrDb);
            if (isAbove(next) != isAbove(previous)) {
                narrow(direction > 0 ? previous : next, direction > 0 ? next : previous);
                break;
            }
            previous = next;
        }
    }

    private void narrow(Point above, Point below) throws IOException {
        double width = below.snrDb() - above.snrDb();
        if (width <= MIN_WIDTH_DB || (below.hasErrors() && above.berOrBound() <= NARROW_RATIO * below.berOrBound())) {
            settle(above.snrDb(), width);
            return;
        }
        Point middle = meter.probe(above.snrDb() + width / 2);
        narrow(isAbove(middle) ? middle : above, isAbove(middle) ? below : middle);
    }

    /** A probe close to the target may have fallen on the wrong side; the bracket then moves along. */
    private void settle(double startDb, double width) throws IOException {
        boolean startsAbove = isAbove(meter.measure(startDb));
        for (int shift = 1; shift <= MAX_SHIFTS; shift++) {
            Point next = meter.measure(startDb + shift * (startsAbove ? width : -width));
            if (isAbove(next) != startsAbove) {
                return;
            }
        }
    }

    private boolean isAbove(Point point) {
        return point.tally().ber().rate() > targetBer;
    }
}
