package org.nucast.modem.internal.conditioning;

import java.util.Arrays;
import org.nucast.dsp.internal.Planar;
import org.nucast.dsp.internal.PlanarKernel;

/** The latest stretch of the input, addressed by position in the stream. Silence lies before the stream's start. */
public final class SampleHistory {
    /** Room for a window that reaches back past the first sample. */
    public static final int SILENCE = 1 << 15;

    public final Blanks blanks = new Blanks(this);

    private Planar samples = new Planar(1 << 18);
    private long start = -SILENCE;
    private long end;

    public Planar samples() {
        return samples;
    }

    /** Where a position of the stream lies in {@link #samples}. */
    public int index(long position) {
        return (int) (position - start);
    }

    public long start() {
        return start;
    }

    public long end() {
        return end;
    }

    public void append(float[] iq, int offset, int count) {
        reserve(count);
        PlanarKernel.best().split(iq, offset, samples, index(end), count);
        end += count;
    }

    public void appendSilence(int count) {
        reserve(count);
        Arrays.fill(samples.re(), index(end), index(end) + count, 0);
        Arrays.fill(samples.im(), index(end), index(end) + count, 0);
        end += count;
    }

    public void discardBefore(long position) {
        long kept = Math.clamp(position, start, end);
        if (kept == start) {
            return;
        }
        samples.copyTo(index(kept), samples, 0, (int) (end - kept));
        start = kept;
        blanks.discardBefore(kept);
    }

    private void reserve(int count) {
        int needed = index(end) + count;
        if (needed > samples.length()) {
            Planar larger = new Planar(Math.max(needed, samples.length() * 3 / 2));
            samples.copyTo(0, larger, 0, index(end));
            samples = larger;
        }
    }
}
