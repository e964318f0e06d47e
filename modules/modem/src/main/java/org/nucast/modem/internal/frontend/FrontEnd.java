package org.nucast.modem.internal.frontend;

import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nucast.modem.FftSize;
import org.nucast.modem.Link;
import org.nucast.modem.LockStage;
import org.nucast.modem.internal.conditioning.SampleHistory;
import org.nucast.modem.internal.ofdm.Tuning;
import org.nucast.modem.internal.sync.FrameFinder;
import org.nucast.modem.internal.sync.GuardDetector;
import org.nucast.modem.internal.sync.SymbolDemodulator;

/**
 * From samples to frames of equalised cells: searches for a signal, follows it, and searches again when it is lost.
 * It takes in only as many samples as the next step needs, so its results do not depend on how they are cut up.
 */
public final class FrontEnd {
    private static final int HOP = GuardDetector.SPAN;
    /** Samples kept from before the search's position, for the frames that came before the one it finds. */
    private static final int LOOK_BACK = 3 * HOP;

    private final FrameSink sink;
    private final SampleHistory history = new SampleHistory();
    private final GuardDetector detector = new GuardDetector();
    private final Map<FftSize, FrameDemodulator> demodulators = new EnumMap<>(FftSize.class);

    private @Nullable FrameFinder finder;
    private @Nullable Lock lock;
    private long searchAt;
    /** No symbol that starts before here may be handed over, since it has been already, or is gone. */
    private long floor = -SampleHistory.SILENCE / 8;

    private long streamEnd = Long.MAX_VALUE;

    public FrontEnd(FrameSink sink) {
        this.sink = sink;
    }

    public void write(float[] iq, int offset, int count) throws IOException {
        for (int done = 0; done < count; ) {
            int taken = (int) Math.min(count - done, needs() - history.end());
            history.append(iq, offset + done, taken);
            done += taken;
            while (history.end() >= needs()) {
                step();
            }
        }
    }

    /** Works through what is left, as if silence followed. */
    public void finish() throws IOException {
        streamEnd = history.end();
        while (lock != null || searchAt < streamEnd) {
            history.appendSilence((int) Math.max(0, needs() - history.end()));
            step();
        }
    }

    private long needs() {
        if (lock != null) {
            return lock.needs();
        }
        return finder != null ? finder.needs() : searchAt + HOP + GuardDetector.OVERHANG + SymbolDemodulator.REACH;
    }

    private void step() throws IOException {
        if (lock != null) {
            follow(lock);
        } else if (finder != null) {
            findFrame(finder);
        } else {
            search();
        }
    }

    private void search() throws IOException {
        Tuning coarse = detector.detect(history, searchAt);
        FrameDemodulator demodulator = coarse == null ? null : demodulator(coarse.fft());
        Tuning tuning = coarse == null || demodulator == null ? null : demodulator.carrierFinder.find(coarse);
        if (tuning == null || demodulator == null) {
            sink.searching(coarse == null ? LockStage.NONE : LockStage.SYMBOLS, coarse);
            searchOn();
            return;
        }
        sink.searching(LockStage.CARRIERS, tuning);
        // The signal may have begun in the span before this one.
        int before = (int) ((tuning.start() - (double) Math.max(floor, searchAt - HOP)) / tuning.period());
        int symbols = before + (int) (HOP / tuning.period()) + 2 * Link.SYMBOLS_PER_FRAME;
        finder = new FrameFinder(demodulator.symbols, tuning.from(-before), symbols);
    }

    private void searchOn() {
        finder = null;
        lock = null;
        searchAt += HOP;
        floor = Math.max(floor, searchAt - LOOK_BACK);
        history.discardBefore(floor - SampleHistory.SILENCE / 2);
    }

    private void findFrame(FrameFinder active) {
        FrameFinder.Found found = active.step();
        if (found != null) {
            sink.expect(found.signalling(), found.tuning());
            lock = new Lock(demodulator(found.tuning().fft()), found.tuning(), sink);
        } else if (active.exhausted()) {
            searchOn();
        }
    }

    private void follow(Lock active) throws IOException {
        if (finder != null) {
            finder = null;
            if (!active.settle(floor, streamEnd)) {
                searchOn();
            }
        } else if (active.advance(streamEnd)) {
            history.discardBefore(active.keeps());
        } else {
            lock = null;
            floor = Math.max(floor, active.position());
            // A lock that gave nothing must not be found again.
            searchAt = floor > searchAt ? floor : searchAt + HOP;
            floor = Math.max(floor, history.start() + SymbolDemodulator.REACH + 1);
            searchAt = Math.max(searchAt, floor);
            if (streamEnd == Long.MAX_VALUE) {
                sink.searching(LockStage.NONE, null);
            }
        }
    }

    private FrameDemodulator demodulator(FftSize fft) {
        return demodulators.computeIfAbsent(fft, size -> new FrameDemodulator(history, size));
    }
}
