package org.nucast.lab.spectrum;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.spectrum.PowerSpectrum;
import org.nucast.modem.Link;

/** A spectrum, read as that of a channel of known width and position. */
public final class SignalAnalysis {
    /** Shoulders lie 300 to 700 kHz beyond the outermost carriers of an 8 MHz channel. */
    private static final double SHOULDER_FROM = 0.3 / 8;

    private static final double SHOULDER_TO = 0.7 / 8;
    private static final double OCCUPIED_SHARE = 0.99;

    /** The point at which the spectrum comes nearest to a mask, or is furthest over it. */
    public record Verdict(String name, boolean passed, double marginDb, double frequencyHz) {}

    private final PowerSpectrum spectrum;
    private final double bandwidthHz;
    private final double centreHz;
    private final double halfOccupiedHz;
    private final double carrierLevel;

    public SignalAnalysis(PowerSpectrum spectrum, double bandwidthHz, double centreHz) {
        this.spectrum = spectrum;
        this.bandwidthHz = bandwidthHz;
        this.centreHz = centreHz;
        halfOccupiedHz = Link.sampleRate(bandwidthHz) * Link.OCCUPIED_FRACTION / 2;
        carrierLevel = spectrum.between(centreHz - halfOccupiedHz, centreHz + halfOccupiedHz)
                .average()
                .orElse(0);
        if (!(carrierLevel > 0)) {
            throw new InvalidInputException(
                    "there is no power in the channel: the samples are all zero, or it lies outside their band");
        }
    }

    public PowerSpectrum spectrum() {
        return spectrum;
    }

    public double centreHz() {
        return centreHz;
    }

    /** A bin's level in dB relative to the carriers' mean. */
    public double levelDb(int bin) {
        return Decibels.of(spectrum.power(bin) / carrierLevel);
    }

    /** A mask's limit on that level; NaN where it sets none. */
    public double limitDb(Mask mask, int bin) {
        return mask.limitDb(spectrum.frequency(bin) - centreHz);
    }

    /** The width of the band that leaves half a percent of the power on either side. */
    public double occupiedBandwidthHz() {
        return occupiedEdge(1) - occupiedEdge(-1);
    }

    /** The middle of that band. */
    public double occupiedCentreHz() {
        return (occupiedEdge(1) + occupiedEdge(-1)) / 2;
    }

    /** How far the lower shoulder's highest bin lies below the carriers; NaN if it is outside the sampled band. */
    public double lowerShoulderDb() {
        return shoulderDb(-1);
    }

    public double upperShoulderDb() {
        return shoulderDb(1);
    }

    /** Judges the part of the mask that the sampled band covers; empty if it covers none. */
    public Optional<Verdict> judge(Mask mask) {
        return IntStream.range(0, spectrum.bins())
                .filter(bin -> !Double.isNaN(limitDb(mask, bin)))
                .mapToObj(bin -> {
                    double margin = limitDb(mask, bin) - levelDb(bin);
                    return new Verdict(mask.name(), margin >= 0, margin, spectrum.frequency(bin));
                })
                .min(Comparator.comparingDouble(Verdict::marginDb));
    }

    private double occupiedEdge(int side) {
        return spectrum.quantile(0.5 + side * OCCUPIED_SHARE / 2);
    }

    private double shoulderDb(int side) {
        double near = centreHz + side * (halfOccupiedHz + SHOULDER_FROM * bandwidthHz);
        double far = centreHz + side * (halfOccupiedHz + SHOULDER_TO * bandwidthHz);
        double highest =
                spectrum.between(Math.min(near, far), Math.max(near, far)).max().orElse(Double.NaN);
        return Decibels.of(carrierLevel / highest);
    }
}
