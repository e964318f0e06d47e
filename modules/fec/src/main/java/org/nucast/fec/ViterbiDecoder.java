package org.nucast.fec;

import java.util.Arrays;
import org.nucast.dsp.internal.Simd;

/**
 * Soft-decision decoding of the {@link ConvolutionalCode}. The stream is cut into segments that are decoded side by
 * side, each with a margin on both sides in which the paths merge. Allocates nothing; not thread-safe.
 */
public final class ViterbiDecoder {
    private static final int STATE_BITS = 6;

    private final LaneBuffer input;
    private final ViterbiKernel kernel;
    private final int[] rows;
    private final int passes;
    private final int marginPasses;

    /**
     * @param layout places the unpunctured code bits of one segment and both its margins
     * @param marginBits decoded bits in each margin; like those of the segment, a multiple of six
     */
    public ViterbiDecoder(SoftLayout layout, int marginBits) {
        this(layout, marginBits, Simd.ENABLED);
    }

    ViterbiDecoder(SoftLayout layout, int marginBits, boolean vectors) {
        int steps = layout.position().length / 2;
        if (steps % STATE_BITS != 0 || marginBits % STATE_BITS != 0) {
            throw new IllegalArgumentException("segments and margins must be multiples of six bits");
        }
        input = new LaneBuffer(layout, vectors);
        rows = new int[2 * steps];
        Arrays.setAll(rows, input::rowOf);
        passes = steps / ViterbiKernel.STEPS_PER_PASS;
        marginPasses = marginBits / ViterbiKernel.STEPS_PER_PASS;
        kernel = vectors
                ? new VectorViterbiKernel(passes, input.rows)
                : new ViterbiKernel(passes, input.rows, input.lanes);
    }

    /** How many segments one call can decode, at the cost of one. */
    public int batchSize() {
        return input.lanes;
    }

    /** Decodes up to {@link #batchSize} segments of {@link Llr} values, {@code stride} cells apart, into whole bytes. */
    public void decode(short[][] planes, int stride, int segments, byte[] payload, int offset) {
        input.load(planes, 0, stride, segments);
        kernel.start();
        for (int pass = 0; pass < passes; pass++) {
            advance(pass);
        }
        for (int pass = passes - 1; pass > marginPasses; pass--) {
            kernel.traceBack(pass);
        }
        deliver(segments, payload, offset);
    }

    private void advance(int pass) {
        for (int step = 0; step < ViterbiKernel.STEPS_PER_PASS; step++) {
            int x = 2 * (pass * ViterbiKernel.STEPS_PER_PASS + step);
            kernel.price(step, rows[x], rows[x + 1]);
        }
        for (int group = 0; group < 8; group++) {
            kernel.advance(pass, group);
        }
    }

    /** Every second state on the path holds six fresh bits. */
    private void deliver(int segments, byte[] payload, int offset) {
        short[] path = kernel.path;
        int bits = 0;
        int held = 0;
        int next = offset;
        for (int lane = 0; lane < segments; lane++) {
            for (int pass = marginPasses + 2; pass <= passes - marginPasses; pass += 2) {
                bits = bits << STATE_BITS | path[pass * input.lanes + lane];
                held += STATE_BITS;
                if (held >= 8) {
                    held -= 8;
                    payload[next++] = (byte) (bits >> held);
                }
            }
        }
    }
}
