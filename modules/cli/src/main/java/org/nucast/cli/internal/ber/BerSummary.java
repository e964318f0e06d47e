package org.nucast.cli.internal.ber;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.nucast.lab.sweep.Curve;
import org.nucast.lab.sweep.Limits;
import org.nucast.lab.sweep.Point;
import org.nucast.lab.sweep.SnrUnit;

/** Prints each curve's threshold, its distance from the limits, and its gain over the first curve. */
final class BerSummary {
    private BerSummary() {}

    static void print(List<Curve> curves, PrintWriter out) {
        for (Curve curve : curves) {
            if (curve.threshold().isPresent()) {
                printThreshold(curve, curves.getFirst(), out);
            } else if (curve.points().size() > 1) {
                out.printf(
                        Locale.ROOT,
                        "%n%s: no threshold at BER %.1e; %s%n",
                        curve.name(),
                        curve.targetBer(),
                        why(curve));
            }
        }
        out.flush();
    }

    private static void printThreshold(Curve curve, Curve reference, PrintWriter out) {
        double snrDb = curve.thresholdDb(SnrUnit.ES_N0);
        out.printf(
                Locale.ROOT,
                "%n%s%n  BER %.1e at Es/N0 %.2f +- %.2f dB (Eb/N0 %.2f, C/N %.2f)%n",
                curve.name(),
                curve.targetBer(),
                snrDb,
                curve.threshold().orElseThrow().marginDb(),
                curve.thresholdDb(SnrUnit.EB_N0),
                curve.thresholdDb(SnrUnit.C_N));
        Limits limits = curve.limits();
        if (!Double.isNaN(limits.shannonDb())) {
            out.printf(Locale.ROOT, "  %.2f dB from the Shannon limit", snrDb - limits.shannonDb());
            if (!Double.isNaN(limits.bicmDb())) {
                out.printf(Locale.ROOT, ", %.2f dB from the BICM limit", snrDb - limits.bicmDb());
            }
            out.println();
        }
        if (!curve.equals(reference) && reference.threshold().isPresent()) {
            out.printf(
                    Locale.ROOT,
                    "  gain %+.2f +- %.2f dB (in Eb/N0 %+.2f) over %s%n",
                    curve.gainOver(reference, SnrUnit.ES_N0),
                    curve.gainMarginDb(reference),
                    curve.gainOver(reference, SnrUnit.EB_N0),
                    reference.name());
        }
    }

    private static String why(Curve curve) {
        Point last = curve.points().getLast();
        if (last.berOrBound() <= curve.targetBer()) {
            return "every point is below it. Start lower, or use --search";
        }
        return last.hasErrors()
                ? "the last point is still above it"
                : "too few bits to show that a point is below it. Raise --max-bits";
    }
}
