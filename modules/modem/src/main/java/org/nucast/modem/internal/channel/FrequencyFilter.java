package org.nucast.modem.internal.channel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.nucast.dsp.internal.Planar;
import org.nucast.dsp.internal.PlanarKernel;
import org.nucast.modem.internal.math.Cholesky;
import org.nucast.modem.internal.ofdm.Carriers;

/**
 * Wiener interpolation from the pilot grid to all carriers, for the paths that the channel has. The fewer they are, the
 * more pilots each estimate averages, however far apart they lie. It gives the channel from one transmitting antenna; to it, the
 * pilots of the other are noise that changes its sign from each to the next.
 */
final class FrequencyFilter {
    private static final int TAPS = 24;
    private static final int LEAD = TAPS / 2 - 1;
    private static final int POSITIONS = Carriers.GRID * (TAPS - 1) + 1;

    /** Values that {@link PlanarKernel#filter} makes at a time. */
    private static final int RUN = 2 * PlanarKernel.GRAIN;

    /** Each path is taken to be this many samples wide, with a faint and wider skirt for the radios' filters. */
    private static final double PATH_WIDTH = 3;

    private static final double SKIRT_WIDTH = 24;
    private static final double SKIRT = 0.002;

    /** A pilot with this many times the usual noise is worth a filter of its own. */
    private static final float DISTURBED = 3;

    private final Carriers carriers;

    /** The complex system, written out as a real one of twice the size: for pilots with the usual noise, and for others. */
    private final Cholesky usualSystem = new Cholesky(2 * TAPS);

    private final Cholesky specialSystem = new Cholesky(2 * TAPS);

    private final double[] solution = new double[2 * TAPS];
    private final double[] correlationRe = new double[POSITIONS];
    private final double[] correlationIm = new double[POSITIONS];
    private final double[] widening = new double[POSITIONS];
    private final double[] otherRe = new double[POSITIONS];
    private final double[] otherIm = new double[POSITIONS];
    private final float[] undisturbed = new float[TAPS];

    /** The filters for the three carriers in the middle of the pilots that they read. */
    private final Planar[] usual = Planar.rows(Carriers.GRID, TAPS);

    /** The carriers near a disturbance, and a filter for each. */
    private final int[] special;

    private final List<Planar> specialFilters = new ArrayList<>();
    private int specials;
    private final Planar byRe = new Planar(RUN);
    private final Planar byIm = new Planar(RUN);
    private double noise;

    FrequencyFilter(Carriers carriers) {
        this.carriers = carriers;
        special = new int[carriers.count];
        Arrays.fill(undisturbed, 1);
        for (int lag = 1; lag < POSITIONS; lag++) {
            double angle = Math.PI * lag / carriers.fft.points();
            widening[lag] = ((1 - SKIRT) * Math.sin(angle * PATH_WIDTH) / PATH_WIDTH
                            + SKIRT * Math.sin(angle * SKIRT_WIDTH) / SKIRT_WIDTH)
                    / angle;
        }
    }

    /** The length of a grid that it can read. */
    static int paddedGrid(Carriers carriers) {
        return carriers.gridCount + RUN;
    }

    /** The share of a pilot in the estimate on its own carrier, which is about the share of its noise that is left. */
    double leverage() {
        return usual[0].re()[LEAD];
    }

    /**
     * Works out the filters.
     *
     * @param termNoise the noise variance on the grid
     * @param excess for each carrier of the grid, how many times that it really has
     */
    void design(DelayProfile profile, int antenna, double termNoise, float[] excess) {
        correlate(profile, antenna, correlationRe, correlationIm);
        correlate(profile, 1 - antenna, otherRe, otherIm);
        noise = Math.max(termNoise, NoiseMap.LEAST_NOISE * (correlationRe[0] + otherRe[0]));
        factor(usualSystem, undisturbed, 0);
        for (int offset = 0; offset < Carriers.GRID; offset++) {
            solve(usualSystem, Carriers.GRID * LEAD + offset, usual[offset]);
        }
        specials = 0;
        int next = 0;
        for (int pilot = 0; pilot < excess.length; pilot++) {
            if (excess[pilot] > DISTURBED) {
                for (next = Math.max(next, pilot - TAPS + 1); next <= Math.min(pilot, lastWindow()); next++) {
                    designSpecial(excess, next);
                }
            }
        }
    }

    /** For the carriers that read the pilots from {@code first} on. */
    private void designSpecial(float[] excess, int first) {
        factor(specialSystem, excess, first);
        for (int k = carriersFrom(first); k < carriersFrom(first + 1); k++) {
            if (specials == specialFilters.size()) {
                specialFilters.add(new Planar(TAPS));
            }
            solve(specialSystem, k - Carriers.GRID * first, specialFilters.get(specials));
            special[specials++] = k;
        }
    }

    /** The first pilot that the highest carriers read. */
    private int lastWindow() {
        return carriers.gridCount - TAPS;
    }

    /** The lowest carrier that reads no pilot below {@code first}. */
    private int carriersFrom(int first) {
        return first == 0 ? 0 : first > lastWindow() ? carriers.count : Carriers.GRID * (first + LEAD);
    }

    private int firstPilot(int carrier) {
        return Math.clamp(carrier / Carriers.GRID - LEAD, 0, lastWindow());
    }

    /** The channel's correlation over frequency is the transform of its power over delay. */
    private void correlate(DelayProfile profile, int antenna, double[] byLagRe, double[] byLagIm) {
        Arrays.fill(byLagRe, 0);
        Arrays.fill(byLagIm, 0);
        if (antenna >= profile.antennas) {
            return;
        }
        double perSample = Math.TAU / carriers.fft.points();
        for (int path = 0; path < profile.paths; path++) {
            double cos = Math.cos(perSample * profile.delay[path]);
            double sin = -Math.sin(perSample * profile.delay[path]);
            double re = profile.prior[antenna][path] + Float.MIN_NORMAL;
            double im = 0;
            for (int lag = 0; lag < POSITIONS; lag++) {
                byLagRe[lag] += re;
                byLagIm[lag] += im;
                double nextRe = re * cos - im * sin;
                im = re * sin + im * cos;
                re = nextRe;
            }
        }
        for (int lag = 1; lag < POSITIONS; lag++) {
            byLagRe[lag] *= widening[lag];
            byLagIm[lag] *= widening[lag];
        }
    }

    private void factor(Cholesky system, float[] excess, int first) {
        for (int row = 0; row < TAPS; row++) {
            for (int column = 0; column < TAPS; column++) {
                int lag = Carriers.GRID * (column - row);
                int other = Carriers.ofSecondAntenna(column - row);
                double re = correlationRe[Math.abs(lag)]
                        + other * otherRe[Math.abs(lag)]
                        + (lag == 0 ? noise * excess[first + row] : 0);
                system.matrix[row][column] = re;
                system.matrix[TAPS + row][TAPS + column] = re;
                system.matrix[TAPS + row][column] =
                        Integer.signum(lag) * (correlationIm[Math.abs(lag)] + other * otherIm[Math.abs(lag)]);
            }
        }
        system.factor(2 * TAPS);
    }

    private void solve(Cholesky system, int position, Planar filter) {
        for (int tap = 0; tap < TAPS; tap++) {
            int lag = position - Carriers.GRID * tap;
            solution[tap] = correlationRe[Math.abs(lag)];
            solution[TAPS + tap] = Integer.signum(lag) * correlationIm[Math.abs(lag)];
        }
        system.solve(solution);
        for (int tap = 0; tap < TAPS; tap++) {
            filter.re()[tap] = (float) solution[tap];
            filter.im()[tap] = (float) solution[TAPS + tap];
        }
    }

    void interpolate(Planar grid, Planar out) {
        int firsts = lastWindow() + 1;
        for (int offset = 0; offset < Carriers.GRID; offset++) {
            for (int first = 0; first < firsts; first += RUN) {
                PlanarKernel.best().filter(grid, first, usual[offset].re(), byRe, 0);
                PlanarKernel.best().filter(grid, first, usual[offset].im(), byIm, 0);
                spread(Math.min(RUN, firsts - first), out, Carriers.GRID * (first + LEAD) + offset);
            }
        }
        extrapolate(grid, 0, out);
        extrapolate(grid, lastWindow(), out);
        for (int n = 0; n < specials; n++) {
            apply(specialFilters.get(n), grid, out, special[n]);
        }
    }

    /** The dozens of carriers at an edge share their pilots, so the system is solved once for those, and not for each filter. */
    private void extrapolate(Planar grid, int first, Planar out) {
        for (int tap = 0; tap < TAPS; tap++) {
            solution[tap] = grid.re()[first + tap];
            solution[TAPS + tap] = -grid.im()[first + tap];
        }
        usualSystem.solve(solution);
        for (int k = carriersFrom(first); k < carriersFrom(first + 1); k++) {
            fromSolution(k - Carriers.GRID * first, out, k);
        }
    }

    private void fromSolution(int position, Planar out, int carrier) {
        double re = 0;
        double im = 0;
        for (int tap = 0; tap < TAPS; tap++) {
            int lag = position - Carriers.GRID * tap;
            double lagRe = correlationRe[Math.abs(lag)];
            double lagIm = Integer.signum(lag) * correlationIm[Math.abs(lag)];
            re += solution[tap] * lagRe + solution[TAPS + tap] * lagIm;
            im += solution[tap] * lagIm - solution[TAPS + tap] * lagRe;
        }
        out.re()[carrier] = (float) re;
        out.im()[carrier] = (float) im;
    }

    private void spread(int count, Planar out, int carrier) {
        for (int n = 0; n < count; n++) {
            out.re()[carrier + Carriers.GRID * n] = byRe.re()[n] - byIm.im()[n];
            out.im()[carrier + Carriers.GRID * n] = byRe.im()[n] + byIm.re()[n];
        }
    }

    private void apply(Planar filter, Planar grid, Planar out, int carrier) {
        int first = firstPilot(carrier);
        float re = 0;
        float im = 0;
        for (int tap = 0; tap < TAPS; tap++) {
            re += filter.re()[tap] * grid.re()[first + tap] - filter.im()[tap] * grid.im()[first + tap];
            im += filter.re()[tap] * grid.im()[first + tap] + filter.im()[tap] * grid.re()[first + tap];
        }
        out.re()[carrier] = re;
        out.im()[carrier] = im;
    }
}
