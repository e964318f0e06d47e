package org.nucast.modem.internal.channel;

import org.nucast.dsp.Fft;
import org.nucast.dsp.internal.Planar;
import org.nucast.modem.internal.ofdm.Carriers;
import org.nucast.modem.internal.ofdm.Spectra;

/**
 * Takes out what leaks between the carriers when the channel changes within a symbol. To first order a carrier's gain
 * is H + H′t, and the leakage is the spectrum of t times the signal that H′ alone would give.
 */
final class LeakageCanceller {
    /** The pilots check the prediction. If they bear out less than this share of it, the change was no ramp. */
    private static final float BORNE_OUT = 0.3f;

    private final Spectra spectra;
    private final Carriers carriers;
    private final Fft fft;
    private final Planar leakage;

    LeakageCanceller(Spectra spectra) {
        this.spectra = spectra;
        carriers = spectra.carriers;
        fft = new Fft(carriers.fft.points());
        leakage = new Planar(fft.size());
    }

    /**
     * Cleans a symbol's carriers, and returns whether it changed them.
     *
     * @param change of the channel over the length of the window
     * @param noise the variance on a carrier, leakage included
     */
    boolean cancel(int symbol, Planar channel, Planar change, float noise) {
        Planar received = spectra.symbols[symbol];
        int[] pilots = spectra.pilotCarriers(symbol);
        guessCells(received, channel, noise);
        for (int k : pilots) {
            leakage.re()[k] = Carriers.BOOST * carriers.sign[k];
            leakage.im()[k] = 0;
        }
        leak(change);
        float cross = 0;
        float predicted = Float.MIN_NORMAL;
        for (int k : pilots) {
            float sent = Carriers.BOOST * carriers.sign[k];
            cross += (received.re()[k] - sent * channel.re()[k]) * leakage.re()[k]
                    + (received.im()[k] - sent * channel.im()[k]) * leakage.im()[k];
            predicted += leakage.power(k);
        }
        if (!(cross > BORNE_OUT * predicted)) {
            return false;
        }
        received.addScaled(leakage, -Math.min(1, cross / predicted));
        return true;
    }

    /** The linear estimate of least error, which needs no constellation. */
    private void guessCells(Planar received, Planar channel, float noise) {
        leakage.clear();
        for (int k = 0; k < carriers.count; k++) {
            float scale = 1 / (channel.power(k) + noise);
            leakage.re()[k] = scale * (received.re()[k] * channel.re()[k] + received.im()[k] * channel.im()[k]);
            leakage.im()[k] = scale * (received.im()[k] * channel.re()[k] - received.re()[k] * channel.im()[k]);
        }
    }

    /** Turns the cells into their leakage. */
    private void leak(Planar change) {
        float[] re = leakage.re();
        float[] im = leakage.im();
        for (int k = 0; k < carriers.count; k++) {
            float productRe = re[k] * change.re()[k] - im[k] * change.im()[k];
            im[k] = re[k] * change.im()[k] + im[k] * change.re()[k];
            re[k] = productRe;
        }
        fft.inverse(re, im);
        float perSample = 1f / re.length / re.length;
        for (int n = 0; n < re.length; n++) {
            float time = (n - (re.length - 1) / 2f) * perSample;
            re[n] *= time;
            im[n] *= time;
        }
        fft.forward(re, im);
    }
}
