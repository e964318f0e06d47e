package org.nucast.dsp.channel;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.random.RandomGenerator;
import org.nucast.dsp.Oscillator;
import org.nucast.dsp.RateConversion;
import org.nucast.dsp.SampleSource;
import org.nucast.dsp.channel.AddedWaveform.Waveform;

/** What the sampled band holds of another transmitter's signal. The RMS asked for is that of the whole signal. */
final class Multiplex implements Waveform {
    private final SampleSource centred;
    private final Oscillator oscillator;

    Multiplex(double offsetHz, ChannelSettings settings, RandomGenerator random) {
        double rate = settings.sampleRate();
        double nativeRate = settings.occupiedHz() / ChannelSettings.OCCUPIED_FRACTION;
        // What the shift would carry past the band's edge is taken away first, so nothing aliases.
        SampleSource visible =
                new FilteredOfdm((-rate / 2 - offsetHz) / nativeRate, (rate / 2 - offsetHz) / nativeRate, random);
        centred = new RateConversion(rate, settings.occupiedHz(), nativeRate, 0).from(visible);
        oscillator = new Oscillator(offsetHz / rate);
    }

    @Override
    public void next(float[] iq, int count, float rms) {
        try {
            for (int done = 0; done < count; ) {
                done += centred.read(iq, done, count - done);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        oscillator.mix(iq, 0, iq, 0, count);
        for (int i = 0; i < 2 * count; i++) {
            iq[i] *= rms;
        }
    }
}
