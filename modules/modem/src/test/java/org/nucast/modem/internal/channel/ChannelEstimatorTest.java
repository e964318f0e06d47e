package org.nucast.modem.internal.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.nucast.modem.Link.SYMBOLS_PER_FRAME;
import static org.nucast.modem.Trial.channel;

import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.constellation.Cells;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.channel.ChannelSettings;
import org.nucast.dsp.channel.Echo;
import org.nucast.dsp.channel.Profile;
import org.nucast.modem.FftSize;
import org.nucast.modem.Mimo;
import org.nucast.modem.Trial;
import org.nucast.modem.internal.Scene;
import org.nucast.modem.internal.detection.Equaliser;
import org.nucast.modem.internal.ofdm.Frame;
import org.nucast.modem.internal.ofdm.Spectra;

class ChannelEstimatorTest {
    private Spectra spectra;

    private ChannelEstimator estimated(ChannelSettings.Builder channel) throws IOException {
        Scene scene = Scene.of(channel);
        spectra = scene.spectra(scene.tuning());
        ChannelEstimator estimator = new ChannelEstimator(spectra, scene.tracker(spectra));
        estimator.survey(scene.tuning(), 1);
        estimator.estimate(scene.tuning(), true);
        return estimator;
    }

    @Test
    void anEchoGivesItsDelayAndItsRipple() throws IOException {
        ChannelEstimator estimator = estimated(channel().cn(30).echo(new Echo(100, -6)));
        assertThat(estimator.profile.spread(0.01)).isCloseTo(100, within(1.0));
        float[] power = estimator.channelPower();
        double[] ripple = IntStream.range(0, power.length)
                .mapToDouble(k -> power[k])
                .sorted()
                .toArray();
        // (1 + 0.5)² over (1 − 0.5)²
        assertThat(ripple[ripple.length - 10] / ripple[10]).isCloseTo(9, withinPercentage(5));
    }

    /** Each weight claims a variance, and the cells' real errors must bear it out. */
    @ParameterizedTest
    @CsvSource({"AWGN, 0", "P1, 0", "TU6, 20"})
    void weightsAreHonest(String profile, double doppler) throws IOException {
        ChannelSettings.Builder channel = channel().cn(25).doppler(doppler);
        ChannelEstimator estimator =
                estimated(profile.equals("AWGN") ? channel : channel.profile(Profile.valueOf(profile)));
        Equaliser equaliser = new Equaliser(spectra.carriers);
        Frame frame = new Frame(FftSize.K2, Mimo.NONE);
        Cells cells = frame.cells;
        for (int symbol = 0; symbol < SYMBOLS_PER_FRAME; symbol++) {
            equaliser.equalise(symbol, spectra.symbols[symbol], estimator.at(symbol, estimator.newRoom()), frame);
        }
        double level = Math.sqrt(0.5);
        double claimed = IntStream.range(0, cells.capacity())
                .mapToDouble(n -> cells.weight()[n]
                        * Math.pow(Math.hypot(Math.abs(cells.i()[n]) - level, Math.abs(cells.q()[n]) - level), 2))
                .average()
                .orElseThrow();
        assertThat(claimed).isCloseTo(1, within(0.1));
    }

    @Test
    void aToneCostsOnlyTheCarriersNearIt() throws IOException {
        float[] snr = estimated(channel().cn(20).interferer(100.3 * Trial.SAMPLE_RATE / 2048, -15))
                .carrierSnr();
        assertThat(Decibels.of(snr[852 + 100])).isLessThan(-5);
        assertThat(Decibels.of(snr[300])).isCloseTo(19.7, within(1.0));
    }
}
