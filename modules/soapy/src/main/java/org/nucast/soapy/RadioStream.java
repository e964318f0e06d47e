package org.nucast.soapy;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.io.Closeable;
import java.lang.foreign.MemorySegment;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/**
 * A radio's samples, I then Q, with full scale at 1. Offsets and counts are in samples. Transfers return how many
 * samples moved, possibly fewer than asked, or one of the negative codes below; only a driver's exception is thrown.
 * Calls from several threads take turns, since drivers allow no more.
 *
 * <p>The samples of several channels alternate and are counted singly. A transfer moves as many of each.
 */
public final class RadioStream implements Closeable {
    public static final int TIMEOUT = -1;
    public static final int STREAM_ERROR = -2;
    public static final int CORRUPTION = -3;
    public static final int OVERFLOW = -4;
    public static final int NOT_SUPPORTED = -5;
    public static final int TIME_ERROR = -6;
    public static final int UNDERFLOW = -7;

    /** Flag: these are the last samples of a transmission. */
    public static final int END_BURST = 2;

    /** Flag: the time stamp is valid. */
    public static final int HAS_TIME = 4;

    /** Flag: the stream was cut short after these samples, as by an overflow. */
    public static final int END_ABRUPT = 8;

    private final Device device;
    private final MemorySegment handle;
    private final Calls calls;
    private final TransferBuffer buffer;
    private final StreamCalls transfers;
    private boolean active;
    private boolean closed;
    private int flags;
    private long timeNs;

    RadioStream(Device device, MemorySegment handle, TransferBuffer buffer) {
        this.device = device;
        this.handle = handle;
        this.buffer = buffer;
        calls = device.calls().with(handle);
        transfers = new StreamCalls(calls.library(), device.handle(), handle, buffer);
        device.opened(this);
    }

    /** The number of samples that the driver likes to move at a time. */
    public synchronized int transferSize() throws SoapyException {
        requireOpen();
        long size = calls.integer("getStreamMTU");
        return buffer.channelCount()
                * (size > 0 ? (int) Math.min(size, TransferBuffer.CAPACITY) : TransferBuffer.CAPACITY);
    }

    /** Starts continuous streaming. */
    public synchronized void activate() throws SoapyException {
        activate(0, 0);
    }

    /** Starts continuous streaming when {@link Device#hardwareTimeNs} reaches {@code atNs}. */
    public synchronized void activateAt(long atNs) throws SoapyException {
        activate(HAS_TIME, atNs);
    }

    private void activate(int startFlags, long atNs) throws SoapyException {
        requireOpen();
        // Even a failed activation may have switched something on.
        active = true;
        switchStream("activateStream", startFlags, atNs, 0L);
    }

    public synchronized void deactivate() throws SoapyException {
        requireOpen();
        active = false;
        switchStream("deactivateStream", 0, 0L);
    }

    /** Reads samples; {@link #flags} and {@link #timeNs} then describe the first of them. */
    public synchronized int read(float[] iq, int offset, int count, Duration timeout) throws SoapyException {
        int wanted = prepare(iq, offset, count, 0);
        int result = finish("readStream", transfers.read(wanted, micros(timeout)), wanted);
        if (result > 0) {
            buffer.get(iq, offset, result);
        }
        return ofAllChannels(result);
    }

    /** Writes samples to be sent right after those before them. CF32 samples are passed on unlimited. */
    public int write(float[] iq, int offset, int count, Duration timeout) throws SoapyException {
        return write(iq, offset, count, 0, 0, timeout);
    }

    /** Writes samples with {@link #END_BURST}, or with {@link #HAS_TIME} to have the first sent at {@code atNs}. */
    public synchronized int write(float[] iq, int offset, int count, int writeFlags, long atNs, Duration timeout)
            throws SoapyException {
        boolean whole = count <= buffer.channelCount() * TransferBuffer.CAPACITY;
        int offered = prepare(iq, offset, count, whole ? writeFlags : writeFlags & ~END_BURST);
        buffer.put(iq, offset, offered);
        return ofAllChannels(finish("writeStream", transfers.write(offered, atNs, micros(timeout)), offered));
    }

    /**
     * Takes the stream's next event: a code such as {@link #UNDERFLOW}, or 0 for one that only {@link #flags} tell,
     * such as the end of a burst. {@link #TIMEOUT} means that there was none.
     */
    public synchronized int readStatus(Duration timeout) throws SoapyException {
        requireOpen();
        buffer.reset(0);
        return finish("readStreamStatus", transfers.readStatus(micros(timeout)), Integer.MAX_VALUE);
    }

    /** The flags that the last transfer or status call gave back. */
    public synchronized int flags() {
        return flags;
    }

    /** The time stamp of the last read or event, if its flags have {@link #HAS_TIME}. */
    public synchronized long timeNs() {
        return timeNs;
    }

    /** Deactivates the stream if need be, and closes it even if that fails. Closing again does nothing. */
    @Override
    public synchronized void close() throws SoapyException {
        if (closed) {
            return;
        }
        try (buffer;
                Device.Release _ = this::release) {
            if (active) {
                deactivate();
            }
        }
    }

    private void release() throws SoapyException {
        closed = true;
        device.closed(this);
        device.calls().set("closeStream", handle);
    }

    /** Drivers whose streams always run may answer that switching them is not supported. */
    private void switchStream(String function, Object... arguments) throws SoapyException {
        int code = calls.status(function, arguments);
        if (code < 0 && code != NOT_SUPPORTED) {
            throw new SoapyException(function + " failed: " + calls.library().constant("SoapySDR_errToStr", code));
        }
    }

    /** Returns how many samples of each channel to transfer. */
    private int prepare(float[] iq, int offset, int count, int initialFlags) throws SoapyException {
        requireOpen();
        Objects.checkFromIndexSize(offset, count, iq.length / 2);
        if (count % buffer.channelCount() != 0) {
            throw new IllegalArgumentException(count + " samples do not fill " + buffer.channelCount() + " channels");
        }
        buffer.reset(initialFlags);
        return Math.min(count / buffer.channelCount(), TransferBuffer.CAPACITY);
    }

    private int ofAllChannels(int result) {
        return result > 0 ? result * buffer.channelCount() : result;
    }

    private int finish(String function, int result, int most) throws SoapyException {
        if (result == STREAM_ERROR) {
            calls.library().checkLastCall(function);
        }
        if (result > most) {
            throw new SoapyException(function + " claims " + result + " samples where " + most + " were asked for");
        }
        flags = buffer.flags.get(JAVA_INT, 0);
        timeNs = buffer.timeNs.get(JAVA_LONG, 0);
        return result;
    }

    private void requireOpen() throws SoapyException {
        Calls.requirePlatformThread();
        if (closed) {
            throw new SoapyException("the stream is closed");
        }
    }

    private static long micros(Duration timeout) {
        return TimeUnit.MICROSECONDS.convert(timeout);
    }
}
