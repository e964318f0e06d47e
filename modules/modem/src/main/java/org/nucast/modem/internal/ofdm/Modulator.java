package org.nucast.modem.internal.ofdm;

import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.nucast.constellation.Cells;
import org.nucast.dsp.Fft;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.internal.Channels;
import org.nucast.dsp.internal.Planar;
import org.nucast.dsp.internal.PlanarKernel;
import org.nucast.dsp.internal.run.Waiter;
import org.nucast.modem.FftSize;
import org.nucast.modem.Guard;
import org.nucast.modem.Link;
import org.nucast.modem.Mimo;
import org.nucast.modem.internal.signalling.Tps;

/** Turns frames of cells into samples: interleaver, pilots, TPS, inverse FFT and guard. */
public final class Modulator implements Closeable {
    private final Carriers carriers;
    private final int guard;
    private final Mimo mimo;
    private final SampleSink sink;
    private final Fft fft;
    private Cells cells;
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
    private @Nullable Helper helper;

    /** A thread that sends one frame while the caller fills the next. */
    private static final class Helper {
        final ExecutorService thread = Executors.newSingleThreadExecutor(
                Thread.ofPlatform().name("nucast-modulator").daemon().factory());
        final Waiter waiter = new Waiter();
        Future<?> sending = CompletableFuture.completedFuture(null);
        Cells frame;

        Helper(Cells frame) {
            this.frame = frame;
        }
    }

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

    /** The frame being sent, for the caller to fill: symbol after symbol, before interleaving. Ask anew for each. */
    public Cells cells() {
        return cells;
    }

    public void startFrame(Tps signalling) {
        tps = signalling.encode();
        sent = 0;
    }

    /** From now on it sends whole frames, on a thread of its own, until it is closed. */
    public void useOwnThread() {
        helper = helper == null ? new Helper(new Cells(cells.capacity())) : helper;
    }

    /** Sends the symbols that are whole once the frame's first {@code filled} cells are in place. */
    public void send(int filled) throws IOException {
        int first = sent;
        if (helper == null) {
            sent = Math.max(first, filled / symbolCells);
            send(cells, tps, first, sent);
        } else if (filled == cells.capacity() && first < Link.SYMBOLS_PER_FRAME) {
            helper.waiter.await(helper.sending);
            Cells whole = cells;
            boolean[] word = tps;
            cells = helper.frame;
            helper.frame = whole;
            sent = Link.SYMBOLS_PER_FRAME;
            helper.sending = helper.thread.submit(() -> {
                send(whole, word, first, Link.SYMBOLS_PER_FRAME);
                return null;
            });
        }
    }

    /** Waits for the last frame. The sink stays open. */
    @Override
    public void close() throws IOException {
        if (helper != null) {
            helper.thread.shutdown();
            helper.waiter.await(helper.sending);
        }
    }

    private void send(Cells frame, boolean[] word, int first, int end) throws IOException {
        for (int index = first; index < end; index++) {
            tpsSign = index == 0 ? 1 : word[index - 1] ? -tpsSign : tpsSign;
            placeReferences(index);
            placeData(frame, index * symbolCells, index % Carriers.PHASES);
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

        for (int antenna = 0; antenna < symbols.length; antenna++) {
            pilots[antenna][index % Carriers.PHASES].copyTo(0, symbols[antenna], 0, fft.size());
            for (int n = 0; n < carriers.tps.length; n++) {
                symbols[antenna].re()[carriers.bin(carriers.tps[n])] = tpsSign * reference(antenna, carriers.tps[n], n);
            }
        }
    }

    private void placeData(Cells frame, int first, int phase) {
        switch (mimo) {
            case NONE -> placeCells(frame, first, dataBins[phase]);
            case DIVERSITY -> {
                placeCells(frame, first, dataBins[phase]);
                placePairs(dataBins[phase], carriers.neighbours[phase]);
            }
            case MULTIPLEX -> placeLayers(frame, first, dataBins[phase]);
        }
    }

    private void placeCells(Cells frame, int first, int[] bins) {
        float[] re = symbols[0].re();
        float[] im = symbols[0].im();
        float[] i = frame.i();
        float[] q = frame.q();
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
    private void placeLayers(Cells frame, int first, int[] bins) {
        for (int half = 0; half < 2; half++) {
            for (int cell = 0, at = first + half * bins.length; cell < bins.length; cell++, at++) {
                Planar symbol = symbols[half + cell & 1];
                symbol.re()[bins[cell]] = frame.i()[at];
                symbol.im()[bins[cell]] = frame.q()[at];
            }
        }
    }
}
