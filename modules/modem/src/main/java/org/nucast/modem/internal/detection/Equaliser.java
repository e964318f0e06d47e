package org.nucast.modem.internal.detection;

import org.nucast.constellation.Cells;
import org.nucast.dsp.internal.Planar;
import org.nucast.dsp.internal.PlanarKernel;
import org.nucast.modem.internal.channel.SymbolChannel;
import org.nucast.modem.internal.ofdm.Carriers;
import org.nucast.modem.internal.ofdm.Frame;

/**
 * Divides a symbol's data cells by their channel, deinterleaves them, and weighs each by one over its noise. Two layers
 * cannot be told apart on one antenna, so they are left as a {@link Mixture}.
 */
public final class Equaliser {
    private final Carriers carriers;
    private final float[] power;
    private final float[] collected;
    private final Mixture pairs;

    public Equaliser(Carriers carriers) {
        this.carriers = carriers;
        power = new float[PlanarKernel.roundUp(carriers.count)];
        collected = new float[carriers.fft.dataCells()];
        pairs = new Mixture(carriers.fft.dataCells() / 2);
    }

    /** The layers of a frame that has two, a group to each symbol. */
    public static Mixture layersOf(Frame frame) {
        return new Mixture(frame.cells, frame.crosstalk, frame.fft.dataCells());
    }

    /** Writes a symbol's cells to their place in a frame's. Uses up {@code received}. */
    public void equalise(int symbol, Planar received, SymbolChannel channel, Frame frame) {
        int[] data = carriers.data[symbol % Carriers.PHASES];
        Planar second = channel.second();
        if (second == null) {
            PlanarKernel.best()
                    .divide(
                            received,
                            channel.shape(),
                            channel.gainRe(),
                            channel.gainIm(),
                            channel.carrierWeight(),
                            1 / channel.noise(),
                            power);
            collect(received.re(), data, frame.cells.i(), symbol * data.length);
            collect(received.im(), data, frame.cells.q(), symbol * data.length);
            collect(power, data, frame.cells.weight(), symbol * data.length);
            return;
        }
        received.divide(channel.gainRe(), channel.gainIm());
        float perPower = (channel.gainRe() * channel.gainRe() + channel.gainIm() * channel.gainIm()) / channel.noise();
        for (int k = 0; k < carriers.count; k++) {
            power[k] = perPower * channel.carrierWeight()[k];
        }
        if (frame.mimo.layers() > 1) {
            observeLayers(received, channel.shape(), second, data, layersOf(frame), symbol);
        } else {
            int[] neighbours = carriers.neighbours[symbol % Carriers.PHASES];
            observePairs(received, channel.shape(), second, data, neighbours);
            collectPairs(neighbours, frame.cells, symbol * data.length);
        }
    }

    /** The first of a carrier's two cells comes from the first antenna where its number is even. */
    private void observeLayers(Planar y, Planar first, Planar second, int[] data, Mixture layers, int symbol) {
        layers.clear(symbol);
        for (int n = 0; n < data.length; n++) {
            int k = data[n];
            Planar h1 = n % 2 == 0 ? first : second;
            Planar h2 = n % 2 == 0 ? second : first;
            layers.observe(symbol, n, y.re()[k], y.im()[k], h1.re()[k], h1.im()[k], h2.re()[k], h2.im()[k], power[k]);
        }
    }

    /**
     * The lower carrier holds h₁ a − h₂ b*, and the conjugate of the upper one h₂* a + h₁* b*. The two are orthogonal only
     * where the channel is the same on both, so they are parted like layers.
     */
    private void observePairs(Planar y, Planar h1, Planar h2, int[] data, int[] neighbours) {
        pairs.clear(0);
        for (int n = 0; n < pairs.run(); n++) {
            int k = data[neighbours[2 * n]];
            pairs.observe(0, n, y.re()[k], y.im()[k], h1.re()[k], h1.im()[k], -h2.re()[k], -h2.im()[k], power[k]);
            k = data[neighbours[2 * n + 1]];
            pairs.observe(0, n, y.re()[k], -y.im()[k], h2.re()[k], -h2.im()[k], h1.re()[k], -h1.im()[k], power[k]);
        }
        pairs.separate(0);
    }

    private void collectPairs(int[] neighbours, Cells cells, int at) {
        for (int n = 0; n < neighbours.length; n++) {
            int from = n / 2 + n % 2 * pairs.run();
            cells.i()[at + neighbours[n]] = pairs.cells().i()[from];
            cells.q()[at + neighbours[n]] = (1 - 2 * (n % 2)) * pairs.cells().q()[from];
            cells.weight()[at + neighbours[n]] = pairs.cells().weight()[from];
        }
    }

    /**
     * One array at a time stays in the first-level cache. Single stores would each wait for memory that a decoder's core
     * still holds, so cells go to the frame in bulk.
     */
    private void collect(float[] byCarrier, int[] data, float[] cells, int at) {
        // Four at a time, since the launcher has only shorter loops unrolled.
        for (int n = 0; n < data.length; n += 4) {
            collected[n] = byCarrier[data[n]];
            collected[n + 1] = byCarrier[data[n + 1]];
            collected[n + 2] = byCarrier[data[n + 2]];
            collected[n + 3] = byCarrier[data[n + 3]];
        }
        System.arraycopy(collected, 0, cells, at, data.length);
    }
}
