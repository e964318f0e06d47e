package org.nucast.modem.internal.channel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.nucast.dsp.internal.Planar;
import org.nucast.modem.internal.ofdm.Carriers;
import org.nucast.modem.internal.sync.Trust;

/**
 * Finds the true delay of each path. Pilots on every third carrier give it only up to a third of the symbol, which
 * leaves a long echo looking like a short one or a pre-echo. The TPS carriers lie between the pilots, and settle it.
 * With two transmitting antennas the doubt is a sixth, and a wrong choice would also exchange them.
 */
final class EchoResolver {
    /** So many clusters of paths, the strongest, try all three delays each. A weaker one stays with its neighbour. */
    private static final int FREE_CLUSTERS = 4;

    /** Paths are in one cluster unless so many bins lie empty between them. */
    private static final int GAP = 30;

    /** To part a cluster from the strongest must improve the fit by this factor. */
    private static final double PARTING = 1.5;

    /** The taper is undone only down to about this power, below which noise would take over. */
    private static final double LEAST_TAPER = 0.03;

    /** The first {@code count} of some bins of the profile, rising, with their powers. */
    record Paths(int count, int[] bins, float[] power, int antennas) {}

    private static final class Cluster {
        /** Its paths, counted on from the one after the widest gap. */
        final int from;

        int to;
        double power;
        double centre;
        int steps;
        Cluster leader = this;

        Cluster(int from) {
            this.from = from;
        }
    }

    private final Carriers carriers;
    private final float[] taper;
    private final Trust trust;
    private final int bins;

    /** exp(−2πj n / (3 bins)) / bins */
    private final Planar turns;

    /** What each free cluster, with those that follow it, puts on the TPS carriers: by order. */
    private final Planar[][] predicted = new Planar[FREE_CLUSTERS][];

    /** Each path's bin, counted on without wrapping. */
    private final int[] unwrapped;

    /** The bins by which a delay is in doubt: a third or a sixth of the symbol. */
    private int period;

    EchoResolver(Carriers carriers, float[] taper, Trust trust) {
        this.carriers = carriers;
        this.taper = taper;
        this.trust = trust;
        bins = carriers.fft.points() / 2;
        turns = new Planar(Carriers.GRID * bins);
        turns.fillWithTone(-1.0 / turns.length(), 1.0 / bins);
        Arrays.setAll(predicted, cluster -> Planar.rows(Polynomials.MAX_ORDERS, carriers.tps.length));
        unwrapped = new int[bins];
    }

    /**
     * Writes each path's delay.
     *
     * @param responses the impulse response of each order of the fit, and {@code seen} the same on the TPS carriers
     */
    void resolve(Paths paths, Planar[] responses, Planar[] seen, int orders, int guard, double[] delays) {
        period = bins / paths.antennas;
        int first = unwrapTightly(paths, guard);
        List<Cluster> clusters = cluster(paths, first);
        List<Cluster> free = clusters.subList(0, Math.min(FREE_CLUSTERS, clusters.size()));
        for (Planar[] byOrder : predicted) {
            for (int order = 0; order < orders; order++) {
                byOrder[order].clear();
            }
        }
        for (Cluster cluster : clusters) {
            cluster.leader =
                    Collections.min(free, Comparator.comparingDouble(other -> Math.abs(other.centre - cluster.centre)));
            for (int n = cluster.from; n < cluster.to; n++) {
                for (int antenna = 0; antenna < paths.antennas; antenna++) {
                    predict(
                            responses,
                            orders,
                            unwrapped[n % paths.count],
                            antenna,
                            predicted[free.indexOf(cluster.leader)]);
                }
            }
        }
        chooseSteps(free, seen, orders);
        double main = free.getFirst().centre + free.getFirst().steps * period;
        for (Cluster cluster : clusters) {
            // A whole symbol more or less makes no difference to any carrier, so the nearest is taken.
            double centre = cluster.centre + cluster.leader.steps * period;
            long shift = (long) cluster.leader.steps * period
                    - turns.length() * Math.round((centre - main) / turns.length());
            for (int n = cluster.from; n < cluster.to; n++) {
                delays[n % paths.count] = (double) (unwrapped[n % paths.count] + shift) * DelayProfile.SAMPLES_PER_BIN;
            }
        }
    }

    /** Cuts the profile at its widest gap and lays it nearest to the guard; returns the earliest path. */
    private int unwrapTightly(Paths paths, int guard) {
        int first = 0;
        int widest = paths.bins[0] + period - paths.bins[paths.count - 1];
        for (int n = 1; n < paths.count; n++) {
            if (paths.bins[n] - paths.bins[n - 1] > widest) {
                widest = paths.bins[n] - paths.bins[n - 1];
                first = n;
            }
        }
        double middle = paths.bins[first] + (period - widest) / 2.0;
        int wraps = (int) Math.round((middle - guard / 2.0 / DelayProfile.SAMPLES_PER_BIN) / period);
        for (int n = 0; n < paths.count; n++) {
            unwrapped[n] = paths.bins[n] + (n < first ? period : 0) - wraps * period;
        }
        return first;
    }

    /** Strongest first. */
    private List<Cluster> cluster(Paths paths, int first) {
        List<Cluster> clusters = new ArrayList<>();
        for (int n = first; n < first + paths.count; n++) {
            int bin = unwrapped[n % paths.count];
            if (n == first || bin - unwrapped[(n - 1) % paths.count] > GAP) {
                clusters.add(new Cluster(n));
            }
            Cluster cluster = clusters.getLast();
            cluster.to = n + 1;
            cluster.power += paths.power[n % paths.count];
            cluster.centre += (bin - cluster.centre) * paths.power[n % paths.count] / cluster.power;
        }
        clusters.sort(Comparator.comparingDouble(cluster -> -cluster.power));
        return clusters;
    }

    private void predict(Planar[] responses, int orders, int bin, int antenna, Planar[] sums) {
        int at = bin + antenna * period & bins - 1;
        for (int n = 0; n < carriers.tps.length; n++) {
            int turn = Math.floorMod(carriers.tps[n] * bin, turns.length());
            int sign = antenna == 0 ? 1 : Carriers.ofSecondAntenna(n);
            for (int order = 0; order < orders; order++) {
                float re = sign * responses[order].re()[at];
                float im = sign * responses[order].im()[at];
                sums[order].re()[n] += re * turns.re()[turn] - im * turns.im()[turn];
                sums[order].im()[n] += re * turns.im()[turn] + im * turns.re()[turn];
            }
        }
    }

    private void chooseSteps(List<Cluster> free, Planar[] seen, int orders) {
        int best = 0;
        double least = Double.MAX_VALUE;
        for (int choice = 0; choice < Math.powExact(Carriers.GRID, free.size()); choice++) {
            assign(free, choice);
            int parted = 0;
            for (Cluster cluster : free) {
                parted += cluster.steps == free.getFirst().steps ? 0 : 1;
            }
            double misfit = misfit(free, seen, orders) * Math.pow(PARTING, parted);
            if (misfit < least) {
                least = misfit;
                best = choice;
            }
        }
        assign(free, best);
    }

    /** The digits of a choice, in base 3, move the clusters by 0, 1 or -1 steps. */
    private static void assign(List<Cluster> free, int choice) {
        int digits = choice;
        for (Cluster cluster : free) {
            cluster.steps = (digits + 1) % Carriers.GRID - 1;
            digits /= Carriers.GRID;
        }
    }

    /** How badly the clusters predict the TPS carriers, whose common sign is unknown. */
    private double misfit(List<Cluster> free, Planar[] seen, int orders) {
        double squares = 0;
        double cross = 0;
        for (int n = 0; n < carriers.tps.length; n++) {
            int k = carriers.tps[n];
            double weight = trust.tps[n] / (taper[k] * taper[k] + LEAST_TAPER);
            for (int order = 0; order < orders; order++) {
                double re = 0;
                double im = 0;
                for (int c = 0; c < free.size(); c++) {
                    int steps = free.get(c).steps;
                    int turn = Math.floorMod(k * steps * period, turns.length());
                    int scale = period < bins && steps != 0 ? Carriers.ofSecondAntenna(n) * bins : bins;
                    Planar part = predicted[c][order];
                    re += scale * (part.re()[n] * turns.re()[turn] - part.im()[n] * turns.im()[turn]);
                    im += scale * (part.re()[n] * turns.im()[turn] + part.im()[n] * turns.re()[turn]);
                }
                squares += weight * (re * re + im * im + taper[k] * taper[k] * seen[order].power(n));
                cross += weight
                        * taper[k]
                        * (seen[order].re()[n] * re + seen[order].im()[n] * im);
            }
        }
        return squares - 2 * Math.abs(cross);
    }
}
