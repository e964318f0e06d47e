package org.nucast.dsp.channel;

import java.io.IOException;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.internal.SampleStage;

/**
 * Measures the signal for the stages behind it. It holds back the first window, so that even the first sample has its
 * noise at the right level, and then adds no delay. The reading changes only between windows, and so does not depend on
 * how the input is cut up.
 */
final class PowerMeter extends SampleStage {
    /** Measures a noise-like signal to 0.02 dB. */
    static final int WINDOW = 1 << 16;

    private final SignalPower power;
    private final int window;
    private final float[] firstWindow;
    private long leadingSilence;
    private int position;
    private boolean holding = true;

    PowerMeter(SignalPower power, SampleSink next) {
        super(next);
        this.power = power;
        window = WINDOW * power.channels();
        firstWindow = new float[2 * window];
    }

    @Override
    public void write(float[] iq, int offset, int count) throws IOException {
        int end = offset + count;
        int at = offset;
        while (holding && position == 0 && at < end && isSilent(iq, at)) {
            leadingSilence += power.channels();
            at += power.channels();
        }
        while (at < end) {
            int run = Math.min(end - at, window - position);
            power.add(iq, at, run);
            if (holding) {
                System.arraycopy(iq, 2 * at, firstWindow, 2 * position, 2 * run);
            } else {
                next.write(iq, at, run);
            }
            at += run;
            position += run;
            if (position == window) {
                endWindow();
            }
        }
    }

    @Override
    protected void flush() throws IOException {
        if (holding) {
            endWindow();
        }
    }

    private boolean isSilent(float[] iq, int at) {
        for (int i = 2 * at; i < 2 * (at + power.channels()); i++) {
            if (iq[i] != 0) {
                return false;
            }
        }
        return true;
    }

    private void endWindow() throws IOException {
        power.update();
        if (holding) {
            holding = false;
            Delay.writeSilence(next, leadingSilence);
            next.write(firstWindow, 0, position);
        }
        position = 0;
    }
}
