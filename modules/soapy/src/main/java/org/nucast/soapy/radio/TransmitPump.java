package org.nucast.soapy.radio;

import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.nucast.soapy.RadioStream;
import org.nucast.soapy.SoapyException;

/** Feeds a transmitter from the queue, and ends its burst on every way out. */
final class TransmitPump extends Pump {
    /** Two of a LimeSDR's packets: enough to push the signal through any radio's filters. */
    private static final int TAIL_SAMPLES = 2040;

    /** No driver is taken to hold more than this much signal. */
    private static final long LONGEST_BACKLOG_NS = 1_000_000_000;

    private static final long TAIL_PATIENCE_NS = 1_000_000_000;
    private static final long DRAIN_MARGIN_NS = 100_000_000;
    private static final long DRAIN_POLL_NS = 5_000_000;
    private static final long LATENESS_NS = 20_000_000;

    private final StatusEvents events;
    private final AtomicLong limited = new AtomicLong();
    private final AtomicLong underflows = new AtomicLong();

    private volatile boolean burstEnded;

    /** When the radio should run dry, going by what it has been given. */
    private long dryAtNs;

    TransmitPump(RadioStream stream, Tuning tuning, double bufferSeconds) throws SoapyException {
        super(stream, tuning, bufferSeconds);
        events = new StatusEvents(stream, RadioStream.UNDERFLOW);
    }

    @Override
    void run() throws IOException {
        // A full queue rides out the pauses of a program that has only just started.
        boolean ready;
        do {
            ready = queue.awaitFull();
        } while (!ready);
        if (queue.isEmpty()) {
            return;
        }
        activate();
        dryAtNs = System.nanoTime();
        try (Closeable _ = this::endBurst) {
            feed();
        }
    }

    @Override
    boolean isBusy() {
        return super.isBusy() && !burstEnded;
    }

    private void feed() throws IOException {
        boolean starved = false;
        for (int count = 0; count != SampleQueue.ENDED; count = queue.take(block, 0, block.length / 2)) {
            if (count > 0) {
                if (starved && !events.isSupported() && System.nanoTime() - dryAtNs > LATENESS_NS) {
                    underflows.incrementAndGet();
                }
                limited.addAndGet(Limiter.limit(block, count));
                send(count);
                starved = queue.isEmpty();
            }
            events.pollIfDue();
        }
    }

    private void send(int count) throws IOException {
        int done = 0;
        while (done < count && !isStopped()) {
            int result = stream.write(block, done, count - done, TRANSFER_TIMEOUT);
            if (result > 0) {
                done += result;
                moved(result);
                given(result);
            } else {
                if (result == RadioStream.UNDERFLOW) {
                    underflows.incrementAndGet();
                }
                movedNothing(result);
            }
        }
    }

    /**
     * The flag goes with one last sample of its own. A driver cannot take part of that, so it sees the flag exactly
     * once and on a write that is not empty, which a USRP and a LimeSDR both need.
     */
    private void endBurst() throws IOException {
        events.poll();
        sendZeros(TAIL_SAMPLES, 0);
        sendZeros(1, RadioStream.END_BURST);
        burstEnded = true;
        // Deactivating drops what the driver still holds.
        while (System.nanoTime() - dryAtNs < DRAIN_MARGIN_NS && !events.burstHasEnded()) {
            LockSupport.parkNanos(DRAIN_POLL_NS);
        }
    }

    private void sendZeros(int count, int flags) throws IOException {
        float[] zeros = new float[2 * Math.min(count, block.length / 2)];
        long deadline = System.nanoTime() + TAIL_PATIENCE_NS;
        int left = count;
        // Once stopped there is no caller left to notice a stall, so patience is limited here.
        while (left > 0 && !(isStopped() && System.nanoTime() - deadline > 0)) {
            int result = stream.write(zeros, 0, Math.min(left, zeros.length / 2), flags, 0, TRANSFER_TIMEOUT);
            if (result > 0) {
                left -= result;
                given(result);
            } else {
                movedNothing(result);
            }
        }
    }

    private void given(int count) {
        long now = System.nanoTime();
        long backlog = Math.max(0, dryAtNs - now) + Math.round(count * 1e9 / tuning.sampleRate());
        dryAtNs = now + Math.min(backlog, LONGEST_BACKLOG_NS);
    }

    /** A driver may tell of one underflow in both ways, so the two counts are not added. */
    @Override
    RadioCounts counts() {
        return new RadioCounts(samples.get(), 0, Math.max(underflows.get(), events.faults()), 0, limited.get());
    }
}
