package org.nucast.soapy.radio;

/** What a {@link RadioSource} and a {@link RadioSink} tell about themselves, on any thread, even once closed. */
public interface Radio {
    Tuning tuning();

    RadioCounts counts();

    /** Whether the driver can tell of overflows or underflows. If not, a count of 0 proves nothing. */
    default boolean tellsOfLosses() {
        return true;
    }
}
