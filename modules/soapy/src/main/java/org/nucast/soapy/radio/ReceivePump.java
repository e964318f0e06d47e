package org.nucast.soapy.radio;

import java.io.IOException;
import java.util.concurrent.Semaphore;
import org.nucast.soapy.RadioStream;
import org.nucast.soapy.SoapyException;

/** Empties a receiver into the queue, so that a pause in decoding does not overflow the radio. */
final class ReceivePump extends Pump {
    private final Semaphore wanted = new Semaphore(0);
    private final float[] block;
    private final GapCounter gaps;
    private final StatusEvents events;

    ReceivePump(Setup setup, double bufferSeconds) throws SoapyException {
        super(setup, bufferSeconds);
        block = new float[2 * stream.transferSize()];
        gaps = new GapCounter(setup.sampleRate());
        events = new StatusEvents(stream, RadioStream.OVERFLOW);
    }

    /** Lets the stream start. Until then nothing piles up, and another user of the radio may still set its rate. */
    void start() {
        wanted.release();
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
        while (done < count && !isStopped()) {
            done += Math.max(0, queue.put(block, done, count - done));
        }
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
