package org.nucast.lab.bench;

import java.io.IOException;
import java.io.OutputStream;
import org.nucast.modem.Receiver;
import org.nucast.modem.ReceiverListener;

/** Follows a {@link Bench}, on the thread that runs it. */
public interface BenchListener {
    /**
     * Makes the receiver for one point; the bench feeds and closes it. Override this to choose the decoder, or to
     * watch the receiver and its frames.
     *
     * @param counter must be given every packet
     */
    default Receiver receiver(Receiver.Builder builder, ReceiverListener counter) {
        return builder.listener(counter).build(OutputStream.nullOutputStream());
    }

    default void calibrated(Calibration calibration) throws IOException {}

    default void measured(BenchPoint point) throws IOException {}
}
