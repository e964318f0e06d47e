package org.nucast.benchmarks;

import java.io.IOException;
import org.nucast.dsp.Fft;
import org.nucast.dsp.GaussianNoise;
import org.nucast.dsp.Oscillator;
import org.nucast.dsp.Resampler;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.internal.Planar;
import org.nucast.dsp.internal.PlanarKernel;
import org.nucast.modem.Link;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** The kernels that touch every sample, in samples. */
public class SampleBenchmarks extends Measured {
    private static final int SAMPLES = 2048;
    private static final PlanarKernel KERNEL = PlanarKernel.best();

    private final Planar source = new Planar(noise(2 * SAMPLES, 1), noise(2 * SAMPLES, 2));
    private final Planar tone = new Planar(noise(SAMPLES, 3), noise(SAMPLES, 4));
    private final Planar work = new Planar(SAMPLES);
    private final float[] iq = noise(2 * SAMPLES, 5);
    private final float[] out = new float[4 * SAMPLES];
    private final float[] taps = noise(24, 6);
    private final float[] power = new float[SAMPLES];
    private final double[] moments = new double[PlanarKernel.MOMENTS];
    private final PlanarKernel.Correction correction = new PlanarKernel.Correction(0.1f, 0.1f, 1.01f, 0.01f);
    private final Fft fft = new Fft(SAMPLES);
    private final GaussianNoise gaussian = new GaussianNoise(1);
    private final Oscillator oscillator = new Oscillator(0.01);
    private final SampleSink resampler =
            new Resampler(10e6, Link.sampleRate(8e6), 7.61e6).into((samples, offset, count) -> {});

    @Benchmark
    @OperationsPerInvocation(SAMPLES)
    public void fft() {
        source.copyTo(0, work, 0, SAMPLES);
        fft.forward(work.re(), work.im());
    }

    @Benchmark
    @OperationsPerInvocation(SAMPLES)
    public void splitMeasureAndMix() {
        KERNEL.split(iq, 0, source, 0, SAMPLES);
        KERNEL.moments(source, 0, SAMPLES, moments);
        KERNEL.mix(source, 0, correction, tone, work);
    }

    @Benchmark
    @OperationsPerInvocation(SAMPLES)
    public void correctClock() {
        for (int n = 0; n < SAMPLES; n += 2 * PlanarKernel.GRAIN) {
            KERNEL.filter(source, n, taps, work, n);
        }
    }

    @Benchmark
    @OperationsPerInvocation(SAMPLES)
    public void equalise() {
        source.copyTo(0, work, 0, SAMPLES);
        KERNEL.divide(work, tone, 0.6f, 0.8f, tone.re(), 2, power);
    }

    @Benchmark
    @OperationsPerInvocation(SAMPLES)
    public void resample() throws IOException {
        resampler.write(iq, 0, SAMPLES);
    }

    @Benchmark
    @OperationsPerInvocation(SAMPLES)
    public void oscillate() {
        oscillator.mix(iq, 0, out, 0, SAMPLES);
    }

    @Benchmark
    @OperationsPerInvocation(SAMPLES)
    public void makeNoise() {
        gaussian.fill(out, 0, 2 * SAMPLES, 1);
    }
}
