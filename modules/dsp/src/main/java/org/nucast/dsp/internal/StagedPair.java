package org.nucast.dsp.internal;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.nucast.dsp.SampleSource;

/** A source of two {@link Channels}, each of which has been through a stage of its own. */
final class StagedPair implements SampleSource {
    private static final int BLOCK = 8192;

    private final SampleSource source;
    private final SampleSource first;
    private final SampleSource second;
    private final float[] both = new float[2 * Channels.PAIR * BLOCK];
    private final float[] one = new float[2 * BLOCK];

    /** The first stage reads the source, and leaves the second channel here for the other. */
    private FloatBuffer left = FloatBuffer.allocate(both.length).flip();

    private boolean ended;

    StagedPair(UnaryOperator<SampleSource> stage, SampleSource source) {
        this.source = source;
        first = stage.apply(this::readFirst);
        second = stage.apply(this::readSecond);
    }

    private int readFirst(float[] iq, int offset, int count) throws IOException {
        int got = source.read(both, 0, Channels.PAIR * Math.min(count, BLOCK));
        if (got <= 0) {
            ended = got < 0;
            return got;
        }
        int instants = got / Channels.PAIR;
        left.compact();
        if (left.remaining() < 2 * instants) {
            left = FloatBuffer.allocate(2 * left.capacity()).put(left.flip());
        }
        Channels.split(both, 0, instants, 0, iq, offset);
        Channels.split(both, 0, instants, 1, left.array(), left.position() / 2);
        left.position(left.position() + 2 * instants).flip();
        return instants;
    }

    private int readSecond(float[] iq, int offset, int count) {
        int got = Math.min(count, left.remaining() / 2);
        left.get(iq, 2 * offset, 2 * got);
        return got == 0 && ended ? -1 : got;
    }

    @Override
    public int read(float[] iq, int offset, int count) throws IOException {
        int instants = first.read(one, 0, Math.min(count / Channels.PAIR, BLOCK));
        if (instants <= 0) {
            return instants;
        }
        Channels.merge(one, 0, instants, 0, iq, offset);
        for (int done = 0; done < instants; ) {
            int got = second.read(one, done, instants - done);
            if (got <= 0) {
                throw new IllegalStateException("a stage gave fewer samples of one channel than of the other");
            }
            done += got;
        }
        Channels.merge(one, 0, instants, 1, iq, offset);
        return Channels.PAIR * instants;
    }

    @Override
    public OptionalDouble sampleRate() {
        return first.sampleRate().isPresent() ? first.sampleRate() : source.sampleRate();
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
