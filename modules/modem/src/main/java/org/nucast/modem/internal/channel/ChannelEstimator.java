package org.nucast.modem.internal.channel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nucast.dsp.internal.Correlation;
import org.nucast.dsp.internal.Planar;
import org.nucast.dsp.internal.PlanarKernel;
import org.nucast.modem.internal.math.Statistics;
import org.nucast.modem.internal.ofdm.Carriers;
import org.nucast.modem.internal.ofdm.Spectra;
import org.nucast.modem.internal.ofdm.Tuning;
import org.nucast.modem.internal.sync.SymbolTracker;

/**
 * Estimates the channel and the noise of a tracked stretch of symbols, as one antenna saw it. The channel at symbol l and
 * carrier k is modelled as gain(l) Σ basis(r, l) term(r, k): a few terms, each smoothed over frequency once for all.
 */
public final class ChannelEstimator {
    private static final int MAX_PASSES = 3;
    private static final float PILOT_POWER = Carriers.BOOST * Carriers.BOOST;

    /** Leakage is cancelled from this share of the noise on, unless no constellation would notice it. */
    private static final double LEAKAGE_WORTH_CANCELLING = 0.15;

    private static final double LEAST_LEAKAGE = 2e-5;

    /** A symbol keeps its gain if its pilots have less than this share of the model's power. */
    private static final float LEAST_GAIN = 0.01f;

    /** A symbol's noise is taken to be the usual one unless it lies this many standard deviations away. */
    private static final double DEVIATIONS = 3;

    /** The fit never takes in more of a pilot's noise than this. */
    private static final double MOST_LEVERAGE = 0.5;

    /** Keeps a division by silence finite. */
    private static final float FAINT = 1e-12f;

    private static final float[] DIFFERENCE = {1, -1};

    public final DelayProfile profile;

    private final Spectra spectra;
    private final SymbolTracker tracker;
    private final Carriers carriers;
    private final TimeFit fit;
    private final FadingGains fadingGains;

    private final NoiseMap noise;
    private final ChannelMotion motion;
    private final LeakageCanceller canceller;

    /** By transmitting antenna. */
    private final ChannelTerms[] terms;

    private final Planar atPilots;
    private final Planar fromSecond;
    private final Planar errors;
    private final float[] received;
    private final float[] expected;

    /** Each symbol's noise variance on a data cell, as it was received. */
    private final float[] cellNoise = new float[Spectra.ROWS];

    private final float[] scratch = new float[Spectra.ROWS];

    public ChannelEstimator(Spectra spectra, SymbolTracker tracker) {
        this.spectra = spectra;
        this.tracker = tracker;
        carriers = spectra.carriers;
        fit = new TimeFit(spectra, tracker);
        profile = new DelayProfile(carriers, fit, tracker.trust);
        fadingGains = new FadingGains(spectra, tracker);

        noise = new NoiseMap(carriers);
        motion = new ChannelMotion(carriers, tracker);
        terms = new ChannelTerms[] {new ChannelTerms(carriers, fit, 0), new ChannelTerms(carriers, fit, 1)};
        canceller = new LeakageCanceller(spectra, tracker, terms[0]);

        atPilots = terms[0].newPilotRow();
        fromSecond = terms[1].newPilotRow();
        errors = terms[0].newPilotRow();
        received = new float[PlanarKernel.roundUp(carriers.count)];
        expected = new float[PlanarKernel.roundUp(carriers.count)];
    }

    /** Fits the pilots over time and finds the paths, which is enough to judge the timing. So many antennas send. */
    public void survey(Tuning tuning, int antennas) {
        fit.doppler.measure();
        if (fit.doppler.orders > 1) {
            fadingGains.choose(tuning, fit.doppler.orders);
            fit.doppler.measure();
        }
        fit.fit();
        profile.measure(tuning.guardSamples(), tracker.symbols(), antennas);
    }

    /** A data cell's noise over the signal's power, roughly, as of the survey. */
    public double noiseRatio() {
        return PILOT_POWER * fit.doppler.noise;
    }

    /** The square of the Doppler spread in cycles a symbol, as of the estimate. Noise can make it negative. */
    public double dopplerSquared() {
        return motion.dopplerSquared();
    }

    /**
     * Completes the estimate of the surveyed symbols, and cleans their carriers of leakage.
     *
     * @param scrambled whether a carrier that is too loud must hold an interferer, rather than a pattern in the data
     */
    public void estimate(Tuning tuning, boolean scrambled) {
        smooth(tuning);
        // The canceller guesses each cell from its own carrier, which two antennas share.
        if (profile.antennas == 1 && cancelLeakage(tuning)) {
            fit.doppler.measure();
            fit.fit();
            smooth(tuning);
        }
        // The fit takes in some of the pilots' noise, which hides it from their errors and adds it to the data's.
        double overFrequency = terms[0].leverage() + (profile.antennas == 1 ? 0 : terms[1].leverage());
        double leverage = Math.min(MOST_LEVERAGE, overFrequency * fit.leverage + 1.0 / carriers.pilots[0].length);
        float cellPerPilot = (float) ((PILOT_POWER + leverage) / (1 - leverage));
        weighSymbols(cellPerPilot);
        weighCarriers(cellPerPilot, scrambled);
    }

    private void smooth(Tuning tuning) {

        noise.reset(tracker.trust.grid);
        for (int pass = 1; ; pass++) {
            for (int antenna = 0; antenna < profile.antennas; antenna++) {
                terms[antenna].smooth(profile, noise.gridExcess);
            }
            for (int symbol = tracker.first; symbol < tracker.end; symbol++) {
                refineGain(symbol);
                motion.set(tuning, symbol, atPilots);
            }
            if (!noise.findDisturbed(tracker.first, tracker.end) || pass == MAX_PASSES) {
                return;
            }
        }
    }

    /** Sets a symbol's gain from all its pilots, and hands what is then left of them to the noise map. */
    private void refineGain(int symbol) {
        terms[0].onPilots(symbol, atPilots);
        if (profile.antennas > 1) {
            terms[1].onPilots(symbol, fromSecond);
            atPilots.addScaled(fromSecond, 1);
        }
        Planar pilots = spectra.pilots[symbol];
        Correlation sums = noise.correlate(symbol, pilots, atPilots);
        float re = sums.re() / (sums.powerB() + FAINT);
        float im = sums.im() / (sums.powerB() + FAINT);
        if (re * re + im * im > LEAST_GAIN) {
            tracker.correctGain(symbol, re, im);
        }
        PlanarKernel.best().weightedSum(new Planar[] {pilots, atPilots}, DIFFERENCE, DIFFERENCE.length, errors);
        noise.add(symbol, errors);
    }

    /** Returns whether any symbol was changed. */
    private boolean cancelLeakage(Tuning tuning) {
        boolean any = false;
        canceller.start();
        double share = tuning.points() / tuning.period();
        for (int symbol = tracker.first; symbol < tracker.end; symbol++) {
            int before = Math.max(symbol - 1, tracker.first);
            int after = Math.min(symbol + 1, tracker.end - 1);
            float variance = PILOT_POWER * noise.bySymbol[symbol] * tracker.gain.power(symbol);
            // A ramp of unit height has a variance of 1/12.
            double leakage = motion.changePower(before, after) * share * share / 12;
            if (leakage > Math.max(LEAKAGE_WORTH_CANCELLING * variance, LEAST_LEAKAGE) && tracker.heard[symbol]) {
                any |= canceller.cancel(tuning, symbol, before, after, variance);
            }
        }
        return any;
    }

    private void weighSymbols(float cellPerPilot) {
        for (int symbol = tracker.first; symbol < tracker.end; symbol++) {
            cellNoise[symbol] = cellPerPilot * noise.bySymbol[symbol] * tracker.gain.power(symbol);
        }
        float usual = Statistics.median(cellNoise, tracker.first, tracker.end, scratch);
        for (int symbol = tracker.first; symbol < tracker.end; symbol++) {
            if (Math.abs(cellNoise[symbol] - usual) < DEVIATIONS * usual / Math.sqrt(carriers.pilots[0].length)) {
                cellNoise[symbol] = usual;
            }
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
        for (int antenna = 0; antenna < profile.antennas; antenna++) {
            for (int order = 0; order < fit.orders; order++) {
                PlanarKernel.best().addPower(terms[antenna].term(order), share, expected);
            }
        }
        if (profile.antennas > 1) {
            // What both antennas send in every symbol adds up in amplitude, and would pass for an interferer.
            IntStream.concat(IntStream.of(carriers.continual), IntStream.of(carriers.tps))
                    .forEach(k -> received[k] = 0);
        }
        float usual = cellPerPilot * Statistics.median(noise.bySymbol, tracker.first, tracker.end, scratch);
        noise.weighCarriers(scrambled ? received : expected, expected, usual, tracker.symbols());
    }

    public Planar[] newRoom() {
        return new Planar[] {terms[0].newRow(), terms[1].newRow()};
    }

    /** The estimate for one symbol, valid until its room is used again. Threads with rooms of their own may ask at once. */
    public SymbolChannel at(int symbol, Planar[] room) {
        float level = fit.orders == 1 ? fit.basis[0][symbol] : 1;
        return new SymbolChannel(
                shape(0, symbol, room[0]),
                profile.antennas == 1 ? null : shape(1, symbol, room[1]),
                level * tracker.gain.re()[symbol],
                level * tracker.gain.im()[symbol],
                cellNoise[symbol],
                noise.carrierWeight);
    }

    private Planar shape(int antenna, int symbol, Planar room) {
        if (fit.orders == 1) {
            return terms[antenna].term(0);
        }
        terms[antenna].onCarriers(symbol, room);
        return room;
    }

    /** Each carrier's power, averaged over the symbols and relative to the mean of all. */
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
