package org.nucast.lab.sweep;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.nucast.lab.sim.Measure;
import org.nucast.lab.sim.Simulation;
import org.nucast.lab.sim.Tally;
import org.nucast.lab.sweep.SavedResults.Entry;

/** Measures points of one scenario, going on from whatever was saved of them. */
final class Meter {
    private static final double SAVE_EVERY_SECONDS = 1;
    private static final int PROBE_FAILED_BLOCKS = 20;

    private final Laboratory laboratory;
    private final Scenario scenario;
    private final Simulation simulation;
    private final NavigableMap<Double, Point> finished = new TreeMap<>();
    private final Set<Double> kept = new HashSet<>();

    /** Leaves a sweep or a search when its listener wants to stop. The counts so far have been saved. */
    static final class Stopped extends InterruptedIOException {
        private static final long serialVersionUID = 1;
    }

    Meter(Laboratory laboratory, Scenario scenario, Simulation simulation) {
        this.laboratory = laboratory;
        this.scenario = scenario;
        this.simulation = simulation;
    }

    Point measure(double snrDb) throws IOException {
        Job job = new Job(scenario, snrDb, laboratory.seed());
        return new Run(job, (tally, seconds) -> laboratory.rule().check(tally.ber(), seconds)).finish();
    }

    /**
     * Measures just enough to tell on which side of the target the BER lies. Its noise is not that of {@link #measure},
     * so that a lucky probe, which draws the search towards it, does not bias the threshold.
     */
    Point probe(double snrDb) throws IOException {
        return new Run(new Job(scenario, snrDb, ~laboratory.seed()), this::endOfProbe).finish();
    }

    /** Of the latest point that was finished at each SNR. */
    Curve curve(Contender contender) {
        return new Curve(contender, List.copyOf(finished.values()), kept, laboratory.targetBer(), simulation);
    }

    private Optional<Stop> endOfProbe(Tally tally, double seconds) {
        boolean known = tally.has(Measure.BER)
                && (tally.ber().failedBlocks() >= PROBE_FAILED_BLOCKS
                        || laboratory.rule().check(tally.ber(), seconds).isPresent()
                        || tally.interval(Measure.BER).high() < laboratory.targetBer());
        return known ? Optional.of(Stop.PROBE) : Optional.empty();
    }

    private final class Run implements Engine.Collector {
        private final Job job;
        private final BiFunction<Tally, Double, Optional<Stop>> rule;
        private final Entry before;
        private final Tally tally;
        private final long startNanos = System.nanoTime();
        private long units;
        private double seconds;
        private double savedAt;

        Run(Job job, BiFunction<Tally, Double, Optional<Stop>> rule) {
            this.job = job;
            this.rule = rule;
            before = laboratory.saved().get(job);
            tally = before.tally();
            units = before.units();
            seconds = before.seconds();
            savedAt = seconds;
        }

        Point finish() throws IOException {
            if (rule.apply(tally, seconds).isEmpty()) {
                // Another decoder's counts serve as they are or not at all.
                for (Entry other : laboratory.saved().ofOtherDecoders(job)) {
                    if (rule.apply(other.tally(), other.seconds()).isPresent()) {
                        Point point = point(other.tally(), other.seconds());
                        kept.add(point.snrDb());
                        laboratory.listener().pointIsKept(point);
                        return point;
                    }
                }
                count();
            }
            Point point = point(tally, seconds);
            kept.remove(point.snrDb());
            laboratory.listener().pointEnds(point);
            return point;
        }

        private void count() throws IOException {
            if (!laboratory.listener().wantsStop()) {
                laboratory.engine().run(job, units, this);
                save();
            }
            if (rule.apply(tally, seconds).isEmpty()) {
                throw new Stopped();
            }
        }

        private Point point(Tally counts, double took) {
            double snrDb = job.snrDb();
            Point point = new Point(
                    snrDb,
                    SnrUnit.EB_N0.of(snrDb, simulation),
                    counts,
                    rule.apply(counts, took).orElseThrow(),
                    took,
                    simulation.details(snrDb, counts));
            finished.put(snrDb, point);
            return point;
        }

        @Override
        public boolean add(Tally unit) throws IOException {
            tally.add(unit);
            units++;
            seconds = before.seconds() + (System.nanoTime() - startNanos) / 1e9;
            if (seconds - savedAt >= SAVE_EVERY_SECONDS) {
                save();
            }
            laboratory.listener().progress(job.snrDb(), tally, laboratory.rule().progress(tally.ber(), seconds));
            return rule.apply(tally, seconds).isEmpty()
                    && !laboratory.listener().wantsStop();
        }

        private void save() throws IOException {
            laboratory.saved().put(new Entry(before.job(), before.decoder(), job.snrDb(), units, seconds, tally));
            laboratory.saved().save();
            savedAt = seconds;
        }
    }
}
