package org.nucast.fec;

import java.util.Arrays;

/**
 * The Viterbi algorithm over a batch of segments, three steps to a pass, in plain code; {@link VectorViterbiKernel} is
 * its twin.
 *
 * <p>A state is the last six bits, newest lowest. In three steps the eight states that end in the same three bits, a
 * group, lead to the eight that start with them. Costs are scaled by 8, and the three spare bits hold a state's
 * oldest three, so that taking a minimum also records the survivor. Arrays are laid out as [pass][value][lane].
 */
class ViterbiKernel {
    static final int STATES = 64;
    static final int STEPS_PER_PASS = 3;
    /** Survivors are packed four states to a row. */
    static final int SURVIVOR_ROWS = STATES / 4;

    final short[] soft;
    /** The costs of all states, before and after a pass in turn. */
    final short[] costs;
    /** For each step of a pass, the costs of the four pairs (X, Y). */
    final short[] branches;

    final short[] survivors;
    /** The state before each pass, on the path traced back. */
    final short[] path;

    private final int lanes;

    ViterbiKernel(int passes, short[] soft, int lanes) {
        this.soft = soft;
        this.lanes = lanes;
        costs = new short[2 * STATES * lanes];
        branches = new short[4 * STEPS_PER_PASS * lanes];
        survivors = new short[passes * SURVIVOR_ROWS * lanes];
        path = new short[(passes + 1) * lanes];
    }

    /** Makes all states equally likely. */
    final void start() {
        for (int oldest = 0; oldest < 8; oldest++) {
            Arrays.fill(costs, 8 * oldest * lanes, 8 * (oldest + 1) * lanes, (short) oldest);
        }
    }

    /** Prices one step of the coming pass from the rows of its two soft bits. */
    void price(int step, int xRow, int yRow) {
        for (int lane = 0; lane < lanes; lane++) {
            for (int pair = 0; pair < 4; pair++) {
                int x = pair >= 2 ? soft[xRow + lane] : -soft[xRow + lane];
                int y = pair % 2 == 1 ? soft[yRow + lane] : -soft[yRow + lane];
                branches[(4 * step + pair) * lanes + lane] = (short) (8 * (x + y));
            }
        }
    }

    void advance(int pass, int group) {
        int before = pass % 2 * STATES * lanes;
        int after = STATES * lanes - before;
        for (int lane = 0; lane < lanes; lane++) {
            int packed = 0;
            for (int input = 0; input < 8; input++) {
                int best = Integer.MAX_VALUE;
                for (int oldest = 0; oldest < 8; oldest++) {
                    int bits = oldest << 6 | group << 3 | input;
                    int cost = costs[before + (bits >> 3) * lanes + lane] - costs[before + lane];
                    for (int step = 0; step < STEPS_PER_PASS; step++) {
                        cost += branches[(4 * step + ConvolutionalCode.output(bits >> 2 - step)) * lanes + lane];
                    }
                    best = Math.min(best, cost);
                }
                int state = group << 3 | input;
                costs[after + state * lanes + lane] = (short) (best & ~7 | group);
                packed = (state % 4 == 0 ? 0 : packed) | (best & 7) << 4 * (state % 4);
                survivors[(pass * SURVIVOR_ROWS + state / 4) * lanes + lane] = (short) packed;
            }
        }
    }

    void traceBack(int pass) {
        for (int lane = 0; lane < lanes; lane++) {
            int state = path[(pass + 1) * lanes + lane];
            int oldest = survivors[(pass * SURVIVOR_ROWS + state / 4) * lanes + lane] >> 4 * (state % 4) & 7;
            path[pass * lanes + lane] = (short) (oldest << 3 | state >> 3);
        }
    }
}
