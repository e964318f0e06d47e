package org.nucast.modem.internal.channel;

import java.util.Arrays;
import org.nucast.dsp.internal.Planar;
import org.nucast.modem.internal.math.Cholesky;
import org.nucast.modem.internal.ofdm.Carriers;

/**
 * Wiener interpolation from the pilot grid to all carriers, for a channel whose power is spread evenly over a span of
 * delays. The shorter the span, the more pilots each estimate averages.
 */
final class FrequencyFilter {
    private static final int TAPS = 24;
    private static final int POSITIONS = Carriers.GRID * (TAPS - 1) + 1;

    /** Filters are designed for spans in steps of this many samples, and noise in octaves, so that they can be kept. */
    private static final double SPAN_STEP = 4;

    /** A pilot with this many times the usual noise is worth a filter of its own. */
    private static final float DISTURBED = 3;

    /** A term that noise hides altogether is taken to be this much weaker than the noise. */
    private static final double WORST_NOISE_RATIO = 8;

    private final Carriers carriers;
    private final Planar tone;
    private final Planar centred;
    private final Cholesky system = new Cholesky(TAPS);
    private final double[] correlation = new double[POSITIONS];
    private final double[] solution = new double[TAPS];
    private final float[] special = new float[TAPS];
    /** The filter for each carrier among the pilots that it reads, when all those are equally noisy. */
    private final float[][] filters = new float[POSITIONS][TAPS];

    private double span = Double.NaN;
    private double noise = Double.NaN;

    FrequencyFilter(Carriers carriers) {
        this.carriers = carriers;
        tone = new Planar(carriers.count);
        centred = new Planar(carriers.gridCount);
    }

    /** The share of a pilot's noise that is left in an estimate. */
    double noiseKept() {
        return Math.min(1, Carriers.GRID * span / carriers.fft.points() + 1.0 / TAPS);
    }

    /**
     * @param termNoise the noise variance on the grid
     * @param excess for each carrier of the grid, how many times that it really has
     */
    void interpolate(Planar grid, DelayProfile profile, double termNoise, float[] excess, Planar out) {
        // With the paths centred on zero the filters are real.
        tone.fillWithTone((profile.earliest + profile.latest) / 2 / carriers.fft.points(), 1);
        double power = centre(grid, excess);
        design(
                profile.latest - profile.earliest,
                termNoise / Math.max(power - termNoise, termNoise / WORST_NOISE_RATIO));
        int factored = -1;
        int lastDisturbed = -1;
        for (int k = 0, scanned = 0; k < carriers.count; k++) {
            int first = Math.clamp(k / Carriers.GRID - (TAPS / 2 - 1), 0, carriers.gridCount - TAPS);
            for (; scanned < first + TAPS; scanned++) {
                lastDisturbed = excess[scanned] > DISTURBED ? scanned : lastDisturbed;
            }
            int position = k - Carriers.GRID * first;
            if (lastDisturbed < first) {
                apply(filters[position], first, out, k);
                continue;
            }
            if (factored != first) {
                factor(excess, first);
                factored = first;
            }
            solve(position, special);
            apply(special, first, out, k);
        }
    }

    /** Returns the mean power of the undisturbed carriers. */
    private double centre(Planar grid, float[] excess) {
        double power = 0;
        double weights = 0;
        for (int n = 0; n < grid.length(); n++) {
            int k = Carriers.GRID * n;
            centred.re()[n] = grid.re()[n] * tone.re()[k] - grid.im()[n] * tone.im()[k];
            centred.im()[n] = grid.re()[n] * tone.im()[k] + grid.im()[n] * tone.re()[k];
            power += grid.power(n) / excess[n];
            weights += 1 / excess[n];
        }
        return power / weights;
    }

    /** The filters depend on these two figures alone, and never on an earlier frame. */
    private void design(double pathSpan, double noiseRatio) {
        double newSpan = SPAN_STEP * Math.ceil((pathSpan + 1) / SPAN_STEP);
        double newNoise = Math.scalb(Math.sqrt(2), Math.getExponent(Math.max(noiseRatio, NoiseMap.LEAST_NOISE)));
        if (newSpan == span && newNoise == noise) {
            return;
        }
        span = newSpan;
        noise = newNoise;
        for (int lag = 0; lag < POSITIONS; lag++) {
            double angle = Math.PI * lag * span / carriers.fft.points();
            correlation[lag] = lag == 0 ? 1 : Math.sin(angle) / angle;
        }
        Arrays.fill(special, 1);
        factor(special, 0);
        for (int position = 0; position < POSITIONS; position++) {
            solve(position, filters[position]);
        }
    }

    private void factor(float[] excess, int first) {
        for (int row = 0; row < TAPS; row++) {
            for (int column = 0; column <= row; column++) {
                system.matrix[row][column] = correlation[Carriers.GRID * (row - column)];
            }
            system.matrix[row][row] += noise * excess[first + row];
        }
        system.factor(TAPS);
    }

    private void solve(int position, float[] filter) {
        for (int tap = 0; tap < TAPS; tap++) {
            solution[tap] = correlation[Math.abs(position - Carriers.GRID * tap)];
        }
        system.solve(solution);
        for (int tap = 0; tap < TAPS; tap++) {
            filter[tap] = (float) solution[tap];
        }
    }

    private void apply(float[] filter, int first, Planar out, int k) {
        float re = 0;
        float im = 0;
        for (int tap = 0; tap < TAPS; tap++) {
            re += filter[tap] * centred.re()[first + tap];
            im += filter[tap] * centred.im()[first + tap];
        }
        out.re()[k] = re * tone.re()[k] + im * tone.im()[k];
        out.im()[k] = im * tone.re()[k] - re * tone.im()[k];
    }
}
