package org.nucast.fec;

import java.util.Arrays;
import org.nucast.dsp.internal.Simd;
import org.nucast.fec.internal.LaneBuffer;

/**
 * Soft-decision decoding of the {@link ConvolutionalCode}. The stream is cut into segments that are decoded side by
 * side, each with a margin on both sides in which the paths merge. Allocates nothing; not thread-safe.
 */
public final class ViterbiDecoder {
    private static final int STATE_BITS = 6;
    /** The best path costs too little in twelve steps to bring the others near saturation. */
    private static final int PASSES_TO_NORMALISE = 4;

    /** Paths are traced back each time they have grown by so many margins, which keeps their costs in the cache. */
    private static final int MARGINS_TO_TRACE = 4;

    private final LaneBuffer input;
    private final ViterbiKernel kernel;
    private final int[] rows;
    private final int passes;
    private final int marginPasses;
    private final int kept;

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
        kept = marginPasses == 0 ? passes : Math.min(passes, (MARGINS_TO_TRACE + 1) * marginPasses);
        kernel = vectors
                ? new VectorViterbiKernel(passes, kept, input.rows)
                : new ViterbiKernel(passes, kept, input.rows, input.lanes);
    }

    /** How many segments one call can decode, at the cost of one. */
    public int batchSize() {
        return input.lanes;
    }

    /** Decodes up to {@link #batchSize} segments of {@link Llr} values, {@code stride} cells apart, into whole bytes. */
    public void decode(short[][] planes, int stride, int segments, byte[] payload, int offset) {
        input.load(planes, stride, segments);
        kernel.start();
        for (int pass = 0, settled = marginPasses; pass < passes; settled = pass - marginPasses) {
            int end = Math.min(passes, settled + kept);
            advance(pass, end);
            traceBack(end, settled);
            pass = end;
        }
        deliver(segments, payload, offset);
    }

    private void advance(int first, int end) {
        for (int pass = first; pass < end; pass++) {
            if (pass % PASSES_TO_NORMALISE == 0) {
                kernel.normalise(pass);
            }
            kernel.price(pass, rows);
            kernel.advance(pass);
        }
    }

    private void traceBack(int end, int settled) {
        kernel.startTrace(end);
        for (int pass = end - 1; pass > settled; pass--) {
            kernel.priceOnPath(pass, rows);
            kernel.traceBack(pass);
        }
    }

    /** Every second state on the path holds six fresh bits. */
    private void deliver(int segments, byte[] payload, int offset) {
        byte[] path = kernel.path;
        int lanes = input.lanes;
        int states = (passes - 2 * marginPasses) / 2;
        int bits = 0;
        int held = 0;
        int next = offset;
        for (int segment = 0; segment < segments; segment++) {
            int at = ViterbiKernel.START + (marginPasses + 2) * lanes + segment;
            int left = states;
            // Four states make three bytes, and leave as many bits over as there were.
            for (; left >= 4; left -= 4, at += 8 * lanes, next += 3) {
                bits = bits << 24
                        | path[at] << 18
                        | path[at + 2 * lanes] << 12
                        | path[at + 4 * lanes] << 6
                        | path[at + 6 * lanes];
                payload[next] = (byte) (bits >> held + 16);
                payload[next + 1] = (byte) (bits >> held + 8);
                payload[next + 2] = (byte) (bits >> held);
            }
            for (; left > 0; left--, at += 2 * lanes) {
                bits = bits << STATE_BITS | path[at];
                held += STATE_BITS;
                if (held >= 8) {
                    held -= 8;
                    payload[next++] = (byte) (bits >> held);
                }
            }
        }
    }
}
