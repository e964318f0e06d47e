package org.nucast.cli.internal.options;

import org.nucast.cli.internal.help.Topic;
import org.nucast.cli.internal.help.Under;
import org.nucast.constellation.huffman.Correction;
import org.nucast.constellation.huffman.Guessing;
import picocli.CommandLine.Option;

/** How the receiver of shaped mode mends messages. */
@Under(Topic.FILE_MODES)
public final class GuessingOptions {
    @Option(
            names = "--correction",
            paramLabel = "KIND",
            description = "In shaped mode, how a message of the wrong length is mended: none, grand (one swap within"
                    + " neighbouring rings) or full (the likeliest one or two swaps; the default).")
    private Correction correction = Guessing.DEFAULT.correction();

    @Option(
            names = "--queries",
            paramLabel = "N",
            description = "The most pairs of swaps that full correction tests for a message (${DEFAULT-VALUE}).")
    private int queries = Guessing.DEFAULT_QUERIES;

    public Guessing guessing() {
        return new Guessing(correction, queries);
    }
}
