package org.nucast.monitor;

import java.io.IOException;
import org.nucast.dsp.InvalidInputException;

/**
 * What the page may change in a receiving radio. Called from the server's threads. A value that the radio cannot take
 * is refused with an {@link InvalidInputException}.
 */
public interface RadioControls {
    /** Of its centre, in hertz. */
    double frequency();

    void retune(double hertz) throws IOException;

    /** In dB. */
    double gain();

    void setGain(double decibels) throws IOException;
}
