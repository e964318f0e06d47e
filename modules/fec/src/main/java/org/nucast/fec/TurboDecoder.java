package org.nucast.fec;

import java.util.Arrays;
import org.nucast.dsp.internal.Simd;

/**
 * Iterative decoding of a {@link TurboCode}, a batch of blocks at a time. A block stops as soon as it is sure of every
 * bit, so its result depends neither on its neighbours nor on the batch size. Allocates nothing; not thread-safe.
 */
public final class TurboDecoder {
    /**
     * A block stops once every soft bit has this magnitude, or has had the smaller one for two passes. A bit that is
     * sure by L is still wrong once in exp(L), so stopping sooner would put a floor under the error rate.
     */
    private static final int CERTAIN = 16 * LaneBuffer.SCALE;

    private static final int LIKELY = 5 * LaneBuffer.SCALE;
    private static final int LIKELY_PASSES = 2;
    private static final int START = LaneBuffer.START;

    private final int couples;
    private final int cells;
    private final LaneBuffer input;
    private final TurboKernel kernel;
    private final Constituent[] constituents = new Constituent[2];
    private final boolean[] finished;
    private final int[] likelyPasses;
    private final int[] offsets;
    private final short[][] backlog;
    private final int[] backlogOffsets;
    private final byte[] spareAlpha;
    private int waiting;

    /** The trellis is a circle, so each pass starts from the metrics with which the one before it ended. */
    private record Constituent(int[] rows, byte[] alpha, byte[] beta) {}

    public TurboDecoder(TurboCode code, SoftLayout layout) {
        this(code, layout, Simd.ENABLED);
    }

    TurboDecoder(TurboCode code, SoftLayout layout, boolean vectors) {
        couples = code.blockBits() / 2;
        cells = layout.cells();
        input = new LaneBuffer(layout, vectors);
        kernel = vectors
                ? new VectorTurboKernel(couples, input.rows)
                : new TurboKernel(couples, input.rows, input.lanes);
        finished = new boolean[input.lanes];
        likelyPasses = new int[input.lanes];
        offsets = new int[input.lanes];
        backlog = new short[layout.planes()][input.lanes * cells];
        backlogOffsets = new int[input.lanes];
        int metrics = START + TurboCode.STATES * input.lanes;
        spareAlpha = new byte[metrics];
        Arrays.setAll(constituents, n -> new Constituent(rows(code, n), new byte[metrics], new byte[metrics]));
    }

    private int[] rows(TurboCode code, int encoder) {
        int[] rows = new int[couples * TurboKernel.ROWS_PER_STEP];
        for (int step = 0; step < couples; step++) {
            int at = step * TurboKernel.ROWS_PER_STEP;
            int couple = code.coupleAt(encoder, step);
            int swap = TurboCode.swaps(encoder, couple) ? 1 : 0;
            rows[at + TurboKernel.A] = input.rowOf(2 * couple + swap);
            rows[at + TurboKernel.B] = input.rowOf(2 * couple + 1 - swap);
            rows[at + TurboKernel.Y] = input.rowOf(code.yBit(encoder, step));
            rows[at + TurboKernel.W] = input.rowOf(code.wBit(encoder, step));
            rows[at + TurboKernel.PRIOR] = START + 4 * couple * input.lanes;
            rows[at + TurboKernel.PRIOR + 1] = START + (4 * couple + 1 + swap) * input.lanes;
            rows[at + TurboKernel.PRIOR + 2] = START + (4 * couple + 2 - swap) * input.lanes;
            rows[at + TurboKernel.PRIOR + 3] = START + (4 * couple + 3) * input.lanes;
            rows[at + TurboKernel.DECISION] = START + couple * input.lanes;
        }
        return rows;
    }

    /** How many blocks are decoded at the cost of one. */
    public int batchSize() {
        return input.lanes;
    }

    /**
     * Decodes up to {@link #batchSize} consecutive blocks of {@link Llr} values into bytes.
     *
     * @return half-iterations, summed over the blocks
     */
    public int decode(short[][] planes, int blocks, int maxIterations, byte[] payload, int offset) {
        placeInOrder(offset);
        return iterate(planes, blocks, offsets, maxIterations, payload, 0);
    }

    /**
     * Like {@link #decode}, but does not let a few slow blocks hold up a whole batch. They are set aside, and decoded
     * afresh once they fill a batch or {@link #flush} is called; until then, all calls must name the same payload.
     */
    public int decodeMost(short[][] planes, int blocks, int maxIterations, byte[] payload, int offset) {
        int mayWait = input.lanes / 5;
        int passes = waiting + mayWait > input.lanes ? flush(maxIterations, payload) : 0;
        placeInOrder(offset);
        if (blocks < input.lanes && waiting + blocks <= input.lanes) {
            // A batch that is not full shares one with those that wait.
            Arrays.fill(finished, false);
        } else {
            passes += iterate(planes, blocks, offsets, maxIterations, payload, mayWait);
        }
        for (int lane = 0; lane < blocks; lane++) {
            if (!finished[lane]) {
                for (int plane = 0; plane < backlog.length; plane++) {
                    System.arraycopy(planes[plane], lane * cells, backlog[plane], waiting * cells, cells);
                }
                backlogOffsets[waiting++] = offsets[lane];
            }
        }
        return passes;
    }

    /** Decodes the blocks that were set aside. */
    public int flush(int maxIterations, byte[] payload) {
        int blocks = waiting;
        waiting = 0;
        return blocks == 0 ? 0 : iterate(backlog, blocks, backlogOffsets, maxIterations, payload, 0);
    }

    private void placeInOrder(int offset) {
        for (int lane = 0; lane < offsets.length; lane++) {
            offsets[lane] = offset + lane * couples / 4;
        }
    }

    /** Runs until at most {@code mayWait} blocks are open; returns the passes of those that finished. */
    private int iterate(short[][] planes, int blocks, int[] places, int maxIterations, byte[] payload, int mayWait) {
        input.load(planes, cells, blocks);
        Arrays.fill(kernel.extrinsic, (byte) 0);
        Arrays.fill(finished, false);
        Arrays.fill(likelyPasses, 0);
        for (Constituent constituent : constituents) {
            Arrays.fill(constituent.alpha, (byte) 0);
            Arrays.fill(constituent.beta, (byte) 0);
        }
        int passes = 0;
        int open = blocks;
        for (int pass = 1; open > mayWait; pass++) {
            run(constituents[(pass - 1) % 2]);
            boolean isPacked = false;
            for (int lane = 0; lane < blocks; lane++) {
                int confidence = kernel.confidence[START + lane] & 0xFF;
                likelyPasses[lane] = confidence >= LIKELY ? likelyPasses[lane] + 1 : 0;
                boolean sure = confidence >= CERTAIN || likelyPasses[lane] >= LIKELY_PASSES;
                if (!finished[lane] && (sure || pass >= 2 * maxIterations)) {
                    finished[lane] = true;
                    open--;
                    passes += pass;
                    if (!isPacked) {
                        kernel.pack();
                        isPacked = true;
                    }
                    deliver(lane, pass % 2 == 0, payload, places[lane]);
                }
            }
        }
        return passes;
    }

    private void run(Constituent constituent) {
        int metrics = constituent.alpha.length - START;
        System.arraycopy(constituent.beta, START, kernel.beta, START + couples * metrics, metrics);
        for (int step = couples - 1; step >= 0; step--) {
            kernel.backward(constituent.rows, step);
        }
        System.arraycopy(kernel.beta, START, constituent.beta, START, metrics);
        Arrays.fill(kernel.confidence, (byte) 0xFF);
        for (int step = 0; step < couples; step += 2) {
            kernel.forward(constituent.rows, step, constituent.alpha, spareAlpha);
            kernel.forward(constituent.rows, step + 1, spareAlpha, constituent.alpha);
        }
    }

    /** @param swapped whether the decisions are the second constituent's, which sees even couples as (B, A) */
    private void deliver(int lane, boolean swapped, byte[] payload, int offset) {
        for (int n = 0; n < couples / 4; n++) {
            int four = kernel.packed[n * input.lanes + lane];
            payload[offset + n] = (byte) (swapped ? four & 0x33 | (four & 0x88) >> 1 | (four & 0x44) << 1 : four);
        }
    }
}
