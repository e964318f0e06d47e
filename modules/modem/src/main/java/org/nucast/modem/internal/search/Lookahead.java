package org.nucast.modem.internal.search;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.SampleSource;
import org.nucast.dsp.internal.Channels;

/** A source whose coming samples can be looked at before they are read. Positions count instants from its start. */
public final class Lookahead implements SampleSource {
    /** The most that it holds, over all channels: 64 MB. */
    private static final int MOST_SAMPLES = 1 << 23;

    private static final int CHUNK = 1 << 14;
    /** A live source that pauses for longer may have ended, and what it has sent must not wait for that. */
    private static final Duration PATIENCE = Duration.ofMillis(250);

    private final SampleSource source;
    private final int channels;
    private final List<float[]> chunks = new ArrayList<>();
    // In samples of all channels.
    private long firstHeld;
    private long next;
    private long end;

    private boolean ended;
    private @Nullable Exception failure;

    public Lookahead(SampleSource source, int channels) {
        this.source = source;
        this.channels = channels;
    }

    public int channels() {
        return channels;
    }

    /** That of the next read. */
    public long position() {
        return next / channels;
    }

    /** That up to which it has taken samples in. */
    public long end() {
        return end / channels;
    }

    public boolean hasEnded() {
        return ended;
    }

    /** Takes in samples up to a position, as far as they come and fit; returns the position that it has reached. */
    public long reach(long position) {
        long wanted = Math.min(position * channels, next + MOST_SAMPLES);
        long lastArrival = System.nanoTime();
        while (end < wanted && !ended && System.nanoTime() - lastArrival < PATIENCE.toNanos()) {
            lastArrival = takeIn() > 0 ? System.nanoTime() : lastArrival;
        }
        return Math.min(position, end / channels);
    }

    /** A failure waits for the reader, who should first have the samples that came before it. */
    private int takeIn() {
        if (end == firstHeld + (long) chunks.size() * CHUNK) {
            chunks.add(new float[2 * CHUNK]);
        }
        int at = (int) ((end - firstHeld) % CHUNK);
        int count = -1;
        try {
            count = source.read(chunks.getLast(), at, CHUNK - at);
        } catch (IOException | InvalidInputException e) {
            failure = e;
        }
        ended = count < 0;
        end += Math.max(count, 0);
        return count;
    }

    /** One channel's samples between two positions that it has reached, and that have not been read. */
    public SampleSource view(int channel, long from, long to) {
        return new SampleSource() {
            private long position = from;

            @Override
            public int read(float[] iq, int offset, int count) {
                if (position >= to) {
                    return -1;
                }
                long held = position * channels - firstHeld;
                int at = (int) (held % CHUNK);
                int run = (int) Math.min(Math.min(count, (CHUNK - at) / channels), to - position);
                float[] chunk = chunks.get((int) (held / CHUNK));
                if (channels == 1) {
                    System.arraycopy(chunk, 2 * at, iq, 2 * offset, 2 * run);
                } else {
                    Channels.split(chunk, at, run, channel, iq, offset);
                }
                position += run;
                return run;
            }
        };
    }

    @Override
    public int read(float[] iq, int offset, int count) throws IOException {
        if (next == end) {
            chunks.clear();
            requireNoFailure();
            int read = ended ? -1 : source.read(iq, offset, count);
            end += Math.max(read, 0);
            next = end;
            firstHeld = end;
            return read;
        }
        int at = (int) (next - firstHeld);
        int run = (int) Math.min(Math.min(count - count % channels, CHUNK - at), end - next);
        System.arraycopy(chunks.getFirst(), 2 * at, iq, 2 * offset, 2 * run);
        next += run;
        if (at + run == CHUNK) {
            chunks.removeFirst();
            firstHeld = next;
        }
        return run;
    }

    /** Throws what ended the source, if it failed. */
    public void requireNoFailure() throws IOException {
        if (failure instanceof IOException cause) {
            throw cause;
        } else if (failure instanceof RuntimeException cause) {
            throw cause;
        }
    }

    @Override
    public OptionalDouble sampleRate() {
        return source.sampleRate();
    }

    @Override
    public boolean isLive() {
        return source.isLive();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
