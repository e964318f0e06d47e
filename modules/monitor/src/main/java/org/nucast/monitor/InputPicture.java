package org.nucast.monitor;

import java.util.List;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.RateConversion;
import org.nucast.dsp.spectrum.PowerSpectrum;
import org.nucast.dsp.spectrum.Welch;

/**
 * The samples as they arrive, before the receiver has touched them.
 *
 * @param spectra of each antenna, in dBFS for each bin, over hertz
 * @param levelDbfs of the strongest antenna
 * @param peakDbfs of I or Q of any antenna, whichever is nearest to clipping
 * @param lowHz where the carriers should begin
 */
record InputPicture(List<Trace> spectra, double levelDbfs, double peakDbfs, double lowHz, double highHz) {
    private static final int BINS = 512;

    static InputPicture of(List<float[]> antennas, RateConversion band) {
        double level = 0;
        double peak = 0;
        for (float[] iq : antennas) {
            double energy = 0;
            for (double value : iq) {
                energy += value * value;
                peak = Math.max(peak, value * value);
            }
            level = Math.max(level, 2 * energy / iq.length);
        }
        return new InputPicture(
                antennas.stream().map(iq -> spectrum(iq, band.endpointRate())).toList(),
                Decibels.of(level),
                Decibels.of(peak),
                band.offsetHz() - band.occupiedHz() / 2,
                band.offsetHz() + band.occupiedHz() / 2);
    }

    private static Trace spectrum(float[] iq, double sampleRate) {
        Welch welch = new Welch(BINS);
        welch.write(iq, 0, iq.length / 2);
        PowerSpectrum spectrum = welch.spectrum(sampleRate);
        float[] powers = new float[BINS];
        for (int bin = 0; bin < BINS; bin++) {
            powers[bin] = (float) spectrum.power(bin);
        }
        return Trace.of(powers, spectrum.frequency(0), spectrum.binWidth(), Trace.Keep.MEAN);
    }
}
