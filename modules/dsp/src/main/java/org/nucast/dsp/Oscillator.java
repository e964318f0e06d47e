package org.nucast.dsp;

import org.nucast.dsp.internal.Simd;

/**
 * Shifts samples in frequency: sample n is multiplied by exp(j 2 pi f n). The phase is an integer, so neither it nor
 * the amplitude drifts however long the stream runs.
 */
public final class Oscillator {
    private static final int SPAN = 512;
    private static final double RADIANS_PER_UNIT = Math.TAU * 0x1p-64;

    private final MixerKernel kernel;
    private final long spanAdvance;
    private long spanPhase;
    private int position;

    /** Starts at phase zero. A positive frequency shifts the spectrum up. */
    public Oscillator(double cyclesPerSample) {
        long advance = (long) ((cyclesPerSample - Math.rint(cyclesPerSample)) * 0x1p64);
        spanAdvance = advance * SPAN;
        kernel = Simd.ENABLED ? new VectorMixerKernel(SPAN) : new MixerKernel(SPAN);
        kernel.tune(advance * RADIANS_PER_UNIT);
    }

    /** Mixes {@code count} samples; input and output may be the same place. */
    public void mix(float[] in, int inOffset, float[] out, int outOffset, int count) {
        for (int done = 0; done < count; ) {
            int run = Math.min(count - done, SPAN - position);
            kernel.seek(spanPhase * RADIANS_PER_UNIT, position);
            kernel.mix(in, 2 * (inOffset + done), out, 2 * (outOffset + done), 2 * run);
            done += run;
            position += run;
            if (position == SPAN) {
                position = 0;
                spanPhase += spanAdvance;
            }
        }
    }
}
