package org.nucast.cli.internal.samples;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.output.Units;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.spectrum.PeakMeter;
import org.nucast.lab.spectrum.SignalAnalysis;
import org.nucast.lab.spectrum.SignalAnalysis.Verdict;
import org.nucast.modem.internal.search.Place;

/** What {@code nucast spectrum} found. The components are the fields of its JSON. */
record SpectrumReport(
        long samples,
        double sampleRate,
        double resolutionHz,
        double bandwidthHz,
        double offsetHz,
        double powerDbfs,
        double occupiedBandwidthHz,
        double centreHz,
        double shoulderDb,
        double lowerShoulderDb,
        double upperShoulderDb,
        double paprDb,
        List<Exceedance> ccdf,
        long clipped,
        @Nullable Verdict mask) {

    /** A share of the samples lies more than {@code levelDb} above the mean power. */
    record Exceedance(double levelDb, double probability) {}

    private static final double CCDF_STEP_DB = 0.5;

    static SpectrumReport of(SignalAnalysis analysis, Place channel, PeakMeter peaks, @Nullable Verdict verdict) {
        double binWidth = analysis.spectrum().binWidth();
        List<Exceedance> ccdf = IntStream.rangeClosed(0, (int) (peaks.paprDb() / CCDF_STEP_DB))
                .mapToObj(step -> new Exceedance(step * CCDF_STEP_DB, peaks.ccdf(step * CCDF_STEP_DB)))
                .toList();
        return new SpectrumReport(
                peaks.samples(),
                binWidth * analysis.spectrum().bins(),
                binWidth,
                channel.bandwidthHz(),
                channel.offsetHz(),
                Decibels.of(peaks.meanPower()),
                analysis.occupiedBandwidthHz(),
                analysis.occupiedCentreHz(),
                Math.min(analysis.lowerShoulderDb(), analysis.upperShoulderDb()),
                analysis.lowerShoulderDb(),
                analysis.upperShoulderDb(),
                peaks.paprDb(),
                ccdf,
                peaks.clipped(),
                verdict);
    }

    List<String> lines() {
        return List.of(
                Units.format(
                        "samples    %d (%.2f s), in bins of %s",
                        samples, samples / sampleRate, Units.hertz(resolutionHz)),
                "channel    " + Units.hertz(bandwidthHz) + " wide, centred on " + Units.hertz(offsetHz),
                Units.format("power      %.1f dBFS", powerDbfs),
                Units.format(
                        "occupied   %s (99%%), centred on %s",
                        Units.hertz(occupiedBandwidthHz), Units.hertz((double) Math.round(centreHz))),
                "shoulders  lower " + shoulder(lowerShoulderDb) + ", upper " + shoulder(upperShoulderDb),
                Units.format("PAPR       %.1f dB", paprDb),
                Units.format("clipped    %d samples (%.3f%%)", clipped, 100.0 * clipped / samples),
                "mask       " + verdict());
    }

    private static String shoulder(double decibels) {
        return Double.isNaN(decibels) ? "outside the sampled band" : Units.format("%.1f dB", decibels);
    }

    private String verdict() {
        if (mask == null) {
            return "outside the sampled band";
        }
        return Units.format(
                mask.passed() ? "pass: %s, with %.1f dB to spare at %s" : "FAIL: %s, %.1f dB over at %s",
                mask.name(),
                Math.abs(mask.marginDb()),
                Units.hertz(mask.frequencyHz()));
    }
}
