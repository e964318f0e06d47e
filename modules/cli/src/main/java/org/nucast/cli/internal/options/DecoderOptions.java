package org.nucast.cli.internal.options;

import org.nucast.cli.internal.help.Topic;
import org.nucast.cli.internal.help.Under;
import org.nucast.constellation.Demapping;
import org.nucast.modem.DecoderSettings;
import picocli.CommandLine.Option;

/** How hard a receiver works on its cells. */
@Under(Topic.DECODER)
public final class DecoderOptions {
    @Option(
            names = "--demapper",
            paramLabel = "KIND",
            description = "table (default) or reduced, both within 0.05 dB of exact; exact; or max-log.")
    private Demapping demapping = DecoderSettings.DEFAULT.demapping();

    @Option(
            names = "--iterations",
            paramLabel = "N",
            description =
                    "The most turbo iterations for a block (default: ${DEFAULT-VALUE}); LDPC gets five times as many.")
    private int iterations = DecoderSettings.DEFAULT.maxIterations();

    public DecoderSettings settings() {
        return new DecoderSettings(demapping, iterations);
    }
}
