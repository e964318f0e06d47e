package org.nucast.shaping.packing;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.nucast.constellation.Constellation;

/** Points with labels of varying length, which the search moves and trades. */
record Packing(double[] i, double[] q, long[] label, int[] length) {
    static Packing of(double[] i, double[] q, List<String> labels) {
        return new Packing(
                i,
                q,
                labels.stream().mapToLong(text -> Long.parseLong(text, 2)).toArray(),
                labels.stream().mapToInt(String::length).toArray());
    }

    Packing copy() {
        return new Packing(i.clone(), q.clone(), label.clone(), length.clone());
    }

    int size() {
        return i.length;
    }

    double probability(int point) {
        return 1.0 / (1L << length[point]);
    }

    double energy(int point) {
        return i[point] * i[point] + q[point] * q[point];
    }

    double squaredDistance(int a, int b) {
        double di = i[a] - i[b];
        double dq = q[a] - q[b];
        return di * di + dq * dq;
    }

    double power() {
        double power = 0;
        for (int n = 0; n < size(); n++) {
            power += probability(n) * energy(n);
        }
        return power;
    }

    double bitsPerCell() {
        return IntStream.range(0, size())
                .mapToDouble(n -> probability(n) * length[n])
                .sum();
    }

    void normalise() {
        double scale = 1 / Math.sqrt(power());
        MathArrays.scaleInPlace(scale, i);
        MathArrays.scaleInPlace(scale, q);
    }

    void tradeLabels(int a, int b) {
        long labelOfA = label[a];
        int lengthOfA = length[a];
        label[a] = label[b];
        length[a] = length[b];
        label[b] = labelOfA;
        length[b] = lengthOfA;
    }

    Constellation toConstellation(String name) {
        List<String> labels = IntStream.range(0, size())
                .mapToObj(n -> Long.toBinaryString(label[n] | 1L << length[n]).substring(1))
                .toList();
        return Constellation.of(name, labels, i, q, null);
    }
}
