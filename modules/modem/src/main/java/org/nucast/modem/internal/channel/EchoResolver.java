package org.nucast.modem.internal.channel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.nucast.dsp.internal.Planar;
import org.nucast.modem.internal.ofdm.Carriers;
import org.nucast.modem.internal.sync.Trust;

/**
 * Finds the true delay of each path. Pilots on every third carrier give it only up to a third of the symbol, which
 * leaves a long echo looking like a short one or a pre-echo. The TPS carriers lie between the pilots, and settle it.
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
    record Paths(int count, int[] bins, float[] power) {}

    private static final class Cluster {
        /** Its paths, counted on from the one after the widest gap. */
        final int from;

        int to;
        double power;
        double centre;
        int thirds;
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
        int first = unwrapTightly(paths, guard);
        List<Cluster> clusters = cluster(paths, first);
        List<Cluster> free = clusters.subList(0, Math.min(FREE_CLUSTERS, clusters.size()));
        for (Planar[] byOrder : predicted) {
            Stream.of(byOrder).limit(orders).forEach(Planar::clear);
        }
        for (Cluster cluster : clusters) {
            cluster.leader =
                    Collections.min(free, Comparator.comparingDouble(other -> Math.abs(other.centre - cluster.centre)));
            for (int n = cluster.from; n < cluster.to; n++) {
                predict(responses, orders, unwrapped[n % paths.count], predicted[free.indexOf(cluster.leader)]);
            }
        }
        chooseThirds(free, seen, orders);
        double main = free.getFirst().centre + free.getFirst().thirds * bins;
        for (Cluster cluster : clusters) {
            // A whole symbol more or less makes no difference to any carrier, so the nearest is taken.
            double centre = cluster.centre + cluster.leader.thirds * bins;
            long shift = (cluster.leader.thirds - Carriers.GRID * Math.round((centre - main) / turns.length())) * bins;
            for (int n = cluster.from; n < cluster.to; n++) {
                delays[n % paths.count] = (double) (unwrapped[n % paths.count] + shift) * DelayProfile.SAMPLES_PER_BIN;
            }
        }
    }

    /** Cuts the profile at its widest gap and lays it nearest to the guard; returns the earliest path. */
    private int unwrapTightly(Paths paths, int guard) {
        int first = 0;
        int widest = paths.bins[0] + bins - paths.bins[paths.count - 1];
        for (int n = 1; n < paths.count; n++) {
            if (paths.bins[n] - paths.bins[n - 1] > widest) {
                widest = paths.bins[n] - paths.bins[n - 1];
                first = n;
            }
        }
        double middle = paths.bins[first] + (bins - widest) / 2.0;
        int wraps = (int) Math.round((middle - guard / 2.0 / DelayProfile.SAMPLES_PER_BIN) / bins);
        for (int n = 0; n < paths.count; n++) {
            unwrapped[n] = paths.bins[n] + (n < first ? bins : 0) - wraps * bins;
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

    private void predict(Planar[] responses, int orders, int bin, Planar[] sums) {
        for (int n = 0; n < carriers.tps.length; n++) {
            int turn = Math.floorMod(carriers.tps[n] * bin, turns.length());
            for (int order = 0; order < orders; order++) {
                float re = responses[order].re()[bin & bins - 1];
                float im = responses[order].im()[bin & bins - 1];
                sums[order].re()[n] += re * turns.re()[turn] - im * turns.im()[turn];
                sums[order].im()[n] += re * turns.im()[turn] + im * turns.re()[turn];
            }
        }
    }

    private void chooseThirds(List<Cluster> free, Planar[] seen, int orders) {
        int best = 0;
        double least = Double.MAX_VALUE;
        for (int choice = 0; choice < Math.powExact(Carriers.GRID, free.size()); choice++) {
            assign(free, choice);
            long parted = free.stream()
                    .filter(cluster -> cluster.thirds != free.getFirst().thirds)
                    .count();
            double misfit = misfit(free, seen, orders) * Math.pow(PARTING, (double) parted);
            if (misfit < least) {
                least = misfit;
                best = choice;
            }
        }
        assign(free, best);
    }

    /** The digits of a choice, in base 3, move the clusters by 0, 1 or -1 thirds. */
    private static void assign(List<Cluster> free, int choice) {
        int digits = choice;
        for (Cluster cluster : free) {
            cluster.thirds = (digits + 1) % Carriers.GRID - 1;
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
                    int turn = Math.floorMod(k * free.get(c).thirds, Carriers.GRID) * bins;
                    Planar part = predicted[c][order];
                    re += bins * (part.re()[n] * turns.re()[turn] - part.im()[n] * turns.im()[turn]);
                    im += bins * (part.re()[n] * turns.im()[turn] + part.im()[n] * turns.re()[turn]);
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
