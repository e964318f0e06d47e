package org.nucast.dsp.channel;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.InvalidInputException;

/**
 * One or two antennas at each end, and the paths between them. Receiving antenna r hears the sum over t of
 * h[r][t] x[t], where h is the path's gain times its fading, if there is any. Paths are listed row by row: first all
 * that reach antenna 0.
 *
 * @param paths their gains at any scale, or none for those that {@link #gains} describes
 * @param correlation of the fading at two antennas of one end. Paths that differ at both ends have its square
 */
public record Antennas(int transmitting, int receiving, List<Gain> paths, double correlation) implements Serializable {
    public static final Antennas ONE = of(1, 1);

    /** Leakage at this phase only turns the polarisation, and so loses nothing. */
    public static final double LOSSLESS_DEGREES = 90;

    /** A complex factor on the amplitude. */
    public record Gain(double re, double im) implements Serializable {
        private static final double MAX = 1e10;

        public Gain {
            Limits.within("a path's gain", Math.hypot(re, im), 0, MAX, "times");
        }

        public static Gain polar(double magnitude, double degrees) {
            double radians = Math.toRadians(degrees);
            return new Gain(magnitude * Math.cos(radians), magnitude * Math.sin(radians));
        }

        public double power() {
            return re * re + im * im;
        }
    }

    public Antennas {
        if (transmitting < 1 || transmitting > 2 || receiving < 1 || receiving > 2) {
            throw new InvalidInputException("each end has 1 or 2 antennas, not " + transmitting + " transmitting and "
                    + receiving + " receiving");
        }
        paths = List.copyOf(paths);
        if (!paths.isEmpty() && paths.size() != transmitting * receiving) {
            throw new InvalidInputException(paths.size() + " gains do not fit the " + transmitting * receiving
                    + " paths from " + transmitting + " transmitting to " + receiving + " receiving antennas");
        }
        if (!paths.isEmpty() && paths.stream().allMatch(path -> path.power() == 0)) {
            throw new InvalidInputException("at least one path needs a gain other than 0");
        }
        if (!(correlation >= 0 && correlation <= 1)) {
            throw new InvalidInputException("the antennas' correlation must lie between 0 and 1, not " + correlation);
        }
    }

    public static Antennas of(int transmitting, int receiving) {
        return new Antennas(transmitting, receiving, List.of(), 0);
    }

    public Antennas withPaths(List<Gain> gains) {
        return new Antennas(transmitting, receiving, gains, correlation);
    }

    /**
     * Antenna 0 of each end has one polarisation, and antenna 1 the other.
     *
     * @param xpdDb how far what leaks across lies below what does not; infinite for no leakage
     * @param degrees the phase of the leakage: 0 is the worst, and {@link #LOSSLESS_DEGREES} the best
     */
    public Antennas crossPolar(double xpdDb, double degrees) {
        double leak = xpdDb == Double.POSITIVE_INFINITY ? 0 : Decibels.toPower(-Limits.decibels("XPD", xpdDb) / 2);
        Gain across = Gain.polar(leak, Limits.within("the leakage's phase", degrees, -360, 360, "degrees"));
        return withPaths(IntStream.range(0, pathCount())
                .mapToObj(path -> path / transmitting == path % transmitting ? new Gain(1, 0) : across)
                .toList());
    }

    public Antennas withCorrelation(double coefficient) {
        return new Antennas(transmitting, receiving, paths, coefficient);
    }

    /** Refuses a signal from another number of antennas. */
    public void requireTransmitting(int antennas) {
        if (antennas != transmitting) {
            throw new InvalidInputException(
                    "the channel's transmitting antennas number " + transmitting + ", but the link's " + antennas);
        }
    }

    public int pathCount() {
        return transmitting * receiving;
    }

    /**
     * The paths' gains, scaled so that their powers add up to one at the strongest receiving antenna. Where none were
     * given, all paths are equally strong. But two by two without fading is cross-polar with no leakage, since four
     * equal paths that stand still could not be told apart.
     */
    public List<Gain> gains(boolean fading) {
        if (paths.isEmpty()) {
            Antennas usual = pathCount() < 4
                    ? crossPolar(0, 0)
                    : crossPolar(fading ? 0 : Double.POSITIVE_INFINITY, LOSSLESS_DEGREES);
            return usual.gains(fading);
        }
        double[] heard = new double[receiving];
        for (int path = 0; path < paths.size(); path++) {
            heard[path / transmitting] += paths.get(path).power();
        }
        double scale = 1 / Math.sqrt(Math.max(heard[0], heard[receiving - 1]));
        List<Gain> scaled = new ArrayList<>();
        paths.forEach(path -> scaled.add(new Gain(scale * path.re(), scale * path.im())));
        return scaled;
    }

    /**
     * The weight in a path's fading of one of {@link #pathCount} independent processes of unit power: the Kronecker
     * product of the Cholesky factors of each end's correlation.
     */
    public double fadingWeight(int path, int process) {
        return cholesky(path / transmitting, process / transmitting)
                * cholesky(path % transmitting, process % transmitting);
    }

    private double cholesky(int row, int column) {
        if (row == 0) {
            return column == 0 ? 1 : 0;
        }
        return column == 0 ? correlation : Math.sqrt(1 - correlation * correlation);
    }

    /** Saved sweeps are found by this text, so it never changes. */
    @Override
    public String toString() {
        List<String> gains =
                paths.stream().map(path -> path.re() + ":" + path.im()).toList();
        return "Antennas[transmitting=%s, receiving=%s, paths=%s, correlation=%s]"
                .formatted(transmitting, receiving, gains, correlation);
    }
}
