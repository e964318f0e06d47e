package org.nucast.soapy.radio;

import java.io.IOException;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.nucast.soapy.RadioStream;
import org.nucast.soapy.SoapyException;

/** Empties a receiver into the queue, so that a pause in decoding does not overflow the radio. */
final class ReceivePump extends Pump {
    /** What comes within this time of a new frequency was on its way before, or sees the oscillator settle. */
    private static final double SETTLING_SECONDS = 0.1;

    private final Queue<Runnable> errands = new ConcurrentLinkedQueue<>();
    private final Semaphore wanted = new Semaphore(0);
    private final float[] block;
    private final GapCounter gaps;
    private final StatusEvents events;
    private volatile Tuning tuning;
    private long toDrop;

    ReceivePump(Setup setup, double bufferSeconds) throws SoapyException {
        super(setup, bufferSeconds);
        block = new float[2 * stream.transferSize()];
        tuning = setup.tuning();
        gaps = new GapCounter(setup.sampleRate());
        events = new StatusEvents(stream, RadioStream.OVERFLOW);
    }

    /** Lets the stream start. Until then nothing piles up, and another user of the radio may still set its rate. */
    void start() {
        wanted.release();
    }

    Tuning tuning() {
        return tuning;
    }

    /** Has the radio's thread turn the dials between two transfers. */
    Future<Tuning> adjust(@Nullable Double frequency, @Nullable Gain gain) {
        FutureTask<Tuning> errand = new FutureTask<>(() -> {
            tuning = setup.dials().turn(frequency, gain);
            if (frequency != null) {
                queue.clear();
                toDrop = setup.chains() * Math.round(SETTLING_SECONDS * setup.sampleRate());
            }
            return tuning;
        });
        errands.add(errand);
        start();
        return errand;
    }

    private void runErrands() {
        for (Runnable errand = errands.poll(); errand != null; errand = errands.poll()) {
            errand.run();
        }
    }

    @Override
    void stop() {
        super.stop();
        wanted.release();
    }

    @Override
    void run() throws IOException {
        wanted.acquireUninterruptibly();
        if (!isStopped()) {
            activate(setup.chains() > 1 && setup.driver().startsByTheClock());
        }
        while (!isStopped()) {
            int result = stream.read(block, 0, block.length / 2, TRANSFER_TIMEOUT);
            if (result > 0) {
                deliver(result);
            } else if (result == RadioStream.OVERFLOW || result == RadioStream.CORRUPTION) {
                gaps.reported();
            } else {
                movedNothing(result);
            }
            events.pollIfDue();
            runErrands();
        }
    }

    private void deliver(int count) throws IOException {
        int flags = stream.flags();
        if ((flags & RadioStream.HAS_TIME) != 0) {
            gaps.stamped(stream.timeNs());
        }
        gaps.received(count / setup.chains());
        if ((flags & RadioStream.END_ABRUPT) != 0) {
            gaps.reported();
        }
        moved(count);
        int done = 0;
        while (done < count && !isStopped() && toDrop <= 0) {
            done += Math.max(0, queue.put(block, done, count - done));
            runErrands();
        }
        toDrop -= toDrop > 0 ? count : 0;
    }

    /** A driver may tell of one overflow in both ways, so the two counts are not added. */
    @Override
    RadioCounts counts() {
        long overflows = Math.max(gaps.gaps(), events.faults());
        return new RadioCounts(samples.get(), overflows, 0, gaps.lostSamples() * setup.chains(), 0);
    }

    @Override
    boolean tellsOfLosses() {
        return setup.driver().reportsOverflows() || gaps.hasSeenStamps() || events.isSupported();
    }
}
