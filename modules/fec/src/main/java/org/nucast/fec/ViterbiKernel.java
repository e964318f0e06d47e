package org.nucast.fec;

import java.util.Arrays;

/**
 * The Viterbi algorithm over a batch of segments, three steps to a pass, in plain code; {@link VectorViterbiKernel} is its
 * twin.
 *
 * <p>A state is the last six bits, newest lowest. In three steps the eight states that end in the same three bits, a
 * group, lead to the eight that start with them. A path costs the magnitudes of the soft bits that it contradicts. Costs
 * are bytes that count up from the lowest and saturate, which touches only paths that are hopeless anyway. Arrays are laid
 * out as [pass][value][lane].
 */
class ViterbiKernel {
    static final int STATES = 64;
    static final int GROUP = 8;
    static final int STEPS_PER_PASS = 3;
    /** For each group and step, a bit for each state: whether the path from the upper half survived. */
    static final int SURVIVOR_ROWS = GROUP * STEPS_PER_PASS;

    static final int START = LaneBuffer.START;

    /** For each group, step and butterfly: the pair (X, Y) that its lower state sends for a zero. */
    static final int[] PAIRS = pairs();

    final byte[] soft;
    /** The costs of all states, before and after a pass in turn. */
    final byte[] costs;
    /** For each step of a pass, the costs of the four pairs. */
    final byte[] branches;

    final byte[] survivors;
    /** The state before each pass, on the path traced back. */
    final byte[] path;

    private final int kept;
    private final int lanes;
    private final int[] before = new int[GROUP];
    private final int[] after = new int[GROUP];

    /** @param kept the latest passes that can be traced back */
    ViterbiKernel(int passes, int kept, byte[] soft, int lanes) {
        this.kept = kept;
        this.soft = soft;
        this.lanes = lanes;
        costs = new byte[START + 2 * STATES * lanes];
        branches = new byte[START + 4 * STEPS_PER_PASS * lanes];
        survivors = new byte[START + kept * SURVIVOR_ROWS * lanes];
        path = new byte[START + (passes + 1) * lanes];
    }

    private static int[] pairs() {
        int[] pairs = new int[SURVIVOR_ROWS * GROUP / 2];
        for (int n = 0; n < pairs.length; n++) {
            int butterfly = n % 4;
            int step = n / 4 % STEPS_PER_PASS;
            int group = n / 4 / STEPS_PER_PASS;
            // The butterfly's number holds what is left of the oldest bits, and then those that have come in.
            int state = ((butterfly >> step) << 3 | group) << step | butterfly & (1 << step) - 1;
            pairs[n] = ConvolutionalCode.output(state << 1);
        }
        return pairs;
    }

    final int survivorsOf(int pass) {
        return START + pass % kept * SURVIVOR_ROWS * lanes;
    }

    /** Any state will do to trace back from, as long as it is always the same. */
    final void startTrace(int pass) {
        Arrays.fill(path, START + pass * lanes, START + (pass + 1) * lanes, (byte) 0);
    }

    /** Makes all states equally likely. */
    final void start() {
        Arrays.fill(costs, Byte.MIN_VALUE);
    }

    /** Prices the steps of a pass, whose soft bits lie in the rows that a table names. */
    void price(int pass, int[] rows) {
        for (int step = 0; step < STEPS_PER_PASS; step++) {
            int at = 2 * (pass * STEPS_PER_PASS + step);
            for (int lane = 0; lane < lanes; lane++) {
                int x = soft[rows[at] + lane];
                int y = soft[rows[at + 1] + lane];
                for (int pair = 0; pair < 4; pair++) {
                    int cost = Math.max(pair >= 2 ? x : -x, 0) + Math.max(pair % 2 == 1 ? y : -y, 0);
                    branches[START + (4 * step + pair) * lanes + lane] = (byte) cost;
                }
            }
        }
    }

    void advance(int pass) {
        int from = START + pass % 2 * STATES * lanes;
        int to = START + (pass + 1) % 2 * STATES * lanes;
        for (int group = 0; group < GROUP; group++) {
            for (int lane = 0; lane < lanes; lane++) {
                for (int oldest = 0; oldest < GROUP; oldest++) {
                    before[oldest] = costs[from + (GROUP * oldest + group) * lanes + lane];
                }
                for (int step = 0; step < STEPS_PER_PASS; step++) {
                    int row = STEPS_PER_PASS * group + step;
                    survivors[survivorsOf(pass) + row * lanes + lane] = step(row, step, lane);
                }
                for (int newest = 0; newest < GROUP; newest++) {
                    costs[to + (GROUP * group + newest) * lanes + lane] = (byte) before[newest];
                }
            }
        }
    }

    private byte step(int row, int step, int lane) {
        int chosen = 0;
        for (int state = 0; state < GROUP; state++) {
            int pair = PAIRS[4 * row + state / 2] ^ 3 * (state % 2);
            int lower = sum(before[state / 2], branches[START + (4 * step + pair) * lanes + lane]);
            int upper = sum(before[state / 2 + 4], branches[START + (4 * step + (pair ^ 3)) * lanes + lane]);
            after[state] = Math.min(lower, upper);
            chosen |= (upper < lower ? 1 : 0) << state;
        }
        System.arraycopy(after, 0, before, 0, GROUP);
        return (byte) chosen;
    }

    private static int sum(int cost, int branch) {
        return Math.min(cost + branch, Byte.MAX_VALUE);
    }

    /** Takes the best path's cost off all, before an even pass. */
    void normalise() {
        for (int lane = 0; lane < lanes; lane++) {
            int best = Byte.MAX_VALUE;
            for (int state = 0; state < STATES; state++) {
                best = Math.min(best, costs[START + state * lanes + lane]);
            }
            for (int state = 0; state < STATES; state++) {
                costs[START + state * lanes + lane] -= (byte) (best - Byte.MIN_VALUE);
            }
        }
    }

    void traceBack(int pass) {
        for (int lane = 0; lane < lanes; lane++) {
            int group = path[START + (pass + 1) * lanes + lane] / GROUP;
            int state = path[START + (pass + 1) * lanes + lane] % GROUP;
            for (int step = STEPS_PER_PASS - 1; step >= 0; step--) {
                int chosen = survivors[survivorsOf(pass) + (STEPS_PER_PASS * group + step) * lanes + lane];
                state = (chosen >> state & 1) << 2 | state >> 1;
            }
            path[START + pass * lanes + lane] = (byte) (GROUP * state + group);
        }
    }
}
