package org.nucast.dsp.internal;

import java.io.IOException;
import java.util.function.UnaryOperator;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.SampleSource;

/**
 * Streams of two channels, whose samples alternate. Their sinks and sources count the samples of both together, and always
 * move whole instants.
 */
public final class Channels {
    public static final int PAIR = 2;

    private static final int BLOCK = 4096;

    private Channels() {}

    /** Copies one channel of so many instants, which start at sample {@code from} of {@code both}. */
    public static void split(float[] both, int from, int instants, int channel, float[] one, int to) {
        for (int n = 0, at = 2 * (from + channel); n < instants; n++, at += 2 * PAIR) {
            one[2 * (to + n)] = both[at];
            one[2 * (to + n) + 1] = both[at + 1];
        }
    }

    /** Undoes {@link #split}, and leaves the other channel as it is. */
    public static void merge(float[] one, int from, int instants, int channel, float[] both, int to) {
        for (int n = 0, at = 2 * (to + channel); n < instants; n++, at += 2 * PAIR) {
            both[at] = one[2 * (from + n)];
            both[at + 1] = one[2 * (from + n) + 1];
        }
    }

    /** A sink for two channels that hands each to a sink of its own, and closes both. */
    public static SampleSink apart(SampleSink first, SampleSink second) {
        float[] one = new float[2 * BLOCK];
        return new SampleStage(first) {
            @Override
            public void write(float[] iq, int offset, int count) throws IOException {
                if (count % PAIR != 0) {
                    throw new IllegalArgumentException("two channels come in pairs of samples, not " + count);
                }
                for (int done = 0; done < count; done += PAIR * BLOCK) {
                    int instants = Math.min(BLOCK, (count - done) / PAIR);
                    split(iq, offset + done, instants, 0, one, 0);
                    next.write(one, 0, instants);
                    split(iq, offset + done, instants, 1, one, 0);
                    second.write(one, 0, instants);
                }
            }

            @Override
            protected void flush() throws IOException {
                second.close();
            }
        };
    }

    /** Puts a stage for one channel before {@code next}, once for each of its one or two channels. */
    public static SampleSink eachInto(int channels, UnaryOperator<SampleSink> stage, SampleSink next) {

        return Branches.each(channels, (_, end) -> stage.apply(end), next);
    }

    /** The same behind a source. The stage must give as many samples whatever their values. */
    public static SampleSource eachFrom(int channels, UnaryOperator<SampleSource> stage, SampleSource source) {
        return channels == 1 ? stage.apply(source) : new StagedPair(stage, source);
    }
}
