package org.nucast.modem.internal.sync;

import org.nucast.dsp.Fft;
import org.nucast.dsp.internal.Planar;
import org.nucast.dsp.internal.PlanarKernel;
import org.nucast.modem.internal.ofdm.Carriers;
import org.nucast.modem.internal.ofdm.Spectra;

/**
 * Tells lost samples from fast fading, which can change the pilots just as much. Fading changes the paths' strengths,
 * but only a slip moves them all. So the paths that the scattered pilots show are compared before and after.
 */
final class SlipDetector {
    /** Symbols on either side whose power over delay is summed. */
    private static final int SIDE = 6;

    /** The scattered pilots tell delays up to a twelfth of the symbol, and this gives three bins to a sample. */
    private static final int BINS_PER_SAMPLE = 3;

    /** A shift must make the two sides this much more alike than none does. */
    private static final double MORE_ALIKE = 0.02;

    private final Spectra spectra;
    private final Trust trust;
    private final Fft fft;
    private final float[] taper;
    private final Planar response;
    private final Planar before;
    private final Planar after;

    SlipDetector(Spectra spectra, Trust trust) {
        this.spectra = spectra;
        this.trust = trust;
        fft = new Fft(spectra.carriers.fft.points() * BINS_PER_SAMPLE / (Carriers.GRID * Carriers.PHASES));
        taper = new float[spectra.carriers.gridCount / Carriers.PHASES];
        for (int n = 0; n < taper.length; n++) {
            taper[n] = (float) Math.sin(Math.PI * (n + 0.5) / taper.length);
        }
        response = new Planar(fft.size());
        before = new Planar(fft.size());
        after = new Planar(fft.size());
    }

    /** Whether samples were lost in or next to a symbol, which lies between the anchor and the limit. */
    boolean isSlip(int symbol, int anchor, int limit) {
        int step = Integer.signum(limit - anchor);
        int behind = Math.clamp(Math.abs(symbol - anchor) - 1, 1, SIDE);
        int ahead = Math.min(Math.abs(limit - symbol) - 1, SIDE);
        if (ahead == 0) {
            return false;
        }
        spectrumOfPaths(symbol - step == anchor ? anchor : symbol - 2 * step, -step, behind, before);
        spectrumOfPaths(symbol + step, step, ahead, after);
        double norm = 0;
        for (int n = 0; n < response.length(); n++) {
            response.re()[n] = after.re()[n] * before.re()[n] + after.im()[n] * before.im()[n];
            response.im()[n] = after.im()[n] * before.re()[n] - after.re()[n] * before.im()[n];
            norm += (before.power(n) + after.power(n)) / 2;
        }
        fft.inverse(response.re(), response.im());
        float[] likeness = response.re();
        int best = 0;
        for (int shift = 0; shift < likeness.length; shift++) {
            best = likeness[shift] > likeness[best] ? shift : best;
        }
        return Math.min(best, likeness.length - best) > BINS_PER_SAMPLE / 2
                && likeness[best] - likeness[0] > MORE_ALIKE * norm;
    }

    /** The transform of the power over delay, compressed so that weak paths count too, and without its mean. */
    private void spectrumOfPaths(int first, int step, int count, Planar out) {
        out.clear();
        for (int n = 0; n < count; n++) {
            addPaths(first + n * step, out.re());
        }
        for (int n = 0; n < out.length(); n++) {
            out.re()[n] = (float) Math.sqrt(Math.sqrt(out.re()[n] / count));
        }
        fft.forward(out.re(), out.im());
        out.re()[0] = 0;
    }

    private void addPaths(int symbol, float[] power) {
        Planar pilots = spectra.pilots[symbol];
        int[] where = spectra.pilotCarriers(symbol);
        int first = spectra.carriers.continual.length;
        response.clear();
        float total = Float.MIN_NORMAL;
        for (int n = 0; n < taper.length; n++) {
            // Only an interferer is left out; a lesser weight would itself look like echoes.
            float weight = trust.of(where[first + n]) < Trust.INTERFERER ? 0 : taper[n];
            response.re()[n] = weight * pilots.re()[first + n];
            response.im()[n] = weight * pilots.im()[first + n];
            total += response.power(n);
        }
        fft.inverse(response.re(), response.im());
        PlanarKernel.best().addPower(response, 1 / total, power);
    }
}
