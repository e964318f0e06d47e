package org.nucast.shaping.biased;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.nucast.constellation.Constellation;

/** Points that a designer moves, with their fixed probabilities. A point's index is its label. */
record Layout(double[] i, double[] q, double[] probability, double[] logProbability) {
    /** All points at the origin. */
    Layout(double[] probability) {
        this(
                new double[probability.length],
                new double[probability.length],
                probability,
                Arrays.stream(probability).map(Math::log).toArray());
    }

    static Layout of(Constellation constellation) {
        Layout layout = new Layout(IntStream.range(0, constellation.size())
                .mapToDouble(constellation::probability)
                .toArray());
        Arrays.setAll(layout.i, constellation::i);
        Arrays.setAll(layout.q, constellation::q);
        return layout;
    }

    int size() {
        return i.length;
    }

    int bits() {
        return Integer.numberOfTrailingZeros(size());
    }

    Layout copy() {
        return new Layout(i.clone(), q.clone(), probability, logProbability);
    }

    /** The labels in order of falling probability. */
    int[] likeliestFirst() {
        return IntStream.range(0, size())
                .boxed()
                .sorted(Comparator.comparingDouble(label -> -probability[label]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Whether two labels are equally probable, so that exchanging them changes nothing but the BER. */
    boolean sameLayer(int a, int b) {
        return probability[a] == probability[b];
    }

    /** The groups of equally probable labels, the most probable first. */
    List<int[]> layers() {
        int[] order = likeliestFirst();
        List<int[]> layers = new ArrayList<>();
        int start = 0;
        for (int end = 1; end <= size(); end++) {
            if (end == size() || !sameLayer(order[start], order[end])) {
                layers.add(Arrays.copyOfRange(order, start, end));
                start = end;
            }
        }
        return layers;
    }

    void place(int label, double atI, double atQ) {
        i[label] = atI;
        q[label] = atQ;
    }

    void swap(int a, int b) {
        double oldI = i[a];
        double oldQ = q[a];
        place(a, i[b], q[b]);
        place(b, oldI, oldQ);
    }

    /** The same points, where the one that had label n now has {@code newLabel[n]}. */
    Layout relabelled(int[] newLabel) {
        Layout result = copy();
        for (int label = 0; label < size(); label++) {
            result.place(newLabel[label], i[label], q[label]);
        }
        return result;
    }

    /** Adds the gradient of a function of two points' distance, given its slope divided by that distance. */
    void addPairGradient(int a, int b, double push, double[] towardsI, double[] towardsQ) {
        towardsI[a] += push * (i[a] - i[b]);
        towardsQ[a] += push * (q[a] - q[b]);
        towardsI[b] -= push * (i[a] - i[b]);
        towardsQ[b] -= push * (q[a] - q[b]);
    }

    double squaredDistance(int label, double toI, double toQ) {
        return (i[label] - toI) * (i[label] - toI) + (q[label] - toQ) * (q[label] - toQ);
    }

    double squaredDistance(int a, int b) {
        return squaredDistance(a, i[b], q[b]);
    }

    /** The mean power about the origin, or about the mean. */
    double power(boolean aboutMean) {
        double centreI = aboutMean ? mean(i) : 0;
        double centreQ = aboutMean ? mean(q) : 0;
        double power = 0;
        for (int label = 0; label < size(); label++) {
            power += probability[label] * squaredDistance(label, centreI, centreQ);
        }
        return power;
    }

    /** Shifts to zero mean and scales to unit power; returns the RMS that was divided out. */
    double normalise() {
        double centreI = mean(i);
        double centreQ = mean(q);
        double rms = Math.sqrt(power(true));
        for (int label = 0; label < size(); label++) {
            place(label, (i[label] - centreI) / rms, (q[label] - centreQ) / rms);
        }
        return rms;
    }

    private double mean(double[] axis) {
        double sum = 0;
        for (int label = 0; label < size(); label++) {
            sum += probability[label] * axis[label];
        }
        return sum;
    }
}
