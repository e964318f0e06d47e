package org.nucast.lab.sim;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import java.io.Serializable;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;

/** All that one or more work units have counted. Only whole numbers, so that tallies add up the same in any order. */
@JsonAutoDetect(fieldVisibility = Visibility.ANY)
public final class Tally implements Serializable {
    /** The {@link #count} of decoder iterations, summed over blocks. */
    public static final String ITERATIONS = "iterations";

    /** The same for a decoder that can stop halfway through one. */
    public static final String HALF_ITERATIONS = "half_iterations";

    private static final long serialVersionUID = 1;

    private final EnumMap<Measure, ErrorCount> rates = new EnumMap<>(Measure.class);
    private final TreeMap<String, Long> counts = new TreeMap<>();

    /** The information bits. Their failed blocks are what a sweep stops on. */
    public ErrorCount ber() {
        return rate(Measure.BER);
    }

    public ErrorCount rate(Measure measure) {
        return rates.computeIfAbsent(measure, unused -> new ErrorCount());
    }

    /** Whether anything was counted for the measure. */
    public boolean has(Measure measure) {
        return rates.containsKey(measure) && rate(measure).trials() > 0;
    }

    /** Adds to a sum of the simulation's own, which reports give under {@code name}. */
    public void count(String name, long amount) {
        counts.merge(name, amount, Long::sum);
    }

    public Map<String, Long> counts() {
        return Collections.unmodifiableMap(counts);
    }

    public void add(Tally other) {
        other.rates.forEach((measure, count) -> rate(measure).add(count));
        other.counts.forEach(this::count);
    }

    /** A decoder's iterations for a block; NaN if none were counted. */
    public double meanIterations() {
        double sum = counts.getOrDefault(ITERATIONS, 0L) + counts.getOrDefault(HALF_ITERATIONS, 0L) / 2.0;
        boolean counted = counts.containsKey(ITERATIONS) || counts.containsKey(HALF_ITERATIONS);
        return counted ? sum / ber().blocks() : Double.NaN;
    }

    public Interval interval(Measure measure) {
        Interval interval = Interval.ofBursts(rate(measure), measure.worstShare());
        if (measure == Measure.RS_BER && rate(measure).errors() == 0 && has(Measure.BER)) {
            // Reed-Solomon leaves no more errors than it is given, which is often the better bound.
            return new Interval(
                    0, Math.min(interval.high(), interval(Measure.BER).high()));
        }
        return interval;
    }

    /** The interval for the block error rate. */
    public Interval blockInterval() {
        return Interval.ofIndependent((double) ber().failedBlocks(), (double) ber().blocks());
    }
}
