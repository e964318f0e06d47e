package org.nucast.cli.internal.link;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.help.Topic;
import org.nucast.cli.internal.help.Under;
import org.nucast.cli.internal.options.DecoderOptions;
import org.nucast.cli.internal.options.GuessingOptions;
import org.nucast.io.Endpoints;
import org.nucast.io.Names;
import org.nucast.io.internal.ffmpeg.FilmOutput;
import org.nucast.io.ts.Packets;
import org.nucast.lab.internal.tuner.ServiceWatch;
import org.nucast.modem.Priority;
import org.nucast.modem.Receiver;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of a receiver. None describes the signal: the receiver finds that out. */
@Under(Topic.DECODER)
final class ReceiverOptions {
    /** Whole packets, so that a file that is read while it grows never ends within one. */
    private static final int FILE_BUFFER_BYTES = 348 * Packets.SIZE;

    @Mixin
    private DecoderOptions decoder;

    @Mixin
    private GuessingOptions guessing;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Threads that decode (default: one for each core, up to 8).")
    private @Nullable Integer threads;

    @Under(Topic.HIERARCHY)
    @Option(
            names = "--stream",
            paramLabel = "hp|lp",
            description = "Which stream of hierarchical DVB-T: hp (default), the robust one, or lp.")
    private Priority stream = Priority.HP;

    int threads() {
        return threads == null ? Runtime.getRuntime().availableProcessors() : threads;
    }

    Priority stream() {
        return stream;
    }

    Receiver.Builder builder(double nativeRate) {
        Receiver.Builder builder = Receiver.builder().sampleRate(nativeRate).stream(stream)
                .decoder(decoder.settings())
                .guessing(guessing.guessing());
        return threads == null ? builder : builder.threads(threads);
    }

    /** Opens the payload's output. It is buffered only where nobody is waiting for it. */
    static OutputStream output(Endpoints endpoints, String name, boolean live, ServiceWatch watch) throws IOException {
        OutputStream output = endpoints.createPayload(name);
        if (FilmOutput.isAskedForBy(name)) {
            return new FilmOutput(Path.of(name), output, watch::carriesPackets);
        }
        return live || Names.isStream(name) ? output : new BufferedOutputStream(output, FILE_BUFFER_BYTES);
    }
}
