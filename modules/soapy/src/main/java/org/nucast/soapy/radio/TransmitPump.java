package org.nucast.soapy.radio;

import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.nucast.soapy.RadioStream;
import org.nucast.soapy.SoapyException;
import org.slf4j.LoggerFactory;

/** Feeds a transmitter from the queue. On every way out it ends the burst, and waits for that to leave the radio. */
final class TransmitPump extends Pump {
    /** Long writes leave little to do for code that is not yet compiled. */
    private static final double BLOCK_SECONDS = 0.02;

    private static final long WAY_TO_THE_AIR_NS = 2_000_000;

    /** An unknown driver may take longer, and if it has a status it should tell of short gaps itself. */
    private static final long UNKNOWN_WAY_TO_THE_AIR_NS = 25_000_000;

    /** Two of a LimeSDR's packets: enough to push the signal through any radio's filters. */
    private static final int TAIL_SAMPLES = 2040;

    /** For each of the last steps, once stopped: there is then no caller left to notice a stall. */
    private static final long PATIENCE_NS = 1_500_000_000;

    private static final long DRAIN_MARGIN_NS = 100_000_000;
    private static final long DRAIN_POLL_NS = 5_000_000;

    private final int chains;
    private final int transferSize;
    private final float[] block;
    private final Backlog backlog;
    private final StatusEvents events;
    private final AtomicLong underflows = new AtomicLong();
    private final AtomicLong drainPolls = new AtomicLong();

    private boolean burstBegun;
    private long faultsBeforeBurst;

    TransmitPump(Setup setup, double bufferSeconds) throws SoapyException {
        super(setup, bufferSeconds);
        chains = setup.chains();
        transferSize = stream.transferSize() / chains;
        block = new float[2 * chains * Math.max(transferSize, (int) (BLOCK_SECONDS * setup.sampleRate()))];
        backlog = new Backlog(setup.sampleRate(), setup.buffering().capacity(transferSize));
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
        activate(false);
        try (Closeable _ = this::finish) {
            leadIn();
            feed();
        }
    }

    /**
     * A radio that cannot be told when to start does so at its first samples, with nothing in reserve, and may run dry
     * at once; a HackRF always does. That is made to happen in silence.
     */
    private void leadIn() throws IOException {
        if (setup.hardware().keepsRealTime() && !setup.driver().startsByTheClock()) {
            sendZeros(chains * Math.max(transferSize, (int) (START_LEAD_NS / 1e9 * setup.sampleRate())), 0);
        }
        events.forget();
    }

    private void feed() throws IOException {
        for (int count = 0; count != SampleQueue.ENDED; count = queue.take(block, 0, block.length / 2)) {
            send(count);
            events.pollIfDue();
            if (chains > 1 && setup.driver().startsByTheClock() && events.faults() > faultsBeforeBurst) {
                // After an underflow each chain goes on as its own samples arrive. A new burst puts them in step.
                endBurst();
                events.forget();
                faultsBeforeBurst = events.faults();
            }
        }
    }

    private void send(int count) throws IOException {
        int done = 0;
        while (done < count && !isStopped()) {
            if (hasRunDry() && goesByTheClock()) {
                underflows.incrementAndGet();
            }
            int taken = write(block, done, count - done, 0);
            if (taken > 0) {
                moved(taken);
                done += taken;
            }
        }
    }

    private boolean hasRunDry() {
        boolean unknown = setup.driver() == Driver.OTHER && events.isSupported();
        return backlog.offering(System.nanoTime(), unknown ? UNKNOWN_WAY_TO_THE_AIR_NS : WAY_TO_THE_AIR_NS);
    }

    private boolean goesByTheClock() {
        return setup.hardware().keepsRealTime() && !(setup.driver().reportsEveryUnderflow() && events.isSupported());
    }

    /** Returns how many samples the driver took, if any. */
    private int write(float[] iq, int offset, int count, int flags) throws IOException {
        boolean timed = !burstBegun && setup.driver().startsByTheClock();
        long atNs = timed ? setup.device().hardwareTimeNs() + START_LEAD_NS : 0;
        int result =
                stream.write(iq, offset, count, timed ? flags | RadioStream.HAS_TIME : flags, atNs, TRANSFER_TIMEOUT);
        if (result > 0) {
            burstBegun = true;
            backlog.given(result / chains, System.nanoTime(), timed ? START_LEAD_NS : 0);
            return result;
        }
        if (result == RadioStream.UNDERFLOW) {
            underflows.incrementAndGet();
        } else if (result == RadioStream.CORRUPTION && chains > 1) {
            // LimeSuite has given samples to one chain and not to the other.
            throw new IOException("its two chains are out of step");
        } else if (result == RadioStream.TIMEOUT) {
            backlog.refused(System.nanoTime());
        }
        movedNothing(result);
        return 0;
    }

    private void finish() throws IOException {
        events.poll();
        endBurst();
    }

    /**
     * The zeros fill the driver's last buffer, which a HackRF would never send otherwise. The flag goes with one last
     * sample of its own. A driver cannot take part of that, so it sees the flag exactly once and on a write that is not
     * empty, which a USRP and a LimeSDR both need.
     */
    private void endBurst() throws IOException {
        sendZeros(chains * Math.max(TAIL_SAMPLES, transferSize), 0);
        sendZeros(chains, RadioStream.END_BURST);
        drain();
        burstBegun = false;
    }

    private void sendZeros(int count, int flags) throws IOException {
        float[] zeros = new float[Math.min(2 * count, block.length)];
        long sinceNs = System.nanoTime();
        int left = count;
        while (left > 0 && !isOutOfPatience(sinceNs)) {
            backlog.offering(System.nanoTime(), 0);
            left -= write(zeros, 0, Math.min(left, zeros.length / 2), flags);
        }
    }

    /** Deactivating drops what the driver still holds. */
    private void drain() {
        boolean confirms = setup.driver().confirmsBursts() && events.isSupported();
        long marginNs = Math.round(1e9 * leadingSeconds()) + (confirms ? PATIENCE_NS : DRAIN_MARGIN_NS);
        long sinceNs = System.nanoTime();
        while (!events.burstHasEnded() && !isOutOfPatience(sinceNs)) {
            if (backlog.leftNs(System.nanoTime()) + marginNs < 0) {
                if (confirms) {
                    LoggerFactory.getLogger(TransmitPump.class)
                            .warn("The radio did not confirm that its last samples left");
                }
                return;
            }
            drainPolls.incrementAndGet();
            LockSupport.parkNanos(DRAIN_POLL_NS);
        }
    }

    private boolean isOutOfPatience(long sinceNs) {
        return isStopped() && System.nanoTime() - sinceNs > PATIENCE_NS;
    }

    private double leadingSeconds() {
        return setup.buffering().leadingSilence() / setup.sampleRate();
    }

    double delaySeconds() {
        double own = (queue.capacity() + block.length / 2.0) / chains / setup.sampleRate();
        return own + backlog.longestSeconds() + leadingSeconds();
    }

    @Override
    long progress() {
        return super.progress() + drainPolls.get();
    }

    /** A driver may tell of one underflow in both ways, so the two counts are not added. UHD tells for each chain. */
    @Override
    RadioCounts counts() {
        long reported = setup.driver() == Driver.UHD ? Math.ceilDiv(events.faults(), chains) : events.faults();
        return new RadioCounts(samples.get(), 0, Math.max(underflows.get(), reported), 0, 0);
    }

    /** The clock finds every gap only where the length of the driver's queue is known. */
    @Override
    boolean tellsOfLosses() {
        return switch (setup.driver()) {
            case UHD, HACKRF, LIMESUITE -> true;
            case LIMESUITE_NG, RTL_SDR -> false;
            case OTHER -> events.isSupported();
        };
    }
}
