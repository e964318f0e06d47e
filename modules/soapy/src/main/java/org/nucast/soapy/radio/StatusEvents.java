package org.nucast.soapy.radio;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.nucast.soapy.RadioStream;
import org.nucast.soapy.SoapyException;

/** Collects what a stream reports out of band. It is asked between transfers, never beside one. */
final class StatusEvents {
    private static final long POLL_INTERVAL_NS = 20_000_000;

    /** UHD keeps 1000 events. */
    private static final int MORE_THAN_ANY_QUEUE = 2048;

    private final RadioStream stream;
    private final int fault;
    private final AtomicLong faults = new AtomicLong();
    private volatile boolean supported = true;
    private volatile boolean asked;
    private long nextPollNs = System.nanoTime();

    /** @param fault the code that means lost samples here; a full transmit buffer or an empty receive one loses none */
    StatusEvents(RadioStream stream, int fault) {
        this.stream = stream;
        this.fault = fault;
    }

    /** Those faults, and packets that were late or lost. */
    long faults() {
        return faults.get();
    }

    /** Whether the driver has answered, and can tell of further faults. */
    boolean isSupported() {
        return supported && asked;
    }

    void pollIfDue() {
        long now = System.nanoTime();
        if (now - nextPollNs >= 0) {
            nextPollNs = now + POLL_INTERVAL_NS;
            poll();
        }
    }

    void poll() {
        faults.addAndGet(takeFaults());
    }

    /** Drops the events so far. */
    void forget() {
        takeFaults();
    }

    /** LimeSuiteNG repeats its first fault for ever. That counts once, and such a status can tell no more. */
    private int takeFaults() {
        int found = 0;
        for (int n = 0; n < MORE_THAN_ANY_QUEUE; n++) {
            int code = next();
            if (code == fault || code == RadioStream.TIME_ERROR || code == RadioStream.CORRUPTION) {
                found++;
            } else if (code == RadioStream.TIMEOUT || !supported) {
                return found;
            }
        }
        supported = false;
        return Math.min(found, 1);
    }

    /** Whether the next event says that a burst has left. Running dry after it is no fault, so nothing is counted. */
    boolean burstHasEnded() {
        return next() == 0 && (stream.flags() & RadioStream.END_BURST) != 0;
    }

    private int next() {
        int code = RadioStream.NOT_SUPPORTED;
        try {
            code = supported ? stream.readStatus(Duration.ZERO) : code;
        } catch (SoapyException ignored) {
            // If the radio is gone, the next transfer says so.
        }
        supported = code != RadioStream.NOT_SUPPORTED;
        asked = true;
        return code;
    }
}
