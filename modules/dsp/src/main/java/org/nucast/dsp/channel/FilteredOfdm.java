package org.nucast.dsp.channel;

import java.util.random.RandomGenerator;
import org.nucast.dsp.Fft;
import org.nucast.dsp.SampleSource;
import org.nucast.dsp.internal.KaiserLowPass;
import org.nucast.dsp.internal.Planar;

/**
 * Endless 2K OFDM at its native rate, with a guard of 1/8 and random QPSK on every carrier. It has unit power before a
 * filter, which takes away its shoulders and whatever lies outside a given band.
 */
final class FilteredOfdm implements SampleSource {
    private static final int SIZE = 2048;
    private static final int GUARD = SIZE / 8;
    private static final int SYMBOL = GUARD + SIZE;
    private static final int EDGE_CARRIER = ChannelSettings.CARRIERS_2K / 2;

    /** Each symbol is filtered in one transform of this length, and its tail added to the next. */
    private static final int SPAN = 2 * SIZE;

    private static final int TAIL = SPAN - SYMBOL;
    private static final double ATTENUATION_DB = 80;

    /** Half the filter's transition band, in cycles per sample. */
    private static final double SKIRT = 3.0 / SIZE;

    private final RandomGenerator random;
    private final Fft symbolFft = new Fft(SIZE);
    private final Fft spanFft = new Fft(SPAN);
    private final Planar cells = new Planar(SIZE);
    private final Planar response = new Planar(SPAN);
    private final Planar filtered = new Planar(SPAN);
    private final Planar tail = new Planar(TAIL);
    private int position;

    /** Nothing remains below {@code lowest} or above {@code highest}, which are in cycles per sample. */
    FilteredOfdm(double lowest, double highest, RandomGenerator random) {
        this.random = random;
        double edge = ChannelSettings.OCCUPIED_FRACTION / 2 + SKIRT;
        designFilter(Math.max(-edge, lowest + SKIRT), Math.min(edge, highest - SKIRT));
        // The first symbol only fills the filter.
        nextSymbol();
        nextSymbol();
        position = random.nextInt(SYMBOL);
    }

    @Override
    public int read(float[] iq, int offset, int count) {
        if (position == SYMBOL) {
            nextSymbol();
            position = 0;
        }
        int run = Math.min(count, SYMBOL - position);
        for (int n = 0; n < run; n++) {
            iq[2 * (offset + n)] = filtered.re()[position + n];
            iq[2 * (offset + n) + 1] = filtered.im()[position + n];
        }
        position += run;
        return run;
    }

    private void designFilter(double lowCutoff, double highCutoff) {
        KaiserLowPass lowPass = new KaiserLowPass(Math.max(0, highCutoff - lowCutoff) / 2, TAIL, ATTENUATION_DB);
        response.fillWithTone((lowCutoff + highCutoff) / 2, 1.0 / SPAN);
        for (int n = 0; n < SPAN; n++) {
            float tap = (float) lowPass.at(n - TAIL / 2.0);
            response.re()[n] *= tap;
            response.im()[n] *= tap;
        }
        spanFft.forward(response.re(), response.im());
    }

    private void nextSymbol() {
        modulate();
        filtered.copyTo(SYMBOL, tail, 0, TAIL);
        filtered.clear();
        cells.copyTo(SIZE - GUARD, filtered, 0, GUARD);
        cells.copyTo(0, filtered, GUARD, SIZE);
        filter(filtered.re(), filtered.im());
    }

    private void modulate() {
        float amplitude = (float) Math.sqrt(0.5 / ChannelSettings.CARRIERS_2K);
        cells.clear();
        for (int carrier = -EDGE_CARRIER; carrier <= EDGE_CARRIER; carrier++) {
            int bits = random.nextInt();
            cells.re()[carrier & (SIZE - 1)] = amplitude * ((bits & 2) - 1);
            cells.im()[carrier & (SIZE - 1)] = amplitude * ((bits >> 1 & 2) - 1);
        }
        symbolFft.inverse(cells.re(), cells.im());
    }

    private void filter(float[] re, float[] im) {
        spanFft.forward(re, im);
        for (int k = 0; k < SPAN; k++) {
            float real = re[k] * response.re()[k] - im[k] * response.im()[k];
            im[k] = re[k] * response.im()[k] + im[k] * response.re()[k];
            re[k] = real;
        }
        spanFft.inverse(re, im);
        for (int n = 0; n < TAIL; n++) {
            re[n] += tail.re()[n];
            im[n] += tail.im()[n];
        }
    }
}
