package org.nucast.modem.internal.conditioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.nucast.modem.Link.SYMBOLS_PER_FRAME;
import static org.nucast.modem.Trial.channel;

import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.channel.ChannelSettings;
import org.nucast.dsp.internal.PlanarKernel;
import org.nucast.modem.Link;
import org.nucast.modem.internal.Scene;

class InputLevelsTest {
    private static InputLevels measured(ChannelSettings.Builder channel) throws IOException {
        Scene scene = Scene.of(channel);
        InputLevels levels = new InputLevels();
        levels.measure(scene.history(), scene.tuning(), 0, SYMBOLS_PER_FRAME);
        return levels;
    }

    @Test
    void aCleanSignalIsLeftAlone() throws IOException {
        InputLevels levels = measured(channel());
        assertThat(levels.correction()).isEqualTo(new PlanarKernel.Correction(0, 0, 1, 0));
        assertThat(IntStream.range(0, SYMBOLS_PER_FRAME).mapToDouble(levels::step))
                .containsOnly(1.0);
        assertThat(levels.scale(2048)).isCloseTo(1 / (Link.RMS * Math.sqrt(2048)), withinPercentage(1));
    }

    @Test
    void dcIsMeasured() throws IOException {
        PlanarKernel.Correction found = measured(channel().dc(0.5)).correction();
        assertThat(Math.hypot(found.dcI(), found.dcQ())).isCloseTo(0.5 * Link.RMS, withinPercentage(5));
    }

    @Test
    void iqImbalanceIsMeasured() throws IOException {
        PlanarKernel.Correction found = measured(channel().iqImbalance(1.5, 8)).correction();
        double cos = Math.cos(Math.toRadians(8));
        assertThat(Math.abs(Decibels.of(Math.pow(found.gainQ() * cos, 2)))).isCloseTo(1.5, within(0.1));
        assertThat(Math.abs(Math.toDegrees(Math.atan(found.skew())))).isCloseTo(8, within(0.5));
    }

    @Test
    void aGainStepIsFoundInItsSymbol() throws IOException {
        InputLevels levels = measured(channel().gainStep(20 * 2304 + 1000, 9));
        assertThat(IntStream.range(0, SYMBOLS_PER_FRAME).filter(symbol -> levels.step(symbol) != 1))
                .containsExactly(20);
        assertThat(Decibels.of(levels.step(20))).isCloseTo(9, within(0.3));
    }
}
