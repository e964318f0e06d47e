package org.nucast.dsp.internal;

import java.io.IOException;
import java.util.List;
import org.nucast.dsp.SampleSink;

/** Runs operations that keep the number of samples, one after another, on a copy small enough to stay in the cache. */
public final class InPlaceStage extends SampleStage {
    /** The most samples that an operation is given at once. */
    public static final int BLOCK = 4096;

    /** Changes the first {@code count} samples of an array. */
    @FunctionalInterface
    public interface Operation {
        void apply(float[] iq, int count);
    }

    private final Operation[] operations;
    private final float[] block = new float[2 * BLOCK];

    public InPlaceStage(List<Operation> operations, SampleSink next) {
        super(next);
        this.operations = operations.toArray(Operation[]::new);
    }

    @Override
    public void write(float[] iq, int offset, int count) throws IOException {
        for (int done = 0; done < count; done += BLOCK) {
            int run = Math.min(BLOCK, count - done);
            System.arraycopy(iq, 2 * (offset + done), block, 0, 2 * run);
            for (Operation operation : operations) {
                operation.apply(block, run);
            }
            next.write(block, 0, run);
        }
    }
}
