package org.nucast.fec;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nucast.fec.internal.LaneBuffer;

/**
 * The Viterbi algorithm over a batch of segments, three steps to a pass, in plain code; {@link VectorViterbiKernel} is its
 * twin.
 *
 * <p>A state is the last six bits, newest lowest. In three steps the eight states that end in the same three bits, a
 * group, lead to the eight that start with them. A path costs the magnitudes of the soft bits that it contradicts. Costs
 * are bytes that count up from the lowest and saturate, which touches only paths that are hopeless anyway. Arrays are laid
 * out as [pass][value][lane].
 *
 * <p>Noting which paths survive would cost nearly as much as finding them. So the costs are kept instead, and tracing back
 * makes the seven choices again that led to one state.
 */
class ViterbiKernel {
    static final int STATES = 64;
    static final int GROUP = 8;
    static final int STEPS_PER_PASS = 3;

    static final int START = LaneBuffer.START;

    /** For each group and step: the pair (X, Y) that is sent if all other bits are zero. */
    static final int[] PAIRS = IntStream.range(0, GROUP * STEPS_PER_PASS)
            .map(n -> ConvolutionalCode.output(n / STEPS_PER_PASS << n % STEPS_PER_PASS + 1))
            .toArray();

    final byte[] soft;
    /** The costs of all states, before each of the latest passes. */
    final byte[] costs;
    /** For each step of a pass, the costs of the four pairs. */
    final byte[] branches;

    /** The state before each pass, on the path traced back. */
    final byte[] path;

    private final int kept;
    private final int lanes;
    private int[] before = new int[GROUP];
    private int[] after = new int[GROUP];

    /** @param kept the latest passes that can be traced back */
    ViterbiKernel(int passes, int kept, byte[] soft, int lanes) {
        this.kept = kept;
        this.soft = soft;
        this.lanes = lanes;
        costs = new byte[START + (kept + 1) * STATES * lanes];
        branches = new byte[START + 4 * STEPS_PER_PASS * lanes];
        path = new byte[START + (passes + 1) * lanes];
    }

    final int costsBefore(int pass) {
        return START + pass % (kept + 1) * STATES * lanes;
    }

    /** Any state will do to trace back from, as long as it is always the same. */
    final void startTrace(int pass) {
        Arrays.fill(path, START + pass * lanes, START + (pass + 1) * lanes, (byte) 0);
    }

    /** Makes all states equally likely. */
    final void start() {
        Arrays.fill(costs, START, START + STATES * lanes, Byte.MIN_VALUE);
    }

    /** Prices the steps of a pass, whose soft bits lie in the rows that a table names, for {@link #advance}. */
    void price(int pass, int[] rows) {
        for (int lane = 0; lane < lanes; lane++) {
            priceLane(pass, rows, lane, 0);
        }
    }

    /** The same for {@link #traceBack}, with each pair counted from the one that the state after the pass makes of its step. */
    void priceOnPath(int pass, int[] rows) {
        for (int lane = 0; lane < lanes; lane++) {
            priceLane(pass, rows, lane, path[START + (pass + 1) * lanes + lane]);
        }
    }

    private void priceLane(int pass, int[] rows, int lane, int state) {
        for (int step = 0; step < STEPS_PER_PASS; step++) {
            int at = 2 * (pass * STEPS_PER_PASS + step);
            int x = soft[rows[at] + lane];
            int y = soft[rows[at + 1] + lane];
            int sent = ConvolutionalCode.output(state >> STEPS_PER_PASS - 1 - step);
            for (int pair = 0; pair < 4; pair++) {
                int cost = Math.max(pair >= 2 ? x : -x, 0) + Math.max(pair % 2 == 1 ? y : -y, 0);
                branches[START + (4 * step + (pair ^ sent)) * lanes + lane] = (byte) cost;
            }
        }
    }

    void advance(int pass) {
        int to = costsBefore(pass + 1);
        for (int group = 0; group < GROUP; group++) {
            for (int lane = 0; lane < lanes; lane++) {
                load(pass, group, lane);
                for (int step = 0; step < STEPS_PER_PASS; step++) {
                    step(group, step, lane);
                }
                for (int newest = 0; newest < GROUP; newest++) {
                    costs[to + (GROUP * group + newest) * lanes + lane] = (byte) before[newest];
                }
            }
        }
    }

    private void load(int pass, int group, int lane) {
        int from = costsBefore(pass);
        for (int oldest = 0; oldest < GROUP; oldest++) {
            before[oldest] = costs[from + (GROUP * oldest + group) * lanes + lane];
        }
    }

    /** A state's number in its group holds what is left of the oldest bits, and then those that have come in. */
    private void step(int group, int step, int lane) {
        for (int state = 0; state < GROUP; state++) {
            int newest = state & (2 << step) - 1;
            int pair = ConvolutionalCode.output((state >> step + 1 << 3 | group) << step + 1 | newest);
            after[state] = Math.min(
                    sum(before[state / 2], step, pair, lane), sum(before[state / 2 + 4], step, pair ^ 3, lane));
        }
        int[] spare = before;
        before = after;
        after = spare;
    }

    private int sum(int cost, int step, int pair, int lane) {
        return Math.min(cost + branches[START + (4 * step + pair) * lanes + lane], Byte.MAX_VALUE);
    }

    /** Takes the best path's cost off all. */
    void normalise(int pass) {
        int from = costsBefore(pass);
        for (int lane = 0; lane < lanes; lane++) {
            int best = Byte.MAX_VALUE;
            for (int state = 0; state < STATES; state++) {
                best = Math.min(best, costs[from + state * lanes + lane]);
            }
            for (int state = 0; state < STATES; state++) {
                costs[from + state * lanes + lane] -= (byte) (best - Byte.MIN_VALUE);
            }
        }
    }

    /** Each step settles one of the oldest bits, and a tie goes to zero. */
    void traceBack(int pass) {
        int[] origins = after;
        for (int lane = 0; lane < lanes; lane++) {
            int group = path[START + (pass + 1) * lanes + lane] / GROUP;
            load(pass, group, lane);
            for (int oldest = 0; oldest < GROUP; oldest++) {
                origins[oldest] = GROUP * oldest + group;
            }
            for (int step = 0, half = GROUP / 2; half > 0; step++, half /= 2) {
                for (int rest = 0; rest < half; rest++) {
                    int pair = ConvolutionalCode.output(rest << 4 + step);
                    int lower = sum(before[rest], step, pair, lane);
                    int upper = sum(before[rest + half], step, pair ^ 3, lane);
                    before[rest] = Math.min(lower, upper);
                    origins[rest] = origins[upper < lower ? rest + half : rest];
                }
            }
            path[START + pass * lanes + lane] = (byte) origins[0];
        }
    }
}
