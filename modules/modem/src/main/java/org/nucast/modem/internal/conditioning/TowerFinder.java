package org.nucast.modem.internal.conditioning;

import static org.nucast.modem.internal.conditioning.InterferenceModel.BLOCK;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.nucast.dsp.internal.Planar;
import org.nucast.modem.internal.math.Statistics;

/** Decides which bins of a spectrum hold an interferer. The signal fills most of the band, so the median is its level. */
final class TowerFinder {
    /** Just beyond the carriers of a signal that is in tune, in cycles a sample. */
    static final double CHANNEL_EDGE = 0.425;

    /** No echo or fading lifts a carrier this far, 13 dB, above the level. */
    private static final float TOWER = 20;

    /** Beside the channel there should be nothing, so less is enough. */
    private static final float NEIGHBOUR = 6;

    /** A tower's foot is cut too, down to this many times the level but for no more than so many bins. */
    private static final float FOOT = 2.5f;

    private static final int FOOT_BINS = 24;

    /** Towers that lie this close are the lines of one modulated carrier. */
    private static final int SAME_CARRIER_BINS = 32;

    /** A tower rises this steeply from the bins beside its foot, which a hump of fading does not. */
    private static final float STEEP = 6;

    private static final int SHOULDER_BINS = 16;

    /** Beside the channel, this share of the power within does no harm, and may be a mistuned signal's own. */
    private static final double HARMLESS = 0.03;

    /** One that holds this share of all the power throughout is no data, and no chance of a burst of noise. */
    private static final double MUCH = 0.3;

    /** The window makes neighbouring bins alike, so every so manyth tells the level. */
    private static final int LEVEL_STRIDE = 8;

    /** A tower stands in a block that has this share of its mean power. */
    private static final double STANDING = 0.1;

    /** By FFT bin: 1 where there is a tower, else 0. */
    final float[] all = new float[BLOCK];

    /** The same without those that could be a pattern in data that is not scrambled. */
    final float[] certain = new float[BLOCK];

    /** The signal's power in a bin. */
    float level;

    private final float[] scratch = new float[BLOCK / LEVEL_STRIDE];
    private final BitSet towering = new BitSet();

    /** From its lowest frequency up to its highest, counted in bins from the band's lower end. */
    private record Tower(int from, int to, double power, float peak, double centre) {
        boolean isBesideTheChannel() {
            return TowerFinder.isBesideTheChannel(from) || TowerFinder.isBesideTheChannel(to - 1);
        }
    }

    /**
     * Sets the masks for a segment.
     *
     * @param power the segment's mean spectrum
     * @param first its first block, which shares no symbol with the {@code last}
     */
    List<Band> find(float[] power, Planar first, Planar last) {
        for (int n = 0; n < scratch.length; n++) {
            scratch[n] = power[n * LEVEL_STRIDE];
        }
        level = Statistics.quantile(scratch, 0, scratch.length, 0.5);
        double total = Statistics.mean(power, 0, BLOCK) * BLOCK;
        markTowering(power);
        Arrays.fill(all, 0);
        Arrays.fill(certain, 0);
        double rest = powerInTheChannel(power);
        List<Band> bands = new ArrayList<>();
        for (Tower tower : group(power)) {
            boolean beside = tower.isBesideTheChannel();
            boolean lasts = stands(tower, first) && stands(tower, last);
            boolean much = tower.power > MUCH * total;
            if (isSteep(tower, power) && (!beside || much || (lasts && tower.power > HARMLESS * rest))) {
                boolean sure = beside || (lasts && much);
                for (int n = tower.from; n < tower.to; n++) {
                    all[bin(n)] = towering.get(n) ? 1 : 0;
                    certain[bin(n)] = sure ? all[bin(n)] : 0;
                }
                double strength = tower.power / rest;
                bands.add(
                        new Band(tower.centre / BLOCK - 0.5, (double) (tower.to - tower.from) / BLOCK, strength, sure));
            }
        }
        if (bands.size() > 1 && all[bin(0)] > 0 && all[bin(BLOCK - 1)] > 0) {
            // The band's two ends meet, so the weaker is only the other's foot.
            bands.remove(bands.getFirst().level() < bands.getLast().level() ? 0 : bands.size() - 1);
        }
        bands.sort(Comparator.comparingDouble(band -> -band.level()));
        return bands;
    }

    /** With the towers taken down to the level. */
    private double powerInTheChannel(float[] power) {
        double sum = Float.MIN_NORMAL;
        for (int n = 0; n < BLOCK; n++) {
            sum += isBesideTheChannel(n) ? 0 : towering.get(n) ? level : power[bin(n)];
        }
        return sum;
    }

    private static boolean isSteep(Tower tower, float[] power) {
        float below = 0;
        float above = 0;
        for (int n = 0; n < SHOULDER_BINS; n++) {
            below += power[bin(tower.from - 1 - n)] / SHOULDER_BINS;
            above += power[bin(tower.to + n)] / SHOULDER_BINS;
        }
        return tower.peak > STEEP * (tower.isBesideTheChannel() ? Math.min(below, above) : Math.max(below, above));
    }

    private void markTowering(float[] power) {
        towering.clear();
        for (int n = 0; n < BLOCK; n++) {
            if (power[bin(n)] > (isBesideTheChannel(n) ? NEIGHBOUR : TOWER) * level) {
                towering.set(towering.get(n) ? n : foot(power, n, -1), foot(power, n, 1) + 1);
            }
        }
    }

    private int foot(float[] power, int top, int step) {
        int limit = Math.clamp(top + step * FOOT_BINS, 0, BLOCK - 1);
        int n = top;
        while (n != limit && power[bin(n)] > FOOT * level) {
            n += step;
        }
        return n;
    }

    private List<Tower> group(float[] power) {
        List<Tower> towers = new ArrayList<>();
        for (int from = towering.nextSetBit(0); from >= 0; ) {
            int to = from;
            int next = from;
            while (next >= 0 && next - to < SAME_CARRIER_BINS) {
                to = towering.nextClearBit(next);
                next = towering.nextSetBit(to);
            }
            double sum = 0;
            double moment = 0;
            float peak = 0;
            for (int n = from; n < to; n++) {
                sum += power[bin(n)];
                peak = Math.max(peak, power[bin(n)]);
                moment += (double) n * power[bin(n)];
            }
            towers.add(new Tower(from, to, sum, peak, moment / sum));
            from = next;
        }
        return towers;
    }

    private static boolean stands(Tower tower, Planar block) {
        double sum = 0;
        for (int n = tower.from; n < tower.to; n++) {
            sum += block.power(bin(n));
        }
        return sum > STANDING * tower.power;
    }

    private static boolean isBesideTheChannel(int n) {
        return Math.abs(n - BLOCK / 2) > CHANNEL_EDGE * BLOCK;
    }

    private static int bin(int n) {
        return n + BLOCK / 2 & BLOCK - 1;
    }
}
