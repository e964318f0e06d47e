package org.nucast.dsp.channel;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.random.RandomGenerator;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.internal.Spelling;

/** The standard multipath channels. */
public enum Profile {
    /** One path, which does not fade. */
    GAUSSIAN,
    /** Fixed reception, EN 300 744 annex B: {@link #P1} and a direct ray 10 dB above it. */
    F1,
    /** Portable reception, EN 300 744 annex B: twenty fixed paths. */
    P1,
    /** Two equally strong Rayleigh-fading paths, 5 microseconds apart. */
    TWO_PATH,
    /** COST 207's typical urban channel: six Rayleigh-fading paths. */
    TU6,
    /** One Rayleigh-fading path, so that all carriers fade together. */
    FLAT;

    /** Table B.1: amplitude, delay in microseconds, phase in radians. */
    private static final double[][] ANNEX_B = {
        {0.057662, 1.003019, 4.855121},
        {0.176809, 5.422091, 3.419109},
        {0.407163, 0.518650, 5.864470},
        {0.303585, 2.751772, 2.215894},
        {0.258782, 0.602895, 3.758058},
        {0.061831, 1.016585, 5.430202},
        {0.150340, 0.143556, 3.952093},
        {0.051534, 0.153832, 1.093586},
        {0.185074, 3.324866, 5.775198},
        {0.400967, 1.935570, 0.154459},
        {0.295723, 0.429948, 5.928383},
        {0.350825, 3.228872, 3.053023},
        {0.262909, 0.848831, 0.628578},
        {0.225894, 0.073883, 2.128544},
        {0.170996, 0.203952, 1.099463},
        {0.149723, 0.194207, 3.462951},
        {0.240140, 0.924450, 3.664773},
        {0.116587, 1.381320, 2.833799},
        {0.221155, 0.640512, 3.334290},
        {0.259730, 1.368671, 0.393889},
    };

    /** Annex B is written for an 8 MHz channel, whose carriers fill this many megahertz. */
    private static final double ANNEX_B_OCCUPIED_MHZ = 64.0 / 7 * ChannelSettings.OCCUPIED_FRACTION;

    /** Annex B counts frequency from half the sample rate below the centre carrier. */
    private static final double ANNEX_B_CENTRE_MHZ = 32.0 / 7;

    private static final double RICE_FACTOR = 10;

    /** Delay in microseconds and power in dB. */
    private static final double[][] TWO_PATHS = {{0, 0}, {5, 0}};

    private static final double[][] ONE_PATH = {{0, 0}};

    private static final double[][] TYPICAL_URBAN = {{0, -3}, {0.2, 0}, {0.5, -2}, {1.6, -6}, {2.3, -8}, {5, -10}};

    /** Reads a profile spelled like {@code p1} or {@code two-path}. */
    public static Profile parse(String text) {
        return Spelling.parse(Profile.class, "channel profile", text);
    }

    /** Whether the paths vary with time. */
    public boolean fades() {
        return this == TWO_PATH || this == TU6 || this == FLAT;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    List<Ray> rays(ChannelSettings settings, RandomGenerator random) {
        return switch (this) {
            case GAUSSIAN -> List.of(Ray.fixed(0, 1, 0));
            case F1, P1 -> annexB(settings.sampleRate() / settings.occupiedHz() * ANNEX_B_OCCUPIED_MHZ);
            case TWO_PATH -> rayleigh(TWO_PATHS, settings, random);
            case TU6 -> rayleigh(TYPICAL_URBAN, settings, random);
            case FLAT -> rayleigh(ONE_PATH, settings, random);
        };
    }

    /** Which of a fixed profile's rays is the line of sight, or -1 if none is. */
    int directRay() {
        return this == F1 ? ANNEX_B.length : -1;
    }

    /** Delays scale with the signal's bandwidth, so that each carrier sees the gain that the standard's tables assume. */
    private List<Ray> annexB(double samplesPerMicrosecond) {
        List<Ray> rays = new ArrayList<>();
        double scattered = 0;
        for (double[] path : ANNEX_B) {
            double phase = -path[2] - Math.TAU * ANNEX_B_CENTRE_MHZ * path[1];
            rays.add(Ray.fixed(path[1] * samplesPerMicrosecond, path[0] * path[0], phase));
            scattered += path[0] * path[0];
        }
        if (this == F1) {
            rays.add(Ray.fixed(0, RICE_FACTOR * scattered, 0));
        }
        return rays;
    }

    private static List<Ray> rayleigh(double[][] paths, ChannelSettings settings, RandomGenerator random) {
        double doppler = settings.dopplerHz() / settings.sampleRate();
        List<Ray> rays = new ArrayList<>();
        for (double[] path : paths) {
            rays.add(Ray.rayleigh(path[0] * 1e-6 * settings.sampleRate(), Decibels.toPower(path[1]), doppler, random));
        }
        return rays;
    }
}
