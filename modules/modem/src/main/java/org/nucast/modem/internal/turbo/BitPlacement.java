package org.nucast.modem.internal.turbo;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.nucast.constellation.Constellation;
import org.nucast.fec.SoftLayout;
import org.nucast.fec.TurboCode;
import org.nucast.modem.Link;

/** Which bit of which cell's label carries each bit of a turbo codeword. */
public final class BitPlacement {
    private BitPlacement() {}

    /**
     * Fills one label position of all the block's cells, then the next: systematic bits first, then Y, then W. Each
     * kind is taken in strides, so that strong and weak positions alternate all along the trellis.
     */
    static SoftLayout of(TurboCode code, List<Integer> labelOrder) {
        int cells = Math.ceilDiv(code.codedBits(), labelOrder.size());
        int[] position = new int[code.codedBits()];
        for (int first = 0; first < position.length; first += code.blockBits()) {
            int count = Math.min(code.blockBits(), position.length - first);
            int stride = stride(count, first / code.blockBits());
            for (int n = 0; n < count; n++) {
                int slot = first + n;
                position[first + n * stride % count] = labelOrder.get(slot / cells) * cells + slot % cells;
            }
        }
        return new SoftLayout(labelOrder.size(), cells, position);
    }

    /** Ratios that no simple fraction comes near spread a run evenly, and keep the kinds out of step. */
    private static int stride(int count, int kind) {
        int perMille = List.of(382, 414, 276).get(kind);
        int stride = count * perMille / 1000;
        while (!BigInteger.valueOf(stride).gcd(BigInteger.valueOf(count)).equals(BigInteger.ONE)) {
            stride++;
        }
        return stride;
    }

    /** The order in which a link fills its label positions. */
    public static List<Integer> labelOrder(Link link) {
        Constellation set = link.constellation();
        if (!set.placement().isEmpty()) {
            return set.placement();
        }
        return link.usesCatalogue()
                ? IntStream.range(0, set.bitsPerCell()).boxed().toList()
                : byMargin(set);
    }

    /** The positions in a set's labels, the most reliable first. */
    public static List<Integer> byMargin(Constellation set) {
        long[] margin = margins(set);
        return IntStream.range(0, set.bitsPerCell())
                .boxed()
                .sorted(Comparator.comparingLong(bit -> -margin[bit]))
                .toList();
    }

    /** For each label bit, how far the points lie from the nearest one that differs in it, summed. */
    private static long[] margins(Constellation set) {
        int bits = set.bitsPerCell();
        long[] sum = new long[bits];
        double[] nearest = new double[bits];
        for (int point = 0; point < set.size(); point++) {
            Arrays.fill(nearest, Double.MAX_VALUE);
            for (int other = 0; other < set.size(); other++) {
                double di = set.i(point) - set.i(other);
                double dq = set.q(point) - set.q(other);
                for (int differing = point ^ other; differing != 0; differing &= differing - 1) {
                    int bit = bits - 1 - Integer.numberOfTrailingZeros(differing);
                    nearest[bit] = Math.min(nearest[bit], di * di + dq * dq);
                }
            }
            for (int bit = 0; bit < bits; bit++) {
                sum[bit] += Math.round(1000 * Math.sqrt(nearest[bit]));
            }
        }
        return sum;
    }
}
