package org.nucast.dsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.nucast.dsp.internal.Planar;
import org.nucast.dsp.internal.Simd;

/**
 * The passes of Pease's FFT in radix 4, on whole vectors. Every pass combines the four quarters of its input, and puts
 * each four results side by side. That takes two bits of time off the top of a vector's number, and adds two of frequency
 * below, so the bins end in bit-reversed order. An odd power of two leaves a last pass in radix 2.
 *
 * <p>The lowest bits of time count the lanes. The first passes trade them for their bits of frequency, so that they too
 * come to the top in their turn.
 */
final class FftPlan {
    /** Where the values of an array start, to lie on cache lines. */
    static final int START = Simd.PADDING / Float.BYTES;

    private static final Map<List<Integer>, FftPlan> KNOWN = new ConcurrentHashMap<>();

    /**
     * @param laneTimes how many times the lanes of a vector still stand for
     * @param sharing how many vectors in a row stand for the same times
     * @param twiddles for each such row: a vector of cosines and one of sines for the second result, the third and the fourth
     */
    record Pass(int laneTimes, int sharing, float[] twiddles) {}

    final List<Pass> passes = new ArrayList<>();
    /** Where each vector of bins lies once they are over. */
    final int[] places;

    static FftPlan of(int size, int lanes) {
        return KNOWN.computeIfAbsent(List.of(size, lanes), key -> new FftPlan(size, lanes));
    }

    private FftPlan(int size, int lanes) {
        Planar circle = new Planar(size);
        circle.fillWithTone(-1.0 / size, 1);
        for (int bins = 1; 4 * bins <= size; bins *= 4) {
            int laneTimes = Math.max(1, lanes / bins);
            passes.add(new Pass(laneTimes, Math.max(1, bins / lanes), twiddles(circle, bins, laneTimes, lanes)));
        }
        places = new int[(1 << 2 * passes.size()) / lanes];
        for (int n = 0; n < places.length; n++) {
            places[n] = START + reversed(n, places.length) * lanes;
        }
    }

    /** The lane in which each of a vector's bins ends. */
    static float[] reversedLanes(int lanes) {
        float[] order = new float[lanes];
        for (int lane = 0; lane < lanes; lane++) {
            order[lane] = reversed(lane, lanes);
        }
        return order;
    }

    private static int reversed(int n, int count) {
        return Integer.reverse(n) >>> Integer.numberOfLeadingZeros(count) + 1;
    }

    /** @param bins how many the earlier passes have told apart */
    private static float[] twiddles(Planar circle, int bins, int laneTimes, int lanes) {
        int vectors = 3 * circle.length() / (4 * bins * laneTimes);
        float[] twiddles = new float[START + 2 * vectors * lanes];
        for (int vector = 0; vector < vectors; vector++) {
            for (int lane = 0; lane < lanes; lane++) {
                int time = vector / 3 * laneTimes + lane % laneTimes;
                int angle = (vector % 3 + 1) * time * bins;
                twiddles[START + 2 * vector * lanes + lane] = circle.re()[angle];
                twiddles[START + (2 * vector + 1) * lanes + lane] = circle.im()[angle];
            }
        }
        return twiddles;
    }
}
