package org.nucast.dsp.channel;

import org.nucast.dsp.Oscillator;
import org.nucast.dsp.channel.AddedWaveform.Waveform;
import org.nucast.dsp.channel.Impairments.Tone;

/** Waveforms of constant amplitude: a steady tone, or one whose frequency another tone modulates. */
final class Carrier {
    private static final double MODULATION_HZ = 1000;

    private Carrier() {}

    static Waveform of(Tone tone, double sampleRate) {
        double frequency = tone.frequencyHz() / sampleRate;
        return tone.deviationHz() == 0
                ? steady(frequency)
                : modulated(frequency, steady(MODULATION_HZ / sampleRate), tone.deviationHz() / MODULATION_HZ);
    }

    static Waveform steady(double cyclesPerSample) {
        Oscillator oscillator = new Oscillator(cyclesPerSample);
        return (iq, count, rms) -> {
            for (int i = 0; i < 2 * count; i += 2) {
                iq[i] = rms;
                iq[i + 1] = 0;
            }
            oscillator.mix(iq, 0, iq, 0, count);
        };
    }

    private static Waveform modulated(double cyclesPerSample, Waveform modulation, double peakRadians) {
        Oscillator oscillator = new Oscillator(cyclesPerSample);
        return (iq, count, rms) -> {
            modulation.next(iq, count, 1);
            for (int i = 0; i < 2 * count; i += 2) {
                double phase = peakRadians * iq[i + 1];
                iq[i] = rms * (float) Math.cos(phase);
                iq[i + 1] = rms * (float) Math.sin(phase);
            }
            oscillator.mix(iq, 0, iq, 0, count);
        };
    }
}
