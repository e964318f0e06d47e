package org.nucast.dsp.internal;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** {@link PlanarKernel} on the Vector API. */
final class VectorPlanarKernel extends PlanarKernel {
    private static final VectorSpecies<Float> S = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = S.length();

    /** Lane numbers across a pair of vectors that pick the even ones, then the odd ones. */
    private static final float[] UNZIP = new float[2 * LANES];

    private static final float[] ZIP = new float[2 * LANES];

    static {
        for (int n = 0; n < 2 * LANES; n++) {
            int unzipped = n / 2 + n % 2 * LANES;
            UNZIP[unzipped] = n;
            ZIP[n] = unzipped;
        }
    }

    static PlanarKernel create() {
        return new VectorPlanarKernel();
    }

    @Override
    public void split(float[] iq, int from, Planar out, int to, int count) {
        FloatVector even = FloatVector.fromArray(S, UNZIP, 0);
        FloatVector odd = FloatVector.fromArray(S, UNZIP, LANES);
        FloatVector zero = FloatVector.zero(S);
        int end = count - count % LANES;
        for (int n = 0; n < end; n += LANES) {
            FloatVector first = FloatVector.fromArray(S, iq, 2 * (from + n));
            FloatVector second = FloatVector.fromArray(S, iq, 2 * (from + n) + LANES);
            FloatVector i = even.selectFrom(first, second);
            FloatVector q = odd.selectFrom(first, second);
            zero.blend(i, i.abs().lt(LARGEST)).intoArray(out.re(), to + n);
            zero.blend(q, q.abs().lt(LARGEST)).intoArray(out.im(), to + n);
        }
        super.split(iq, from + end, out, to + end, count - end);
    }

    @Override
    public void merge(Planar in, float scale, float[] iq, int to) {
        FloatVector low = FloatVector.fromArray(S, ZIP, 0);
        FloatVector high = FloatVector.fromArray(S, ZIP, LANES);
        for (int n = 0; n < in.length(); n += LANES) {
            FloatVector i = FloatVector.fromArray(S, in.re(), n).mul(scale);
            FloatVector q = FloatVector.fromArray(S, in.im(), n).mul(scale);
            low.selectFrom(i, q).intoArray(iq, 2 * (to + n));
            high.selectFrom(i, q).intoArray(iq, 2 * (to + n) + LANES);
        }
    }

    /** An exponent of all ones carries into the sign bit. */
    @Override
    public boolean allFinite(float[] values, int from, int to) {
        IntVector carries = FloatVector.zero(S).reinterpretAsInts();
        int end = to - (to - from) % LANES;
        for (int n = from; n < end; n += LANES) {
            carries = carries.or(FloatVector.fromArray(S, values, n)
                    .reinterpretAsInts()
                    .and(0x7F80_0000)
                    .add(0x0080_0000));
        }
        return carries.reduceLanes(VectorOperators.OR) >= 0 && super.allFinite(values, end, to);
    }

    @Override
    public void moments(Planar in, int from, int count, double[] sums) {
        FloatVector sumI = FloatVector.zero(S);
        FloatVector sumQ = sumI;
        FloatVector sumIi = sumI;
        FloatVector sumQq = sumI;
        FloatVector sumIq = sumI;
        for (int n = from; n < from + count; n += LANES) {
            FloatVector i = FloatVector.fromArray(S, in.re(), n);
            FloatVector q = FloatVector.fromArray(S, in.im(), n);
            sumI = sumI.add(i);
            sumQ = sumQ.add(q);
            sumIi = sumIi.add(i.mul(i));
            sumQq = sumQq.add(q.mul(q));
            sumIq = sumIq.add(i.mul(q));
        }
        sums[SUM_I] = sumI.reduceLanes(VectorOperators.ADD);
        sums[SUM_Q] = sumQ.reduceLanes(VectorOperators.ADD);
        sums[SUM_II] = sumIi.reduceLanes(VectorOperators.ADD);
        sums[SUM_QQ] = sumQq.reduceLanes(VectorOperators.ADD);
        sums[SUM_IQ] = sumIq.reduceLanes(VectorOperators.ADD);
    }

    @Override
    public Correlation correlate(Planar a, Planar b, float[] weights) {
        FloatVector re = FloatVector.zero(S);
        FloatVector im = re;
        FloatVector powerA = re;
        FloatVector powerB = re;
        for (int n = 0; n < weights.length; n += LANES) {
            FloatVector weight = FloatVector.fromArray(S, weights, n);
            FloatVector aRe = FloatVector.fromArray(S, a.re(), n);
            FloatVector aIm = FloatVector.fromArray(S, a.im(), n);
            FloatVector bRe = FloatVector.fromArray(S, b.re(), n);
            FloatVector bIm = FloatVector.fromArray(S, b.im(), n);
            re = re.add(weight.mul(aRe.mul(bRe).add(aIm.mul(bIm))));
            im = im.add(weight.mul(aIm.mul(bRe).sub(aRe.mul(bIm))));
            powerA = powerA.add(weight.mul(aRe.mul(aRe).add(aIm.mul(aIm))));
            powerB = powerB.add(weight.mul(bRe.mul(bRe).add(bIm.mul(bIm))));
        }
        return new Correlation(
                re.reduceLanes(VectorOperators.ADD),
                im.reduceLanes(VectorOperators.ADD),
                powerA.reduceLanes(VectorOperators.ADD),
                powerB.reduceLanes(VectorOperators.ADD));
    }

    @Override
    public float peakPower(Planar in, int from, int count) {
        FloatVector peak = FloatVector.zero(S);
        for (int n = from; n < from + count; n += LANES) {
            FloatVector i = FloatVector.fromArray(S, in.re(), n);
            FloatVector q = FloatVector.fromArray(S, in.im(), n);
            FloatVector power = i.mul(i).add(q.mul(q));
            peak = peak.blend(power, peak.lt(power));
        }
        return peak.reduceLanes(VectorOperators.MAX);
    }

    @Override
    public void mix(Planar in, int from, Correction correction, Planar tone, Planar out) {
        FloatVector dcI = FloatVector.broadcast(S, correction.dcI());
        FloatVector dcQ = FloatVector.broadcast(S, correction.dcQ());
        FloatVector gainQ = FloatVector.broadcast(S, correction.gainQ());
        FloatVector skew = FloatVector.broadcast(S, correction.skew());
        for (int n = 0; n < out.length(); n += LANES) {
            FloatVector i = FloatVector.fromArray(S, in.re(), from + n).sub(dcI);
            FloatVector q = FloatVector.fromArray(S, in.im(), from + n)
                    .sub(dcQ)
                    .mul(gainQ)
                    .add(i.mul(skew));
            FloatVector cos = FloatVector.fromArray(S, tone.re(), n);
            FloatVector sin = FloatVector.fromArray(S, tone.im(), n);
            i.mul(cos).sub(q.mul(sin)).intoArray(out.re(), n);
            i.mul(sin).add(q.mul(cos)).intoArray(out.im(), n);
        }
    }

    @Override
    public void filter(Planar in, int from, float[] taps, Planar out, int to) {
        // Two vectors at a time, so that four sums hide the latency of addition.
        for (int n = 0; n < 2 * GRAIN; n += 2 * LANES) {
            FloatVector re = FloatVector.zero(S);
            FloatVector im = re;
            FloatVector nextRe = re;
            FloatVector nextIm = re;
            for (int t = 0; t < taps.length; t++) {
                FloatVector tap = FloatVector.broadcast(S, taps[t]);
                int at = from + n + t;
                re = re.add(FloatVector.fromArray(S, in.re(), at).mul(tap));
                im = im.add(FloatVector.fromArray(S, in.im(), at).mul(tap));
                nextRe =
                        nextRe.add(FloatVector.fromArray(S, in.re(), at + LANES).mul(tap));
                nextIm =
                        nextIm.add(FloatVector.fromArray(S, in.im(), at + LANES).mul(tap));
            }
            re.intoArray(out.re(), to + n);
            im.intoArray(out.im(), to + n);
            nextRe.intoArray(out.re(), to + n + LANES);
            nextIm.intoArray(out.im(), to + n + LANES);
        }
    }

    @Override
    public void addScaled(float[] in, float scale, float[] sum) {
        for (int n = 0; n < sum.length; n += LANES) {
            FloatVector.fromArray(S, in, n)
                    .mul(scale)
                    .add(FloatVector.fromArray(S, sum, n))
                    .intoArray(sum, n);
        }
    }

    @Override
    public void weightedSum(Planar[] terms, float[] weights, int count, Planar out) {
        for (int n = 0; n < out.length(); n += LANES) {
            FloatVector re = FloatVector.zero(S);
            FloatVector im = re;
            for (int t = 0; t < count; t++) {
                FloatVector weight = FloatVector.broadcast(S, weights[t]);
                re = re.add(FloatVector.fromArray(S, terms[t].re(), n).mul(weight));
                im = im.add(FloatVector.fromArray(S, terms[t].im(), n).mul(weight));
            }
            re.intoArray(out.re(), n);
            im.intoArray(out.im(), n);
        }
    }

    @Override
    public void addPower(Planar in, float scale, float[] sum) {
        for (int n = 0; n < sum.length; n += LANES) {
            FloatVector re = FloatVector.fromArray(S, in.re(), n);
            FloatVector im = FloatVector.fromArray(S, in.im(), n);
            re.mul(re)
                    .add(im.mul(im))
                    .mul(scale)
                    .add(FloatVector.fromArray(S, sum, n))
                    .intoArray(sum, n);
        }
    }

    @Override
    public void divide(
            Planar values, Planar channel, float gainRe, float gainIm, float[] trust, float scale, float[] weights) {
        FloatVector one = FloatVector.broadcast(S, 1f);
        FloatVector gRe = FloatVector.broadcast(S, gainRe);
        FloatVector gIm = FloatVector.broadcast(S, gainIm);
        for (int n = 0; n < weights.length; n += LANES) {
            FloatVector cRe = FloatVector.fromArray(S, channel.re(), n);
            FloatVector cIm = FloatVector.fromArray(S, channel.im(), n);
            FloatVector hRe = cRe.mul(gRe).sub(cIm.mul(gIm));
            FloatVector hIm = cRe.mul(gIm).add(cIm.mul(gRe));
            FloatVector squared = hRe.mul(hRe).add(hIm.mul(hIm));
            squared.mul(FloatVector.fromArray(S, trust, n)).mul(scale).intoArray(weights, n);
            FloatVector inverse = one.div(squared.add(TINY));
            FloatVector re = FloatVector.fromArray(S, values.re(), n);
            FloatVector im = FloatVector.fromArray(S, values.im(), n);
            re.mul(hRe).add(im.mul(hIm)).mul(inverse).intoArray(values.re(), n);
            im.mul(hRe).sub(re.mul(hIm)).mul(inverse).intoArray(values.im(), n);
        }
    }
}
