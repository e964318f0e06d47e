package org.nucast.modem.internal.channel;

import java.util.function.Supplier;
import java.util.stream.Stream;
import org.nucast.dsp.internal.Planar;
import org.nucast.dsp.internal.PlanarKernel;
import org.nucast.modem.internal.ofdm.Carriers;
import org.nucast.modem.internal.ofdm.Spectra;

/** The channel from one transmitting antenna, on every carrier, as Σ basis(r, l) term(r, k): the fit over time, smoothed over frequency. */
final class ChannelTerms {
    private final Carriers carriers;
    private final TimeFit fit;
    private final int antenna;
    private final FrequencyFilter filter;
    private final Planar signed;
    /** A row for each symbol, since several threads ask at once. */
    private final float[][] weights = new float[Spectra.ROWS][Polynomials.MAX_ORDERS];

    /** As many as were ever needed, which on a still channel is one. */
    private Planar[] terms = {};

    /** The same at the pilots of each phase alone. */
    private final Planar[][] atPilots = new Planar[Carriers.PHASES][0];

    ChannelTerms(Carriers carriers, TimeFit fit, int antenna) {
        this.carriers = carriers;
        this.fit = fit;
        this.antenna = antenna;
        filter = new FrequencyFilter(carriers);
        signed = new Planar(fit.grid[0].length());
    }

    /** Room for a value on each carrier. */
    Planar newRow() {
        return new Planar(PlanarKernel.roundUp(carriers.count));
    }

    /** Room for a value at each pilot of a symbol. */
    Planar newPilotRow() {
        return new Planar(PlanarKernel.roundUp(carriers.pilots[0].length));
    }

    double leverage() {
        return filter.leverage();
    }

    /** Each carrier of the grid has {@code excess} times the usual noise. */
    void smooth(DelayProfile profile, float[] excess) {
        filter.design(profile, antenna, fit.termNoise, excess);
        terms = grown(terms, this::newRow);
        for (int order = 0; order < fit.orders; order++) {
            filter.interpolate(antenna == 0 ? fit.grid[order] : withSigns(fit.grid[order]), terms[order]);
        }
        for (int phase = 0; phase < Carriers.PHASES; phase++) {
            atPilots[phase] = grown(atPilots[phase], this::newPilotRow);
            for (int order = 0; order < fit.orders; order++) {
                pick(terms[order], carriers.pilots[phase], atPilots[phase][order]);
            }
        }
    }

    private Planar[] grown(Planar[] rows, Supplier<Planar> another) {
        return rows.length >= fit.orders
                ? rows
                : Stream.concat(Stream.of(rows), Stream.generate(another))
                        .limit(fit.orders)
                        .toArray(Planar[]::new);
    }

    private Planar withSigns(Planar grid) {
        for (int n = 0; n < grid.length(); n++) {
            signed.re()[n] = sign(n) * grid.re()[n];
            signed.im()[n] = sign(n) * grid.im()[n];
        }
        return signed;
    }

    private int sign(int onGrid) {
        return antenna == 0 ? 1 : Carriers.ofSecondAntenna(onGrid);
    }

    private void pick(Planar term, int[] where, Planar out) {
        for (int n = 0; n < where.length; n++) {
            out.re()[n] = sign(where[n] / Carriers.GRID) * term.re()[where[n]];
            out.im()[n] = sign(where[n] / Carriers.GRID) * term.im()[where[n]];
        }
    }

    Planar term(int order) {
        return terms[order];
    }

    void onCarriers(int symbol, Planar out) {
        sum(terms, symbol, out);
    }

    void onPilots(int symbol, Planar out) {
        sum(atPilots[symbol % Carriers.PHASES], symbol, out);
    }

    private void sum(Planar[] rows, int symbol, Planar out) {
        for (int order = 0; order < fit.orders; order++) {
            weights[symbol][order] = fit.basis[order][symbol];
        }
        PlanarKernel.best().weightedSum(rows, weights[symbol], fit.orders, out);
    }
}
