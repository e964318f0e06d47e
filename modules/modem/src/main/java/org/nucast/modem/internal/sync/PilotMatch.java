package org.nucast.modem.internal.sync;

import org.nucast.dsp.internal.Planar;
import org.nucast.modem.internal.ofdm.Carriers;

/**
 * How well the pilots of one symbol match those of another, once a delay between them is allowed for.
 *
 * @param delay how many samples later in its symbol the second window lies
 * @param coherence the squared correlation, from 0 to 1
 * @param phase of the second against the first, at the centre carrier
 */
public record PilotMatch(double delay, double coherence, double phase) {
    /** The correlation's peak is over a sample wide. */
    private static final double STEP = 0.5;

    private static final int REFINEMENTS = 8;

    /** The squared correlation of the first {@code count} pilots as they are. */
    public static float coherence(Planar first, Planar second, int count) {
        float re = 0;
        float im = 0;
        float firstPower = Float.MIN_NORMAL;
        float secondPower = Float.MIN_NORMAL;
        for (int n = 0; n < count; n++) {
            re += second.re()[n] * first.re()[n] + second.im()[n] * first.im()[n];
            im += second.im()[n] * first.re()[n] - second.re()[n] * first.im()[n];
            firstPower += first.power(n);
            secondPower += second.power(n);
        }
        return (re * re + im * im) / firstPower / secondPower;
    }

    /** The best match over a range of delays, of pilots that stand on the carriers {@code where}. */
    static PilotMatch best(Carriers carriers, int[] where, Planar first, Planar second, double from, double to) {
        Search search = new Search(carriers, where, first, second);
        PilotMatch best = search.scan(from, STEP, (int) ((to - from) / STEP) + 1);
        for (int round = 1; round <= REFINEMENTS; round++) {
            double step = Math.scalb(STEP, -round);
            best = search.scan(best.delay - step, step, 3);
        }
        return best;
    }

    private record Search(Carriers carriers, int[] where, Planar first, Planar second) {
        PilotMatch scan(double from, double step, int count) {
            double[] re = new double[count];
            double[] im = new double[count];
            double firstPower = Double.MIN_NORMAL;
            double secondPower = Double.MIN_NORMAL;
            for (int n = 0; n < where.length; n++) {
                add(n, from, step, re, im);
                firstPower += first.power(n);
                secondPower += second.power(n);
            }
            int best = 0;
            for (int n = 0; n < count; n++) {
                best = re[n] * re[n] + im[n] * im[n] > re[best] * re[best] + im[best] * im[best] ? n : best;
            }
            double squared = re[best] * re[best] + im[best] * im[best];
            return new PilotMatch(
                    from + best * step, squared / firstPower / secondPower, Math.atan2(im[best], re[best]));
        }

        /** Adds one pilot's product, turned back by each delay. */
        private void add(int pilot, double from, double step, double[] re, double[] im) {
            double productRe = second.re()[pilot] * first.re()[pilot] + second.im()[pilot] * first.im()[pilot];
            double productIm = second.im()[pilot] * first.re()[pilot] - second.re()[pilot] * first.im()[pilot];
            double perSample = -Math.TAU * (where[pilot] - carriers.centre) / carriers.fft.points();
            double x = productRe * Math.cos(perSample * from) - productIm * Math.sin(perSample * from);
            double y = productRe * Math.sin(perSample * from) + productIm * Math.cos(perSample * from);
            double cos = Math.cos(perSample * step);
            double sin = Math.sin(perSample * step);
            for (int n = 0; n < re.length; n++) {
                re[n] += x;
                im[n] += y;
                double nextX = x * cos - y * sin;
                y = x * sin + y * cos;
                x = nextX;
            }
        }
    }
}
