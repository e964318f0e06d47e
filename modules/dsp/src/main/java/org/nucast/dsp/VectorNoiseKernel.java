package org.nucast.dsp;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.ROL;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.nucast.dsp.NoiseKernel.GENERATORS;
import static org.nucast.dsp.NoiseKernel.MANTISSA_BITS;
import static org.nucast.dsp.NoiseKernel.MINUS_TWO_LN_2;
import static org.nucast.dsp.NoiseKernel.RADIANS_PER_STEP;
import static org.nucast.dsp.NoiseKernel.SQRT_HALF_BITS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link NoiseKernel} with one generator to a lane. Each step is a loop of its own, small enough for the compiler to
 * keep its vectors in registers.
 */
final class VectorNoiseKernel {
    private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;

    private VectorNoiseKernel() {}

    static void generate(int[] state, int[] words, float[] batch) {
        step(state, words, 0);
        step(state, words, GENERATORS);
        uniforms(words, batch);
        radii(batch);
        angles(words, batch);
        toCartesian(batch);
    }

    static void addScaled(float[] noise, int noiseFrom, float scale, float[] values, int from, int count) {
        int end = FLOATS.loopBound(count);
        for (int i = 0; i < end; i += FLOATS.length()) {
            FloatVector.fromArray(FLOATS, noise, noiseFrom + i)
                    .mul(scale)
                    .add(FloatVector.fromArray(FLOATS, values, from + i))
                    .intoArray(values, from + i);
        }
        NoiseKernel.addScaled(noise, noiseFrom + end, scale, values, from + end, count - end);
    }

    private static void step(int[] state, int[] words, int to) {
        for (int g = 0; g < GENERATORS; g += INTS.length()) {
            IntVector s0 = IntVector.fromArray(INTS, state, g);
            IntVector s1 = IntVector.fromArray(INTS, state, GENERATORS + g);
            IntVector s2 = IntVector.fromArray(INTS, state, 2 * GENERATORS + g).lanewise(XOR, s0);
            IntVector s3 = IntVector.fromArray(INTS, state, 3 * GENERATORS + g);
            s0.add(s3).lanewise(ROL, 7).add(s0).intoArray(words, to + g);
            s3 = s3.lanewise(XOR, s1);
            s0.lanewise(XOR, s3).intoArray(state, g);
            s1.lanewise(XOR, s2).intoArray(state, GENERATORS + g);
            s2.lanewise(XOR, s1.lanewise(LSHL, 9)).intoArray(state, 2 * GENERATORS + g);
            s3.lanewise(ROL, 11).intoArray(state, 3 * GENERATORS + g);
        }
    }

    private static void uniforms(int[] words, float[] batch) {
        for (int g = 0; g < GENERATORS; g += INTS.length()) {
            IntVector high = IntVector.fromArray(INTS, words, g).lanewise(LSHR, 1);
            IntVector low = IntVector.fromArray(INTS, words, GENERATORS + g).and(0xFF);
            FloatVector fraction = ((FloatVector) low.convert(I2F, 0)).add(0.5f).mul(0x1p-8f);
            fraction.add(high.convert(I2F, 0)).mul(0x1p-31f).intoArray(batch, g);
        }
    }

    private static void radii(float[] batch) {
        for (int g = 0; g < GENERATORS; g += INTS.length()) {
            IntVector bits = FloatVector.fromArray(FLOATS, batch, g).reinterpretAsInts();
            IntVector exponent = bits.sub(SQRT_HALF_BITS).lanewise(ASHR, MANTISSA_BITS);
            FloatVector mantissa =
                    bits.sub(exponent.lanewise(LSHL, MANTISSA_BITS)).reinterpretAsFloats();
            FloatVector s = mantissa.sub(1).div(mantissa.add(1));
            FloatVector square = s.mul(s);
            FloatVector series = square.mul(4f / 7)
                    .add(4f / 5)
                    .mul(square)
                    .add(4f / 3)
                    .mul(square)
                    .add(4);
            FloatVector octaves = ((FloatVector) exponent.convert(I2F, 0)).mul(MINUS_TWO_LN_2);
            octaves.sub(series.mul(s)).sqrt().intoArray(batch, g);
        }
    }

    /** Stores angles within a quarter turn of zero; the radius's sign supplies the other half of the circle. */
    private static void angles(int[] words, float[] batch) {
        for (int g = 0; g < GENERATORS; g += INTS.length()) {
            IntVector word = IntVector.fromArray(INTS, words, GENERATORS + g);
            FloatVector steps = (FloatVector) word.lanewise(ASHR, 9).convert(I2F, 0);
            steps.add(0.5f).mul(RADIANS_PER_STEP).intoArray(batch, GENERATORS + g);
            IntVector sign = word.and(0x100).lanewise(LSHL, 23);
            IntVector radius = FloatVector.fromArray(FLOATS, batch, g).reinterpretAsInts();
            radius.lanewise(XOR, sign).reinterpretAsFloats().intoArray(batch, g);
        }
    }

    private static void toCartesian(float[] batch) {
        for (int g = 0; g < GENERATORS; g += FLOATS.length()) {
            FloatVector radius = FloatVector.fromArray(FLOATS, batch, g);
            FloatVector x = FloatVector.fromArray(FLOATS, batch, GENERATORS + g);
            FloatVector square = x.mul(x);
            FloatVector cosine =
                    square.mul(-1f / 3628800).add(1f / 40320).mul(square).sub(1f / 720);
            cosine = cosine.mul(square)
                    .add(1f / 24)
                    .mul(square)
                    .sub(0.5f)
                    .mul(square)
                    .add(1);
            radius.mul(cosine).intoArray(batch, g);
            FloatVector sine =
                    square.mul(-1f / 39916800).add(1f / 362880).mul(square).sub(1f / 5040);
            sine = sine.mul(square)
                    .add(1f / 120)
                    .mul(square)
                    .sub(1f / 6)
                    .mul(square)
                    .add(1);
            radius.mul(sine.mul(x)).intoArray(batch, GENERATORS + g);
        }
    }
}
