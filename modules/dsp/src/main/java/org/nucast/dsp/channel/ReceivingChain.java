package org.nucast.dsp.channel;

import java.util.ArrayList;
import java.util.List;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.Oscillator;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.channel.AddedWaveform.Waveform;
import org.nucast.dsp.channel.Antennas.Gain;
import org.nucast.dsp.channel.Impairments.AntennaFade;
import org.nucast.dsp.channel.Impairments.FrequencyStep;
import org.nucast.dsp.channel.Impairments.Neighbour;
import org.nucast.dsp.channel.Impairments.Tone;
import org.nucast.dsp.channel.Impairments.Trim;
import org.nucast.dsp.internal.InPlaceStage;
import org.nucast.dsp.internal.InPlaceStage.Operation;

/**
 * All that befalls one receiving antenna's samples once they are timed. Two chains of one radio share their oscillator,
 * gain control and losses, and hear the same interferers, so each draws those from the same seeds. Only the noise and
 * the interferers' phases are its own.
 */
final class ReceivingChain {
    private final ChannelSettings settings;
    private final Impairments chosen;
    private final SignalPower signal;
    private final int antenna;
    private final Seeds seeds;
    private final AddedNoise noise;

    ReceivingChain(ChannelSettings settings, SignalPower signal, int antenna) {
        this.settings = settings;
        chosen = settings.chosen;
        this.signal = signal;
        this.antenna = antenna;
        seeds = Seeds.of(settings.seed());
        noise = new AddedNoise(settings, signal, seeds.noise() + antenna, chosen.trim(antenna, Trim.Kind.NOISE));
    }

    AddedNoise noise() {
        return noise;
    }

    SampleSink into(SampleSink next) {
        List<Operation> operations = propagation();
        operations.addAll(interference());
        operations.add(noise);
        operations.addAll(frontEnd());
        return new InPlaceStage(operations, new Drop(chosen, seeds.drops(), next));
    }

    private List<Operation> propagation() {
        List<Operation> operations = new ArrayList<>();
        chosen.fades.forEach(fade -> operations.add(new TimedGain(fade)));
        for (AntennaFade fade : chosen.antennaFades) {
            if (fade.antenna() == antenna) {
                operations.add(new TimedGain(fade.scaling()));
            }
        }
        if (chosen.frequencyOffsetHz != 0) {
            Oscillator oscillator = new Oscillator(perSample(chosen.frequencyOffsetHz));
            operations.add((iq, count) -> oscillator.mix(iq, 0, iq, 0, count));
        }
        for (FrequencyStep step : chosen.frequencySteps) {
            operations.add(new TimedShift(step.at(), perSample(step.hertz())));
        }
        if (chosen.phaseNoiseDegrees != 0) {
            double rms = Math.toRadians(chosen.phaseNoiseDegrees);
            operations.add(new PhaseNoise(rms, perSample(chosen.phaseNoiseCornerHz), seeds.phaseNoise()));
        }
        return operations;
    }

    private List<Operation> interference() {
        List<Operation> operations = new ArrayList<>();
        for (Tone tone : chosen.interferers) {
            operations.add(interferer(Carrier.of(tone, settings.sampleRate()), tone.levelDb()));
        }
        for (Neighbour neighbour : chosen.neighbours) {
            Waveform multiplex = new Multiplex(
                    neighbour.offsetHz(), settings, seeds.neighbours().split());
            operations.add(interferer(multiplex, neighbour.levelDb()));
        }
        if (chosen.impulses != null) {
            operations.add(new AddedImpulses(chosen.impulses, settings, signal, seeds.impulses(), antenna));
        }
        return operations;
    }

    private Operation interferer(Waveform waveform, double levelDb) {
        double level = amplitude(levelDb + chosen.trim(antenna, Trim.Kind.INTERFERENCE));
        if (antenna == 0) {
            return new AddedWaveform(waveform, level, signal);
        }
        Operation turn = new FixedGain(Gain.polar(1, seeds.interfererPhases().nextDouble(360)));
        Waveform turned = (iq, count, rms) -> {
            waveform.next(iq, count, rms);
            turn.apply(iq, count);
        };
        return new AddedWaveform(turned, level, signal);
    }

    private List<Operation> frontEnd() {
        List<Operation> operations = new ArrayList<>();
        if (chosen.mirrored || chosen.imbalanceDb != 0 || chosen.imbalanceDegrees != 0) {
            operations.add(quadratureError());
        }
        if (chosen.dc != 0) {
            operations.add(new AddedWaveform(Carrier.steady(0), chosen.dc, signal));
        }
        double gainDb = chosen.gainDb + chosen.trim(antenna, Trim.Kind.GAIN);
        if (gainDb != 0) {
            operations.add(TimedGain.always(amplitude(gainDb)));
        }
        chosen.gainSteps.forEach(step -> operations.add(new TimedGain(step)));
        if (chosen.gainRamp != null) {
            operations.add(new HuntingGain(chosen.gainRamp, seeds.gainRamp()));
        }
        if (Double.isFinite(chosen.clipDb)) {
            operations.add(clipping(amplitude(chosen.clipDb + gainDb)));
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
