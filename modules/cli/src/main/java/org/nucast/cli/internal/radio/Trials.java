package org.nucast.cli.internal.radio;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.nucast.cli.internal.radio.CheckReport.Heard;
import org.nucast.cli.internal.radio.CheckReport.Listening;
import org.nucast.cli.internal.radio.CheckReport.Sending;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.SampleSink;
import org.nucast.fec.CodeRate;
import org.nucast.io.ts.Packets;
import org.nucast.modem.FrameView;
import org.nucast.modem.Link;
import org.nucast.modem.LockStage;
import org.nucast.modem.Receiver;
import org.nucast.modem.ReceiverListener;
import org.nucast.modem.ReceiverStatus;
import org.nucast.modem.Transmitter;
import org.nucast.soapy.radio.RadioSink;
import org.nucast.soapy.radio.RadioSource;

/** The parts of a check that stream: listening, sending, and both at once. */
final class Trials {
    /** Sturdy, so that a weak signal is still measured. */
    private static final Link LINK =
            Link.builder().constellation("qpsk").rate(CodeRate.R1_2).build();

    /** From a transmitter's first sample until its signal is surely in the receiver's samples. */
    private static final double SETTLING_SECONDS = 0.5;

    private static final float NEAR_FULL_SCALE = 0.99f;
    private static final int BLOCK = 1 << 14;

    private final double sampleRate;
    private final double seconds;
    private final float[] block = new float[2 * BLOCK];

    Trials(double sampleRate, double seconds) {
        this.sampleRate = sampleRate;
        this.seconds = seconds;
    }

    /** Compiles the modem, whose slow start would otherwise be put down to the radios. */
    static void warmUp() {
        Transmitter.warmUp(LINK);
        Receiver.warmUp();
    }

    static double frameSeconds(double bandwidthHz) {
        return LINK.frameSeconds(bandwidthHz);
    }

    Listening listen(RadioSource source) throws IOException {
        return listen(source, (_, _, _) -> {});
    }

    /** Closes the sink, whose figures {@link #sent} then gives. */
    void send(RadioSink sink) throws IOException {
        transmit(sink, () -> sink.counts().samples() >= seconds * sink.tuning().sampleRate());
    }

    /** The same while the source is decoded. */
    Heard link(RadioSink sink, RadioSource source) throws IOException {
        AtomicBoolean enough = new AtomicBoolean();
        CompletableFuture<Void> sending = new CompletableFuture<>();
        Thread.ofPlatform().daemon().name("check-transmitter").start(() -> {
            try {
                transmit(sink, enough::get);
                sending.complete(null);
            } catch (IOException | RuntimeException e) {
                sending.completeExceptionally(e);
            }
        });
        FrameMers mers = new FrameMers();
        Heard heard;
        try (Receiver receiver =
                Receiver.builder().sampleRate(sampleRate).listener(mers).build(OutputStream.nullOutputStream())) {
            skipUntil(source, () -> sink.counts().samples() > 0 || sending.isDone());
            // Before closing, which would cut the last frame short.
            heard = heard(listen(source, receiver), receiver.status(), mers.median());
        } finally {
            enough.set(true);
        }
        skipUntil(source, sending::isDone);
        try {
            sending.join();
        } catch (CompletionException e) {
            throw new IOException(
                    String.valueOf(e.getCause() == null ? e : e.getCause().getMessage()), e);
        }
        return heard;
    }

    static Sending sent(RadioSink sink) {
        return new Sending(
                sink.tuning().gain(),
                sink.tuning().antenna(),
                sink.delaySeconds(),
                RadioStatus.known(sink.counts().underflows(), sink.tellsOfLosses()));
    }

    private static Heard heard(Listening input, ReceiverStatus status, double merDb) {
        boolean locked = status.furthestStage() == LockStage.PAYLOAD;
        return new Heard(
                input,
                locked,
                status.diagnosis(),
                locked ? merDb : Double.NaN,
                locked ? status.cfoHz() : Double.NaN,
                locked ? status.clockPpm() : Double.NaN,
                status.packets(),
                status.packetsUncorrected(),
                status.relocks(),
                status.impairments());
    }

    private static void transmit(RadioSink sink, BooleanSupplier enough) throws IOException {
        byte[] packet = new byte[Packets.SIZE];
        Packets.putNulls(packet, 0, 1);
        try (Transmitter transmitter = new Transmitter(LINK, sink)) {
            while (!enough.getAsBoolean()) {
                transmitter.write(packet, 0, packet.length);
            }
        }
    }

    private Listening listen(RadioSource source, SampleSink listener) throws IOException {
        long settling = Math.round(SETTLING_SECONDS * sampleRate);
        for (long skipped = 0; skipped < settling; ) {
            skipped += read(source);
        }
        long startNs = System.nanoTime();
        long samples = 0;
        long clipped = 0;
        double energy = 0;
        while (samples < seconds * sampleRate) {
            int count = read(source);
            for (int n = 0; n < 2 * count; n++) {
                energy += block[n] * block[n];
                clipped += Math.abs(block[n]) > NEAR_FULL_SCALE ? 1 : 0;
            }
            listener.write(block, 0, count);
            samples += count;
        }
        return new Listening(
                samples / sampleRate,
                source.tuning().gain(),
                source.tuning().antenna(),
                Decibels.of(energy / samples),
                clipped / (2.0 * samples),
                samples / sampleRate / ((System.nanoTime() - startNs) / 1e9),
                RadioStatus.known(source.counts().overflows(), source.tellsOfLosses()));
    }

    private void skipUntil(RadioSource source, BooleanSupplier done) throws IOException {
        while (!done.getAsBoolean()) {
            read(source);
        }
    }

    /** The median leaves out the frame in which the receiver found its feet, which says nothing of the radios. */
    private static final class FrameMers implements ReceiverListener {
        private final List<Double> decibels = new ArrayList<>();

        @Override
        public void frame(FrameView frame) {
            decibels.add(frame.merDb());
        }

        double median() {
            return decibels.stream()
                    .sorted()
                    .skip(decibels.size() / 2)
                    .findFirst()
                    .orElse(Double.NaN);
        }
    }

    private int read(RadioSource source) throws IOException {
        int count = source.read(block, 0, BLOCK);
        if (count < 0) {
            throw new IOException("the check was stopped");
        }
        return count;
    }
}
