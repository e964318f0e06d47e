package org.nucast.fec.internal;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.S2B;
import static jdk.incubator.vector.VectorOperators.SUSUB;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.nucast.fec.internal.LdpcCode.CIRCULANT;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** {@link LayerKernel} with one check of the circulant in each lane. */
final class VectorLayerKernel extends LayerKernel {
    private static final VectorSpecies<Short> S = ShortVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Byte> BYTES =
            VectorSpecies.of(byte.class, VectorShape.forBitSize(S.vectorBitSize() / 2));
    private static final int LANES = S.length();

    VectorLayerKernel(int[] columnAt, int[] turn) {
        super(columnAt, turn);
    }

    @Override
    int gather(int firstEdge, int endEdge) {
        ShortVector zero = ShortVector.zero(S);
        ShortVector knee = ShortVector.broadcast(S, KNEE);
        ShortVector twoKnees = knee.add(knee);
        ShortVector failed = zero;
        for (int check = 0, at = START + firstEdge * CIRCULANT; check < CIRCULANT; check += LANES) {
            ShortVector smallest = ShortVector.broadcast(S, CEILING);
            // Each box-plus waits for the one before. With the knee added, it takes two steps fewer.
            ShortVector raised = smallest.add(knee);
            ShortVector sign = zero;
            ShortVector parity = zero;
            for (int edge = firstEdge; edge < endEdge; edge++, at += LANES) {
                ShortVector belief = ShortVector.fromArray(S, beliefs, columnAt[edge] + wrap(check + turn[edge]));
                ShortVector message = belief.sub(ShortVector.fromArray(S, messages, at));
                message.intoArray(messages, at);
                parity = parity.lanewise(XOR, belief);
                sign = sign.lanewise(XOR, message);
                ShortVector larger = smallest.max(message.abs());
                smallest = smallest.min(message.abs());
                ShortVector near = larger.add(twoKnees).lanewise(SUSUB, raised).min(raised.lanewise(SUSUB, larger));
                ShortVector far = twoKnees.lanewise(SUSUB, larger).lanewise(SUSUB, raised);
                raised = raised.min(larger.add(knee))
                        .sub(near.mul(near).sub(far.mul(far).sub(HALF)).lanewise(ASHR, PARABOLA_SHIFT));
            }
            ShortVector rest = raised.sub(knee);
            ShortVector near = knee.sub(rest.sub(smallest).abs()).max(zero);
            ShortVector far = knee.sub(smallest).sub(rest).max(zero);
            rest.min(smallest)
                    .sub(near.mul(near).sub(far.mul(far).sub(HALF)).lanewise(ASHR, PARABOLA_SHIFT))
                    .intoArray(all, check);
            smallest.intoArray(least, check);
            rest.intoArray(others, check);
            sign.intoArray(signs, check);
            failed = failed.sub(parity.lanewise(ASHR, 15));
        }
        return failed.reduceLanes(ADD);
    }

    @Override
    void scatter(int firstEdge, int endEdge) {
        for (int check = 0, at = START + firstEdge * CIRCULANT; check < CIRCULANT; check += LANES) {
            ShortVector smallest = ShortVector.fromArray(S, least, check);
            ShortVector toWeakest = ShortVector.fromArray(S, others, check);
            ShortVector toRest = ShortVector.fromArray(S, all, check);
            ShortVector sign = ShortVector.fromArray(S, signs, check);
            for (int edge = firstEdge; edge < endEdge; edge++, at += LANES) {
                ShortVector message = ShortVector.fromArray(S, messages, at);
                ShortVector negate = message.lanewise(XOR, sign).lanewise(ASHR, 15);
                ShortVector answer = toRest.blend(toWeakest, message.abs().eq(smallest))
                        .lanewise(XOR, negate)
                        .sub(negate);
                answer.intoArray(messages, at);
                message.add(answer).intoArray(beliefs, columnAt[edge] + check);
            }
        }
        for (int edge = firstEdge; edge < endEdge; edge++) {
            ShortVector.fromArray(S, beliefs, columnAt[edge]).intoArray(beliefs, columnAt[edge] + CIRCULANT);
        }
    }

    @Override
    void load(short[] soft, int at, int shift) {
        for (int n = 0; n < STRIDE; n += LANES) {
            ShortVector.fromArray(S, soft, n).lanewise(LSHL, shift).intoArray(beliefs, at + n);
        }
    }

    @Override
    void decide(int at, byte[] bits) {
        for (int n = 0; n < CIRCULANT; n += LANES) {
            ShortVector bit = ShortVector.fromArray(S, beliefs, at + n).lanewise(LSHR, 15);
            ((ByteVector) bit.convertShape(S2B, BYTES, 0)).intoArray(bits, n);
        }
    }
}
