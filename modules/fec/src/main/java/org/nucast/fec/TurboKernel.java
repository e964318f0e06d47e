package org.nucast.fec;

import java.util.Arrays;

/**
 * The steps of max-log-MAP decoding over a batch of blocks, in plain code; {@link VectorTurboKernel} is its twin.
 *
 * <p>Arrays are laid out as [step][value][lane]. Metrics are costs, relative to state 0 or to the couple 00, so a
 * soft bit is simply the cost of a one.
 */
class TurboKernel {
    static final int STATES = TurboCode.STATES;
static final int START = LaneBuffer.START;
/** Couples in a row of {@link #packed}. */
static final int PACKED = 8;

    // A constituent decoder is a table that gives, for each step, where these rows start.
    static final int A = 0;
    static final int B = 1;
    static final int Y = 2;
    static final int W = 3;
    static final int E01 = 4;
    static final int E10 = 5;
    static final int E11 = 6;
    static final int DECISION = 7;
    static final int ROWS_PER_STEP = 8;

    /** Keeps the sum of a forward metric, a backward metric and a branch within 16 bits. */
    static final short LIMIT = 2047;

    final short[] soft;
    final short[] alpha;
    final short[] extrinsic;
    /** Each couple's likeliest value, with A and B as the last constituent saw them. */
    final short[] decisions;
    /** The same, closely, the first couple highest. */
final short[] packed;
/** Each lane's smallest soft bit since this was last filled. */
    final short[] confidence;

    private final int lanes;
    private final int[] coupleCost = new int[4];
    private final int[] parityCost = new int[4];
    private final int[] stateBest = new int[STATES];
    private final int[] coupleBest = new int[4];

    TurboKernel(int couples, short[] soft, int lanes) {
        this.soft = soft;
        this.lanes = lanes;
        alpha = new short[START + (couples + 1) * STATES * lanes];
        extrinsic = new short[START + 3 * couples * lanes];
        decisions = new short[START + couples * lanes];
packed = new short[couples / PACKED * lanes];
        confidence = new short[START + lanes];
    }

    /** Works out the forward metrics after a step from those before it. */
    void forward(int[] rows, int step) {
        for (int lane = 0; lane < lanes; lane++) {
            loadCosts(rows, step * ROWS_PER_STEP, lane);
            Arrays.fill(stateBest, Integer.MAX_VALUE);
            for (int state = 0; state < STATES; state++) {
                int before = alpha[START + (step * STATES + state) * lanes + lane];
                for (int couple = 0; couple < 4; couple++) {
                    int next = TurboCode.nextState(state, couple);
                    int cost = before + parityCost[TurboCode.parity(state, couple)] + coupleCost[couple];
                    stateBest[next] = Math.min(stateBest[next], cost);
                }
            }
            storeStates(alpha, (step + 1) * STATES * lanes + lane);
        }
    }

    /** Works out {@code beta} before a step from the backward metrics after it, and concludes the step's couple. */
    void backward(int[] rows, int step, short[] after, short[] beta) {
        int at = step * ROWS_PER_STEP;
        for (int lane = 0; lane < lanes; lane++) {
            loadCosts(rows, at, lane);
            Arrays.fill(stateBest, Integer.MAX_VALUE);
            Arrays.fill(coupleBest, Integer.MAX_VALUE);
            for (int state = 0; state < STATES; state++) {
                int before = alpha[START + (step * STATES + state) * lanes + lane];
                for (int couple = 0; couple < 4; couple++) {
                    int onward = after[START + TurboCode.nextState(state, couple) * lanes + lane]
                            + parityCost[TurboCode.parity(state, couple)];
                    stateBest[state] = Math.min(stateBest[state], onward + coupleCost[couple]);
                    coupleBest[couple] = Math.min(coupleBest[couple], before + onward);
                }
            }
            storeStates(beta, lane);
            conclude(rows, at, lane);
        }
    }

    void pack() {
for (int n = 0; n < packed.length; n++) {
int bits = 0;
for (int couple = 0; couple < PACKED; couple++) {
bits = bits << 2 | decisions[START + (n / lanes * PACKED + couple) * lanes + n % lanes];
}
packed[n] = (short) bits;
}
}

/** Decides a couple, and replaces its prior with 3/4 of what the trellis says, since max-log overrates that. */
    private void conclude(int[] rows, int at, int lane) {
        for (int couple = 1; couple < 4; couple++) {
            int cost = coupleBest[couple] - coupleBest[0];
            extrinsic[rows[at + E01 + couple - 1] + lane] = (short) (3 * Math.clamp(cost, -LIMIT, LIMIT) + 2 >> 2);
            coupleCost[couple] += cost;
        }
        int a = Math.min(coupleCost[2], coupleCost[3]) - Math.min(coupleCost[1], 0);
        int b = Math.min(coupleCost[1], coupleCost[3]) - Math.min(coupleCost[2], 0);
        decisions[rows[at + DECISION] + lane] = (short) ((a >>> 31) << 1 | b >>> 31);
        confidence[START + lane] = (short) Math.min(confidence[START + lane], Math.min(Math.abs(a), Math.abs(b)));
    }

    private void loadCosts(int[] rows, int at, int lane) {
        int a = soft[rows[at + A] + lane];
        int b = soft[rows[at + B] + lane];
        coupleCost[1] = extrinsic[rows[at + E01] + lane] + b;
        coupleCost[2] = extrinsic[rows[at + E10] + lane] + a;
        coupleCost[3] = extrinsic[rows[at + E11] + lane] + a + b;
        parityCost[1] = soft[rows[at + W] + lane];
        parityCost[2] = soft[rows[at + Y] + lane];
        parityCost[3] = parityCost[1] + parityCost[2];
    }

    private void storeStates(short[] metrics, int at) {
        for (int state = 0; state < STATES; state++) {
            metrics[START + at + state * lanes] = (short) (stateBest[state] - stateBest[0]);
        }
    }
}
