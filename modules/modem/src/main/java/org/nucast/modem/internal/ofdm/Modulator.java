package org.nucast.modem.internal.ofdm;

import java.io.IOException;
import java.util.Arrays;
import org.nucast.constellation.Cells;
import org.nucast.dsp.Fft;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.internal.Channels;
import org.nucast.dsp.internal.Planar;
import org.nucast.dsp.internal.PlanarKernel;
import org.nucast.modem.FftSize;
import org.nucast.modem.Guard;
import org.nucast.modem.Link;
import org.nucast.modem.Mimo;
import org.nucast.modem.internal.signalling.Tps;

/** Turns frames of cells into samples: interleaver, pilots, TPS, inverse FFT and guard. */
public final class Modulator {
    private final Carriers carriers;
    private final int guard;
    private final Mimo mimo;
    private final SampleSink sink;
    private final Fft fft;
    private final Cells cells;
    private final int symbolCells;

    /** By antenna, then by phase. */
    private final Planar[][] pilots;

    private final int[][] dataBins = new int[Carriers.PHASES][];

    /** By antenna. */
    private final Planar[] symbols;

    private final float[] samples;
    private final float[] channels;
    private final float scale;
    private boolean[] tps = new boolean[Tps.LENGTH];
    private float tpsSign;
    private int sent = Link.SYMBOLS_PER_FRAME;

    public Modulator(FftSize size, Guard guard, Mimo mimo, SampleSink sink) {
        this.guard = guard.samples(size);
        this.mimo = mimo;
        this.sink = sink;
        carriers = Carriers.of(size);
        fft = new Fft(size.points());
        symbolCells = mimo.layers() * size.dataCells();
        cells = new Cells(Link.SYMBOLS_PER_FRAME * symbolCells);
        symbols = Planar.rows(mimo.antennas(), size.points());
        samples = new float[2 * (size.points() + this.guard)];
        channels = mimo == Mimo.NONE ? samples : new float[mimo.antennas() * samples.length];
        pilots = new Planar[mimo.antennas()][];
        Arrays.setAll(pilots, this::pilotsOf);
        Arrays.setAll(
                dataBins,
                phase -> Arrays.stream(carriers.data[phase]).map(carriers::bin).toArray());
        int unboosted = size.dataCells() + carriers.tps.length;
        scale = (float)
                (Link.RMS / Math.sqrt(unboosted + (carriers.count - unboosted) * Carriers.BOOST * Carriers.BOOST));
    }

    private Planar[] pilotsOf(int antenna) {
        Planar[] byPhase = Planar.rows(Carriers.PHASES, fft.size());
        for (int phase = 0; phase < Carriers.PHASES; phase++) {
            for (int k : carriers.pilots[phase]) {
                byPhase[phase].re()[carriers.bin(k)] = Carriers.BOOST * reference(antenna, k, k / Carriers.GRID);
            }
        }
        return byPhase;
    }

    private float reference(int antenna, int carrier, int number) {
        return carriers.sign[carrier] * (antenna == 0 ? 1 : Carriers.ofSecondAntenna(number));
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
        for (; sent < filled / symbolCells; sent++) {
            placeReferences(sent);
            placeData(sent * symbolCells, sent % Carriers.PHASES);
            for (int antenna = 0; antenna < symbols.length; antenna++) {
                fft.inverse(symbols[antenna].re(), symbols[antenna].im());
                PlanarKernel.best().merge(symbols[antenna], scale, samples, guard);
                System.arraycopy(samples, 2 * fft.size(), samples, 0, 2 * guard);
                if (mimo != Mimo.NONE) {
                    Channels.merge(samples, 0, fft.size() + guard, antenna, channels, 0);
                }
            }
            sink.write(channels, 0, channels.length / 2);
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

    private void placeReferences(int index) {
        if (index > 0 && tps[index - 1]) {
            tpsSign = -tpsSign;
        }
        for (int antenna = 0; antenna < symbols.length; antenna++) {
            pilots[antenna][index % Carriers.PHASES].copyTo(0, symbols[antenna], 0, fft.size());
            for (int n = 0; n < carriers.tps.length; n++) {
                symbols[antenna].re()[carriers.bin(carriers.tps[n])] = tpsSign * reference(antenna, carriers.tps[n], n);
            }
        }
    }

    private void placeData(int first, int phase) {
        switch (mimo) {
            case NONE -> placeCells(first, dataBins[phase]);
            case DIVERSITY -> {
                placeCells(first, dataBins[phase]);
                placePairs(dataBins[phase], carriers.neighbours[phase]);
            }
            case MULTIPLEX -> placeLayers(first, dataBins[phase]);
        }
    }

    private void placeCells(int first, int[] bins) {
        float[] re = symbols[0].re();
        float[] im = symbols[0].im();
        float[] i = cells.i();
        float[] q = cells.q();
        for (int cell = 0; cell < bins.length; cell++) {
            re[bins[cell]] = i[first + cell];
            im[bins[cell]] = q[first + cell];
        }
    }

    /** Where the first antenna sends a and b, the second sends −b* and a* (Alamouti, 1998). */
    private void placePairs(int[] bins, int[] neighbours) {
        for (int n = 0; n < neighbours.length; n += 2) {
            int a = bins[neighbours[n]];
            int b = bins[neighbours[n + 1]];
            symbols[1].re()[a] = -symbols[0].re()[b];
            symbols[1].im()[a] = symbols[0].im()[b];
            symbols[1].re()[b] = symbols[0].re()[a];
            symbols[1].im()[b] = -symbols[0].im()[a];
        }
    }

    /** The two halves of the symbol's cells share the carriers. Each goes from antenna to antenna, as then does a block. */
    private void placeLayers(int first, int[] bins) {
        for (int half = 0; half < 2; half++) {
            for (int cell = 0, at = first + half * bins.length; cell < bins.length; cell++, at++) {
                Planar symbol = symbols[half + cell & 1];
                symbol.re()[bins[cell]] = cells.i()[at];
                symbol.im()[bins[cell]] = cells.q()[at];
            }
        }
    }
}
