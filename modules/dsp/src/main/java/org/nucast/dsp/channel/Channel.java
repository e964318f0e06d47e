package org.nucast.dsp.channel;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.Oscillator;
import org.nucast.dsp.Resampler;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.channel.AddedWaveform.Waveform;
import org.nucast.dsp.channel.Impairments.FrequencyStep;
import org.nucast.dsp.channel.Impairments.Neighbour;
import org.nucast.dsp.channel.Impairments.Tone;
import org.nucast.dsp.internal.InPlaceStage;
import org.nucast.dsp.internal.InPlaceStage.Operation;

/**
 * Impairs a stream of samples on its way to another sink, in this order:
 *
 * <pre>
 * echoes, F1, P1 -> [power measured] -> fading -> clock offset -> delay -> fades -> frequency offset and steps
 *     -> phase noise -> interferers -> neighbours -> impulses -> noise -> mirror -> IQ imbalance -> DC
 *     -> gain, its steps and ramps -> clipping -> lost samples
 * </pre>
 *
 * All that is added, and clipping, is set against the measured power, so fading lowers the C/N of the moment. The
 * first 65536 samples are held back until they have been measured. The output depends on the input and the settings
 * alone, not on how the input is cut up.
 */
public final class Channel implements SampleSink {
    /** The share of the sample rate that a clock offset leaves intact. */
    private static final double CLOCK_PASSBAND = 0.9;

    private final ChannelSettings settings;
    private final Impairments chosen;
    private final SignalPower signal = new SignalPower();
    private final AddedNoise noise;
    private final SampleSink first;

    public Channel(ChannelSettings settings, SampleSink output) {
        this.settings = settings;
        chosen = settings.chosen;
        Seeds seeds = Seeds.of(settings.seed());
        noise = new AddedNoise(settings, signal, seeds.noise());
        List<Operation> operations = propagation(seeds.phaseNoise());
        operations.addAll(interference(seeds));
        operations.add(noise);
        operations.addAll(frontEnd(seeds.gainRamp()));
        SampleSink receiver = new InPlaceStage(operations, new Drop(chosen, seeds.drops(), output));
        first = multipath(seeds.fading(), clock(new Delay((long) chosen.delay, receiver)));
    }

    /** Sets C/N in dB, from any thread; infinity switches the noise off. A drift goes on from this level. */
    public void setCn(double decibels) {
        noise.setCn(decibels);
    }

    /** C/N in dB as it is now, drift included. Any thread may ask. */
    public double cn() {
        return noise.cn();
    }

    /** The measured power that noise is set against, full scale being 1; zero until there has been a signal. */
    public double signalPower() {
        return signal.mean();
    }

    @Override
    public void write(float[] iq, int offset, int count) throws IOException {
        first.write(iq, offset, count);
    }

    @Override
    public boolean isLive() {
        return first.isLive();
    }

    @Override
    public void close() throws IOException {
        first.close();
    }

    private SampleSink multipath(SplittableRandom random, SampleSink next) {
        Profile profile = settings.profile();
        List<Ray> rays = profile.rays(settings, random);
        SampleSink sink = new PowerMeter(signal, profile.fades() ? new Multipath(rays, next) : next);
        if (profile != Profile.GAUSSIAN && !profile.fades()) {
            sink = new Multipath(rays, sink);
        }
        return chosen.echoes.isEmpty() && chosen.delay % 1 == 0 ? sink : new Multipath(echoes(), sink);
    }

    /** The main path and its echoes, the earliest of them delayed by just the delay's fraction of a sample. */
    private List<Ray> echoes() {
        List<Ray> rays = new ArrayList<>(List.of(Ray.fixed(0, 1, 0)));
        for (Echo echo : chosen.echoes) {
            double phase = Math.toRadians(echo.phaseDegrees());
            rays.add(Ray.shifted(echo.delay(), Decibels.toPower(echo.levelDb()), phase, perSample(echo.shiftHz())));
        }
        double earliest = rays.stream().mapToDouble(Ray::delay).min().orElseThrow();
        return rays.stream()
                .map(ray -> ray.delayedBy(chosen.delay % 1 - earliest))
                .toList();
    }

    private SampleSink clock(SampleSink next) {
        double ratio = 1 + chosen.clockOffsetPpm * 1e-6;
        return ratio == 1 ? next : new Resampler(1, ratio, CLOCK_PASSBAND).into(next);
    }

    private List<Operation> propagation(long phaseNoiseSeed) {
        List<Operation> operations = new ArrayList<>();
        chosen.fades.forEach(fade -> operations.add(new TimedGain(fade)));
        if (chosen.frequencyOffsetHz != 0) {
            Oscillator oscillator = new Oscillator(perSample(chosen.frequencyOffsetHz));
            operations.add((iq, count) -> oscillator.mix(iq, 0, iq, 0, count));
        }
        for (FrequencyStep step : chosen.frequencySteps) {
            operations.add(new TimedShift(step.at(), perSample(step.hertz())));
        }
        if (chosen.phaseNoiseDegrees != 0) {
            double rms = Math.toRadians(chosen.phaseNoiseDegrees);
            operations.add(new PhaseNoise(rms, perSample(chosen.phaseNoiseCornerHz), phaseNoiseSeed));
        }
        return operations;
    }

    private List<Operation> interference(Seeds seeds) {
        List<Operation> operations = new ArrayList<>();
        for (Tone tone : chosen.interferers) {
            operations.add(added(Carrier.of(tone, settings.sampleRate()), amplitude(tone.levelDb())));
        }
        for (Neighbour neighbour : chosen.neighbours) {
            Waveform multiplex = new Multiplex(
                    neighbour.offsetHz(), settings, seeds.neighbours().split());
            operations.add(added(multiplex, amplitude(neighbour.levelDb())));
        }
        if (chosen.impulses != null) {
            operations.add(new AddedImpulses(chosen.impulses, settings, signal, seeds.impulses()));
        }
        return operations;
    }

    private Operation added(Waveform waveform, double relativeAmplitude) {
        return new AddedWaveform(waveform, relativeAmplitude, signal);
    }

    private List<Operation> frontEnd(SplittableRandom rampRandom) {
        List<Operation> operations = new ArrayList<>();
        if (chosen.mirrored || chosen.imbalanceDb != 0 || chosen.imbalanceDegrees != 0) {
            operations.add(quadratureError());
        }
        if (chosen.dc != 0) {
            operations.add(added(Carrier.steady(0), chosen.dc));
        }
        if (chosen.gainDb != 0) {
            operations.add(TimedGain.always(amplitude(chosen.gainDb)));
        }
        chosen.gainSteps.forEach(step -> operations.add(new TimedGain(step)));
        if (chosen.gainRamp != null) {
            operations.add(new HuntingGain(chosen.gainRamp, rampRandom));
        }
        if (Double.isFinite(chosen.clipDb)) {
            operations.add(clipping(amplitude(chosen.clipDb + chosen.gainDb)));
        }
        return operations;
    }

    private Operation clipping(double relativeLimit) {
        return (iq, count) -> {
            float limit = (float) (relativeLimit * Math.sqrt(signal.mean()));
            for (int i = 0; i < 2 * count; i++) {
                iq[i] = Math.min(limit, Math.max(-limit, iq[i]));
            }
        };
    }

    /** Q becomes g (Q cos p - I sin p), after changing sign if the spectrum is mirrored. */
    private Operation quadratureError() {
        double gain = amplitude(chosen.imbalanceDb);
        double skew = Math.toRadians(chosen.imbalanceDegrees);
        float ofQ = (float) (gain * Math.cos(skew) * (chosen.mirrored ? -1 : 1));
        float ofI = (float) (-gain * Math.sin(skew));
        return (iq, count) -> {
            for (int i = 0; i < 2 * count; i += 2) {
                iq[i + 1] = iq[i + 1] * ofQ + iq[i] * ofI;
            }
        };
    }

    private double perSample(double hertz) {
        return hertz / settings.sampleRate();
    }

    private static double amplitude(double decibels) {
        return Decibels.toPower(decibels / 2);
    }
}
