package org.nucast.monitor;

import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.RateConversion;
import org.nucast.modem.FftSize;
import org.nucast.modem.FrameView;
import org.nucast.modem.Guard;
import org.nucast.modem.LockStage;
import org.nucast.modem.Receiver;
import org.nucast.modem.ReceiverStatus;

/** Gathers what the receiver's threads leave behind, and makes the page's pictures of it on the caller's. */
final class Observer {
    /** How long a lost packet stays in the verdict. */
    private static final double LOSS_MEMORY_SECONDS = 1.5;

    /**
     * All that the page draws. The two are shipped together, so this is no promise to other programs.
     *
     * @param run differs from one monitor to the next, so that an open page notices a restart
     * @param stages how many are locked, arriving samples being the first
     */
    record View(
            String run,
            double seconds,
            Map<String, String> subject,
            Verdict verdict,
            int stages,
            double thresholdDb,
            @Nullable InputPicture input,
            List<Mark> marks,
            @Nullable Scatter scatter,
            @Nullable ChannelPicture channel,
            List<History.Point> history) {}

    private final String run = UUID.randomUUID().toString();
    private final long started = System.nanoTime();
    private final Map<String, String> subject = new LinkedHashMap<>();
    private final History history = new History();
    private final Shutter shutter = new Shutter();
    private long snapshots;
    private volatile @Nullable SampleProbe probe;
    private volatile @Nullable FrameSnapshot frame;
    private volatile List<Mark> marks = List.of();
    /** As of the last reset. */
    private volatile @Nullable ReceiverStatus zero;

    private volatile Supplier<ReceiverStatus> status = () -> Unstarted.STATUS;

    /** The status of a receiver that has had no sample, for the time until there is a receiver. */
    private static final class Unstarted {
        static final ReceiverStatus STATUS = Receiver.builder()
                .threads(1)
                .build(OutputStream.nullOutputStream())
                .status();
    }

    synchronized void describe(String label, String text) {
        subject.put(label, text);
    }

    SampleProbe probe(RateConversion band, int antennas) {
        SampleProbe fresh = new SampleProbe(band, antennas);
        probe = fresh;
        return fresh;
    }

    synchronized void follow(Receiver receiver) {
        status = receiver::status;
        zero = null;
        history.restartCounts();
    }

    void mark(RateConversion band, List<Mark> signals) {
        SampleProbe samples = probe;
        if (samples != null) {
            samples.moveTo(band);
        }
        marks = List.copyOf(signals);
    }

    synchronized void resetCounts() {
        zero = status.get();
        history.restartCounts();
    }

    /** Only the thread that feeds the receiver calls this. */
    void see(FrameView view) {
        if (shutter.opens()) {
            frame = FrameSnapshot.of(++snapshots, view);
        }
    }

    /** Adds a point to the history, which begins with the first sample. */
    synchronized void record() {
        SampleProbe samples = probe;
        if (samples != null && samples.signalSeconds() > 0) {
            history.add(seconds(), reading());
        }
    }

    Reading reading() {
        SampleProbe samples = probe;
        ReceiverStatus earlier = zero;
        ReceiverStatus now = earlier == null ? status.get() : status.get().since(earlier);
        return samples == null
                ? new Reading(now, false, 0, 0)
                : new Reading(now, samples.isFlowing(), samples.signalSeconds(), samples.elapsedSeconds());
    }

    /** @param after the time of the last point of the history that the page has already */
    View view(Reading reading, double after) {
        ReceiverStatus now = reading.status();
        InputPicture input = reading.flowing() ? input() : null;
        boolean framed = reading.stage().compareTo(LockStage.FRAME) >= 0;
        FrameSnapshot latest = framed ? frame : null;
        boolean losing = history.after(seconds() - LOSS_MEMORY_SECONDS).stream()
                .anyMatch(point -> point.counts().lost() > 0);
        return new View(
                run,
                seconds(),
                subject(),
                Verdict.of(reading, input, losing),
                reading.flowing() ? 1 + now.stage().ordinal() : 0,
                reading.locked() ? Thresholds.merDb(now.link()) : Double.NaN,
                input,
                marks,
                latest == null ? null : Scatter.of(latest, now.locked() ? now.link() : null),
                latest == null ? null : channel(latest, now),
                history.after(after));
    }

    private synchronized Map<String, String> subject() {
        return new LinkedHashMap<>(subject);
    }

    private @Nullable InputPicture input() {
        SampleProbe samples = probe;
        List<float[]> runs = samples == null ? List.of() : samples.runs();
        return samples == null || runs.isEmpty() ? null : InputPicture.of(runs, samples.band());
    }

    private @Nullable ChannelPicture channel(FrameSnapshot latest, ReceiverStatus now) {
        SampleProbe samples = probe;
        FftSize fft = now.fft();
        Guard guard = now.guard();
        return samples == null || fft == null || guard == null
                ? null
                : ChannelPicture.of(latest, fft, guard, samples.band().nativeRate());
    }

    private double seconds() {
        return (System.nanoTime() - started) / 1e9;
    }
}
