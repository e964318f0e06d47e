package org.nucast.dsp.channel;

import java.util.random.RandomGenerator;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.GaussianNoise;
import org.nucast.dsp.channel.Impairments.Impulses;
import org.nucast.dsp.channel.Impairments.Trim;
import org.nucast.dsp.internal.InPlaceStage.Operation;

/** Adds bursts of short pulses of white noise. A pulse's energy is spread over the nearest whole number of samples. */
final class AddedImpulses implements Operation {
    private static final double PULSE_SECONDS = 250e-9;

    /** How far a spacing strays from the mean, as a share of it. */
    private static final double JITTER = 0.5;

    private final Impulses impulses;
    private final SignalPower signal;
    private final RandomGenerator random;
    private final GaussianNoise noise;
    private final int pulseLength;
    private final double relativePower;
    private long burstStart;
    private long pulseStart;
    private int pulsesDone;
    private long position;

    /** Antennas that are given equal generators meet pulses at the same instants, each with noise of its own. */
    AddedImpulses(
            Impulses impulses, ChannelSettings settings, SignalPower signal, RandomGenerator random, int antenna) {
        this.impulses = impulses;
        this.signal = signal;
        this.random = random;
        noise = new GaussianNoise(random.nextLong() + antenna);
        double rate = settings.sampleRate();
        pulseLength = pulseLength(rate);
        double levelDb = impulses.levelDb() + settings.chosen.trim(antenna, Trim.Kind.INTERFERENCE);
        double whitePower = Decibels.toPower(levelDb) * rate / settings.occupiedHz();
        relativePower = whitePower * PULSE_SECONDS * rate / pulseLength;
        burstStart = random.nextLong(impulses.period());
        pulseStart = burstStart;
    }

    /** In samples. */
    static double longestBurst(Impulses impulses, double sampleRate) {
        int length = pulseLength(sampleRate);
        return (impulses.pulses() - 1) * Math.max(length, Math.ceil((1 + JITTER) * impulses.spacing())) + length;
    }

    @Override
    public void apply(float[] iq, int count) {
        double sigma = Math.sqrt(relativePower * signal.mean() / 2);
        long end = position + count;
        while (pulseStart < end) {
            long pulseEnd = pulseStart + pulseLength;
            int from = Math.clamp(pulseStart - position, 0, count);
            int to = Math.clamp(pulseEnd - position, 0, count);
            noise.add(iq, 2 * from, 2 * (to - from), sigma);
            if (pulseEnd > end) {
                break;
            }
            scheduleNextPulse();
        }
        position = end;
    }

    private void scheduleNextPulse() {
        if (++pulsesDone < impulses.pulses()) {
            double spacing = impulses.spacing() * random.nextDouble(1 - JITTER, 1 + JITTER);
            pulseStart += Math.max(pulseLength, Math.round(spacing));
        } else {
            pulsesDone = 0;
            burstStart += impulses.period();
            pulseStart = burstStart;
        }
    }

    private static int pulseLength(double sampleRate) {
        return (int) Math.max(1, Math.round(PULSE_SECONDS * sampleRate));
    }
}
