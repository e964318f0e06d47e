package org.nucast.modem.internal.frontend;

import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.SampleSink;
import org.nucast.modem.FftSize;
import org.nucast.modem.LockStage;
import org.nucast.modem.internal.conditioning.Band;
import org.nucast.modem.internal.conditioning.Conditioner;
import org.nucast.modem.internal.conditioning.SampleHistory;
import org.nucast.modem.internal.ofdm.Tuning;
import org.nucast.modem.internal.sync.GuardDetector;
import org.nucast.modem.internal.sync.SymbolDemodulator;

/**
 * From samples to frames of equalised cells: searches for a signal, follows it, and searches again when it is lost.
 * It takes in only as many samples as the next step needs, so its results do not depend on how they are cut up.
 */
public final class FrontEnd implements SampleSink {
    private static final int HOP = GuardDetector.SPAN;

    /** Samples kept from before the search's position, for the frames that came before the one it finds. */
    private static final int LOOK_BACK = 3 * HOP;

    private final FrameSink sink;
    private final Crew crew;
    private final SampleHistory history = new SampleHistory();
    private final Conditioner conditioner = new Conditioner(history);
    private final GuardDetector detector = new GuardDetector();
    private final Map<FftSize, StretchDemodulator> demodulators = new EnumMap<>(FftSize.class);
    private final Incidents incidents = new Incidents();
    private final FrameAssembler frames;
    private @Nullable Tuning lastGlimpse;
    private @Nullable Acquisition acquisition;
    private @Nullable Lock lock;
    private List<Band> interferers = List.of();
    private long impulses;
    private long searchAt;

    /** No symbol that starts before here may be handed over, since it has been already, or is gone. */
    private long floor = -SampleHistory.SILENCE / 8;

    private long streamEnd = Long.MAX_VALUE;

    public FrontEnd(FrameSink sink) {
        this(sink, Crew.ALONE);
    }

    public FrontEnd(FrameSink sink, Crew crew) {
        this.crew = crew;
        this.sink = sink;
        frames = new FrameAssembler(sink, incidents);
    }

    @Override
    public void write(float[] iq, int offset, int count) throws IOException {
        for (int done = 0; done < count; ) {
            int taken = (int) Math.min(count - done, conditioner.needs() - history.end());
            history.append(iq, offset + done, taken);
            done += taken;
            while (history.end() >= conditioner.needs()) {
                conditioner.step();
                // Not at the stream's end, where an interferer that is cut off looks like a wider one and an impulse.
                interferers = conditioner.interferers();
                impulses = conditioner.impulses();
                while (conditioner.done() >= needs()) {
                    step();
                }
            }
        }
    }

    /** Works through what is left, as if silence followed. */
    @Override
    public void close() throws IOException {
        streamEnd = history.end();
        while (lock != null || acquisition != null || searchAt < streamEnd) {
            while (conditioner.done() < needs()) {
                history.appendSilence((int) Math.max(0, conditioner.needs() - history.end()));
                conditioner.step();
            }
            step();
        }
    }

    private long needs() {
        if (lock != null) {
            return lock.needs();
        }
        return acquisition != null
                ? acquisition.needs()
                : searchAt + HOP + GuardDetector.OVERHANG + SymbolDemodulator.REACH;
    }

    private void step() throws IOException {
        if (lock != null) {
            follow(lock);
        } else if (acquisition != null) {
            acquire(acquisition);
        } else {
            search();
        }
        boolean scrambled = sink.isScrambled(frames.forecast().word());
        conditioner.expect(
                lock == null
                        ? Conditioner.Data.UNKNOWN
                        : scrambled ? Conditioner.Data.SCRAMBLED : Conditioner.Data.UNSCRAMBLED);
        if (!scrambled) {
            interferers = interferers.stream().filter(Band::certain).toList();
        }
        sink.met(incidents.with(interferers, Math.min(impulses, conditioner.impulses())));
    }

    private void search() throws IOException {
        GuardDetector.Finding glimpse = detector.detect(history, searchAt);
        Tuning tuning = glimpse == null
                ? null
                : demodulator(glimpse.tuning()).carrierFinder.find(glimpse.tuning());
        if (tuning != null) {
            sink.searching(LockStage.CARRIERS, tuning);
            // The signal may have begun in the span before this one.
            acquisition = new Acquisition(demodulator(tuning), tuning, Math.max(floor, searchAt - HOP), searchAt + HOP);
            return;
        }
        // With no pilots to bear it out, a format is believed only if it is seen clearly, and twice running.
        Tuning seen = glimpse != null && glimpse.clear() ? glimpse.tuning() : null;
        boolean believed = seen != null
                && lastGlimpse != null
                && seen.fft() == lastGlimpse.fft()
                && seen.guard() == lastGlimpse.guard();
        lastGlimpse = seen;
        sink.searching(believed ? LockStage.SYMBOLS : LockStage.NONE, believed ? seen : null);
        searchFrom(searchAt + HOP);
    }

    private void searchFrom(long position) {
        acquisition = null;
        lock = null;
        floor = Math.max(floor, Math.max(position - LOOK_BACK, history.start() + SampleHistory.SILENCE / 8));
        searchAt = Math.max(position, floor);
        discardBefore(floor - SampleHistory.SILENCE / 2);
    }

    private void acquire(Acquisition active) {
        Acquisition.Found found = active.step(streamEnd);
        if (found != null) {
            sink.expect(found.word(), found.tuning());
            acquisition = null;
            lock = new Lock(demodulator(found.tuning()), found, floor, frames, incidents);
        } else if (active.hasFailed()) {
            incidents.failed(active);
            searchFrom(Math.max(searchAt + HOP, active.lastHeard()));
        }
    }

    private void follow(Lock active) throws IOException {
        if (active.step(streamEnd)) {
            discardBefore(active.keeps());
            return;
        }
        floor = Math.max(floor, active.position());
        // A lock that gave nothing must not be found again.
        searchFrom(floor > searchAt ? floor : searchAt + HOP);
        if (streamEnd == Long.MAX_VALUE) {
            sink.searching(LockStage.NONE, null);
        }
    }

    private void discardBefore(long position) {
        history.discardBefore(Math.min(position, conditioner.keeps()));
    }

    private StretchDemodulator demodulator(Tuning tuning) {
        return demodulators.computeIfAbsent(
                tuning.fft(), size -> new StretchDemodulator(history, detector, tuning, crew));
    }
}
