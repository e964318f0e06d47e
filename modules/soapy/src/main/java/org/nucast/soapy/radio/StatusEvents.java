package org.nucast.soapy.radio;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.nucast.soapy.RadioStream;
import org.nucast.soapy.SoapyException;

/** Collects what a stream reports out of band. It is asked between transfers, never beside one. */
final class StatusEvents {
    private static final long POLL_INTERVAL_NS = 20_000_000;
    private static final int MAX_EVENTS_A_POLL = 64;

    private final RadioStream stream;
    private final int fault;
    private final AtomicLong faults = new AtomicLong();
    private boolean supported = true;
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

    boolean isSupported() {
        return supported;
    }

    void pollIfDue() {
        long now = System.nanoTime();
        if (now - nextPollNs >= 0) {
            nextPollNs = now + POLL_INTERVAL_NS;
            poll();
        }
    }

    void poll() {
        for (int n = 0; n < MAX_EVENTS_A_POLL; n++) {
            int code = next();
            if (code == fault || code == RadioStream.TIME_ERROR || code == RadioStream.CORRUPTION) {
                faults.incrementAndGet();
            } else if (code == RadioStream.TIMEOUT || !supported) {
                return;
            }
        }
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
        return code;
    }
}
