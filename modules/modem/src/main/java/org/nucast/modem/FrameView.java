package org.nucast.modem;

import org.nucast.constellation.Cells;

/** A look at one equalised frame, for displays. Valid only during {@link ReceiverListener#frame}. */
public interface FrameView {
    /**
     * Power over delay, at any scale. Delays are in samples; paths between zero and the guard's length do no harm.
     */
    record ImpulseResponse(double firstDelay, double delayStep, float[] power) {}

    /** The data cells; those from {@link #firstCell} up to {@link #endCell} were received. Not to be changed. */
    Cells cells();

    int firstCell();

    int endCell();

    double merDb();

    /** The channel's power on each carrier, lowest first, with a mean of about 1. A fresh array. */
    float[] channelPower();

    /** The signal-to-noise power ratio of each carrier. A fresh array. */
    float[] carrierSnr();

    ImpulseResponse impulseResponse();
}
