package org.nucast.modem.internal.frontend;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.internal.Planar;
import org.nucast.modem.Mimo;
import org.nucast.modem.internal.channel.ChannelEstimator;
import org.nucast.modem.internal.conditioning.Blanks;
import org.nucast.modem.internal.conditioning.SampleHistory;
import org.nucast.modem.internal.detection.Equaliser;
import org.nucast.modem.internal.ofdm.Carriers;
import org.nucast.modem.internal.ofdm.Frame;
import org.nucast.modem.internal.ofdm.Spectra;
import org.nucast.modem.internal.ofdm.Tuning;
import org.nucast.modem.internal.signalling.TpsBits;
import org.nucast.modem.internal.sync.CarrierFinder;
import org.nucast.modem.internal.sync.Drift;
import org.nucast.modem.internal.sync.GuardDetector;
import org.nucast.modem.internal.sync.PilotMatch;
import org.nucast.modem.internal.sync.RunFinder;
import org.nucast.modem.internal.sync.Splicer;
import org.nucast.modem.internal.sync.SymbolDemodulator;
import org.nucast.modem.internal.sync.SymbolTracker;

/**
 * The chain from samples to cells for one FFT size. It takes a stretch of symbols under one tuning, as a rule a frame,
 * and keeps nothing from one stretch to the next. Symbols are counted from the frame's start, and may lie up to {@link
 * Spectra#MARGIN} outside it.
 */
final class StretchDemodulator {
    private static final int MARGIN = Spectra.MARGIN;

    /** A step of the input's power is one of gain if the pilots make at least this share of it, in decibels. */
    private static final double PILOTS_FOLLOW = 0.6;

    /** A peak was the signal's own if putting it back leaves this share or less of the pilots' error. */
    private static final double OWN_PEAK = 0.97;

    /** The symbols to look at: those from {@code from} up to {@code to}, of which the anchor is known to be good. */
    record Range(int from, int anchor, int to) {}

    /** What one thread of the crew has to itself. */
    private record Member(SymbolDemodulator symbols, Equaliser equaliser, Planar[] channel) {}

    final CarrierFinder carrierFinder;
    final RunFinder runFinder;
    final SymbolTracker tracker;
    final ChannelEstimator channel;

    /** The samples that were lost at the break before the stretch; NaN if there was none, or it is not known. */
    double lostSamples;

    /** As of the latest survey. */
    Mimo mimo = Mimo.NONE;

    private final Blanks blanks;
    private final SymbolDemodulator symbols;
    private final Spectra spectra;
    private final Splicer splicer;
    private final Crew crew;
    private final List<Member> members;

    /** The latest stretch's, counting from the first row. */
    private Tuning rows;

    StretchDemodulator(SampleHistory history, GuardDetector detector, Tuning tuning, Crew crew) {
        this.crew = crew;
        Carriers carriers = Carriers.of(tuning.fft());
        blanks = history.blanks;
        symbols = new SymbolDemodulator(history, tuning.fft());
        carrierFinder = new CarrierFinder(symbols, carriers);
        runFinder = new RunFinder(history, detector, symbols, carriers);
        spectra = new Spectra(carriers);
        splicer = new Splicer(symbols, spectra);
        tracker = new SymbolTracker(spectra);
        channel = new ChannelEstimator(spectra, tracker);
        members = Stream.generate(() -> new Member(symbols.twin(), new Equaliser(carriers), channel.newRoom()))
                .limit(crew.members())
                .toList();
        rows = tuning;
    }

    /**
     * Transforms as much of a range as the stream has, and follows the pilots through it.
     *
     * @param broken the break just before the anchor, to be mended if it can be
     * @return whether enough symbols hold the signal
     */
    boolean track(Tuning tuning, Range range, Splicer.@Nullable Break broken, long streamEnd) {
        rows = tuning.from(-MARGIN);
        int from = Math.max(Math.max(range.from + MARGIN, 0), symbols.firstHeld(rows));
        int to = Math.min(Math.min(range.to + MARGIN, Spectra.ROWS), rows.symbolsBefore(streamEnd));
        int anchor = range.anchor + MARGIN;
        lostSamples = Double.NaN;
        if (anchor < from || anchor >= to) {
            tracker.first = anchor;
            tracker.end = anchor;
            return false;
        }
        symbols.prepare(rows, from, to);
        crew.forEach(
                from,
                to,
                (member, row) -> spectra.store(row, members.get(member).symbols.transform(rows, row)));
        restoreOwnPeaks(from, to);
        undoGainSteps(from, to);
        if (broken != null) {
            lostSamples = splicer.mend(broken.from(-MARGIN), rows, from, to);
        }
        tracker.track(rows, from, anchor, to);
        return tracker.symbols() >= SymbolTracker.LEAST_SYMBOLS;
    }

    /** Each blanked symbol is held against the next later one that is whole, since such peaks open a transmission. */
    private void restoreOwnPeaks(int from, int to) {
        int whole = -1;
        for (int row = to - 1; row >= from; row--) {
            if (!blanks.anyIn(rows.beginningOf(row), windowEnd(row)) || (whole >= 0 && restore(row, whole))) {
                whole = row;
            }
        }
    }

    private boolean restore(int row, int whole) {
        double asBlanked = pilotError(row, whole);
        boolean restored = blanks.restoreIf(rows.beginningOf(row), windowEnd(row), () -> {
            spectra.store(row, symbols.transform(rows, row));
            return pilotError(row, whole) < OWN_PEAK * asBlanked;
        });
        if (!restored) {
            spectra.store(row, symbols.transform(rows, row));
        }
        return restored;
    }

    private long windowEnd(int row) {
        return rows.beginningOf(row + 1);
    }

    private double pilotError(int row, int other) {
        return 1 - PilotMatch.coherence(spectra.pilots[row], spectra.pilots[other], spectra.carriers.continual.length);
    }

    /** Unscrambled data can change the power too, as at the start of gr-dtv's signal, and so can a ramp or a fade. */
    private void undoGainSteps(int from, int to) {
        for (int row = from + 1; row < to - 1; row++) {
            double step = symbols.step(row);
            if (step != 1
                    && Math.log(spectra.pilotPower(row + 1) / spectra.pilotPower(row - 1)) / Math.log(step)
                            > PILOTS_FOLLOW) {
                double asItCame = likeItsNeighbours(row);
                spectra.store(row, symbols.transformAcrossStep(rows, row));
                if (likeItsNeighbours(row) < asItCame) {
                    spectra.store(row, symbols.transform(rows, row));
                }
            }
        }
    }

    private double likeItsNeighbours(int row) {
        int count = spectra.carriers.continual.length;
        return PilotMatch.coherence(spectra.pilots[row - 1], spectra.pilots[row], count)
                + PilotMatch.coherence(spectra.pilots[row], spectra.pilots[row + 1], count);
    }

    int first() {
        return tracker.first - MARGIN;
    }

    int end() {
        return tracker.end - MARGIN;
    }

    /** Adds the stretch's TPS bits to others, among which its symbol 0 is number {@code at}. */
    void addTps(TpsBits bits, int at) {
        bits.add(tracker.tpsBits, at - MARGIN);
    }

    Drift drift() {
        return Drift.measure(spectra, tracker, rows);
    }

    /** Finds the tracked stretch's paths and Doppler spread. */
    void survey(Mimo sent) {
        mimo = sent;
        channel.survey(rows, mimo.antennas());
    }

    void estimate(boolean scrambled) {
        channel.estimate(rows, scrambled);
    }

    /** Writes the cells of those symbols of a range that were heard, once, and marks them. */
    void equalise(int from, int to, Frame frame) {
        crew.forEach(from + MARGIN, to + MARGIN, (number, row) -> {
            Member member = members.get(number);
            if (tracker.heard[row]) {
                member.equaliser.equalise(row - MARGIN, spectra.symbols[row], channel.at(row, member.channel), frame);
            }
        });
        for (int symbol = from; symbol < to; symbol++) {
            frame.heard.set(symbol, frame.heard.get(symbol) || tracker.heard[symbol + MARGIN]);
        }
    }
}
