package org.nucast.shaping.internal;

import static org.nucast.shaping.internal.GridKernel.GROUP;
import static org.nucast.shaping.internal.GridKernel.LN_2;

import java.util.Arrays;

/**
 * The entropies of a point set in Gaussian noise, and their gradient, by the trapezoid rule over the received plane.
 *
 * <p>With p(y) the received density, and p0 and p1 its parts from points where a label bit B is 0 and 1,
 *
 * <pre>H(B|Y) = integral of  p ln p - p0 ln p0 - p1 ln p1.</pre>
 *
 * The rule converges exponentially on so smooth an integrand. All points share one grid and the noise is separable, so
 * the cost is linear in the number of points, where Gauss-Hermite nodes around each point make it quadratic. The grid
 * is worked in tiles, and only where there are points, which bounds time and memory at high SNR. Not thread-safe.
 */
public final class EntropyGrid {
    private static final int TILE = 64;

    /** A visit packs a tile's row and column and a point's number into one long, so that sorting groups by tile. */
    private static final int POINT_BITS = 12;

    private static final int TILE_BITS = 25;
    private static final int TILE_BIAS = 1 << TILE_BITS - 1;

    /** Where to integrate. The smaller domains need a set that is its own mirror image there, but for label bits. */
    public enum Domain {
        PLANE(1),
        QUADRANT(4),
        /** One axis of a set whose axes are alike and independent; Q is ignored and the results count both axes. */
        HALF_AXIS(4);

        private final int copies;

        Domain(int copies) {
            this.copies = copies;
        }
    }

    /** The distance between cells in standard deviations of the noise, and the cells across a patch. */
    public enum Resolution {
        /** Good to 1e-4 bit. */
        COARSE(0.62, 16),
        /** Good to 1e-6 bit. */
        FINE(0.38, 32);

        private final double step;
        private final int width;

        Resolution(double step, int width) {
            this.step = step;
            this.width = width;
        }
    }

    private final GridKernel kernel = GridKernel.fastest();
    private final double[] prior;
    private final int bits;
    private final Domain domain;
    private final double step;
    private final int width;
    private final double ratioDecay;

    private final long[] visits;
    private final Patch[] patches;
    private final double[] columns;
    private final double[] rows;
    private final double[] total = new double[TILE * TILE];
    private final double[] zeros = new double[TILE * TILE];
    private final double[] commonCost = new double[TILE * TILE];
    private final double[][] ones;
    private final double[] parts = new double[GROUP];
    private final double[] sums;
    private final double[] slopeSums;

    private final double[] bitWeights;
    private final double[] equivocation;
    private final double[] gradient;
    private double receivedEntropy;
    private long work;

    /** For points with these probabilities, whose numbers are their labels of {@code bits} bits. */
    public EntropyGrid(double[] prior, int bits, Domain domain, Resolution resolution) {
        this.prior = prior.clone();
        this.bits = bits;
        this.domain = domain;
        step = resolution.step;
        width = resolution.width;
        ratioDecay = StrictMath.exp(-step * step);
        visits = new long[4 * prior.length];
        patches = new Patch[prior.length];
        Arrays.setAll(patches, n -> new Patch(width));
        columns = new double[prior.length];
        rows = new double[prior.length];
        ones = new double[bits][TILE * TILE];
        sums = new double[width];
        slopeSums = new double[width];
        bitWeights = new double[bits];
        Arrays.fill(bitWeights, 1);
        equivocation = new double[bits];
        gradient = new double[2 * prior.length];
    }

    /** Sets what a label bit counts for in {@link #differentiate}; 1 at first. */
    public void weigh(int bit, double weight) {
        bitWeights[bit] = weight;
    }

    /** Integrates for points given as I, Q, I, Q..., times {@code scale}, in noise of variance 1 on each axis. */
    public void integrate(double[] points, double scale) {
        run(points, scale, false);
    }

    /**
     * Integrates, and returns the weighted sum of the equivocations. Its gradient by {@code points}, times {@code
     * share}, is added to {@code sum}; on a smaller domain it holds for moves that keep the symmetry.
     */
    public double differentiate(double[] points, double scale, double share, double[] sum) {
        run(points, scale, true);
        double factor = share * domain.copies * scale / step / LN_2;
        for (int n = 0; n < sum.length; n++) {
            sum[n] += factor * gradient[n];
        }
        double weighted = 0;
        for (int bit = 0; bit < bits; bit++) {
            weighted += bitWeights[bit] * equivocation(bit);
        }
        return weighted;
    }

    /** H(B|Y) of a label bit, in bits. */
    public double equivocation(int bit) {
        return domain.copies * equivocation[bit] / LN_2;
    }

    /** I(X;Y) in bits: the entropy of what is received less that of the noise. */
    public double information() {
        return (domain.copies * receivedEntropy - Math.log(2 * Math.PI * Math.E / (step * step))) / LN_2;
    }

    /** Cells worked on so far: a measure of time that is the same on every machine. */
    public long work() {
        return work;
    }

    private void run(double[] points, double scale, boolean withGradient) {
        Arrays.fill(equivocation, 0);
        Arrays.fill(gradient, 0);
        receivedEntropy = 0;
        int count = listVisits(points, scale / step);
        int from = 0;
        while (from < count) {
            int to = from + 1;
            while (to < count && visits[to] >> POINT_BITS == visits[from] >> POINT_BITS) {
                to++;
            }
            integrateTile(from, to, withGradient);
            from = to;
        }
    }

    private int listVisits(double[] points, double cellsPerUnit) {
        int lowest = domain == Domain.PLANE ? -TILE_BIAS : 0;
        int count = 0;
        for (int n = 0; n < prior.length; n++) {
            columns[n] = points[2 * n] * cellsPerUnit;
            rows[n] = points[2 * n + 1] * cellsPerUnit;
            if (!(Math.abs(columns[n]) + Math.abs(rows[n]) < (TILE_BIAS - 1.0) * TILE)) {
                continue; // At unit power, only a point that is all but never sent can lie so far out.
            }
            int lastRow = domain == Domain.HALF_AXIS ? 0 : tile(rows[n], width - 1);
            for (int row = Math.max(lowest, tile(rows[n], 0)); row <= lastRow; row++) {
                int lastColumn = tile(columns[n], width - 1);
                for (int column = Math.max(lowest, tile(columns[n], 0)); column <= lastColumn; column++) {
                    visits[count++] = ((long) (row + TILE_BIAS) << TILE_BITS | column + TILE_BIAS) << POINT_BITS | n;
                }
            }
        }
        Arrays.sort(visits, 0, count);
        return count;
    }

    private int tile(double centre, int cellOfPatch) {
        return Math.floorDiv(firstCell(centre) + cellOfPatch, TILE);
    }

    /** Cell c has its middle at c + 1/2, which makes the grid its own mirror image. */
    private int firstCell(double centre) {
        return (int) Math.floor(centre + 0.5) - width / 2;
    }

    private void integrateTile(int from, int to, boolean withGradient) {
        long tile = visits[from] >> POINT_BITS;
        double left = ((tile & 2 * TILE_BIAS - 1) - TILE_BIAS) * (double) TILE;
        double top = ((tile >> TILE_BITS) - TILE_BIAS) * (double) TILE;
        int count = to - from;
        for (int n = 0; n < count; n++) {
            int point = (int) (visits[from + n] & (1 << POINT_BITS) - 1);
            shape(patches[n], point, columns[point] - left, rows[point] - top);
        }
        int size = layOut(count);
        spread(count, size);
        takeEntropies(size);
        for (int n = 0; withGradient && n < count; n++) {
            gather(patches[n], columns[patches[n].point] - left);
        }
        work += (2L * bits + 1) * size + (long) count * (bits + 4) * width * width / 2;
    }

    /** At a tile's edge a patch loses rows, but is shifted sideways, since the kernels need its full width. */
    private void shape(Patch patch, int point, double column, double row) {
        patch.point = point;
        patch.firstColumn = Math.clamp(firstCell(column), 0, TILE - width);
        sampleGaussian(patch.firstColumn + 0.5 - column, prior[point], patch.across, width);
        if (domain == Domain.HALF_AXIS) {
            patch.rows = 1;
            patch.down[0] = 1;
            return;
        }
        patch.firstRow = Math.clamp(firstCell(row), 0, TILE - 1);
        patch.rows = Math.clamp(firstCell(row) + width, 1, TILE) - patch.firstRow;
        double distance = patch.firstRow + 0.5 - row;
        sampleGaussian(distance, 1, patch.down, patch.rows);
        for (int n = 0; n < patch.rows; n++) {
            patch.downSlope[n] = patch.down[n] * (distance + n) * step * step;
        }
    }

    /** The ratio of neighbouring samples of a Gaussian falls geometrically, so two exponentials give them all. */
    private void sampleGaussian(double firstDistance, double mass, double[] samples, int count) {
        double exponent = -step * step * firstDistance * firstDistance / 2;
        double sample = mass * step / Math.sqrt(2 * Math.PI) * StrictMath.exp(exponent);
        double ratio = StrictMath.exp(-step * step * (firstDistance + 0.5));
        for (int n = 0; n < count; n++) {
            samples[n] = sample;
            sample *= ratio;
            ratio *= ratioDecay;
        }
    }

    /** Fits the planes to the box around the patches, and returns their size. */
    private int layOut(int count) {
        int left = TILE;
        int top = TILE;
        int right = 0;
        int bottom = 0;
        for (int n = 0; n < count; n++) {
            left = Math.min(left, patches[n].firstColumn);
            top = Math.min(top, patches[n].firstRow);
            right = Math.max(right, patches[n].firstColumn + width);
            bottom = Math.max(bottom, patches[n].firstRow + patches[n].rows);
        }
        for (int n = 0; n < count; n++) {
            patches[n].stride = right - left;
            patches[n].offset = (patches[n].firstRow - top) * (right - left) + patches[n].firstColumn - left;
        }
        return Math.ceilDiv((right - left) * (bottom - top), GROUP) * GROUP;
    }

    private void spread(int count, int size) {
        Arrays.fill(total, 0, size, 0);
        for (double[] plane : ones) {
            Arrays.fill(plane, 0, size, 0);
        }
        for (int n = 0; n < count; n++) {
            kernel.spread(patches[n], total);
            for (int rest = labelOnes(patches[n]); rest != 0; rest &= rest - 1) {
                kernel.spread(patches[n], planeOfLowestOne(rest));
            }
        }
    }

    /**
     * Also turns the planes into costs. A point's density at a cell costs the sum over its bits of ln p - ln p0 or ln p
     * - ln p1: that is {@link #commonCost}, plus the plane of each bit that is one.
     */
    private void takeEntropies(int size) {
        Arrays.fill(commonCost, 0, size, 0);
        double allWeights = 0;
        for (int bit = 0; bit < bits; bit++) {
            double[] plane = ones[bit];
            double weight = bitWeights[bit];
            combine(zeros, 1, total, -1, plane, size);
            equivocation[bit] += entropy(zeros, size) + entropy(plane, size);
            combine(plane, weight, zeros, -weight, plane, size);
            combine(commonCost, 1, commonCost, -weight, zeros, size);
            allWeights += weight;
        }
        double entropy = entropy(total, size);
        receivedEntropy += entropy;
        for (int bit = 0; bit < bits; bit++) {
            equivocation[bit] -= entropy;
        }
        combine(commonCost, 1, commonCost, allWeights, total, size);
    }

    private static void combine(double[] result, double a, double[] first, double b, double[] second, int size) {
        for (int n = 0; n < size; n++) {
            result[n] = a * first[n] + b * second[n];
        }
    }

    /** Leaves the plane's logarithm in its place. */
    private double entropy(double[] plane, int size) {
        kernel.takeLogs(plane, size, parts);
        double entropy = 0;
        for (double part : parts) {
            entropy -= part;
        }
        return entropy;
    }

    private void gather(Patch patch, double column) {
        Arrays.fill(sums, 0);
        Arrays.fill(slopeSums, 0);
        kernel.gather(patch, commonCost, sums, slopeSums);
        for (int rest = labelOnes(patch); rest != 0; rest &= rest - 1) {
            kernel.gather(patch, planeOfLowestOne(rest), sums, slopeSums);
        }
        double distance = patch.firstColumn + 0.5 - column;
        double byColumn = 0;
        double byRow = 0;
        for (int n = 0; n < width; n++) {
            byColumn += sums[n] * patch.across[n] * (distance + n);
            byRow += slopeSums[n] * patch.across[n];
        }
        gradient[2 * patch.point] += byColumn * step * step;
        gradient[2 * patch.point + 1] += byRow;
    }

    private int labelOnes(Patch patch) {
        return patch.point & (1 << bits) - 1;
    }

    private double[] planeOfLowestOne(int label) {
        return ones[bits - 1 - Integer.numberOfTrailingZeros(label)];
    }
}
