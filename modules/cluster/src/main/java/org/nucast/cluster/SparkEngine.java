package org.nucast.cluster;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.nucast.lab.sim.Simulation;
import org.nucast.lab.sim.Tally;
import org.nucast.lab.sweep.Engine;
import org.nucast.lab.sweep.Job;

/**
 * Runs work units in waves of Spark tasks. Waves start small, since most points need few units, and grow until the cost
 * of scheduling no longer matters. A task that dies with its worker is run again, and counts the same.
 */
final class SparkEngine implements Engine {
    private static final double LONG_WAVE_SECONDS = 5;
    private static final int TASKS_PER_CORE = 2;
    private static final int FIRST_UNITS_PER_TASK = 4;
    private static final int MAX_UNITS_PER_TASK = 1024;

    private record Task(Job job, int units) implements FlatMapFunction<Long, Tally> {
        @Override
        public Iterator<Tally> call(Long first) {
            Simulation simulation = job.newSimulation();
            List<Tally> tallies = new ArrayList<>();
            for (long unit = first; unit < first + units; unit++) {
                tallies.add(job.run(simulation, unit));
            }
            return tallies.iterator();
        }
    }

    private final JavaSparkContext spark;

    SparkEngine(JavaSparkContext spark) {
        this.spark = spark;
    }

    @Override
    public void run(Job job, long firstUnit, Collector collector) throws IOException {
        long next = firstUnit;
        int unitsPerTask = FIRST_UNITS_PER_TASK;
        while (true) {
            long start = System.nanoTime();
            for (Tally tally : wave(new Task(job, unitsPerTask), next)) {
                next++;
                if (!collector.add(tally)) {
                    return;
                }
            }
            if ((System.nanoTime() - start) / 1e9 < LONG_WAVE_SECONDS) {
                unitsPerTask = Math.min(2 * unitsPerTask, MAX_UNITS_PER_TASK);
            }
        }
    }

    private List<Tally> wave(Task task, long firstUnit) throws IOException {
        int tasks = TASKS_PER_CORE * spark.defaultParallelism();
        List<Long> firsts = LongStream.range(0, tasks)
                .mapToObj(n -> firstUnit + n * task.units())
                .toList();
        try {
            return collect(task, firsts);
        } catch (SparkException e) {
            throw new IOException(
                    "the cluster failed: "
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse(""),
                    e);
        }
    }

    /** Scala throws this checked exception without declaring it. */
    private List<Tally> collect(Task task, List<Long> firsts) throws SparkException {
        return spark.parallelize(firsts, firsts.size()).flatMap(task).collect();
    }

    @Override
    public void close() {
        spark.close();
    }
}
