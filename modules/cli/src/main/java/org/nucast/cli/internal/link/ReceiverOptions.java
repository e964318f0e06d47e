package org.nucast.cli.internal.link;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.options.DecoderOptions;
import org.nucast.cli.internal.options.GuessingOptions;
import org.nucast.io.Endpoints;
import org.nucast.io.Names;
import org.nucast.io.ts.Packets;
import org.nucast.modem.Receiver;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of a receiver. None describes the signal: the receiver finds that out. */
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

    Receiver.Builder builder(double nativeRate) {
        Receiver.Builder builder = Receiver.builder()
                .sampleRate(nativeRate)
                .decoder(decoder.settings())
                .guessing(guessing.guessing());
        return threads == null ? builder : builder.threads(threads);
    }

    /** Opens the payload's output. It is buffered only where nobody is waiting for it. */
    static OutputStream output(Endpoints endpoints, String name, boolean live) throws IOException {
        OutputStream output = endpoints.createPayload(name);
        return live || Names.isStream(name) ? output : new BufferedOutputStream(output, FILE_BUFFER_BYTES);
    }
}
