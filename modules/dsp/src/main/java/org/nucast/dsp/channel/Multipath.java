package org.nucast.dsp.channel;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.internal.SampleStage;
import org.nucast.dsp.internal.Simd;

/**
 * A tapped delay line whose rays' powers add up to one. It has no delay but its rays', none of which may be negative,
 * and lengthens the stream by the longest.
 */
final class Multipath extends SampleStage {
    private static final int BLOCK = 4096;

    /** Taps are held while the fastest ray turns by this many cycles, which leaves errors 69 dB down. */
    private static final double TURN_PER_HOLD = 2e-4;

    private static final int MIN_HOLD = 16;

    private final FirKernel filter;
    private final RayTaps[] rays;
    private final int history;
    private final int hold;
    private final int tail;
    private final float[] block = new float[2 * BLOCK];

    /** Interpolation looks ahead, so the filter runs late; this many of its first outputs are yet to be left out. */
    private int lateness;

    private int position;

    Multipath(List<Ray> paths, SampleSink next) {
        super(next);
        int[] delays =
                paths.stream().flatMapToInt(RayTaps::delays).distinct().sorted().toArray();
        int longest = delays[delays.length - 1];
        lateness = Math.max(0, -delays[0]);
        history = longest + lateness;
        tail = lateness
                + (int) Math.ceil(paths.stream().mapToDouble(Ray::delay).max().orElseThrow());
        int[] offsets = Arrays.stream(delays).map(delay -> longest - delay).toArray();
        filter = Simd.ENABLED
                ? new VectorFirKernel(offsets, history + BLOCK, BLOCK)
                : new FirKernel(offsets, history + BLOCK, BLOCK);
        double fastest = paths.stream()
                .flatMapToDouble(ray -> Arrays.stream(ray.frequencies()))
                .map(Math::abs)
                .max()
                .orElseThrow();
        hold = Integer.highestOneBit((int) Math.clamp(TURN_PER_HOLD / fastest, MIN_HOLD, BLOCK));
        double scale = 1 / paths.stream().mapToDouble(Ray::power).sum();
        rays = paths.stream().map(ray -> new RayTaps(ray, delays, scale, hold)).toArray(RayTaps[]::new);
    }

    @Override
    public void write(float[] iq, int offset, int count) throws IOException {
        for (int done = 0; done < count; ) {
            int run = Math.min(count - done, BLOCK - position);
            for (int n = 0; n < run; n++) {
                filter.inRe[history + position + n] = iq[2 * (offset + done + n)];
                filter.inIm[history + position + n] = iq[2 * (offset + done + n) + 1];
            }
            filter(position, position + run);
            emit(position, run);
            advance(run);
            done += run;
        }
    }

    @Override
    protected void flush() throws IOException {
        write(new float[2 * tail], 0, tail);
    }

    private void filter(int from, int to) {
        for (int at = from; at < to; ) {
            if (at % hold == 0) {
                Arrays.fill(filter.tapRe, 0);
                Arrays.fill(filter.tapIm, 0);
                for (RayTaps ray : rays) {
                    ray.addTo(filter);
                }
            }
            int end = Math.min(to, at - at % hold + hold);
            filter.filter(at, end);
            at = end;
        }
    }

    private void emit(int from, int count) throws IOException {
        int early = Math.min(lateness, count);
        lateness -= early;
        for (int n = early; n < count; n++) {
            block[2 * n] = filter.outRe[from + n];
            block[2 * n + 1] = filter.outIm[from + n];
        }
        next.write(block, early, count - early);
    }

    private void advance(int samples) {
        position += samples;
        if (position == BLOCK) {
            position = 0;
            System.arraycopy(filter.inRe, BLOCK, filter.inRe, 0, history);
            System.arraycopy(filter.inIm, BLOCK, filter.inIm, 0, history);
        }
    }
}
