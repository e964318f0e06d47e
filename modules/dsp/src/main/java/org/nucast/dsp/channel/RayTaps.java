package org.nucast.dsp.channel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nucast.dsp.internal.KaiserLowPass;

/** One ray's share of a filter's taps, as time goes by. */
final class RayTaps {
    /** A delay between two samples is interpolated from this many samples on either side. */
    static final int REACH = 24;

    /** With that reach, errors stay 75 dB down over 90% of the sample rate. */
    private static final KaiserLowPass INTERPOLATOR = new KaiserLowPass(0.5, 2 * REACH, 75);

    private final int firstTap;
    private final float[] weights;
    private final double[] phasorRe;
    private final double[] phasorIm;
    private final double[] turnRe;
    private final double[] turnIm;

    /**
     * @param filterDelays the delays of all the filter's taps, ascending
     * @param scale the factor on the ray's power
     * @param hold how many samples each setting of the taps serves
     */
    RayTaps(Ray ray, int[] filterDelays, double scale, int hold) {
        int[] delays = delays(ray).toArray();
        firstTap = Arrays.binarySearch(filterDelays, delays[0]);
        weights = new float[delays.length];
        for (int t = 0; t < delays.length; t++) {
            weights[t] = (float) INTERPOLATOR.at(delays[t] - ray.delay());
        }
        int phasors = ray.phases().length;
        double amplitude = Math.sqrt(scale * ray.power() / phasors);
        phasorRe = new double[phasors];
        phasorIm = new double[phasors];
        turnRe = new double[phasors];
        turnIm = new double[phasors];
        for (int p = 0; p < phasors; p++) {
            phasorRe[p] = amplitude * Math.cos(ray.phases()[p]);
            phasorIm[p] = amplitude * Math.sin(ray.phases()[p]);
            turnRe[p] = Math.cos(Math.TAU * ray.frequencies()[p] * hold);
            turnIm[p] = Math.sin(Math.TAU * ray.frequencies()[p] * hold);
        }
    }

    /** The whole delays that a ray draws on. */
    static IntStream delays(Ray ray) {
        int whole = (int) Math.floor(ray.delay());
        return whole == ray.delay() ? IntStream.of(whole) : IntStream.rangeClosed(whole - REACH + 1, whole + REACH);
    }

    /** Adds the ray as it is now to the filter's taps, and moves on by one hold. */
    void addTo(FirKernel filter) {
        double gainRe = 0;
        double gainIm = 0;
        for (int p = 0; p < phasorRe.length; p++) {
            double re = phasorRe[p];
            double im = phasorIm[p];
            gainRe += re;
            gainIm += im;
            phasorRe[p] = re * turnRe[p] - im * turnIm[p];
            phasorIm[p] = re * turnIm[p] + im * turnRe[p];
        }
        for (int t = 0; t < weights.length; t++) {
            filter.tapRe[firstTap + t] += (float) gainRe * weights[t];
            filter.tapIm[firstTap + t] += (float) gainIm * weights[t];
        }
    }
}
