package org.nucast.lab.bench;

import java.util.function.LongSupplier;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.SampleSource;

/**
 * The open endpoints of a bench, all at the link's native sample rate. What goes into the sinks must come out of the
 * source, sooner or later.
 *
 * @param faults the overflows and underflows so far, where the endpoints count them
 */
public record Wiring(SampleSink transmitter, Noise noise, SampleSource receiver, LongSupplier faults) {
    /** Where the noise comes from. */
    public sealed interface Noise {
        /** The bench makes it and sends it to an endpoint of its own, such as a second radio. */
        record Separate(SampleSink sink) implements Noise {}

        /** The bench makes it and adds it to the transmitter's samples. */
        record Added() implements Noise {}

        /** It is there anyway, at a fixed level, and the bench turns the signal down towards it. */
        record External() implements Noise {}
    }
}
