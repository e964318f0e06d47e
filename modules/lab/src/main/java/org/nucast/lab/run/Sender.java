package org.nucast.lab.run;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.atomic.AtomicLong;
import org.nucast.dsp.SampleSink;
import org.nucast.io.ByteSource;
import org.nucast.io.ts.Packets;
import org.nucast.io.ts.PayloadFeed;
import org.nucast.modem.Link;
import org.nucast.modem.Transmitter;

/** Runs a payload through a transmitter. While it runs, any thread may ask how it is going. */
public final class Sender {
    /** A live source is served in pieces of this length, which adds to the latency. */
    private static final double LIVE_PIECE_SECONDS = 0.002;

    private static final int MAX_PIECE_PACKETS = 256;

    /** Chooses the link as a transmission goes on. */
    @FunctionalInterface
    public interface Steering {
        /** Asked once for each frame, before it begins. Another object than the last time means a change. */
        Link linkFor(long frame);
    }

    /** Sees the payload on its way into the transmitter. */
    @FunctionalInterface
    public interface Tap {
        void sent(byte[] payload, int length);
    }

    private final PayloadFeed feed;
    private final double nativeRate;
    private final byte[] piece = new byte[MAX_PIECE_PACKETS * Packets.SIZE];
    private final AtomicLong samples = new AtomicLong();
    private Steering steering;
    private Tap tap = (payload, length) -> {};
    private InputStream otherStream = InputStream.nullInputStream();
    private boolean isAhead;
    private long steeredFrame;
    private double rateOnAir;
    private volatile Link link;
    private volatile double bitRate;
    private volatile boolean stopped;

    public Sender(PayloadFeed feed, Link link, double nativeRate) {
        this.feed = feed;
        this.nativeRate = nativeRate;
        this.link = link;
        bitRate = bitRate(link, nativeRate);
        steering = frame -> link;
    }

    /** The payload that a link carries, in bits a second. */
    public static double bitRate(Link link, double nativeRate) {
        return 8 * Transmitter.payloadBytesPerFrame(link) * nativeRate / link.samplesPerFrame();
    }

    /** Call it before {@link #run}. */
    public void steer(Steering chooser) {
        steering = chooser;
    }

    /** Call it before {@link #run}. */
    public void tap(Tap listener) {
        tap = listener;
    }

    /** Gives a hierarchical link the payload of its other stream. Call it before {@link #run}. */
    public void alongside(PayloadFeed other) {
        otherStream = new FeedStream(other);
    }

    /** For a sink that nobody waits on: see {@link Transmitter#useSecondThread}. Call it before {@link #run}. */
    public void useSecondThread() {
        isAhead = true;
    }

    /** The latest choice, which is on the air from the next frame at the latest. */
    public Link link() {
        return link;
    }

    public double bitRate() {
        return bitRate;
    }

    /** Samples so far on each antenna, at the native rate. */
    public long samples() {
        return samples.get() / link.mimo().antennas();
    }

    /** Ends the run as if the payload had ended. */
    public void stop() {
        stopped = true;
    }

    /** Sends to the end of the payload, and closes the sink. Nothing is written to it before there is payload. */
    public void run(SampleSink sink) throws IOException {
        try (Counter counter = new Counter(sink)) {
            choose(0);
            int length = 0;
            while (length == 0) {
                length = read(sink);
            }
            if (length > 0) {
                transmit(counter, length);
            }
        }
    }

    /** After a failure the transmitter is left unflushed, since its sink may be what failed. */
    private void transmit(SampleSink sink, int firstLength) throws IOException {
        Transmitter transmitter = new Transmitter(link, sink, otherStream);
        feed.length().ifPresent(transmitter::announceLength);
        if (isAhead) {
            transmitter.useSecondThread();
        }
        for (int length = firstLength; length >= 0; length = read(sink)) {
            if (transmitter.frames() > steeredFrame && choose(transmitter.frames())) {
                transmitter.change(link);
            }
            tap.sent(piece, length);
            transmitter.write(piece, 0, length);
        }
        transmitter.close();
    }

    /** Returns whether the link changes. */
    @SuppressWarnings("ReferenceEquality")
    private boolean choose(long frame) {
        steeredFrame = frame;
        rateOnAir = bitRate;
        Link chosen = steering.linkFor(frame);
        if (chosen == link) {
            return false;
        }
        link = chosen;
        bitRate = bitRate(chosen, nativeRate);
        return true;
    }

    /** Never more than a fraction of a frame, so that no frame begins unsteered. */
    private int read(SampleSink sink) throws IOException {
        boolean live = sink.isLive() || feed.origin() != ByteSource.Origin.FILE;
        double seconds = live ? LIVE_PIECE_SECONDS : link.samplesPerFrame() / nativeRate / 4;
        int packets =
                Math.clamp(Math.round(seconds * Math.min(rateOnAir, bitRate) / Packets.BITS), 1, MAX_PIECE_PACKETS);
        return stopped ? -1 : feed.read(piece, packets);
    }

    /** Counts samples, and closes its sink only once. */
    private final class Counter implements SampleSink {
        private final SampleSink sink;
        private boolean closed;

        Counter(SampleSink sink) {
            this.sink = sink;
        }

        @Override
        public void write(float[] iq, int offset, int count) throws IOException {
            sink.write(iq, offset, count);
            samples.addAndGet(count);
        }

        @Override
        public boolean isLive() {
            return sink.isLive();
        }

        @Override
        public void close() throws IOException {
            if (!closed) {
                closed = true;
                sink.close();
            }
        }
    }
}
