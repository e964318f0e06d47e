package org.nucast.dsp.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nucast.dsp.Signals.tones;
import static org.nucast.dsp.channel.ChannelTest.through;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.dsp.Oscillator;
import org.nucast.dsp.Signals;

class MultipathTest {
    @Test
    void echoesComeBeforeAndAfterTheMainPath() throws IOException {
        var settings =
                ChannelSettings.builder(1e6).echo(new Echo(-2, 0, 180, 0)).echo(new Echo(1, 3.0103, 90, 0));
        assertThat(through(settings, new float[] {2, 0}))
                .containsExactly(new float[] {-1, 0, 0, 0, 1, 0, 0, (float) Math.sqrt(2)}, within(1e-5f));
    }

    @Test
    void anEchoCanBeShiftedInFrequency() throws IOException {
        float[] out = through(ChannelSettings.builder(1e6).echo(new Echo(0, 0, 0, 100)), tones(20_000, 0.1));
        assertThat(Signals.levelDb(out, 0.1)).isCloseTo(-3.01, within(0.01));
        assertThat(Signals.levelDb(out, 0.1001)).isCloseTo(-3.01, within(0.01));
    }

    /** The gains are the sums of EN 300 744 annex B, worked out with NumPy at the given 2K carrier from the centre. */
    @ParameterizedTest
    @CsvSource({
        "F1, -852, 0.7359, -0.1989",
        "F1, 0, 1.0672, -0.1906",
        "F1, 333, 1.0756, -0.1962",
        "F1, 852, 0.8225, -0.1791",
        "P1, -852, -0.7214, -0.6598",
        "P1, 0, 0.3773, -0.6320",
        "P1, 333, 0.4049, -0.6508",
        "P1, 852, -0.4343, -0.5940"
    })
    void annexBChannelsHaveTheStandardsResponse(Profile profile, int carrier, double re, double im) throws IOException {
        float[] out = through(ChannelSettings.builder(32e6 / 7).profile(profile), tones(1000, carrier / 2048.0));
        assertThat(Signals.amplitude(out, carrier / 2048.0, 200, 800))
                .containsExactly(new double[] {re, im}, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"TWO_PATH", "TU6", "FLAT"})
    void fadingIsRayleighWithClarkesAutocorrelation(Profile profile) throws IOException {
        int samples = 600_000;
        float[] gain = through(ChannelSettings.builder(1e6).profile(profile).doppler(1000), tones(samples, 0));
        int deep = 0;
        for (int n = 0; n < samples; n++) {
            deep += Math.hypot(gain[2 * n], gain[2 * n + 1]) < Math.sqrt(0.1) ? 1 : 0;
        }
        double power = Signals.power(gain);
        assertThat(power).isCloseTo(1, within(0.15));
        assertThat((double) deep / samples).isCloseTo(1 - Math.exp(-0.1 / power), within(0.015));
        // J0 has its first zero at 2.405 and its minimum, -0.403, at 3.832.
        assertThat(correlation(gain, gain, 383)).isCloseTo(0, within(0.08));
        assertThat(correlation(gain, gain, 610)).isCloseTo(-0.403, within(0.08));
    }

    /** Gains f apart correlate as the real part of the power delay profile's Fourier transform at f. */
    @ParameterizedTest
    @CsvSource({"TWO_PATH, 50e3, 0.5", "TWO_PATH, 100e3, 0", "TU6, 100e3, 0.813", "TU6, 400e3, 0.625", "FLAT, 400e3, 1"
    })
    void fadingHasItsDelayProfile(Profile profile, double apartHz, double expected) throws IOException {
        var settings = ChannelSettings.builder(1e6).profile(profile).doppler(1000);
        float[] centre = through(settings, tones(200_000, 0));
        float[] apart = through(settings, tones(200_000, apartHz / 1e6));
        new Oscillator(-apartHz / 1e6).mix(apart, 0, apart, 0, apart.length / 2);
        assertThat(correlation(centre, apart, 0)).isCloseTo(expected, within(0.08));
    }

    static double correlation(float[] a, float[] b, int lag) {
        double sum = 0;
        for (int i = 2 * lag; i < a.length; i++) {
            sum += a[i] * b[i - 2 * lag];
        }
        return sum / (a.length / 2.0) / Math.sqrt(Signals.power(a) * Signals.power(b));
    }
}
