package org.nucast.lab.spectrum;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * An upper limit on a spectrum: straight lines between points, in dB relative to the mean level of the carriers, against
 * hertz from the signal's centre. A mask with no negative frequencies holds on both sides.
 */
public final class Mask {
    /** The DVB-T emission masks for an 8 MHz channel: MHz, then dB from the carriers' -32.8 dBc in 4 kHz. */
    private static final double[][] NON_CRITICAL = {{3.81, 0}, {4.2, -40.2}, {6, -52.2}, {12, -77.2}};

    private static final double[][] CRITICAL = {{3.81, 0}, {4.2, -50.2}, {6, -62.2}, {12, -87.2}};

    /** Any nearer, and the analyser's own window smears the outermost pilot across the limit. */
    private static final double JUDGED_FROM_MHZ = 3.9;

    private final String name;
    private final NavigableMap<Double, Double> points;

    Mask(String name, NavigableMap<Double, Double> points) {
        this.name = name;
        this.points = points;
    }

    /** {@code non-critical} or {@code critical}, scaled to the channel's width; or else the path of a CSV file. */
    public static Mask named(String name, double bandwidthHz) throws IOException {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "non-critical" -> standard("non-critical", NON_CRITICAL, bandwidthHz / 8);
            case "critical" -> standard("critical", CRITICAL, bandwidthHz / 8);
            default -> MaskCsv.read(Path.of(name));
        };
    }

    public String name() {
        return name;
    }

    /** The limit in dB, or NaN where the mask sets none. */
    public double limitDb(double offsetHz) {
        double at = points.firstKey() >= 0 ? Math.abs(offsetHz) : offsetHz + 0.0;
        Map.Entry<Double, Double> below = points.floorEntry(at);
        Map.Entry<Double, Double> above = points.ceilingEntry(at);
        if (below == null || above == null) {
            return Double.NaN;
        }
        double span = above.getKey() - below.getKey();
        double along = span == 0 ? 0 : (at - below.getKey()) / span;
        return below.getValue() + along * (above.getValue() - below.getValue());
    }

    private static Mask standard(String name, double[][] corners, double hertzPerUnit) {
        NavigableMap<Double, Double> points = new TreeMap<>();
        for (double[] corner : corners) {
            points.put(corner[0] * hertzPerUnit, corner[1]);
        }
        double start = JUDGED_FROM_MHZ * hertzPerUnit;
        points.put(start, new Mask(name, points).limitDb(start));
        return new Mask(name, points.tailMap(start, true));
    }
}
