package org.nucast.fec;

import java.util.Arrays;
import org.nucast.fec.internal.LaneBuffer;

/**
 * The steps of max-log-MAP decoding over a batch of blocks, in plain code; {@link VectorTurboKernel} is its twin.
 *
 * <p>Arrays are laid out as [step][value][lane]. Metrics are costs in unsigned bytes, counted from the best state or
 * couple. A bit costs the magnitude of a soft bit that it contradicts. Sums saturate, at 64 natural units.
 */
class TurboKernel {
    static final int STATES = TurboCode.STATES;
    static final int START = LaneBuffer.START;

    // A constituent decoder is a table that gives, for each step, where these rows start.
    static final int A = 0;
    static final int B = 1;
    static final int Y = 2;
    static final int W = 3;
    /** The first of four, one for each couple. */
    static final int PRIOR = 4;

    static final int DECISION = 8;
    static final int ROWS_PER_STEP = 9;

    /** The most that the trellis may say against a couple, so that a prior leaves room for the other costs. */
    static final int SUREST = 133;

    static final int SATURATED = 0xFF;

    final byte[] soft;
    final byte[] beta;
    final byte[] extrinsic;
    /** Each couple's likeliest value, with A and B as the last constituent saw them. */
    final byte[] decisions;
    /** The same, four couples to a row, the first highest. */
    final byte[] packed;
    /** Each lane's smallest soft bit since this was last filled. */
    final byte[] confidence;

    private final int lanes;
    private final int[] coupleCost = new int[4];
    private final int[] parityCost = new int[4];
    private final int[] stateBest = new int[STATES];
    private final int[] coupleBest = new int[4];

    TurboKernel(int couples, byte[] soft, int lanes) {
        this.soft = soft;
        this.lanes = lanes;
        beta = new byte[START + (couples + 1) * STATES * lanes];
        extrinsic = new byte[START + 4 * couples * lanes];
        decisions = new byte[START + couples * lanes];
        packed = new byte[couples / 4 * lanes];
        confidence = new byte[START + lanes];
    }

    /** Works out the backward metrics before a step from those after it. */
    void backward(int[] rows, int step) {
        for (int lane = 0; lane < lanes; lane++) {
            loadCosts(rows, step * ROWS_PER_STEP, lane);
            Arrays.fill(stateBest, SATURATED);
            for (int state = 0; state < STATES; state++) {
                for (int couple = 0; couple < 4; couple++) {
                    int after = betaAfter(step, TurboCode.nextState(state, couple), lane);
                    int cost = after + parityCost[TurboCode.parity(state, couple)] + coupleCost[couple];
                    stateBest[state] = Math.min(stateBest[state], cost);
                }
            }
            storeStates(beta, step * STATES * lanes + lane);
        }
    }

    /**
     * Moves the forward metrics on by a step, and concludes its couple. This direction does both, since a state's four
     * branches have only two parities between them.
     */
    void forward(int[] rows, int step, byte[] alpha) {
        int at = step * ROWS_PER_STEP;
        for (int lane = 0; lane < lanes; lane++) {
            loadCosts(rows, at, lane);
            Arrays.fill(stateBest, SATURATED);
            Arrays.fill(coupleBest, SATURATED);
            for (int state = 0; state < STATES; state++) {
                int before = alpha[START + state * lanes + lane] & 0xFF;
                for (int couple = 0; couple < 4; couple++) {
                    int next = TurboCode.nextState(state, couple);
                    int cost = before + parityCost[TurboCode.parity(state, couple)];
                    stateBest[next] = Math.min(stateBest[next], cost + coupleCost[couple]);
                    coupleBest[couple] = Math.min(coupleBest[couple], cost + betaAfter(step, next, lane));
                }
            }
            storeStates(alpha, lane);
            conclude(rows, at, lane);
        }
    }

    private int betaAfter(int step, int state, int lane) {
        return beta[START + ((step + 1) * STATES + state) * lanes + lane] & 0xFF;
    }

    /** Clears a table of costs in the lanes where {@code kept} is 0; elsewhere it is -1. */
    void forget(byte[] costs, byte[] kept) {
        for (int n = START; n < costs.length; n++) {
            costs[n] &= kept[(n - START) % lanes];
        }
    }

    void pack() {
        for (int n = 0; n < packed.length; n++) {
            int bits = 0;
            for (int couple = 0; couple < 4; couple++) {
                bits = bits << 2 | decisions[START + (n / lanes * 4 + couple) * lanes + n % lanes];
            }
            packed[n] = (byte) bits;
        }
    }

    /** Decides a couple, and replaces its prior with 3/4 of what the trellis says, since max-log overrates that. */
    private void conclude(int[] rows, int at, int lane) {
        int best = least(coupleBest);
        for (int couple = 0; couple < 4; couple++) {
            int cost = coupleBest[couple] - best;
            extrinsic[rows[at + PRIOR + couple] + lane] = (byte) (3 * Math.min(cost, SUREST) + 2 >> 2);
            coupleCost[couple] = Math.min(coupleCost[couple] + cost, SATURATED);
        }
        int a = Math.min(coupleCost[2], coupleCost[3]) - Math.min(coupleCost[0], coupleCost[1]);
        int b = Math.min(coupleCost[1], coupleCost[3]) - Math.min(coupleCost[0], coupleCost[2]);
        decisions[rows[at + DECISION] + lane] = (byte) ((a >>> 31) << 1 | b >>> 31);
        confidence[START + lane] = (byte) Math.min(confidence[START + lane] & 0xFF, Math.min(Math.abs(a), Math.abs(b)));
    }

    private void loadCosts(int[] rows, int at, int lane) {
        for (int pair = 0; pair < 4; pair++) {
            coupleCost[pair] = extrinsic[rows[at + PRIOR + pair] + lane]
                    + cost(pair, soft[rows[at + A] + lane], soft[rows[at + B] + lane]);
            parityCost[pair] = cost(pair, soft[rows[at + Y] + lane], soft[rows[at + W] + lane]);
        }
    }

    private static int cost(int pair, int first, int second) {
        return Math.max(pair >= 2 ? first : -first, 0) + Math.max(pair % 2 == 1 ? second : -second, 0);
    }

    private void storeStates(byte[] metrics, int at) {
        int best = least(stateBest);
        for (int state = 0; state < STATES; state++) {
            metrics[START + at + state * lanes] = (byte) (stateBest[state] - best);
        }
    }

    private static int least(int[] costs) {
        int least = SATURATED;
        for (int cost : costs) {
            least = Math.min(least, cost);
        }
        return least;
    }
}
