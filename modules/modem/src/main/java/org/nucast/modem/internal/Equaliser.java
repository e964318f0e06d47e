package org.nucast.modem.internal;

import java.util.Arrays;
import org.nucast.constellation.Cells;
import org.nucast.dsp.internal.Planar;
import org.nucast.dsp.internal.PlanarKernel;
import org.nucast.modem.Link;

/**
 * Estimates the channel of a tracked frame and equalises its data cells. The channel at symbol l and carrier k is
 * modelled as gain(l) Σ basis(r, l) term(r, k): a few terms, each smoothed over frequency once for the whole frame.
 */
final class Equaliser {
    private static final int MAX_PASSES = 3;
    private static final float PILOT_POWER = Carriers.BOOST * Carriers.BOOST;

    final DelayProfile profile;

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
    private final float[] power;
    private final float[] scratch = new float[Link.SYMBOLS_PER_FRAME];

    Equaliser(Spectra spectra, SymbolTracker tracker) {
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
        power = new float[padded];
    }

    /** Fits the pilots over time and finds the paths, which is enough to judge the frame's timing. */
    void survey(Tuning tuning) {
        fit.fit();
        if (fit.orders > 2) {
            fadingGains.choose(tuning);
            fit.fit();
        }
        profile.measure(tuning.guardSamples(), tracker.symbols());
    }

    /** A data cell's noise over the signal's power, roughly, as of the survey. */
    double noiseRatio() {
        return PILOT_POWER * fit.noise;
    }

    /**
     * Writes the surveyed frame's cells, deinterleaved, with a weight each. Uses up the spectra.
     *
     * @param scrambled whether a carrier that is too loud must hold an interferer, rather than a pattern in the data
     * @return the cells' mean noise variance, the inverse of the MER
     */
    double equalise(Cells cells, boolean scrambled) {
        estimate();
        // The fit takes in some of the pilots' noise, which hides it from their errors and adds it to the data's.
        double leverage = Math.min(
                0.5, filters[0].noiseKept() * fit.orders * Carriers.PHASES / tracker.symbols() + 1.0 / errors.length);
        float cellPerPilot = (float) ((PILOT_POWER + leverage) / (1 - leverage));
        weighCarriers(cellPerPilot, scrambled);
        double variance = 0;
        for (int symbol = tracker.first; symbol < tracker.end; symbol++) {
            equalise(symbol, cellPerPilot * noise.bySymbol[symbol], cells);
            variance += meanVariance(cells, symbol);
        }
        return variance / tracker.symbols();
    }

    private void estimate() {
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

    private void weighCarriers(float cellPerPilot, boolean scrambled) {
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

    private void equalise(int symbol, float variance, Cells cells) {
        float gainRe = tracker.gain.re()[symbol];
        float gainIm = tracker.gain.im()[symbol];
        Planar values = spectra.symbols[symbol];
        if (fit.orders == 1) {
            float level = fit.basis[0][symbol];
            PlanarKernel.best().divide(values, terms[0], gainRe * level, gainIm * level, power);
        } else {
            channel.clear();
            for (int order = 0; order < fit.orders; order++) {
                PlanarKernel.best().addScaled(terms[order].re(), fit.basis[order][symbol], channel.re());
                PlanarKernel.best().addScaled(terms[order].im(), fit.basis[order][symbol], channel.im());
            }
            PlanarKernel.best().divide(values, channel, gainRe, gainIm, power);
        }
        int[] data = carriers.data[symbol % Carriers.PHASES];
        collect(values, data, 1 / (variance * tracker.gain.power(symbol)), cells, symbol * data.length);
    }

    private void collect(Planar values, int[] data, float perPower, Cells cells, int at) {
        float[] re = values.re();
        float[] im = values.im();
        float[] carrierWeight = noise.carrierWeight;
        float[] i = cells.i();
        float[] q = cells.q();
        float[] weight = cells.weight();
        for (int n = 0; n < data.length; n++) {
            int k = data[n];
            i[at + n] = re[k];
            q[at + n] = im[k];
            weight[at + n] = power[k] * carrierWeight[k] * perPower;
        }
    }

    /** From a sample of a symbol's cells. A cell counts as no worse than lost, or one null would decide the mean. */
    private double meanVariance(Cells cells, int symbol) {
        int step = 21;
        int count = carriers.fft.dataCells();
        double sum = 0;
        for (int n = symbol % step; n < count; n += step) {
            float weight = cells.weight()[symbol * count + n];
            sum += weight > 0.25f ? 1 / weight : 4;
        }
        return sum * step / count;
    }

    /** Each carrier's power, averaged over the frame and relative to the mean of all. */
    float[] channelPower() {
        return Arrays.copyOf(expected, carriers.count);
    }

    /** Each carrier's signal-to-noise ratio. */
    float[] carrierSnr() {
        float usual = PILOT_POWER * Statistics.median(noise.bySymbol, tracker.first, tracker.end, scratch);
        float[] snr = channelPower();
        for (int k = 0; k < snr.length; k++) {
            snr[k] *= noise.carrierWeight[k] / usual;
        }
        return snr;
    }
}
