package org.nucast.cli.internal.ber;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.help.Topic;
import org.nucast.cli.internal.help.Under;
import org.nucast.lab.sweep.Engine;
import picocli.CommandLine.Option;

/** The options that say where work units run, and from what seed. */
@Under(Topic.EFFORT)
final class EngineOptions {
    @Option(names = "--seed", paramLabel = "N", description = "Data and noise follow from it alone (1).")
    private long seed = 1;

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores. It never changes a count.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--cluster",
            paramLabel = "URL",
            description = "Run on Apache Spark, like spark://HOST:7077. Needs modules/cluster/nucast-cluster.")
    private @Nullable String cluster;

    long seed() {
        return seed;
    }

    Engine open() throws IOException {
        return cluster == null ? Engine.local(threads) : Engine.cluster(cluster);
    }
}
