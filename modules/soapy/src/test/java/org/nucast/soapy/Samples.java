package org.nucast.soapy;

import java.io.IOException;
import java.util.Arrays;
import org.nucast.dsp.SampleSource;

/** Samples for tests to send, and the reading of a given number. */
public final class Samples {
    private Samples() {}

    public static float[] steady(int count) {
        float[] iq = new float[2 * count];
        Arrays.fill(iq, 0.25f);
        return iq;
    }

    public static float[] read(SampleSource source, int count) throws IOException {
        float[] iq = new float[2 * count];
        int done = 0;
        while (done < count) {
            done += source.read(iq, done, count - done);
        }
        return iq;
    }

    /** The mean frequency, in cycles a sample, of every {@code step}th sample from {@code first} on. */
    public static double frequency(float[] iq, int first, int step) {
        double real = 0;
        double imaginary = 0;
        for (int at = 2 * first, next = at + 2 * step; next < iq.length; at = next, next += 2 * step) {
            real += iq[next] * iq[at] + iq[next + 1] * iq[at + 1];
            imaginary += iq[next + 1] * iq[at] - iq[next] * iq[at + 1];
        }
        return Math.atan2(imaginary, real) / (2 * Math.PI);
    }
}
