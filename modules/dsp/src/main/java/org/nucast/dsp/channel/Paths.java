package org.nucast.dsp.channel;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.channel.Antennas.Gain;
import org.nucast.dsp.channel.Impairments.Trim;
import org.nucast.dsp.internal.Branches;
import org.nucast.dsp.internal.InPlaceStage;

/**
 * The air from each transmitting antenna to each receiving one. What stands still comes before the power is measured,
 * and fading after. The first path has the echoes as they were given; on the others, each has a phase of its own.
 */
final class Paths {
    private final ChannelSettings settings;
    private final Impairments chosen;
    private final Antennas antennas;
    private final boolean fades;
    private final List<Gain> gains;
    private final SplittableRandom phases;

    /** The profile's rays. If it fades, there is an independent set for each path. */
    private final List<List<Ray>> processes;

    private final SignalPower signal;

    Paths(ChannelSettings settings, Seeds seeds) {
        this.settings = settings;
        chosen = settings.chosen;
        antennas = chosen.antennas;
        fades = chosen.profile.fades();
        gains = antennas.gains(fades);
        phases = seeds.pathPhases();
        processes = Stream.generate(() -> chosen.profile.rays(settings, seeds.fading()))
                .limit(antennas.pathCount())
                .toList();
        // Paths that fade add in power, and fixed ones in amplitude.
        signal = new SignalPower(antennas.receiving(), fades ? antennas.transmitting() : 1);
    }

    SignalPower signal() {
        return signal;
    }

    /** Takes a channel for each transmitting antenna, and gives {@code next} one for each receiving antenna. */
    SampleSink into(SampleSink next) {
        int paths = antennas.pathCount();
        SampleSink measured = fades ? Branches.of(paths, paths, antennas.receiving(), this::fading, next) : next;
        return Branches.of(
                antennas.transmitting(), paths, signal.channels(), this::fixed, new PowerMeter(signal, measured));
    }

    private SampleSink fixed(int path, SampleSink next) {
        SampleSink sink = next;
        if (chosen.profile != Profile.GAUSSIAN && !fades) {
            sink = new Multipath(scattered(path, processes.getFirst(), chosen.profile.directRay()), sink);
        }
        double delay = chosen.delay % 1 + chosen.trim(path / antennas.transmitting(), Trim.Kind.DELAY);
        if (!chosen.echoes.isEmpty() || delay != 0) {
            sink = new Multipath(scattered(path, echoes(delay), 0), sink);
        }
        Gain gain = gains.get(path);
        return gain.equals(new Gain(1, 0)) ? sink : new InPlaceStage(List.of(new FixedGain(gain)), sink);
    }

    private SampleSink fading(int path, SampleSink next) {
        if (gains.get(path).power() == 0) {
            return next;
        }
        List<Ray> rays = new ArrayList<>();
        for (int process = 0; process < processes.size(); process++) {
            double weight = antennas.fadingWeight(path, process);
            if (weight != 0) {
                processes.get(process).forEach(ray -> rays.add(ray.scaledBy(weight)));
            }
        }
        return new Multipath(rays, next);
    }

    /** The main path and its echoes, of which the earliest has just that delay. */
    private List<Ray> echoes(double delay) {
        List<Ray> rays = new ArrayList<>(List.of(Ray.fixed(0, 1, 0)));
        for (Echo echo : chosen.echoes) {
            double phase = Math.toRadians(echo.phaseDegrees());
            double shift = echo.shiftHz() / settings.sampleRate();
            rays.add(Ray.shifted(echo.delay(), Decibels.toPower(echo.levelDb()), phase, shift));
        }
        double earliest = rays.stream().mapToDouble(Ray::delay).min().orElseThrow();
        return rays.stream().map(ray -> ray.delayedBy(delay - earliest)).toList();
    }

    /** Turns every ray but the direct one, by a draw for each end at which the path differs from the first. */
    private List<Ray> scattered(int path, List<Ray> rays, int direct) {
        int ends = path / antennas.transmitting() + path % antennas.transmitting();
        List<Ray> turned = new ArrayList<>(rays);
        for (int n = 0; n < rays.size(); n++) {
            for (int end = 0; end < ends && n != direct; end++) {
                turned.set(n, turned.get(n).turnedBy(turn()));
            }
        }
        return turned;
    }

    /** A wrapped normal angle, whose mean cosine is the antennas' correlation. */
    private double turn() {
        return antennas.correlation() == 0
                ? phases.nextDouble(Math.TAU)
                : phases.nextGaussian() * Math.sqrt(-2 * Math.log(antennas.correlation()));
    }
}
