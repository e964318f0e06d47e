package org.nucast.modem.internal.ofdm;

import java.io.IOException;
import java.util.Arrays;
import org.nucast.constellation.Cells;
import org.nucast.dsp.Fft;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.internal.Planar;
import org.nucast.dsp.internal.PlanarKernel;
import org.nucast.modem.FftSize;
import org.nucast.modem.Guard;
import org.nucast.modem.Link;
import org.nucast.modem.internal.signalling.Tps;

/** Turns frames of cells into samples: interleaver, pilots, TPS, inverse FFT and guard. */
public final class Modulator {
    private final Carriers carriers;
    private final int guard;
    private final SampleSink sink;
    private final Fft fft;
    private final Cells cells;
    private final Planar[] pilots;
    private final int[][] dataBins = new int[Carriers.PHASES][];
    private final Planar symbol;
    private final float[] samples;
    private final float scale;

    private boolean[] tps = new boolean[Tps.LENGTH];
    private float tpsSign;
    private int sent = Link.SYMBOLS_PER_FRAME;

    public Modulator(FftSize size, Guard guard, SampleSink sink) {
        this.guard = guard.samples(size);
        this.sink = sink;
        carriers = Carriers.of(size);
        fft = new Fft(size.points());
        cells = new Cells(Link.SYMBOLS_PER_FRAME * size.dataCells());
        symbol = new Planar(size.points());
        samples = new float[2 * (size.points() + this.guard)];
        pilots = Planar.rows(Carriers.PHASES, size.points());
        for (int phase = 0; phase < Carriers.PHASES; phase++) {
            for (int k : carriers.pilots[phase]) {
                pilots[phase].re()[carriers.bin(k)] = Carriers.BOOST * carriers.sign[k];
            }
            dataBins[phase] =
                    Arrays.stream(carriers.data[phase]).map(carriers::bin).toArray();
        }
        int unboosted = size.dataCells() + carriers.tps.length;
        scale = (float)
                (Link.RMS / Math.sqrt(unboosted + (carriers.count - unboosted) * Carriers.BOOST * Carriers.BOOST));
    }

    /** The frame being sent, for the caller to fill: symbol after symbol, in the order before interleaving. */
    public Cells cells() {
        return cells;
    }

    public void startFrame(Tps signalling) {
        tps = signalling.encode();
        tpsSign = 1;
        sent = 0;
    }

    /** Sends the symbols that are whole once the frame's first {@code filled} cells are in place. */
    public void send(int filled) throws IOException {
        for (; sent < filled / carriers.fft.dataCells(); sent++) {
            place(sent);
            fft.inverse(symbol.re(), symbol.im());
            PlanarKernel.best().merge(symbol, scale, samples, guard);
            System.arraycopy(samples, 2 * fft.size(), samples, 0, 2 * guard);
            sink.write(samples, 0, fft.size() + guard);
        }
    }

    /** Fills the cells from {@code filled} on with QPSK from the pilots' sequence. */
    public void pad(int filled) {
        float amplitude = (float) Math.sqrt(0.5);
        for (int n = filled; n < cells.capacity(); n++) {
            cells.i()[n] = amplitude * carriers.sign[2 * n % carriers.count];
            cells.q()[n] = amplitude * carriers.sign[(2 * n + 1) % carriers.count];
        }
    }

    private void place(int index) {
        pilots[index % Carriers.PHASES].copyTo(0, symbol, 0, fft.size());
        if (index > 0 && tps[index - 1]) {
            tpsSign = -tpsSign;
        }
        float[] re = symbol.re();
        float[] im = symbol.im();
        for (int k : carriers.tps) {
            re[carriers.bin(k)] = tpsSign * carriers.sign[k];
        }
        int[] bins = dataBins[index % Carriers.PHASES];
        float[] i = cells.i();
        float[] q = cells.q();
        int first = index * bins.length;
        for (int cell = 0; cell < bins.length; cell++) {
            re[bins[cell]] = i[first + cell];
            im[bins[cell]] = q[first + cell];
        }
    }
}
