package org.nucast.modem.internal.conditioning;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.Fft;
import org.nucast.dsp.internal.KaiserLowPass;
import org.nucast.dsp.internal.Planar;
import org.nucast.dsp.internal.PlanarKernel;

/**
 * The channel filter and the notch in one: cuts out of the spectrum whatever towers over the signal. A fixed filter
 * would not do, since a mistuned signal may lie anywhere in the band. What is to go is rebuilt from overlapping
 * blocks and subtracted.
 */
final class Exciser {
    static final int BLOCK = 4096;
    private static final int HOP = BLOCK / 2;
    private static final int BLOCKS = 8;
    private static final int SEGMENT = BLOCKS * HOP;

    /** Side lobes this low leave nothing that matters of a carrier 50 dB above the signal. */
    private static final double WINDOW_ATTENUATION_DB = 120;

    /** An interferer stays on the list for so many samples after it was last seen. */
    private static final int MEMORY = 1 << 23;

    private final SampleHistory history;
    private final Lookout lookout;

    /** The first block starts in the silence, so that the first sample lies in two like any other. */
    private long position = -HOP;

    private boolean cutting;
    private Conditioner.Data data = Conditioner.Data.UNKNOWN;
    private @Nullable Workshop workshop;
    private List<Band> lately = List.of();
    private long lastSeen;

    /** What was cut in doubt while the data was unknown, so that it can be put back. */
    private final Deque<Cut> doubts = new ArrayDeque<>();

    private record Cut(long position, Planar samples) {}

    Exciser(SampleHistory history) {
        this.history = history;
        lookout = new Lookout(history);
    }

    long needs() {
        return position + SEGMENT + HOP;
    }

    long done() {
        return position;
    }

    List<Band> lately() {
        return position - lastSeen < MEMORY ? lately : List.of();
    }

    void expect(Conditioner.Data now) {
        data = now;
        if (now == Conditioner.Data.UNSCRAMBLED) {
            doubts.forEach(cut -> add(cut.samples, cut.position, cut.samples.length(), 1));
            lately = lately.stream().filter(Band::certain).toList();
        }
        if (now != Conditioner.Data.UNKNOWN) {
            doubts.clear();
        }
    }

    boolean isNeeded() {
        return cutting || lookout.seesAnything(position, SEGMENT + HOP);
    }

    void excise() {
        workshop = workshop == null ? new Workshop() : workshop;
        List<Band> found = workshop.excise();
        cutting = !found.isEmpty();
        if (cutting) {
            lately = found;
            lastSeen = position;
        }
    }

    void moveOn() {
        position += SEGMENT;
        doubts.removeIf(cut -> cut.position + cut.samples.length() < history.start());
    }

    private void add(Planar samples, long at, int count, float sign) {
        float[] re = history.samples().re();
        float[] im = history.samples().im();
        int offset = history.index(at);
        for (int n = Math.max(0, -offset); n < count; n++) {
            re[offset + n] += sign * samples.re()[n];
            im[offset + n] += sign * samples.im()[n];
        }
    }

    /** All that only a disturbed signal needs. */
    private final class Workshop {
        private final Fft fft = new Fft(BLOCK);
        private final float[] window = window();
        private final Planar[] blocks = Planar.rows(BLOCKS, BLOCK);
        private final Planar scratch = new Planar(BLOCK);
        private final float[] power = new float[BLOCK];
        private final TowerFinder towers = new TowerFinder();

        /** Its last hop belongs to the next segment, whose blocks must first see it as it came. */
        private final Planar cut = new Planar(SEGMENT + HOP);

        List<Band> excise() {
            // DC is left to be subtracted later, which costs no carrier.
            PlanarKernel.Correction dc = lookout.dc(position, SEGMENT + HOP);
            Arrays.fill(power, 0);
            for (int block = 0; block < BLOCKS; block++) {
                transform(block, dc, blocks[block]);
                PlanarKernel.best().addPower(blocks[block], 1f / BLOCKS, power);
            }
            List<Band> found = towers.find(power, blocks[0], blocks[BLOCKS - 1]).stream()
                    .filter(band -> band.certain() || data != Conditioner.Data.UNSCRAMBLED)
                    .toList();
            cut.copyTo(SEGMENT, scratch, 0, HOP);
            cut.clear();
            add(scratch, position, HOP, -1);
            if (!found.stream().allMatch(Band::certain)) {
                rebuild(towers.doubtful);
                if (data == Conditioner.Data.UNKNOWN) {
                    doubts.add(new Cut(
                            position, new Planar(cut.re().clone(), cut.im().clone())));
                }
            }
            if (found.stream().anyMatch(Band::certain)) {
                rebuild(towers.sure);
            }
            add(cut, position, SEGMENT, -1);
            return found;
        }

        private void transform(int hop, PlanarKernel.Correction dc, Planar block) {
            history.samples().copyTo(history.index(position) + hop * HOP, block, 0, BLOCK);
            float[] re = block.re();
            float[] im = block.im();
            for (int n = 0; n < BLOCK; n++) {
                re[n] = (re[n] - dc.dcI()) * window[n];
                im[n] = (im[n] - dc.dcQ()) * window[n];
            }
            fft.forward(re, im);
        }

        /** Adds to the cut what a mask lets through. */
        private void rebuild(float[] mask) {
            float[] re = scratch.re();
            float[] im = scratch.im();
            for (int block = 0; block < BLOCKS; block++) {
                for (int bin = 0; bin < BLOCK; bin++) {
                    re[bin] = blocks[block].re()[bin] * mask[bin];
                    im[bin] = blocks[block].im()[bin] * mask[bin];
                }
                fft.inverse(re, im);
                for (int n = 0; n < BLOCK; n++) {
                    cut.re()[block * HOP + n] += re[n] * window[n];
                    cut.im()[block * HOP + n] += im[n] * window[n];
                }
            }
        }
    }

    /** The window derived from Kaiser's, whose overlapping squares add up to a constant: here the FFT's scale. */
    private static float[] window() {
        KaiserLowPass kaiser = new KaiserLowPass(0.5, HOP, WINDOW_ATTENUATION_DB);
        double[] sums = new double[HOP + 1];
        for (int n = 0; n <= HOP; n++) {
            sums[n] = (n == 0 ? 0 : sums[n - 1]) + kaiser.window(2.0 * n / HOP - 1);
        }
        float[] window = new float[BLOCK];
        for (int n = 0; n < HOP; n++) {
            window[n] = (float) Math.sqrt(sums[n] / sums[HOP] / BLOCK);
            window[BLOCK - 1 - n] = window[n];
        }
        return window;
    }
}
