package org.nucast.modem.internal.channel;

import java.util.Arrays;
import org.nucast.dsp.internal.Correlation;
import org.nucast.dsp.internal.Planar;
import org.nucast.dsp.internal.PlanarKernel;
import org.nucast.modem.internal.math.Statistics;
import org.nucast.modem.internal.ofdm.Carriers;
import org.nucast.modem.internal.ofdm.PilotWeights;
import org.nucast.modem.internal.ofdm.Spectra;

/** A frame's noise as one level for each symbol times an excess, 1 or more, for each carrier that something disturbs. */
final class NoiseMap {
    /** Where single precision ends. */
    static final float LEAST_NOISE = 1e-7f;

    /** Pilots whose errors are pooled, to find an interferer that is wide but weak. */
    private static final int NEIGHBOURS = 5;

    /** Standard deviations by which one pilot's errors must stand out: many, since their distribution has a long tail. */
    private static final float ALONE_DEVIATIONS = 7;

    /** The same for pooled errors, whose tail is shorter. */
    private static final float POOLED_DEVIATIONS = 5.5f;

    /** The continual pilots' errors have this many times the others' only where the fit over time goes astray. */
    private static final float ASTRAY = 2;

    /** An excess that changes by less than this factor hardly changes the filters. */
    private static final float WORTH_A_PASS = 3;

    /** A tone's leakage falls with the square of the distance, so a carrier is at most this much worse than a pilot beside it. */
    private static final float LEAKAGE_FALL = 6;

    /** A carrier holds an interferer if its power passes what is expected by this factor, plus so many deviations. */
    private static final float LOUD = 1.3f;

    /** Wide enough for the most uneven constellation. */
    private static final float LOUD_DEVIATIONS = 10;

    /** Keeps ratios finite. */
    private static final float TINY = 1e-9f;

    /** The noise variance of a pilot, once its symbol's gain is divided out. */
    final float[] bySymbol = new float[Spectra.ROWS];

    final float[] gridExcess;
    /** One over the excess, for every carrier. */
    final float[] carrierWeight;

    private final Carriers carriers;
    /** One over the excess. */
    private final PilotWeights weights;

    /** For each phase: the squared errors of each pilot, over their symbols' levels, and the same of {@link #LEAST_NOISE}. */
    private final float[][] byPhase;

    private final float[] floors = new float[Carriers.PHASES];
    private final float[] sums;
    private final float[] scratch;

    NoiseMap(Carriers carriers) {
        this.carriers = carriers;
        gridExcess = new float[carriers.gridCount];
        weights = new PilotWeights(carriers);
        byPhase = new float[Carriers.PHASES][weights.scattered(0).length];
        sums = new float[carriers.gridCount];
        scratch = new float[carriers.gridCount];
        carrierWeight = new float[PlanarKernel.roundUp(carriers.count)];
    }

    /** Starts a frame, suspecting only the carriers that the tracker distrusts. */
    void reset(float[] trust) {
        for (int n = 0; n < gridExcess.length; n++) {
            gridExcess[n] = 1 / Math.max(trust[n] * trust[n], TINY);
        }
        weighPilots();
    }

    private void weighPilots() {
        for (int n = 0; n < gridExcess.length; n++) {
            scratch[n] = 1 / gridExcess[n];
        }
        weights.set(scratch);
    }

    /** Of two rows like a symbol's pilots, with less weight on those that are disturbed. */
    Correlation correlate(int symbol, Planar a, Planar b) {
        PlanarKernel kernel = PlanarKernel.best();
        return kernel.correlate(a, b, weights.continual).plus(kernel.correlate(a, b, weights.scattered(symbol)));
    }

    /** Takes the errors of a symbol's pilots, in the order of {@link Carriers#pilots}. */
    void add(int symbol, Planar errors) {
        PlanarKernel kernel = PlanarKernel.best();
        int phase = symbol % Carriers.PHASES;
        float continual = kernel.correlate(errors, errors, weights.continual).powerA();
        float scattered =
                kernel.correlate(errors, errors, weights.scattered(symbol)).powerA();
        float between = continual / carriers.continual.length + LEAST_NOISE;
        float all = (continual + scattered) / carriers.pilots[phase].length + LEAST_NOISE;
        // A symbol's own scattered pilots are in the fit. Most of its continual ones are not, just like its data.
        bySymbol[symbol] = between > ASTRAY * all ? between : all;
        kernel.addPower(errors, 1 / bySymbol[symbol], byPhase[phase]);
        floors[phase] += LEAST_NOISE / bySymbol[symbol];
    }

    /**
     * Marks the carriers whose errors stand out, alone or with their neighbours, and starts the sums afresh.
     *
     * @return whether that changed the picture enough to estimate the channel again
     */
    boolean findDisturbed(int first, int end) {
        for (int phase = 0; phase < Carriers.PHASES; phase++) {
            int seen = Math.ceilDiv(end - phase, Carriers.PHASES) - Math.ceilDiv(first - phase, Carriers.PHASES);
            for (int n = phase; n < sums.length; n += Carriers.PHASES) {
                sums[n] = (byPhase[phase][carriers.scatteredPlace(n)] + floors[phase]) / seen;
            }
            Arrays.fill(byPhase[phase], 0);
            floors[phase] = 0;
        }
        float each = (end - first) / (float) Carriers.PHASES;
        float usual = Math.max(Statistics.meanByMedian(sums, each, scratch), TINY);
        float alone = 1 + ALONE_DEVIATIONS / (float) Math.sqrt(each);
        float together = 1 + POOLED_DEVIATIONS / (float) Math.sqrt(NEIGHBOURS * each);
        boolean changed = false;
        for (int n = 0; n < sums.length; n++) {
            int from = Math.clamp(n - NEIGHBOURS / 2, 0, sums.length - NEIGHBOURS);
            float own = sums[n] / usual;
            float around = Statistics.mean(sums, from, from + NEIGHBOURS) / usual;
            float excess = own > alone ? own : around > together ? Math.min(around, alone) : 1;
            changed |= excess > WORTH_A_PASS * gridExcess[n] || gridExcess[n] > WORTH_A_PASS * excess;
            gridExcess[n] = excess;
        }
        weighPilots();
        return changed;
    }

    /**
     * Weighs every carrier. An interferer may sit between the pilots, where only its power shows it.
     *
     * @param received each carrier's mean power, and {@code expected} what the channel explains of it
     * @param noise the usual noise variance of a data cell
     */
    void weighCarriers(float[] received, float[] expected, float noise, int symbols) {
        float suspicious = LOUD + LOUD_DEVIATIONS / (float) Math.sqrt(symbols);
        for (int k = 0; k < carriers.count; k++) {
            float below = gridExcess[k / Carriers.GRID];
            float above = gridExcess[Math.ceilDiv(k, Carriers.GRID)];

            float excess = Math.min(Math.max(below, above), LEAKAGE_FALL * Math.min(below, above));
            if (received[k] > suspicious * (expected[k] + noise * excess)) {
                excess = (received[k] - expected[k]) / noise;
            }
            carrierWeight[k] = 1 / excess;
        }
    }
}
