package org.nucast.dsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.nucast.dsp.internal.Planar;

/**
 * The passes of Stockham's autosort FFT in radix 4. Every pass combines the four quarters of its input, and writes the
 * results in alternating runs, which grow fourfold from pass to pass. An odd power of two leaves a last pass in radix 2.
 */
final class FftPlan {
    private static final Map<List<Integer>, FftPlan> KNOWN = new ConcurrentHashMap<>();

    /**
     * @param twiddles cosine and sine for the second result, then for the third and the fourth. While runs are shorter than
     *     a vector there are a vector's worth of each at a time, and after that one of each for every run
     * @param weave lane numbers that interleave the runs of two vectors, and then those of twice the length
     */
    record Pass(int run, float[] twiddles, float[] weave) {}

    final List<Pass> passes = new ArrayList<>();

    static FftPlan of(int size, int lanes) {
        return KNOWN.computeIfAbsent(List.of(size, lanes), key -> new FftPlan(size, lanes));
    }

    private FftPlan(int size, int lanes) {

        Planar circle = new Planar(size);
        circle.fillWithTone(-1.0 / size, 1);
        for (int run = 1; 4 * run <= size; run *= 4) {
            boolean isShort = run < lanes;
            passes.add(new Pass(run, twiddles(circle, run, isShort ? lanes : 1, isShort ? 1 : run), weave(run, lanes)));
        }
    }

    private static float[] twiddles(Planar circle, int run, int atATime, int stride) {
        float[] twiddles = new float[6 * circle.length() / 4 / stride];
        for (int n = 0; n < twiddles.length / 6; n++) {
            for (int result = 1; result < 4; result++) {
                int at = 6 * (n - n % atATime) + 2 * (result - 1) * atATime + n % atATime;
                twiddles[at] = circle.re()[result * (n * stride & -run)];
                twiddles[at + atATime] = circle.im()[result * (n * stride & -run)];
            }
        }
        return twiddles;
    }

    private static float[] weave(int shorterRun, int lanes) {
        float[] source = new float[4 * lanes];
        for (int n = 0; n < source.length; n++) {
            int run = shorterRun << n / (2 * lanes);
            int place = n % (2 * lanes);
            int lane = place / run / 2 * run + place % run;
            source[n] = lane + place / run % 2 * lanes;
        }
        return source;
    }
}
