package org.nucast.dsp.internal;

import java.io.IOException;
import java.util.Arrays;
import org.nucast.dsp.SampleSink;

/**
 * Runs single-channel stages side by side on a stream whose channels alternate. Branch b is fed from channel b modulo
 * their number, and neighbouring branches may be added up to make one channel of the output. Branches that end early
 * are filled up with silence.
 */
public final class Branches extends SampleStage {
    private static final int BLOCK = 4096;

    /** Makes a branch's stages, which end in {@code next}. */
    @FunctionalInterface
    public interface Maker {
        SampleSink branch(int number, SampleSink next);
    }

    private final int inputs;
    private final int outputs;
    private final SampleSink[] heads;
    private final Tail[] tails;
    private final float[] single = new float[2 * BLOCK];
    private final float[] joined;

    private Branches(int inputs, int branches, int outputs, Maker maker, SampleSink next) {
        super(next);
        this.inputs = inputs;
        this.outputs = outputs;
        heads = new SampleSink[branches];
        tails = new Tail[branches];
        for (int b = 0; b < branches; b++) {
            tails[b] = new Tail();
            heads[b] = maker.branch(b, tails[b]);
        }
        joined = new float[2 * BLOCK * outputs];
    }

    public static SampleSink of(int inputs, int branches, int outputs, Maker maker, SampleSink next) {
        return branches == 1 ? maker.branch(0, next) : new Branches(inputs, branches, outputs, maker, next);
    }

    /** A branch for each channel. */
    public static SampleSink each(int channels, Maker maker, SampleSink next) {
        return of(channels, channels, channels, maker, next);
    }

    @Override
    public void write(float[] iq, int offset, int count) throws IOException {
        for (int done = 0; done < count; done += BLOCK * inputs) {
            int run = Math.min(BLOCK, (count - done) / inputs);
            for (int b = 0; b < heads.length; b++) {
                for (int n = 0, at = 2 * (offset + done + b % inputs); n < run; n++, at += 2 * inputs) {
                    single[2 * n] = iq[at];
                    single[2 * n + 1] = iq[at + 1];
                }
                heads[b].write(single, 0, run);
            }
            int ready = Integer.MAX_VALUE;
            for (Tail tail : tails) {
                ready = Math.min(ready, tail.held);
            }
            emit(ready);
        }
    }

    @Override
    protected void flush() throws IOException {
        int longest = 0;
        for (int b = 0; b < heads.length; b++) {
            heads[b].close();
            longest = Math.max(longest, tails[b].held);
        }
        for (Tail tail : tails) {
            tail.write(new float[2 * (longest - tail.held)], 0, longest - tail.held);
        }
        emit(longest);
    }

    private void emit(int instants) throws IOException {
        for (int done = 0; done < instants; done += BLOCK) {
            int run = Math.min(BLOCK, instants - done);
            Arrays.fill(joined, 0, 2 * run * outputs, 0);
            for (int b = 0; b < tails.length; b++) {
                float[] iq = tails[b].iq;
                for (int n = done, at = 2 * (b * outputs / tails.length); n < done + run; n++, at += 2 * outputs) {
                    joined[at] += iq[2 * n];
                    joined[at + 1] += iq[2 * n + 1];
                }
            }
            next.write(joined, 0, run * outputs);
        }
        for (Tail tail : tails) {
            tail.forget(instants);
        }
    }

    /** Holds what a branch has delivered until the others have caught up. */
    private static final class Tail implements SampleSink {
        float[] iq = new float[4 * BLOCK];
        int held;

        @Override
        public void write(float[] samples, int offset, int count) {
            if (2 * (held + count) > iq.length) {
                iq = Arrays.copyOf(iq, 4 * (held + count));
            }
            System.arraycopy(samples, 2 * offset, iq, 2 * held, 2 * count);
            held += count;
        }

        void forget(int count) {
            held -= count;
            System.arraycopy(iq, 2 * count, iq, 0, 2 * held);
        }
    }
}
