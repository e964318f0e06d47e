package org.nucast.modem.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.spectrum.PowerSpectrum;
import org.nucast.modem.Link;
import org.nucast.modem.internal.math.Statistics;

/**
 * Guesses from a spectrum where signals lie. An OFDM signal has steep edges, whatever echoes have made of its top and
 * filters of the floor around it, so each guess is a pair of edges.
 */
public final class Humps {
    /** The bins should be about this wide, and be the mean of {@link #SEGMENTS} transforms that overlap by half. */
    private static final double BIN_HZ = 4e3;

    private static final int SEGMENTS = 256;

    /** Peaks that are narrower, in bins, are carriers or a radio's DC, and are taken off. */
    private static final int NARROWEST_PEAK = 11;
    /** An edge is a difference between the means of so many bins on either side. */
    private static final int SIDE = 4;
    /** Five deviations of that difference. A signal at a C/N of -2 dB stands 2.1 dB over the noise. */
    private static final double LEAST_STEP_DB = 1.2;

    /** In each span as wide as the widest signal. */
    private static final int MOST_EDGES = 48;

    private static final double LEAST_WIDTH_HZ = 0.85 * Link.MIN_BANDWIDTH_HZ;
    /** The quantisation of floats lies further down still, and makes steps of its own. */
    private static final double RANGE_DB = 110;

    /** Its plausibility, in dB, is how steep its edges are, less what speaks for several signals between them. */
    public record Hump(Place place, double plausibility) {}

    /** @param step upwards from the bin before */
    private record Edge(int bin, double step) {}

    private final float[] level;
    private final float[] scratch;

    private Humps(double[] power) {
        double floor = Arrays.stream(power).max().orElse(0) * Decibels.toPower(-RANGE_DB) + Double.MIN_NORMAL;
        float[] decibels = new float[power.length];
        for (int bin = 0; bin < power.length; bin++) {
            decibels[bin] = (float) Decibels.of(power[bin] + floor);
        }
        level = extreme(extreme(decibels, -1), 1);
        scratch = new float[power.length];
    }

    public static int binsFor(double sampleRate) {
        return Math.clamp(Long.highestOneBit((long) (Math.sqrt(2) * sampleRate / BIN_HZ)), 256, 1 << 15);
    }

    /** How many samples make a spectrum that is smooth enough. */
    public static int samplesFor(double sampleRate) {
        return binsFor(sampleRate) * SEGMENTS / 2;
    }

    public static List<Hump> in(PowerSpectrum spectrum) {
        double[] power = new double[spectrum.bins()];
        Arrays.setAll(power, spectrum::power);
        return in(power, spectrum.frequency(0), spectrum.binWidth(), power.length);
    }

    /** The likeliest first. Many overlap, and at most one of those is right. */
    public static List<Hump> in(double[] power, double firstHz, double binHz, int widestBins) {
        Humps spectrum = new Humps(power);
        List<Edge> edges = spectrum.edges(MOST_EDGES * Math.ceilDiv(power.length, widestBins));
        List<Hump> humps = new ArrayList<>();
        for (int low = 0; low < edges.size(); low++) {
            for (int high = low + 1;
                    high < edges.size() && edges.get(high).bin - edges.get(low).bin <= widestBins;
                    high++) {
                double lowHz = firstHz + (edges.get(low).bin - 0.5) * binHz;
                double highHz = firstHz + (edges.get(high).bin - 0.5) * binHz;
                double plausibility =
                        highHz - lowHz < LEAST_WIDTH_HZ ? Double.NaN : spectrum.judge(edges.subList(low, high + 1));
                if (!Double.isNaN(plausibility)) {
                    humps.add(new Hump(Place.between(lowHz, highHz), plausibility));
                }
            }
        }
        humps.sort(Comparator.comparingDouble(hump -> -hump.plausibility));
        return humps;
    }

    /** The least or, with a sign of 1, the greatest around each bin. One after the other, they leave gaps as they are. */
    private static float[] extreme(float[] values, int sign) {
        float[] result = new float[values.length];
        for (int bin = 0; bin < values.length; bin++) {
            float most = sign * values[bin];
            for (int other = bin - NARROWEST_PEAK / 2; other <= bin + NARROWEST_PEAK / 2; other++) {
                most = Math.max(most, sign * values[Math.floorMod(other, values.length)]);
            }
            result[bin] = sign * most;
        }
        return result;
    }

    /** The steepest, from the lowest frequency up. */
    private List<Edge> edges(int most) {
        double[] steps = new double[level.length + 1];
        Arrays.setAll(steps, bin -> meanFrom(bin + 1) - meanFrom(bin - 1 - SIDE));
        return IntStream.range(0, steps.length)
                .filter(bin -> Math.abs(steps[bin]) > LEAST_STEP_DB && isSteepestAround(steps, bin))
                .mapToObj(bin -> new Edge(brink(bin, steps[bin]), steps[bin]))
                .sorted(Comparator.comparingDouble(edge -> -Math.abs(edge.step)))
                .limit(most)
                .sorted(Comparator.comparingInt(Edge::bin))
                .toList();
    }

    private static boolean isSteepestAround(double[] steps, int bin) {
        for (int other = Math.max(0, bin - 2 * SIDE); other < Math.min(steps.length, bin + 2 * SIDE); other++) {
            double excess = Math.signum(steps[bin]) * (steps[other] - steps[bin]);
            if (excess > 0 || (excess == 0 && other < bin)) {
                return false;
            }
        }
        return true;
    }

    /** In decibels a slope is steepest part of the way down, but the carriers end where half their power is gone. */
    private int brink(int bin, double step) {
        double half = (step > 0 ? meanFrom(bin + 1) : meanFrom(bin - 1 - SIDE)) - 3;
        int moved = 0;
        while (moved < SIDE && level[Math.floorMod(step > 0 ? bin + moved : bin - 1 - moved, level.length)] < half) {
            moved++;
        }
        return Math.clamp(step > 0 ? bin + moved : bin - moved, 0, level.length);
    }

    private double meanFrom(int first) {
        double sum = 0;
        for (int bin = first; bin < first + SIDE; bin++) {
            sum += level[Math.floorMod(bin, level.length)];
        }
        return sum / SIDE;
    }

    /** NaN unless the first and the last edge could be a signal's. One of them may be a stronger neighbour's. */
    private double judge(List<Edge> run) {
        Edge low = run.getFirst();
        Edge high = run.getLast();
        double rise = low.step;
        double fall = -high.step;
        double outside = Math.max(
                rise > 0 ? meanFrom(low.bin - 2 - SIDE) : Double.NEGATIVE_INFINITY,
                fall > 0 ? meanFrom(high.bin + 2) : Double.NEGATIVE_INFINITY);
        if (Math.max(rise, fall) < 0
                || Statistics.median(level, low.bin, high.bin, scratch) < outside + LEAST_STEP_DB) {
            return Double.NaN;
        }
        double within = run.subList(1, run.size() - 1).stream()
                .mapToDouble(edge -> Math.abs(edge.step))
                .max()
                .orElse(0);
        return Math.max(0, Math.min(rise, fall)) - within / 2;
    }
}
