package org.nucast.io.ts;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.InvalidInputException;
import org.nucast.io.ByteSource;
import org.nucast.io.PayloadInput;

/**
 * The payload of a transmission, from an endpoint to the transmitter: a transport stream, timed and padded to suit the
 * output, or plain bytes.
 */
public final class PayloadFeed implements Closeable {
    /** What kind of output the signal goes to. */
    public enum Output {
        /** Takes everything at once, and nobody waits for it. */
        FILE,
        /** Has no pace of its own, but someone waits at the other end. */
        STREAM,
        /** Uses the signal up in real time. */
        LIVE
    }

    /**
     * What has passed so far.
     *
     * @param bytes handed on, padding included
     * @param packets of the source, null packets left out
     * @param nullPackets of the source or added as padding
     * @param droppedPackets that came from the network faster than they could be sent
     * @param skippedBytes that belonged to no whole packet
     */
    public record Counts(long bytes, long packets, long nullPackets, long droppedPackets, long skippedBytes) {}

    /** Opens the payload: once, or for each pass of a loop. */
    @FunctionalInterface
    public interface Opener {
        PayloadInput open() throws IOException;
    }

    private final Opener opener;
    private final boolean loop;
    private final @Nullable PacketReader reader;
    private final AtomicLong bytes = new AtomicLong();
    private final AtomicLong sourcePackets = new AtomicLong();
    private PayloadInput source;
    private @Nullable PacketSource packets;
    private boolean exactPcr;
    private Runnable watchArrivals = () -> {};

    private PayloadFeed(Opener opener, boolean isTransportStream, boolean loop) throws IOException {
        this.opener = opener;
        this.loop = loop;
        source = opener.open();
        reader = isTransportStream ? new PacketReader(source.name(), source) : null;
        packets = reader != null && loop ? new PacketLoop(reader, this::nextPass) : reader;
    }

    /** Opens a transport stream. Unless it comes from the network, its first packet has been found on return. */
    public static PayloadFeed ofPackets(Opener opener, boolean loop) throws IOException {
        return new PayloadFeed(opener, true, loop).accepted();
    }

    /** Opens any bytes, which are passed on untouched. */
    public static PayloadFeed ofBytes(Opener opener, boolean loop) throws IOException {
        return new PayloadFeed(opener, false, loop).accepted();
    }

    private PayloadFeed accepted() throws IOException {
        try {
            if (loop && origin() != ByteSource.Origin.FILE) {
                throw new InvalidInputException("only a file can be looped, not " + source.name());
            }
            if (reader != null && origin() != ByteSource.Origin.NETWORK) {
                reader.awaitFirstPacket();
            }
            return this;
        } catch (IOException | InvalidInputException e) {
            close();
            throw e;
        }
    }

    private PacketSource nextPass() throws IOException {
        return new PacketReader(source.name(), opener.open());
    }

    public ByteSource.Origin origin() {
        return source.origin();
    }

    /** How many bytes there will be, if they are plain bytes from a file that is read once. */
    public OptionalLong length() {
        return reader == null && !loop ? source.length() : OptionalLong.empty();
    }

    /** Has a padded stream's PCRs restamped too, as a television set needs them. Call it before {@link #fit}. */
    public PayloadFeed withExactPcr() {
        exactPcr = true;
        return this;
    }

    /**
     * Sets the timing, once, before the first read.
     *
     * @param linkRate in bits a second
     */
    public void fit(Pace pace, Output output, DoubleSupplier linkRate, FeedListener listener) {
        boolean isFile = origin() == ByteSource.Origin.FILE;
        boolean paced = pace == Pace.PCR || (pace == Pace.AUTO && isFile && output == Output.LIVE);
        if (origin() == ByteSource.Origin.NETWORK) {
            ArrivalMeter meter = new ArrivalMeter(listener);
            watchArrivals =
                    () -> meter.observe(System.nanoTime(), source.traffic().arrivedBytes(), linkRate.getAsDouble());
        }
        if (packets == null) {
            return;
        }
        boolean awaited = output == Output.LIVE || (output == Output.STREAM && !isFile);
        if (!paced && awaited && origin() != ByteSource.Origin.NETWORK) {
            packets = new PcrRateMeter(packets, linkRate, listener);
        }
        if (paced) {
            packets = new PcrPacer(packets, linkRate, output == Output.LIVE, listener);
        } else if (!isFile && output == Output.LIVE) {
            packets = restamped(NullPadder.always(packets), linkRate);
        } else if (!isFile && output == Output.STREAM && pace == Pace.AUTO) {
            packets = restamped(NullPadder.byClock(packets, linkRate, System::nanoTime), linkRate);
        }
    }

    private PacketSource restamped(NullPadder padder, DoubleSupplier linkRate) {
        boolean fromNetwork = origin() == ByteSource.Origin.NETWORK;
        return exactPcr ? new PcrRestamper(padder, linkRate, () -> fromNetwork || padder.hasFilledGap()) : padder;
    }

    /**
     * Reads up to {@code count} packets, or as many bytes as they would have.
     *
     * @return how many bytes were read; 0 if there were none for a short while; -1 at the end
     */
    public int read(byte[] target, int count) throws IOException {
        watchArrivals.run();
        int read = packets == null ? readBytes(target, count * Packets.SIZE) : readPackets(packets, target, count);
        bytes.addAndGet(Math.max(read, 0));
        return read;
    }

    private int readPackets(PacketSource from, byte[] target, int count) throws IOException {
        // What a file still has in the buffers on its way here could take seconds to send.
        boolean stopped = source.isStopped() && origin() != ByteSource.Origin.NETWORK;
        int read = stopped ? -1 : from.read(target, 0, count, ByteSource.SHORT_WAIT);
        int useful = 0;
        for (int n = 0; n < read; n++) {
            useful += Packets.isNull(target, n * Packets.SIZE) ? 0 : 1;
        }
        sourcePackets.addAndGet(useful);
        return read < 0 ? -1 : read * Packets.SIZE;
    }

    private int readBytes(byte[] target, int length) throws IOException {
        int read = source.read(ByteBuffer.wrap(target, 0, length), ByteSource.SHORT_WAIT);
        if (read < 0 && loop && !source.isStopped()) {
            source.close();
            source = opener.open();
            return 0;
        }
        return read;
    }

    /** Any thread may ask; the skipped bytes are exact only once reading has ended. */
    public Counts counts() {
        long dropped = Math.ceilDiv(source.traffic().droppedBytes(), Packets.SIZE);
        if (reader == null) {
            return new Counts(bytes.get(), 0, 0, dropped, 0);
        }
        long useful = sourcePackets.get();
        long nulls = Math.max(0, bytes.get() / Packets.SIZE - useful);
        return new Counts(bytes.get(), useful, nulls, dropped, reader.skippedBytes());
    }

    /** What was wrong with the order of an RTP source. Any thread may ask. */
    public ByteSource.Disorder disorder() {
        return source.disorder();
    }

    @Override
    public void close() throws IOException {
        (packets != null ? packets : source).close();
    }
}
