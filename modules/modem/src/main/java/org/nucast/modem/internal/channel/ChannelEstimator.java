package org.nucast.modem.internal.channel;

import java.util.Arrays;
import org.nucast.dsp.internal.Planar;
import org.nucast.dsp.internal.PlanarKernel;
import org.nucast.modem.Link;
import org.nucast.modem.internal.math.Statistics;
import org.nucast.modem.internal.ofdm.Carriers;
import org.nucast.modem.internal.ofdm.Spectra;
import org.nucast.modem.internal.ofdm.Tuning;
import org.nucast.modem.internal.sync.SymbolTracker;

/**
 * Estimates the channel and the noise of a tracked frame, as one antenna saw it. The channel at symbol l and carrier k
 * is modelled as gain(l) Σ basis(r, l) term(r, k): a few terms, each smoothed over frequency once for the whole frame.
 */
public final class ChannelEstimator {
    private static final int MAX_PASSES = 3;
    private static final float PILOT_POWER = Carriers.BOOST * Carriers.BOOST;

    public final DelayProfile profile;

    private final Spectra spectra;
    private final SymbolTracker tracker;
    private final Carriers carriers;
    private final TimeFit fit;
    private final FadingGains fadingGains;
    private final FrequencyFilter[] filters = new FrequencyFilter[TimeFit.MAX_ORDERS];
    private final NoiseMap noise;
    private final Planar[] terms;
    private final Planar channel;
    private final Planar atPilots;
    private final float[] errors;
    private final float[] received;
    private final float[] expected;

    private final float[] scratch = new float[Link.SYMBOLS_PER_FRAME];

    private float cellPerPilot;

    public ChannelEstimator(Spectra spectra, SymbolTracker tracker) {
        this.spectra = spectra;
        this.tracker = tracker;
        carriers = spectra.carriers;
        fit = new TimeFit(spectra, tracker);
        profile = new DelayProfile(carriers, fit, tracker.tpsTrust);
        fadingGains = new FadingGains(spectra, tracker);
        noise = new NoiseMap(carriers);
        Arrays.setAll(filters, order -> new FrequencyFilter(carriers));
        int padded = PlanarKernel.roundUp(carriers.count);
        terms = Planar.rows(TimeFit.MAX_ORDERS, padded);
        channel = new Planar(padded);
        atPilots = new Planar(carriers.pilots[0].length);
        errors = new float[atPilots.length()];
        received = new float[padded];
        expected = new float[padded];
    }

    /** Fits the pilots over time and finds the paths, which is enough to judge the frame's timing. */
    public void survey(Tuning tuning) {
        fit.fit();
        if (fit.orders > 2) {
            fadingGains.choose(tuning);
            fit.fit();
        }
        profile.measure(tuning.guardSamples(), tracker.symbols());
    }

    /** A data cell's noise over the signal's power, roughly, as of the survey. */
    public double noiseRatio() {
        return PILOT_POWER * fit.noise;
    }

    /**
     * Completes the estimate of the surveyed frame.
     *
     * @param scrambled whether a carrier that is too loud must hold an interferer, rather than a pattern in the data
     */
    public void estimate(boolean scrambled) {
        smooth();
        // The fit takes in some of the pilots' noise, which hides it from their errors and adds it to the data's.
        double leverage = Math.min(
                0.5, filters[0].noiseKept() * fit.orders * Carriers.PHASES / tracker.symbols() + 1.0 / errors.length);
        cellPerPilot = (float) ((PILOT_POWER + leverage) / (1 - leverage));
        weighCarriers(scrambled);
    }

    private void smooth() {
        noise.reset(tracker.trust);
        for (int pass = 1; ; pass++) {
            for (int order = 0; order < fit.orders; order++) {
                filters[order].interpolate(
                        fit.grid[order], profile, fit.termNoise[order], noise.gridExcess, terms[order]);
            }
            for (int symbol = tracker.first; symbol < tracker.end; symbol++) {
                refineGain(symbol);
            }
            if (!noise.findDisturbed(tracker.first, tracker.end) || pass == MAX_PASSES) {
                return;
            }
        }
    }

    /** Sets a symbol's gain from all its pilots, and hands what is then left of them to the noise map. */
    private void refineGain(int symbol) {
        int[] where = spectra.pilotCarriers(symbol);
        atPilots.clear();
        for (int order = 0; order < fit.orders; order++) {
            addAt(where, terms[order], fit.basis[order][symbol]);
        }
        Planar pilots = spectra.pilots[symbol];
        float crossRe = 0;
        float crossIm = 0;
        float norm = 1e-12f;
        for (int n = 0; n < where.length; n++) {
            float weight = 1 / noise.gridExcess[where[n] / Carriers.GRID];
            crossRe += weight * (pilots.re()[n] * atPilots.re()[n] + pilots.im()[n] * atPilots.im()[n]);
            crossIm += weight * (pilots.im()[n] * atPilots.re()[n] - pilots.re()[n] * atPilots.im()[n]);
            norm += weight * atPilots.power(n);
        }
        if (crossRe * crossRe + crossIm * crossIm > 0.01f * norm * norm) {
            tracker.correctGain(symbol, crossRe / norm, crossIm / norm);
        }
        for (int n = 0; n < where.length; n++) {
            float re = pilots.re()[n] - atPilots.re()[n];
            float im = pilots.im()[n] - atPilots.im()[n];
            errors[n] = re * re + im * im + NoiseMap.LEAST_NOISE;
        }
        noise.add(symbol, errors);
    }

    private void addAt(int[] where, Planar term, float scale) {
        for (int n = 0; n < where.length; n++) {
            atPilots.re()[n] += scale * term.re()[where[n]];
            atPilots.im()[n] += scale * term.im()[where[n]];
        }
    }

    private void weighCarriers(boolean scrambled) {
        Arrays.fill(received, 0);
        Arrays.fill(expected, 0);
        float share = 1f / tracker.symbols();
        for (int symbol = tracker.first; symbol < tracker.end; symbol++) {
            PlanarKernel.best()
                    .addPower(
                            spectra.symbols[symbol],
                            share * tracker.weight[symbol] / tracker.gain.power(symbol),
                            received);
        }
        for (int order = 0; order < fit.orders; order++) {
            PlanarKernel.best().addPower(terms[order], share, expected);
        }
        float usual = cellPerPilot * Statistics.median(noise.bySymbol, tracker.first, tracker.end, scratch);
        noise.weighCarriers(scrambled ? received : expected, expected, usual, tracker.symbols());
    }

    /** The estimate for one symbol, valid until the next call. */
    public SymbolChannel at(int symbol) {
        float level = 1;
        Planar shape = channel;
        if (fit.orders == 1) {
            level = fit.basis[0][symbol];
            shape = terms[0];
        } else {
            channel.clear();
            for (int order = 0; order < fit.orders; order++) {
                PlanarKernel.best().addScaled(terms[order].re(), fit.basis[order][symbol], channel.re());
                PlanarKernel.best().addScaled(terms[order].im(), fit.basis[order][symbol], channel.im());
            }
        }
        return new SymbolChannel(
                shape,
                level * tracker.gain.re()[symbol],
                level * tracker.gain.im()[symbol],
                cellPerPilot * noise.bySymbol[symbol] * tracker.gain.power(symbol),
                noise.carrierWeight);
    }

    /** Each carrier's power, averaged over the frame and relative to the mean of all. */
    public float[] channelPower() {
        return Arrays.copyOf(expected, carriers.count);
    }

    /** Each carrier's signal-to-noise ratio. */
    public float[] carrierSnr() {
        float usual = PILOT_POWER * Statistics.median(noise.bySymbol, tracker.first, tracker.end, scratch);
        float[] snr = channelPower();
        for (int k = 0; k < snr.length; k++) {
            snr[k] *= noise.carrierWeight[k] / usual;
        }
        return snr;
    }
}
