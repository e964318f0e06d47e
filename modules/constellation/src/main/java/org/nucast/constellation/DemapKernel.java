package org.nucast.constellation;

import java.util.Arrays;
import org.nucast.fec.Llr;

/**
 * One {@link Search} over a run of cells, a cell at a time; {@link VectorDemapKernel} is its twin.
 *
 * <p>Likelihoods are powers of two. A float's bits are its base-2 logarithm, linearly interpolated, which gives both exp
 * and log to within 0.06 natural units, and exactly where one point dominates. The whole range of floats is used, so
 * that no pass is needed to find the nearest point; a cell that is 12 noise deviations from all of them is an erasure.
 */
class DemapKernel {
    /** Less a distance, it has in its 23 lowest bits that of a float 2¹¹² times the likelihood, exponent first. */
    static final float EXP_BIAS = 512 + 127 + 112;

    static final int EXP_SHIFT = 9;
    /** Any farther and a likelihood would be subnormal. */
    static final float FARTHEST = 236;

    /** Weights are limited to what saturates every soft bit, or a slight error would erase a nearly noiseless cell. */
    static final float WEIGHT_PER_POINT = 16;

    /** Takes a difference of float bits, shifted right by 16, to {@link Llr} steps shifted left by 16. */
    static final int LOG_TO_LLR = (int) Math.round(Llr.SCALE * Math.log(2) * (1 << 9));

    static final float LOG2_E = (float) (1 / Math.log(2));

    /** Mirror images count up to this many noise deviations from the mirror. */
    private static final float REACH = 1.5f;

    final Search search;
    final boolean maxLog;
    final boolean twoAxes;
    final int lanes;
    final float heaviest;

    final float[] x = new float[Demapper.RUN];
    final float[] y = new float[Demapper.RUN];
    final float[] weightX = new float[Demapper.RUN];
    final float[] weightY = new float[Demapper.RUN];

    /** The candidates of this run, side after side. */
    final float[] pointX;

    final float[] pointY;
    final int[] leafRow;
    final int[] sideEnd = new int[Search.SIDES];

    final float[] tree;
    /** The likelihood of each side. */
    final float[] sums;
    /** Differences of float bits for the leaf bits, then for the two signs, a run each. */
    final int[] logRatios;

    final short[] llrs = new short[Demapper.RUN];

    private float reach = Float.NaN;

    DemapKernel(Search search, boolean maxLog, int lanes) {
        this.search = search;
        this.maxLog = maxLog;
        this.lanes = lanes;
        twoAxes = search.axes == Search.Axes.BOTH;
        int points =
                Arrays.stream(search.sides).mapToInt(side -> side.leaf().length).sum();
        pointX = new float[points];
        pointY = new float[points];
        leafRow = new int[points];
        heaviest = WEIGHT_PER_POINT * search.setSize();
        tree = new float[lanes << search.leafBits.length];
        sums = new float[Search.SIDES * lanes];
        logRatios = new int[(search.leafBits.length + 2) * Demapper.RUN];
    }

    final void load(Cells cells, float[] weightQ, int from, int count) {
        boolean onlyQ = search.axes == Search.Axes.Q;
        System.arraycopy(onlyQ ? cells.q() : cells.i(), from, x, 0, count);
        System.arraycopy(onlyQ ? weightQ : cells.weight(), from, weightX, 0, count);
        if (twoAxes) {
            System.arraycopy(cells.q(), from, y, 0, count);
            System.arraycopy(weightQ, from, weightY, 0, count);
        }
    }

    final void demap(Demapping demapping, int count, short[][] planes, int to) {
        chooseCandidates(reach(demapping, count));
        for (int cell = 0; cell < count; cell += lanes) {
            weigh(cell);
            decideSigns(cell);
            decideLeafBits(cell);
        }
        int leafBits = search.leafBits.length;
        for (int n = 0; n < leafBits + 2; n++) {
            int bit = n < leafBits ? search.leafBits[n] : (n == leafBits ? search.mirrorX : search.mirrorY).bit();
            if (bit != Search.NO_BIT) {
                quantise(n * Demapper.RUN, count);
                System.arraycopy(llrs, 0, planes[bit], to, count);
            }
        }
    }

    private float reach(Demapping demapping, int count) {
        if (maxLog) {
            return twoAxes ? Float.POSITIVE_INFINITY : 0;
        }
        if (demapping == Demapping.EXACT || !twoAxes) {
            return Float.POSITIVE_INFINITY;
        }
        // Weights are not negative, so their bits order as they do.
        int least = Integer.MAX_VALUE;
        for (int n = 0; n < count; n++) {
            least = Math.min(least, Math.min(Float.floatToRawIntBits(weightX[n]), Float.floatToRawIntBits(weightY[n])));
        }
        return REACH / (float) Math.sqrt(Float.intBitsToFloat(least & 0x7FE00000));
    }

    private void chooseCandidates(float newReach) {
        if (newReach == reach) {
            return;
        }
        reach = newReach;
        int next = 0;
        for (int s = 0; s < Search.SIDES; s++) {
            Search.Side side = search.sides[s];
            for (int n = 0, count = side.countWithin(reach); n < count; n++, next++) {
                pointX[next] = side.x()[n];
                pointY[next] = side.y()[n];
                leafRow[next] = side.leaf()[n] * lanes;
            }
            sideEnd[s] = next;
        }
    }

    /** Gathers the candidates' likelihoods by leaf and by side. */
    void weigh(int cell) {
        float foldedX = search.mirrorX.bit() == Search.NO_BIT ? x[cell] : Math.abs(x[cell]);
        float foldedY = search.mirrorY.bit() == Search.NO_BIT ? y[cell] : Math.abs(y[cell]);
        float scaleX = Math.min(weightX[cell], heaviest) * LOG2_E;
        float scaleY = Math.min(weightY[cell], heaviest) * LOG2_E;
        for (int side = 0, p = 0; side < Search.SIDES; side++) {
            sums[side] = 0;
            for (; p < sideEnd[side]; p++) {
                float dx = foldedX - pointX[p];
                float dy = foldedY - pointY[p];
                float exponent = EXP_BIAS - Math.min(dx * dx * scaleX + (twoAxes ? dy * dy * scaleY : 0), FARTHEST);
                float likelihood = Float.intBitsToFloat(Float.floatToRawIntBits(exponent) << EXP_SHIFT);
                tree[leafRow[p]] = side == 0 ? likelihood : join(tree[leafRow[p]], likelihood);
                sums[side] = join(sums[side], likelihood);
            }
        }
    }

    void decideSigns(int cell) {
        int at = search.leafBits.length * Demapper.RUN + cell;
        logRatios[at] = logRatio(join(sums[0], sums[2]), join(sums[1], sums[3])) * sign(x[cell], search.mirrorX);
        logRatios[at + Demapper.RUN] =
                logRatio(join(sums[0], sums[1]), join(sums[2], sums[3])) * sign(y[cell], search.mirrorY);
    }

    private static int sign(float coordinate, Search.Mirror mirror) {
        return (Float.floatToRawIntBits(coordinate) >= 0) == mirror.zeroIsPositive() ? 1 : -1;
    }

    /** Sums the leaves pairwise up the tree; each level gives one bit. */
    void decideLeafBits(int cell) {
        for (int level = 0, pairs = tree.length / 2; pairs > 0; level++, pairs /= 2) {
            float zeros = 0;
            float ones = 0;
            for (int pair = 0; pair < pairs; pair++) {
                zeros = join(zeros, tree[2 * pair]);
                ones = join(ones, tree[2 * pair + 1]);
                tree[pair] = join(tree[2 * pair], tree[2 * pair + 1]);
            }
            logRatios[level * Demapper.RUN + cell] = logRatio(zeros, ones);
        }
    }

    void quantise(int from, int count) {
        for (int n = 0; n < count; n++) {
            llrs[n] = (short) Math.clamp(
                    (logRatios[from + n] >> 16) * LOG_TO_LLR + (1 << 15) >> 16, -Llr.LIMIT, Llr.LIMIT);
        }
    }

    private float join(float a, float b) {
        return maxLog ? Math.max(a, b) : a + b;
    }

    private static int logRatio(float zeros, float ones) {
        return Float.floatToRawIntBits(zeros) - Float.floatToRawIntBits(ones);
    }
}
