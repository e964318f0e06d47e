package org.nucast.fec;

import java.util.Arrays;
import org.nucast.dsp.internal.Simd;
import org.nucast.fec.internal.LaneBuffer;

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
    /** What a block must reach sinks by this with each pass: in the first few, a likely bit is still often overturned. */
    private static final int EASING = 4 * LaneBuffer.SCALE;

    private static final int START = LaneBuffer.START;

    private final int couples;
    private final int cells;
    private final LaneBuffer input;
    private final TurboKernel kernel;
    private final Constituent[] constituents = new Constituent[2];
    private final byte[] kept;
    /** The blocks of a call to {@link #decode}. */
    private final Block[] batch;
    /** Those that {@link #decodeMost} has under way, and their soft bits. */
    private final Block[] backlog;

    private final short[][] backlogPlanes;

    /** The trellis is a circle, so each pass starts from the metrics with which the one before it ended. */
    private record Constituent(int[] rows, byte[] alpha, byte[] beta) {}

    /** What one lane is at. */
    private static final class Block {
        boolean isOpen;
        int offset;
        int passes;
        int likelyPasses;

        void open(int at) {
            isOpen = true;
            offset = at;
            passes = 0;
            likelyPasses = 0;
        }

        /** Counts a pass that left no soft bit below {@code confidence}, and says whether it closed the block. */
        boolean closes(int confidence, int maxIterations) {
            likelyPasses = confidence >= LIKELY ? likelyPasses + 1 : 0;
            int wanted = likelyPasses < LIKELY_PASSES ? CERTAIN : CERTAIN - EASING * passes;
            passes++;
            isOpen = confidence < wanted && passes < 2 * maxIterations;
            return !isOpen;
        }
    }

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
        kept = new byte[input.lanes];
        batch = new Block[input.lanes];
        backlog = new Block[input.lanes];
        Arrays.setAll(batch, lane -> new Block());
        Arrays.setAll(backlog, lane -> new Block());
        backlogPlanes = new short[layout.planes()][input.lanes * cells];
        int metrics = START + TurboCode.STATES * input.lanes;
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
        for (int lane = 0; lane < blocks; lane++) {
            batch[lane].open(offset + lane * couples / 4);
        }
        for (Block waiting : backlog) {
            if (waiting.isOpen) {
                waiting.open(waiting.offset); // The batch takes its lane, so it must start again.
            }
        }
        input.load(planes, cells, blocks);
        return finish(batch, maxIterations, payload);
    }

    /**
     * Like {@link #decode}, but does not let a few slow blocks hold up a whole batch: each block takes the first lane that
     * comes free. Some are still under way until {@link #flush} is called; until then, all calls must name the same payload.
     */
    public int decodeMost(short[][] planes, int blocks, int maxIterations, byte[] payload, int offset) {
        int passes = 0;
        for (int next = admit(planes, 0, blocks, offset); next < blocks; next = admit(planes, next, blocks, offset)) {
            input.load(backlogPlanes, cells, input.lanes);
            passes += iterate(backlog, maxIterations, payload);
        }
        return passes;
    }

    /** Decodes the blocks that are still under way. */
    public int flush(int maxIterations, byte[] payload) {
        if (anyOpen(backlog)) {
            input.load(backlogPlanes, cells, input.lanes);
        }
        return finish(backlog, maxIterations, payload);
    }

    /** Puts blocks from {@code first} on into the free lanes; returns the first that found none. */
    private int admit(short[][] planes, int first, int blocks, int offset) {
        int next = first;
        for (int lane = 0; lane < backlog.length && next < blocks; lane++) {
            if (!backlog[lane].isOpen) {
                for (int plane = 0; plane < backlogPlanes.length; plane++) {
                    System.arraycopy(planes[plane], next * cells, backlogPlanes[plane], lane * cells, cells);
                }
                backlog[lane].open(offset + next++ * couples / 4);
            }
        }
        return next;
    }

    private int finish(Block[] lanes, int maxIterations, byte[] payload) {
        int passes = 0;
        while (anyOpen(lanes)) {
            passes += iterate(lanes, maxIterations, payload);
        }
        return passes;
    }

    private static boolean anyOpen(Block[] lanes) {
        for (Block block : lanes) {
            if (block.isOpen) {
                return true;
            }
        }
        return false;
    }

    /**
     * Runs both constituents, and returns the passes of the blocks that closed. Blocks come in only before the first, since
     * starting at the second would change their result.
     */
    private int iterate(Block[] lanes, int maxIterations, byte[] payload) {
        clearForNewBlocks(lanes);
        int passes = 0;
        for (int n = 0; n < constituents.length && anyOpen(lanes); n++) {
            run(constituents[n]);
            boolean isPacked = false;
            for (int lane = 0; lane < lanes.length; lane++) {
                Block block = lanes[lane];
                if (block.isOpen && block.closes(kernel.confidence[START + lane] & 0xFF, maxIterations)) {
                    if (!isPacked) {
                        kernel.pack();
                        isPacked = true;
                    }
                    deliver(lane, n == 1, payload, block.offset);
                    passes += block.passes;
                }
            }
        }
        return passes;
    }

    private void clearForNewBlocks(Block[] lanes) {
        boolean anyNew = false;
        for (int lane = 0; lane < lanes.length; lane++) {
            boolean isNew = lanes[lane].isOpen && lanes[lane].passes == 0;
            kept[lane] = (byte) (isNew ? 0 : -1);
            anyNew |= isNew;
        }
        if (!anyNew) {
            return;
        }
        for (Constituent constituent : constituents) {
            kernel.forget(constituent.alpha, kept);
            kernel.forget(constituent.beta, kept);
        }
        kernel.forget(kernel.extrinsic, kept);
    }

    private void run(Constituent constituent) {
        int metrics = constituent.alpha.length - START;
        System.arraycopy(constituent.beta, START, kernel.beta, START + couples * metrics, metrics);
        for (int step = couples - 1; step >= 0; step--) {
            kernel.backward(constituent.rows, step);
        }
        System.arraycopy(kernel.beta, START, constituent.beta, START, metrics);
        Arrays.fill(kernel.confidence, (byte) 0xFF);
        for (int step = 0; step < couples; step++) {
            kernel.forward(constituent.rows, step, constituent.alpha);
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
