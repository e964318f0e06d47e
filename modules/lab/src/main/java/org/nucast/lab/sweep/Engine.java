package org.nucast.lab.sweep;

import java.io.Closeable;
import java.io.IOException;
import java.util.ServiceLoader;
import org.nucast.dsp.InvalidInputException;
import org.nucast.lab.sim.Tally;

/** Somewhere to run work units. It may run ahead, but hands their tallies over in order, so it cannot sway a count. */
public interface Engine extends Closeable {
    /** Takes tallies until it has enough. */
    @FunctionalInterface
    interface Collector {
        /** Takes the next unit's tally, and says whether it wants another. */
        boolean add(Tally tally) throws IOException;
    }

    /** A service that connects to a cluster. */
    interface Provider {
        Engine connect(String address) throws IOException;
    }

    /** Runs the job's units from {@code firstUnit} on, and calls the collector on the caller's thread. */
    void run(Job job, long firstUnit, Collector collector) throws IOException;

    /** Threads on this machine. */
    static Engine local(int threads) {
        return new LocalEngine(threads);
    }

    /** A cluster, if the {@code cluster} module is on the class path. */
    static Engine cluster(String address) throws IOException {
        return ServiceLoader.load(Provider.class)
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "this build has no Spark; run the same command with modules/cluster/nucast-cluster"))
                .connect(address);
    }
}
