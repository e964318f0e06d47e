package org.nucast.cli.internal.output;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.internal.Failures;

/** Standard output for text. A PrintWriter hides its failures; this one can be asked for the first. */
public final class StandardOutput extends PrintWriter {
    private final Watched stream;

    public StandardOutput(OutputStream target) {
        this(new Watched(target));
    }

    private StandardOutput(Watched stream) {
        super(stream, true, System.out.charset());
        this.stream = stream;
    }

    /** Flushes, and fails if any text was lost. A reader that has had enough, as {@code head} has, is no failure. */
    public static void requireWritten(PrintWriter out) throws IOException {
        out.flush();
        IOException failure = out instanceof StandardOutput standard ? standard.stream.failure : null;
        if (failure != null && !"Broken pipe".equals(failure.getMessage())) {
            throw new IOException("cannot write standard output: " + Failures.reason(failure), failure);
        }
    }

    private static final class Watched extends FilterOutputStream {
        private @Nullable IOException failure;

        Watched(OutputStream target) {
            super(target);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            try {
                out.write(bytes, offset, length);
            } catch (IOException e) {
                failure = failure == null ? e : failure;
            }
        }
    }
}
