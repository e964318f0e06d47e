package org.nucast.benchmarks;

import java.util.concurrent.TimeUnit;
import org.nucast.dsp.GaussianNoise;
import org.nucast.fec.Llr;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Settings for every benchmark. An operation is one bit, cell or sample, so a score is millions of them a second. */
@State(Scope.Thread)
@Fork(value = 1, jvmArgsPrepend = "-XX:ObjectAlignmentInBytes=64")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public abstract class Measured {
    static float[] noise(int length, long seed) {
        float[] values = new float[length];
        new GaussianNoise(seed).fill(values, 0, length, Math.sqrt(0.5));
        return values;
    }

    /** Soft bits of pure noise, on which a turbo decoder never stops early. */
    static short[][] softNoise(int length) {
        float[] noise = noise(length, 1);
        short[] soft = new short[length];
        for (int n = 0; n < length; n++) {
            soft[n] = Llr.quantise(noise[n]);
        }
        return new short[][] {soft};
    }
}
