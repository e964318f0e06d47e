package org.nucast.modem.internal.frontend;

import static org.nucast.modem.Link.SYMBOLS_PER_FRAME;

import java.io.IOException;
import org.nucast.modem.FrameView;
import org.nucast.modem.internal.channel.DelayProfile;
import org.nucast.modem.internal.ofdm.Frame;
import org.nucast.modem.internal.ofdm.Tuning;
import org.nucast.modem.internal.signalling.Tps;
import org.nucast.modem.internal.sync.ClockFilter;
import org.nucast.modem.internal.sync.Drift;
import org.nucast.modem.internal.sync.SymbolTracker;

/** Follows a signal from frame to frame, once its first whole frame has been found, until it is lost. */
final class Lock {
    /** How far the window may move at once, in FFT lengths. */
    private static final double MAX_SHIFT = 0.5;

    private static final int SETTLING_PASSES = 3;
    /** Interference below this share of the noise is not worth demodulating a frame again. */
    private static final double TOLERATED = 0.02;

    /** The first frame's tuning also serves the frames before it, which are not demodulated twice. */
    private static final double TOLERATED_AT_FIRST = TOLERATED / 10;

    /** The share of a frame's frequency error that is followed; the rest may have been fading. */
    private static final double FREQUENCY_PACE = 0.7;

    /** A slip of one sample over the frame turns the carriers by this much, RMS, from their mean. */
    private static final double RADIANS_PER_SLIP = 0.44;

    private final FrameDemodulator demodulator;
    private final FrameSink sink;
    private final ClockFilter clock = new ClockFilter();
    private Tuning tuning;
    private Tps tps = new Tps(0);
    private int framesAfterTps;
    private boolean follows;

    Lock(FrameDemodulator demodulator, Tuning tuning, FrameSink sink) {
        this.demodulator = demodulator;
        this.tuning = tuning;
        this.sink = sink;
    }

    /** The position up to which samples are needed for the next frame, with room for its window to move. */
    long needs() {
        return (long) (tuning.windowOf(SYMBOLS_PER_FRAME) + 2 * MAX_SHIFT * tuning.points());
    }

    /** The position from which samples are still needed. */
    long keeps() {
        return (long) (tuning.start() - 2 * tuning.period());
    }

    /** Where the part of the signal that was not handed over starts. */
    long position() {
        return (long) tuning.start() - tuning.guardSamples();
    }

    /**
     * Refines the tuning on the frame that was found, then hands over what came before it, back to {@code floor}.
     *
     * @return false if the frame does not bear a closer look
     */
    boolean settle(long floor, long streamEnd) throws IOException {
        for (int pass = 0; pass < SETTLING_PASSES; pass++) {
            if (!survey(streamEnd)) {
                return false;
            }
            Tps own = demodulator.tps();
            tps = own == null ? tps : own;
            Drift drift = demodulator.drift(tuning);
            boolean good = isGoodEnough(drift, TOLERATED_AT_FIRST) && own != null;
            clock.reset(tuning.clock() + drift.clock(), drift.clockVariance());
            retune(drift.frequency(), SYMBOLS_PER_FRAME / 2);
            if (good) {
                break;
            }
        }
        if (tps.bits() == 0) {
            return false;
        }
        int symbolsBefore = (int) ((tuning.start() - (double) floor) / tuning.period());
        for (int back = Math.ceilDiv(symbolsBefore, SYMBOLS_PER_FRAME); back > 0; back--) {
            Tuning earlier = tuning.from(-back * SYMBOLS_PER_FRAME);
            int first = Math.max(0, back * SYMBOLS_PER_FRAME - symbolsBefore);
            if (demodulator.survey(earlier, first, SYMBOLS_PER_FRAME, true)) {
                Tps own = demodulator.tps();
                handOver(earlier, own == null ? tps : own, own == null ? -back : 0);
            } else {
                follows = false;
            }
        }
        framesAfterTps = -1;
        return true;
    }

    /** Hands over the next frame, or as much of it as is there; false if the signal was lost. */
    boolean advance(long streamEnd) throws IOException {
        if (!survey(streamEnd)) {
            return false;
        }
        Drift drift = demodulator.drift(tuning);
        if (demodulator.tps() != null && !isGoodEnough(drift.withoutClock(), TOLERATED)) {
            retune(drift.frequency(), 0);
            if (!survey(streamEnd)) {
                return false;
            }
            drift = demodulator.drift(tuning);
        }
        Tps own = demodulator.tps();
        SymbolTracker tracker = demodulator.tracker;
        if (own == null && !tps.syncAgrees(tracker.tpsBits, 1, tracker.end - 1)) {
            return false;
        }
        tps = own == null ? tps : own;
        framesAfterTps = own == null ? framesAfterTps + 1 : 0;
        handOver(tuning, tps, framesAfterTps);
        if (tracker.end < SYMBOLS_PER_FRAME) {
            tuning = tuning.from(tracker.end);
            return false;
        }
        clock.update(tuning.clock() + drift.clock(), drift.clockVariance());
        tuning = tuning.from(SYMBOLS_PER_FRAME);
        retune(FREQUENCY_PACE * drift.frequency(), 0);
        return true;
    }

    private boolean survey(long streamEnd) {
        double wholeSymbols = Math.floor(((double) streamEnd - tuning.points() - tuning.start()) / tuning.period()) + 1;
        return demodulator.symbols.reaches(tuning, 0)
                && demodulator.survey(tuning, 0, (int) Math.clamp(wholeSymbols, 0, SYMBOLS_PER_FRAME), false);
    }

    /** Whether the errors of timing, frequency and clock cause less than a share of the noise between them. */
    private boolean isGoodEnough(Drift drift, double share) {
        DelayProfile profile = demodulator.channel.profile;
        int guard = tuning.guardSamples();
        double timing = profile.interference(0, guard) - profile.interference(profile.bestShift(guard), guard);
        double frequency = Math.pow(Math.PI * drift.frequency() * tuning.points(), 2) / 3;

        double slip = Math.pow(RADIANS_PER_SLIP * drift.clock() * SYMBOLS_PER_FRAME * tuning.period(), 2);
        return timing + frequency + slip < share * demodulator.channel.noiseRatio();
    }

    /** Moves to the surveyed frame's best window and the clock's estimate, keeping symbol {@code pivot} in place. */
    private void retune(double frequencyStep, int pivot) {
        int limit = (int) (MAX_SHIFT * tuning.points() / 2);
        int shift = Math.clamp(demodulator.channel.profile.bestShift(tuning.guardSamples()), -limit, limit);
        Tuning atPivot =
                tuning.with(tuning.windowOf(pivot) + shift, tuning.frequency() + frequencyStep, clock.correction());
        tuning = atPivot.from(-pivot);
    }

    private void handOver(Tuning used, Tps signalling, int framesAfter) throws IOException {
        Frame frame = sink.emptyFrame(used.fft());
        FrameView view = demodulator.equalise(frame, sink.isScrambled(signalling));
        frame.guard = used.guard();
        frame.tps = signalling;
        frame.framesAfterTps = framesAfter;
        frame.follows = follows && frame.firstSymbol == 0;
        follows = frame.endSymbol == SYMBOLS_PER_FRAME;
        sink.accept(frame, view, used.with(used.start(), used.frequency(), clock.estimate()));
    }
}
