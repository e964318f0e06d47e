package org.nucast.monitor;

import org.nucast.dsp.Decibels;
import org.nucast.dsp.RateConversion;
import org.nucast.dsp.spectrum.PowerSpectrum;
import org.nucast.dsp.spectrum.Welch;

/**
 * The samples as they arrive, before the receiver has touched them.
 *
 * @param spectrum in dBFS for each bin, over hertz
 * @param peakDbfs of I or Q, whichever is nearer to clipping
 * @param lowHz where the carriers should begin
 */
record InputPicture(Trace spectrum, double levelDbfs, double peakDbfs, double lowHz, double highHz) {
    private static final int BINS = 512;

    static InputPicture of(float[] iq, RateConversion band) {
        Welch welch = new Welch(BINS);
        welch.write(iq, 0, iq.length / 2);
        PowerSpectrum spectrum = welch.spectrum(band.endpointRate());
        float[] powers = new float[BINS];
        for (int bin = 0; bin < BINS; bin++) {
            powers[bin] = (float) spectrum.power(bin);
        }
        double energy = 0;
        double peak = 0;
        for (double value : iq) {
            energy += value * value;
            peak = Math.max(peak, value * value);
        }
        return new InputPicture(
                Trace.of(powers, spectrum.frequency(0), spectrum.binWidth(), Trace.Keep.MEAN),
                Decibels.of(2 * energy / iq.length),
                Decibels.of(peak),
                band.offsetHz() - band.occupiedHz() / 2,
                band.offsetHz() + band.occupiedHz() / 2);
    }
}
